//! What a row near the top of a sheet looks like, for telling a header from titles and data.

use crate::design::Field;
use crate::table::header::Header;
use crate::table::sheet::Sheet;
use crate::table::vocabulary::{is_margin, is_missing, is_remark, is_year};

#[derive(Default)]
pub struct RowShape {
    pub filled: usize,
    /// Numbers that cannot be years, with margins and the errors of formulas, and numbers that can.
    pub numbers: usize,
    pub years: usize,
    /// Words in the columns that hold numbers elsewhere, and how many are bracketed or are signs.
    pub words: usize,
    pub units: usize,
    /// Whether a word in such a column is a mistyped number.
    pub has_slips: bool,
    /// Cells in such columns that say “x”, which is a header as well as a sign for no value.
    pub crosses: usize,
    /// Whether one of its years is recent, and not the round 2000.
    pub has_recent_year: bool,
    /// Whether it has something in a column that does not hold numbers.
    pub has_label: bool,
    pub names_size: bool,
    pub names_other: bool,
    pub is_remark: bool,
    /// Whether it only counts the columns: 1, 2, 3.
    pub is_numbering: bool,
    /// Whether it has two or more numbers that are whole and rise, and whether they rise by one.
    pub rises: bool,
    pub counts_up: bool,
}

impl RowShape {
    /// `numeric` says which of the table's columns hold numbers. Any beyond them are passed over.
    pub fn of(sheet: &Sheet, row: usize, numeric: &[bool]) -> Self {
        let mut shape = Self::default();
        let (mut counted, mut values) = (0, Vec::new());
        for (column, cell) in sheet.filled(row).take_while(|it| it.0 < numeric.len()) {
            let text = cell.text();
            shape.is_remark |= shape.filled == 0 && is_remark(text);
            shape.filled += 1;
            counted += usize::from(text.parse() == Ok(shape.filled));
            shape.has_label |= !numeric[column];
            if is_year(cell.figures()) {
                shape.years += 1;
                shape.has_recent_year |= ("1990".."2040").contains(&text) && text != "2000";
            } else if cell.is_error() || is_margin(text) {
                shape.numbers += 1;
            } else if let Some(value) = cell.any_number() {
                shape.numbers += 1;
                values.push(value);
            } else if !is_missing(text) || text.starts_with("---") {
                shape.add_word(text, numeric[column], numeric.contains(&true));
            } else {
                shape.crosses += usize::from(numeric[column] && text.eq_ignore_ascii_case("x"));
            }
        }
        shape.is_numbering = counted == shape.filled && counted > 2;
        shape.rises = values.len() > 1
            && values.is_sorted_by(|a, b| a < b)
            && values.iter().all(|x| x.fract() == 0.0);
        shape.counts_up = shape.rises && values.windows(2).all(|pair| pair[1] == pair[0] + 1.0);
        shape
    }

    fn add_word(&mut self, text: &str, is_over_numbers: bool, has_any_numbers: bool) {
        let header = Header::of(text);
        self.names_size |= (is_over_numbers || !has_any_numbers) && header.is_called(Field::Size);
        // A letter alone, or a word with a bracket or a year after it, may be a stratum's name.
        self.names_other |= header.key.len() > 1
            && header.letters.len() + 1 >= text.len()
            && header.names_a_field();
        if is_over_numbers {
            self.words += 1;
            let is_unit = text.starts_with(['(', '[']);
            self.units += usize::from(is_unit || !text.contains(char::is_alphanumeric));
            self.has_slips |= text.starts_with(|c: char| c.is_ascii_digit() || c == '#')
                || text.parse::<f64>().is_ok();
        }
    }
}
