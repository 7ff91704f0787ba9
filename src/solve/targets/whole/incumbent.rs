//! What a search minimises, and the best plan that it has.

use super::plan::WholePlan;
use crate::solve::float::{at_least, at_most};
use crate::solve::targets::lagrangian::Lagrangian;
use crate::solve::targets::model::Model;
use crate::solve::work::{Deadline, Work};

/// A plan must be better by this share to count, which is under the gap that counts as proof.
pub const MIN_IMPROVEMENT: f64 = 9e-10;

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum SearchGoal {
    LeastCost,
    /// The least level for at most this many units of money.
    LeastLevel(i128),
}

/// The best plan so far, and what is known of better ones.
pub struct Incumbent<'a> {
    pub model: &'a Model,
    pub goal: SearchGoal,
    pub lagrangian: Lagrangian,
    pub plan: WholePlan,
    /// The plan's cost or level.
    pub value: f64,
    /// No plan has a lower value.
    pub bound: f64,
    /// Two plans differ in cost by a multiple of this.
    divisor: i128,
}

impl<'a> Incumbent<'a> {
    /// `plan` is feasible, and within the goal's budget.
    pub async fn new(
        model: &'a Model,
        goal: SearchGoal,
        lagrangian: Lagrangian,
        plan: WholePlan,
        work: &mut Work,
    ) -> Self {
        let all_strata: Vec<u32> = (0..model.len() as u32).collect();
        let mut incumbent = Self {
            model,
            goal,
            lagrangian,
            value: 0.0,
            plan,
            bound: 0.0,
            divisor: model.strata.money.divisor(&all_strata),
        };
        incumbent.value = incumbent.value_of(&incumbent.plan);
        incumbent.raise_bound_by_lagrangian(work).await;
        incumbent
    }

    pub fn value_of(&self, plan: &WholePlan) -> f64 {
        match self.goal {
            SearchGoal::LeastCost => plan.cost,
            SearchGoal::LeastLevel(_) => self.model.level(&plan.loads),
        }
    }

    /// The most that a better plan can cost.
    pub fn cutoff(&self) -> f64 {
        match self.goal {
            SearchGoal::LeastCost => {
                self.value - at_least(self.divisor as f64, MIN_IMPROVEMENT * self.value)
            }
            SearchGoal::LeastLevel(budget) => (budget - budget % self.divisor) as f64,
        }
    }

    /// The level that a better plan is within.
    pub fn level(&self) -> f64 {
        self.value * (1.0 - MIN_IMPROVEMENT)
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
            SearchGoal::LeastCost => lagrangian.least_cost(self.model, self.value, true),
            SearchGoal::LeastLevel(_) => lagrangian.least_level(self.model, self.cutoff(), true),
        });
    }

    /// Notes that no plan has a value under `bound`.
    pub fn raise_bound(&mut self, bound: f64) {
        let divisor = self.divisor as f64;
        self.bound = at_least(bound, self.bound);
        let is_proven = match self.goal {
            SearchGoal::LeastCost => self.bound > self.cutoff(),
            SearchGoal::LeastLevel(_) => self.bound >= self.level(),
        };
        if is_proven {
            self.bound = self.value;
        } else if self.goal == SearchGoal::LeastCost {
            let rounded = (self.bound / divisor * (1.0 - f64::EPSILON)).ceil() * divisor;
            self.bound = at_most(at_least(rounded, self.bound), self.value);
        }
    }

    /// Improves the plan `k` greedily, and keeps it if it is feasible and better.
    pub async fn offer(&mut self, k: Vec<f64>, work: &mut Work) -> bool {
        let model = self.model;
        let offered = WholePlan::new(model, k, work).await;
        if !self.allows(&offered) {
            return false;
        }
        let mut plan = offered.clone();
        match self.goal {
            SearchGoal::LeastCost => plan.trim(model, &self.lagrangian, 1.0, work).await,
            SearchGoal::LeastLevel(budget) => {
                plan.trim(model, &self.lagrangian, self.value_of(&offered), work)
                    .await;
                plan.lower_level(model, safe_budget(budget), work).await;
            }
        }
        if plan.k != offered.k {
            plan = WholePlan::new(model, plan.k, work).await;
        }
        let is_sound = self.allows(&plan) && self.value_of(&plan) <= self.value_of(&offered);
        let plan = if is_sound { plan } else { offered };
        let value = self.value_of(&plan);
        let is_better = value < self.value;
        if is_better {
            (self.plan, self.value) = (plan, value);
            self.raise_bound(self.bound);
        }
        is_better
    }

    /// Whether `plan` is feasible, and within the budget in exact money.
    pub fn allows(&self, plan: &WholePlan) -> bool {
        plan.is_feasible(self.model)
            && match self.goal {
                SearchGoal::LeastCost => true,
                SearchGoal::LeastLevel(budget) => self.model.strata.money.spent(&plan.k) <= budget,
            }
    }
}

/// `budget` for comparing with sums in `f64`. Where those are too large to be exact, it is lowered
/// by their rounding error.
pub fn safe_budget(budget: i128) -> f64 {
    let budget = budget as f64;
    if budget < 1e15 {
        budget
    } else {
        budget * (1.0 - 1e-13)
    }
}
