//! What a search shares with the searches nested in it.
//!
//! A subproblem and a surrogate relaxation are knapsack problems too, so the search is recursive.
//! The code that needs a nested search is handed the solver here, and does not import it.

use super::cutoff::{CutoffRule, SearchResult};
use super::instance::Knapsack;
use super::work::WorkMeter;
use crate::solve::pause::Boxed;

/// A running search. It is boxed because a recursive future has no fixed size.
pub type NestedSearch<'a> = Boxed<'a, SearchResult>;

pub struct SearchContext {
    pub meter: WorkMeter,
    pub solver: for<'a> fn(&'a Self, &'a Knapsack<'a>, CutoffRule, i64) -> NestedSearch<'a>,
}

impl SearchContext {
    /// Searches `knapsack` with about this much `work`. The result always has an allocation, which
    /// may be the greedy solution.
    pub fn solve<'a>(
        &'a self,
        knapsack: &'a Knapsack,
        rule: CutoffRule,
        work: i64,
    ) -> NestedSearch<'a> {
        (self.solver)(self, knapsack, rule, work)
    }
}
