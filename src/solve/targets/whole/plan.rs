//! A whole plan, and the greedy moves that repair it, trim it and spend what is left.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use crate::solve::float::{at_least, at_most};
use crate::solve::targets::lagrangian::Lagrangian;
use crate::solve::targets::model::{Model, Shape};
use crate::solve::work::{MILLISECOND, Work};

/// The work of ranking a stratum, or of taking it from the heap.
const HEAP_WORK: usize = 30;

#[derive(Clone)]
pub struct WholePlan {
    pub k: Vec<f64>,
    pub loads: Vec<f64>,
    pub cost: f64,
}

/// A stratum in a heap that gives the least `rank` first, and the earlier stratum in a tie.
#[derive(PartialEq)]
struct Ranked {
    rank: f64,
    h: usize,
    /// How far the stratum has moved. It next moves a quarter as far, and at least one unit, so
    /// that a long way takes few moves.
    moved: f64,
}

impl Eq for Ranked {}

impl Ord for Ranked {
    fn cmp(&self, other: &Self) -> Ordering {
        other.rank.total_cmp(&self.rank).then(other.h.cmp(&self.h))
    }
}

impl PartialOrd for Ranked {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ranked {
    fn stride(&self) -> f64 {
        at_least((self.moved / 4.0).floor(), 1.0)
    }
}

impl WholePlan {
    pub async fn new(model: &Model, k: Vec<f64>, work: &mut Work) -> Self {
        Self {
            loads: model.loads(&k, work).await,
            cost: model.cost(&k),
            k,
        }
    }

    /// The plan `near`, repaired and trimmed at `level`.
    pub async fn greedy(
        model: &Model,
        lagrangian: &Lagrangian,
        near: &[f64],
        level: f64,
        work: &mut Work,
    ) -> Self {
        let k = near.iter().enumerate().map(|(h, &k)| model.clamp(h, k));
        let mut plan = Self::new(model, k.collect(), work).await;
        plan.repair(model, lagrangian, level, work).await;
        plan.trim(model, lagrangian, level, work).await;
        plan = Self::new(model, plan.k, work).await;
        plan.repair(model, lagrangian, level, work).await;
        plan
    }

    /// Whether it meets the constraints that are not elastic.
    pub fn is_feasible(&self, model: &Model) -> bool {
        let mut loads = model.constraints.iter().zip(&self.loads);
        loads.all(|(constraint, &load)| constraint.elastic || load <= constraint.limit)
    }

    /// Gives stratum `h` this many units, and returns the work that it took.
    pub fn set(&mut self, model: &Model, h: usize, k: f64) -> usize {
        let old = std::mem::replace(&mut self.k[h], k);
        let (variance, mut done) = (model.unit_variance(h, k) - model.unit_variance(h, old), 10);
        for i in model.constraints_of(h) {
            let constraint = &model.constraints[i];
            self.loads[i] += model.coefficient(constraint, h)
                * match constraint.shape {
                    Shape::Variance => variance,
                    Shape::Linear => k - old,
                };
            done += 3;
        }
        self.cost += model.strata.cost[h] * (k - old);
        done
    }

    /// Adds units until every constraint is met at `level`, the smallest domains first.
    async fn repair(
        &mut self,
        model: &Model,
        lagrangian: &Lagrangian,
        level: f64,
        work: &mut Work,
    ) {
        // Loads that are updated step by step drift, so each round ends with fresh sums. The next
        // aims further inside the limits, and the last takes the maximums.
        for margin in [0.0, 1e-14, 1e-12, 1e-9, f64::INFINITY] {
            let mut was_met = true;
            for (i, constraint) in model.constraints.iter().enumerate() {
                let limit = constraint.limit_at(level);
                if self.loads[i] > limit {
                    was_met = false;
                    let aim = limit - margin * limit.abs();
                    self.relieve(model, Some(lagrangian), i, aim, f64::INFINITY, work)
                        .await;
                }
            }
            if was_met {
                return;
            }
            *self = Self::new(model, std::mem::take(&mut self.k), work).await;
        }
    }

