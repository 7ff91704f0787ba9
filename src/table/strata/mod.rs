//! From a table to a design's strata: the columns, then the rows, the numbers and the groupings.
//!
//! Each step does what the evidence supports and notes it. Where two readings are both plausible it
//! asks, and goes on with the likelier, so that there is always something to show.

mod assembly;
mod by_group;
mod by_row;
mod columns;
mod cut;
mod design_settings;
mod exclusion;
mod groupings;
mod left_out;
mod mapping;
mod marks;
mod moments;
mod note_rows;
mod number_column;
mod number_reader;
mod questions;
mod scales;
mod total_rows;
mod totals;

pub use by_group::Members;
pub use cut::CutColumn;
pub use exclusion::{Exclusion, Exclusions};
pub use mapping::Mapping;
pub use scales::{ColumnScale, PERCENT, may_be_percent, unit};

use super::choice::{Choices, GroupSize};
use super::error::{Result, TableError};
use super::message::ReadingLog;
use super::open::Book;
use super::source::SourceTable;
use crate::design::{Design, Entry};
use number_reader::NumberReader;

/// A table as read, with everything that was decided on the way.
pub struct StrataReading {
    pub mapping: Mapping,
    pub exclusions: Exclusions,
    /// One for each column of numbers.
    pub scales: Vec<ColumnScale>,
    pub design: Result<Design>,
    /// The rows of each stratum, if they are all of its units or places.
    pub members: Option<Members>,
}

/// Reads the strata of a table into a design that has the settings of `base`.
///
/// # Errors
/// Only if a choice names a column that is not there. Other faults are in the reading.
pub fn read(
    book: &Book,
    table: &SourceTable<'_>,
    choices: &Choices,
    base: &Design,
    log: &mut ReadingLog,
) -> Result<StrataReading> {
    let mut reading = StrataReading {
        mapping: columns::map(book, table, choices, log)?,
        exclusions: Exclusions::none(table.body()),
        scales: Vec::new(),
        design: Err(TableError::NoRows),
        members: None,
    };
    if !table.body().is_empty() {
        let blank = design_settings::blank(table, base);
        reading.design = reading
            .fill(blank, table, choices, log)
            .and_then(|mut design| {
                if table.is_export() {
                    design_settings::restore(book, table, &reading.mapping, choices, &mut design)?;
                }
                design_settings::set_size_kind(table, &reading.mapping, choices, &mut design, log)?;
                Ok(design)
            });
    }
    Ok(reading)
}

impl StrataReading {
    fn fill(
        &mut self,
        mut design: Design,
        table: &SourceTable<'_>,
        choices: &Choices,
        log: &mut ReadingLog,
    ) -> Result<Design> {
        let (mapping, exclusions) = (&self.mapping, &mut self.exclusions);
        if mapping.sizes.is_empty() && mapping.group_size != GroupSize::Count {
            return Err(TableError::NoSizes(table.all_titles()));
        }
        note_rows::exclude(table, mapping, exclusions);
        let rows = exclusions.kept();
        questions::ask_about_years(table, mapping, &rows, log);
        if mapping.is_grouped() && mapping.cut.is_none() && choices.group_size.is_none() {
            let mut with_unsized =
                [&rows[..], &exclusions.rows_with(Some(Exclusion::NoSize))].concat();
            with_unsized.sort_unstable();
            questions::ask_about_group_sizes(table, mapping, &with_unsized, log);
        }
        let reader = NumberReader::new(table, mapping, choices, &rows, log)?;
        self.scales = reader.columns.iter().map(ColumnScale::of).collect();
        if mapping.adds_sizes() && !choices.missing.is_empty() {
            let lacks_size = |&&row: &&usize| {
                reader
                    .sizes()
                    .iter()
                    .all(|it| it.entry(row) == Entry::Empty)
            };
            rows.iter()
                .filter(lacks_size)
                .for_each(|&row| exclusions.set(row, Some(Exclusion::NoSize)));
        }
        total_rows::exclude(&reader, exclusions, log);
        left_out::settle(table, mapping, choices, exclusions, log);
        let cut = cut::read(&reader, choices, exclusions, log)?;

        let rows = exclusions.kept();
        rows.iter().try_for_each(|&row| table.check_width(row))?;
        questions::ask_about_missing_codes(&reader, choices, &rows, log);
        let mut assembly = match mapping.is_grouped() {
            true => {
                let (assembly, members) = by_group::assemble(&reader, &rows, cut, log)?;
                // Rows that repeat the size of their group are only a sample of it.
                self.members = (mapping.group_size != GroupSize::Once).then_some(members);
                assembly
            }
            false => by_row::assemble(&reader, &rows, log)?,
        };
        self.mapping.groupings = groupings::choose(table, mapping, choices, &assembly, log)?;
        design.strata = std::mem::take(&mut assembly.strata);
        for name in &self.mapping.outcomes {
            design.add_outcome(name);
        }
        groupings::fill(table, &self.mapping, &assembly, &mut design);
        groupings::note_labels(table, &self.mapping, &rows, log);
        Ok(design)
    }
}
