//! Several outcomes, precision targets and floors by domain. `docs/solver-targets.md` describes the
//! methods.
//!
//! A [`Problem`] is to choose k, the number of units in each stratum. A unit is a cluster, or one
//! interview. [`Problem::solve`] gives a whole plan with the relaxed optimum behind it, and
//! [`Problem::solve_relaxed`] gives the relaxed optimum alone.

mod allowance;
mod lagrangian;
mod model;
mod optimum;
mod presolve;
mod prices;
mod problem;
mod relaxed;
mod solution;
mod stages;
#[cfg(test)]
pub mod tests;
mod vector;
mod whole;

pub use problem::{Floor, Objective, Problem, Target};
pub use solution::{Failure, Minimised, Price, Relaxed, Solution};

/// The relative amount by which a variance may pass its target and still meet it.
///
/// A plan that meets a target exactly on paper can miss it by the rounding of a long sum.
pub const TARGET_ROUNDING: f64 = 1e-12;
