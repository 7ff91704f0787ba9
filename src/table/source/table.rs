//! A sheet with its header found and its filters applied.

use std::cell::OnceCell;
use std::ops::Range;

use super::column::{SourceColumn, is_sparse};
use super::export::ExportLayout;
use super::factor::{Factor, identity};
use super::lookup::{self, MAX_LISTED};
use super::{footer, layout, titles};

use crate::table::cell;
use crate::table::choice::{Choices, Filter};
use crate::table::error::{Result, TableError};
use crate::table::message::{ReadingLog, quoted_list};
use crate::table::sheet::{Sheet, SheetCell};
use crate::table::vocabulary::{is_missing, is_remark};

/// A column's profile rests on this many rows from the top, and as many again from the rest. That
/// finds a value that one row in a hundred has, and takes about a millisecond.
const SAMPLE_ROWS: usize = 1000;

pub struct SourceTable<'a> {
    pub sheet: &'a Sheet,
    pub header: Range<usize>,
    /// The row at which numbered footnotes start, or the sheet's height.
    pub footer: usize,
    pub columns: Vec<SourceColumn>,
    /// The rows that the profiles of the columns rest on.
    pub sample: Vec<usize>,
    /// Each filter in force, with its column.
    pub filters: Vec<(usize, Filter)>,
    /// For each row of the sheet, whether a filter leaves it out.
    is_filtered_out: Vec<bool>,
    /// Nothing unless this program wrote the table.
    pub export: Option<ExportLayout>,
    factors: Vec<OnceCell<Factor>>,
}

impl<'a> SourceTable<'a> {
    /// # Errors
    /// If a filter names a column or a value that is not there.
    pub fn new(sheet: &'a Sheet, choices: &Choices, log: &mut ReadingLog) -> Result<Self> {
        let footer = footer::start(sheet);
        let header = layout::header_rows(sheet, footer, choices.header, log);

        let mut table = Self {
            sheet,
            footer: footer.max(header.end),
            columns: titles::named_columns(sheet, header.clone()),
            export: header.clone().find_map(|row| ExportLayout::of(sheet, row)),
            header,
            sample: Vec::new(),
            filters: Vec::new(),
            is_filtered_out: vec![false; sheet.height()],
            factors: (0..sheet.width()).map(|_| OnceCell::new()).collect(),
        };
        table.filter(choices)?;
        table.profile();
        Ok(table)
    }

    /// A row must pass every filtered column, by having any of the values that are kept there.
    fn filter(&mut self, choices: &Choices) -> Result<()> {
        for (name, filter) in &choices.filters {
            let at = self.find(name)?;
            match filter {
                Some(filter) => self.filters.push((at, filter.clone())),
                None => self.filters.retain(|(other, _)| *other != at),
            }
        }
        self.filters.sort_by_key(|&(at, _)| at);
        let mut is_out = vec![false; self.sheet.height()];
        for filters in self.filters.chunk_by(|a, b| a.0 == b.0) {
            let (at, factor) = (filters[0].0, self.factor(filters[0].0));
            let keeps_some = filters.iter().any(|(_, filter)| filter.keeps);
            let mut is_kept = vec![!keeps_some; factor.levels.len()];
            for (_, filter) in filters {
                for level in self.levels_matching(at, &filter.value)? {
                    is_kept[level] = filter.keeps;
                }
            }
            for row in self.body() {
                is_out[row] |= !is_kept[factor.code(row) as usize];
            }
        }
        self.is_filtered_out = is_out;
        Ok(())
    }

    /// The levels of a column that are `value`, or failing that the same number.
    fn levels_matching(&self, at: usize, value: &str) -> Result<Vec<usize>> {
        let levels = &self.factor(at).levels;
        let matching = |is_match: &dyn Fn(&str) -> bool| {
            let found = (0..levels.len()).filter(|&level| is_match(&levels[level]));
            Some(found.collect::<Vec<_>>()).filter(|found| !found.is_empty())
        };
        let (wanted, number) = (identity(value), cell::number(value));
        let is_same_number =
            |level: &str| number.is_some() && SheetCell::of_text(level).any_number() == number;
        let found = matching(&|level| identity(level) == wanted);
        found
            .or_else(|| matching(&is_same_number))
            .ok_or_else(|| TableError::NoSuchValue {
                column: self.title(at),
                value: value.into(),
                known: quoted_list(&levels[1..], MAX_LISTED),
            })
    }

