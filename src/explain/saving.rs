//! What another design would save. Each figure comes from solving that design in whole numbers,
//! just as its owner would to check the claim.

use super::text;
use crate::design::{CheckedDesign, Design, Field, Goal, Method};
use crate::figure;
use crate::plan::{Plan, Planner, Proof};
use crate::solve::Effort;

/// How much less another design spends for the same precision.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Saving {
    /// Money, or interviews when the goal is a total. It is negative if the other spends more.
    pub amount: f64,
    /// The amount as a share of what the plan spends.
    pub share: f64,
    /// Whether a longer search might find more.
    pub is_lower_bound: bool,
}

impl Saving {
    /// "would cost 132 less (13%)", or "would take 40 fewer interviews (4%)".
    pub fn phrase(&self, checked: &CheckedDesign) -> String {
        let at_least = if self.is_lower_bound { "at least " } else { "" };
        let share = figure::percent(self.share, 2);
        match checked.counts_interviews() {
            true => format!(
                "would take {at_least}{} fewer ({share})",
                text::interviews(self.amount)
            ),
            false => format!(
                "would cost {at_least}{} less ({share})",
                text::money(checked, self.amount)
            ),
        }
    }
}

/// What dropping every minimum would save.
pub async fn without_minimums(planner: &Planner, plan: &Plan, effort: Effort) -> Option<Saving> {
    let other = planner.design().without_minimums();
    let has_minimums =
        other.defaults != planner.design().defaults || other.strata != planner.design().strata;
    saving(planner, plan, Some(other).filter(|_| has_minimums)?, effort).await
}

/// What the optimum would save against a plan that follows a rule or takes spreads as equal.
pub async fn of_optimum(planner: &Planner, plan: &Plan, effort: Effort) -> Option<Saving> {
    let other = Design {
        method: Method::Optimal,
        assume_equal_sd: false,
        ..planner.design().clone()
    };
    // With importances, no single goal asks for the same precision.
    let differs = plan.proof != Proof::Optimal
        && planner.checked.model.has_precision()
        && !other.weighs_outcomes();
    saving(planner, plan, Some(other).filter(|_| differs)?, effort).await
}

/// `other` with the goal of reaching `plan`'s precision for the least spending. A design that
/// already asks for a precision keeps it.
pub fn at_same_precision(mut other: Design, plan: &Plan) -> Design {
    count_spending(&mut other);
    if plan.stretch > 1.0 {
        other.goal = Goal::Targets(plan.stretch);
    } else if !other.goal.minimises_cost() {
        let goal = Goal::StandardError(plan.variance.sqrt());
        other.goal = goal.with(goal.value().clamp(goal.range().low, goal.range().high));
    }
    other
}

pub async fn saving(
    planner: &Planner,
    plan: &Plan,
    other: Design,
    effort: Effort,
) -> Option<Saving> {
    let other = planner.of(&at_same_precision(other, plan))?;
    let cheapest = other.solve(effort).await.into_plan()?;
    let spend = if planner.checked.counts_interviews() {
        plan.total
    } else {
        plan.cost
    };
    let amount = figure::decimal_difference(spend, cheapest.cost);
    Some(Saving {
        amount,
        share: amount / spend,
        is_lower_bound: cheapest.gap > 0.0 && cheapest.proof == Proof::Optimal,
    })
}

/// Under a total, drops the costs, so that a design's cost counts its interviews as its goal does.
pub fn count_spending(other: &mut Design) {
    if let Goal::SampleSize(_) = other.goal {
        other.fixed_cost = 0.0;
        other.clear_fields(&[Field::Cost, Field::ClusterCost]);
    }
}
