//! Where the header is, below any titles and above the data.

use std::ops::Range;

use super::column::is_sparse;
use super::row_shape::RowShape;
use crate::table::choice::Choice;
use crate::table::header::Header;
use crate::table::message::{ReadingLog, Remark, Topic, quoted};
use crate::table::sheet::Sheet;
use crate::table::vocabulary::{is_margin, is_missing};

/// How far down a header is looked for. Statistics offices put up to a few dozen lines above one.
const MAX_TITLE_ROWS: usize = 100;
/// Enough rows for the data to outweigh the titles, in telling which columns hold numbers.
const SAMPLE_ROWS: usize = 1000;
/// Room for three levels of names, a unit and a row that numbers the columns.
const MAX_HEADER_ROWS: usize = 5;
/// The most details such as “Rows, 51” above a header. More pairs than this are data.
const MAX_DETAILS: usize = 8;

struct HeaderSearch<'a> {
    sheet: &'a Sheet,
    shapes: Vec<RowShape>,
    is_numeric: Vec<bool>,
    numeric_columns: usize,
    has_labels: bool,
}

/// The rows of the header, among those above `end`. It ends on the line `chosen`, if one is.
pub fn header_rows(
    sheet: &Sheet,
    end: usize,
    chosen: Option<u32>,
    log: &mut ReadingLog,
) -> Range<usize> {
    let search = HeaderSearch::new(sheet, end);
    let header = match (chosen, search.header()) {
        (Some(line), (found, _)) => {
            let rows = (0..sheet.height()).take_while(|&row| sheet.line(row) <= line);
            match rows.last() {
                Some(last) if found.contains(&last) => found.start..last + 1,
                Some(last) => last..last + 1,
                None => 0..0,
            }
        }
        (None, (found, doubtful_row)) => {
            if let Some(row) = doubtful_row {
                log.ask(question(sheet, row));
            }
            found
        }
    };
    if let Some(last) = header.clone().last().filter(|&last| last > 0) {
        let place = match (sheet.line(header.start), sheet.line(last)) {
            (first, last) if first == last => format!("line {last}"),
            (first, last) => format!("lines {first} to {last}"),
        };
        let above = match header.start {
            0 => "",
            _ => ", and what stands above it is skipped",
        };
        log.note(Remark::new(format!("The header is on {place}{above}.")).about(Topic::Header));
    }
    header
}

/// How many columns the table has, without any notes that stand beyond an empty column.
fn main_width(sheet: &Sheet, end: usize) -> usize {
    let mut filled = vec![0; sheet.width()];
    (0..end.min(SAMPLE_ROWS))
        .flat_map(|row| sheet.filled(row))
        .for_each(|(at, _)| filled[at] += 1);
    let fullest = filled.iter().copied().max().unwrap_or(0);
    let last_full = filled
        .iter()
        .rposition(|&count| !is_sparse(count, fullest))
        .unwrap_or(0);
    let gap = (last_full + 1..filled.len()).find(|&at| filled[at] == 0);
    gap.unwrap_or(filled.len())
}

fn question(sheet: &Sheet, row: usize) -> Remark {
    let cells: Vec<&str> = sheet.filled(row).map(|(_, cell)| cell.text()).collect();
    let (line, text) = (sheet.line(row), quoted(&cells.join(", ")));
    let above = row.checked_sub(1).map_or(0, |above| sheet.line(above));
    Remark::new(format!(
        "Line {line}, {text}, could belong to the header, or be a stratum. Which is it?"
    ))
    .offering("A header", &[Choice::Header(line)])
    .offering("A stratum", &[Choice::Header(above)])
}

impl<'a> HeaderSearch<'a> {
    fn new(sheet: &'a Sheet, end: usize) -> Self {
        // How many numbers and words each column has, over the rows that have a number at all.
        let mut counts = vec![[0, 0]; main_width(sheet, end)];
        for row in 0..end.min(SAMPLE_ROWS) {
            let width = counts.len();
            let cells = sheet
                .filled(row)
                .filter(|(at, it)| *at < width && !is_missing(it.text()));
            let kinds = cells.map(|(at, it)| {
                (
                    at,
                    it.any_number().is_some() || it.is_error() || is_margin(it.text()),
                )
            });
            if kinds.clone().any(|(_, is_number)| is_number) {
                kinds.for_each(|(at, is_number)| counts[at][usize::from(!is_number)] += 1);
            }
        }
        let is_numeric = |&[numbers, words]: &[usize; 2]| numbers > 0 && numbers >= words;
        let is_numeric: Vec<bool> = counts.iter().map(is_numeric).collect();
        let shapes = (0..end.min(MAX_TITLE_ROWS)).map(|row| RowShape::of(sheet, row, &is_numeric));
        Self {
            sheet,
            shapes: shapes.collect(),
            numeric_columns: is_numeric.iter().filter(|&&is| is).count(),
            is_numeric,
            has_labels: counts.iter().any(|&[numbers, words]| words > numbers),
        }
    }

