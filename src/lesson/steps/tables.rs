//! The numbers of each stratum, for a figure's columns and for its table.

use super::wording::whole;
use crate::explain::{MAX_LISTED, RowKind, Table};
use crate::figure::{fixed, percent, significant};
use crate::lesson::figures::Lane;
use crate::lesson::figures::strata::Column;
use crate::lesson::survey::{Allocation, Stratum, Survey};

/// The columns of W, S and c.
pub fn columns(survey: &Survey) -> [Column; 3] {
    let column = |class, title, value: fn(&Stratum) -> f64, text: &dyn Fn(f64) -> String| Column {
        class,
        title,
        cells: Vec::from_iter(survey.strata.iter().map(|it| (value(it), text(value(it))))),
    };
    [
        column("is-W", "Share", |it| it.share, &|share| percent(share, 2)),
        column("is-S", "Spread", Stratum::spread, &|spread| {
            significant(spread, 2)
        }),
        column("is-c", "Cost", |it| it.term.cost, &|cost| {
            survey.exact_money(cost)
        }),
    ]
}

pub fn table_of(lanes: &[Lane], columns: &[Column], name: &str) -> Table {
    let mut table = Table::new(name, &["Stratum"]);
    table
        .head
        .extend(columns.iter().map(|column| column.title.into()));
    for (h, lane) in lanes.iter().enumerate().take(MAX_LISTED) {
        let cells = columns.iter().map(|column| column.cells[h].1.clone());
        table.push(RowKind::Plain, [lane.name.clone()].into_iter().chain(cells));
    }
    table.note_rest(lanes.len(), MAX_LISTED);
    table
}

/// The paper's quantities for each stratum at one λ.
pub fn table_at(survey: &Survey, at: &Allocation) -> Table {
    let head = [
        "Stratum",
        "Minimum (m)",
        "Extra (t)",
        "Sample (n)",
        "Multiplier (ν)",
        "Status",
    ];
    let mut table = Table::new("Strata at this λ", &head);
    for (h, stratum) in survey.strata.iter().enumerate().take(MAX_LISTED) {
        let (min, n, status) = (stratum.term.min, at.n[h], at.statuses[h]);
        let cells = [
            stratum.name.clone(),
            whole(min),
            fixed(n - min, 2),
            fixed(n, 2),
            significant(stratum.multiplier(at.lambda), 3),
            format!("{} {}", status.label(), status.mark()),
        ];
        table.push(RowKind::Plain, cells);
    }
    table.note_rest(survey.len(), MAX_LISTED);
    table
}
