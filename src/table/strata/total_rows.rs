//! Gives the search for totals the sizes and labels of the rows, and leaves out what it finds.

use super::exclusion::{Exclusion, Exclusions};
use super::left_out::name_and_line;
use super::mapping::Mapping;
use super::number_reader::NumberReader;
use super::totals::{self, RowLabels, RowVerdict, SizedRow, WITNESSES};
use crate::design::Field;

use crate::table::choice::Choice;
use crate::table::lines::Lines;
use crate::table::message::{ReadingLog, Remark};
use crate::table::source::SourceTable;
use crate::table::vocabulary::{TotalHint, is_missing};

/// How many columns of labels are searched for totals. A table is seldom crossed by more than five.
const MAX_LABEL_COLUMNS: usize = 12;

/// Leaves out totals and subtotals. The lines that the user drops still count here. Otherwise
/// dropping a stratum would spoil the sum, and its total would pass for a stratum.
pub fn exclude(reader: &NumberReader<'_>, exclusions: &mut Exclusions, log: &mut ReadingLog) {
    let (table, mapping) = (reader.table, reader.mapping);
    let mut rows = exclusions.kept();
    if rows.iter().all(|&row| table.is_exported(row)) {
        return;
    }
    let labels = label_columns(table, mapping);
    let hint = |row| total_hint(table, mapping, &labels, row);
    if !mapping.adds_sizes() {
        // There are no sizes to add up, so only a label can tell.
        rows.retain(|&row| hint(row) == TotalHint::Total);
        return rows
            .iter()
            .for_each(|&row| exclusions.set(row, Some(Exclusion::Total)));
    }

    let is_witness = |&at: &usize| {
        let column = &table.columns[at];
        column.is_numeric() && !column.is_code() && !column.is_aside && !mapping.uses(at)
    };
    let witnesses: Vec<usize> = (0..table.columns.len())
        .filter(is_witness)
        .take(WITNESSES)
        .collect();
    let details = mapping
        .inputs
        .iter()
        .filter(|it| it.field.is_spread() || it.field == Field::Cost);
    let details: Vec<usize> = details
        .map(|it| it.at)
        .filter(|&at| table.is_mostly_filled(at))
        .collect();
    let mut sized = Vec::with_capacity(rows.len());
    rows.retain(|&row| {
        let (cell, hint) = (|at| table.sheet.cell(row, at), hint(row));
        let size = reader.row_size(row);
        // A total whose formula failed is a total all the same.
        if size.is_none()
            && hint >= TotalHint::Mention
            && mapping.sizes.iter().all(|&at| cell(at).is_error())
        {
            exclusions.set(row, Some(Exclusion::Total));
        }
        let Some(size) = size.filter(|&size| size > 0.0 || hint == TotalHint::Total) else {
            return false;
        };
        let witness = |index| witnesses.get(index).and_then(|&at| cell(at).any_number());
        let is_stated = |&at: &usize| !is_missing(cell(at).text());
        sized.push(SizedRow {
            size: size.max(0.0),
            witnesses: std::array::from_fn(|index| witness(index).unwrap_or(0.0)),
            hint,
            has_details: (!details.is_empty()).then(|| details.iter().any(is_stated)),
        });
        true
    });

    let repeating = labels.iter().filter(|&&at| !table.is_identifier(at));
    let row_labels = repeating.map(|&at| {
        let factor = table.factor(at);
        let of_level = |label: &String| match label.as_str() {
            "" => TotalHint::Vague,
            label => TotalHint::of(label),
        };
        RowLabels {
            codes: rows.iter().map(|&row| factor.code(row)).collect(),
            hints: factor.levels.iter().map(of_level).collect(),
        }
    });
    let verdicts = totals::find(&sized, &row_labels.collect::<Vec<_>>());
    for (&row, verdict) in rows
        .iter()
        .zip(verdicts)
        .filter(|(row, _)| !table.is_exported(**row))
    {
        match verdict {
            RowVerdict::Stratum => {}
            RowVerdict::Excluded(reason) => exclusions.set(row, Some(reason)),
            RowVerdict::Coincidence => {
                let note = Remark::new(format!(
                    "{} equals the sum of the other rows, but round numbers often do, so it stays.",
                    name_and_line(table, mapping, row)
                ));
                let drop = Choice::Drop(Lines::one(table.sheet.line(row)));
                log.note(note.offering("Leave it out", &[drop]));
            }
        }
    }
}

/// The columns whose words can mark a total: those in use, and others that label most rows.
fn label_columns(table: &SourceTable<'_>, mapping: &Mapping) -> Vec<usize> {
    let is_label = |&at: &usize| {
        let column = &table.columns[at];
        let is_in_table = mapping.adds_sizes()
            && !column.is_numeric()
            && column.holds_labels()
            && (table.is_mostly_filled(at) || mapping.sizes.iter().all(|&size| at < size));
        let mut texts = table
            .sample
            .iter()
            .map(|&row| table.sheet.cell(row, at).text());
        !mapping.reads_numbers(at)
            && (at == 0 || mapping.uses(at) || is_in_table)
            && column.filled > 0
            && texts.any(|text| TotalHint::of(text) == TotalHint::None)
    };
    (0..table.columns.len())
        .filter(is_label)
        .take(MAX_LABEL_COLUMNS)
        .collect()
}

fn total_hint(
    table: &SourceTable<'_>,
    mapping: &Mapping,
    labels: &[usize],
    row: usize,
) -> TotalHint {
    let hint = |&at: &usize| match TotalHint::of(table.sheet.cell(row, at).text()) {
        // In a column that names nothing, “total” may be a kind of damage or of cover.
        TotalHint::Total if at > 0 && !mapping.uses(at) => TotalHint::Mention,
        hint => hint,
    };
    let named = mapping
        .names
        .last()
        .filter(|&&at| table.is_mostly_filled(at));
    let is_unnamed = named.is_some_and(|&at| table.sheet.cell(row, at).is_empty());
    let hints = labels
        .iter()
        .map(hint)
        .chain(is_unnamed.then_some(TotalHint::Vague));
    hints.max().unwrap_or(TotalHint::None)
}
