//! How a plan differs from the scenario that was pinned last, in the natural direction.

use serde::{Deserialize, Serialize};

use super::text;
use crate::design::CheckedDesign;
use crate::figure;
use crate::plan::{Plan, Planner};
use crate::solve::Effort;

/// Each change is empty if there is none.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Changes {
    pub pin: String,
    /// "208 fewer interviews", "margin wider by 0.36 points" and "$9,000 less".
    pub interviews: String,
    pub margin: String,
    pub cost: String,
    pub missed: String,
}

impl Changes {
    /// None if nothing is pinned, or if that has no plan.
    pub async fn from_pin(planner: &Planner, plan: &Plan, effort: Effort) -> Option<Self> {
        let pinned = planner.of(planner.design().scenarios.last()?)?;
        let before = pinned.solve(effort).await.into_plan()?;
        Some(Self::between(
            (&pinned.checked, &before),
            (&planner.checked, plan),
        ))
    }

    pub fn between(
        (pinned, before): (&CheckedDesign, &Plan),
        (checked, plan): (&CheckedDesign, &Plan),
    ) -> Self {
        let worded = |by: f64, words: &dyn Fn(f64, bool) -> String| {
            if by == 0.0 {
                String::new()
            } else {
                words(by.abs(), by > 0.0)
            }
        };
        let missed = |plan: &Plan| plan.missed() as f64;
        let is_comparable = [pinned, checked].iter().all(|it| it.model.has_precision())
            && pinned.design.outcome_name(0) == checked.design.outcome_name(0);
        let wider = figure::decimal_difference(
            checked.margin(plan.variance),
            pinned.margin(before.variance),
        );
        Self {
            pin: figure::shorten(&pinned.design.title, 60),
            interviews: worded(plan.total - before.total, &|by, is_more| {
                let noun = if by == 1.0 { "interview" } else { "interviews" };
                format!(
                    "{} {} {noun}",
                    figure::fixed(by, 0),
                    if is_more { "more" } else { "fewer" }
                )
            }),
            margin: worded(if is_comparable { wider } else { 0.0 }, &|by, is_more| {
                let by = match checked.model.main().is_proportion {
                    true => format!("{} points", figure::at_least(by * 100.0, 0.001, 2)),
                    false => figure::brief(by, 2),
                };
                format!(
                    "margin {} by {by}",
                    if is_more { "wider" } else { "narrower" }
                )
            }),
            missed: worded(missed(plan) - missed(before), &|by, is_more| {
                let noun = if by == 1.0 { "target" } else { "targets" };
                format!(
                    "{} {} {noun} missed",
                    figure::fixed(by, 0),
                    if is_more { "more" } else { "fewer" }
                )
            }),
            cost: worded(
                figure::decimal_difference(plan.cost, before.cost),
                &|by, is_more| {
                    format!(
                        "{} {}",
                        text::money(checked, by),
                        if is_more { "more" } else { "less" }
                    )
                },
            ),
        }
    }

    /// "208 fewer interviews, margin wider by 0.36 points, $9,000 less", or "no change".
    pub fn phrase(&self) -> String {
        let changes =
            [&self.interviews, &self.margin, &self.cost, &self.missed].map(String::as_str);
        match Vec::from_iter(changes.into_iter().filter(|change| !change.is_empty())).join(", ") {
            none if none.is_empty() => "no change".into(),
            changes => changes,
        }
    }
}
