//! The four figures at the top of the page.

use serde::{Deserialize, Serialize};

use super::findings::Findings;
use super::sentence::Savings;
use super::text;
use crate::design::{CheckedDesign, Goal, Method};
use crate::figure::{self, percent};
use crate::plan::{Plan, Proof};

/// A figure, with its title and the line under it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    pub title: String,
    pub value: String,
    pub note: String,
}

impl Figure {
    pub fn new(title: &str, value: String, note: String) -> Self {
        Self {
            title: title.into(),
            value,
            note,
        }
    }

    /// The headline when there is no plan.
    pub fn blanks() -> [Self; 4] {
        ["Interviews", "Margin of error", "Cost", "Minimums cost"]
            .map(|title| Self::new(title, "–".into(), String::new()))
    }
}

pub fn of_plan(
    checked: &CheckedDesign,
    plan: &Plan,
    found: &Findings,
    savings: Savings,
) -> [Figure; 4] {
    let mut figures = Figure::blanks();
    let [interviews, margin, cost, minimums] = &mut figures;
    interviews.value = figure::fixed(plan.total, 0);
    interviews.note = proof(checked, plan);
    if checked.model.has_clusters {
        let clusters = figure::count(found.clusters, "cluster", "clusters");
        interviews.title = format!("Interviews, in {clusters}");
    }
    margin.value = text::margin_at(checked, plan.variance);
    margin.note = precision_note(checked, plan);
    if let Some(main) = checked.design.outcomes.first() {
        margin.title = format!("Margin: {}", figure::shorten(&main.name, 24));
    }
    cost.value = text::money(checked, plan.cost);
    cost.note = cost_note(checked, plan);
    if let Some(saving) = savings.without_minimums.filter(|it| it.amount > 0.0) {
        let whole = if checked.counts_interviews() {
            "sample"
        } else {
            "cost"
        };
        minimums.value = text::spend(checked, saving.amount);
        minimums.note = format!("{} of the {whole}", percent(saving.share, 2));
    } else if checked.model.has_precision() && !checked.design.has_targets() {
        // With targets or importances the saving is not worked out, so it cannot be called 0.
        minimums.value = text::spend(checked, 0.0);
    }
    figures
}

/// [`optimality`], unless the plan misses its targets, which matters more.
pub fn proof(checked: &CheckedDesign, plan: &Plan) -> String {
    match plan.stretch > 1.0 {
        true => "Targets missed".into(),
        false => optimality(checked, plan),
    }
}

/// "Best possible", or how far from it the plan can be, or the rule that it follows.
pub fn optimality(checked: &CheckedDesign, plan: &Plan) -> String {
    // A gap is rounded up to one digit, and a tiny one to a size that still reads as a number.
    let gap = || figure::plain(figure::round_up_to(plan.gap.max(1e-6) * 100.0, 1));
    match (plan.proof, checked.design.method) {
        (Proof::FollowsRule, Method::Optimal) => "As if spreads were equal".into(),
        (Proof::FollowsRule, method) => format!("{} allocation", method.label()),
        (Proof::Optimal, _) if plan.gap == 0.0 && checked.design.has_classes() => {
            "Best for these cuts".into()
        }
        (Proof::Optimal, _) if plan.gap == 0.0 => "Best possible".into(),
        (Proof::Optimal, _) => format!("Within {}% of the best", gap()),
        (Proof::OptimalForEqualSpreads, _) if plan.gap == 0.0 => {
            "Best if spreads were equal".into()
        }
        (Proof::OptimalForEqualSpreads, _) => {
            format!("Within {}% of the best for equal spreads", gap())
        }
    }
}

fn precision_note(checked: &CheckedDesign, plan: &Plan) -> String {
    let (design, goal) = (&checked.design, checked.design.goal);
    match checked.model.precision_scale(goal) {
        _ if !checked.model.has_precision() => "needs an SD".into(),
        Some(scale) if !matches!(goal, Goal::MarginOfError(_)) => {
            let reached = goal.with(figure::round_to(scale * plan.variance.sqrt(), 3));
            format!("{} {}", goal.label(), text::goal(checked, reached))
        }
        _ => format!("at {} confidence", percent(design.confidence, 9)),
    }
}

/// What remains of a budget.
pub fn left_over(checked: &CheckedDesign, plan: &Plan) -> Option<f64> {
    match checked.design.goal {
        Goal::Budget(budget) => Some(figure::decimal_difference(budget, plan.cost)),
        _ => None,
    }
}

fn cost_note(checked: &CheckedDesign, plan: &Plan) -> String {
    let fixed = checked.design.fixed_cost;
    match left_over(checked, plan) {
        Some(0.0) => "nothing left over".into(),
        Some(left) => format!("{} left over", text::money(checked, left)),
        None if fixed > 0.0 => format!("{} of it fixed", text::money(checked, fixed)),
        None => String::new(),
    }
}
