//! The Lagrangian at given multipliers, which bounds every plan and ranks the steps.

use super::model::Model;
use crate::solve::float::{at_least, at_most};
use crate::solve::work::Work;

/// The cost plus Σ multiplier·(load − limit), in which stratum h has a·(1/k − f/N) + c·k.
pub struct Lagrangian {
    /// One for each constraint, in money.
    pub multipliers: Vec<f64>,
    pub a: Vec<f64>,
    pub c: Vec<f64>,
    /// The terms that depend on neither k nor the level, and the sum of their magnitudes.
    constant: f64,
    magnitude: f64,
    /// The money that one unit of level is worth.
    pub level_price: f64,
}

impl Lagrangian {
    pub async fn new(model: &Model, multipliers: Vec<f64>, work: &mut Work) -> Self {
        let pull = model.combine(&multipliers, work).await;
        let (mut constant, mut magnitude, mut level_price) = (0.0, 0.0, 0.0);
        for (constraint, multiplier) in model.constraints.iter().zip(&multipliers) {
            let limit = constraint.limit_at(0.0);
            constant += multiplier * (constraint.offset - limit);
            magnitude += multiplier * (constraint.offset.abs() + limit.abs());
            level_price += multiplier * (constraint.limit - limit);
        }
        let costs = pull.linear.iter().zip(&model.strata.cost);
        Self {
            multipliers,
            c: costs.map(|(pull, cost)| cost + pull).collect(),
            a: pull.variance,
            constant,
            magnitude,
            level_price,
        }
    }

    /// What the Lagrangian gains when stratum `h` goes from `k` to `k` + 1.
    pub fn step(&self, h: usize, k: f64) -> f64 {
        self.c[h] - self.a[h] / (k * (k + 1.0))
    }

    /// A lower bound on the cost of the plans that meet the constraints and cost at most `most`.
    /// With `whole` set, it bounds only the plans in whole units.
    pub fn least_cost(&self, model: &Model, most: f64, whole: bool) -> f64 {
        let (mut sum, mut magnitude) = (self.constant, self.magnitude);
        // The lower maximums keep the rounding error of a c near 0 from being multiplied by 10¹⁵.
        for (h, high) in model.affordable(most).into_iter().enumerate() {
            let (a, c, low) = (self.a[h], self.c[h], model.min[h]);
            let k = match whole {
                true => best_whole(a, c, low, high),
                false if c > 0.0 => at_most(at_least((a / c).sqrt(), low), high),
                false => high,
            };
            let variance = a * model.unit_variance(h, k);
            sum += variance + c * k;
            magnitude += variance + (c * k).abs();
        }
        at_least(sum - ROUNDING * magnitude, f64::MIN)
    }

    /// No plan that costs at most `budget` has a lower level than this.
    pub fn least_level(&self, model: &Model, budget: f64, whole: bool) -> f64 {
        let level = (self.least_cost(model, budget, whole) - budget) / self.level_price;
        if level.is_finite() {
            at_least(level, 0.0)
        } else {
            0.0
        }
    }
}

/// A bound is lowered by this share of its terms, to allow for the rounding of their sum.
pub const ROUNDING: f64 = 1e-14;

/// The whole k from `low` to `high` that minimises a/k + c·k, where a is 0 or more.
pub fn best_whole(a: f64, c: f64, low: f64, high: f64) -> f64 {
    if c <= 0.0 {
        return high;
    }
    let below = at_least((a / c).sqrt(), 0.0).floor();
    let k = below + f64::from(a > c * below * (below + 1.0));
    at_most(at_least(k, low), high)
}
