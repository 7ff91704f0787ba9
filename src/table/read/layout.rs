//! Where the header is, below any titles and above the data.

use std::ops::Range;

use super::headers::{Header, Rank};
use super::report::{Question, Report};
use super::vocabulary::{is_missing, is_remark, is_year};
use crate::design::Field;
use crate::table::sheet::Sheet;

/// How far down a header is looked for, and how many rows show which columns hold numbers.
const TOP: usize = 100;
const SAMPLE: usize = 1000;
const MOST_HEADER_ROWS: usize = 5;

/// The rows of a sheet's header. The data start where they end.
#[derive(Clone, Debug)]
pub struct Layout {
    pub header: Range<usize>,
}

/// What a row looks like.
#[derive(Default)]
struct Shape {
    filled: usize,
    /// Numbers that cannot be years, and those that can.
    numbers: usize,
    years: usize,
    /// Words in the columns that hold numbers elsewhere, and how many are bracketed or are signs.
    words: usize,
    units: usize,
    /// Whether a word in such a column is a mistyped number or a spreadsheet's error.
    has_slips: bool,
    /// Cells in such columns that say “x”, which is a header as well as a sign for no value.
    crosses: usize,
    /// Whether one of its years is recent, and not the round 2000.
    has_recent_year: bool,
    /// Whether it has something in a column that does not hold numbers.
    has_label: bool,
    names_size: bool,
    names_other: bool,
    is_remark: bool,
    /// Whether it only counts the columns: 1, 2, 3.
    is_numbering: bool,
}

struct Scan<'a> {
    sheet: &'a Sheet,
    shapes: Vec<Shape>,
    numeric_columns: usize,
    has_labels: bool,
}

impl Layout {
    /// Finds the header, or takes the one that ends on the line `chosen`.
    pub fn find(sheet: &Sheet, chosen: Option<u32>, report: &mut Report) -> Self {
        let scan = Scan::new(sheet);
        let header = match chosen {
            Some(line) => {
                let end = (0..sheet.height())
                    .take_while(|&row| sheet.line(row) <= line)
                    .count();
                match scan.header(&mut Report::default()) {
                    found if found.contains(&end.wrapping_sub(1)) => found.start..end,
                    _ => end.saturating_sub(1)..end,
                }
            }
            None => scan.header(report),
        };
        if let Some(last) = header.clone().last().filter(|&last| last > 0) {
            let place = match (sheet.line(header.start), sheet.line(last)) {
                (first, last) if first == last => format!("line {last}"),
                (first, last) => format!("lines {first} to {last}"),
            };
            let above = if header.start > 0 {
                ", and what stands above it is skipped"
            } else {
                ""
            };
            let hint = "To end it on another line, use --header LINE.".into();
            report.hint(format!("The header is on {place}{above}."), hint);
        }
        Self { header }
    }
}

impl<'a> Scan<'a> {
    fn new(sheet: &'a Sheet) -> Self {
        // Numbers less words, over the rows that have a number at all.
        let mut balance = vec![(0, 0); sheet.width()];
        for row in 0..sheet.height().min(SAMPLE) {
            let cells = sheet
                .filled(row)
                .filter(|(_, cell)| !is_missing(cell.text()));
            if cells.clone().any(|(_, cell)| cell.any_number().is_some()) {
                for (column, cell) in cells {
                    let (numbers, words) = &mut balance[column];
                    *(if cell.any_number().is_some() {
                        numbers
                    } else {
                        words
                    }) += 1;
                }
            }
        }
        let numeric: Vec<bool> = balance
            .iter()
            .map(|&(n, words)| n > 0 && n >= words)
            .collect();
        let shapes = (0..sheet.height().min(TOP)).map(|row| Shape::of(sheet, row, &numeric));
        Self {
            sheet,
            shapes: shapes.collect(),
            numeric_columns: numeric.iter().filter(|&&is| is).count(),
            has_labels: balance.iter().any(|&(numbers, words)| words > numbers),
        }
    }

    fn header(&self, report: &mut Report) -> Range<usize> {
        let mut found: Option<Range<usize>> = None;
        let mut doubts = Report::default();
        for row in 0..self.shapes.len() {
            found = match found {
                Some(header) if header.end == row && self.continues(&header, &mut doubts) => {
                    Some(header.start..row + 1)
                }
                _ if self.starts(row, found.as_ref(), &mut doubts) => {
                    doubts.questions.clear();
                    Some(row..row + 1)
                }
                _ => found,
            };
        }
        report
            .questions
            .extend(doubts.questions.into_iter().take(1));
        let Some(mut header) = found else {
            return 0..0;
        };
        // A name that spans several columns stands above them, and not at the left as a title does.
        while let Some(above) = header.start.checked_sub(1)
            && header.len() < MOST_HEADER_ROWS
            && !self.sheet.follows_gap(header.start)
            && self.sheet.cell(above, 0).is_empty()
            && self.shapes[above].numbers == 0
        {
            header.start = above;
        }
        header
    }

    /// Whether a row could name the columns.
    fn heads(&self, row: usize) -> bool {
        let shape = &self.shapes[row];
        let is_wide = shape.filled > 1 || !shape.has_label || self.sheet.width() == 1;
        let crosses = if shape.words > 0 { shape.crosses } else { 0 };
        let covers = (shape.words + shape.years + crosses) * 2 > self.numeric_columns;
        let is_named = shape.names_size || self.numeric_columns == 0;
        let is_alone = shape.filled == 1 && (self.has_labels || self.numeric_columns > 1);
        // A title in the first column stands over numbers too if those are sizes or codes.
        let is_title = is_alone && !self.sheet.cell(row, 0).is_empty();
        let is_remark = shape.is_remark && !shape.names_size;
        shape.numbers == 0 && !is_remark && !is_title && is_wide && (covers || is_named)
    }

