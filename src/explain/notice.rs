//! What the owner of a design should know about its answer.

use super::findings::Findings;
use super::text;
use crate::design::{Bound, CheckedDesign, Field, Goal, Spread};
use crate::figure::{self, fixed};
use crate::plan::Plan;

/// Each notice in a sentence or two, naming at most `max_named` strata.
pub fn notices(
    checked: &CheckedDesign,
    plan: Option<&Plan>,
    found: &Findings,
    max_named: usize,
) -> Vec<String> {
    let mut notices = assumptions(checked);
    let names = |rows| text::names(&checked.design, rows, max_named);
    // A cost of 1 among real ones draws most of the sample.
    if !found.lacking_cost.is_empty() {
        let names = names(&found.lacking_cost);
        notices.push(format!(
            "No cost is given for {names}, so it is taken as 1."
        ));
    }
    for (bounds, rows) in &found.short {
        notices.push(unmet_requirement(checked, *bounds, rows, max_named));
    }
    let Some(plan) = plan else {
        return notices;
    };
    for (rows, unit, enough) in [
        (&found.single_interview, "interview", "2"),
        (&found.single_cluster, "cluster", "two clusters"),
    ] {
        if !rows.is_empty() {
            notices.push(no_variance(checked, rows, &names(rows), unit, enough));
        }
    }
    if !found.more_than_units.is_empty() {
        notices.push(format!(
            "Sampling with replacement asks for more interviews than there are units in {}. \
             Turn replacement off to stop at the size.",
            names(&found.more_than_units)
        ));
    }
    notices.extend(total_not_met(checked, plan, found));
    notices
}

/// The notice for strata that get a single `unit`, where a minimum of `enough` would do.
fn no_variance(
    checked: &CheckedDesign,
    rows: &[usize],
    names: &str,
    unit: &str,
    enough: &str,
) -> String {
    let (get, its) = match rows {
        [_] => ("gets", "its"),
        _ => ("get", "their"),
    };
    let reader = checked.reader();
    let can_grow = |&h: &usize| {
        let row = reader.row(h);
        row.max > row.cluster_size
    };
    let remedy = match rows.iter().any(can_grow) {
        true => format!("A minimum of {enough} avoids this."),
        false => "There is no room for more, so merge such a stratum with another.".into(),
    };
    format!("{names} {get} one {unit}, so {its} variance cannot be estimated. {remedy}")
}

/// What was taken for granted, and values that look like slips.
fn assumptions(checked: &CheckedDesign) -> Vec<String> {
    let (design, model) = (&checked.design, &checked.model);
    let mut notices = Vec::new();
    if !design.currency.is_empty() && !design.states(Field::Cost) && !checked.counts_interviews() {
        notices.push(format!(
            "No cost is given, so each interview is taken to cost {}. Enter one in the Cost column.",
            text::money(checked, 1.0)
        ));
    }
    for (at, facts) in model.outcomes.iter().enumerate() {
        let of = match design.outcome_name(at) {
            "" => String::new(),
            name => format!(" for {}", figure::shorten(name, 60)),
        };
        notices.push(match facts.spread {
            Spread::Assumed => format!(
                "No spread is given{of}, so every stratum is taken as a proportion of 0.5, the cautious choice."
            ),
            Spread::Unknown => format!(
                "No spread is given{of}, and the means are not proportions. The sample is shared out \
                 as if all spreads were equal, and has no margin of error. Enter an SD or a unit CV to get one."
            ),
            Spread::Stated if !facts.varies => format!("Every spread{of} is 0, so more interviews add no precision."),
            Spread::Stated => continue,
        });
    }
    if let Some(list) = &design.list
        && let Some(column) = &list.cut
        && !list.has_other_outcome
    {
        notices.push(format!(
            "The precision is that of “{}”, the column that is cut into classes. What the survey measures \
             will be less precise. If another column is more like it, use that column's mean and SD.",
            figure::shorten(column, 60)
        ));
    }
    if model.shares_assumed {
        notices.push(
            "Every size is below 1, so the sizes are taken as shares and set no maximum.".into(),
        );
    }
    let goal = design.goal;
    if goal.is_precision()
        && text::is_percentage(goal, model.main().is_proportion)
        && goal.value() >= 1.0
    {
        notices.push(format!(
            "The goal is {}. In a file or a flag, 3% is 0.03.",
            text::goal_phrase(checked)
        ));
    }
    notices
}

/// The notice for strata whose `requirement` asks for more than their `maximum` allows.
fn unmet_requirement(
    checked: &CheckedDesign,
    (requirement, maximum): (Bound, Bound),
    rows: &[usize],
    max_named: usize,
) -> String {
    let reader = checked.reader();
    let named = rows.iter().take(max_named).map(|&h| {
        let row = reader.row(h);
        let (max, wanted) = (fixed(row.max, 0), figure::brief(row.wanted, 3));
        format!(
            "{} ({max} of {wanted})",
            text::listed_name(&checked.design, h)
        )
    });
    let result = match maximum {
        Bound::Population => "the stratum is taken whole",
        Bound::Respondents => "every unit is contacted",
        Bound::WholeClusters => "the sample stops at the last whole cluster",
        _ => "the maximum applies",
    };
    // The plural is the only form that is always a noun: "take-all rules", where the label is
    // "take all".
    let plural = requirement.plural();
    let requirement = plural.trim_end_matches('s');
    let names = figure::list(named, rows.len());
    format!("Where the {requirement} cannot be met, {result}: {names}.")
}

fn total_not_met(checked: &CheckedDesign, plan: &Plan, found: &Findings) -> Option<String> {
    let Goal::SampleSize(total) = checked.design.goal else {
        return None;
    };
    let is_full = found.at_maximum.len() + found.fixed.len() == found.populated;
    let cause = if checked.model.has_clusters && !is_full {
        "Whole clusters"
    } else {
        "The maximums"
    };
    (plan.total < total).then(|| {
        format!(
            "{cause} allow only {} of the {} interviews.",
            fixed(plan.total, 0),
            fixed(total, 0)
        )
    })
}
