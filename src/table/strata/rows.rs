//! Which rows are totals, and what to say and ask about the rows that are left out.

use super::exclusion::{Exclusion, Exclusions};
use super::mapping::Mapping;
use super::number_reader::NumberReader;
use super::totals::{self, RowLabels, RowVerdict, SizedRow, WITNESSES};
use crate::design::Field;
use crate::figure;
use crate::table::choice::{Choice, Choices};
use crate::table::lines::Lines;
use crate::table::message::{ReadingLog, Remark, Topic, quoted};
use crate::table::source::SourceTable;
use crate::table::vocabulary::{TotalHint, is_missing};

/// How many rows a message names, where a mistake would matter and where it would not.
const MAX_NAMED: usize = 10;
const MAX_NAMED_BRIEFLY: usize = 3;
/// How many columns of labels are searched for totals. A table is seldom crossed by more than five.
const MAX_LABEL_COLUMNS: usize = 12;

/// Leaves out totals and subtotals. The lines that the user drops still count here. Otherwise
/// dropping a stratum would spoil the sum, and its total would pass for a stratum.
pub fn exclude_totals(
    reader: &NumberReader<'_>,
    exclusions: &mut Exclusions,
    log: &mut ReadingLog,
) {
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

/// Applies the user's choices of lines, then says which rows are out and asks about those in doubt.
pub fn settle(
    table: &SourceTable<'_>,
    mapping: &Mapping,
    choices: &Choices,
    exclusions: &mut Exclusions,
    log: &mut ReadingLog,
) {
    let mut reasons = Vec::new();
    for row in table.body() {
        let reason = match (choices.keeps(table.sheet.line(row)), exclusions.get(row)) {
            (Some(true), _) => None,
            (Some(false), None | Some(Exclusion::InDoubt(_))) => Some(Exclusion::Chosen),
            (_, reason) => reason,
        };
        exclusions.set(row, reason);
        reasons.extend(reason.filter(|reason| !reasons.contains(reason)));
    }
    for reason in reasons {
        explain(
            table,
            mapping,
            reason,
            &exclusions.rows_with(Some(reason)),
            log,
        );
    }
    let is_hidden = |&row: &usize| table.sheet.hidden_lines.contains(table.sheet.line(row));
    let hidden: Vec<usize> = exclusions.kept().into_iter().filter(is_hidden).collect();
    if !hidden.is_empty() {
        let rows = figure::count(hidden.len() as f64, "row that is", "rows that are");
        let named = list(table, mapping, &hidden, MAX_NAMED_BRIEFLY);
        let note = Remark::new(format!("Read {rows} hidden in the workbook: {named}."));
        log.note(note.offering(
            "Leave hidden rows out",
            &[Choice::Drop(lines(table, &hidden))],
        ));
    }
}

fn explain(
    table: &SourceTable<'_>,
    mapping: &Mapping,
    reason: Exclusion,
    rows: &[usize],
    log: &mut ReadingLog,
) {
    let pick = |[one, many]: [&'static str; 2]| if rows.len() == 1 { one } else { many };
    let [keep, drop] = [Choice::Keep, Choice::Drop].map(|choice| [choice(lines(table, rows))]);
    let most = match reason {
        Exclusion::NoSize | Exclusion::Note => MAX_NAMED_BRIEFLY,
        _ => MAX_NAMED,
    };
    let (named, wording) = (list(table, mapping, rows, most), pick(reason.wording()));
    if let Exclusion::InDoubt(_) = reason {
        let question = Remark::new(format!(
            "{named} {wording}, or {}?",
            pick(["a stratum", "strata"])
        ))
        .offering(pick(["Leave it out", "Leave them out"]), &drop)
        .offering(pick(["Keep it as a stratum", "Keep them as strata"]), &keep);
        return log.ask(question);
    }
    let count = figure::exact(rows.len() as f64);
    let note = Remark::new(match reason {
        Exclusion::Filtered => format!(
            "Left out {count} {wording}, keeping those where {}.",
            filters(table)
        ),
        _ => format!("Left out {count} {wording}: {named}."),
    });
    log.note(match reason.is_total() {
        true if rows.len() <= MAX_NAMED => note.offering(pick(["Keep it", "Keep them"]), &keep),
        true => note.about(Topic::LeftOutRows),
        false => note,
    });
}

/// The filters in words: `“year” is 2020 and “sex” is not Total`.
fn filters(table: &SourceTable<'_>) -> String {
    let columns = table
        .filters
        .chunk_by(|a, b| (a.0, a.1.keeps) == (b.0, b.1.keeps));
    let clauses = columns.map(|filters| {
        let values: Vec<String> = filters.iter().map(|(_, it)| quoted(&it.value)).collect();
        let verb = if filters[0].1.keeps { "is" } else { "is not" };
        format!(
            "{} {verb} {}",
            table.title(filters[0].0),
            values.join(" or ")
        )
    });
    clauses.collect::<Vec<_>>().join(" and ")
}

fn lines(table: &SourceTable<'_>, rows: &[usize]) -> Lines {
    rows.iter().map(|&row| table.sheet.line(row)).collect()
}

fn list(table: &SourceTable<'_>, mapping: &Mapping, rows: &[usize], most: usize) -> String {
    let named = rows
        .iter()
        .take(most)
        .map(|&row| name_and_line(table, mapping, row));
    figure::list(named, rows.len())
}

fn name_and_line(table: &SourceTable<'_>, mapping: &Mapping, row: usize) -> String {
    let name = Some(mapping.row_name(table.sheet, row)).filter(|name| !name.is_empty());
    let name = name.unwrap_or_else(|| table.sheet.first_text(row).into());
    format!("{} (line {})", quoted(&name), table.sheet.line(row))
}
