//! What a search minimises, and the best plan that it has.

use super::plan::Plan;
use crate::solve::float::{at_least, at_most};
use crate::solve::targets::lagrangian::Lagrangian;
use crate::solve::targets::model::Model;
use crate::solve::work::{Deadline, Work};

/// A plan must be better by this share to count, which is under the gap that counts as proof.
pub const BETTER: f64 = 9e-10;

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Goal {
    LeastCost,
    /// The least level for at most this many units of money.
    LeastLevel(i128),
}

/// The best plan so far, and what is known of better ones.
pub struct Incumbent<'a> {
    pub model: &'a Model,
    pub goal: Goal,
    pub lagrangian: Lagrangian,
    pub plan: Plan,
    /// The plan's cost or level.
    pub value: f64,
    /// No plan has a lower value.
    pub bound: f64,
    /// Two plans differ in cost by a multiple of this.
    unit: i128,
}

impl<'a> Incumbent<'a> {
    /// `plan` is feasible, and within the goal's budget.
    pub async fn new(
        model: &'a Model,
        goal: Goal,
        lagrangian: Lagrangian,
        plan: Plan,
        work: &mut Work,
    ) -> Self {
        let everyone: Vec<u32> = (0..model.len() as u32).collect();
        let mut incumbent = Self {
            model,
            goal,
            lagrangian,
            value: 0.0,
            plan,
            bound: 0.0,
            unit: model.strata.money.divisor(&everyone),
        };
        incumbent.value = incumbent.value_of(&incumbent.plan);
        incumbent.raise_bound_by_lagrangian(work).await;
        incumbent
    }

    pub fn value_of(&self, plan: &Plan) -> f64 {
        match self.goal {
            Goal::LeastCost => plan.cost,
            Goal::LeastLevel(_) => self.model.level(&plan.loads),
        }
    }

    /// The most that a better plan can cost.
    pub fn cutoff(&self) -> f64 {
        match self.goal {
            Goal::LeastCost => self.value - at_least(self.unit as f64, BETTER * self.value),
            Goal::LeastLevel(budget) => (budget - budget % self.unit) as f64,
        }
    }

    /// The level that a better plan is within.
    pub fn level(&self) -> f64 {
        self.value * (1.0 - BETTER)
    }

    pub fn is_proven(&self) -> bool {
        self.bound >= self.value
    }

    /// Whether a search with this `deadline` should stop.
    pub fn is_finished(&self, deadline: Deadline, work: &Work) -> bool {
        self.is_proven() || work.is_past(deadline)
    }

    pub async fn raise_bound_by_lagrangian(&mut self, work: &mut Work) {
        work.spend(30 * self.model.len()).await;
        let lagrangian = &self.lagrangian;
        self.raise_bound(match self.goal {
            Goal::LeastCost => lagrangian.least_cost(self.model, self.value, true),
            Goal::LeastLevel(_) => lagrangian.least_level(self.model, self.cutoff(), true),
        });
    }

    /// Notes that no plan has a value under `bound`.
    pub fn raise_bound(&mut self, bound: f64) {
        let unit = self.unit as f64;
        self.bound = at_least(bound, self.bound);
        let is_proven = match self.goal {
            Goal::LeastCost => self.bound > self.cutoff(),
            Goal::LeastLevel(_) => self.bound >= self.level(),
        };
        if is_proven {
            self.bound = self.value;
        } else if self.goal == Goal::LeastCost {
            let rounded = (self.bound / unit * (1.0 - f64::EPSILON)).ceil() * unit;
            self.bound = at_most(at_least(rounded, self.bound), self.value);
        }
    }

    /// Improves the plan `k` greedily, and keeps it if it is feasible and better.
    pub async fn offer(&mut self, k: Vec<f64>, work: &mut Work) -> bool {
        let model = self.model;
        let plain = Plan::new(model, k, work).await;
        if !self.allows(&plain) {
            return false;
        }
        let mut plan = plain.clone();
        match self.goal {
            Goal::LeastCost => plan.trim(model, &self.lagrangian, 1.0, work).await,
            Goal::LeastLevel(budget) => {
                plan.trim(model, &self.lagrangian, self.value_of(&plain), work)
                    .await;
                plan.lower_level(model, safely(budget), work).await;
            }
        }
        if plan.k != plain.k {
            plan = Plan::new(model, plan.k, work).await;
        }
        let is_sound = self.allows(&plan) && self.value_of(&plan) <= self.value_of(&plain);
        let plan = if is_sound { plan } else { plain };
        let value = self.value_of(&plan);
        let is_better = value < self.value;
        if is_better {
            (self.plan, self.value) = (plan, value);
            self.raise_bound(self.bound);
        }
        is_better
    }

    /// Whether `plan` is feasible, and within the budget in exact money.
    pub fn allows(&self, plan: &Plan) -> bool {
        plan.is_feasible(self.model)
            && match self.goal {
                Goal::LeastCost => true,
                Goal::LeastLevel(budget) => self.model.strata.money.spent(&plan.k) <= budget,
            }
    }
}

/// A budget for sums in `f64`, less their rounding error where they are too long to be exact.
pub fn safely(budget: i128) -> f64 {
    let budget = budget as f64;
    if budget < 1e15 {
        budget
    } else {
        budget * (1.0 - 1e-13)
    }
}
