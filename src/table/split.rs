//! Splits delimited text into cells and joins them again, for the clipboard and for files.
//!
//! A quote counts only if its partner closes the cell. A stray one stays text, where a strict CSV
//! parser would let it swallow the lines that follow.

use std::borrow::Cow;

/// The cells of a text, row by row. Each comes with whether it is the last of its row.
pub struct Splitter<'a> {
    rest: &'a str,
    delimiter: u8,
    in_row: bool,
    allows_dittos: bool,
}

impl<'a> Splitter<'a> {
    /// `delimiter` is an ASCII character.
    pub fn new(text: &'a str, delimiter: u8) -> Self {
        Self {
            rest: text,
            delimiter,
            in_row: false,
            allows_dittos: false,
        }
    }

    /// Takes two quotes that each stand alone in a cell as ditto marks, and not as a pair.
    pub fn allowing_dittos(mut self, allows_dittos: bool) -> Self {
        self.allows_dittos = allows_dittos;
        self
    }

    /// The text that is still to be split.
    pub fn rest(&self) -> &'a str {
        self.rest
    }

    fn ends_cell(&self, byte: u8) -> bool {
        byte == self.delimiter || byte == b'\n' || byte == b'\r'
    }

    fn lies_between_dittos(&self, text: &str) -> bool {
        let bytes = text.trim_matches(' ').as_bytes();
        let is_end = |byte: Option<&u8>| byte.is_some_and(|&byte| self.ends_cell(byte));
        // A cell may well be a comma alone, but hardly a tab alone.
        let spans_cells = || self.delimiter == b'\t' || text.contains(['\n', '\r']);
        self.allows_dittos
            && is_end(bytes.first())
            && is_end(bytes.last())
            && bytes.contains(&self.delimiter)
            && spans_cells()
    }

    /// The quoted cell that comes next, if one does, and what follows it.
    fn quoted(&self) -> Option<(Cow<'a, str>, &'a str)> {
        let inside = self.rest.trim_start_matches(' ').strip_prefix('"')?;
        let mut end = inside.find('"')?;
        while inside[end + 1..].starts_with('"') {
            end += 2 + inside[end + 2..].find('"')?;
        }
        let (cell, after) = (&inside[..end], inside[end + 1..].trim_start_matches(' '));
        let closes = after.bytes().next().is_none_or(|byte| self.ends_cell(byte));
        (closes && !self.lies_between_dittos(cell)).then(|| match cell.contains('"') {
            true => (cell.replace("\"\"", "\"").into(), after),
            false => (cell.into(), after),
        })
    }
}

impl<'a> Iterator for Splitter<'a> {
    type Item = (Cow<'a, str>, bool);

    fn next(&mut self) -> Option<Self::Item> {
        if self.rest.is_empty() && !self.in_row {
            return None;
        }
        let (cell, after) = self.quoted().unwrap_or_else(|| {
            let end = self.rest.bytes().position(|byte| self.ends_cell(byte));
            let (cell, after) = self.rest.split_at(end.unwrap_or(self.rest.len()));
            (cell.into(), after)
        });
        self.in_row = after.as_bytes().first() == Some(&self.delimiter);
        let next_line = after.strip_prefix("\r\n");
        self.rest = next_line.or_else(|| after.get(1..)).unwrap_or("");
        Some((cell, !self.in_row))
    }
}

/// Adds `text` to `out` as one cell, in quotes if it needs them.
pub fn join(out: &mut String, text: &str, delimiter: char) {
    let has_quote = match delimiter {
        '\t' => text.trim_start().starts_with('"'),
        _ => text.contains(['"', ';', '\t']),
    };
    if has_quote || text.contains([delimiter, '\n', '\r']) {
        out.extend(["\"", &text.replace('"', "\"\""), "\""]);
    } else {
        out.push_str(text);
    }
}

/// Adds a row of CSV to `out`, and then `line_end`. The caller guards any text that needs it.
pub fn write_row(
    out: &mut String,
    cells: impl IntoIterator<Item = impl AsRef<str>>,
    line_end: &str,
) {
    for (at, cell) in cells.into_iter().enumerate() {
        if at > 0 {
            out.push(',');
        }
        join(out, cell.as_ref(), ',');
    }
    out.push_str(line_end);
}
