//! The list to field as CSV.

use std::borrow::Cow;

use super::columns::{Layout, Value};
use crate::figure;
use crate::table::{cell, split};

pub async fn write(layout: &Layout<'_>, progress: &dyn Fn(f64)) -> String {
    let mut out = String::new();
    let header = layout.headers.iter().map(|header| Value::Text(header));
    split::write_row(&mut out, header.map(text), "\n");
    for (at, (stratum, pick)) in layout.sample.rows().enumerate() {
        split::write_row(&mut out, layout.row(stratum, pick).map(text), "\n");
        layout.after_row(at, progress).await;
    }
    out
}

fn text(value: Value<'_>) -> Cow<'_, str> {
    match value {
        Value::Empty => "".into(),
        Value::Number(x) => figure::plain(x).into(),
        Value::Text(text) | Value::Cell(text)
            if cell::needs_guard(text) && !is_signed_number(text) =>
        {
            cell::guard(text).into()
        }
        Value::Text(text) | Value::Cell(text) => text.into(),
    }
}

/// Whether text that starts with a sign is only a number, or only the sign. Neither is a formula,
/// and an apostrophe would turn a column of numbers into text.
fn is_signed_number(text: &str) -> bool {
    let Some(rest) = text.trim().strip_prefix(['+', '-']) else {
        return false;
    };
    let is_figure = |c: char| c.is_ascii_digit() || c == '.' || c == ',';
    rest.trim_end_matches('%').chars().all(is_figure)
        || (rest.starts_with(is_figure) && rest.parse::<f64>().is_ok())
}