    /// Whether `row` is the header, so that all above it, `earlier` too, are titles and details.
    fn starts(&self, row: usize, earlier: Option<&Range<usize>>, report: &mut Report) -> bool {
        let shape = &self.shapes[row];
        let below = &self.shapes[row + 1..];
        let has_data =
            self.numeric_columns == 0 || below.iter().any(|shape| shape.numbers + shape.years > 0);
        if !self.heads(row) || !(has_data || row == 0) {
            return false;
        }
        // Details such as “Rows, 51” are pairs. Anything wider with a number in it is data.
        let above = self.shapes[..row].iter().filter(|shape| !shape.is_remark);
        let pairs = above
            .clone()
            .filter(|shape| shape.numbers + shape.years > 0);
        if pairs
            .clone()
            .any(|shape| shape.filled > 2 && shape.numbers > 0)
            || pairs.clone().count() > 8
        {
            return false;
        }
        let is_wider = above.clone().all(|other| other.filled < shape.filled);
        let is_apart = self.sheet.follows_gap(row) && pairs.clone().count() <= 2 && shape.words > 0;
        let is_sure = match earlier {
            Some(header)
                if self.shapes[header.clone()]
                    .iter()
                    .any(|other| other.names_size) =>
            {
                shape.names_size && is_wider
            }
            Some(_) if self.numeric_columns == 0 => is_wider,
            None if pairs.clone().next().is_none() => true,
            _ => shape.names_size || is_wider || is_apart,
        };
        is_sure && (shape.words > 0 || shape.years == 0 || self.are_years(row, report))
    }

    /// Whether the row below `header` is part of it: more names, or units.
    fn continues(&self, header: &Range<usize>, report: &mut Report) -> bool {
        let row = header.end;
        let (shape, above) = (&self.shapes[row], &self.shapes[row - 1]);
        let has_own_label = shape.has_label && above.has_label;
        if header.len() >= MOST_HEADER_ROWS
            || self.sheet.follows_gap(row)
            || self.numeric_columns == 0
        {
            return false;
        }
        if shape.is_numbering {
            let next = self.shapes.get(row + 1);
            return next.is_some_and(|next| next.has_label);
        }
        if shape.numbers > 0 || shape.words + shape.years == 0 {
            return false;
        }
        if shape.words == 0 {
            let is_likely = shape.years > 1 || (self.has_labels && shape.has_recent_year);
            return !has_own_label && is_likely && self.are_years(row, report);
        }
        let is_named = shape.names_size || (shape.names_other && !above.names_size);
        if is_named || (self.has_labels && !has_own_label) || shape.units == shape.words {
            return true;
        }
        let may_be_units = shape.words > 1 && !shape.has_slips;
        if may_be_units && has_own_label && above.names_size {
            self.ask(row, report);
        }
        may_be_units
    }

    /// Whether a row whose numbers could all be years is a header, and not a stratum of about 2,000.
    fn are_years(&self, row: usize, report: &mut Report) -> bool {
        let shape = &self.shapes[row];
        let is_unlike = |other: &Shape| other.numbers > 0 || other.years == 0;
        let is_unnamed = self.has_labels && !shape.has_label;
        let stands_out = self.shapes.get(row + 1).is_none_or(is_unlike);
        if shape.names_other || (stands_out && (shape.years > 1 || is_unnamed)) {
            return true;
        }
        if stands_out || self.shapes[row + 1..].iter().any(|other| other.numbers > 0) {
            self.ask(row, report);
        }
        false
    }

    fn ask(&self, row: usize, report: &mut Report) {
        let cells = self.sheet.filled(row).map(|(_, cell)| cell.text());
        report.ask(Question::Header {
            line: self.sheet.line(row),
            above: row.checked_sub(1).map_or(0, |above| self.sheet.line(above)),
            text: cells.collect::<Vec<_>>().join(", "),
        });
    }
}

impl Shape {
    fn of(sheet: &Sheet, row: usize, numeric: &[bool]) -> Self {
        let mut shape = Self::default();
        let mut counted = 0;
        for (column, cell) in sheet.filled(row) {
            let text = cell.text();
            shape.is_remark |= shape.filled == 0 && is_remark(text);
            shape.filled += 1;
            counted += usize::from(text.parse() == Ok(shape.filled));
            shape.has_label |= !numeric[column];
            if is_year(text) {
                shape.years += 1;
                shape.has_recent_year |= ("1990".."2040").contains(&text) && text != "2000";
            } else if cell.any_number().is_some() {
                shape.numbers += 1;
            } else if !is_missing(text) || text.starts_with("---") {
                let header = Header::new(text, text);
                let holds_numbers = numeric[column] || !numeric.contains(&true);
                shape.names_size |= holds_numbers && header.rank(Field::Size) >= Rank::Known;
                shape.names_other |= header.key.len() > 1
                    && header.letters.len() + 1 >= text.len()
                    && header.names_a_field();
                shape.words += usize::from(numeric[column]);
                let is_unit = text.starts_with(['(', '[']) || !text.contains(char::is_alphanumeric);
                shape.units += usize::from(numeric[column] && is_unit);
                let is_slip = text.starts_with(|c: char| c.is_ascii_digit() || c == '#');
                shape.has_slips |= numeric[column] && (is_slip || text.parse::<f64>().is_ok());
            } else {
                shape.crosses += usize::from(numeric[column] && text.eq_ignore_ascii_case("x"));
            }
        }
        shape.is_numbering = counted == shape.filled && counted > 2;
        shape
    }
}
