//! The way from a relaxed least cost, through a search in whole numbers, to the caller's solution.

use super::model::Shape;
use super::presolve::Presolved;
use super::prices::{Optimum, stretch};
use super::relaxed;
use super::whole::{Found, Start};
use super::{Minimised, Solution, TARGET_ROUNDING};
use crate::solve::float::at_most;
use crate::solve::work::Work;
use crate::solve::{Effort, MAX_PROVEN_GAP};

/// The relaxed least cost of the floors, and of the precision targets if `with_targets` is set.
pub async fn cheapest<'a>(
    presolved: &'a Presolved<'a>,
    with_targets: bool,
    work: &mut Work,
) -> Optimum<'a> {
    let all = &presolved.model;
    let loads = all.loads(&all.min, work).await;
    let needed = all.constraints.iter().zip(loads).filter(|(c, load)| {
        c.shape == Shape::Linear || (with_targets && *load > c.limit * (1.0 + TARGET_ROUNDING))
    });
    let model = all.with(needed.map(|(&constraint, _)| constraint));
    Optimum {
        presolved,
        minimised: Minimised::Cost,
        q: &[],
        point: relaxed::solve(&model, None, work).await,
        model,
        budget: None,
    }
}

/// The least cost with the objective's strata at their maximums, which is the least variance too.
pub fn saturated<'a>(optimum: Optimum<'a>, q: &'a [f64]) -> Optimum<'a> {
    Optimum {
        minimised: Minimised::Variance,
        q,
        ..optimum
    }
}

pub fn start<'a>(optimum: &'a Optimum, effort: Effort) -> Start<'a> {
    Start {
        model: &optimum.model,
        k: &optimum.point.k,
        multipliers: optimum.by_id(&optimum.point.multipliers),
        effort,
    }
}

pub async fn solution(optimum: &Optimum<'_>, found: Found, work: &mut Work) -> Solution {
    let (problem, money) = (optimum.presolved.problem, &optimum.presolved.money);
    let k = optimum.presolved.expand(&found.k);
    let cost = money.bill(&k, problem.fixed_cost);
    let (stretch, gap) = match optimum.minimised {
        Minimised::Cost => (1.0, (found.value - found.bound) / money.scale() / cost),
        Minimised::Variance => (1.0, 1.0 - found.bound / found.value),
        Minimised::Stretch => (
            stretch(problem, &k, work).await,
            1.0 - (found.bound / found.value).sqrt(),
        ),
    };
    Solution {
        k,
        cost,
        stretch,
        gap: if gap >= MAX_PROVEN_GAP {
            at_most(gap, 1.0)
        } else {
            0.0
        },
        relaxed: optimum.describe(work).await,
    }
}
