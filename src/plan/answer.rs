//! The answer to a design, as plain data that can be sent, stored and compared.

use serde::{Deserialize, Serialize};

use super::bulk;
use super::status::Status;
use crate::design::Domain;

/// The answer to a design that holds no mistake.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Answer {
    Solved(Plan),
    OutOfReach(Shortfall),
}

/// An allocation in whole numbers that meets the goal, with what it costs and what it buys.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    pub allocation: Allocation,
    /// The number of interviews.
    pub total: f64,
    /// With the fixed cost.
    pub cost: f64,
    /// Of the main outcome's overall mean.
    pub variance: f64,
    /// No plan is better by more than this share of what the goal minimises.
    pub gap: f64,
    pub proof: Proof,
    pub relaxed: Relaxed,
    /// The factor by which every precision target is loosened, which is 1 when none is needed.
    pub stretch: f64,
    /// One for each outcome and domain that has a target.
    pub targets: Vec<TargetResult>,
}

/// How a plan fares against one target, in the unit of that target's limit.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct TargetResult {
    /// The line of the design's targets that it comes from.
    pub line: usize,
    /// None for a number of interviews.
    pub outcome: Option<usize>,
    pub domain: Domain,
    pub limit: f64,
    pub achieved: f64,
    pub is_met: bool,
    /// Whether it holds the relaxed optimum back.
    pub binds: bool,
    /// The rate at which loosening it saves money: for each 1%, or for each interview. A rule's
    /// plan has no prices.
    pub price: Option<f64>,
}

/// The paper's problem that passes through the relaxed optimum of a design with targets, so that
/// C(λ) can be drawn along the ray through the optimal multipliers. Both lists count steps.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ray {
    /// Each stratum's a.
    #[serde(with = "bulk::numbers")]
    pub a: Vec<f64>,
    /// Its relaxed sample.
    #[serde(with = "bulk::numbers")]
    pub steps: Vec<f64>,
}

/// What a plan's gap of 0 would prove.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Proof {
    /// That no plan does better.
    Optimal,
    /// That none would, if all spreads were equal.
    OptimalForEqualSpreads,
    /// Nothing is claimed: the plan follows a rule, and its gap is measured against the optimum.
    FollowsRule,
}

/// The interviews in each stratum, and where that stands between its bounds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Allocation {
    #[serde(with = "bulk::numbers")]
    pub n: Vec<f64>,
    #[serde(with = "bulk::statuses")]
    pub statuses: Vec<Status>,
}

/// The optimum when interviews can be split, as in the paper.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Relaxed {
    /// λ*, unless no stratum can move.
    pub lambda: Option<f64>,
    /// λ̲ and λ̄, likewise.
    pub lambda_bounds: Option<(f64, f64)>,
    /// C(λ*): money with the fixed cost, or interviews when the goal is a total.
    pub spend: f64,
    /// With the stated spreads.
    pub variance: f64,
    /// The variance that one more unit of spending removes. It is λ* unless a rule allocates.
    pub marginal_gain: Option<f64>,
    /// Whether the minimums alone beat a precision goal.
    pub has_slack: bool,
    /// The paper's "% free": the share of the whole sample that is in strata with t > 0.
    pub free_share: f64,
    pub ray: Option<Ray>,
}

/// A goal out of reach.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shortfall {
    /// The least budget or total that works, or the best precision to be had, in the goal's unit.
    /// It is infinite if no value of the goal would do.
    pub needs: f64,
    /// A target that even the maximums miss, with the best that it can be.
    pub target: Option<TargetResult>,
    /// The allocation that comes closest: the minimums, or for a precision the maximums.
    pub nearest: Allocation,
}

impl Answer {
    pub fn plan(&self) -> Option<&Plan> {
        match self {
            Self::Solved(plan) => Some(plan),
            Self::OutOfReach(_) => None,
        }
    }

    pub fn into_plan(self) -> Option<Plan> {
        match self {
            Self::Solved(plan) => Some(plan),
            Self::OutOfReach(_) => None,
        }
    }
}

impl Plan {
    pub fn n(&self) -> &[f64] {
        &self.allocation.n
    }

    /// How many of its targets it misses.
    pub fn missed(&self) -> usize {
        self.targets.iter().filter(|it| !it.is_met).count()
    }

    pub fn is_proven(&self) -> bool {
        self.gap == 0.0 && self.proof != Proof::FollowsRule
    }

    /// λ*, or infinity when nothing can move, which leaves every stratum at its minimum.
    pub fn lambda(&self) -> f64 {
        self.relaxed.lambda.unwrap_or(f64::INFINITY)
    }
}