    /// Adds units until the load of constraint `i` is down to `aim`, or none is within `budget`.
    ///
    /// It takes those that cost least for what they do towards the aim. With a `lagrangian`, what a
    /// unit does for other constraints comes off its cost.
    async fn relieve(
        &mut self,
        model: &Model,
        lagrangian: Option<&Lagrangian>,
        i: usize,
        aim: f64,
        budget: f64,
        work: &mut Work,
    ) {
        let (constraint, cost) = (&model.constraints[i], &model.strata.cost);
        let mut spare = budget - self.cost;
        let rank = |plan: &Self, h: usize, spare: f64| {
            let gain = model.gain(constraint, h, plan.k[h]);
            let is_open = gain > 0.0 && plan.k[h] < model.max[h] && cost[h] <= spare;
            is_open.then(|| match lagrangian {
                None => cost[h] / gain,
                Some(lagrangian) => {
                    let net = lagrangian.step(h, plan.k[h]) + lagrangian.multipliers[i] * gain;
                    // A unit that the multipliers call free still ranks by its cost.
                    (at_least(net, 0.0) + 1e-3 * cost[h]) / at_most(gain, plan.loads[i] - aim)
                }
            })
        };
        let strata = model.members(constraint).iter().map(|&h| h as usize);
        let mut heap: BinaryHeap<Ranked> = strata
            .filter_map(|h| {
                rank(self, h, spare).map(|rank| Ranked {
                    rank,
                    h,
                    moved: 0.0,
                })
            })
            .collect();
        work.spend(HEAP_WORK / 2 * model.members(constraint).len())
            .await;
        while self.loads[i] > aim
            && let Some(mut next) = heap.pop()
        {
            work.spend(HEAP_WORK).await;
            let (h, k) = (next.h, self.k[next.h]);
            // Ranks only rise, so one that has not risen is still the least.
            let Some(now) = rank(self, h, spare) else {
                continue;
            };
            if now > next.rank {
                next.rank = now;
            } else {
                // Units too small to change the rounded load must not be taken one by one for ever.
                let needed = (self.loads[i] - aim) / model.gain(constraint, h, k);
                let needed = at_least(needed, next.moved / 64.0);
                let allowed = at_most(needed, spare / cost[h]).floor();
                let stride = at_most(at_most(allowed, next.stride()), model.max[h] - k);
                let stride = at_least(stride, 1.0);
                work.add(self.set(model, h, k + stride));
                spare -= cost[h] * stride;
                next.moved += stride;
            }
            heap.push(next);
        }
    }

    /// Drops the units that no constraint needs at `level`, the least useful for their cost first.
    pub async fn trim(
        &mut self,
        model: &Model,
        lagrangian: &Lagrangian,
        level: f64,
        work: &mut Work,
    ) {
        let rank = |plan: &Self, h: usize| {
            let is_open = plan.k[h] > model.min[h];
            is_open.then(|| -lagrangian.step(h, plan.k[h] - 1.0) / model.strata.cost[h])
        };
        let mut heap = BinaryHeap::new();
        for h in 0..model.len() {
            if let Some(rank) = rank(self, h)
                && self.can_drop(model, h, 1.0, level, work)
            {
                heap.push(Ranked {
                    rank,
                    h,
                    moved: 0.0,
                });
            }
            work.spend(4).await;
        }
        while let Some(mut next) = heap.pop() {
            let (h, k) = (next.h, self.k[next.h]);
            let stride = at_most(next.stride(), k - model.min[h]);
            if self.can_drop(model, h, stride, level, work) {
                work.add(self.set(model, h, k - stride));
                next.moved += stride;
                heap.extend(rank(self, h).map(|rank| Ranked { rank, ..next }));
            } else {
                // The whole stride cannot be dropped, so bisection finds how many units can.
                let mut stride = stride;
                while stride > 1.0 {
                    stride = (stride / 2.0).ceil();
                    if self.k[h] - stride >= model.min[h]
                        && self.can_drop(model, h, stride, level, work)
                    {
                        work.add(self.set(model, h, self.k[h] - stride));
                    }
                }
            }
            work.spend(HEAP_WORK).await;
        }
    }

    fn can_drop(&self, model: &Model, h: usize, units: f64, level: f64, work: &mut Work) -> bool {
        let variance = units / (self.k[h] * (self.k[h] - units));
        model.constraints_of(h).all(|i| {
            let constraint = &model.constraints[i];
            let change = match constraint.shape {
                Shape::Variance => variance,
                Shape::Linear => -units,
            };
            let rise = model.coefficient(constraint, h) * change;
            work.add(4);
            rise == 0.0 || self.loads[i] + rise <= constraint.limit_at(level)
        })
    }

    /// Spends up to `budget` on the elastic constraint with the highest load, again and again.
    pub async fn lower_level(&mut self, model: &Model, budget: f64, work: &mut Work) {
        // Two constraints can take turns for as many rounds as there are units to buy.
        let deadline = work.after(MILLISECOND / 10 + 200 * model.size());
        while !work.is_past(deadline) {
            let (mut worst, mut highest, mut second) = (0, 0.0, 0.0);
            for (i, &load) in self.loads.iter().enumerate() {
                if model.constraints[i].elastic {
                    second = at_least(at_most(load, highest), second);
                    (worst, highest) = if load > highest {
                        (i, load)
                    } else {
                        (worst, highest)
                    };
                }
            }
            work.spend(2 * self.loads.len()).await;
            let before = self.cost;
            if highest > 0.0 {
                self.relieve(model, None, worst, second.next_down(), budget, work)
                    .await;
            }
            if self.cost == before {
                return;
            }
        }
    }

    /// Spends up to `budget` on constraint `i`, until no unit that helps it is affordable.
    pub async fn spend_on(&mut self, model: &Model, i: usize, budget: f64, work: &mut Work) {
        self.relieve(model, None, i, f64::NEG_INFINITY, budget, work)
            .await;
    }
}
