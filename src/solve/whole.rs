//! The best allocation in whole numbers.

use super::limit::Limit;
use super::problem::Problem;
use super::relaxed::Relaxed;
use super::{Target, VARIANCE_ROUNDING, knapsack};

/// How hard to look for the optimum when costs are unequal. Both count work, not time.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Effort {
    /// Little enough for each frame of a drag.
    Quick,
    /// Enough to prove the optimum.
    Full,
}

/// An allocation in whole numbers that meets the target.
#[derive(Clone, PartialEq, Debug)]
pub struct Whole {
    /// The size of each stratum's sample.
    pub n: Vec<f64>,
    /// No allocation is better by more than this share of V, or of Σ c·n for a variance target.
    ///
    /// A gap under 1e-9 counts as proof, and is given as 0.
    pub gap: f64,
}

impl Problem {
    /// Solves in whole numbers, given what [`Problem::relaxed`] returned for the same target.
    pub fn whole(&self, target: Target, relaxed: &Relaxed, effort: Effort) -> Whole {
        let limit = match target {
            Target::Budget { budget, fixed } => {
                Limit::spending(self.money().allowance(budget, fixed))
            }
            Target::Total(total) => Limit::spending(total as i128),
            Target::Variance(most) => Limit::variance(most * (1.0 + VARIANCE_ROUNDING)),
        };
        let mut n = match relaxed.lambda {
            None => self.minimums().to_vec(),
            Some(lambda) if self.have_one_cost(&self.movable_rows()) => self.run(limit, lambda).n,
            Some(lambda) => return knapsack::solve(self, limit, lambda, effort),
        };
        if let Target::Total(total) = target {
            self.fill(&mut n, total);
        }
        Whole { n, gap: 0.0 }
    }

    /// Gives what is missing from `total` to the first strata with room.
    fn fill(&self, n: &mut [f64], total: f64) {
        let mut missing = total - n.iter().sum::<f64>();
        for (n, max) in n.iter_mut().zip(&self.max) {
            if missing <= 0.0 {
                break;
            }
            let added = missing.min(max - *n);
            *n += added;
            missing -= added;
        }
    }
}
