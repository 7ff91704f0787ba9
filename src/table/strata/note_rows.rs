//! The rows below the header that are not data: footnotes, headings, further headers and tables.

use super::exclusion::{Exclusion, Exclusions, RowDoubt};
use super::mapping::Mapping;
use crate::table::header::Header;
use crate::table::settings::TOTALS_ROW;
use crate::table::sheet::{Sheet, SheetCell};
use crate::table::source::SourceTable;
use crate::table::vocabulary::{is_missing, is_remark, is_setting, is_year};

/// Leaves out those rows, the rows with no size, and those that the user's filters do not keep.
pub fn exclude(table: &SourceTable<'_>, mapping: &Mapping, exclusions: &mut Exclusions) {
    let has_sizes = mapping.adds_sizes();
    let keys = match (has_sizes, &mapping.unit_outcomes[..]) {
        (true, _) => &mapping.sizes,
        (false, []) => &mapping.group_by,
        (false, _) => &mapping.unit_outcomes,
    };
    let mut scan = NoteScan {
        table,
        sheet: table.sheet,
        keys,
        has_sizes,
        group_column: mapping.group_by.iter().copied().min().unwrap_or(0),
        needs_no_group: !has_sizes
            && mapping.lists_units
            && (mapping.group_by.is_empty() || mapping.cut.is_some()),
        known_groups: Vec::new(),
        last_data: None,
        in_footer: false,
        in_second_table: false,
        in_settings: false,
    };
    let is_data = |&row: &usize| scan.has_value(row) && !is_remark(table.sheet.first_text(row));
    let last_data = (table.body().start..table.footer).rfind(is_data);
    if mapping.is_grouped() {
        let rows = table.sample.iter().copied().filter(is_data);
        let groups = rows.map(|row| table.sheet.cell(row, scan.group_column).text());
        scan.known_groups = groups.collect();
        scan.known_groups.sort_unstable();
    }
    scan.last_data = last_data;
    let name = mapping.names.first().copied().unwrap_or(0);
    for row in table.body() {
        let reason = match table.is_filtered_out(row) {
            true => Some(Exclusion::Filtered),
            false if table.is_exported(row) => None,
            false if table.is_export() && table.sheet.cell(row, name).text() == TOTALS_ROW => {
                Some(Exclusion::Total)
            }
            false => scan.reason(row),
        };
        exclusions.set(row, reason);
    }
}

/// A pass down the rows.
struct NoteScan<'a> {
    table: &'a SourceTable<'a>,
    sheet: &'a Sheet,
    /// The columns of which every row of data should fill one: the sizes, if rows have their own.
    keys: &'a [usize],
    has_sizes: bool,
    group_column: usize,
    /// Whether a row may be a unit even though it has no label of a group.
    needs_no_group: bool,
    known_groups: Vec<&'a str>,
    last_data: Option<usize>,
    in_footer: bool,
    in_second_table: bool,
    /// Whether the rows since the last gap began with the name of a setting.
    in_settings: bool,
}

