//! A plan in whole sentences, for a report or a proposal.

use super::findings::entry;
use super::{headline, text};
use crate::design::{Bound, CheckedDesign, Design, Goal, Method, Spread};
use crate::figure::{self, count, percent};
use crate::plan::{Plan, Proof, Status};

/// The design's title, or a plain one if it has none.
pub fn title(design: &Design) -> &str {
    match design.title.as_str() {
        "" => "Sample plan",
        title => title,
    }
}

/// The decision in one sentence.
pub fn decision(checked: &CheckedDesign, plan: &Plan) -> String {
    let design = &checked.design;
    let strata = figure::strata(plan.n().iter().filter(|&&n| n > 0.0).count());
    let precision = match (checked.model.has_precision(), design.outcome_name(0)) {
        (false, _) => String::new(),
        (true, name) => format!(
            " and gives an overall margin of error of {}{} at {} confidence",
            text::margin_at(checked, plan.variance),
            if name.is_empty() {
                String::new()
            } else {
                format!(" for {name}")
            },
            percent(design.confidence, 9)
        ),
    };
    let targets = match plan.targets.len() {
        0 => String::new(),
        _ if plan.stretch > 1.0 => {
            let missed = plan.missed();
            return format!(
                "{} is too little to meet the targets: {} of {} {} missed. It buys {} in {strata}.",
                text::spend(checked, design.goal.value()),
                figure::fixed(missed as f64, 0),
                figure::fixed(plan.targets.len() as f64, 0),
                if missed == 1 { "is" } else { "are" },
                text::interviews(plan.total)
            );
        }
        1 => " It meets the target.".into(),
        all => format!(" It meets all {} targets.", figure::fixed(all as f64, 0)),
    };
    format!(
        "Take {} in {strata}, which costs {}{precision}.{targets}",
        text::interviews(plan.total),
        text::money(checked, plan.cost)
    )
}

/// The counts over a plan's strata that a methods section reports.
#[derive(Default)]
struct Tally {
    populated: usize,
    with_replacement: usize,
    fixed: usize,
    /// The strata that each requirement holds at their minimums.
    held: Vec<(Bound, usize)>,
    has_deff: bool,
    clusters: f64,
    contacts: f64,
}

impl Tally {
    fn new(checked: &CheckedDesign, plan: &Plan) -> Self {
        let (reader, mut tally) = (checked.reader(), Self::default());
        for (h, &n) in plan.n().iter().enumerate().filter(|(_, n)| **n > 0.0) {
            let row = reader.row(h);
            tally.populated += 1;
            tally.with_replacement += usize::from(!row.is_finite);
            match plan.allocation.statuses[h] {
                Status::AtMinimum if row.wanted > 1.0 => {
                    *entry(&mut tally.held, row.min_bound) += 1
                }
                Status::Fixed => tally.fixed += 1,
                _ => {}
            }
            tally.has_deff |= row.main.deff != 1.0;
            tally.clusters += row.clusters(n);
            tally.contacts += row.contacts(n);
        }
        tally
    }
}

/// The paragraph for a methods section.
pub fn methods(checked: &CheckedDesign, plan: &Plan) -> String {
    let (design, model) = (&checked.design, &checked.model);
    let found = Tally::new(checked, plan);
    let replacement = match found.with_replacement {
        _ if !model.has_counts => "with no finite population correction",
        0 => "without replacement",
        all if all == found.populated => "with replacement",
        _ => "with replacement in some strata and without in others",
    };
    let mut parts = vec![
        format!(
            "We will complete {} in {}, sampled {replacement}.",
            text::interviews(plan.total),
            figure::strata(found.populated)
        ),
        allocation(checked, plan),
    ];
    if plan.gap > 0.0 && plan.proof != Proof::FollowsRule {
        let proof = headline::optimality(checked, plan).to_ascii_lowercase();
        parts.push(format!("It is proven to be {proof}."));
    }
    if design.method == Method::Optimal && plan.proof != Proof::Optimal {
        parts.push("The allocation takes all stratum variances as equal.".into());
    }
    if model.main().spread == Spread::Assumed {
        parts.push("We assume a proportion of 0.5 in every stratum.".into());
    }
    if model.has_clusters {
        let clusters = count(found.clusters, "cluster", "clusters");
        parts.push(format!("The interviews are taken in {clusters}."));
    }
    if found.has_deff {
        parts.push("Variances include each stratum's design effect.".into());
    }
    if found.fixed > 0 {
        let strata = figure::strata(found.fixed);
        parts.push(format!("The sample is fixed in advance in {strata}."));
    }
    for &(bound, strata) in &found.held {
        let (bound, strata) = (bound.label(), figure::strata(strata));
        parts.push(format!("The {bound} decides the sample in {strata}."));
    }
    if found.contacts > plan.total {
        let units = count(found.contacts, "unit", "units");
        parts.push(format!(
            "Allowing for nonresponse, we will contact {units}."
        ));
    }
    let cost = text::money(checked, plan.cost);
    parts.push(match model.has_precision() {
        true => format!(
            "The expected margin of error is {} at {} confidence, for a cost of {cost}.",
            text::margin_at(checked, plan.variance),
            percent(design.confidence, 9)
        ),
        false => format!("The cost is {cost}."),
    });
    parts.join(" ")
}

fn allocation(checked: &CheckedDesign, plan: &Plan) -> String {
    let (design, goal) = (&checked.design, text::goal_phrase(checked));
    let bounds = "each stratum's minimum and maximum sample size";
    if plan.proof == Proof::FollowsRule {
        let rule = match design.method {
            Method::Optimal => "Interviews are added in order of priority".into(),
            method => format!(
                "The sample follows {} allocation",
                method.label().to_ascii_lowercase()
            ),
        };
        return format!("{rule}, in whole numbers and between {bounds}, up to {goal}.");
    }
    let targets = figure::count(plan.targets.len() as f64, "target", "targets");
    let bounds = match design.goal {
        _ if plan.targets.is_empty() => bounds.into(),
        Goal::Targets(_) => format!("{bounds} ({targets} by domain and outcome)"),
        _ => format!("{targets} by domain and outcome and to {bounds}"),
    };
    let aim = if plan.stretch > 1.0 {
        "the common factor by which the precision targets are loosened, for"
    } else if design.weighs_outcomes() {
        "the outcomes' squared CVs, weighted by importance, for"
    } else if design.goal.minimises_cost() {
        "the cost of reaching"
    } else {
        "the variance of the overall estimate for"
    };
    format!(
        "The allocation minimises {aim} {goal}, subject to {bounds}, by the method of Kolenikov and \
         Griva (“Sampling with minimal strata size requirements”), solved in whole numbers{}.",
        if design.has_targets() {
            " with one multiplier for each target"
        } else {
            ""
        }
    )
}
