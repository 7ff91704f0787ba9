//! Which column holds what: the user's choices first, and then what the headers and values show.

mod exported;
mod fields;
mod names;
mod outcomes;
mod parts;
mod recogniser;
mod sizes;
mod statistics;

use super::mapping::Mapping;
use crate::design::Field;
use crate::table::choice::{Choice, Choices, GroupSize};
use crate::table::error::{Result, TableError};
use crate::table::header::{Header, HeaderMatch, Statistic};
use crate::table::message::{ReadingLog, Remark};
use crate::table::open::Book;
use crate::table::settings;
use crate::table::source::SourceTable;
use recogniser::Recogniser;

/// # Errors
/// If a choice names a column that is not there, or there are too many outcomes.
pub fn map(
    book: &Book,
    table: &SourceTable<'_>,
    choices: &Choices,
    log: &mut ReadingLog,
) -> Result<Mapping> {
    let mut recogniser = Recogniser::new(table, choices, log)?;
    if !recogniser.mapping.is_grouped() && !recogniser.mapping.unit_outcomes.is_empty() {
        return Err(TableError::OutcomeWithoutGroups);
    }
    if table.is_export() {
        exported::recognise(&mut recogniser, settings::recorded_groupings(book));
    } else {
        let is_undecided = choices.transpose.is_none()
            && choices.roles.is_empty()
            && !recogniser.mapping.lists_units;
        if is_undecided && runs_across(table) {
            recogniser.log.ask(
                Remark::new(
                    "The strata seem to run across the table, one in each column. Do they?",
                )
                .offering("Yes, one in each column", &[Choice::Transpose(true)])
                .offering("No, one in each row", &[Choice::Transpose(false)]),
            );
        }
        parts::label(&mut recogniser);
        fields::recognise(&mut recogniser);
        // Any column that may be a statistic is set aside first, so that none is taken for the size.
        statistics::claim(&mut recogniser);
        sizes::recognise(&mut recogniser);
        outcomes::settle(&mut recogniser);
        fields::doubt_summary_statistics(&mut recogniser);
        names::recognise(&mut recogniser);
    }
    outcomes::list(&mut recogniser)?;

    let mut mapping = recogniser.mapping;
    mapping.group_size = match choices.group_size {
        _ if !mapping.is_grouped() => GroupSize::Sum,
        Some(rule) => rule,
        None if mapping.sizes.is_empty() => GroupSize::Count,
        None => GroupSize::Sum,
    };
    Ok(mapping)
}

/// Whether the first column names fields as a header would, or there is one unnamed row of numbers.
fn runs_across(table: &SourceTable<'_>) -> bool {
    let numeric = table.columns.iter().filter(|column| column.is_numeric());
    let mut headers = numeric.clone().map(|column| &column.header);
    if numeric.count() < 2 || headers.any(|it| it.is_called(Field::Size)) {
        return false;
    }
    let names_field = |&&row: &&usize| {
        let text = table.sheet.cell(row, 0).text();
        let header = Header::of(text);
        let is_quantity = header.names_a_field() && header.names(Field::Name) == HeaderMatch::None;
        is_quantity || Statistic::of(text, false).is_some_and(|it| !it.is_letter)
    };
    let is_one_row = table.sample.len() == 1 && !table.header.is_empty();
    let is_measured = table.columns.iter().any(|it| it.header.names_a_field());
    let is_unnamed = table
        .columns
        .iter()
        .all(|it| it.is_numeric() || it.filled == 0);
    table.sample.iter().filter(names_field).count() * 2 > table.sample.len()
        || (is_one_row && is_unnamed && !is_measured)
}