impl<'a> NoteScan<'a> {
    /// A row's first cell in the key columns that states anything, or else its first.
    fn key(&self, row: usize) -> SheetCell<'a> {
        let mut cells = self.keys.iter().map(|&at| self.sheet.cell(row, at));
        let first = cells.clone().next().unwrap_or_default();
        cells.find(|cell| !is_missing(cell.text())).unwrap_or(first)
    }

    /// Whether a row has a number that cannot be the year in a note.
    fn has_number(&self, row: usize) -> bool {
        let mut cells = self.sheet.filled(row);
        cells.any(|(_, it)| it.is_error() || (it.any_number().is_some() && !is_year(it.text())))
    }

    fn has_value(&self, row: usize) -> bool {
        match self.has_sizes {
            true => {
                let key = self.key(row);
                (key.any_number().is_some() || key.is_error()) && self.has_number(row)
            }
            false => !self.sheet.is_lone(row),
        }
    }

    /// Whether the row has no label and only signs for no value, as a row of units may.
    fn is_filler(&self, row: usize) -> bool {
        let mut cells = self.sheet.filled(row);
        !self.has_sizes
            && cells.all(|(_, cell)| {
                !cell.text().contains(char::is_alphanumeric) && is_missing(cell.text())
            })
    }

    /// Whether the row is like the header, cell for cell.
    fn repeats_header(&self, row: usize) -> bool {
        let is_like = |above: usize| {
            let mut cells = self.sheet.filled(row);
            cells.all(|(at, cell)| self.sheet.cell(above, at).text() == cell.text())
        };
        let is_filled = !self.key(row).is_empty();
        is_filled && self.sheet.width() > 1 && self.table.header.clone().any(is_like)
    }

    /// Whether the row stands apart and names columns, with more numbers below it.
    fn starts_table(&self, row: usize) -> bool {
        let is_apart = self.sheet.follows_gap(row) || self.sheet.is_lone(row.saturating_sub(1));
        let is_inside =
            row > self.table.body().start && self.last_data.is_some_and(|last| row < last);
        let mut texts = self.sheet.filled(row).map(|(_, cell)| cell.text());
        let key = self.key(row).text();
        is_apart
            && is_inside
            && self.has_sizes
            && !self.sheet.is_lone(row)
            && !self.has_number(row)
            && !is_missing(key)
            && (!is_year(key) || self.repeats_header(row))
            && texts.any(|text| text.len() > 1 && Header::of(text).names_a_field())
    }

    /// Whether the row is a line of text alone. Where it could as well be a name with no size, or
    /// a mistyped size, it is not.
    fn is_sentence(&self, row: usize, is_after_data: bool) -> bool {
        let text = self.sheet.first_text(row);
        let in_key = self.key(row);
        if !self.sheet.is_lone(row) || in_key.any_number().is_some() || in_key.is_error() {
            false
        } else if self.needs_no_group {
            // Among the units, it is one that lacks its other cells.
            is_after_data && text.contains(' ')
        } else if !self.has_sizes {
            // Further right, it is a unit whose group is named above it.
            let is_at_left = self
                .sheet
                .filled(row)
                .all(|(at, _)| at <= self.group_column);
            is_at_left && self.known_groups.binary_search(&text).is_err()
        } else if in_key.is_empty() {
            let is_short = self
                .keys
                .iter()
                .all(|&at| self.sheet.cells(row).len() <= at);
            is_after_data && (self.in_footer || is_short || text.contains(' '))
        } else {
            is_after_data || (text.contains(' ') && !text.contains(char::is_numeric))
        }
    }

    fn reason(&mut self, row: usize) -> Option<Exclusion> {
        let is_aside =
            |(at, _): (usize, _)| self.table.columns[at].is_aside && !self.keys.contains(&at);
        if row >= self.table.footer
            || self
                .sheet
                .cells(row)
                .enumerate()
                .filter(|it| !it.1.is_empty())
                .all(is_aside)
        {
            return Some(Exclusion::Note);
        }
        let key = self.key(row).text();
        let is_after_data = self.last_data.is_some_and(|last| row > last);
        self.in_footer |= is_after_data && self.sheet.follows_gap(row);
        let starts_table = self.starts_table(row);
        self.in_second_table |= starts_table;
        if self.sheet.follows_gap(row) && row > self.table.body().start {
            self.in_settings = is_setting(self.sheet.first_text(row));
        }
        let is_remark = self.last_data.is_some() && is_remark(self.sheet.first_text(row));

        if starts_table || self.repeats_header(row) {
            Some(Exclusion::Header)
        } else if (is_remark || self.in_settings) && self.has_sizes && self.has_value(row) {
            Some(Exclusion::InDoubt(RowDoubt::Footnote))
        } else if is_remark || self.is_sentence(row, is_after_data) || self.is_filler(row) {
            self.in_footer |= is_after_data;
            Some(Exclusion::Note)
        } else if self.in_footer && self.has_sizes && is_year(key) {
            Some(Exclusion::InDoubt(RowDoubt::Footnote))
        } else if self.in_footer && !self.has_number(row) {
            Some(Exclusion::Note)
        } else if self.has_sizes && is_missing(key) {
            Some(Exclusion::NoSize)
        } else {
            self.in_second_table
                .then_some(Exclusion::InDoubt(RowDoubt::SecondTable))
        }
    }
}
