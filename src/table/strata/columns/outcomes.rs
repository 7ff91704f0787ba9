//! Which outcomes the columns of statistics describe. An outcome is there if some column gives its spread.

use super::recogniser::Recogniser;
use crate::design::{Field, MAX_OUTCOMES};
use crate::table::error::{Result, TableError};
use crate::table::header;
use crate::table::number::is_sum_of_shares;
use crate::table::source::SourceTable;
use crate::table::strata::mapping::InputColumn;

/// Where a row has several spreads of one outcome, the first of these kinds is taken.
const PREFERRED_SPREADS: [Field; 4] =
    [Field::Sd, Field::Variance, Field::Proportion, Field::UnitCv];

/// Keeps one spread of each outcome, and gives each of the other statistics to its outcome.
pub fn settle(recogniser: &mut Recogniser<'_>) {
    release_shares_of_size(recogniser);
    unify_names(recogniser);
    join_alternatives(recogniser);
    for spread in spreads(recogniser) {
        keep_one_spread(recogniser, &spread);
    }

    let spreads = spreads(recogniser);
    let mut names: Vec<&str> = spreads.iter().map(|it| it.outcome.as_str()).collect();
    names.sort_unstable();
    names.dedup();
    let inputs = recogniser.mapping.inputs.clone();
    let means: Vec<&InputColumn> = inputs.iter().filter(|it| it.field == Field::Mean).collect();
    // The only outcome takes the mean of its own name, or else the plainest one.
    let lone_mean = match (&names[..], &means[..]) {
        ([name], _) if means.iter().any(|it| it.outcome == *name) => None,
        ([] | [_], _) if means.iter().any(|it| it.is_chosen) => {
            means.iter().find(|it| it.is_chosen)
        }
        ([] | [_], _) if means.iter().any(|it| it.outcome.is_empty()) => {
            means.iter().find(|it| it.outcome.is_empty())
        }
        ([name], [mean]) if spreads[0].is_chosen || are_alike(name, &mean.outcome) => Some(mean),
        _ => None,
    };
    let lone_name = lone_mean.map(|mean| mean.outcome.as_str());
    let name = names.first().copied().filter(|name| !name.is_empty());
    let name = name.or(lone_name).unwrap_or("");
    recogniser.mapping.inputs.retain_mut(|input| {
        let is_lone_mean = input.field == Field::Mean && Some(&*input.outcome) == lone_name;
        let is_shared = input.field != Field::Mean && input.outcome.is_empty();
        let is_kept = is_lone_mean || is_shared || names.contains(&&*input.outcome);
        if is_lone_mean || (lone_name.is_some() && input.field.is_spread()) {
            input.outcome = name.into();
        }
        is_kept || input.is_chosen
    });
    let inputs = recogniser.mapping.inputs.clone();
    for input in inputs
        .iter()
        .filter(|it| Field::OF_OUTCOME.contains(&it.field) && !it.field.is_spread())
    {
        keep_one_column(recogniser, input);
    }
}

fn spreads(recogniser: &Recogniser<'_>) -> Vec<InputColumn> {
    let inputs = recogniser.mapping.inputs.iter();
    inputs.filter(|it| it.field.is_spread()).cloned().collect()
}

/// Whether one name starts the other, as “vol” does “volume” and no name does any.
fn are_alike(a: &str, b: &str) -> bool {
    let (a, b) = (header::key(a), header::key(b));
    a.starts_with(&b) || b.starts_with(&a)
}

/// Spells each outcome's name as its first column does.
fn unify_names(recogniser: &mut Recogniser<'_>) {
    let inputs = &mut recogniser.mapping.inputs;
    inputs.sort_by_key(|input| input.at);
    let mut spellings = std::collections::HashMap::new();
    for input in inputs {
        let first = spellings.entry(header::key(&input.outcome));
        input.outcome = first.or_insert_with(|| input.outcome.clone()).clone();
    }
}

/// Two chosen spreads of different kinds describe one outcome if no row fills both.
fn join_alternatives(recogniser: &mut Recogniser<'_>) {
    if let [a, b] = &spreads(recogniser)[..]
        && (a.is_chosen && b.is_chosen && a.field != b.field)
        && recogniser.numbers([Some(a.at), Some(b.at)]).is_empty()
    {
        let inputs = recogniser.mapping.inputs.iter_mut();
        inputs
            .filter(|it| it.field.is_spread())
            .for_each(|it| it.outcome.clear());
    }
}

/// Of the columns for one field of one outcome, keeps the one chosen or best named, or asks.
fn keep_one_column(recogniser: &mut Recogniser<'_>, input: &InputColumn) {
    let is_rival = |it: &&InputColumn| {
        (it.field, &it.outcome, it.part) == (input.field, &input.outcome, input.part)
    };
    let merit = |it: &InputColumn| {
        (
            it.is_chosen,
            recogniser.headers[it.at].header.names(it.field),
        )
    };
    let rivals = recogniser.mapping.inputs.iter().filter(is_rival);
    let best = rivals.clone().map(merit).max();
    let all: Vec<usize> = rivals.clone().map(|it| it.at).collect();
    let tied: Vec<usize> = rivals
        .filter(|it| Some(merit(it)) == best)
        .map(|it| it.at)
        .collect();
    if tied.len() > 1 {
        recogniser.ask(input.field, &tied);
    }
    let is_surplus = |it: &InputColumn| all.contains(&it.at) && Some(&it.at) != tied.first();
    let inputs = &mut recogniser.mapping.inputs;
    inputs.retain(|it| it.field != input.field || !is_surplus(it));
}

