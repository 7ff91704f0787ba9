//! What cells show, and editing, clearing and copying them.

use std::rc::Rc;

use super::columns::GridColumn;
use super::state::{Draft, Editor};
use super::typed;
use crate::design::{ASSUMED_PROPORTION, Column, Design, Entry, Field, Spread};
use crate::explain::{Results, Value, text};
use crate::figure;
use crate::plan::Status;
use crate::table::{cell, clipboard};

/// Reads the cells of the grid.
pub struct CellReader<'a> {
    editor: &'a Editor,
    /// Of the newest plan that has the grid's rows, current or not.
    results: Option<Results<'a>>,
}

impl<'a> CellReader<'a> {
    pub fn new(editor: &'a Editor) -> Self {
        Self {
            editor,
            results: editor
                .answers
                .aligned()
                .and_then(|solution| solution.results()),
        }
    }

    /// What a row takes from the defaults for a column that it leaves empty.
    fn inherited(&self, row: usize, column: Column) -> Entry<'a> {
        let design = &*self.editor.design;
        if !design.inherits(row, column) {
            return Entry::Empty;
        }
        let facts = self
            .editor
            .answers
            .latest()
            .and_then(|it| it.checked.model.outcomes.get(column.outcome().unwrap_or(0)));
        match (design.defaults.get(column), column) {
            (Entry::Empty, _) if column.field() == Field::Proportion => facts
                .filter(|facts| facts.spread == Spread::Assumed)
                .map(|_| ASSUMED_PROPORTION)
                .into(),
            (Entry::Empty, Column::Field(field)) => field.spec().fallback.into(),
            (default, _) => default,
        }
    }

    fn results_of(&self, row: usize) -> Option<&Results<'a>> {
        let has_row = |results: &&Results| {
            row < results.checked.len() && !self.editor.design.strata.is_blank(row)
        };
        self.results.as_ref().filter(has_row)
    }

    pub fn status(&self, row: usize) -> Option<Status> {
        Some(self.results_of(row)?.plan.allocation.statuses[row])
    }

    /// What a cell shows, and whether that is inherited.
    pub fn shown(&self, row: usize, column: GridColumn) -> (String, bool) {
        let strata = &self.editor.design.strata;
        match column {
            GridColumn::Input(Column::NAME) if !strata.is_blank(row) => {
                (strata.label(row), strata.name(row).is_empty())
            }
            GridColumn::Input(input) => {
                let entry = self.entry(row, column);
                (
                    text::entry(input.field(), entry, text::readable),
                    entry != strata.get(row, input),
                )
            }
            GridColumn::Result(column) => (
                self.results_of(row)
                    .map(|it| it.shown(column, row))
                    .unwrap_or_default(),
                false,
            ),
        }
    }

    /// A cell's value, own or inherited. A result counts only while it is current.
    pub(super) fn entry(&self, row: usize, column: GridColumn) -> Entry<'a> {
        match column {
            GridColumn::Input(column) => match self.editor.design.strata.get(row, column) {
                Entry::Empty => self.inherited(row, column),
                own => own,
            },
            GridColumn::Result(column) => {
                let results = self
                    .results_of(row)
                    .filter(|_| self.editor.answers.current().is_some());
                match results.map(|results| results.value(column, row)) {
                    Some(Value::Number(value)) => Entry::Number(value),
                    Some(Value::Text(text)) => Entry::Text(text),
                    _ => Entry::Empty,
                }
            }
        }
    }
}

impl Editor {
    pub(super) fn open_cell(&mut self, replacement: Option<String>) {
        let (row, strata) = (self.selection.active.row, &self.design.strata);
        let Some(column) = self.active_column().input().filter(|_| row < strata.len()) else {
            return;
        };
        if let Some(draft) = &mut self.draft {
            return draft.text.extend(replacement);
        }
        self.draft = Some(Draft {
            typed_over: replacement.is_some(),
            text: replacement.unwrap_or_else(|| {
                text::entry(column.field(), strata.get(row, column), figure::plain)
            }),
        });
        self.selection.anchor = self.selection.active;
    }

    /// The design as it would be with the open cell committed.
    pub fn design_with_draft(&self) -> Rc<Design> {
        let mut design = Rc::clone(&self.design);
        if let (Some(draft), Some(column)) = (&self.draft, self.active_column().input()) {
            let entry = match cell::read(column.field(), &draft.text) {
                text @ Entry::Text(range) if column.field() == Field::Sd => {
                    typed::sd_of_range(range).map_or(text, Entry::Number)
                }
                entry => entry,
            };
            Rc::make_mut(&mut design)
                .strata
                .set(self.selection.active.row, column, entry);
        }
        design
    }

    pub(super) fn commit(&mut self) {
        if self.draft.is_some() {
            if self.design.strata.is_blank(self.selection.active.row) {
                self.new_row = Some(self.selection.active);
            }
            let committed = self.design_with_draft();
            self.draft = None;
            self.edit(&mut |design| design.clone_from(&committed));
        }
    }

    fn selected_columns(&self) -> Vec<GridColumn> {
        self.selection
            .columns()
            .map(|at| self.columns.at(at))
            .collect()
    }

    /// Sets each selected input cell to what `entry` gives for its column.
    pub(super) fn fill<'a>(&mut self, entry: &dyn Fn(Column) -> Entry<'a>) {
        let (rows, columns) = (self.selected_rows(), self.selected_columns());
        self.edit(&mut |design| {
            for column in columns.iter().filter_map(|column| column.input()) {
                let entry = entry(column);
                rows.clone()
                    .for_each(|row| design.strata.set(row, column, entry));
            }
        });
    }

    /// The selected range as tab-separated text, with every digit.
    pub fn copy(&self) -> String {
        let (columns, cells) = (self.selected_columns(), CellReader::new(self));
        let copied = |row, column: GridColumn| {
            text::entry(
                column.input().map_or(Field::Name, Column::field),
                cells.entry(row, column),
                figure::plain,
            )
        };
        let line = |row| columns.iter().map(|&column| copied(row, column)).collect();
        clipboard::write(&self.selected_rows().map(line).collect::<Vec<_>>())
    }
}
