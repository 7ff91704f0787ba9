//! What a column is called, and what a sample of its cells holds.

use crate::table::header::Header;
use crate::table::number::{has_leading_zero, is_digits};
use crate::table::sheet::SheetCell;
use crate::table::vocabulary::is_year;

/// How many values from the top must count up for a column to number the rows. Further down, the
/// sample skips rows.
const MAX_COUNTED: usize = 500;
/// Up to this many numbers often rise or count up by chance.
const FEW: usize = 4;

#[derive(Debug, Default)]
pub struct SourceColumn {
    /// Its header's rows, joined. Empty if it has none.
    pub title: String,
    pub(super) parts: Vec<String>,
    pub header: Header,
    /// How many cells have a value, and how many of those are numbers, errors or have a digit.
    pub filled: usize,
    pub numbers: usize,
    errors: usize,
    with_digits: usize,
    pub distinct: usize,
    pub sum: f64,
    pub largest: f64,
    pub has_fractions: bool,
    pub counts_rows: bool,
    /// Whether it is one of the factors of a table of counts from R, and so holds labels.
    pub is_factor: bool,
    has_leading_zeros: bool,
    /// Whether its numbers rise and are all of one length, as many codes do and few sizes.
    pub may_be_code: bool,
    /// Whether every value starts with a year, as 2020, 2019/20 and 2020-03-31 do.
    holds_periods: bool,
    /// Whether it belongs to some notes or a second table beside the first.
    pub is_aside: bool,
}

impl SourceColumn {
    /// Whether at least half of its cells are numbers, or the errors of formulas for numbers.
    pub fn is_numeric(&self) -> bool {
        let figures = self.numbers + self.errors;
        (self.numbers > 0 && figures * 2 >= self.filled) || (figures > 0 && figures == self.filled)
    }

    /// Whether its cells are meant as numbers, even if they do not read as such.
    pub fn has_figures(&self) -> bool {
        (self.with_digits + self.errors) * 2 >= self.filled
    }

    pub fn is_code(&self) -> bool {
        self.has_leading_zeros || self.counts_rows || self.is_factor || self.header.is_code()
    }

    /// Whether its numbers may measure how large each unit is.
    pub fn is_measure(&self) -> bool {
        self.is_numeric() && self.distinct > 1 && !self.has_leading_zeros && !self.header.is_code()
    }

    pub fn is_period(&self) -> bool {
        self.header.is_period() || self.holds_periods
    }

    /// Whether it may tell one row from another, rather than measure something.
    pub fn holds_labels(&self) -> bool {
        let is_label = !self.is_numeric() || self.is_code() || self.header.is_grouping();
        is_label && self.filled > 0 && !self.is_aside && !self.header.is_remark()
    }

    /// `may_be_row_names` says that it is a first column with no header, as R writes one.
    pub(super) fn describe(&mut self, cells: &mut Vec<SheetCell<'_>>, may_be_row_names: bool) {
        let values: Vec<f64> = cells.iter().filter_map(|cell| cell.any_number()).collect();
        let texts = || cells.iter().map(|cell| cell.text());
        let whole = || texts().filter(|text| is_digits(text));
        (self.filled, self.numbers) = (cells.len(), values.len());
        self.errors = cells.iter().filter(|cell| cell.is_error()).count();
        self.with_digits = texts().filter(|it| it.contains(char::is_numeric)).count();
        self.sum = values.iter().sum();
        self.largest = values.iter().copied().fold(0.0, f64::max);
        self.has_fractions = values.iter().any(|x| x.fract() != 0.0);
        self.has_leading_zeros = texts().any(has_leading_zero);
        self.holds_periods = !cells.is_empty() && texts().all(starts_with_year);

        let rises = whole().count() == values.len() && values.is_sorted_by(|a, b| a < b);
        let top = &values[..values.len().min(MAX_COUNTED)];
        let is_long = top.len() > FEW || (top.len() > 1 && top[0] <= 1.0);
        self.counts_rows = (is_long && top.windows(2).all(|pair| pair[1] == pair[0] + 1.0))
            // The rows of a subset keep their numbers.
            || (may_be_row_names && rises && !values.is_empty());
        let length = whole().next().map(str::len);
        self.may_be_code = rises
            && values.len() > FEW
            && values.windows(2).any(|pair| pair[1] - pair[0] <= 2.0)
            && whole().all(|text| Some(text.len()) == length);
        cells.sort_unstable_by_key(|cell| cell.raw);
        cells.dedup_by_key(|cell| cell.raw);
        self.distinct = cells.len();
    }
}

fn starts_with_year(text: &str) -> bool {
    text.split_at_checked(4).is_some_and(|(year, rest)| {
        is_year(year) && (rest.is_empty() || rest.starts_with(['-', '/', '–', ' ', 'Q', 'M']))
    })
}

/// Whether a column has so few cells beside the `fullest` that it may be no part of the table. One
/// that is a part may lack a few, in its totals or where a value is suppressed.
pub fn is_sparse(filled: usize, fullest: usize) -> bool {
    filled * 4 < fullest * 3
}
