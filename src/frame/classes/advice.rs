//! What a set of cuts costs, and how to say so beside the best ones.

use std::cmp::Ordering;

use super::rules::Caveat;
use crate::design::CheckedDesign;
use crate::explain::text;
use crate::figure;
use crate::plan::Plan;

/// Figures within this share of each other are the same but for rounding.
const ROUNDING: f64 = 1e-9;
/// Cuts that lose more than this share are wasteful. Rounding them to two digits loses far less.
const TOLERATED_LOSS: f64 = 0.03;

/// What the plan for some cuts achieves.
#[derive(Clone, Copy, Debug)]
pub struct Score {
    /// The factor by which the targets are loosened.
    stretch: f64,
    /// Cost, or else variance: what the goal minimises.
    objective: f64,
    interviews: f64,
    pub is_proven: bool,
}

impl Score {
    pub fn of(checked: &CheckedDesign, plan: &Plan) -> Self {
        let objective = if checked.design.goal.minimises_cost() {
            plan.cost
        } else {
            plan.variance
        };
        Self {
            stretch: plan.stretch,
            objective,
            interviews: plan.total,
            is_proven: plan.is_proven(),
        }
    }

    /// The lesser is the better, and cuts with which the goal is out of reach have no score.
    pub fn compare(one: Option<Self>, other: Option<Self>) -> Ordering {
        let order = |a: f64, b: f64| {
            if (a - b).abs() <= ROUNDING * a.max(b) {
                Ordering::Equal
            } else {
                a.total_cmp(&b)
            }
        };
        match (one, other) {
            (Some(one), Some(other)) => {
                order(one.stretch, other.stretch).then(order(one.objective, other.objective))
            }
            _ => one.is_none().cmp(&other.is_none()),
        }
    }

    /// What [`Self::figure`] measures.
    pub fn measure(checked: &CheckedDesign) -> &'static str {
        match checked.design.goal.minimises_cost() {
            true if cost_is_interviews(checked) => "Interviews",
            true => "Cost",
            false => "Margin of error",
        }
    }

    /// What the goal minimises, as people measure it, and as text.
    pub fn figure(self, checked: &CheckedDesign) -> (f64, String) {
        match checked.design.goal.minimises_cost() {
            true if cost_is_interviews(checked) => {
                (self.interviews, figure::fixed(self.interviews, 0))
            }
            true => (self.objective, text::money(checked, self.objective)),
            false => (
                checked.margin(self.objective),
                text::margin_at(checked, self.objective),
            ),
        }
    }

    /// How `one` differs from `other`, in a few words: "3 more interviews", "a margin 1.2% wider".
    pub fn difference(checked: &CheckedDesign, one: Option<Self>, other: Option<Self>) -> String {
        let order = Self::compare(one, other);
        let (one, other) = match (one, other) {
            (None, _) => return "goal out of reach".into(),
            (_, None) => return "goal within reach".into(),
            (Some(one), Some(other)) => (one, other),
        };
        let pick = |worse, better| if order.is_gt() { worse } else { better };
        let share = |ratio: f64| figure::at_least((ratio - 1.0).abs() * 100.0, 0.01, 2) + "%";
        let change = figure::decimal_difference(one.objective, other.objective).abs();
        if order.is_eq() {
            "no loss".into()
        } else if (one.stretch - other.stretch).abs() > ROUNDING * one.stretch {
            format!(
                "targets {} {}",
                share(one.stretch / other.stretch),
                pick("looser", "tighter")
            )
        } else if !checked.design.goal.minimises_cost() && other.objective == 0.0 {
            // No margin is a share of 0, so this gives the difference itself.
            format!("a margin {} wider", one.figure(checked).1)
        } else if !checked.design.goal.minimises_cost() {
            format!(
                "a margin {} {}",
                share((one.objective / other.objective).sqrt()),
                pick("wider", "narrower")
            )
        } else if cost_is_interviews(checked) {
            let noun = if change == 1.0 {
                "interview"
            } else {
                "interviews"
            };
            format!(
                "{} {} {noun}",
                figure::fixed(change, 0),
                pick("more", "fewer")
            )
        } else {
            format!(
                "a cost {} {}",
                text::money(checked, change),
                pick("higher", "lower")
            )
        }
    }
}

/// Whether every interview costs 1 and no currency is named.
fn cost_is_interviews(checked: &CheckedDesign) -> bool {
    checked.model.has_unit_costs && checked.design.currency.is_empty()
}

/// How some cuts stand against the best that were found.
pub struct Verdict {
    pub own: Option<Score>,
    pub best: Option<Score>,
    /// None if the best are proven.
    pub caveat: Option<Caveat>,
}

impl Verdict {
    pub fn can_improve(&self) -> bool {
        Score::compare(self.own, self.best).is_gt()
    }

    /// Whether the cuts lose more than [`TOLERATED_LOSS`] against the best.
    pub fn is_wasteful(&self) -> bool {
        let with_allowance = |best: Score| Score {
            objective: best.objective * (1.0 + TOLERATED_LOSS),
            ..best
        };
        Score::compare(self.own, self.best.map(with_allowance)).is_gt()
    }

    /// Whether no cuts at all do better.
    pub fn is_proven(&self) -> bool {
        self.own.is_some() && self.caveat.is_none() && Score::compare(self.own, self.best).is_eq()
    }

    pub fn sentence(&self, checked: &CheckedDesign) -> String {
        let goal = text::goal_phrase(checked);
        let best = if self.caveat.is_none() {
            "best possible"
        } else {
            "best found"
        };
        match (self.own, self.best, self.caveat) {
            (None, None, _) => format!(
                "No cuts were found that meet {goal}. Change the goal or the number of classes."
            ),
            (None, ..) => {
                format!("With these cuts {goal} is out of reach, but other cuts meet it.")
            }
            _ if self.can_improve() => {
                format!(
                    "For {goal}, these cuts mean {} than the {best}.",
                    Score::difference(checked, self.own, self.best)
                )
            }
            _ if self.is_proven() => {
                format!("For {goal}, these cuts are proven to be the best possible.")
            }
            (.., caveat) => format!(
                "For {goal}, no better cuts were found. They are not proven best, because {}.",
                caveat.unwrap_or(Caveat::OwnSettings).reason()
            ),
        }
    }
}
