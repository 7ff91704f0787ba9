//! The sentence under the headline: what holds the plan, and what that costs.

use super::findings::Findings;
use super::regime::Regime;
use super::remedy::nearest_goal;
use super::saving::Saving;
use super::text;
use crate::design::{Bound, CheckedDesign, Method};
use crate::figure;
use crate::plan::{Plan, Proof, Shortfall};

/// How many strata a sentence names before it counts the rest.
pub const MAX_NAMED: usize = 5;

/// What two other designs would save.
#[derive(Clone, Copy, Default)]
pub struct Savings {
    pub without_minimums: Option<Saving>,
    pub of_optimum: Option<Saving>,
}

/// `is_endless` says that only the solver's own limit on a sample keeps the goal out of reach.
pub fn of_shortfall(
    checked: &CheckedDesign,
    short: &Shortfall,
    found: &Findings,
    is_endless: bool,
) -> String {
    let (goal, asked) = (checked.design.goal, text::goal_phrase(checked));
    let needs = text::goal(checked, nearest_goal(goal, short));
    if is_endless {
        return format!(
            "No survey could take enough interviews for {asked}. Ask for less precision."
        );
    } else if goal.minimises_cost() {
        return format!(
            "Even with every stratum at its maximum, {asked} is out of reach. The best possible is {needs}."
        );
    }
    let unit = if checked.model.has_clusters {
        "cluster"
    } else {
        "interview"
    };
    let (cause, verb) = match found.costliest_requirement() {
        Some(requirement) => (format!("The {}", requirement.plural()), "need"),
        None => (format!("One {unit} in each stratum"), "needs"),
    };
    match checked.fixed_spend() > 0.0 {
        true => format!("{cause} and the fixed cost need {needs}, so {asked} is too small."),
        false => format!("{cause} {verb} {needs}, so {asked} is too small."),
    }
}

pub fn of_plan(checked: &CheckedDesign, plan: &Plan, found: &Findings, savings: Savings) -> String {
    let mut parts = Vec::from_iter(more_than_population(checked, plan));
    if plan.proof == Proof::FollowsRule || savings.of_optimum.is_some_and(|it| it.amount > 0.0) {
        parts.push(rule(checked, savings.of_optimum));
    }
    let saving = savings
        .without_minimums
        .filter(|saving| saving.amount > 0.0);
    parts.extend(bounds(
        checked,
        plan,
        found,
        saving.is_some() && found.fixed.is_empty(),
    ));
    if let Some(saving) = saving {
        let or_fixed = match found.fixed.as_slice() {
            [] => String::new(),
            rows => format!(
                " or the fixed sample in {}",
                text::names(&checked.design, rows, 2)
            ),
        };
        let requirements = match found.costliest_requirement() {
            Some(limit @ (Bound::MaxMoe | Bound::MaxCv)) if found.held.len() == 1 => limit.plural(),
            _ => "minimums".into(),
        };
        parts.push(format!(
            "Without {requirements}{or_fixed}, the same overall precision {}.",
            saving.phrase(checked)
        ));
    }
    parts.join(" ")
}

fn more_than_population(checked: &CheckedDesign, plan: &Plan) -> Option<String> {
    let units = checked
        .model
        .units
        .filter(|&units| checked.model.has_counts && plan.total > units.ceil())?;
    Some(format!(
        "This is more interviews than the whole population of {}.",
        figure::fixed(units, 0)
    ))
}

fn rule(checked: &CheckedDesign, saving: Option<Saving>) -> String {
    let rule = match checked.design.method {
        Method::Optimal => "takes all spreads as equal".into(),
        method => format!("follows {} allocation", method.label().to_ascii_lowercase()),
    };
    match saving {
        Some(saving) if saving.amount > 0.0 => {
            format!(
                "This plan {rule}; the optimum for the same precision {}.",
                saving.phrase(checked)
            )
        }
        Some(saving) if !saving.is_lower_bound => {
            format!("This plan {rule}, and the optimum would save nothing.")
        }
        _ => format!("This plan {rule}."),
    }
}

/// Which strata rest on a bound, and which bound. `minimums_cost` says whether dropping the
/// minimums would save anything.
fn bounds(
    checked: &CheckedDesign,
    plan: &Plan,
    found: &Findings,
    minimums_cost: bool,
) -> Vec<String> {
    let about = |rows: &[usize], one: &str, many: &str| match rows.len() {
        all if all > 1 && all == found.populated => format!("Every stratum {one}."),
        count => format!(
            "{} {}.",
            text::names(&checked.design, rows, MAX_NAMED),
            if count == 1 { one } else { many }
        ),
    };
    let mut parts = Vec::new();
    for (bound, rows) in &found.held {
        let by = if *bound == Bound::Min { "at" } else { "by" };
        let (one, many) = (
            format!("is held {by} its {}", bound.label()),
            format!("are held {by} their {}", bound.plural()),
        );
        parts.push(about(rows, &one, &many));
    }
    if !found.at_least_possible.is_empty() {
        let least = if checked.model.has_clusters {
            "only one cluster"
        } else {
            "only one interview"
        };
        parts.push(about(
            &found.at_least_possible,
            &format!("gets {least}"),
            &format!("get {least}"),
        ));
    }
    let is_capped = !found.at_maximum.is_empty();
    // A minimum can cost something without holding a stratum, as where it equals the maximum.
    if parts.is_empty()
        && !minimums_cost
        && found.at_maximum.len() < found.populated
        && !checked.design.has_targets()
    {
        let is_neyman = Regime::of(Some(plan)) == Regime::NoMinimumBinds
            && plan.proof == Proof::Optimal
            && found.fixed.is_empty();
        parts.push(match (is_neyman, is_capped) {
            (true, false) => "No minimum binds: this is the Neyman–Tchuprow allocation.".into(),
            (true, true) => {
                "No minimum binds: this is the Neyman–Tchuprow allocation, within the maximums."
                    .into()
            }
            (false, _) => "No stratum is held at its minimum.".into(),
        });
    }
    if is_capped {
        parts.push(about(
            &found.at_maximum,
            "is at its maximum",
            "are at their maximums",
        ));
    }
    parts
}
