//! The controls that group rows into strata, and those that keep only some rows.

use super::control::{ListOption, MAX_CONTROLLED_COLUMNS, folded, option, section, select};
use super::step::{Control, ControlSection};
use crate::figure::shorten;
use crate::table::choice::{Choice, ColumnRole, Filter, GroupSize};
use crate::table::source::SourceTable;
use crate::table::strata::Mapping;

/// How many columns have a filter, and how many values one lists: about a screenful of each.
const MAX_FILTERS: usize = 12;
const MAX_VALUES: usize = 100;
/// Whole numbers with no more values than this may be codes, such as a year or a region.
const MAX_CODES: usize = 30;

pub fn grouping(table: &SourceTable<'_>, mapping: &Mapping) -> ControlSection {
    let assign = |columns: &[usize], role| {
        let each = columns
            .iter()
            .map(move |&at| Choice::Assign(SourceTable::place(at), role));
        each.collect::<Vec<_>>()
    };
    let mut controls = chain(
        table,
        &mapping.group_by,
        ["Group rows by", "And by"],
        &|columns| {
            // Taking back the last column to group by takes the outcomes with it.
            let outcomes = if columns.is_empty() && !mapping.lists_units {
                &[]
            } else {
                mapping.named_outcomes()
            };
            let outcomes: Vec<usize> = outcomes
                .iter()
                .copied()
                .filter(|at| !columns.contains(at))
                .collect();
            [
                assign(columns, ColumnRole::GroupBy),
                assign(&outcomes, ColumnRole::Outcome),
            ]
            .concat()
        },
    );
    if mapping.is_grouped() {
        let rules = [
            (GroupSize::Count, "Its number of rows"),
            (GroupSize::Sum, "The sum of its sizes"),
            (GroupSize::Once, "Repeated on each row"),
        ];
        let rules = rules.map(|(rule, label)| {
            option(label, Choice::GroupSize(rule), rule == mapping.group_size)
        });
        controls.extend(
            mapping
                .cut
                .is_none()
                .then(|| select("A group's size is", rules)),
        );
        let outcomes = |columns: &[usize]| assign(columns, ColumnRole::Outcome);
        controls.extend(chain(
            table,
            mapping.named_outcomes(),
            ["Mean and SD of", "And of"],
            &outcomes,
        ));
    }
    let help = "If each row is a unit or a village, not a stratum.";
    section("Lists of units", help, controls)
}

/// A list for each of the `chosen` columns, and one more to add another. `assign` gives the choices
/// that make a set of columns the chosen ones.
fn chain(
    table: &SourceTable<'_>,
    chosen: &[usize],
    [first, next]: [&str; 2],
    assign: &dyn Fn(&[usize]) -> Vec<Choice>,
) -> Vec<Control> {
    let control = |index: usize| {
        let current = chosen.get(index).copied();
        let is_offered = |&at: &usize| {
            let is_listed = at < MAX_CONTROLLED_COLUMNS && table.columns[at].filled > 0;
            current == Some(at) || (is_listed && !chosen.contains(&at))
        };
        let offer = |column: Option<usize>| -> ListOption {
            let after = chosen.iter().skip(index + 1).copied();
            let columns: Vec<usize> = chosen[..index]
                .iter()
                .copied()
                .chain(column)
                .chain(after)
                .collect();
            let cleared = chosen
                .iter()
                .copied()
                .chain(column)
                .map(|at| Choice::Unassign(SourceTable::place(at)));
            let label = column.map_or("Nothing".into(), |at| table.label(at));
            (
                label,
                cleared.chain(assign(&columns)).collect(),
                column == current,
            )
        };
        let columns = (0..table.columns.len()).filter(is_offered).map(Some);
        let label = match index {
            0 => first.into(),
            1 => next.into(),
            _ => format!("{next} ({})", index + 1),
        };
        select(label, [None].into_iter().chain(columns).map(offer))
    };
    (0..=chosen.len()).map(control).collect()
}

pub fn filters(table: &SourceTable<'_>, mapping: &Mapping) -> ControlSection {
    let may_filter = |&at: &usize| {
        let column = &table.columns[at];
        let is_coded =
            !column.has_fractions && column.distinct <= MAX_CODES && !mapping.reads_numbers(at);
        let repeats = (2..column.filled.min(MAX_VALUES + 1)).contains(&column.distinct);
        table.has_filter(at) || (repeats && (column.holds_labels() || is_coded))
    };
    let columns = (0..table.columns.len())
        .filter(may_filter)
        .take(MAX_FILTERS);
    folded(
        "Keep only some rows",
        columns.map(|at| filter(table, at)).collect(),
    )
}

fn filter(table: &SourceTable<'_>, at: usize) -> Control {
    let place = SourceTable::place(at);
    let rows = (table.body().start..table.footer).filter(|&row| !table.sheet.is_lone(row));
    let values = table.factor(at).levels_in(rows);
    let all = option("Anything", Choice::Unfilter(place.clone()), false);
    let offer = |keeps: bool, value: &str| {
        let is_own =
            |(own, it): &(usize, Filter)| *own == at && it.value == value && it.keeps == keeps;
        let filter = Filter {
            column: place.clone(),
            value: value.into(),
            keeps,
        };
        let label = [if keeps { "" } else { "Not " }, &shorten(value, 40)].concat();
        let choices = vec![Choice::Unfilter(place.clone()), Choice::Filter(filter)];
        (label, choices, table.filters.iter().any(is_own))
    };
    let listed = || values.iter().take(MAX_VALUES);
    // With only two values, “Not A” would be the same as “B”.
    let others = listed()
        .filter(|_| values.len() > 2)
        .map(|value| offer(false, value));
    let options = [all]
        .into_iter()
        .chain(listed().map(|value| offer(true, value)))
        .chain(others);
    select(format!("{} is", table.label(at)), options)
}