    /// The rows of the header, and the first row that could as well belong to it or not.
    fn header(&self) -> (Range<usize>, Option<usize>) {
        let (mut found, mut doubt) = (None::<Range<usize>>, None);
        for row in 0..self.shapes.len() {
            found = match found {
                Some(header) if header.end == row && self.continues(&header, &mut doubt) => {
                    Some(header.start..row + 1)
                }
                _ if self.starts(row, found.as_ref(), &mut doubt) => {
                    doubt = None;
                    Some(row..row + 1)
                }
                _ => found,
            };
        }
        let Some(mut header) = found else {
            let first = self
                .shapes
                .iter()
                .position(|it| it.numbers > 0)
                .unwrap_or(0);
            // Three numbers that count up may be ages or codes, if the row below has other numbers.
            let may_head = match &self.shapes[first..] {
                [top, next, ..] => top.counts_up && top.numbers > 2 && !next.counts_up,
                _ => false,
            };
            return (0..0, doubt.or(may_head.then_some(first)));
        };
        // A name that spans several columns stands above them, and not at the left as a title does.
        while let Some(above) = header.start.checked_sub(1)
            && header.len() < MAX_HEADER_ROWS
            && !self.sheet.follows_gap(header.start)
            && self.sheet.cell(above, 0).is_empty()
            && self.shapes[above].numbers == 0
        {
            header.start = above;
        }
        (header, doubt)
    }

    /// Whether the first cell is a header such as “id”.
    fn starts_with_code(&self) -> bool {
        let text = self.sheet.first_text(0);
        Header::of(text).is_code()
    }

    /// Whether a row could name the columns.
    fn heads(&self, row: usize) -> bool {
        let shape = &self.shapes[row];
        let is_wide = shape.filled > 1 || !shape.has_label || self.is_numeric.len() == 1;
        // An “x” marks a withheld number, unless it stands among headers or over the only column.
        let is_among_headers = shape.words > 0
            || (row == 0 && (self.is_numeric.len() == 1 || self.starts_with_code()));
        let crosses = if is_among_headers { shape.crosses } else { 0 };
        // R leaves the cell above its row numbers empty.
        let is_corner_empty = self.is_numeric[0] && self.sheet.cell(row, 0).is_empty();
        let corner = usize::from(is_corner_empty && shape.words > 0);
        let covers = (shape.words + shape.years + crosses + corner) * 2 > self.numeric_columns;
        let is_named = shape.names_size || self.numeric_columns == 0;
        let is_alone = shape.filled == 1 && (self.has_labels || self.numeric_columns > 1);
        // A title in the first column stands over numbers too if those are sizes or codes.
        let is_title = is_alone && !self.sheet.cell(row, 0).is_empty();
        let is_remark = shape.is_remark && !shape.names_size;
        let names_columns = match shape.numbers {
            0 => covers || is_named,
            _ => self.heads_with_numbers(row, covers),
        };
        names_columns && !is_remark && !is_title && is_wide
    }

    /// Whether a row that has numbers names the columns all the same. They may be ages or codes, in
    /// order, or belong to a note at the side.
    fn heads_with_numbers(&self, row: usize, has_enough_words: bool) -> bool {
        let shape = &self.shapes[row];
        let lacks_label =
            self.sheet.cell(row, 0).is_empty() && (self.has_labels || shape.counts_up);
        let is_unlike_data = shape.words > 0 || shape.names_other || lacks_label;
        let is_named = shape.names_size || (shape.words > 0 && shape.names_other);
        is_named || (shape.rises && is_unlike_data) || (has_enough_words && !shape.has_slips)
    }

    /// Whether `row` is the header, so that all above it, `earlier` too, are titles and details.
    fn starts(
        &self,
        row: usize,
        earlier: Option<&Range<usize>>,
        doubt: &mut Option<usize>,
    ) -> bool {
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
            || pairs.clone().count() > MAX_DETAILS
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
        is_sure
            && (shape.words > 0
                || shape.years == 0
                || shape.numbers > 0
                || self.are_years(row, doubt))
    }

    /// Whether the row below `header` is part of it: more names, or units.
    fn continues(&self, header: &Range<usize>, doubt: &mut Option<usize>) -> bool {
        let row = header.end;
        let (shape, above) = (&self.shapes[row], &self.shapes[row - 1]);
        let has_own_label = shape.has_label && above.has_label;
        if header.len() >= MAX_HEADER_ROWS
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
            return !has_own_label && is_likely && self.are_years(row, doubt);
        }
        // Below a whole header, a row with a label and a mistyped number is data, whatever it is called.
        if has_own_label && shape.has_slips && above.filled >= shape.filled {
            return false;
        }
        let is_named = shape.names_size || (shape.names_other && !above.names_size);
        if is_named || (self.has_labels && !has_own_label) || shape.units == shape.words {
            return true;
        }
        let may_be_units = shape.words > 1 && !shape.has_slips;
        if may_be_units && has_own_label && above.names_size {
            doubt.get_or_insert(row);
        }
        may_be_units
    }

    /// Whether a row whose numbers could all be years is a header, and not a stratum of about 2,000.
    fn are_years(&self, row: usize, doubt: &mut Option<usize>) -> bool {
        let shape = &self.shapes[row];
        let is_unlike = |other: &RowShape| other.numbers > 0 || other.years == 0;
        let is_unnamed = self.has_labels && !shape.has_label;
        let stands_out = self.shapes.get(row + 1).is_none_or(is_unlike);
        if shape.names_other || (stands_out && (shape.years > 1 || is_unnamed)) {
            return true;
        }
        if stands_out || self.shapes[row + 1..].iter().any(|other| other.numbers > 0) {
            doubt.get_or_insert(row);
        }
        false
    }
}