/// Several kinds of spread can stay only if each row fills one of them.
fn keep_one_spread(recogniser: &mut Recogniser<'_>, spread: &InputColumn) {
    let order = |it: &InputColumn| {
        let preference = PREFERRED_SPREADS
            .iter()
            .position(|&field| field == it.field);
        (!it.is_chosen, preference)
    };
    let filled = |at: usize| recogniser.table.columns[at].filled;
    let is_outranked = |other: &InputColumn| {
        let is_same_outcome = other.outcome == spread.outcome && other.part == spread.part;
        let overlaps = || {
            !recogniser
                .numbers([Some(spread.at), Some(other.at)])
                .is_empty()
        };
        // Beside any other spread, a plain `CV` is more likely a result or a target.
        let is_spare_cv = spread.field == Field::UnitCv
            && other.field != Field::UnitCv
            && (spread.outcome.is_empty() || is_same_outcome);
        // Beside a plain `SD`, a column with gaps describes no second outcome.
        let is_patchy = other.outcome.is_empty()
            && !spread.outcome.is_empty()
            && filled(spread.at) < filled(other.at);
        is_spare_cv || is_patchy || (is_same_outcome && order(other) < order(spread) && overlaps())
    };
    let mut others = recogniser
        .mapping
        .inputs
        .iter()
        .filter(|it| it.field.is_spread());
    if others.any(is_outranked) {
        recogniser.release(spread.at);
    }
    keep_one_column(recogniser, spread);
}

/// A “proportion” that is each stratum's share of the population says nothing about an outcome.
fn release_shares_of_size(recogniser: &mut Recogniser<'_>) {
    for input in spreads(recogniser)
        .iter()
        .filter(|it| it.field == Field::Proportion)
    {
        let rows = recogniser.numbers([recogniser.mapping.sizes.first().copied(), Some(input.at)]);
        let [sizes, shares] = rows.iter().fold([0.0; 2], |[a, b], [x, y]| [a + x, b + y]);
        // A total row doubles the sum. Rounding to whole percentages moves a share by up to 0.005.
        let is_whole = is_sum_of_shares(shares, &[1.0, 2.0, 100.0, 200.0]);
        let follows = rows
            .iter()
            .all(|[size, share]| (size / sizes - share / shares).abs() < 0.006);
        let varies = rows.windows(2).any(|pair| pair[0][1] != pair[1][1]);
        if is_whole && follows && varies && rows.len() > 2 && recogniser.release(input.at) {
            recogniser.log.note(format!(
                "Column {} is each stratum's share of the total size, so it is not taken as the proportion.",
                recogniser.table.title(input.at)
            ));
        }
    }
}

/// Lists the outcomes by name, the main one first.
pub fn list(recogniser: &mut Recogniser<'_>) -> Result<()> {
    let (table, mapping) = (recogniser.table, &mut recogniser.mapping);
    let describes = |it: &&InputColumn| it.field.is_spread() || it.field == Field::Mean;
    let has_named = mapping.inputs.iter().any(|it| !it.outcome.is_empty());
    let plain = mapping
        .inputs
        .iter()
        .filter(describes)
        .find(|it| it.outcome.is_empty());
    let mut names: Vec<String> = Vec::new();
    // An export's own columns are shared by its outcomes. Elsewhere they describe one more.
    if let Some(at) = plain
        .map(|it| it.at)
        .filter(|_| has_named && !table.is_export())
    {
        names.push(table.label(at));
        let unnamed = mapping.inputs.iter_mut().filter(|it| it.outcome.is_empty());
        for input in unnamed.filter(|it| describes(&&**it)) {
            input.outcome = table.label(at);
        }
    }
    for &at in &mapping.unit_outcomes {
        let title = &table.columns[at].title;
        names.push(match title.is_empty() || names.contains(title) {
            true => format!("{title} {}", SourceTable::place(at)).trim().into(),
            false => title.clone(),
        });
    }
    for input in &mapping.inputs {
        if !input.outcome.is_empty() && !names.contains(&input.outcome) {
            names.push(input.outcome.clone());
        }
    }
    if names.len() > MAX_OUTCOMES {
        let (what, limit) = ("outcomes", MAX_OUTCOMES);
        return Err(TableError::TooMany { what, limit });
    }
    let is_numbered = names == [header::numbered_outcome(1)];
    let wants_no_name = recogniser.choices.has_unnamed_outcome || mapping.is_cut_the_outcome;
    let is_unnamed = is_numbered || (wants_no_name && names.len() == 1);
    if table.is_export() || !is_unnamed {
        mapping.outcomes = names;
    }
    Ok(())
}
