//! A margin written in percent. On a proportion it is in points. On any other outcome it may be
//! meant as a share of the mean, which only its author can say.

use crate::design::{Design, Goal, OutcomeReader, Target};

/// The kind of limit that is `limit` as a share of the mean, if `limit` itself is in units.
pub fn relative_form(limit: Goal) -> Option<Goal> {
    match limit {
        Goal::MarginOfError(x) | Goal::TotalMargin(x) => Some(Goal::RelativeMargin(x)),
        Goal::StandardError(x) => Some(Goal::Cv(x)),
        _ => None,
    }
}

/// For each of a design's outcomes, whether it is something other than a proportion.
pub fn measured_in_units(design: &Design) -> Vec<bool> {
    let is_in_units = |outcome: usize| {
        let reader = OutcomeReader::new(design, outcome);
        let mut rows = (0..design.strata.len()).filter_map(|row| reader.variation(row, 1.0).ok());
        !rows.all(|row| row.is_proportion || is_yes_or_no(row.mean, row.sd))
    };
    (0..design.outcome_count()).map(is_in_units).collect()
}

/// The places of the outcomes that a target is for: the one that it names, or else all.
pub fn outcomes_of(target: &Target, design: &Design) -> Vec<usize> {
    let named = target.outcome.as_deref();
    let is_meant = |&at: &usize| named.is_none_or(|name| name == design.outcome_name(at));
    (0..design.outcome_count()).filter(is_meant).collect()
}

/// Whether a mean and an SD are those of a yes-or-no answer, as tables from R state a proportion.
fn is_yes_or_no(mean: Option<f64>, sd: f64) -> bool {
    let Some(p) = mean else {
        // No proportion has a larger SD, and with no mean there is nothing to be relative to.
        return sd <= 0.5;
    };
    // The divisor N − 1 doubles the variance of two units, and figures may be rounded.
    let binomial = p * (1.0 - p);
    (0.0..=1.0).contains(&p)
        && (sd == 0.0 || (0.8 * binomial..=2.1 * binomial).contains(&(sd * sd)))
}
