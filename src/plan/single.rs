//! Solves a design that has no targets, so that one λ decides it.

use super::answer::{Answer, Plan, Proof, Relaxed, Shortfall};
use super::planner::Planner;
use super::status::Status;
use super::term::Variant;
use crate::design::Method;
use crate::solve::Effort;
use crate::solve::float::sum_whole;
use crate::solve::pause::Boxed;
use crate::solve::single::{Constraint, IntegerSolution, OutOfReach, Problem, RelaxedSolution};

/// A way to find whole numbers. It is a pointer, so that the page need not link the search.
pub type IntegerSolver =
    for<'a> fn(&'a Problem, Constraint, &'a RelaxedSolution, Effort) -> Boxed<'a, IntegerSolution>;

pub async fn solve(planner: &Planner, effort: Effort, solve_integer: IntegerSolver) -> Answer {
    let constraint = planner.constraint();
    let relaxed = match planner.solve_relaxed(constraint) {
        Ok(relaxed) => relaxed,
        Err(OutOfReach { needs }) => return Answer::OutOfReach(shortfall(planner, needs)),
    };
    let (design, problem) = (planner.design(), planner.allocation_problem());
    let follows_rule = planner.variant().follows_rule;
    let by_rule = match constraint {
        Constraint::Variance(most) if follows_rule => {
            Some(problem.first_integer_passing(&|n| planner.stated_problem().variance(n) <= most))
        }
        _ if design.method != Method::Optimal => {
            Some(problem.solve_in_priority_order(constraint, &relaxed))
        }
        _ => None,
    };
    let proof = match by_rule {
        Some(_) => Proof::FollowsRule,
        None if follows_rule || !planner.checked.model.has_precision() => {
            Proof::OptimalForEqualSpreads
        }
        None => Proof::Optimal,
    };

    // A rule's plan needs the optimum too, to measure its gap against.
    let variant = Variant {
        follows_rule: follows_rule && by_rule.is_none(),
        ..planner.variant()
    };
    let searched = planner.problem(variant);
    let start = if by_rule.is_none() {
        Ok(relaxed)
    } else {
        searched.solve_relaxed(constraint)
    };
    let best = solve_integer(searched, constraint, &start.unwrap_or(relaxed), effort).await;
    let solution = match by_rule {
        Some(n) => {
            let objective = |n: &[f64]| match constraint {
                Constraint::Variance(_) => searched.cost(n, 0.0),
                _ => searched.variance(n),
            };
            let gap = 1.0 - objective(&best.n) * (1.0 - best.gap) / objective(&n);
            IntegerSolution {
                n,
                gap: gap.max(0.0),
            }
        }
        None => best,
    };
    Answer::Solved(plan(planner, solution, proof, &relaxed))
}

fn shortfall(planner: &Planner, needs: f64) -> Shortfall {
    match planner.checked.model.precision_scale(planner.design().goal) {
        Some(scale) => Shortfall {
            needs: scale * needs.sqrt(),
            target: None,
            nearest: planner.allocation_at(0.0),
        },
        None => Shortfall {
            needs,
            target: None,
            nearest: planner.allocation_at(f64::INFINITY),
        },
    }
}

pub fn plan(
    planner: &Planner,
    solution: IntegerSolution,
    proof: Proof,
    relaxed: &RelaxedSolution,
) -> Plan {
    let (problem, stated) = (planner.allocation_problem(), planner.stated_problem());
    let (lambda, lambda_bounds) = (
        relaxed.lambda.unwrap_or(f64::INFINITY),
        problem.lambda_bounds(),
    );
    let cost = stated.cost(&solution.n, planner.design().fixed_cost);
    let variance = stated.variance(&solution.n);
    let (allocation, free) = planner.allocation(solution.n, &problem.allocation_at(lambda));
    let total = sum_whole(&allocation.n);
    let is_at_minimums = lambda_bounds.is_some_and(|(_, high)| lambda >= high);
    Plan {
        allocation,
        total,
        cost,
        variance,
        gap: solution.gap,
        proof,
        stretch: 1.0,
        targets: Vec::new(),
        relaxed: Relaxed {
            lambda: relaxed.lambda,
            lambda_bounds,
            spend: relaxed.cost + planner.checked.fixed_spend(),
            variance: relaxed.variance,
            marginal_gain: match planner.variant().follows_rule {
                true => marginal_gain_of_rule(planner, lambda),
                false => relaxed.lambda,
            },
            has_slack: is_at_minimums
                && matches!(planner.constraint(), Constraint::Variance(most) if variance < most),
            free_share: free / total,
            ray: None,
        },
    }
}

/// Under a rule, more money grows every free stratum by one factor. That lowers their variance by
/// the same share as it raises their cost, so the gain is the one over the other.
fn marginal_gain_of_rule(planner: &Planner, lambda: f64) -> Option<f64> {
    let (problem, stated) = (planner.allocation_problem(), planner.stated_problem());
    let (mut variance, mut cost) = (0.0, 0.0);
    for h in 0..problem.len() {
        let (term, n) = (problem.term(h), problem.n_at(h, lambda));
        if Status::between(term.min, term.max, n) == Status::Free {
            variance += stated.term(h).a.powi(2) / n;
            cost += term.cost * n;
        }
    }
    (variance > 0.0).then(|| variance / cost)
}
