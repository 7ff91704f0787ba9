//! The columns of one of this program's own exports, by their keys or their labels, in any order.

use super::recogniser::Recogniser;
use crate::design::{Field, Kind};
use crate::explain::ResultColumn;
use crate::table::settings::{self, GROUPING_PREFIX, after_prefix};
use crate::table::source::SourceTable;

/// What a header names, going by its text alone.
#[derive(Clone, Copy, PartialEq)]
enum Heading<'a> {
    /// A field, with the name of its outcome if it has one.
    Input(Field, &'a str),
    Grouping,
    Result,
    Setting,
    Unknown,
}

/// `recorded` has the names of the groupings that a workbook's settings list.
pub fn recognise(recogniser: &mut Recogniser<'_>, mut recorded: Vec<String>) {
    let table = recogniser.table;
    let mut headings = Vec::from_iter((0..table.columns.len()).map(|at| heading(table, at)));
    let is_size = |&at: &usize| {
        headings[at] == Heading::Input(Field::Size, "") && table.columns[at].is_numeric()
    };
    let chosen_size = recogniser.mapping.sizes.first().copied();
    let size = (0..headings.len())
        .find(is_size)
        .or(chosen_size)
        .unwrap_or(0);

    // Beyond the results, “Maximum” or “Mean_age” is more likely the user's own note than an input.
    let held_by = table.export.map_or(0, |export| export.held_by);
    for (at, heading) in headings.iter_mut().enumerate() {
        if (size.min(at)..size.max(at)).contains(&held_by)
            && !is_exact(table.exported_header(at), *heading)
        {
            *heading = Heading::Unknown;
        }
    }

    for (at, &heading) in headings.iter().enumerate() {
        if !recogniser.mapping.is_free(at) {
            continue;
        }
        let is_grouping = heading == Heading::Grouping
            || claim_recorded(table, at, heading, &mut recorded)
            || (at < size && may_hold_domains(table, at, heading, size < held_by));
        let is_open = matches!(heading, Heading::Input(field, _) if recogniser.is_open(field));
        let mapping = &mut recogniser.mapping;
        match heading {
            Heading::Input(Field::Name, _) if !is_open => {}
            Heading::Input(Field::Name, _) if mapping.names.is_empty() => mapping.names.push(at),
            _ if is_grouping => mapping.groupings.push(at),
            _ if !is_open => {}
            Heading::Input(Field::Size, _) if mapping.sizes.is_empty() => mapping.sizes.push(at),
            Heading::Input(Field::Name | Field::Size, _) => {}
            Heading::Input(field, outcome) => recogniser.take(at, field, outcome),
            _ => {}
        }
    }
    if !recogniser.mapping.group_by.is_empty() {
        recogniser.mapping.names.clear();
    }
}

fn heading<'a>(table: &SourceTable<'a>, at: usize) -> Heading<'a> {
    let header = table.exported_header(at);
    let is = |names: [&str; 2]| {
        names
            .iter()
            .any(|it| it.eq_ignore_ascii_case(header.trim()))
    };
    let of_outcome = |field: Field| {
        let prefixes = outcome_prefixes(field);
        let outcome = prefixes.iter().find_map(|it| after_prefix(header, it))?;
        Some(Heading::Input(field, outcome))
    };
    let is_keyed = table.export.is_some_and(|export| export.is_keyed);
    if let Some(field) = Field::all().find(|it| is([it.key(), it.label()])) {
        Heading::Input(field, "")
    } else if let Some(input) = Field::OF_OUTCOME.into_iter().find_map(of_outcome) {
        input
    } else if after_prefix(header, GROUPING_PREFIX).is_some() {
        Heading::Grouping
    } else if ResultColumn::all().any(|it| is([it.key(), it.label()])) {
        Heading::Result
    } else if is_keyed && settings::column_key(header).is_some() {
        Heading::Setting
    } else {
        Heading::Unknown
    }
}

/// Whether the header of an input is its key, or has an outcome's prefix just as it is written.
fn is_exact(header: &str, heading: Heading<'_>) -> bool {
    let header = header.trim();
    match heading {
        Heading::Input(field, "") => header.eq_ignore_ascii_case(field.key()),
        Heading::Input(field, _) => outcome_prefixes(field)
            .iter()
            .any(|it| header.starts_with(it)),
        _ => true,
    }
}

/// What comes before an outcome's name, as in `sd_income` or “SD: income”.
fn outcome_prefixes(field: Field) -> [String; 2] {
    [format!("{}_", field.key()), format!("{}: ", field.label())]
}

/// Takes a column's header off the `recorded` groupings, and says whether it was among them.
fn claim_recorded(
    table: &SourceTable<'_>,
    at: usize,
    heading: Heading<'_>,
    recorded: &mut Vec<String>,
) -> bool {
    let header = table.exported_header(at).trim();
    let Some(place) = recorded
        .iter()
        .position(|name| name.trim().eq_ignore_ascii_case(header))
    else {
        return false;
    };
    // A grouping may be called “Cost”. Its labels are stored as text, and the costs as numbers.
    let mut cells = table.sample.iter().map(|&row| table.sheet.cell(row, at));
    if heading != Heading::Unknown && cells.any(|cell| cell.is_stored_number) {
        return false;
    }
    recorded.remove(place);
    true
}

/// Whether a column before the sizes is a grouping that nothing records: one that the user added,
/// or one on a sheet that was copied out of its workbook. `results_follow` says whether the results
/// stand after the sizes, as they do unless the columns have been reordered.
fn may_hold_domains(
    table: &SourceTable<'_>,
    at: usize,
    heading: Heading<'_>,
    results_follow: bool,
) -> bool {
    let has_words = table.columns[at].filled > 0 && !table.columns[at].is_numeric();
    let header = |at| table.exported_header(at).trim();
    let is_repeated = || {
        (at + 1..table.columns.len()).any(|later| header(later).eq_ignore_ascii_case(header(at)))
    };
    match heading {
        Heading::Grouping | Heading::Unknown => table.exists(at),
        Heading::Input(field, _) => has_words && field.kind() != Kind::Flag,
        Heading::Result if results_follow && is_repeated() => true,
        Heading::Result => has_words && table.export.is_some_and(|it| it.held_by != at),
        Heading::Setting => false,
    }
}
