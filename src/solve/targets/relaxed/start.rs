//! A rough optimum to start from, by the multiplicative iteration of Chromy (1987).
//!
//! It finds the order of magnitude of every k and multiplier in its first passes, however the
//! numbers are scaled, but it converges too slowly to finish.

use super::iterate::Point;
use crate::solve::float::{at_least, at_most};
use crate::solve::targets::model::{Constraint, Model, Shape};
use crate::solve::work::Work;

/// More passes than this cost more than the interior-point iterations that they save.
const PASSES: u32 = 20;

/// A pass changes a multiplier by at most this factor, so that none overflows.
const MAX_CHANGE: f64 = 1e8;

/// `budget` is the most that may be spent, if the level is to be minimised.
pub async fn estimate(model: &Model, budget: Option<f64>, work: &mut Work) -> Point {
    // With the finite population correction moved to the right side, a load is inversely
    // proportional to k.
    let mut inverses = vec![0.0; model.len()];
    let corrections = model
        .sums(&model.strata.inverse_size, &inverses, work)
        .await;
    let mut point = Point {
        k: model.min.clone(),
        multipliers: Vec::new(),
    };
    for (constraint, correction) in model.constraints.iter().zip(&corrections) {
        let multiplier = multiplier_alone(model, constraint, *correction, &mut point.k);
        point.multipliers.push(multiplier);
        work.spend(3 * model.members(constraint).len()).await;
    }
    for _ in 1..PASSES {
        update_k(model, &mut point, work).await;
        for (inverse, k) in inverses.iter_mut().zip(&point.k) {
            *inverse = 1.0 / k;
        }
        let sums = model.sums(&inverses, &point.k, work).await;
        let (mut weighted, mut total) = (0.0, 0.0);
        for (i, constraint) in model
            .constraints
            .iter()
            .enumerate()
            .filter(|(_, c)| c.elastic)
        {
            weighted += point.multipliers[i] * (constraint.offset + sums[i] - corrections[i]);
            total += point.multipliers[i];
        }
        let level = at_least(weighted / total, f64::EPSILON);
        let affordable = budget.map_or(1.0, |budget| budget / model.cost(&point.k));
        for (i, constraint) in model.constraints.iter().enumerate() {
            let limit = constraint.limit_at(level) + corrections[i];
            let offset = constraint.offset;
            let ratio = match constraint.shape {
                // The level may still be under the offset, which must not make the ratio negative.
                Shape::Variance if constraint.elastic => affordable * (sums[i] + offset) / limit,
                Shape::Variance => sums[i] / (limit - offset),
                Shape::Linear => (limit - offset) / sums[i],
            };
            point.multipliers[i] *= at_most(at_least(ratio * ratio, 1.0 / MAX_CHANGE), MAX_CHANGE);
        }
    }
    update_k(model, &mut point, work).await;
    point
}

/// About the multiplier that `constraint` would need alone, with no bounds. A floor also raises `k`
/// to equal shares of it.
fn multiplier_alone(model: &Model, constraint: &Constraint, correction: f64, k: &mut [f64]) -> f64 {
    let cost = &model.strata.cost;
    let allowed = constraint.limit - constraint.offset + correction;
    let strata = model.members(constraint).iter().map(|&h| h as usize);
    let coefficient = |h: usize| model.coefficient(constraint, h);
    match constraint.shape {
        Shape::Variance => {
            let sum: f64 = strata.map(|h| (coefficient(h) * cost[h]).sqrt()).sum();
            let root = sum / at_least(allowed, f64::EPSILON);
            root * root
        }
        Shape::Linear => {
            let each = allowed / strata.clone().map(coefficient).sum::<f64>();
            strata.fold(f64::MAX, |least, h| {
                k[h] = model.clamp(h, at_least(each, k[h]));
                at_most(cost[h] / -coefficient(h), least)
            })
        }
    }
}

/// Sets k from the multipliers. A floor acts as the precision target that is tangent to it at the
/// last k.
async fn update_k(model: &Model, point: &mut Point, work: &mut Work) {
    let pull = model.combine(&point.multipliers, work).await;
    for (h, k) in point.k.iter_mut().enumerate() {
        let square = (pull.variance[h] - pull.linear[h] * *k * *k) / model.strata.cost[h];
        *k = model.clamp(h, square.sqrt());
    }
    work.spend(8 * model.len()).await;
}
