//! What each column is called, from a header of one row or several.

use std::ops::Range;

use super::column::SourceColumn;
use crate::figure;
use crate::table::header::Header;
use crate::table::sheet::{Sheet, SheetCell};

/// A longer header is a paragraph, and its start is enough to recognise it by.
const MAX_TITLE_CHARS: usize = 200;

/// A column for each of the sheet's, with its name and nothing yet about its cells.
pub fn named_columns(sheet: &Sheet, rows: Range<usize>) -> Vec<SourceColumn> {
    let tidy = |cell: SheetCell<'_>| {
        let text = figure::shorten(cell.text(), MAX_TITLE_CHARS);
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    // Of several rows, the one that names the most fields counts, and the lowest of equals.
    let fields_named = |&row: &usize| {
        let headers = sheet.filled(row).map(|(_, it)| Header::new(&tidy(it), ""));
        let naming = headers.filter(Header::names_a_field);
        let mut keys: Vec<String> = naming.map(|header| header.key).collect();
        keys.dedup();
        keys.len()
    };
    let main = rows.clone().max_by_key(fields_named).unwrap_or(0);

    let mut spanning = vec![String::new(); rows.len()];
    let column = |at: usize| {
        let mut parts: Vec<String> = rows.clone().map(|row| tidy(sheet.cell(row, at))).collect();
        // A name that spans several columns has its text in the first of them only.
        for level in 0..parts.len().saturating_sub(1) {
            let has_lower = !parts[level + 1].is_empty();
            if parts[level].is_empty() && has_lower {
                parts[level].clone_from(&spanning[level]);
            }
            spanning[level] = match has_lower {
                true => parts[level].clone(),
                false => String::new(),
            };
        }
        let own = parts.get(main.wrapping_sub(rows.start)).cloned();
        // Markdown rules its header with dashes.
        parts.retain(|part| !part.is_empty() && !part.starts_with("---"));
        parts.dedup();
        let mut column = SourceColumn::default();
        column.title = parts.join(" ");
        let own = own.filter(|own| !own.is_empty());
        column.header = Header::new(own.as_ref().unwrap_or(&column.title), &column.title);
        column.parts = parts;
        column
    };
    let mut columns: Vec<SourceColumn> = (0..sheet.width()).map(column).collect();
    unify_subscripts(&mut columns);
    // R's `table` gives a column for each factor, and then `Freq`.
    let counts = columns.iter().position(|column| column.title == "Freq");
    for column in &mut columns[..counts.unwrap_or(0)] {
        column.is_factor = !column.title.is_empty() && !column.header.names_a_field();
    }
    columns
}

/// Some textbooks index the strata by i, j or k. Beside `Wi` or `Ni`, then, `Si` is the paper's `Sh`.
fn unify_subscripts(columns: &mut [SourceColumn]) {
    let subscript = |column: &SourceColumn, symbols: &str| match column.header.letters.as_bytes() {
        &[symbol, index @ (b'i' | b'j' | b'k')] if symbols.contains(char::from(symbol)) => {
            Some(index)
        }
        _ => None,
    };
    let Some(index) = columns.iter().find_map(|column| subscript(column, "NW")) else {
        return;
    };
    for column in columns {
        if subscript(column, "NnWSspc") == Some(index) {
            let symbol = format!("{}h", &column.header.letters[..1]);
            column.header = Header::of(&symbol);
        }
    }
}
