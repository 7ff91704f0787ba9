//! A design's figures and names as they stand in a sentence.

use crate::design::{CheckedDesign, Design, Domain, Entry, Field, Goal, Kind};
use crate::figure::{self, percent};
use crate::plan::TargetResult;

/// How many digits of a precision goal are shown. One that was set to keep a plan may have many more.
pub const PRECISION_DIGITS: usize = 5;

/// A stratum's name, cut to fit in a sentence.
pub fn name(design: &Design, h: usize) -> String {
    figure::shorten(&design.strata.label(h), 60)
}

/// The same, in quotes if it could be taken for two names or for a number.
pub fn listed_name(design: &Design, h: usize) -> String {
    let name = name(design, h);
    match name.contains(',') || !name.contains(char::is_alphabetic) {
        true => format!("“{name}”"),
        false => name,
    }
}

/// The first `most` of these strata as a list in words. If that would leave out only one, it is
/// named too, since "1 more" is no shorter.
pub fn names(design: &Design, rows: &[usize], most: usize) -> String {
    let is_one_over = rows.len().checked_sub(1) == Some(most);
    let named = rows.iter().take(most + usize::from(is_one_over));
    figure::list(named.map(|&h| listed_name(design, h)), rows.len())
}

/// The main outcome's margin of error.
pub fn margin(checked: &CheckedDesign, margin: f64) -> String {
    margin_of(checked.model.main().is_proportion, margin)
}

/// A margin of error: in percentage points for a proportion, else in the outcome's unit.
pub fn margin_of(is_proportion: bool, margin: f64) -> String {
    match is_proportion {
        true => format!("±{}", figure::percent_to(margin, 3)),
        false => format!("±{}", figure::significant(margin, 3)),
    }
}

/// The margin of error that goes with the main outcome's variance, or a dash if it has none.
pub fn margin_at(checked: &CheckedDesign, variance: f64) -> String {
    match checked.model.has_precision() {
        true => margin(checked, checked.margin(variance)),
        false => "–".into(),
    }
}

pub fn money(checked: &CheckedDesign, amount: f64) -> String {
    figure::money(amount, &checked.design.currency)
}

pub fn interviews(count: f64) -> String {
    figure::count(count, "interview", "interviews")
}

/// An exact amount of spending, which is money unless the goal is a total.
pub fn spend(checked: &CheckedDesign, amount: f64) -> String {
    if checked.counts_interviews() {
        interviews(amount)
    } else {
        money(checked, amount)
    }
}

/// The same for a relaxed amount. That is not exact to the cent, so a large one is shown whole.
pub fn relaxed_spend(checked: &CheckedDesign, amount: f64) -> String {
    let amount = if amount >= 100.0 {
        amount.round()
    } else {
        figure::round_to(amount, 3)
    };
    match checked.counts_interviews() && amount.fract() != 0.0 {
        true => format!("{} interviews", figure::exact(amount)),
        false => spend(checked, amount),
    }
}

/// Whether a limit of this kind reads best as a percentage.
pub fn is_percentage(limit: Goal, is_proportion: bool) -> bool {
    let is_in_points =
        is_proportion && matches!(limit, Goal::MarginOfError(_) | Goal::StandardError(_));
    limit.is_relative() || is_in_points || matches!(limit, Goal::Targets(_))
}

/// A goal's value in its own unit.
pub fn goal(checked: &CheckedDesign, goal: Goal) -> String {
    let has_only_cents = |amount| figure::fixed(amount, 2).len() >= figure::exact(amount).len();
    match goal {
        _ if is_percentage(goal, checked.model.main().is_proportion) => {
            percent(goal.value(), PRECISION_DIGITS)
        }
        _ if goal.is_precision() => figure::brief(goal.value(), PRECISION_DIGITS),
        Goal::Budget(budget) if has_only_cents(budget) => money(checked, budget),
        _ => figure::exact(goal.value()),
    }
}

/// A kind of goal as a noun: "budget", "CV".
pub fn noun(goal: Goal) -> String {
    match goal {
        Goal::Cv(_) => goal.label().into(),
        _ => goal.label().to_ascii_lowercase(),
    }
}

/// The design's goal as it stands in a sentence: "a budget of 1,000".
pub fn goal_phrase(checked: &CheckedDesign) -> String {
    let own = checked.design.goal;
    if let Goal::Targets(factor) = own {
        return if factor == 1.0 {
            "the targets".into()
        } else {
            format!("the targets at {} of their limits", percent(factor, 12))
        };
    }
    format!("a {} of {}", noun(own), goal(checked, own))
}

/// An entry as text, with numbers written by `number`.
pub fn entry(field: Field, entry: Entry, number: fn(f64) -> String) -> String {
    match entry {
        Entry::Empty => String::new(),
        Entry::Text(text) => text.into(),
        Entry::Number(0.0) if field.kind() == Kind::Flag => "no".into(),
        Entry::Number(1.0) if field.kind() == Kind::Flag => "yes".into(),
        Entry::Number(value) => number(value),
    }
}

/// Every digit of a short number, and the first few of a long one.
pub fn readable(value: f64) -> String {
    let exact = figure::exact(value);
    if exact.len() <= 10 || value.fract() == 0.0 {
        exact
    } else if (0.001..1.0).contains(&value.abs()) {
        figure::fixed(value, 4)
    } else {
        figure::significant(value, 4)
    }
}

/// A value in the measure of a target, with all its digits: "±5%", "CV 2%" or "400".
pub fn limit(checked: &CheckedDesign, target: &TargetResult, value: f64) -> String {
    let measure = checked.design.targets[target.line].limit;
    // Scaling a limit by the goal's factor leaves floating-point noise in its last digits.
    let limit = measure.with(figure::round_to(value, 12));
    measured(checked, target.outcome, limit, &figure::exact)
}

/// What is achieved in the same terms, to three digits.
pub fn achieved(checked: &CheckedDesign, outcome: Option<usize>, achieved: Goal) -> String {
    measured(checked, outcome, achieved, &|value| {
        figure::significant(value, 3)
    })
}

fn measured(
    checked: &CheckedDesign,
    outcome: Option<usize>,
    measure: Goal,
    digits: &dyn Fn(f64) -> String,
) -> String {
    let is_proportion = outcome.is_some_and(|at| checked.model.outcomes[at].is_proportion);
    let value = match is_percentage(measure, is_proportion) {
        true => digits(figure::round_to(measure.value() * 100.0, 12)) + "%",
        false => digits(measure.value()),
    };
    match measure {
        Goal::MarginOfError(_) => format!("±{value}"),
        Goal::RelativeMargin(_) => format!("±{value} of the mean"),
        Goal::TotalMargin(_) => format!("±{value} on the total"),
        Goal::StandardError(_) => format!("SE {value}"),
        Goal::Cv(_) => format!("CV {value}"),
        _ => figure::fixed(measure.value(), 0),
    }
}

/// What a target is about: "Insured in Region North".
pub fn subject(design: &Design, outcome: Option<usize>, domain: Domain) -> String {
    match outcome.map(|at| design.outcome_name(at)) {
        None => format!("the sample in {}", domain.phrase(design)),
        Some("") => domain.phrase(design),
        Some(name) => format!("{} in {}", figure::shorten(name, 60), domain.phrase(design)),
    }
}
