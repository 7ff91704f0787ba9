//! How the tables that this program writes are told from others, whatever the order of their columns.

use crate::explain::ResultColumn;
use crate::table::sheet::Sheet;

/// An export has its header at the top, below a title at most.
const MAX_HEADER_ROW: usize = 5;

/// What the header and two of the results show about an export.
#[derive(Clone, Copy)]
pub struct ExportLayout {
    /// The column that says what holds each stratum's sample. Every exported row fills it.
    pub held_by: usize,
    /// Whether the headers are keys, as in CSV, and not labels.
    pub is_keyed: bool,
    /// Whether spaces have been put around its cells since it was written, as after each comma.
    pub is_padded: bool,
}

impl ExportLayout {
    /// Nothing unless `row` is the header of an export.
    pub fn of(sheet: &Sheet, row: usize) -> Option<Self> {
        use ResultColumn::{HeldBy, N, NRelaxed};
        let find = |name: &str| {
            let mut cells = sheet.cells(row);
            cells.position(|cell| cell.text().eq_ignore_ascii_case(name))
        };
        let keyed = find(HeldBy.key()).zip(find(NRelaxed.key()));
        let (held_by, other) = keyed.or_else(|| find(HeldBy.label()).zip(find(N.label())))?;
        // Results are written with no spaces around them. Two are tested, since a first column has
        // no comma before it.
        let mut results =
            (row..sheet.height()).flat_map(|row| [held_by, other].map(|at| sheet.cell(row, at)));
        Some(Self {
            held_by,
            is_keyed: keyed.is_some(),
            is_padded: results.any(|cell| cell.raw != cell.text()),
        })
    }
}

pub fn is_export(sheet: &Sheet) -> bool {
    let mut rows = 0..sheet.height().min(MAX_HEADER_ROW);
    rows.any(|row| ExportLayout::of(sheet, row).is_some())
}
