//! Sends each design to the solver that it needs.

use super::planner::{Planner, Planners, Solvers};
use super::problems::Problems;
use super::requirements::Requirements;
use super::single;
use super::targets::Posed;

impl Planners {
    /// Planners for any design.
    pub fn new() -> Self {
        Self::with(Solvers {
            derive: Problems::with_minimums_of,
            expand: |checked, problems| {
                let expand = || Requirements::new(checked, problems.estimates(checked));
                checked.design.has_targets().then(expand).transpose()
            },
            solve: |planner, effort| match &planner.requirements {
                Some(requirements) => {
                    Box::pin(async move { Posed::new(planner, requirements).solve(effort).await })
                }
                None => Box::pin(single::solve(
                    planner,
                    effort,
                    |problem, constraint, relaxed, effort| {
                        Box::pin(problem.solve_integer(constraint, relaxed, effort))
                    },
                )),
            },
        })
    }

    /// Planners for designs with equal costs and no targets. The page uses these, which keeps the
    /// searches out of its download.
    pub fn without_search() -> Self {
        Self::with(Solvers {
            derive: |_, _| None,
            expand: |_, _| Ok(None),
            solve: |planner, effort| {
                Box::pin(single::solve(
                    planner,
                    effort,
                    |problem, constraint, relaxed, _| {
                        Box::pin(std::future::ready(
                            problem.solve_without_search(constraint, relaxed),
                        ))
                    },
                ))
            },
        })
    }
}

/// What the relaxed optimum of a design spends, and its variance, if the goal is within reach.
pub async fn relaxed_point(planner: &Planner) -> Option<(f64, f64)> {
    if let Some(requirements) = &planner.requirements {
        return Posed::new(planner, requirements).relaxed_point().await;
    }
    let relaxed = planner.solve_relaxed(planner.constraint()).ok()?;
    Some((
        relaxed.cost + planner.checked.fixed_spend(),
        relaxed.variance,
    ))
}
