//! The user's choices of lines, and what to say and ask about the rows that are left out.

use super::exclusion::{Exclusion, Exclusions};
use super::mapping::Mapping;
use crate::figure;
use crate::table::choice::{Choice, Choices};
use crate::table::lines::Lines;
use crate::table::message::{ReadingLog, Remark, Topic, quoted};
use crate::table::source::SourceTable;

/// How many rows a message names, where a mistake would matter and where it would not.
const MAX_NAMED: usize = 10;
const MAX_NAMED_BRIEFLY: usize = 3;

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

/// A row as a message names it: `“North” (line 3)`.
pub fn name_and_line(table: &SourceTable<'_>, mapping: &Mapping, row: usize) -> String {
    let name = Some(mapping.row_name(table.sheet, row)).filter(|name| !name.is_empty());
    let name = name.unwrap_or_else(|| table.sheet.first_text(row).into());
    format!("{} (line {})", quoted(&name), table.sheet.line(row))
}
