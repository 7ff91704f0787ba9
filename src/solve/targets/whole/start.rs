//! What a search starts from, how much work it may take, and what it finds.

use crate::solve::Effort;
use crate::solve::targets::lagrangian::{Lagrangian, best_whole};
use crate::solve::targets::model::Model;
use crate::solve::work::{Deadline, MILLISECOND, Work};

/// Up to this many strata, a full search has the work to prove all but contrived designs.
pub const PROVEN_STRATA: usize = 12;

const QUICK_WORK: u64 = 3 * MILLISECOND;
const FULL_WORK: u64 = 1000 * MILLISECOND;
const PROOF_WORK: u64 = 5000 * MILLISECOND;

/// A first search by branch and bound settles most models. It gets at most this much work, and at
/// most this share of what is left.
const FIRST_SEARCH_WORK: u64 = 2 * MILLISECOND;
const FIRST_SEARCH_SHARE: f64 = 0.3;

/// Where a proof is possible, this share of the work goes to finding a good plan first.
pub const PLAN_SHARE: f64 = 0.6;

/// A relaxed optimum, from which a search starts.
pub struct Start<'a> {
    pub model: &'a Model,
    pub k: &'a [f64],
    /// In money, by id.
    pub multipliers: Vec<f64>,
    pub effort: Effort,
}

/// A plan, its cost or level, and a bound on that of any plan.
pub struct Found {
    pub k: Vec<f64>,
    pub value: f64,
    pub bound: f64,
}

impl Start<'_> {
    pub(super) fn deadline(&self, work: &Work) -> Deadline {
        work.after(match self.effort {
            Effort::Quick => QUICK_WORK,
            Effort::Full if self.model.len() <= PROVEN_STRATA => PROOF_WORK,
            Effort::Full => FULL_WORK,
        })
    }

    /// The Lagrangian of the start's multipliers in `model`, which is the start's own or a part of
    /// it.
    pub(super) async fn lagrangian(&self, model: &Model, work: &mut Work) -> Lagrangian {
        Lagrangian::new(model, model.select(&self.multipliers), work).await
    }
}

/// Each k rounded the way that the Lagrangian prefers.
pub fn rounded(k: &[f64]) -> Vec<f64> {
    k.iter()
        .map(|k| best_whole(k * k, 1.0, 0.0, f64::MAX))
        .collect()
}

/// The deadline of a first search.
pub fn first_search(deadline: Deadline, work: &Work) -> Deadline {
    work.part(deadline, FIRST_SEARCH_SHARE)
        .min(work.after(FIRST_SEARCH_WORK))
}

/// The work of each round of a proof. A search starts afresh in each, because a better plan makes
/// for better sums to branch on.
pub fn rounds() -> impl Iterator<Item = u64> {
    std::iter::successors(Some(4 * MILLISECOND), |round| round.checked_mul(4))
}
