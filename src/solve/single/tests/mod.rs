//! Every property runs from a fixed seed, so a failure repeats.

mod bisection;
mod families;
pub mod hard;
mod integer;
mod money;
mod passes;
mod relaxed;

use proptest::prelude::*;

use super::{Constraint, IntegerSolution, Problem, Term};
use crate::solve::pause::finish;
use crate::solve::{Effort, MAX_SAMPLE};
use crate::testing::{is_close, seeded};

const SEED: u64 = 2014;

/// A stratum sampled with replacement, from 1 up.
fn term(a: f64, cost: f64) -> Term {
    Term {
        a,
        cost,
        min: 1.0,
        max: MAX_SAMPLE,
        inverse_size: 0.0,
    }
}

fn budget(budget: f64) -> Constraint {
    Constraint::Budget { budget, fixed: 0.0 }
}

/// The proven optimum.
fn optimum(problem: &Problem, constraint: Constraint) -> Vec<f64> {
    let solution = solve(problem, constraint, Effort::Full);
    assert_eq!(solution.gap, 0.0, "{constraint:?}");
    solution.n
}

/// Solves in whole numbers, and checks what must hold of any answer.
fn solve(problem: &Problem, constraint: Constraint, effort: Effort) -> IntegerSolution {
    let relaxed = problem.solve_relaxed(constraint).unwrap();
    assert!(relaxed.cost.is_finite() && relaxed.variance.is_finite() && relaxed.variance >= 0.0);
    assert!(
        relaxed
            .lambda
            .is_none_or(|lambda| lambda.is_normal() && lambda > 0.0)
    );
    let solution = finish(problem.solve_integer(constraint, &relaxed, effort));
    assert_eq!(solution.n.len(), problem.len());
    assert!((0.0..=1.0).contains(&solution.gap));
    for (h, &n) in solution.n.iter().enumerate() {
        let term = problem.term(h);
        assert!(
            n.fract() == 0.0 && term.min <= n && n <= term.max,
            "{n} in {term:?}"
        );
    }
    match constraint {
        Constraint::Budget { budget, fixed } => assert!(problem.cost(&solution.n, fixed) <= budget),
        Constraint::Total(total) => {
            let most = (0..problem.len()).map(|h| problem.term(h).max).sum();
            assert_eq!(solution.n.iter().sum::<f64>(), total.min(most));
        }
        Constraint::Variance(most) => {
            // Each a²/n is rounded before its correction is taken off, unless the two are equal.
            let part = |(h, &n): (usize, &f64)| problem.term(h).a.powi(2) / n.max(1.0);
            let rounding = 1e-15 * solution.n.iter().enumerate().map(part).sum::<f64>();
            assert!(problem.variance(&solution.n) <= most * (1.0 + 2e-14) + rounding);
        }
    }
    solution
}

/// What `constraint` minimises.
fn objective(problem: &Problem, constraint: Constraint, n: &[f64]) -> f64 {
    match constraint {
        Constraint::Variance(_) => problem.cost(n, 0.0),
        _ => problem.variance(n),
    }
}

/// Strata with costs in cents and up to `span` sizes each. Small sets of values make ties, and
/// some strata are empty, immovable, without spread, or can be taken whole.
fn terms(max_strata: usize, span: u32) -> impl Strategy<Value = Vec<Term>> {
    let a = prop_oneof![1 => Just(0.0), 3 => (1..4).prop_map(f64::from), 8 => 0.01..10.0];
    let cents = prop_oneof![(1..5).prop_map(|k| 250 * k), 1..3000, 990..1010, 1..300_000];
    let stratum = (a, cents, 0..6u32, 0..span, 0..3u32).prop_map(|(a, cents, min, span, kind)| {
        let (cost, max) = (f64::from(cents) / 100.0, f64::from(min + span));
        match min {
            0 => Term {
                max: 0.0,
                min: 0.0,
                ..term(0.0, cost)
            },
            _ => Term {
                a,
                cost,
                min: f64::from(min),
                max,
                inverse_size: f64::from(kind) / 2.0 / max,
            },
        }
    });
    prop::collection::vec(stratum, 1..=max_strata)
}

fn at_unit_cost(terms: &[Term]) -> Problem {
    Problem::new(terms.iter().map(|&term| Term { cost: 1.0, ..term }))
}

/// A budget in cents, this `share` of the way from the minimums to the maximums.
fn budget_at(problem: &Problem, share: f64) -> f64 {
    let most: Vec<f64> = (0..problem.len()).map(|h| problem.term(h).max).collect();
    let least = problem.least_cost(0.0);
    least.max(((least + share * (problem.cost(&most, 0.0) - least)) * 100.0).round() / 100.0)
}

/// A variance this `share` of the way from the least to that of the minimums.
fn variance_at(problem: &Problem, share: f64) -> f64 {
    let least = problem.variance(&problem.maximums());
    least + share * (problem.variance(problem.minimums()) - least)
}
