//! An iterate of the interior-point method: where it starts, and how far it is from the optimum.
//!
//! Each minimum, maximum and constraint is a pair of a slack and a multiplier, whose product is
//! driven to 0. Each product is weighed against the money in its stratum, so small strata are
//! solved as accurately as large ones.

use crate::solve::float::{at_least, at_most};
use crate::solve::targets::model::{ByShape, Model, Shape};
use crate::solve::targets::vector::dot;
use crate::solve::work::Work;

/// The start is this share of k inside each bound and constraint.
const MARGIN: f64 = 0.03;

/// At the start, each product is at least this share of its weight.
const CENTRE: f64 = 0.01;

/// A plan in real numbers, and a multiplier in money for each constraint.
#[derive(Clone)]
pub struct Point {
    pub k: Vec<f64>,
    pub multipliers: Vec<f64>,
}

/// The pairs of the minimums, then the maximums, then the constraints.
#[derive(Clone, Default)]
pub struct Pairs {
    pub slacks: Vec<f64>,
    pub multipliers: Vec<f64>,
}

pub struct Iterate<'a> {
    pub model: &'a Model,
    pub k: Vec<f64>,
    pub level: f64,
    pub pairs: Pairs,
    pub weights: Vec<f64>,
    total_weight: f64,
    /// The Lagrangian of a stratum is `variance`/k + `linear`·k.
    pub pull: ByShape,
    pub loads: Vec<f64>,
    /// Each load before the finite population correction, which sets its rounding error.
    gross: Vec<f64>,
    /// The limit of each elastic constraint, and 0 for the others. It is empty under least cost.
    pub elastic: Vec<f64>,
}

impl<'a> Iterate<'a> {
    /// If `has_budget` is set, the last constraint is the budget and `start` has no multiplier for
    /// it. The level is then minimised in place of the cost.
    pub async fn new(model: &'a Model, has_budget: bool, start: &Point, work: &mut Work) -> Self {
        let (len, cost) = (model.len(), &model.strata.cost);
        let inside = |(h, &k): (usize, &f64)| {
            let margin = MARGIN * at_most(model.max[h] - model.min[h], k);
            let with_margin = |slack: f64| at_least(slack, margin);
            let k = at_most(at_least(k, model.min[h] + margin), model.max[h] - margin);
            (
                k,
                (with_margin(k - model.min[h]), with_margin(model.max[h] - k)),
            )
        };
        let (k, (mut slacks, mut above)): (Vec<f64>, (Vec<f64>, Vec<f64>)) =
            start.k.iter().enumerate().map(inside).unzip();
        slacks.append(&mut above);
        let mut weights: Vec<f64> = cost.iter().zip(&k).map(|(cost, k)| cost * k).collect();
        weights.extend_from_within(..);
        let mut multipliers = vec![0.0; 2 * len];

        let loads = model.loads(&k, work).await;
        let level = at_least(model.level(&loads), f64::EPSILON);
        let inverses: Vec<f64> = k.iter().map(|k| 1.0 / k).collect();
        let mut gross = model.sums(&inverses, &k, work).await;
        for (i, constraint) in model.constraints.iter().enumerate() {
            let (strata, limit) = (model.members(constraint), constraint.limit_at(level));
            let money: f64 = strata.iter().map(|&h| weights[h as usize]).sum();
            let weight = money / strata.len() as f64;
            gross[i] = gross[i].abs();
            let slack =
                at_least((limit - loads[i]).abs(), MARGIN * gross[i]) + f64::EPSILON * limit.abs();
            let guess = start.multipliers.get(i).copied().unwrap_or(1.0);
            slacks.push(slack);
            multipliers.push(at_least(guess, CENTRE * weight / slack));
            weights.push(weight);
            work.spend(strata.len()).await;
        }

        let mut pull = model.combine(&multipliers[2 * len..], work).await;
        for h in 0..len {
            pull.linear[h] += if has_budget { 0.0 } else { cost[h] };
            let gradient = pull.linear[h] - pull.variance[h] * inverses[h] * inverses[h];
            let (central, above) = (CENTRE * weights[h], slacks[len + h]);
            multipliers[h] = at_least(gradient, 0.0) + central / slacks[h];
            // A distant maximum is not what holds the stratum back.
            multipliers[len + h] =
                (at_least(-gradient, 0.0) * at_most(k[h], above) + central) / above;
        }
        work.spend(30 * len).await;
        let elastic = model.constraints.iter().filter(|_| has_budget);
        Self {
            model,
            k,
            level,
            pairs: Pairs {
                slacks,
                multipliers,
            },
            total_weight: weights.iter().sum(),
            weights,
            pull,
            loads,
            gross,
            elastic: elastic.map(|c| c.limit - c.limit_at(0.0)).collect(),
        }
    }

