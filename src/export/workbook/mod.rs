//! The workbook: a summary, the strata, the targets and the scenarios. It opens again as the same
//! design, from the strata's sheet and a hidden one that holds the rest.

mod formats;
mod scenarios;
mod strata;
mod summary;
mod targets;

use super::settings;
use super::value::Value;
use super::xlsx::{MAX_TEXT, SheetSetup, Style, Workbook, Written};
use crate::design::Design;
use crate::explain::domain_table::Line;
use crate::explain::scenario::Comparison;
use crate::explain::{Overview, Results};
use crate::table::settings::{DESIGN, MARKER};

/// `lines` are those of the domains, if any.
pub fn write(
    results: &Results,
    overview: &Overview,
    lines: &[Line],
    comparison: Option<&Comparison>,
) -> Written<Vec<u8>> {
    let (mut book, design) = (Workbook::new(), &results.checked.design);
    summary::write(&mut book, results, overview)?;
    strata::write(&mut book, results)?;
    if !lines.is_empty() {
        targets::write(&mut book, results.checked, lines)?;
    }
    if let Some(comparison) = comparison.filter(|_| !design.scenarios.is_empty()) {
        scenarios::write(&mut book, results.checked, comparison)?;
    }
    write_settings(&mut book, design)?;
    book.finish()
}

fn write_settings(book: &mut Workbook, design: &Design) -> Written {
    book.start_sheet(SheetSetup {
        name: "Design",
        is_hidden: true,
        ..SheetSetup::default()
    })?;
    let mut row = |key, value| {
        book.row([
            (Value::Text(key), Style::default()),
            (value, Style::default()),
        ])
    };
    row(MARKER, Value::Number(design.version().into()))?;
    for piece in settings::pieces(&settings::beside_strata(design), MAX_TEXT) {
        row(DESIGN, Value::Text(piece))?;
    }
    Ok(())
}
