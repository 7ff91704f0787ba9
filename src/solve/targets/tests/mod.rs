//! Every property runs from a fixed seed, so a failure repeats.

mod cases;
mod designs;
mod exhaustive;
mod large;
pub mod made_up;
mod optimality;

use proptest::prelude::*;

use super::{
    Failure, Floor, Minimised, Objective, Problem, Relaxed, Solution, TARGET_ROUNDING, Target,
};
use crate::solve::money::Money;
use crate::solve::pause::finish;
use crate::solve::{Effort, MAX_SAMPLE};
use crate::testing::{is_close, seeded};

const SEED: u64 = 1987;

/// The least variance of the first outcome.
fn within(problem: &Problem, budget: f64, loosen: bool) -> Objective<'_> {
    let q = &problem.outcomes[0];
    Objective::LeastVariance { q, budget, loosen }
}

/// The result, or None for too small a budget. In a made-up design the maximums meet every target,
/// so any other failure is the solver's.
#[track_caller]
fn if_affordable<T>(result: Result<T, Failure>) -> Option<T> {
    match result {
        Ok(found) => Some(found),
        Err(Failure::TooLittleMoney { .. }) => None,
        Err(other) => panic!("{other:?}"),
    }
}

/// Whether `k` meets the floors, and the targets as loosened by `stretch`, to a `tolerance`.
fn meets(problem: &Problem, k: &[f64], stretch: f64, tolerance: f64) -> bool {
    let factor = stretch * stretch * (1.0 + tolerance);
    let is_precise = |target: &Target| problem.achieved(target, k) <= target.most * factor;
    let is_filled =
        |floor: &Floor| problem.interviews_in(floor, k) * (1.0 + tolerance) >= floor.fewest;
    problem.targets.iter().all(is_precise) && problem.floors.iter().all(is_filled)
}

/// Checks what must hold of any relaxed answer.
fn check_relaxed(problem: &Problem, objective: Objective, relaxed: &Relaxed) {
    let prices = relaxed.targets.iter().chain(&relaxed.floors);
    let mut numbers = prices
        .flat_map(|price| [price.multiplier, price.saving])
        .chain(relaxed.a.iter().copied());
    assert!(
        numbers.all(|number| number.is_finite() && number >= 0.0),
        "{relaxed:?}"
    );
    assert!(relaxed.lambda.is_normal() && relaxed.lambda > 0.0 && relaxed.value.is_finite());
    assert!((0.0..=1.0).contains(&relaxed.gap));
    for (h, &k) in relaxed.k.iter().enumerate() {
        let (min, max) = (problem.min[h], problem.max[h]);
        let on_ray = (relaxed.a[h] / (relaxed.lambda * problem.cost[h]).sqrt()).clamp(min, max);
        assert!(
            min <= k && k <= max && is_close(on_ray, k, 2e-7),
            "{k} and {on_ray}"
        );
    }
    let stretch = if relaxed.minimised == Minimised::Stretch {
        relaxed.value
    } else {
        1.0
    };
    assert!(meets(problem, &relaxed.k, stretch, 1e-9));
    if let Objective::LeastVariance { budget, .. } = objective {
        assert!(relaxed.cost <= budget * (1.0 + 1e-9));
    }
}

fn relax(problem: &Problem, objective: Objective) -> Result<Relaxed, Failure> {
    finish(problem.solve_relaxed(objective))
        .inspect(|relaxed| check_relaxed(problem, objective, relaxed))
}

/// Solves, and checks what must hold of any answer.
fn solve(problem: &Problem, objective: Objective, effort: Effort) -> Result<Solution, Failure> {
    let result = finish(problem.solve(objective, effort));
    if let (
        Err(Failure::TooLittleMoney { needs }),
        Objective::LeastVariance { q, budget, loosen },
    ) = (&result, objective)
    {
        let enough = Objective::LeastVariance {
            q,
            budget: *needs,
            loosen,
        };
        assert!(
            *needs > budget && (*needs > 1e15 || finish(problem.solve(enough, effort)).is_ok())
        );
    }
    let solution = result?;
    let (k, money) = (&solution.k, Money::new(&problem.cost));
    check_relaxed(problem, objective, &solution.relaxed);
    assert!(
        (0..problem.len())
            .all(|h| k[h].fract() == 0.0 && (problem.min[h]..=problem.max[h]).contains(&k[h]))
    );
    assert!(meets(problem, k, solution.stretch, 2.0 * TARGET_ROUNDING));
    assert!((0.0..=1.0).contains(&solution.gap) && solution.stretch >= 1.0);
    assert_eq!(solution.cost, money.bill(k, problem.fixed_cost));
    assert_eq!(
        solution.stretch > 1.0,
        solution.relaxed.minimised == Minimised::Stretch
    );
    if let Objective::LeastVariance { budget, loosen, .. } = objective {
        assert!(money.spent(k) <= money.allowance(budget, problem.fixed_cost));
        assert!(loosen || solution.stretch == 1.0);
    }
    Ok(solution)
}

/// What `solution` minimises, where the objective is the first outcome.
fn value(problem: &Problem, solution: &Solution) -> f64 {
    match solution.relaxed.minimised {
        Minimised::Cost => solution.cost,
        Minimised::Variance => problem.variance(&problem.outcomes[0], &solution.k),
        Minimised::Stretch => solution.stretch,
    }
}
