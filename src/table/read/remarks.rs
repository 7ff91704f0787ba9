//! The rows below the header that are not data: footnotes, headings, further headers and tables.

use super::headers::Header;
use super::mapping::Mapping;
use super::profile::Table;
use super::report::Doubt;
use super::rows::Reason;
use super::vocabulary::{is_missing, is_remark, is_setting, is_year};
use crate::design::Field;
use crate::table::sheet::Sheet;

/// Leaves out those rows, and the rows with no size.
pub fn find(table: &Table<'_>, mapping: &Mapping, left_out: &mut [Option<Reason>]) {
    let sizes = mapping.column(Field::Size);
    let Some(key) = sizes
        .or(mapping.outcome)
        .or(mapping.groups.first().copied())
    else {
        return;
    };
    let mut scan = Scan {
        table,
        sheet: table.sheet,
        key,
        has_sizes: sizes.is_some(),
        known_groups: Vec::new(),
        last_data: None,
        in_footer: false,
        in_second_table: false,
        in_settings: false,
    };
    let is_data = |&row: &usize| scan.has_value(row) && !is_remark(scan.first_text(row));
    let last_data = table.body().rfind(is_data);
    if let Some(&at) = mapping.groups.first() {
        let rows = table.sample.iter().copied().filter(is_data);
        scan.known_groups = rows.map(|row| table.sheet.cell(row, at).text()).collect();
        scan.known_groups.sort_unstable();
    }
    scan.last_data = last_data;
    for (row, reason) in table.body().zip(left_out) {
        if !table.is_exported(row) {
            *reason = scan.reason(row);
        }
    }
}

/// A pass down the rows.
struct Scan<'a> {
    table: &'a Table<'a>,
    sheet: &'a Sheet,
    /// The column that every row of data should fill: the sizes, if there are any.
    key: usize,
    has_sizes: bool,
    known_groups: Vec<&'a str>,
    last_data: Option<usize>,
    in_footer: bool,
    in_second_table: bool,
    /// Whether the rows since the last gap began with the name of a setting.
    in_settings: bool,
}

impl<'a> Scan<'a> {
    fn first_text(&self, row: usize) -> &'a str {
        let first = self.sheet.filled(row).next();
        first.map_or("", |(_, cell)| cell.text())
    }

    /// Whether a row has one cell filled, in a table of several columns.
    fn is_lone(&self, row: usize) -> bool {
        self.sheet.width() > 1 && self.sheet.filled(row).nth(1).is_none()
    }

    /// Whether a row has a number that cannot be the year in a note.
    fn has_number(&self, row: usize) -> bool {
        let mut cells = self.sheet.filled(row);
        cells.any(|(_, cell)| cell.any_number().is_some() && !is_year(cell.text()))
    }

    fn has_value(&self, row: usize) -> bool {
        match self.has_sizes {
            true => self.sheet.cell(row, self.key).any_number().is_some() && self.has_number(row),
            false => !self.is_lone(row),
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
        let is_filled = !self.sheet.cell(row, self.key).is_empty();
        is_filled && self.sheet.width() > 1 && self.table.layout.header.clone().any(is_like)
    }

    /// Whether the row stands apart and names columns, with more numbers below it.
    fn starts_table(&self, row: usize) -> bool {
        let is_apart = self.sheet.follows_gap(row) || self.is_lone(row.saturating_sub(1));
        let is_inside =
            row > self.table.body().start && self.last_data.is_some_and(|last| row < last);
        let mut texts = self.sheet.filled(row).map(|(_, cell)| cell.text());
        let key = self.sheet.cell(row, self.key).text();
        is_apart
            && is_inside
            && self.has_sizes
            && !self.is_lone(row)
            && !self.has_number(row)
            && !is_missing(key)
            && (!is_year(key) || self.repeats_header(row))
            && texts.any(|text| text.len() > 1 && Header::new(text, text).names_a_field())
    }

    /// Whether the row is a line of text alone. Where it could as well be a name with no size, or
    /// a mistyped size, it is not.
    fn is_sentence(&self, row: usize, is_after_data: bool) -> bool {
        let text = self.first_text(row);
        let in_key = self.sheet.cell(row, self.key);
        if !self.is_lone(row) || in_key.any_number().is_some() {
            false
        } else if !self.has_sizes {
            self.known_groups.binary_search(&text).is_err()
        } else if in_key.is_empty() {
            is_after_data
                && (self.in_footer || self.sheet.cells(row).len() <= self.key || text.contains(' '))
        } else {
            is_after_data || (text.contains(' ') && !text.contains(char::is_numeric))
        }
    }

    fn reason(&mut self, row: usize) -> Option<Reason> {
        let key = self.sheet.cell(row, self.key).text();
        let is_after_data = self.last_data.is_some_and(|last| row > last);
        self.in_footer |= is_after_data && self.sheet.follows_gap(row);
        let starts_table = self.starts_table(row);
        self.in_second_table |= starts_table;
        if self.sheet.follows_gap(row) && row > self.table.body().start {
            self.in_settings = is_setting(self.first_text(row));
        }
        let is_remark = self.last_data.is_some() && is_remark(self.first_text(row));

        if starts_table || self.repeats_header(row) {
            Some(Reason::Header)
        } else if (is_remark || self.in_settings) && self.has_sizes && self.has_value(row) {
            Some(Reason::InDoubt(Doubt::Footnote))
        } else if is_remark || self.is_sentence(row, is_after_data) || self.is_filler(row) {
            self.in_footer |= is_after_data;
            Some(Reason::Remark)
        } else if self.in_footer && self.has_sizes && is_year(key) {
            Some(Reason::InDoubt(Doubt::Footnote))
        } else if self.in_footer && !self.has_number(row) {
            Some(Reason::Remark)
        } else if self.has_sizes && is_missing(key) {
            Some(Reason::NoSize)
        } else {
            self.in_second_table
                .then_some(Reason::InDoubt(Doubt::SecondTable))
        }
    }
}
