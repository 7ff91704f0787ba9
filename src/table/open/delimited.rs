//! From text to a sheet: finds the delimiter and splits on it.

use super::Progress;
use crate::table::cell;
use crate::table::error::Result;
use crate::table::sheet::{Builder, Cell, Sheet};
use crate::table::split::Split;

/// In the order of preference: a comma is the likeliest to turn up inside a cell.
const DELIMITERS: [u8; 4] = *b"\t;|,";
/// How many rows and how many cells the choice of delimiter rests on.
const SAMPLE: (usize, usize) = (300, 100_000);

pub fn read(text: &str, progress: Progress<'_>) -> Result<Sheet> {
    let (delimiter, body, mut line) = match declared(text) {
        Some((delimiter, body)) => (delimiter, body, 2),
        None => (detect(text), text, 1),
    };
    let mut builder = Builder::default();
    let mut split = Split::new(body, delimiter);
    let (mut column, mut breaks) = (0, 0);
    while let Some((raw, is_last)) = split.next() {
        let cell = Cell {
            raw: &raw,
            is_stored_number: false,
        };
        builder.put(line, column, cell)?;
        column += 1;
        breaks += raw.bytes().filter(|&byte| byte == b'\n').count() as u32;
        if is_last {
            line += 1 + breaks;
            (column, breaks) = (0, 0);
            if line % 16_384 == 0 {
                progress(1.0 - split.rest().len() as f64 / text.len() as f64);
            }
        }
    }
    let mut sheet = builder.finish("", false);
    sheet.delimiter = Some(delimiter);
    Ok(sheet)
}

/// The delimiter that a first line such as `sep=;` gives to Excel, and the text below that line.
fn declared(text: &str) -> Option<(u8, &str)> {
    let (first, rest) = text.split_once('\n')?;
    match first.trim_end_matches('\r').trim_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter] => Some((*delimiter, rest)),
        _ => None,
    }
}

fn detect(text: &str) -> u8 {
    // A list of numbers under a one-cell header has no delimiter, whatever commas they hold.
    let mut lines = text.lines().filter(|line| !line.trim().is_empty());
    let has_one_header = lines.next().is_some_and(|first| !first.contains(','));
    let is_number = |line| cell::number(line).is_some();
    if has_one_header && lines.take(SAMPLE.0).all(is_number) && !text.contains([';', '|']) {
        return b'\t';
    }
    let scores = DELIMITERS.map(|delimiter| score(text, delimiter));
    let best = scores.into_iter().max().unwrap_or(0);
    let close = scores.iter().position(|&score| score * 4 > best * 3);
    close.map_or(b',', |at| DELIMITERS[at])
}

/// How much of a table `delimiter` makes of the text: the rows of the commonest width count for
/// one, and for two more if they hold a number. A header above them doubles the score.
fn score(text: &str, delimiter: u8) -> usize {
    let mut rows: Vec<(usize, bool)> = Vec::new();
    let (mut width, mut has_number, mut lines) = (0, false, 0);
    for (text, is_last) in Split::new(text, delimiter).take(SAMPLE.1) {
        width += 1;
        has_number = has_number || cell::number(&text).is_some();
        if is_last {
            rows.extend((width > 1).then_some((width, has_number)));
            lines += usize::from(width > 1 || !text.is_empty());
            (width, has_number) = (0, false);
        }
        if lines == SAMPLE.0 {
            break;
        }
    }
    // Some programs leave out the empty cells that end a row, so shorter rows count a little.
    let points = |&(width, _): &(usize, bool)| {
        let each = rows
            .iter()
            .map(|&(own, has_number)| match (own == width, has_number) {
                (true, true) => 3,
                (false, true) if own < width => 2,
                (true, false) => 1,
                (false, _) => 0,
            });
        let first = rows.iter().find(|&&(own, _)| own == width);
        let has_header = first.is_some_and(|&(_, has_number)| !has_number);
        each.sum::<usize>() * if has_header { 2 } else { 1 }
    };
    rows.iter().map(points).max().unwrap_or(0)
}
