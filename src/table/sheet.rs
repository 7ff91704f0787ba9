//! A sheet of cells, stored flat: its text, and four bytes a cell.

use super::error::{Result, TableError};
use super::number::{self, Mark};
use super::{MOST_CELLS, MOST_COLUMNS, MOST_UNPACKED, cell};

/// Set in a cell's end offset when a workbook stored the cell as a number.
const STORED_NUMBER: u32 = 1 << 31;

/// One cell.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cell<'a> {
    /// The text as the file has it.
    pub raw: &'a str,
    /// Whether a workbook stored it as a number, so that its decimal mark is not in doubt.
    pub is_stored_number: bool,
}

impl<'a> Cell<'a> {
    /// The text without the padding that exports leave around it.
    pub fn text(self) -> &'a str {
        let is_padding = |c: char| c.is_whitespace() || "\0\u{1a}\u{200b}\u{feff}".contains(c);
        let text = self.raw.trim_matches(is_padding);
        // Exports write ="007" to keep the zeros of a code.
        let code = text.strip_prefix("=\"").and_then(|t| t.strip_suffix('"'));
        code.filter(|code| number::is_digits(code)).unwrap_or(text)
    }

    pub fn is_empty(self) -> bool {
        self.text().is_empty()
    }

    /// Its value under some decimal mark, which is enough to tell numbers from words.
    pub fn any_number(self) -> Option<f64> {
        number::read_either(self.text(), Mark::Point)
    }
}

/// The rows of a sheet that have something in them.
#[derive(Debug, Default)]
pub struct Sheet {
    pub name: String,
    pub is_hidden: bool,
    /// What separated the cells, in a text file.
    pub delimiter: Option<u8>,
    text: String,
    /// Where each cell's text ends.
    ends: Vec<u32>,
    /// Each row's line, counted from 1, and where its cells end.
    rows: Vec<(u32, u32)>,
    width: usize,
}

impl Sheet {
    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn width(&self) -> usize {
        self.width
    }

    /// The line of the file, or the row of the spreadsheet, that `row` came from.
    pub fn line(&self, row: usize) -> u32 {
        self.rows[row].0
    }

    /// Whether an empty line stands above `row`.
    pub fn follows_gap(&self, row: usize) -> bool {
        row > 0 && self.line(row) > self.line(row - 1) + 1
    }

    fn span(&self, row: usize) -> std::ops::Range<usize> {
        let start = row.checked_sub(1).map_or(0, |above| self.rows[above].1);
        start as usize..self.rows[row].1 as usize
    }

    fn at(&self, index: usize) -> Cell<'_> {
        let offset = |index: usize| (self.ends[index] & !STORED_NUMBER) as usize;
        Cell {
            raw: &self.text[index.checked_sub(1).map_or(0, offset)..offset(index)],
            is_stored_number: self.ends[index] & STORED_NUMBER != 0,
        }
    }

    pub fn cells(&self, row: usize) -> impl ExactSizeIterator<Item = Cell<'_>> + Clone {
        self.span(row).map(|index| self.at(index))
    }

    /// The cells of a row that are not empty, with their columns.
    pub fn filled(&self, row: usize) -> impl Iterator<Item = (usize, Cell<'_>)> + Clone {
        let cells = self.cells(row).enumerate();
        cells.filter(|(_, cell)| !cell.is_empty())
    }

    pub fn cell(&self, row: usize, column: usize) -> Cell<'_> {
        let index = self.span(row).nth(column);
        index.map_or_else(Cell::default, |index| self.at(index))
    }

    /// Text from a cell, less the apostrophe that keeps it from being a formula in a text file.
    pub fn unguarded<'a>(&self, text: &'a str) -> &'a str {
        self.delimiter.map_or(text, |_| cell::unguard(text))
    }
}

/// Fills the sheets of one file, within the limits on a file.
#[derive(Default)]
pub struct Builder {
    sheet: Sheet,
    line: u32,
    /// Where the row being filled starts, in cells and in text.
    start: (usize, usize),
    has_content: bool,
    cells: usize,
    bytes: usize,
}

impl Builder {
    /// Adds a cell. Cells come in reading order, and those skipped are empty.
    pub fn put(&mut self, line: u32, column: usize, cell: Cell<'_>) -> Result<()> {
        if line != self.line {
            self.end_row();
        }
        let next = self.sheet.ends.len() - self.start.0;
        if line < self.line || column < next {
            return Err(TableError::Damaged("its cells are out of order".into()));
        }
        self.line = line;
        self.cells = self.cells.saturating_add(column - next).saturating_add(1);
        self.bytes += cell.raw.len();
        let too_wide = |what, most| Err(TableError::TooWide { what, most });
        if column >= MOST_COLUMNS {
            return too_wide("columns", MOST_COLUMNS);
        } else if self.cells > MOST_CELLS {
            return too_wide("cells", MOST_CELLS);
        } else if self.bytes > MOST_UNPACKED {
            return Err(TableError::UnpacksTooLarge);
        }

        let Sheet { text, ends, .. } = &mut self.sheet;
        ends.resize(self.start.0 + column, text.len() as u32);
        text.push_str(cell.raw);
        ends.push(text.len() as u32 | (u32::from(cell.is_stored_number) * STORED_NUMBER));
        self.has_content = self.has_content || !cell.is_empty();
        Ok(())
    }

    fn end_row(&mut self) {
        let sheet = &mut self.sheet;
        if std::mem::take(&mut self.has_content) {
            sheet.width = sheet.width.max(sheet.ends.len() - self.start.0);
            sheet.rows.push((self.line, sheet.ends.len() as u32));
            self.start = (sheet.ends.len(), sheet.text.len());
        } else {
            sheet.ends.truncate(self.start.0);
            sheet.text.truncate(self.start.1);
        }
    }

    /// The sheet so far. The next cell starts another.
    pub fn finish(&mut self, name: &str, is_hidden: bool) -> Sheet {
        self.end_row();
        (self.line, self.start) = (0, (0, 0));
        Sheet {
            name: name.into(),
            is_hidden,
            ..std::mem::take(&mut self.sheet)
        }
    }
}
