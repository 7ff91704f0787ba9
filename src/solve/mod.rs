//! Numbers only: the relaxed optimum, Algorithm 1 and whole numbers.
//!
//! A [`Problem`] is to choose n, with m ≤ n ≤ M in each stratum, trading the cost Σ c·n against
//! the variance V = Σ a²(1/n − f/N). `docs/solver.md` describes the methods.
//!
//! Every platform gives the same bits: the arithmetic is limited to operations that IEEE 754
//! rounds correctly, sums run in a fixed order, and sort keys never tie.

mod bisection;
mod float;
mod knapsack;
mod limit;
mod money;
mod passes;
mod priority;
mod problem;
mod relaxed;
#[cfg(test)]
pub mod tests;
mod whole;

pub use bisection::{Ending, Step, Trace};
pub use problem::{LARGEST_SAMPLE, Problem, Term};
pub use relaxed::{OutOfReach, Relaxed};
pub use whole::{Effort, Whole};

/// What an allocation must achieve.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Target {
    /// The least variance with `fixed` + Σ c·n ≤ `budget`. Both are from 0 to 1e15.
    Budget { budget: f64, fixed: f64 },
    /// The least variance with this whole Σn, where every cost is 1.
    ///
    /// The total is met whenever the maximums allow. Strata with a = 0 are filled last, the
    /// earlier row first.
    Total(f64),
    /// The least cost with V at most this, give or take [`VARIANCE_ROUNDING`].
    Variance(f64),
}

/// The relative amount by which V may pass its target and still meet it.
///
/// A target is the square of a rounded standard error, so an allocation that meets it exactly on
/// paper can miss it by a few units in the last place.
pub const VARIANCE_ROUNDING: f64 = 1e-14;
