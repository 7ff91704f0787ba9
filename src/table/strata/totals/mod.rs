//! Finds the rows that are sums of other rows, labelled or not.
//!
//! Real strata add up by chance too, above all when their sizes are round or many. So each match
//! comes with an estimate of how often chance alone would give it. A match that chance could hardly
//! give is a total, one that it often gives is none, and the rest are put to the user.

mod crossed;
mod levels;
mod runs;
mod sums;
mod verdict;
mod whole;

pub use crossed::RowLabels;
pub use verdict::{RowVerdict, SizedRow, WITNESSES};

use super::exclusion::{Exclusion, RowDoubt};
use crate::table::number::is_sum_of_shares;
use crate::table::vocabulary::TotalHint;
use verdict::{IN_DOUBT, TOTAL};

/// Searching the other columns as well takes four times as long. Longer tables are lists of units,
/// which have no totals typed by hand.
const MAX_CONFIRMED_ROWS: usize = 20_000;

/// A verdict on each row. `labels` has the columns whose labels repeat.
pub fn find(rows: &[SizedRow], labels: &[RowLabels]) -> Vec<RowVerdict> {
    let mut verdicts = vec![RowVerdict::Stratum; rows.len()];
    for labels in labels {
        crossed::exclude(rows, labels, &mut verdicts);
    }
    // A total that its label leaves in doubt is sure if the rows beside it add up to it as well.
    if verdicts.contains(&IN_DOUBT) {
        for (verdict, alone) in verdicts.iter_mut().zip(levels::find(rows)) {
            if (*verdict, alone) == (IN_DOUBT, TOTAL) {
                *verdict = TOTAL;
            }
        }
    }
    let places: Vec<usize> = (0..rows.len())
        .filter(|&at| verdicts[at] == RowVerdict::Stratum)
        .collect();
    let rest: Vec<SizedRow> = places.iter().map(|&at| rows[at]).collect();
    let mut found = levels::find(&rest);
    if rest.len() <= MAX_CONFIRMED_ROWS {
        (0..WITNESSES).for_each(|witness| confirm(&rest, witness, &mut found));
    }
    for (at, verdict) in places.into_iter().zip(found) {
        verdicts[at] = verdict;
    }
    verdicts
}

/// Finds the rows that are sure totals in another column, even if their sizes are mistyped.
fn confirm(rows: &[SizedRow], witness: usize, verdicts: &mut [RowVerdict]) {
    let value = |at: usize| rows[at].witnesses[witness];
    let places: Vec<usize> = (0..rows.len()).filter(|&at| value(at) > 0.0).collect();
    // In a column of shares, a stratum with half of the population is the sum of the others.
    let sum: f64 = places.iter().map(|&at| value(at)).sum();
    if is_sum_of_shares(sum, &[1.0, 100.0]) {
        return;
    }
    let by_witness = |&at: &usize| SizedRow {
        size: value(at),
        witnesses: [0.0; WITNESSES],
        hint: TotalHint::None,
        has_details: None,
    };
    let found = levels::find(&places.iter().map(by_witness).collect::<Vec<_>>());
    let largest = rows.iter().map(|row| row.size).fold(0.0, f64::max);
    for (&at, in_witness) in places.iter().zip(found) {
        let is_largest = rows[at].size == largest;
        verdicts[at] = match (in_witness, verdicts[at]) {
            (TOTAL, TOTAL | IN_DOUBT | RowVerdict::Coincidence) => TOTAL,
            (TOTAL, _) if is_largest => RowVerdict::Excluded(Exclusion::TotalElsewhere),
            (_, RowVerdict::Excluded(reason)) if reason.is_total() => continue,
            (TOTAL, _) => RowVerdict::in_doubt(RowDoubt::AddsUpElsewhere),
            // Small counts add up by chance all the time.
            (IN_DOUBT, RowVerdict::Stratum) if is_largest && value(at) >= 100.0 => {
                RowVerdict::in_doubt(RowDoubt::AddsUpElsewhere)
            }
            _ => continue,
        };
    }
}
