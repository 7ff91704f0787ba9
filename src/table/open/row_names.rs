//! R starts each row with its name or number, and gives that column no header. Every header then
//! stands one column too far to the left.

use std::borrow::Cow;
use std::collections::HashSet;

use crate::design::Field;
use crate::table::cell;
use crate::table::header::Header;

/// R prints at most a line of titles above a header, and its console may add the command.
const MAX_TITLES: usize = 2;

/// Which of the first `rows` is a header that lacks the cell above the row names, if one is.
pub fn short_header(rows: &[Vec<Cow<'_, str>>], delimiter: u8, is_quoted: bool) -> Option<usize> {
    let at = (0..rows.len().min(MAX_TITLES + 1)).find(|&at| {
        let is_longer = |row: &Vec<Cow<'_, str>>| row.len() == rows[at].len() + 1;
        let is_full = |row: &Vec<Cow<'_, str>>| row.last().is_some_and(|it| !it.trim().is_empty());
        let mut body = rows[at + 1..].iter();
        body.clone().next().is_some() && body.all(|row| is_longer(row) && is_full(row))
    })?;
    let header = &rows[at];
    let body = &rows[at + 1..];
    let is_numeric = |column: usize| {
        let numbers = body.iter().filter_map(|row| cell::number(&row[column]));
        numbers.count() * 2 > body.len()
    };
    let names: HashSet<&str> = body.iter().map(|row| &*row[0]).collect();
    // A header of one cell may be a title above a table that has its own header.
    let is_title = header.len() == 1 && body[0].iter().all(|it| cell::number(it).is_none());
    if names.len() < body.len() || is_title || header[0].trim().is_empty() {
        return None;
    }

    let first = Header::of(&header[0]);
    let names_labels = first.is_called(Field::Name);
    let names_numbers = first.names_a_field() && !names_labels;
    let counts_rows = (1..).zip(body).all(|(n, row)| row[0].parse() == Ok(n));
    let is_short = match (is_numeric(0), is_numeric(1)) {
        (false, true) if names_labels => false,
        (false, true) if names_numbers => true,
        (true, false) if counts_rows || names_labels => true,
        // With commas, a number with a thousands mark also makes a row longer.
        _ if delimiter == b',' => is_quoted,
        _ if header.len() == 1 => is_quoted || counts_rows,
        _ => is_quoted || counts_rows || is_numeric(header.len()),
    };
    is_short.then_some(at)
}
