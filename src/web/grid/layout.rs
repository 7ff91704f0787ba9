//! The widths of the grid's columns, and which of them stay in view as it scrolls sideways.

use crate::design::{Column, Field};
use crate::editor::{Editor, GridColumn};
use crate::explain::ResultColumn;
use crate::{figure, names};

/// The mean width of a character, and the padding of a cell, in pixels.
const CHARACTER: usize = 7;
const PADDING: usize = 20;
/// The column of names fits them between these widths, or up to the last when it is widened.
const NAME_WIDTHS: [usize; 3] = [128, 200, 420];
/// Results wider than this would leave too little of the inputs in view, so only the sample stays.
const MAX_PINNED: usize = 560;

pub struct Layout<'a> {
    /// Each column's least width. They have just these widths whenever the grid scrolls.
    widths: Vec<usize>,
    first_result: usize,
    /// Some of the names, to shorten the others against.
    names: Vec<&'a str>,
    pub cuts_names: bool,
}

impl<'a> Layout<'a> {
    pub fn new(editor: &'a Editor, has_wide_names: bool) -> Self {
        let (strata, [least, usual, wide]) = (&editor.design.strata, NAME_WIDTHS);
        let names = names::sample(strata.len(), |row| strata.name(row));
        let fit = |texts: &[&str]| {
            PADDING
                + CHARACTER
                    * texts
                        .iter()
                        .map(|text| text.chars().count())
                        .max()
                        .unwrap_or(0)
        };
        let longest = fit(&names);
        // The other requirements have short names.
        let has_long_holds = [
            Field::MinEffective,
            Field::MaxMoe,
            Field::MaxCv,
            Field::ResponseRate,
        ]
        .into_iter()
        .any(|field| editor.design.states(field));
        let total = editor
            .answers
            .latest()
            .and_then(|it| it.plan())
            .map_or(0.0, |plan| plan.total);
        // Bold digits are wider than the mean character.
        let counts = (PADDING + (CHARACTER + 2) * figure::fixed(total, 0).len()).max(78);
        let width = |column: &GridColumn| match *column {
            GridColumn::Input(Column::NAME) => {
                longest.clamp(least, if has_wide_names { wide } else { usual })
            }
            GridColumn::Input(column @ Column::Grouping(at)) => {
                let labels = names::sample(strata.len(), |row| strata.text(row, column));
                fit(&labels)
                    .max(fit(&[&editor.design.groupings[at]]) + CHARACTER)
                    .clamp(64, least)
            }
            GridColumn::Input(Column::Outcome(..)) => 92,
            GridColumn::Input(column) => match column.field() {
                Field::Size => 104,
                Field::Proportion | Field::Replacement => 100,
                Field::Min => 92,
                Field::TakeAll => 64,
                _ => 84,
            },
            GridColumn::Result(ResultColumn::Spend | ResultColumn::Nu) => 112,
            GridColumn::Result(ResultColumn::HeldBy) if has_long_holds => 160,
            GridColumn::Result(ResultColumn::HeldBy) => 132,
            GridColumn::Result(ResultColumn::N | ResultColumn::Contact) => counts,
            GridColumn::Result(ResultColumn::Moe) => 86,
            GridColumn::Result(_) => 78,
        };
        let widths = editor.columns.shown().iter().map(width).collect();
        Self {
            widths,
            first_result: editor.columns.inputs().count(),
            names,
            cuts_names: longest > usual,
        }
    }

    /// The width in pixels below which the grid scrolls sideways.
    pub fn least_width(&self) -> usize {
        self.widths.iter().sum()
    }

    fn results_width(&self) -> usize {
        self.widths[self.first_result..].iter().sum()
    }

    pub fn pins_results(&self) -> bool {
        self.results_width() <= MAX_PINNED
    }

    /// The style that keeps a result's column at its place from the right edge.
    pub fn pin(&self, column: usize) -> Option<String> {
        (column >= self.first_result).then(|| {
            format!(
                "--right: {}px",
                self.widths[column + 1..].iter().sum::<usize>()
            )
        })
    }

    pub fn style(&self) -> String {
        let template: String = self
            .widths
            .iter()
            .map(|width| format!("minmax({width}px, {width}fr) "))
            .collect();
        let (least, results) = (self.least_width(), self.results_width());
        format!(
            "--columns: {template}; --least: {least}px; --names: {}px; --results: {results}px; ",
            self.widths[0]
        )
    }

    /// A name that fits its column.
    pub fn shorten(&self, name: &str) -> String {
        names::abbreviate(name, &self.names, &|name| {
            PADDING + CHARACTER * name.chars().count() <= self.widths[0] + CHARACTER
        })
    }
}
