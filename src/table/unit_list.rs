//! The rows that were grouped into strata, kept so that they can be cut and drawn from.

use std::rc::Rc;

use super::error::Result;
use super::list_reading::ListReading;
use super::sheet::{Sheet, SheetCell};
use super::source::{SourceColumn, SourceTable, lookup};
use super::strata::{CutColumn, Mapping, Members};
use crate::design::Design;

/// The units of a list. Their numbers are kept by column, and their text stays in the shared sheet.
pub struct UnitList {
    /// The strata that the groups make: one for each group, or for each of its parts.
    pub design: Design,
    pub reading: ListReading,
    /// The group of each unit.
    pub groups: Vec<u32>,
    /// For each column of sizes, if rows are places. A bad or empty cell is 0.
    pub sizes: Vec<Vec<f64>>,
    /// For each outcome, with NaN for no value.
    pub outcomes: Vec<Vec<f64>>,
    /// Empty if the only outcome has no name.
    pub outcome_names: Vec<String>,
    pub cut: Option<CutColumn>,
    sheet: Rc<Sheet>,
    rows: Vec<u32>,
    columns: Vec<SourceColumn>,
    group_by: Vec<usize>,
    likely_identifier: Option<usize>,
}

/// A column, as a control offers it.
pub struct UnitColumn {
    /// What [`UnitList::find`] takes.
    pub name: String,
    pub label: String,
    pub may_be_cut: bool,
}

impl UnitList {
    pub(super) fn new(
        sheet: &Rc<Sheet>,
        table: SourceTable<'_>,
        mapping: &Mapping,
        members: Members,
        design: Design,
        reading: ListReading,
    ) -> Self {
        let likely_identifier = find_identifier(&table, mapping);
        Self {
            design,
            reading,
            groups: members.groups,
            sizes: members.sizes,
            outcomes: members.outcomes,
            outcome_names: mapping.outcomes.clone(),
            cut: members.cut,
            sheet: Rc::clone(sheet),
            rows: members.rows,
            columns: table.columns,
            group_by: mapping.group_by.clone(),
            likely_identifier,
        }
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.columns.len()
    }

    pub fn line(&self, unit: usize) -> u32 {
        self.sheet.line(self.rows[unit] as usize)
    }

    fn cell(&self, unit: usize, column: usize) -> SheetCell<'_> {
        self.sheet.cell(self.rows[unit] as usize, column)
    }

    /// A cell's text, without the spaces around it.
    pub fn text(&self, unit: usize, column: usize) -> &str {
        self.sheet.unguarded(self.cell(unit, column).text())
    }

    /// A cell's text with its spaces, but without a guarding apostrophe or the `="…"` around a code.
    pub fn original(&self, unit: usize, column: usize) -> &str {
        let cell = self.cell(unit, column);
        let is_guarded_code = cell.raw.starts_with("=\"") && !cell.text().starts_with('=');
        self.sheet.unguarded(if is_guarded_code {
            cell.text()
        } else {
            cell.raw
        })
    }

    /// The text of each of a unit's cells.
    pub fn row(&self, unit: usize) -> impl Iterator<Item = &str> {
        self.sheet
            .cells(self.rows[unit] as usize)
            .map(|cell| cell.raw)
    }

    /// A header for each column, made up where the file has none.
    pub fn headers(&self) -> Vec<String> {
        let header = |(at, column): (usize, &SourceColumn)| match &*column.title {
            "" => format!("column_{}", at + 1),
            title => self.sheet.unguarded(title).into(),
        };
        self.columns.iter().enumerate().map(header).collect()
    }

    /// The column that a header, or a place such as `#3`, stands for.
    pub fn find(&self, name: &str) -> Result<usize> {
        lookup::find(&self.columns, name)
    }

    /// What to call a column in a sentence.
    pub fn title(&self, at: usize) -> String {
        lookup::title(&self.columns, at)
    }

    pub fn column(&self, at: usize) -> UnitColumn {
        UnitColumn {
            name: lookup::name(&self.columns, at),
            label: lookup::label(&self.columns, at),
            may_be_cut: self.columns[at].is_measure() && !self.group_by.contains(&at),
        }
    }

    /// The name of a column that seems to identify each unit, going by a sample of its cells.
    pub fn likely_identifier(&self) -> Option<String> {
        self.likely_identifier
            .map(|at| lookup::name(&self.columns, at))
    }
}

/// An unused column in which each sampled row has a value of its own.
fn find_identifier(table: &SourceTable<'_>, mapping: &Mapping) -> Option<usize> {
    let candidates = table.columns.iter().enumerate().filter(|&(at, column)| {
        column.distinct == table.sample.len() && !mapping.uses(at) && !column.has_fractions
    });
    let first = |test: fn(&SourceColumn) -> bool| {
        let found = candidates.clone().find(|(_, column)| test(column));
        found.map(|(at, _)| at)
    };
    // A header such as “id” is a better sign than numbers that count the rows, or than names.
    first(|column| column.header.is_code())
        .or_else(|| first(|column| column.is_code() || column.may_be_code))
        .or_else(|| first(|column| !column.is_numeric()))
}
