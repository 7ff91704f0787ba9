//! Scenarios side by side, as CSV.

use crate::explain::scenario::Comparison;
use crate::figure;
use crate::table::cell::guard;
use crate::table::split::write_row;

/// Each scenario's figures, and their differences from the current plan, which is the first.
pub fn csv(compared: &Comparison) -> String {
    let mut header = vec!["figure".to_owned()];
    for (column, name) in compared.names().enumerate() {
        header.push(guard(name));
        header.extend((column > 0).then(|| guard(&format!("{name}: difference"))));
    }
    // Excel takes a CSV file for UTF-8 only if it starts with a byte-order mark.
    let mut out = String::from("\u{feff}");
    write_row(&mut out, header, "\r\n");
    let text = |number: Option<f64>| number.map(figure::plain).unwrap_or_default();
    for line in compared.lines(usize::MAX) {
        let mut cells = vec![guard(&compared.label(line))];
        for column in 0..compared.names().count() {
            cells.push(text(compared.value(line, column)));
            cells.extend((column > 0).then(|| text(compared.difference(line, column))));
        }
        write_row(&mut out, cells, "\r\n");
    }
    out
}