    fn profile(&mut self) {
        let sheet = self.sheet;
        let rows = (self.header.end..self.footer).filter(|&row| !self.is_filtered_out[row]);
        let step = rows.clone().count() / SAMPLE_ROWS + 1;
        let rest = rows.clone().skip(SAMPLE_ROWS).step_by(step);
        let is_data = |&row: &usize| !is_remark(sheet.cell(row, 0).text());
        self.sample = rows.take(SAMPLE_ROWS).chain(rest).collect();
        if self.sample.iter().any(is_data) {
            self.sample.retain(is_data);
        }
        let mut cells = vec![Vec::new(); sheet.width()];
        for &row in &self.sample {
            let stated = sheet.cells(row).enumerate();
            let stated = stated.filter(|(_, cell)| !is_missing(cell.text()));
            stated.for_each(|(column, cell)| cells[column].push(cell));
        }

        let has_header = !self.header.is_empty();
        let (mut fullest, mut is_past_gap) = (0, false);
        for (at, (column, cells)) in self.columns.iter_mut().zip(&mut cells).enumerate() {
            let is_untitled = has_header && column.title.is_empty();
            column.describe(cells, is_untitled && at == 0);
            // A table may have an empty column inside it, but then the next is about as full.
            is_past_gap |= fullest > 0 && column.filled == 0 && column.title.is_empty();
            let is_sparse = is_sparse(column.filled, fullest);
            column.is_aside =
                (is_untitled && (is_sparse || is_past_gap)) || (is_past_gap && is_sparse);
            fullest = fullest.max(column.filled);
        }
    }

    /// The rows below the header.
    pub fn body(&self) -> Range<usize> {
        self.header.end..self.sheet.height()
    }

    pub fn is_filtered_out(&self, row: usize) -> bool {
        self.is_filtered_out[row]
    }

    pub fn has_filter(&self, at: usize) -> bool {
        self.filters.iter().any(|&(column, _)| column == at)
    }

    pub fn is_mostly_filled(&self, at: usize) -> bool {
        self.columns[at].filled * 2 > self.sample.len()
    }

    /// Whether nearly every row has a label of its own in a column.
    pub fn is_identifier(&self, at: usize) -> bool {
        self.columns[at].distinct * 10 > self.sample.len() * 9
    }

    /// A column's labels, for the rows below the header.
    pub fn factor(&self, at: usize) -> &Factor {
        self.factors[at].get_or_init(|| Factor::new(self.sheet, self.body(), at))
    }

    /// Whether this program wrote the table.
    pub fn is_export(&self) -> bool {
        self.export.is_some()
    }

    /// A text in an export, as the design had it. That includes any spaces around it, unless the
    /// file has been padded.
    pub fn exported_text(&self, row: usize, at: usize) -> &'a str {
        let cell = self.sheet.cell(row, at);
        let is_padded = self.export.is_some_and(|export| export.is_padded);
        self.sheet
            .unguarded(if is_padded { cell.text() } else { cell.raw })
    }

    /// The same for a column's header.
    pub fn exported_header(&self, at: usize) -> &'a str {
        self.exported_text(self.header.end.saturating_sub(1), at)
    }

    /// Whether this program wrote the row, which is then a stratum whatever it looks like.
    pub fn is_exported(&self, row: usize) -> bool {
        let mark = self.export.map(|it| self.sheet.cell(row, it.held_by));
        mark.is_some_and(|cell| cell.text().starts_with(char::is_alphabetic))
    }

    /// Refuses a row that a comma in a name or a number has pushed out past the header.
    pub fn check_width(&self, row: usize) -> Result<()> {
        let widths = self.header.clone().map(|row| self.sheet.cells(row).len());
        let (Some(expected), Some(b',')) = (widths.max(), self.sheet.delimiter) else {
            return Ok(());
        };
        let is_spilled = |(at, cell): (usize, SheetCell<'_>)| {
            // An unnamed column of remarks does no harm, unless the row's numbers have moved too.
            let is_moved = |(at, cell): (usize, SheetCell<'_>)| {
                self.columns[at].is_numeric() != cell.any_number().is_some()
            };
            let cells = self.sheet.filled(row);
            let mut before = cells.filter(|&(own, cell)| own < at && !is_missing(cell.text()));
            !cell.is_empty() && (cell.any_number().is_some() || before.any(is_moved))
        };
        // What stands beyond an empty cell is a note at the side.
        let beyond = self.sheet.cells(row).enumerate().skip(expected);
        if beyond.take_while(|(_, it)| !it.is_empty()).any(is_spilled) {
            return Err(TableError::Ragged {
                line: self.sheet.line(row),
                found: self.sheet.cells(row).len(),
                expected,
            });
        }
        Ok(())
    }

    // The rest of the reader looks columns up through the table.

    pub fn find(&self, name: &str) -> Result<usize> {
        lookup::find(&self.columns, name)
    }

    pub fn place(at: usize) -> String {
        lookup::place_of(at)
    }

    pub fn name(&self, at: usize) -> String {
        lookup::name(&self.columns, at)
    }

    pub fn label(&self, at: usize) -> String {
        lookup::label(&self.columns, at)
    }

    pub fn title(&self, at: usize) -> String {
        lookup::title(&self.columns, at)
    }

    pub fn titles(&self, places: &[usize]) -> String {
        lookup::titles(&self.columns, places)
    }

    pub fn all_titles(&self) -> String {
        lookup::all_titles(&self.columns)
    }

    /// Whether a column has a header or any value.
    pub fn exists(&self, at: usize) -> bool {
        self.columns[at].filled > 0 || !self.columns[at].title.is_empty()
    }
}
