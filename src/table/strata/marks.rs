//! The decimal mark of each column, and the footnote marks on its numbers.

use std::cmp::Ordering;

use super::number_column::NumberColumn;
use crate::figure;
use crate::table::choice::Choice;
use crate::table::message::{ReadingLog, Remark, quoted};
use crate::table::number::{self, Evidence, Mark};
use crate::table::source::{SourceTable, decimal};

/// How many of the table's other columns are searched for a decimal mark.
const MAX_CONSULTED: usize = 100;

/// Sets each column's decimal mark from its cells in `rows` and from the rest of the table.
pub fn settle(
    table: &SourceTable<'_>,
    columns: &mut [NumberColumn<'_>],
    chosen: Option<Mark>,
    rows: &[usize],
    log: &mut ReadingLog,
) {
    for column in columns.iter_mut() {
        column.evidence = evidence(table, column.at, rows);
    }
    let mut all = sampled_evidence(table);
    all.extend(columns.iter().map(|column| column.evidence));
    let shared = Evidence::shared(&all);
    let has_commas =
        |it: &NumberColumn<'_>| it.evidence.mark(it.field, None, false) == Some(Mark::Comma);
    let hints_at_commas = columns.iter().any(has_commas);

    let delimiter = table.sheet.delimiter;
    let is_written_here = table.is_export() && delimiter == Some(b',');
    let mut noted = Vec::new();
    for column in columns.iter_mut() {
        let header = &table.columns[column.at].header;
        let is_measured = header.is_area() || header.multiple().is_some();
        let is_usual = delimiter == Some(b',') || (delimiter != Some(b';') && !is_measured);
        let found = column
            .evidence
            .mark(column.field, shared, is_usual && !hints_at_commas);
        let mark = chosen.or(is_written_here.then_some(Mark::Point)).or(found);
        (column.mark, column.is_mark_chosen) = (mark.unwrap_or(Mark::Point), chosen.is_some());
        match mark {
            None => {
                let ask =
                    |row| decimal::question(table, row, column.at, column.cell(row).figures());
                if let Some(question) = first_doubtful(column, rows).and_then(ask) {
                    log.ask(question);
                }
            }
            Some(mark) if !is_written_here && !noted.contains(&mark) => {
                noted.extend(show_example(table, column, rows, log).then_some(mark));
            }
            Some(_) => {}
        }
    }
    note_footnote_marks(columns, rows, log);
}

/// The decimal mark that most of a table's columns prove. With no majority it is the `chosen` one,
/// and failing that, semicolons between the cells mean a decimal comma.
pub fn of_table(table: &SourceTable<'_>, chosen: Option<Mark>) -> Mark {
    let all = sampled_evidence(table);
    let count = |mark| all.iter().filter(|it| it.proof() == Some(mark)).count();
    match count(Mark::Comma).cmp(&count(Mark::Point)) {
        Ordering::Greater => Mark::Comma,
        Ordering::Less => Mark::Point,
        Ordering::Equal if table.sheet.delimiter == Some(b';') => chosen.unwrap_or(Mark::Comma),
        Ordering::Equal => chosen.unwrap_or(Mark::Point),
    }
}

fn evidence(table: &SourceTable<'_>, at: usize, rows: &[usize]) -> Evidence {
    let mut evidence = Evidence::default();
    let cells = rows.iter().map(|&row| table.sheet.cell(row, at));
    for cell in cells.filter(|cell| !cell.is_stored_number) {
        evidence.add(cell.figures());
    }
    evidence
}

/// The evidence of each column of numbers, from the sampled rows.
fn sampled_evidence(table: &SourceTable<'_>) -> Vec<Evidence> {
    // Codes such as 1.2 keep their points in any locale, so they prove nothing.
    let is_telling = |&at: &usize| table.columns[at].is_numeric() && !table.columns[at].is_code();
    let places = (0..table.columns.len())
        .filter(is_telling)
        .take(MAX_CONSULTED);
    places
        .map(|at| evidence(table, at, &table.sample))
        .collect()
}

/// The first of `rows` that reads as two different numbers.
fn first_doubtful(column: &NumberColumn<'_>, rows: &[usize]) -> Option<usize> {
    rows.iter().copied().find(|&row| {
        let cell = column.cell(row);
        !cell.is_stored_number && decimal::readings(cell.figures()).is_some()
    })
}

/// Notes how a number with a mark in it was read, and says whether there was such a number. A plain
/// decimal point needs no note.
fn show_example(
    table: &SourceTable<'_>,
    column: &NumberColumn<'_>,
    rows: &[usize],
    log: &mut ReadingLog,
) -> bool {
    let doubtful = first_doubtful(column, rows);
    let mut cells = doubtful.iter().chain(rows).map(|&row| column.cell(row));
    let telling = cells.find_map(|cell| {
        let text = cell.figures();
        let is_telling = text.contains(',') || (column.mark == Mark::Comma && text.contains('.'));
        (is_telling && !cell.is_stored_number).then(|| Some((cell, column.as_written(cell)?)))?
    });
    let Some((cell, value)) = telling else {
        return false;
    };
    let (title, text, value) = (
        table.title(column.at),
        quoted(cell.text()),
        figure::plain(value),
    );
    let mut note = Remark::new(format!("In column {title}, {text} is read as {value}."));
    let other = column.mark.other();
    if let Some(instead) = number::read(cell.figures(), other) {
        let label = format!("Read it as {}", figure::plain(instead));
        note = note.offering(label, &[Choice::Decimal(Some(other))]);
    }
    log.note(note);
    true
}

fn note_footnote_marks(columns: &[NumberColumn<'_>], rows: &[usize], log: &mut ReadingLog) {
    let mut marked = columns.iter().flat_map(|column| {
        let cells = rows.iter().map(|&row| column.cell(row));
        let cells = cells.filter(|&cell| column.figures(cell).len() < cell.text().len());
        cells.filter_map(|cell| Some((cell, column.as_written(cell)?)))
    });
    if let Some((cell, value)) = marked.next() {
        let count = figure::count(1.0 + marked.count() as f64, "number has", "numbers have");
        let (text, value) = (quoted(cell.text()), figure::plain(value));
        log.note(format!(
            "{count} a footnote mark, which is ignored: {text} is read as {value}."
        ));
    }
}
