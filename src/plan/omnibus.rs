//! A precision target when the allocation takes every spread as equal.
//!
//! The equal spreads decide the order in which interviews are added, and the stated spreads decide
//! when to stop. Every allocation on that path is the best for its own cost under equal spreads,
//! and the stated variance only falls along it, so bisection finds the first that meets the target.

use super::survey::{Posing, Survey};
use crate::solve::{OutOfReach, Problem, Relaxed, Whole};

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

/// The greatest λ up to λ̄ that passes. Positive floats are ordered as their bits are.
fn greatest_lambda(problem: &Problem, passes: &dyn Fn(f64) -> bool) -> Option<f64> {
    let (_, high) = problem.lambda_bounds()?;
    let bits = last_passing(high.to_bits(), &|bits| passes(f64::from_bits(bits)));
    Some(f64::from_bits(bits).max(f64::MIN_POSITIVE))
}

pub fn relaxed(survey: &Survey, posing: Posing, most: f64) -> Result<Relaxed, OutOfReach> {
    let needs = survey.variance_at(posing, 0.0);
    if needs > most {
        return Err(OutOfReach { needs });
    }
    let problem = survey.problem(posing);
    let lambda = greatest_lambda(problem, &|at| survey.variance_at(posing, at) <= most);
    let at = lambda.unwrap_or(f64::INFINITY);
    Ok(Relaxed {
        lambda,
        cost: problem.cost_at(at),
        variance: problem.variance_at(at),
    })
}

/// The target must be within reach.
pub fn whole(survey: &Survey, most: f64) -> Whole {
    let problem = survey.steering();
    let meets = |n: &[f64]| survey.stated().variance(n) <= most;
    let lambda = greatest_lambda(problem, &|at| meets(&whole_at(problem, at)));
    let lambda = lambda.unwrap_or(f64::INFINITY);

    // Strata that tie at λ all step at once. Keep only as many of those steps as the target needs,
    // in the earlier rows.
    let enough = whole_at(problem, lambda);
    let fewer = whole_at(problem, lambda.next_up());
    let undoing = |rows: u64| {
        let kept = enough.len() - rows as usize;
        [&enough[..kept], &fewer[kept..]].concat()
    };
    let undone = last_passing(enough.len() as u64, &|rows| meets(&undoing(rows)));
    Whole {
        n: undoing(undone),
        gap: 0.0,
    }
}

/// Every interview whose priority a² / (c·n·(n − 1)) is at least λ.
fn whole_at(problem: &Problem, lambda: f64) -> Vec<f64> {
    let n = |h| {
        let (relaxed, term) = (problem.n_at(h, lambda), problem.term(h));
        let n = (0.5 + (0.25 + relaxed * relaxed).sqrt()).floor();
        n.min(relaxed.ceil()).min(term.max)
    };
    (0..problem.len()).map(n).collect()
}