    /// The multiplier of money.
    fn lambda(&self) -> f64 {
        match self.pairs.multipliers.last() {
            Some(&lambda) if !self.elastic.is_empty() => lambda,
            _ => 1.0,
        }
    }

    /// The pairs' products as a share of their weights.
    pub fn centre(&self) -> f64 {
        dot(&self.pairs.slacks, &self.pairs.multipliers) / self.total_weight
    }

    /// How far it is from the optimum: the greatest of the relative gap and residuals.
    pub fn error(&self) -> f64 {
        let len = self.k.len();
        let Pairs {
            slacks,
            multipliers,
        } = &self.pairs;
        let (lambda, mut error) = (self.lambda(), self.centre() / self.lambda());
        if !self.elastic.is_empty() {
            // A little money may change the level a lot, so the gap is also compared with what the
            // level is worth. No limit depends on that, so it may be a hundred times less accurate.
            let value = self.level * dot(&self.elastic, &multipliers[2 * len..]);
            error = at_least(1e-2 * self.centre() * self.total_weight / value, error);
        }
        for (i, constraint) in self.model.constraints.iter().enumerate() {
            let limit = constraint.limit_at(self.level);
            let residual = self.loads[i] + slacks[2 * len + i] - limit;
            // Near a census, a load is the difference of two sums far larger than its limit.
            error = at_least(residual.abs() / (limit.abs() + 1e-4 * self.gross[i]), error);
        }
        for h in 0..len {
            let (square, a) = (self.k[h] * self.k[h], self.pull.variance[h]);
            let residual =
                (self.pull.linear[h] - multipliers[h] + multipliers[len + h]) * square - a;
            // The cost is flat at its least, so this residual may be three digits larger.
            let size = 1e3 * (a + lambda * self.model.strata.cost[h] * square);
            if residual.abs() > error * size {
                error = residual.abs() / size;
            }
        }
        error
    }

    /// The plan and its multipliers. In each pair, a slack or a multiplier that is tending to 0 is
    /// set to 0.
    pub fn point(&self) -> Point {
        let (model, len, lambda) = (self.model, self.k.len(), self.lambda());
        let cost = &model.strata.cost;
        let Pairs {
            slacks,
            multipliers,
        } = &self.pairs;
        let k = (0..len).map(|h| {
            // The slack is too small to matter, and far smaller than the multiplier.
            let binds = |pair: usize| {
                let pressure = multipliers[pair] / (lambda * cost[h]);
                slacks[pair] < self.k[h] * at_most(1e-3 * pressure, 1e-9)
            };
            match slacks[h] < slacks[len + h] {
                true if binds(h) => model.min[h],
                false if binds(len + h) => model.max[h],
                _ => model.clamp(h, self.k[h]),
            }
        });
        let stated = model.constraints.len() - usize::from(!self.elastic.is_empty());
        let multipliers =
            (2 * len..)
                .zip(&model.constraints[..stated])
                .map(|(pair, constraint)| {
                    let multiplier = multipliers[pair] / lambda;
                    // It moves no stratum by a millionth.
                    let is_faint = |h: usize| {
                        let pull = multiplier * model.coefficient(constraint, h);
                        match constraint.shape {
                            Shape::Variance => pull < 1e-6 * cost[h] * self.k[h] * self.k[h],
                            Shape::Linear => -pull < 1e-6 * cost[h],
                        }
                    };
                    let has_slack = slacks[pair] > 1e-7 * constraint.limit_at(self.level).abs();
                    let mut strata = model.members(constraint).iter().map(|&h| h as usize);
                    if has_slack && strata.all(is_faint) {
                        0.0
                    } else {
                        multiplier
                    }
                });
        Point {
            k: k.collect(),
            multipliers: multipliers.collect(),
        }
    }
}
