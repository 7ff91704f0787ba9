//! Allocating by stand-in spreads until the allocation passes the caller's test.
//!
//! When the problem's a is a stand-in, as under equal spreads, it decides only the order in which
//! interviews are added. The caller's test, such as a precision target in the stated spreads,
//! decides when to stop. More interviews never fail a test that fewer passed, so bisection finds
//! the first allocation that passes.

use super::problem::Problem;

/// A test of an allocation, which stays passed as interviews are added.
pub type AllocationTest<'a> = &'a dyn Fn(&[f64]) -> bool;

impl Problem {
    /// The greatest λ up to λ̄ whose relaxed allocation passes, or `None` if no stratum can move.
    /// The allocation at λ = 0 must pass.
    pub fn first_relaxed_passing(&self, passes: AllocationTest) -> Option<f64> {
        self.greatest_lambda(&|at| passes(&self.allocation_at(at)))
    }

    /// The first whole allocation in priority order that passes. The one at λ = 0 must pass.
    pub fn first_integer_passing(&self, passes: AllocationTest) -> Vec<f64> {
        let lambda = self.greatest_lambda(&|at| passes(&self.integer_at(at)));
        let lambda = lambda.unwrap_or(f64::INFINITY);

        // Strata that tie at λ all step at once. Keep only as many of those steps as the test
        // needs, in the earlier rows.
        let enough = self.integer_at(lambda);
        let fewer = self.integer_at(lambda.next_up());
        let undoing_last = |rows: u64| {
            let kept = enough.len() - rows as usize;
            [&enough[..kept], &fewer[kept..]].concat()
        };
        undoing_last(last_passing(enough.len() as u64, &|rows| {
            passes(&undoing_last(rows))
        }))
    }

    /// Bisects on the bits of λ, since positive floats are ordered as their bits are.
    fn greatest_lambda(&self, passes: &dyn Fn(f64) -> bool) -> Option<f64> {
        let (_, high) = self.lambda_bounds()?;
        let bits = last_passing(high.to_bits(), &|bits| passes(f64::from_bits(bits)));
        Some(f64::from_bits(bits).max(f64::MIN_POSITIVE))
    }

    /// Takes every interview whose priority a² / (c·n·(n − 1)) is at least λ.
    fn integer_at(&self, lambda: f64) -> Vec<f64> {
        let n = |h| {
            let relaxed = self.n_at(h, lambda);
            // The greatest n with n·(n − 1) ≤ relaxed².
            let n = (0.5 + (0.25 + relaxed * relaxed).sqrt()).floor();
            n.min(relaxed.ceil()).min(self.columns.max(h))
        };
        (0..self.len()).map(n).collect()
    }
}

/// The greatest whole number up to `high` that passes, given that 0 passes and that no number
/// above one that fails does.
fn last_passing(mut high: u64, passes: &dyn Fn(u64) -> bool) -> u64 {
    let mut low = 0;
    while low < high {
        let middle = high - (high - low) / 2;
        if passes(middle) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    low
}
