//! Pinned scenarios beside the current plan, with their differences.

use std::collections::HashMap;

use super::table::{RowKind, Table, TableCell};
use super::text;
use crate::design::{CheckedDesign, Design, Field};
use crate::figure;
use crate::plan::{Answer, Plan};

/// One line of a comparison.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Line {
    Interviews,
    Cost,
    Margin,
    MissedTargets,
    /// The sample of a stratum of the current design.
    Stratum(usize),
    /// The sample of the strata that the current design does not have.
    Others,
}

impl Line {
    pub fn is_stratum(self) -> bool {
        matches!(self, Self::Stratum(_) | Self::Others)
    }
}

/// A design's answer, or None if it holds a mistake.
pub type Solved = Option<(CheckedDesign, Answer)>;

/// The current plan in column 0, and a scenario in each other column.
pub struct Comparison<'a> {
    design: &'a Design,
    /// Each answer, with its row for each current stratum.
    columns: Vec<(Solved, Vec<Option<usize>>)>,
}

impl<'a> Comparison<'a> {
    /// `answers` are those of the design and then of each of its scenarios.
    pub fn new(design: &'a Design, answers: Vec<Solved>) -> Self {
        let designs = std::iter::once(design).chain(&design.scenarios);
        let rows = designs.map(|other| matching_rows(design, other));
        Self {
            design,
            columns: answers.into_iter().zip(rows).collect(),
        }
    }

    fn plan(&self, column: usize) -> Option<(&CheckedDesign, &Plan)> {
        let (checked, answer) = self.columns[column].0.as_ref()?;
        Some((checked, answer.plan()?))
    }

    /// Whether a design has a margin in the unit of the current one's, so that the two compare.
    fn has_like_margin(&self, other: &CheckedDesign) -> bool {
        let is_like = |(own, _): &(CheckedDesign, Answer)| {
            own.model.main().is_proportion == other.model.main().is_proportion
        };
        other.model.has_precision() && self.columns[0].0.as_ref().is_none_or(is_like)
    }

