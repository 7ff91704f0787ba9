//! The check step of a table of strata.

use std::collections::HashSet;

use super::step::{CheckStep, Phrase};
use super::{class_controls, column_controls, preview, row_controls};
use crate::design::{Design, Field};
use crate::figure::{self, exact, shorten};
use crate::table::choice::{Choices, Content};

use crate::table::message::{ReadingLog, Remark, Topic};
use crate::table::source::SourceTable;
use crate::table::strata::{CutColumn, Mapping, StrataReading};

/// How many groupings or outcomes the summary names.
const MAX_NAMED: usize = 6;

pub fn describe(
    table: &SourceTable<'_>,
    reading: &StrataReading,
    choices: &Choices,
    log: &mut ReadingLog,
) -> CheckStep {
    let (mut step, mapping) = (CheckStep::of(Content::Strata), &reading.mapping);
    step.sections
        .extend(column_controls::columns(table, mapping));
    step.sections.push(column_controls::sizes(reading, choices));
    let mut of_lists = row_controls::grouping(table, mapping);
    of_lists
        .controls
        .extend(class_controls::controls(table, mapping, choices));
    step.sections.push(of_lists);
    step.sections.push(row_controls::filters(table, mapping));
    match &reading.design {
        _ if log.question.is_some() => {}
        Ok(design) => {
            summarise(design, &mut step);
            if let Some(members) = &reading.members
                && let Some(cut) = &members.cut
            {
                summarise_classes(&table.title(cut.at), cut, design.strata.len(), &mut step);
            } else if mapping.is_grouped() || mapping.part_count() > 1 {
                step.previews.push(preview::of_strata(design));
            }
            step.columns_read = columns_read(table, mapping);
            note_columns(table, mapping, log);
        }
        Err(error) => step.problems.push(error.clone().into()),
    }
    step.previews
        .push(preview::of_file(table, reading, choices));
    step
}

/// The classes themselves depend on the goal, so they are made after the import.
fn summarise_classes(title: &str, cut: &CutColumn, groups: usize, step: &mut CheckStep) {
    let noun = if cut.classes == 1 { "class" } else { "classes" };
    let within = if groups > 1 {
        format!(" in each of {} groups", exact(groups as f64))
    } else {
        String::new()
    };
    step.summary = vec![
        Phrase::new(exact(cut.values.len() as f64), " units, to be cut into "),
        Phrase::new(
            exact(cut.classes as f64),
            format!(" size {noun} of {title}{within}."),
        ),
    ];
    step.import_label = Some("Import and find the cuts".into());
}

fn summarise(design: &Design, step: &mut CheckStep) {
    let count = design.strata.len();
    let sizes = (0..count).filter_map(|row| design.strata.number(row, Field::Size));
    // Adding 0 turns the −0 of an empty sum into 0.
    let total = figure::round_to(sizes.sum::<f64>() + 0.0, 14);
    let noun = if count == 1 { "stratum" } else { "strata" };
    step.summary = vec![
        Phrase::new(
            exact(count as f64),
            format!(" {noun}, with a total size of "),
        ),
        Phrase::new(exact(total), "."),
    ];
    step.import_label = Some(format!("Import {}", figure::strata(count)));

    let grouping = |(at, name): (usize, &String)| {
        let labels = (0..count).map(|row| design.domain_of(row, at));
        let domains: HashSet<&str> = labels.filter(|label| !label.is_empty()).collect();
        format!("{} ({})", shorten(name, 30), exact(domains.len() as f64))
    };
    let groupings = design
        .groupings
        .iter()
        .enumerate()
        .take(MAX_NAMED)
        .map(grouping);
    let outcomes = design
        .outcomes
        .iter()
        .take(MAX_NAMED)
        .map(|it| shorten(&it.name, 30));
    let lists = [
        (
            "Grouping",
            design.groupings.len(),
            groupings.collect::<Vec<_>>(),
        ),
        ("Indicator", design.outcomes.len(), outcomes.collect()),
    ];
    let sentences = lists
        .into_iter()
        .filter(|it| it.1 > 0)
        .map(|(noun, count, names)| {
            let plural = if count == 1 { "" } else { "s" };
            format!("{noun}{plural}: {}.", figure::list(names, count))
        });
    step.detail = sentences.collect::<Vec<_>>().join(" ");
}

/// Says where each field came from, unless every header is its field's key.
fn columns_read(table: &SourceTable<'_>, mapping: &Mapping) -> Option<Remark> {
    let mut sources = vec![
        (Field::Name.key(), mapping.names.clone()),
        ("groupings", mapping.groupings.clone()),
        (Field::Size.key(), mapping.sizes.clone()),
    ];
    sources.extend(Field::all().map(|field| {
        let inputs = mapping.inputs.iter().filter(|input| input.field == field);
        (field.key(), inputs.map(|input| input.at).collect())
    }));
    sources.retain(|(_, columns)| !columns.is_empty());
    let is_plain = |(key, columns): &(&str, Vec<usize>)| {
        columns
            .iter()
            .all(|&at| table.columns[at].title.eq_ignore_ascii_case(key))
    };
    let each = sources
        .iter()
        .map(|(key, columns)| format!("{key} from {}", table.titles(columns)));
    let text = format!("Read {}.", each.collect::<Vec<_>>().join("; "));
    (!table.is_export() && !sources.iter().all(is_plain))
        .then(|| Remark::new(text).about(Topic::Columns))
}

/// Accounts for the columns that are not used, and those that the workbook hides.
fn note_columns(table: &SourceTable<'_>, mapping: &Mapping, log: &mut ReadingLog) {
    if table.is_export() {
        let note = "This table was exported from stratacalc, so the settings that it records come back too.";
        return log.note(Remark::new(note));
    }
    let filled = (0..table.columns.len()).filter(|&at| table.columns[at].filled > 0);

    let unused: Vec<usize> = filled
        .clone()
        .filter(|&at| !mapping.uses(at) && !table.has_filter(at))
        .collect();
    if !unused.is_empty() {
        log.note(format!("Columns not used: {}.", table.titles(&unused)));
    }
    let is_hidden = |at: &usize| table.sheet.hidden_columns.iter().any(|it| it.contains(at));
    let hidden: Vec<usize> = filled.filter(is_hidden).collect();
    if !hidden.is_empty() {
        let columns = figure::count(hidden.len() as f64, "column that is", "columns that are");
        log.note(format!(
            "Read {columns} hidden in the workbook: {}.",
            table.titles(&hidden)
        ));
    }
}
