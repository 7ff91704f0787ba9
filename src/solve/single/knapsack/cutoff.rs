//! What a search must beat, and what it returns.

use super::instance::Knapsack;
use crate::solve::MAX_PROVEN_GAP;
use crate::solve::float::at_most;

/// Gives the *cutoff*: an allocation is worth finding only if its objective is under that.
#[derive(Clone, Copy)]
pub struct CutoffRule {
    /// The objective of the strata outside this problem, when it is part of a larger one.
    pub offset: f64,
    /// The cutoff that the larger problem sets, whatever the incumbent of this one.
    pub ceiling: f64,
    /// An improvement smaller than this share of the whole objective is not worth finding.
    pub tolerance: f64,
}

impl CutoffRule {
    /// Asks for a proof. The tolerance is a tenth tighter than that needs, to allow for rounding.
    pub const PROOF: Self = Self {
        offset: 0.0,
        ceiling: f64::INFINITY,
        tolerance: 0.9 * MAX_PROVEN_GAP,
    };

    /// The cutoff when the incumbent's objective is `value`.
    pub fn cutoff(self, value: f64) -> f64 {
        at_most(value - self.tolerance * (value + self.offset), self.ceiling)
    }

    /// The gap from Dantzig's bound up to that cutoff.
    pub fn gap(self, knapsack: &Knapsack, value: f64) -> f64 {
        self.cutoff(value) - knapsack.dantzig_bound()
    }
}

/// What a search achieved.
pub struct SearchResult {
    /// The best allocation, or `None` if the search did not beat the incumbent that it was given.
    pub n: Option<Vec<f64>>,
    /// The objective of the best allocation.
    pub value: f64,
    /// No allocation has an objective under this.
    pub bound: f64,
}
