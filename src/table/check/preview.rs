//! The rows that the check step shows: the top and the end of the file, those left out, and the
//! strata that they give.

use super::column_controls::{NOT_USED, role};
use super::step::{Preview, PreviewColumn, PreviewRow};
use crate::design::{Column, Design, Entry, Field};
use crate::figure::{self, shorten};
use crate::table::choice::{Choice, Choices};
use crate::table::lines::Lines;
use crate::table::message::Offer;
use crate::table::source::SourceTable;
use crate::table::strata::{Exclusion, StrataReading};

/// These keep a preview to a few thousand cells, which a phone draws at once.
pub const MAX_TOP_ROWS: usize = 100;
const MAX_END_ROWS: usize = 5;
/// How many further rows are shown for each reason to leave one out, or that the user kept.
const MAX_ROWS_A_REASON: usize = 60;
const MAX_SHOWN_COLUMNS: usize = 24;
const MAX_CELL_CHARS: usize = 48;

/// `24 rows`, or `100 of 3,142 rows`.
pub fn caption(shown: usize, all: usize, [one, many]: [&str; 2]) -> String {
    match figure::count(all as f64, one, many) {
        counted if shown < all => format!("{shown} of {counted}"),
        counted => counted,
    }
}

/// The offer that leaves a line out, or takes it back.
pub fn toggle(line: u32, is_kept: bool) -> Option<Offer> {
    let reverse = if is_kept { Choice::Drop } else { Choice::Keep };
    Some(Offer::new(line.to_string(), &[reverse(Lines::one(line))]))
}

pub fn of_file(table: &SourceTable<'_>, reading: &StrataReading, choices: &Choices) -> Preview {
    let mapping = &reading.mapping;
    // If there are too many columns to show, the unused ones are left out first.
    let mut places: Vec<usize> = (0..table.columns.len())
        .filter(|&at| table.exists(at))
        .collect();
    places.sort_by_key(|&at| !mapping.uses(at));
    places.truncate(MAX_SHOWN_COLUMNS);
    places.sort_unstable();
    let column = |&at: &usize| PreviewColumn {
        title: table.label(at),
        role: role(mapping, at).unwrap_or(NOT_USED).into(),
        is_used: role(mapping, at).is_some(),
        is_numeric: table.columns[at].is_numeric(),
    };

    let body = table.body();
    let (mut rows, mut counts) = (Vec::new(), Vec::<(Option<Exclusion>, usize)>::new());
    for row in body.clone() {
        let (line, reason) = (table.sheet.line(row), reading.exclusions.get(row));
        let is_at_end = row < body.start + MAX_TOP_ROWS || row + MAX_END_ROWS >= body.end;
        // Where a filter leaves out the top of the file, the first rows that it keeps are shown too.
        let is_notable =
            reason.is_some() || choices.keeps(line).is_some() || !table.filters.is_empty();
        let mut is_among_first = || {
            let at = counts
                .iter()
                .position(|it| it.0 == reason)
                .unwrap_or(counts.len());
            counts.extend((at == counts.len()).then_some((reason, 0)));
            counts[at].1 += 1;
            counts[at].1 <= MAX_ROWS_A_REASON
        };
        if is_at_end || (is_notable && is_among_first()) {
            let text = |&at: &usize| shorten(table.sheet.cell(row, at).text(), MAX_CELL_CHARS);
            rows.push(PreviewRow {
                toggle: toggle(line, reason.is_none()),
                is_kept: reason.is_none(),
                badge: reason.map_or("", Exclusion::label).into(),
                cells: places.iter().map(text).collect(),
            });
        }
    }
    Preview {
        title: "Preview".into(),
        caption: caption(rows.len(), body.len(), ["row", "rows"]),
        columns: places.iter().map(column).collect(),
        rows,
    }
}

/// The strata of a design, for a table whose rows are not its strata.
pub fn of_strata(design: &Design) -> Preview {
    let strata = &design.strata;
    let columns: Vec<Column> = strata
        .columns()
        .iter()
        .map(|it| it.0)
        .take(MAX_SHOWN_COLUMNS)
        .collect();
    let head = |&column: &Column| PreviewColumn {
        title: shorten(&design.column_label(column), MAX_CELL_CHARS),
        role: String::new(),
        is_used: true,
        is_numeric: column.field() != Field::Name,
    };
    let row = |h: usize| {
        let text = |&column: &Column| match strata.get(h, column) {
            Entry::Empty => String::new(),
            Entry::Number(x) => figure::brief(x, 5),
            Entry::Text(text) => shorten(text, MAX_CELL_CHARS),
        };
        PreviewRow {
            toggle: None,
            is_kept: true,
            badge: String::new(),
            cells: columns.iter().map(text).collect(),
        }
    };
    let rows: Vec<PreviewRow> = (0..strata.len().min(MAX_TOP_ROWS)).map(row).collect();
    Preview {
        title: "Resulting strata".into(),
        caption: caption(rows.len(), strata.len(), ["stratum", "strata"]),
        columns: columns.iter().map(head).collect(),
        rows,
    }
}