    /// The name of each column.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let scenarios = self.design.scenarios.iter();
        std::iter::once("Current").chain(scenarios.map(|scenario| scenario.title.as_str()))
    }

    /// The totals, then the first `most` strata.
    pub fn lines(&self, most: usize) -> impl Iterator<Item = Line> + use<> {
        let has_others = (0..self.columns.len()).any(|at| self.value(Line::Others, at) > Some(0.0));
        let strata = (0..self.design.strata.len().min(most)).map(Line::Stratum);
        let has = |line| {
            (0..self.columns.len())
                .any(|at| self.value(line, at).is_some())
                .then_some(line)
        };
        let totals = [
            Some(Line::Interviews),
            Some(Line::Cost),
            has(Line::Margin),
            has(Line::MissedTargets),
        ];
        totals
            .into_iter()
            .flatten()
            .chain(strata)
            .chain((has_others && most > 0).then_some(Line::Others))
    }

    pub fn label(&self, line: Line) -> String {
        match line {
            Line::Interviews => "Interviews".into(),
            Line::Cost => "Cost".into(),
            Line::Margin => "Margin of error".into(),
            Line::MissedTargets => "Targets missed".into(),
            Line::Stratum(row) => self.design.strata.label(row),
            Line::Others => "Strata not in the current design".into(),
        }
    }

    pub fn value(&self, line: Line, column: usize) -> Option<f64> {
        let ((checked, plan), rows) = (self.plan(column)?, &self.columns[column].1);
        Some(match line {
            Line::Interviews => plan.total,
            Line::Cost => plan.cost,
            Line::Margin => self
                .has_like_margin(checked)
                .then(|| checked.margin(plan.variance))?,
            Line::MissedTargets if plan.targets.is_empty() => return None,
            Line::MissedTargets => plan.missed() as f64,
            Line::Stratum(row) => plan.n()[rows[row]?],
            Line::Others => {
                plan.total - rows.iter().flatten().map(|&row| plan.n()[row]).sum::<f64>()
            }
        })
    }

    /// How much more a column has than the current plan.
    pub fn difference(&self, line: Line, column: usize) -> Option<f64> {
        let (value, current) = (self.value(line, column)?, self.value(line, 0)?);
        Some(figure::decimal_difference(value, current))
    }

    /// The totals and the first `most` strata, each value with its difference.
    pub fn table(&self, most: usize) -> Table {
        let mut table = Table::new("Scenarios", &["Plan"]);
        table.head.extend(self.names().map(TableCell::from));
        for line in self.lines(most) {
            let kind = if line.is_stratum() {
                RowKind::Plain
            } else {
                RowKind::Summary
            };
            let cells = (0..self.columns.len()).map(|column| self.cell(line, column));
            table.push(
                kind,
                std::iter::once(TableCell::from(self.label(line))).chain(cells),
            );
        }
        table.note_rest(self.design.strata.len(), most);
        table
    }

    /// A row for each plan, with its totals.
    pub fn summary(&self) -> Table {
        let mut table = Table::new("What-ifs", &["Plan"]);
        table
            .head
            .extend(self.lines(0).map(|line| TableCell::from(self.label(line))));
        for (column, name) in self.names().enumerate() {
            let (kind, name) = if column == 0 {
                (RowKind::Summary, "This plan")
            } else {
                (RowKind::Plain, name)
            };
            let cells = self.lines(0).map(|line| self.cell(line, column));
            table.push(kind, std::iter::once(TableCell::from(name)).chain(cells));
        }
        table
    }

    /// What stands in place of a value that a column does not have.
    pub fn lack(&self, line: Line, column: usize) -> &'static str {
        match (line, &self.columns[column].0) {
            (Line::Interviews, Some(_)) => "out of reach",
            (Line::Interviews, None) => "has a mistake",
            _ => "–",
        }
    }

    fn cell(&self, line: Line, column: usize) -> TableCell {
        let (Some((checked, _)), Some(value)) = (self.plan(column), self.value(line, column))
        else {
            return self.lack(line, column).into();
        };
        let shown = |value| match line {
            Line::Cost => text::money(checked, value),
            Line::Margin => text::margin(checked, value),
            _ => figure::fixed(value, 0),
        };
        let signed = |by: f64| {
            let size = match line {
                Line::Margin if checked.model.main().is_proportion => {
                    figure::brief(by.abs() * 100.0, 2) + " pts"
                }
                Line::Margin => figure::brief(by.abs(), 2),
                _ => shown(by.abs()),
            };
            format!("{}{size}", if by > 0.0 { '+' } else { '−' })
        };
        let difference = self.difference(line, column).filter(|&by| by != 0.0);
        TableCell::noted(shown(value), difference.map(signed).unwrap_or_default())
    }
}

/// For each stratum of `base`, the row of `other` with the same name. Repeated names pair in order,
/// and a stratum that was only renamed pairs with the row in its place.
pub fn matching_rows(base: &Design, other: &Design) -> Vec<Option<usize>> {
    let (base, other) = (&base.strata, &other.strata);
    if base.len() == other.len() && base.cells(Field::Name) == other.cells(Field::Name) {
        return (0..base.len()).map(Some).collect();
    }
    let mut rows: HashMap<&str, Vec<usize>> = HashMap::new();
    for row in (0..other.len()).rev() {
        rows.entry(other.name(row)).or_default().push(row);
    }
    let next_row = |row| rows.get_mut(base.name(row)).and_then(Vec::pop);
    let mut matches: Vec<Option<usize>> = (0..base.len()).map(next_row).collect();
    for &row in rows.values().flatten() {
        if row < base.len() && base.number(row, Field::Size) == other.number(row, Field::Size) {
            matches[row].get_or_insert(row);
        }
    }
    matches
}
