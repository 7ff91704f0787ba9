//! Which column holds the names.

use std::cmp::Reverse;

use super::headers::Rank;
use super::mapping::Mapper;
use super::profile::{Column, Table};
use crate::design::Field;

/// How many other columns are tried beside one whose names repeat.
const TRIED: usize = 8;

/// The column that best tells the rows apart, with words before codes. Names such as Urban and
/// Rural need their region, so there may be a second column to put before it.
pub fn columns(mapper: &Mapper<'_>) -> Option<(usize, Option<usize>)> {
    let table = mapper.table;
    let rows = mapper
        .mapping
        .column(Field::Size)
        .map_or(1, |at| table.columns[at].filled);
    let are_enough = |distinct: usize| distinct * 10 >= rows * 9;
    let is_label = |column: &Column| {
        let is_named = column.header.rank(Field::Name) > Rank::Hint;
        is_named || !column.is_numeric() || column.is_code() || column.may_be_code
    };
    let candidates = mapper
        .free()
        .filter(|(_, column)| column.filled > 0 && !column.header.is_remark() && is_label(column));
    let (best, column) = candidates.clone().max_by_key(|&(at, column)| {
        let (rank, is_telling) = (column.header.rank(Field::Name), are_enough(column.distinct));
        let is_words = !column.is_numeric() && column.distinct > 1;
        let merits = [
            rank == Rank::Own,
            is_telling && is_words,
            is_words && !column.has_figures(),
            is_telling,
            rank > Rank::None,
        ];
        (merits, column.filled, Reverse(at))
    })?;
    if are_enough(column.distinct) {
        return Some((best, None));
    }
    let others = candidates.filter(|&(at, column)| at != best && !column.is_numeric());
    let other = others
        .map(|(at, _)| at)
        .take(TRIED)
        .find(|&at| are_enough(distinct_pairs(table, [best, at])));
    Some(other.map_or((best, None), |at| (at.max(best), Some(at.min(best)))))
}

/// How many different pairs two columns hold, where an empty cell repeats the one above it.
fn distinct_pairs(table: &Table<'_>, columns: [usize; 2]) -> usize {
    let mut last = ["", ""];
    let pair = |&row: &usize| {
        for (last, at) in last.iter_mut().zip(columns) {
            let text = table.sheet.cell(row, at).text();
            *last = if text.is_empty() { last } else { text };
        }
        last
    };
    let mut pairs: Vec<[&str; 2]> = table.sample.iter().map(pair).collect();
    pairs.sort_unstable();
    pairs.dedup();
    pairs.len()
}
