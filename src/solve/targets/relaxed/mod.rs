//! The optimum in real numbers, with its multipliers.
//!
//! - [`start`] finds a rough optimum, which shows the constraints that may bind;
//! - [`working_set`] solves for those exactly, by an interior-point method;
//! - [`iterate`] and [`step`] are that method, and [`newton`] and [`cholesky`] its linear algebra.

mod cholesky;
mod iterate;
mod newton;
mod start;
mod step;
mod working_set;

use super::lagrangian::Lagrangian;
use super::model::{Constraint, Model, Shape};
use crate::solve::float::{at_least, at_most};
use crate::solve::work::{MILLISECOND, Work};
pub use iterate::Point;
use working_set::WorkingSet;

/// A solve may take this much work. The rough optimum is always found, which at the limits of size
/// takes all of it.
const MAX_WORK: u64 = 3000 * MILLISECOND;

/// A method that stalls starts again from where it is, with new weights, up to this many times.
/// Only numbers that span many orders of magnitude need it.
const MAX_RESTARTS: usize = 5;

/// A stall at an error under this needs no restart.
const GOOD_ENOUGH: f64 = 1e-10;

/// A load may pass its limit by this share, which is above the interior-point method's error.
const FEASIBILITY_TOLERANCE: f64 = 3e-10;

/// A limit on spending, and a plan within it that meets the constraints that are not elastic.
#[derive(Clone, Copy)]
pub struct Budget<'a> {
    pub spending: Constraint,
    pub affordable: &'a [f64],
}

/// The least cost, or the least level within a `budget`. The plan is feasible even if the work runs
/// out first.
pub async fn solve(model: &Model, budget: Option<Budget<'_>>, work: &mut Work) -> Point {
    let mut best = Point {
        k: budget
            .map_or(&model.min[..], |budget| budget.affordable)
            .to_vec(),
        multipliers: vec![0.0; model.constraints.len()],
    };
    let is_worth_spending_on = |constraint: &Constraint| constraint.elastic || budget.is_none();
    if model.len() == 0 || !model.constraints.iter().any(is_worth_spending_on) {
        return best;
    }
    let deadline = work.after(MAX_WORK);
    let spending = budget.map(|budget| budget.spending);
    let limit = spending.map(|spending| spending.limit);
    let estimate = start::estimate(model, limit, work).await;
    let mut unfinished = Vec::new();
    if !work.is_past(deadline) {
        let mut set = WorkingSet::new(model, spending, &estimate.k, work).await;
        while unfinished.len() <= MAX_RESTARTS && !work.is_past(deadline) {
            let (point, error) = set
                .solve(unfinished.last().unwrap_or(&estimate), deadline, work)
                .await;
            if error < GOOD_ENOUGH {
                return made_feasible(model, budget, point, work).await;
            }
            unfinished.push(point);
        }
    }
    let mut least_gap = f64::INFINITY;
    for point in unfinished.into_iter().chain([estimate]) {
        let point = made_feasible(model, budget, point, work).await;
        let gap = gap(model, &point, limit, work).await;
        if gap < least_gap {
            (best, least_gap) = (point, gap);
        }
    }
    best
}

async fn made_feasible(
    model: &Model,
    budget: Option<Budget<'_>>,
    mut point: Point,
    work: &mut Work,
) -> Point {
    restore(model, &mut point.k, work).await;
    if let Some(budget) = budget {
        afford(model, budget, &mut point.k);
    }
    point
}

/// The share of its cost, or of its level within a `budget`, by which `point` may miss the optimum.
pub async fn gap(model: &Model, point: &Point, budget: Option<f64>, work: &mut Work) -> f64 {
    let lagrangian = Lagrangian::new(model, point.multipliers.clone(), work).await;
    let (bound, value) = match budget {
        None => {
            let cost = model.cost(&point.k);
            (lagrangian.least_cost(model, cost, false), cost)
        }
        Some(budget) => (
            lagrangian.least_level(model, budget, false),
            model.level(&model.loads(&point.k, work).await),
        ),
    };
    work.spend(20 * model.len()).await;
    at_most(at_least(1.0 - bound / value, 0.0), 1.0)
}

/// Moves the strata of each broken constraint towards their maximums, just far enough to meet it.
/// A variance is linear in 1/k and a floor in k, so the share of the way is known.
async fn restore(model: &Model, k: &mut [f64], work: &mut Work) {
    let loads = &model.loads(k, work).await;
    let is_broken =
        |(c, &load): (&Constraint, &f64)| !c.elastic && c.excess(load, 1.0) > FEASIBILITY_TOLERANCE;
    if !model.constraints.iter().zip(loads).any(is_broken) {
        return;
    }
    let (before, best) = (k.to_vec(), model.loads(&model.max, work).await);
    for (i, constraint) in model.constraints.iter().enumerate() {
        if !is_broken((constraint, &loads[i])) {
            continue;
        }
        let span = loads[i] - best[i];
        let (moved, left) = (loads[i] - constraint.limit, constraint.limit - best[i]);
        let (moved, left) = (at_most(moved / span, 1.0), at_least(left / span, 0.0));
        for h in model.members(constraint).iter().map(|&h| h as usize) {
            let raised = match constraint.shape {
                _ if model.coefficient(constraint, h) == 0.0 => continue,
                Shape::Variance => 1.0 / (left / before[h] + moved / model.max[h]),
                Shape::Linear => left * before[h] + moved * model.max[h],
            };
            // Near a census, the last bits of k decide whether the target is met.
            k[h] = model.clamp(h, at_least(raised * (1.0 + 8.0 * f64::EPSILON), k[h]));
        }
        work.spend(8 * model.members(constraint).len()).await;
    }
}

/// Moves `k` towards the affordable plan until it is within the budget. The constraints are convex,
/// so every plan on the way meets them.
fn afford(model: &Model, budget: Budget, k: &mut [f64]) {
    let (cost, limit) = (model.cost(k), budget.spending.limit);
    if cost > limit * (1.0 + FEASIBILITY_TOLERANCE) {
        let least = model.cost(budget.affordable);
        let kept = at_least((limit - least) / (cost - least), 0.0);
        for (h, (k, cheap)) in k.iter_mut().zip(budget.affordable).enumerate() {
            *k = model.clamp(h, cheap + kept * (*k - cheap));
        }
    }
}
