//! Which columns name the strata.

use std::cmp::Reverse;

use super::recogniser::Recogniser;
use crate::design::Field;
use crate::table::header::HeaderMatch;
use crate::table::source::{SourceColumn, cross};
use crate::table::words::mentions_total;

/// How many other columns are tried beside one whose names repeat, and how many make up a name.
/// A name of more parts than region, area, sex and age could not be read.
const MAX_TRIED: usize = 8;
const MAX_NAME_PARTS: usize = 4;

/// Takes the column that best tells the rows apart, with words before codes. Names such as Urban
/// and Rural need their region, so other columns may join it.
pub fn recognise(recogniser: &mut Recogniser<'_>) {
    if recogniser.mapping.is_grouped() || !recogniser.is_open(Field::Name) {
        return;
    }
    let (table, mapping) = (recogniser.table, &recogniser.mapping);
    let is_stratum = |&row: &usize| {
        let mut sizes = mapping.sizes.iter().map(|&at| table.sheet.cell(row, at));
        sizes.any(|cell| cell.any_number().is_some())
            && !mentions_total(table.sheet.first_text(row))
    };
    let rows: Vec<usize> = table.sample.iter().copied().filter(is_stratum).collect();
    // A few places may share a name.
    let are_enough = |distinct: usize| distinct * 10 >= rows.len() * 9;
    let names_it = |column: &SourceColumn| column.header.names(Field::Name);
    let is_label = |it: &SourceColumn| {
        let may_name = it.filled > 0 && (it.header.is_called(Field::Name) || it.may_be_code);
        it.holds_labels() || may_name
    };
    let candidates = recogniser.free().filter(|(_, column)| is_label(column));
    let merits = |&(at, column): &(usize, &SourceColumn)| {
        let is_words = !column.is_numeric() && column.distinct > 1;
        let merits = [
            names_it(column) == HeaderMatch::Own,
            // Rows that differ only in their year are a question, and not strata named by it.
            !column.is_period() || (column.distinct > 1 && !column.header.is_period()),
            are_enough(column.distinct) && is_words,
            is_words && !column.has_figures(),
            is_words && names_it(column) > HeaderMatch::None,
            !(column.counts_rows && column.title.is_empty()),
            are_enough(column.distinct),
            names_it(column) > HeaderMatch::None,
        ];
        (merits, column.filled, Reverse(at))
    };
    let mut names = mapping.names.clone();
    if names.is_empty() {
        let best = candidates.clone().max_by_key(merits).map(|(at, _)| at);
        names.extend(best.or(mapping.groupings.first().copied()));
    }
    let Some(&first) = names.first() else {
        return;
    };

    let distinct = |columns: &[usize]| {
        let factors: Vec<_> = columns.iter().map(|&at| table.factor(at)).collect();
        cross(&factors, &rows).1
    };
    let is_part = |it: &SourceColumn| {
        (!it.is_numeric() || it.header.is_grouping() || it.is_factor) && !it.is_period()
    };
    let others = candidates.filter(|(_, it)| is_part(it)).map(|(at, _)| at);
    let others: Vec<usize> = (mapping.groupings.iter().copied().chain(others))
        .take(MAX_TRIED)
        .collect();
    let mut joined = names.clone();
    let is_telling =
        |it: &[usize]| are_enough(table.columns[first].distinct) || are_enough(distinct(it));
    while !is_telling(&joined) && joined.len() < MAX_NAME_PARTS {
        let unused = others.iter().filter(|at| !joined.contains(at));
        let gain = |&&at: &&usize| (distinct(&[&joined[..], &[at]].concat()), Reverse(at));
        let Some(&next) = unused.max_by_key(gain) else {
            break;
        };
        joined.push(next);
    }
    if is_telling(&joined) {
        names = joined;
    }
    names.sort_unstable();
    recogniser.mapping.names = names;
}
