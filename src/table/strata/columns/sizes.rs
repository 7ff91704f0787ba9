//! Which column holds the sizes. A wrong one gives a plan that looks right, so doubt means asking.

use super::parts;
use super::recogniser::Recogniser;
use crate::design::Field;
use crate::figure;
use crate::table::choice::{Choice, ColumnRole, GroupSize};
use crate::table::header::HeaderMatch;
use crate::table::message::{Remark, Topic};
use crate::table::source::{SourceColumn, SourceTable};

/// How many parts a button names.
const MAX_NAMED_PARTS: usize = 4;
/// Where each label stands in this many rows on average, the rows may well be units.
const MIN_GROUP: usize = 10;
const MAX_GROUPS_OFFERED: usize = 2;

pub fn recognise(recogniser: &mut Recogniser<'_>) {
    let mapping = &recogniser.mapping;
    // With an outcome, each row is one unit unless the user says otherwise.
    let is_wanted = match recogniser.choices.group_size {
        Some(rule) => rule != GroupSize::Count,
        None => mapping.unit_outcomes.is_empty(),
    };
    if !is_wanted || !recogniser.is_open(Field::Size) || !mapping.sizes.is_empty() {
        return;
    }
    let ranked = ranked(recogniser);
    let (found, is_sure) = match ranked.iter().map(|&(_, how)| how).max() {
        Some(best) if best >= HeaderMatch::Synonym => by_header(recogniser, &ranked, best),
        _ => by_elimination(recogniser, &ranked),
    };
    let hinted = |at: &&usize| {
        ranked
            .iter()
            .any(|it| it.0 == **at && it.1 > HeaderMatch::None)
    };
    let Some(&likeliest) = found.iter().find(hinted).or(found.first()) else {
        return;
    };
    if is_sure {
        suggest_parts(recogniser, &ranked, likeliest);
    } else {
        ask(recogniser, &found);
    }
    recogniser.mapping.sizes.push(likeliest);
    recogniser.mapping.is_size_in_doubt = !is_sure;
}

/// The free columns with figures in them, and how surely their headers name a size.
fn ranked(recogniser: &Recogniser<'_>) -> Vec<(usize, HeaderMatch)> {
    let names_size = |column: &SourceColumn| column.header.names(Field::Size);
    let candidates = recogniser.free().filter(|(_, column)| {
        let is_named = column.header.is_called(Field::Size);
        (column.is_numeric() && !column.is_aside) || (is_named && column.has_figures())
    });
    let is_small_n = |it: &SourceColumn| it.header.is("n nh") && it.header.letters.starts_with('n');
    let mut titles = recogniser.table.columns.iter().map(|column| &column.title);
    let is_case_lost = titles.all(|title| !title.starts_with(char::is_uppercase));
    let named = candidates
        .clone()
        .filter(|(_, it)| names_size(it) > HeaderMatch::None);
    let is_alone = named.count() == 1;
    let rank = |(at, column): (usize, &SourceColumn)| match names_size(column) {
        // N is a population and n a sample, unless the headers have lost their capitals.
        HeaderMatch::Synonym if is_small_n(column) && !(is_case_lost && is_alone) => {
            (at, HeaderMatch::Hint)
        }
        // “Area” over 1, 2, 3 numbers the areas.
        HeaderMatch::Hint if column.is_code() => (at, HeaderMatch::None),
        how => (at, how),
    };
    candidates.map(rank).collect()
}

/// The columns that may hold the sizes, given that some header names them, and whether that is sure.
fn by_header(
    recogniser: &Recogniser<'_>,
    ranked: &[(usize, HeaderMatch)],
    best: HeaderMatch,
) -> (Vec<usize>, bool) {
    let columns = &recogniser.table.columns;
    let with = |how| ranked.iter().filter(move |it| it.1 == how).map(|it| it.0);
    let mut found: Vec<usize> = with(best).collect();
    let own = columns[found[0]].sum;
    // Beside a larger N, a column called “size” may be a class of sizes.
    let is_larger = |&at: &usize| columns[at].sum > own;
    found.extend(with(HeaderMatch::Synonym).filter(|at| best == HeaderMatch::Own && is_larger(at)));
    // So may one that holds 1, 2, 3 or ranges such as 10–49, beside any larger numbers.
    if let [only] = found[..]
        && (columns[only].is_code() || !columns[only].is_numeric())
    {
        let others = ranked.iter().map(|&(at, _)| at);
        found.extend(others.filter(|at| is_larger(at) && !columns[*at].is_code()));
    }
    let is_sure = found.len() == 1;
    (found, is_sure)
}

