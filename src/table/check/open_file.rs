//! A file that has been opened, and can be read again under other choices.

use std::rc::Rc;

use super::step::{CheckStep, Phrase};
use super::{column_controls, file_controls, strata_step, targets_step};
use crate::design::{Design, Goal, Target};
use crate::figure;
use crate::table::choice::{Choices, Content};
use crate::table::error::Result;
use crate::table::list_reading::ListReading;
use crate::table::message::{ReadingLog, Remark, Topic};
use crate::table::open::{Book, Opened, Progress, open};
use crate::table::sheet::{Sheet, reshape};
use crate::table::sheet_choice;
use crate::table::source::SourceTable;
use crate::table::strata::{self, StrataReading};
use crate::table::targets::{self, TargetReading};
use crate::table::unit_list::UnitList;

pub enum FileContents {
    /// A design file needs no checking.
    Design(Box<Design>),
    Table(OpenFile),
}

pub struct OpenFile {
    book: Book,
    /// The encoding that was asked for, and the bytes, kept only while another can be chosen.
    encoding: String,
    bytes: Vec<u8>,
}

/// What a table gives.
pub enum Imported {
    Design(Box<Design>),
    /// A design together with the units or places that were grouped into its strata.
    List(Box<UnitList>),
    Targets(Vec<Target>),
}

pub struct TableReading {
    pub step: CheckStep,
    /// Nothing while a question or a problem stands in the way.
    pub imported: Option<Imported>,
}

impl OpenFile {
    pub fn open(bytes: Vec<u8>, choices: &Choices, progress: Progress<'_>) -> Result<FileContents> {
        Ok(match open(&bytes, &choices.encoding, progress)? {
            Opened::Design(design) => FileContents::Design(design),
            Opened::Table(book) => {
                let may_change = book.guessed_encoding.is_some() || !choices.encoding.is_empty();
                FileContents::Table(Self {
                    book,
                    encoding: choices.encoding.clone(),
                    bytes: if may_change { bytes } else { Vec::new() },
                })
            }
        })
    }

    /// Reads the table. Targets are matched with `current`, and strata get the settings of `base`.
    ///
    /// # Errors
    /// Only if a choice names a sheet, a column or a value that is not there, or the table is past a
    /// limit. Other faults are problems in the step.
    pub fn read(
        &mut self,
        choices: &Choices,
        current: &Design,
        base: &Design,
    ) -> Result<TableReading> {
        if choices.encoding != self.encoding
            && let Opened::Table(book) = open(&self.bytes, &choices.encoding, &mut |_| {})?
        {
            (self.book, self.encoding) = (book, choices.encoding.clone());
        }
        let mut log = ReadingLog::default();
        if let Some(encoding) = self.book.guessed_encoding {
            let text = format!("The file does not state its encoding, and was read as {encoding}.");
            log.note(Remark::new(text).about(Topic::Encoding));
        }
        let mut sheet = sheet_choice::choose(&self.book, choices, &mut log)?;
        let transposed;
        if choices.transpose == Some(true) {
            transposed = Rc::new(reshape::transpose(sheet)?);
            sheet = &transposed;
            log.note(Remark::new(
                "Rows and columns are swapped, so each line here is a column of the file.",
            ));
        }
        let table = SourceTable::new(sheet, choices, &mut log)?;

        if sheet.has_dittos && !table.is_export() {
            log.note(Remark::new("A ditto mark is read as the cell above it."));
        }

        let content = choices
            .content
            .unwrap_or_else(|| likely_content(&table, choices));
        let has_encoding = !self.bytes.is_empty();
        let controls =
            |units| file_controls::reading(&table, choices, content, has_encoding, units);
        let sheets = file_controls::sheets(&self.book, &table);
        let (mut step, file, imported) = match content {
            Content::Strata => {
                let reading = strata::read(&self.book, &table, choices, base, &mut log)?;
                let step = strata_step::describe(&table, &reading, choices, &mut log);
                let file = controls(column_controls::percentages(&table, &reading));
                (step, file, imported_strata(sheet, table, reading, choices))
            }
            Content::Targets => {
                let reading = targets::read(&table, choices, current, &mut log);
                let step = targets_step::describe(&table, &reading, &mut log);
                (step, controls(Vec::new()), imported_targets(reading))
            }
        };
        step.sections.insert(0, sheets);
        step.sections.push(file);
        step.sections.retain(|section| !section.controls.is_empty());
        add_log(&mut step, log);
        let imported = imported.filter(|_| step.import_label.is_some());
        Ok(TableReading { step, imported })
    }

    /// Reads the table as a list of units, or gives the question or the problems in the way.
    pub fn read_list(&mut self, choices: &Choices) -> std::result::Result<UnitList, Vec<Remark>> {
        let blank = Design::new(Goal::Budget(0.0), Default::default());
        let reading = self.read(choices, &blank, &blank);
        let TableReading { step, imported } = reading.map_err(|error| vec![error.into()])?;
        match imported {
            Some(Imported::List(list)) => Ok(*list),
            _ => Err(step.question.into_iter().chain(step.problems).collect()),
        }
    }
}

/// A table lists strata, unless it looks like one of targets and no choice treats it as strata.
fn likely_content(table: &SourceTable<'_>, choices: &Choices) -> Content {
    let is_open = choices.roles.is_empty() && !choices.lists_units && choices.cut.is_none();
    match is_open && targets::is_table_of_targets(table) {
        true => Content::Targets,
        false => Content::Strata,
    }
}

fn imported_strata(
    sheet: &Rc<Sheet>,
    table: SourceTable<'_>,
    mut reading: StrataReading,
    choices: &Choices,
) -> Option<Imported> {
    let Some(members) = reading.members.take() else {
        return Some(Imported::Design(Box::new(reading.design.ok()?)));
    };
    let record = ListReading::of(&table, &reading, choices);
    let design = reading.design.ok()?;
    let list = UnitList::new(sheet, table, &reading.mapping, members, design, record);
    Some(Imported::List(Box::new(list)))
}

fn imported_targets(reading: TargetReading) -> Option<Imported> {
    let kept = reading.lines.ok()?.into_iter().filter(|line| line.is_kept);
    Some(Imported::Targets(kept.map(|line| line.target).collect()))
}

fn add_log(step: &mut CheckStep, log: ReadingLog) {
    step.question = log.question;
    // The notes and the problems may rest on the answer.
    if step.question.is_some() {
        step.summary = vec![Phrase::new("", "Answer the question to go on.")];
        return step.problems.clear();
    }
    step.notes = log.notes;
    let unlisted = log.bad_cell_count - log.bad_cells.len();
    step.problems.extend(log.bad_cells);
    if unlisted > 0 {
        let cells = figure::count(unlisted as f64, "more cell needs", "more cells need");
        step.problems.push(format!("{cells} mending.").into());
    }
    if step.summary.is_empty() {
        step.summary = vec![Phrase::new("", "There is nothing to import yet.")];
    } else if log.bad_cell_count > 0 && step.import_label.is_some() {
        let cells = figure::count(log.bad_cell_count as f64, "cell needs", "cells need");
        step.detail = format!(
            "{} {cells} mending, which you can do in the grid.",
            step.detail
        )
        .trim()
        .into();
    }
}
