//! What the owner of a design should know about its answer.

use super::{Outcome, Plan, Survey};
use crate::design::{Bound, Goal};
use crate::figure::{self, fixed};

impl Outcome {
    /// Each notice in a sentence or two, naming at most `most_named` strata.
    pub(crate) fn notices(&self, most_named: usize) -> Vec<String> {
        let survey = self.survey();
        let model = survey.model();
        let mut notices = Vec::new();
        if model.spread_assumed {
            notices.push(
                "No spread is given, so every stratum is taken as a proportion of 0.5, \
                 the cautious choice."
                    .into(),
            );
        } else if model
            .rows
            .iter()
            .all(|row| row.sd == 0.0 || row.size == 0.0)
        {
            notices.push("Every spread is 0, so more interviews add no precision.".into());
        }
        if model.shares_assumed {
            notices.push(
                "Every size is below 1, so the sizes are taken as shares and set no maximum."
                    .into(),
            );
        }
        notices.extend(costs_assumed(survey, most_named));
        notices.extend(loose_target(survey));
        notices.extend(lowered(survey, most_named));
        if let Self::Solved(plan) = self {
            notices.extend(single_interviews(plan, most_named));
            notices.extend(more_than_there_are(plan, most_named));
            notices.extend(total_not_met(plan));
        }
        notices
    }
}

/// A cost of 1 among real ones draws most of the sample.
fn costs_assumed(survey: &Survey, most_named: usize) -> Option<String> {
    let rows = survey.model().lacking_cost.iter().copied();
    let (names, count) = survey.names(rows, most_named);
    (count > 0).then(|| format!("No cost is given for {names}, so it is taken as 1."))
}

fn loose_target(survey: &Survey) -> Option<String> {
    let goal = survey.design.goal;
    (survey.is_percentage(goal) && goal.value() >= 1.0).then(|| {
        format!(
            "The goal is {}. In a file or a flag, 3% is 0.03.",
            survey.goal_phrase()
        )
    })
}

/// One notice for each kind of requirement that some strata cannot meet.
fn lowered(survey: &Survey, most_named: usize) -> Vec<String> {
    let rows = &survey.model().rows;
    let short: Vec<usize> = (0..rows.len())
        .filter(|&h| rows[h].wanted > rows[h].max)
        .collect();
    let mut kinds: Vec<(Bound, Bound)> = Vec::new();
    let kind_of = |h: usize| (rows[h].min_bound, rows[h].max_bound);
    for &h in &short {
        if !kinds.contains(&kind_of(h)) {
            kinds.push(kind_of(h));
        }
    }
    let notice = |kind: (Bound, Bound)| {
        let these = short.iter().filter(|&&h| kind_of(h) == kind);
        let named = these.clone().take(most_named).map(|&h| {
            let (max, wanted) = (fixed(rows[h].max, 0), figure::brief(rows[h].wanted, 3));
            format!("{} ({max} of {wanted})", survey.listed_name(h))
        });
        let requirement = match kind.0 {
            Bound::TakeAll => "take-all rule",
            Bound::Locked => "locked sample",
            other => other.label(),
        };
        let remedy = match kind.1 {
            Bound::Population => "the stratum is taken whole",
            Bound::Respondents => "every unit is contacted",
            _ => "the maximum applies",
        };
        let names = figure::list(named, these.count());
        format!("Where the {requirement} cannot be met, {remedy}: {names}.")
    };
    kinds.into_iter().map(notice).collect()
}

fn single_interviews(plan: &Plan, most_named: usize) -> Option<String> {
    let rows = &plan.survey.model().rows;
    // A stratum of one unit, taken whole, has no variance to estimate.
    let singles = (0..rows.len()).filter(|&h| plan.n[h] == 1.0 && rows[h].inverse_size < 1.0);
    let (names, count) = plan.survey.names(singles, most_named);
    let (get, its) = if count == 1 {
        ("gets", "its")
    } else {
        ("get", "their")
    };
    (count > 0).then(|| {
        format!(
            "{names} {get} one interview, so {its} variance cannot be estimated. \
             A minimum of 2 avoids this."
        )
    })
}

fn more_than_there_are(plan: &Plan, most_named: usize) -> Option<String> {
    let rows = &plan.survey.model().rows;
    // A size below 1 is a share or an area.
    let over = (0..rows.len()).filter(|&h| plan.n[h] > rows[h].size && rows[h].size >= 1.0);
    let (names, count) = plan.survey.names(over, most_named);
    (count > 0).then(|| {
        format!(
            "Sampling with replacement asks for more interviews than there are units in {names}. \
             Turn replacement off to stop at the size."
        )
    })
}

fn total_not_met(plan: &Plan) -> Option<String> {
    match plan.survey.design.goal {
        Goal::SampleSize(total) if plan.total < total => Some(format!(
            "The maximums allow only {} of the {} interviews.",
            fixed(plan.total, 0),
            fixed(total, 0)
        )),
        _ => None,
    }
}
