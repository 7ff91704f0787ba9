//! The columns whose headers name a statistic of an outcome, such as its mean or its SD.

use super::recogniser::{PartHeader, Recogniser};
use crate::design::Field;
use crate::table::header::{self, HeaderMatch, Statistic};

/// Takes every column that may be a statistic of an outcome, and names the outcome of each.
pub fn claim(recogniser: &mut Recogniser<'_>) {
    if !recogniser.mapping.unit_outcomes.is_empty() {
        let inputs = &mut recogniser.mapping.inputs;
        inputs.retain(|input| !input.field.is_spread() && input.field != Field::Mean);
    }
    let mut found = statistics(recogniser, false);
    // Only their brackets tell “SD (age)” from “SD (income)”.
    if has_repeats(recogniser, &found) {
        let bracketed = statistics(recogniser, true);
        if !has_repeats(recogniser, &bracketed) {
            found = bracketed;
        }
    }
    for input in &mut recogniser.mapping.inputs {
        let own = &recogniser.headers[input.at];
        if let Some(statistic) = found[input.at]
            .as_ref()
            .filter(|_| Field::OF_OUTCOME.contains(&input.field))
        {
            input.outcome.clone_from(&statistic.outcome);
        } else if input.field.is_spread() || input.field == Field::Mean {
            input.outcome.clone_from(&own.title);
        }
    }

    let free: Vec<usize> = recogniser.free().map(|(at, _)| at).collect();
    for at in free {
        let Some(statistic) = &found[at] else {
            continue;
        };
        let is_computed = !recogniser.mapping.unit_outcomes.is_empty()
            && (statistic.field <= Field::Mean || !statistic.outcome.is_empty());
        if recogniser.is_open(statistic.field)
            && !is_computed
            && is_credible(recogniser, &found, at)
        {
            recogniser.take(at, statistic.field, &statistic.outcome);
        }
    }
    // Alone, `S2` may be the paper's S².
    let is_s2 = |&(at, _): &(usize, _)| recogniser.headers[at].header.key == "s2";
    let lone = recogniser.free().find(is_s2).map(|(at, _)| at);
    let has_spread = recogniser
        .mapping
        .inputs
        .iter()
        .any(|it| it.field.is_spread());
    let is_wanted =
        recogniser.is_open(Field::Variance) && recogniser.mapping.unit_outcomes.is_empty();
    if let Some(at) = lone.filter(|_| is_wanted && !has_spread) {
        recogniser.ask(Field::Variance, &[at]);
    }
}

/// The statistic that each column's header names, if any.
fn statistics(recogniser: &Recogniser<'_>, reads_brackets: bool) -> Vec<Option<Statistic>> {
    let statistic = |own: &PartHeader| {
        let is_called = |&field: &Field| own.header.is_called(field);
        let plain = Field::OF_OUTCOME.into_iter().find(is_called);
        let worded = Statistic::of(&own.title, reads_brackets);
        let Some(field) = plain else {
            return worded;
        };
        // Another row of the header, or a bracket, may still name the outcome.
        let named = worded.filter(|it| it.field == field && it.number.is_none());
        Some(Statistic {
            field,
            outcome: named.map(|it| it.outcome).unwrap_or_default(),
            number: None,
            is_letter: false,
        })
    };
    recogniser.headers.iter().map(statistic).collect()
}

fn has_repeats(recogniser: &Recogniser<'_>, found: &[Option<Statistic>]) -> bool {
    let keys = found
        .iter()
        .zip(&recogniser.headers)
        .filter_map(|(statistic, own)| {
            let statistic = statistic.as_ref().filter(|it| it.field.is_spread())?;
            Some((statistic.field, header::key(&statistic.outcome), own.part))
        });
    let mut keys: Vec<_> = keys.collect();
    keys.sort_unstable();
    keys.windows(2).any(|pair| pair[0] == pair[1])
}

/// Whether a column's values and its neighbours bear its header out.
fn is_credible(recogniser: &Recogniser<'_>, found: &[Option<Statistic>], at: usize) -> bool {
    let (column, own) = (&recogniser.table.columns[at], &recogniser.headers[at]);
    let Some(statistic) = &found[at] else {
        return false;
    };
    if own.header.names(statistic.field) == HeaderMatch::Own {
        return true;
    }
    let others = || found.iter().flatten();
    let has = |field| others().any(|it| it.field == field && it.outcome == statistic.outcome);
    let is_paired = has(Field::Mean) && has(Field::Sd);
    // `P85` is not the 85th proportion unless there is an 84th.
    let is_in_series = |number: u32| {
        let mut earlier = others().filter(|it| it.field == statistic.field);
        number == 1 || earlier.any(|it| it.number == number.checked_sub(1))
    };
    let fits = match (statistic.field, statistic.number) {
        (Field::Proportion, Some(number)) => is_in_series(number) && column.largest <= 1.0,
        (Field::Proportion, None) if statistic.is_letter => column.largest <= 100.0,
        // R calls the columns of a table `Var1` and `Var2`.
        (Field::Variance, Some(_)) => has(Field::Mean),
        (Field::Sd, Some(number)) => is_in_series(number) || is_paired,
        _ => !statistic.is_letter || is_paired,
    };
    fits && column.filled > 0 && column.has_figures()
}
