//! Scenarios side by side, as CSV.

use super::cell::guard;
use crate::figure;
use crate::plan::scenario::Comparison;

/// Each scenario's figures, and their differences from the current plan.
pub fn csv(compared: &Comparison) -> String {
    let quoted = |text: &str| format!("\"{}\"", guard(text).replace('"', "\"\""));
    let mut out = String::from("\u{feff}figure");
    for (column, name) in compared.names().enumerate() {
        out.extend([",", &quoted(name)]);
        if column > 0 {
            out.extend([",", &quoted(&format!("{name}: difference"))]);
        }
    }
    for line in compared.figures(usize::MAX) {
        out.extend(["\r\n", &quoted(&compared.label(line))]);
        for column in 0..compared.names().count() {
            let numbers = [
                compared.value(line, column),
                compared.difference(line, column),
            ];
            for number in &numbers[..=usize::from(column > 0)] {
                out.extend([",", &number.map(figure::plain).unwrap_or_default()]);
            }
        }
    }
    out + "\r\n"
}
