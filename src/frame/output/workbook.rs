//! The list to field as a workbook, with the record of its draw on a second sheet.

use super::account::Account;
use super::columns::{Layout, Value};
use crate::export;
use crate::export::xlsx::{Align, Look, Role, SheetSetup, Style, Workbook, Written};

/// A spreadsheet keeps 15 digits of a number, so a longer whole number is a code and stays text.
const MAX_DIGITS: usize = 15;
/// How many rows a column's width rests on.
const MEASURED_ROWS: usize = 200;

pub async fn write(
    layout: &Layout<'_>,
    account: &Account,
    progress: &dyn Fn(f64),
) -> Written<Vec<u8>> {
    let mut book = Workbook::new();
    book.start_sheet(SheetSetup::table("Sample", widths(layout)))?;
    let heading = book.style(Look::default().in_role(Role::Header));
    book.row(layout.headers.iter().map(|header| (&**header, heading)))?;
    for (at, (stratum, pick)) in layout.sample.rows().enumerate() {
        book.row(
            layout
                .row(stratum, pick)
                .map(|value| (stored(value), Style::default())),
        )?;
        layout.after_row(at, progress).await;
    }

    book.start_sheet(SheetSetup {
        name: "Record",
        widths: vec![18, 100],
        ..SheetSetup::default()
    })?;
    let looks = [
        Look::default().in_role(Role::Title),
        Look::default().in_role(Role::Strong),
        Look::aligned(Align::Wrapped),
    ];
    let [title, strong, wrapped] = looks.map(|look| book.style(look));
    book.row([("Record of the draw", title)])?;
    for (label, text) in account.entries() {
        for (at, line) in text.lines().enumerate() {
            book.row([(if at == 0 { label } else { "" }, strong), (line, wrapped)])?;
        }
    }
    book.finish()
}

fn stored(value: Value<'_>) -> export::Value<'_> {
    match value {
        Value::Empty => export::Value::Empty,
        Value::Number(x) => export::Value::Number(x),
        Value::Text(text) => export::Value::Text(text),
        Value::Cell(text) => {
            plain_number(text).map_or(export::Value::Text(text), export::Value::Number)
        }
    }
}

/// The number in a cell, unless it is a code such as `007` or `+44`, or has any other mark.
fn plain_number(text: &str) -> Option<f64> {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, "0"));
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_code = (whole != "0" && whole.starts_with('0')) || whole.len() > MAX_DIGITS;
    text.parse()
        .ok()
        .filter(|_| is_digits(whole) && is_digits(fraction) && !is_code)
}

/// Each column's width in characters.
fn widths(layout: &Layout) -> Vec<usize> {
    let mut widths: Vec<usize> = layout
        .headers
        .iter()
        .map(|header| header.chars().count())
        .collect();
    for (stratum, pick) in layout
        .sample
        .rows()
        .step_by(layout.sample.row_count() / MEASURED_ROWS + 1)
    {
        for (width, value) in widths.iter_mut().zip(layout.row(stratum, pick)) {
            if let Value::Text(text) | Value::Cell(text) = value {
                *width = text.chars().count().max(*width);
            }
        }
    }
    widths
        .iter()
        .map(|width| (width + 3).clamp(11, 48))
        .collect()
}
