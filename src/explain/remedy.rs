//! The ways out of a goal that is out of reach: pay what it needs, or ask for less.

use serde::{Deserialize, Serialize};

use super::text;
use crate::design::{Bound, CheckedDesign, Design, Domain, Field, Goal, Target};
use crate::figure;
use crate::plan::{Planner, Shortfall};
use crate::solve::pause::pause;

/// A change to offer, and the words on its button.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Remedy {
    pub label: String,
    pub fix: Fix,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Fix {
    /// Another value for the goal.
    Goal(f64),
    /// See [`Design::relax`].
    Relax(Field, f64),
    /// Another limit for one outcome and domain of a line of targets.
    Limit {
        line: usize,
        outcome: Option<usize>,
        domain: Domain,
        value: f64,
    },
    LoosenTargets,
}

impl Remedy {
    /// The offer of another value for the goal.
    pub fn use_goal(checked: &CheckedDesign, goal: Goal) -> Self {
        Self {
            label: format!("Use {}", text::goal(checked, goal)),
            fix: Fix::Goal(goal.value()),
        }
    }
}

impl Fix {
    pub fn apply(self, design: &mut Design) {
        match self {
            Self::Goal(value) => design.goal = design.goal.with(value),
            Self::Relax(field, factor) => design.relax(field, factor),
            Self::Limit {
                line,
                outcome,
                domain,
                value,
            } => set_limit(design, line, outcome, domain, value),
            Self::LoosenTargets => design.loosen_targets = true,
        }
    }
}

/// Sets the limit for one outcome and domain. If the line covers others too, it stays for them, and
/// a more specific line is added after it.
fn set_limit(design: &mut Design, line: usize, outcome: Option<usize>, domain: Domain, value: f64) {
    let Some(old) = design.targets.get(line) else {
        return;
    };
    let named = outcome
        .filter(|_| design.outcomes.len() > 1)
        .map(|at| design.outcome_name(at).to_owned());
    let new = Target {
        limit: old.limit.with(value),
        outcome: old.outcome.clone().or(named),
        by: old.by.clone(),
        domain: domain.label(design),
    };
    if (&new.outcome, &new.domain) == (&old.outcome, &old.domain) {
        design.targets[line] = new;
    } else {
        design.targets.insert(line + 1, new);
    }
}

/// The nearest goal that can be met, in few digits.
pub fn nearest_goal(goal: Goal, short: &Shortfall) -> Goal {
    goal.with(if goal.minimises_cost() && short.needs.is_finite() {
        figure::round_up_to(short.needs, 3)
    } else {
        short.needs
    })
}

pub fn meet_goal(planner: &Planner, short: &Shortfall) -> Option<Remedy> {
    let goal = nearest_goal(planner.design().goal, short);
    let is_allowed = goal.range().holds(goal.value());
    is_allowed.then(|| Remedy::use_goal(&planner.checked, goal))
}

/// The least weakening of a requirement that brings the minimums within the budget or the total.
pub async fn relax(planner: &Planner, requirement: Bound) -> Option<Remedy> {
    /// Any requirement is as good as gone at this factor.
    const MAX_FACTOR: f64 = 1e6;
    /// Enough halvings of its logarithm to find the factor to three digits.
    const HALVINGS: usize = 16;
    let field = Field::from_key(requirement.key()).filter(|&field| field != Field::TakeAll)?;
    let relaxed = |factor| {
        let weaker = planner.changed(&|design| design.relax(field, factor))?;
        (weaker.least_spend() <= planner.design().goal.value()).then_some(weaker)
    };
    let (mut low, mut high, mut found) = (1.0, MAX_FACTOR, relaxed(MAX_FACTOR)?);
    for _ in 0..HALVINGS {
        let middle = f64::sqrt(low * high);
        match relaxed(middle) {
            Some(weaker) => (high, found) = (middle, weaker),
            None => low = middle,
        }
        pause().await;
    }
    let design = found.design();
    let is_limit = matches!(field, Field::MaxMoe | Field::MaxCv);
    let verb = if is_limit { "Loosen" } else { "Lower" };
    let label = match design
        .defaults
        .number(field)
        .filter(|_| design.strata.cells(field).is_none())
    {
        Some(value) => {
            let value = match field {
                Field::MaxMoe => text::margin(&found.checked, value),
                Field::MaxCv => figure::percent(value, 3),
                _ => figure::exact(value),
            };
            format!("{verb} the {} to {value}", requirement.label())
        }
        None => {
            let share = if is_limit {
                high - 1.0
            } else {
                1.0 - 1.0 / high
            };
            format!(
                "{verb} the {} by {}",
                requirement.plural(),
                figure::percent(share, 2)
            )
        }
    };
    Some(Remedy {
        label,
        fix: Fix::Relax(field, high),
    })
}
