//! States a relaxed optimum in the caller's terms: multipliers, prices and the effective a.

use super::lagrangian::Lagrangian;
use super::model::Shape;
use super::optimum::{Optimum, stretch};
use super::relaxed;
use super::{Minimised, Price, Problem, Relaxed};
use crate::solve::float::at_most;
use crate::solve::work::Work;

/// A relaxed gap under this is the error of a finished solve, and is given as 0.
const SOLVED_GAP: f64 = 1e-7;

/// A k within this share of a bound counts as at it.
const AT_BOUND: f64 = 1e-7;

impl Optimum<'_> {
    pub async fn describe(&self, work: &mut Work) -> Relaxed {
        let (presolved, model) = (self.presolved, &self.model);
        let (problem, scale) = (presolved.problem, presolved.money.scale());
        let k = presolved.expand(&self.point.k);
        let cost = problem.fixed_cost + presolved.money.roughly_spent(&k) / scale;
        let level = model.level(&model.loads(&self.point.k, work).await);
        let lagrangian = Lagrangian::new(model, self.point.multipliers.clone(), work).await;
        let gap = relaxed::gap(model, &self.point, self.budget, work).await;
        let (value, gap) = match self.minimised {
            Minimised::Cost => (cost, gap * model.cost(&self.point.k) / scale / cost),
            Minimised::Variance if self.budget.is_none() => (problem.variance(self.q, &k), 0.0),
            Minimised::Variance => (problem.variance(self.q, &k), gap),
            Minimised::Stretch => (stretch(problem, &k, work).await, 1.0 - (1.0 - gap).sqrt()),
        };

        let lambda = self.lambda(lagrangian.level_price / scale);
        let multipliers = self.by_id(&self.least_multipliers(lagrangian, work).await);
        let loosened = if self.minimised == Minimised::Stretch {
            level
        } else {
            1.0
        };
        // Duplicate constraints share their multiplier equally.
        let mut copies = vec![0.0; multipliers.len()];
        presolved.twins.iter().for_each(|&id| copies[id] += 1.0);
        let mut shares = (presolved.twins.iter()).map(|&id| multipliers[id] / copies[id] / scale);
        let targets = problem.targets.iter().zip(shares.by_ref());
        let targets = targets.map(|(target, money)| match money > 0.0 {
            // 1% on a standard error is 2% on a variance.
            true => Price {
                multiplier: at_most(lambda * money / target.most, f64::MAX),
                saving: 0.02 * loosened * money,
            },
            false => Price::default(),
        });
        let targets = targets.collect();
        let floors = shares.map(|money| Price {
            multiplier: lambda * money,
            saving: money,
        });
        let mut relaxed = Relaxed {
            minimised: self.minimised,
            k,
            cost,
            value,
            gap: if gap >= SOLVED_GAP {
                at_most(gap, 1.0)
            } else {
                0.0
            },
            lambda,
            a: Vec::new(),
            targets,
            floors: floors.collect(),
        };
        relaxed.a = effective_a(problem, self.q, &relaxed, work).await;
        relaxed
    }

    /// λ*, given the money that one unit of level is worth.
    fn lambda(&self, level_price: f64) -> f64 {
        let problem = self.presolved.problem;
        let elastic = self.model.constraints.iter().find(|c| c.elastic);
        let lambda = match (self.minimised, elastic) {
            (Minimised::Cost, _) => 1.0,
            (Minimised::Stretch, _) => 1.0 / level_price,
            (Minimised::Variance, Some(objective)) => 1.0 / (level_price * objective.weight),
            (Minimised::Variance, None) => (0..problem.len())
                .filter(|&h| self.q[h] > 0.0 && problem.min[h] < problem.max[h])
                .map(|h| self.q[h] / (problem.cost[h] * problem.max[h] * problem.max[h]))
                .fold(f64::INFINITY, at_most),
        };
        if lambda.is_normal() { lambda } else { 1.0 }
    }

    /// A constraint whose strata are all at their bounds has a range of multipliers. The least is
    /// the one that says what loosening it saves.
    async fn least_multipliers(&self, mut lagrangian: Lagrangian, work: &mut Work) -> Vec<f64> {
        let (model, k) = (&self.model, &self.point.k);
        for (constraint, multiplier) in model.constraints.iter().zip(&mut lagrangian.multipliers) {
            if constraint.elastic || *multiplier == 0.0 {
                continue;
            }
            let strata = model.members(constraint).iter().map(|&h| h as usize);
            let mut surplus = *multiplier;
            for h in strata.clone() {
                let coefficient = model.coefficient(constraint, h);
                let pull = match constraint.shape {
                    Shape::Variance => coefficient / (k[h] * k[h]),
                    Shape::Linear => -coefficient,
                };
                if pull > 0.0 && k[h] > model.min[h] * (1.0 + AT_BOUND) {
                    let pressure = lagrangian.a[h] / (k[h] * k[h]) - lagrangian.c[h];
                    let is_full = k[h] >= model.max[h] * (1.0 - AT_BOUND);
                    surplus = if is_full {
                        at_most(pressure / pull, surplus)
                    } else {
                        0.0
                    };
                }
                if surplus <= 0.0 {
                    break;
                }
            }
            if surplus > 0.0 {
                *multiplier -= surplus;
                let sums = match constraint.shape {
                    Shape::Variance => &mut lagrangian.a,
                    Shape::Linear => &mut lagrangian.c,
                };
                strata.for_each(|h| sums[h] -= surplus * model.coefficient(constraint, h));
            }
            work.spend(model.members(constraint).len()).await;
        }
        lagrangian.multipliers
    }
}

/// See [`Relaxed::a`].
async fn effective_a(problem: &Problem, q: &[f64], relaxed: &Relaxed, work: &mut Work) -> Vec<f64> {
    let (k, mut squares) = (&relaxed.k, q.to_vec());
    squares.resize(k.len(), 0.0);
    for (target, price) in problem.targets.iter().zip(&relaxed.targets) {
        let q = &problem.outcomes[target.outcome];
        let strata = &problem.domains[target.domain];
        if price.multiplier > 0.0 {
            for h in strata.iter().map(|&h| h as usize) {
                squares[h] += price.multiplier * q[h];
            }
            work.spend(strata.len()).await;
        }
    }
    for (floor, price) in problem.floors.iter().zip(&relaxed.floors) {
        for h in problem.domains[floor.domain].iter().map(|&h| h as usize) {
            squares[h] += price.multiplier * problem.interviews[h] * k[h] * k[h];
        }
        work.spend(problem.domains[floor.domain].len()).await;
    }
    let a = squares.iter().enumerate().map(|(h, square)| {
        let (a, root) = (square.sqrt(), (relaxed.lambda * problem.cost[h]).sqrt());
        let (min, max) = (problem.min[h], problem.max[h]);
        let rests_at_min = a <= min * root && k[h] <= min * (1.0 + AT_BOUND);
        let rests_at_max = a >= max * root && k[h] >= max * (1.0 - AT_BOUND);
        // Elsewhere a is taken from k, so that the multipliers' error does not move the curve.
        match (rests_at_min || rests_at_max) && a.is_finite() {
            true if a < 1e-70 && rests_at_min => 0.0,
            true => a,
            false => k[h] * root,
        }
    });
    a.collect()
}
