//! The numbers, comparisons and notes that several steps give in the same words.

use crate::figure::{self, fixed, percent, scientific, significant};
use crate::lesson::prose::prose;
use crate::lesson::scene::Readout;
use crate::lesson::survey::{Allocation, Survey};
use crate::plan::Status;

pub fn whole(n: f64) -> String {
    fixed(n.round(), 0)
}

/// A variance or a multiplier, to three digits.
pub fn three_digits(value: f64) -> String {
    match value {
        0.01..1e6 | 0.0 => significant(value, 3),
        _ => scientific(value, 3),
    }
}

/// The difference between two counts as they are shown, with its sign.
pub fn change(before: f64, now: f64) -> String {
    match now.round() - before.round() {
        0.0 => String::new(),
        more @ 0.0.. => format!("+{}", whole(more)),
        fewer => format!("−{}", whole(-fewer)),
    }
}

/// "5.2% higher than", "5.2% lower than" or "about the same as".
pub fn compared(now: f64, before: f64) -> String {
    match now / before - 1.0 {
        times @ 1.0.. => format!("{} times as high as", figure::brief(times + 1.0, 2)),
        more @ 0.0005.. => format!("{} higher than", percent(more, 2)),
        less @ ..-0.0005 => format!("{} lower than", percent(-less, 2)),
        _ => "about the same as".into(),
    }
}

/// "4 of the 9 strata are", in agreement with the count.
pub fn how_many_are(count: usize, survey: &Survey) -> String {
    let all = whole(survey.len() as f64);
    match count {
        0 => format!("None of the {all} strata is"),
        1 => format!("One of the {all} strata is"),
        _ if count == survey.len() => format!("All {all} strata are"),
        _ => format!("{} of the {all} strata are", whole(count as f64)),
    }
}

/// Says which strata a maximum holds, since the paper's formulas have no maximums.
pub fn note_maximums(survey: &Survey, at: &Allocation) -> Vec<String> {
    let is_capped = |&h: &usize| matches!(at.statuses[h], Status::AtMaximum | Status::Fixed);
    let capped = Vec::from_iter((0..survey.len()).filter(is_capped));
    let note = || {
        format!(
            "A maximum holds {}, whatever the formulas or the minimum say.",
            survey.names(&capped)
        )
    };
    Vec::from_iter((!capped.is_empty()).then(note))
}

/// The overall variance, and its margin of error if the spreads are real.
pub fn precision(survey: &Survey, variance: f64) -> Vec<Readout> {
    let mut readouts = vec![Readout::new(
        "is-V",
        prose!("Variance [V]"),
        three_digits(variance),
    )];
    if survey.has_spreads {
        readouts.push(Readout::new(
            "",
            prose!("Margin of error"),
            survey.margin_text(variance),
        ));
    }
    readouts
}