/// The same where no header does.
fn by_elimination(
    recogniser: &Recogniser<'_>,
    ranked: &[(usize, HeaderMatch)],
) -> (Vec<usize>, bool) {
    let (columns, is_grouped) = (&recogniser.table.columns, recogniser.mapping.is_grouped());
    let hinted = ranked.iter().filter(|it| it.1 == HeaderMatch::Hint);
    let hinted: Vec<usize> = hinted.map(|it| it.0).collect();
    let numeric = ranked
        .iter()
        .map(|it| it.0)
        .filter(|&at| columns[at].is_numeric());
    let is_rival = |column: &SourceColumn| {
        let is_label = column.is_code() || column.header.is_called(Field::Name);
        !is_label && !column.header.cannot_be_size() && (column.largest > 1.0 || hinted.is_empty())
    };
    let rivals = numeric
        .clone()
        .filter(|at| hinted.contains(at) || is_rival(&columns[*at]));
    let rivals: Vec<usize> = rivals.collect();
    // Grouped rows are counted, unless a header hints at sizes or is only a year.
    let has_year = rivals.iter().any(|&at| columns[at].header.key.is_empty());
    let may_count = is_grouped && recogniser.choices.group_size.is_none();
    if may_count && hinted.is_empty() && !has_year {
        return (Vec::new(), true);
    }
    match rivals[..] {
        [] => (numeric.collect(), false),
        [only] => {
            let is_doubtful = columns[only].may_be_code || may_count || lists_units(recogniser);
            (rivals, hinted == [only] || !is_doubtful)
        }
        _ => (rivals, false),
    }
}

/// Whether the labels repeat so much that each row is likely a unit, and its number an outcome.
fn lists_units(recogniser: &Recogniser<'_>) -> bool {
    let columns = recogniser.free().map(|(_, column)| column);
    let mut labels = columns
        .clone()
        .filter(|it| !it.is_numeric() && it.filled > 0);
    let is_stacked = columns.clone().any(|it| it.header.is_period());
    labels.clone().count() == 1 && labels.all(|it| it.distinct * 2 <= it.filled) && !is_stacked
}

/// The choices that make a stratum of each of `columns`, and their labels as a list.
fn as_strata(table: &SourceTable<'_>, columns: &[usize]) -> (Vec<Choice>, String) {
    let choose = |&at: &usize| Choice::Column(Field::Size, table.name(at));
    let labels = parts::describe(table, columns).labels.into_iter();
    let labels = labels
        .take(MAX_NAMED_PARTS)
        .map(|label| figure::shorten(&label, 30));
    (
        columns.iter().map(choose).collect(),
        figure::list(labels, columns.len()),
    )
}

fn ask(recogniser: &mut Recogniser<'_>, columns: &[usize]) {
    let is_grouped = recogniser.mapping.is_grouped();
    let mut question = Remark::new("Which column holds the size of each stratum?");
    question.topic = (!is_grouped).then_some(Topic::Sizes);
    if let Some(parts) = parts::among(recogniser.table, columns) {
        let (choices, labels) = as_strata(recogniser.table, &parts);
        question = question.offering(format!("{labels}, as separate strata"), &choices);
    }
    question = recogniser.offer_columns(question, Field::Size, columns);
    if is_grouped {
        let count = Choice::GroupSize(GroupSize::Count);
        question = question.offering("None: count the rows", &[count]);
    } else {
        let table = recogniser.table;
        let repeats = |it: &SourceColumn| {
            !it.is_numeric() && (1..=it.filled / MIN_GROUP).contains(&it.distinct)
        };
        for at in (0..table.columns.len())
            .filter(|&at| repeats(&table.columns[at]))
            .take(MAX_GROUPS_OFFERED)
        {
            let choices = [
                Choice::Assign(table.name(at), ColumnRole::GroupBy),
                Choice::GroupSize(GroupSize::Count),
            ];
            question = question.offering(
                format!("None: count the rows of each {}", table.label(at)),
                &choices,
            );
        }
    }
    recogniser.log.ask(question);
}

/// Points out other columns that divide each row, such as urban and rural beside a total.
fn suggest_parts(recogniser: &mut Recogniser<'_>, ranked: &[(usize, HeaderMatch)], size: usize) {
    let table = recogniser.table;
    let is_amount = |&at: &usize| !table.columns[at].header.cannot_be_size();
    let is_count = |&at: &usize| !table.columns[at].header.is_percent() && at != size;
    let others: Vec<usize> = ranked
        .iter()
        .map(|it| it.0)
        .filter(is_amount)
        .filter(is_count)
        .collect();
    let found =
        parts::by_words(table, &others).or_else(|| parts::adding_up_to(table, &others, size));
    if let Some(found) = found {
        let note = Remark::new(format!("{} may divide each row.", table.titles(&found)));
        let (choices, _) = as_strata(table, &found);
        recogniser
            .log
            .note(note.offering("Make a stratum of each", &choices));
    }
}
