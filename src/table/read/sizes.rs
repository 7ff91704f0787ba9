//! Which column holds the sizes. A wrong one gives a plan that looks right, so doubt means asking.

use super::headers::Rank;
use super::mapping::Mapper;
use super::profile::Column;
use crate::design::Field;

const COUNT_ROWS: &str = "None: count the rows";

/// The column of sizes, or the likeliest if there is a question about it.
pub fn column(mapper: &mut Mapper<'_>) -> Option<usize> {
    // With an outcome, each row is one unit.
    if mapper.mapping.outcome.is_some() {
        return None;
    }
    let is_grouped = !mapper.mapping.groups.is_empty();
    let none = is_grouped.then_some(COUNT_ROWS);
    let ranked = ranked(mapper);
    let with_rank = |least: Rank| -> Vec<usize> {
        let found = ranked.iter().filter(|&&(_, rank)| rank >= least);
        found.map(|&(at, _)| at).collect()
    };
    let best = ranked.iter().map(|&(_, rank)| rank).max()?;
    if best >= Rank::Known {
        // Beside a larger N, a column called “size” may be a class of sizes.
        let sum = |at: usize| mapper.table.columns[at].sum;
        let mut found = with_rank(best);
        let own = found.first().map_or(0.0, |&at| sum(at));
        let larger = ranked
            .iter()
            .filter(|&&(at, rank)| rank == Rank::Known && rank < best && sum(at) > own);
        found.extend(larger.map(|&(at, _)| at));
        // So may one that holds 1, 2, 3 or ranges such as 10–49, beside any larger numbers.
        let columns = &mapper.table.columns;
        if let [only] = found[..]
            && (columns[only].is_code() || !columns[only].is_numeric())
        {
            let others = ranked.iter().map(|&(at, _)| at);
            found.extend(others.filter(|&at| sum(at) > own && !columns[at].is_code()));
        }
        if found.len() > 1 {
            mapper.ask(Field::Size, &found, none);
        }
        return found.first().copied();
    }

    let columns = &mapper.table.columns;
    let hinted = with_rank(Rank::Hint);
    let mut numeric = with_rank(Rank::None);
    numeric.retain(|&at| columns[at].is_numeric());
    let is_rival = |column: &Column| {
        let is_label = column.is_code() || column.header.rank(Field::Name) >= Rank::Known;
        !is_label && !column.header.cannot_be_size() && (column.largest > 1.0 || hinted.is_empty())
    };
    let mut rivals = numeric.clone();
    rivals.retain(|&at| hinted.contains(&at) || is_rival(&columns[at]));
    if is_grouped
        && hinted.is_empty()
        && !rivals.iter().any(|&at| columns[at].header.key.is_empty())
    {
        return None;
    }
    match rivals[..] {
        [only]
            if hinted == [only]
                || !(columns[only].may_be_code || is_grouped || lists_units(mapper)) =>
        {
            Some(only)
        }
        [] if numeric.is_empty() => None,
        _ => {
            let offered = if rivals.is_empty() { &numeric } else { &rivals };
            mapper.ask(Field::Size, offered, none);
            hinted.first().or(offered.first()).copied()
        }
    }
}

/// The free columns with figures in them, and how surely their headers name a size.
fn ranked(mapper: &Mapper<'_>) -> Vec<(usize, Rank)> {
    let candidates = mapper.free().filter(|(_, column)| {
        let is_named = column.header.rank(Field::Size) >= Rank::Known;
        column.is_numeric() || (is_named && column.has_figures())
    });
    let is_named = |column: &Column| column.header.rank(Field::Size) > Rank::None;
    let is_small_n = |column: &Column| {
        ["n", "nh"].contains(&column.header.key.as_str()) && column.header.letters.starts_with('n')
    };
    let is_case_lost = mapper
        .table
        .columns
        .iter()
        .all(|column| !column.title.starts_with(char::is_uppercase));
    let is_alone = candidates
        .clone()
        .filter(|(_, column)| is_named(column))
        .count()
        == 1;
    let rank = |(at, column): (usize, &Column)| match column.header.rank(Field::Size) {
        // N is a population and n a sample, unless the headers have lost their capitals.
        Rank::Known if is_small_n(column) && !(is_case_lost && is_alone) => (at, Rank::Hint),
        // “Area” over 1, 2, 3 numbers the areas.
        Rank::Hint if column.is_code() => (at, Rank::None),
        rank => (at, rank),
    };
    candidates.clone().map(rank).collect()
}

/// Whether the labels repeat so much that each row is likely a unit, and its number an outcome.
fn lists_units(mapper: &Mapper<'_>) -> bool {
    let mut labels = mapper
        .free()
        .filter(|(_, column)| !column.is_numeric() && column.filled > 0);
    labels.clone().count() == 1 && labels.all(|(_, column)| column.distinct * 2 <= column.filled)
}
