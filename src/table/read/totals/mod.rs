//! Finds the rows that are sums of other rows, labelled or not.
//!
//! Real strata add up by chance too, above all when their sizes are round or many. So each match
//! comes with an estimate of how often chance alone would give it. A match that chance could hardly
//! give is a total, one that it often gives is none, and the rest are put to the user.
//!
//! Each pass takes out one level of totals, which brings the members of the next side by side.

mod runs;
mod sums;
mod whole;

use super::report::Doubt;
use super::vocabulary::Label;
use sums::Sums;

/// How many other columns of numbers are checked for the same sums.
pub const WITNESSES: usize = 3;
/// The most levels of subtotals.
const LEVELS: usize = 8;
const IN_DOUBT: Verdict = Verdict::InDoubt(Doubt::AddsUp);

/// A row with a size.
pub struct Item {
    pub size: f64,
    pub witnesses: [f64; WITNESSES],
    pub label: Label,
    /// Whether it has a spread or a cost, in a table where most rows do. Totals seldom have.
    pub has_details: Option<bool>,
}

/// What a row turns out to be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Stratum,
    /// A stratum that equals the sum of all the others.
    Coincidence,
    Total,
    UnmatchedTotal,
    InDoubt(Doubt),
}

/// Rows found in one pass, by their place among those still in.
#[derive(Default)]
struct Found {
    rows: Vec<(usize, Verdict)>,
    /// Whether the rows that remain add up to one of these, so that none can be counted twice.
    is_last: bool,
}

impl Item {
    /// Whether something other than its size says that this is no stratum.
    fn looks_like_total(&self) -> bool {
        self.label != Label::Plain || self.has_details == Some(false)
    }
}

/// A verdict on each item.
pub fn find(items: &[Item]) -> Vec<Verdict> {
    let at_sight = |item: &Item| match item.label {
        Label::Part => Verdict::InDoubt(Doubt::CalledPart),
        Label::Average => Verdict::InDoubt(Doubt::CalledAverage),
        Label::Total if item.size == 0.0 => Verdict::Total,
        _ => Verdict::Stratum,
    };
    let mut verdicts: Vec<Verdict> = items.iter().map(at_sight).collect();
    for _ in 0..LEVELS {
        let places: Vec<usize> = (0..items.len())
            .filter(|&at| verdicts[at] == Verdict::Stratum)
            .collect();
        let sums = Sums::new(places.iter().map(|&at| &items[at]).collect());
        let passes = [
            whole::grand_total,
            runs::labelled,
            whole::layers,
            runs::unlabelled,
            whole::scattered,
        ];
        let mut results = passes.into_iter().map(|pass| pass(&sums));
        let Some(found) = results.find(|found| !found.rows.is_empty()) else {
            break;
        };
        for &(at, verdict) in &found.rows {
            verdicts[places[at]] = verdict;
        }
        if found.is_last
            && found
                .rows
                .iter()
                .all(|&(_, verdict)| verdict == Verdict::Total)
        {
            // The grand total holds only with the doubtful rows out, which settles the doubt.
            let doubtful = verdicts.iter_mut().filter(|verdict| **verdict == IN_DOUBT);
            doubtful.for_each(|verdict| *verdict = Verdict::Total);
            return verdicts;
        } else if found.is_last {
            break;
        }
    }
    judge_labels(items, &mut verdicts);
    verdicts
}

/// Decides on the rows that are called totals and match no sum.
fn judge_labels(items: &[Item], verdicts: &mut [Verdict]) {
    let largest = items.iter().map(|item| item.size).fold(0.0, f64::max);
    let all: f64 = items.iter().map(|item| item.size).sum();
    for (at, (item, verdict)) in items.iter().zip(verdicts).enumerate() {
        let mut beside = [at.wrapping_sub(1), at + 1]
            .into_iter()
            .filter_map(|at| items.get(at));
        let could_be_sum = beside.any(|other| other.size <= item.size);
        let is_at_end = at == 0 || at + 1 == items.len();
        *verdict = match item.label {
            _ if *verdict != Verdict::Stratum || items.len() == 1 => continue,
            Label::Total if item.size == largest => Verdict::UnmatchedTotal,
            Label::Total => Verdict::InDoubt(Doubt::CalledTotal),
            Label::Hint
                if item.size == largest
                    && is_at_end
                    && item.size * 3.0 > all
                    && items.len() > 2 =>
            {
                Verdict::InDoubt(Doubt::CalledTotal)
            }
            Label::Mention if could_be_sum => Verdict::InDoubt(Doubt::CalledTotal),
            _ => continue,
        };
    }
}
