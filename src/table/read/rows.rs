//! Which rows are strata, and why the others are left out.

use super::mapping::Mapping;
use super::profile::Table;
use super::report::{Doubt, Question, Report, quoted};
use super::totals::{self, Verdict, WITNESSES};
use super::values::Values;
use super::vocabulary::{Label, is_missing};
use crate::design::Field;
use crate::figure;
use crate::table::{Choice, Choices, Lines};

/// How many rows a message names.
const NAMED: usize = 10;

/// Why a row is left out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reason {
    Total,
    /// It is called a total, though the other rows do not add up to it.
    UnmatchedTotal,
    NoSize,
    Remark,
    Header,
    Chosen,
    /// It is out only until the user answers.
    InDoubt(Doubt),
}

impl Reason {
    pub fn label(self) -> &'static str {
        match self {
            Self::Total | Self::UnmatchedTotal => "Total",
            Self::NoSize => "No size",
            Self::Remark => "Note",
            Self::Header => "Header",
            Self::Chosen => "Left out",
            Self::InDoubt(_) => "In doubt",
        }
    }
}

/// The rows of the sheet that are not left out.
pub fn kept(table: &Table<'_>, left_out: &[Option<Reason>]) -> Vec<usize> {
    let rows = table.body().zip(left_out);
    rows.filter(|(_, reason)| reason.is_none())
        .map(|(row, _)| row)
        .collect()
}

/// Leaves out totals and subtotals. The user's own choices of rows have no say here, so that
/// leaving out one stratum does not turn its total into another.
pub fn find_totals(values: &Values<'_>, left_out: &mut [Option<Reason>], report: &mut Report) {
    let (table, mapping) = (values.table, values.mapping);
    let (sheet, start) = (table.sheet, table.body().start);
    let mut rows = kept(table, left_out);
    let exported = rows.iter().filter(|&&row| table.is_exported(row)).count();
    if exported == rows.len() {
        return;
    }
    let labels = label_columns(table, mapping);
    let label = |row| {
        let texts = labels.iter().map(|&at| sheet.cell(row, at).text());
        let named = mapping
            .column(Field::Name)
            .filter(|&at| table.columns[at].filled * 2 > table.sample.len());
        let is_unnamed = named.is_some_and(|at| sheet.cell(row, at).is_empty());
        let own = texts.map(Label::of).max().unwrap_or(Label::Plain);
        own.max(if is_unnamed {
            Label::Hint
        } else {
            Label::Plain
        })
    };
    if mapping.column(Field::Size).is_none() {
        // Counted rows have no sizes to add up, so only a label can tell.
        let totals = rows.into_iter().filter(|&row| label(row) == Label::Total);
        return totals.for_each(|row| left_out[row - start] = Some(Reason::Total));
    }

    let witnesses = table.columns.iter().enumerate();
    let witnesses = witnesses
        .filter(|&(at, column)| column.is_numeric() && !column.is_code() && !mapping.uses(at));
    let witnesses: Vec<usize> = witnesses.map(|(at, _)| at).take(WITNESSES).collect();
    let details = [Field::Sd, Field::Variance, Field::Proportion, Field::Cost]
        .map(|field| mapping.column(field));
    let is_usual = |&at: &usize| table.columns[at].filled * 2 > table.sample.len();
    let details: Vec<usize> = details.into_iter().flatten().filter(is_usual).collect();
    let mut items = Vec::with_capacity(rows.len());
    rows.retain(|&row| {
        let Some(size) = values
            .size(row)
            .filter(|&size| size > 0.0 || label(row) == Label::Total)
        else {
            return false;
        };
        let witness = |index| {
            witnesses
                .get(index)
                .and_then(|&at| sheet.cell(row, at).any_number())
        };
        items.push(totals::Item {
            size: size.max(0.0),
            witnesses: std::array::from_fn(|index| witness(index).unwrap_or(0.0)),
            label: label(row),
            has_details: (!details.is_empty()).then(|| {
                details
                    .iter()
                    .any(|&at| !is_missing(sheet.cell(row, at).text()))
            }),
        });
        true
    });

    for (row, verdict) in rows
        .into_iter()
        .zip(totals::find(&items))
        .filter(|(row, _)| !table.is_exported(*row))
    {
        left_out[row - start] = match verdict {
            Verdict::Stratum => None,
            Verdict::Coincidence => {
                let line = sheet.line(row);
                let text = format!(
                    "{} equals the sum of the other rows, but round numbers often do, so it stays.",
                    name(table, mapping, row)
                );
                report.hint(text, format!("If it is a total, use --drop {line}."));
                None
            }
            Verdict::Total => Some(Reason::Total),
            Verdict::UnmatchedTotal => Some(Reason::UnmatchedTotal),
            Verdict::InDoubt(doubt) => Some(Reason::InDoubt(doubt)),
        };
    }
}

/// The columns whose words can mark a total: those where some cells do not.
fn label_columns(table: &Table<'_>, mapping: &Mapping) -> Vec<usize> {
    let is_label = |&at: &usize| {
        let column = &table.columns[at];
        let is_remark = column.header.is_remark();
        let is_first_or_text = at == 0 || mapping.uses(at) || !column.is_numeric();
        let mut texts = table
            .sample
            .iter()
            .map(|&row| table.sheet.cell(row, at).text());
        is_first_or_text
            && !is_remark
            && column.filled > 0
            && texts.any(|text| Label::of(text) == Label::Plain)
    };
    let is_value = |at: usize| {
        mapping
            .fields()
            .any(|(field, own)| own == at && field != Field::Name)
    };
    (0..table.columns.len())
        .filter(|&at| !is_value(at))
        .filter(is_label)
        .take(12)
        .collect()
}

/// Applies the user's choices of rows, then says which rows are out and asks about those in doubt.
pub fn settle(
    table: &Table<'_>,
    mapping: &Mapping,
    choices: &Choices,
    left_out: &mut [Option<Reason>],
    report: &mut Report,
) {
    let mut groups: Vec<(Reason, Vec<usize>)> = Vec::new();
    for (row, reason) in table.body().zip(left_out) {
        match choices.keeps(table.sheet.line(row)) {
            Some(true) => *reason = None,
            Some(false) if matches!(reason, None | Some(Reason::InDoubt(_))) => {
                *reason = Some(Reason::Chosen)
            }
            _ => {}
        }
        if let Some(reason) = *reason {
            match groups.iter_mut().find(|(other, _)| *other == reason) {
                Some((_, rows)) => rows.push(row),
                None => groups.push((reason, vec![row])),
            }
        }
    }

    for (reason, rows) in groups {
        let most = if matches!(reason, Reason::NoSize | Reason::Remark) {
            3
        } else {
            NAMED
        };
        let named = figure::list(
            rows.iter().take(most).map(|&row| name(table, mapping, row)),
            rows.len(),
        );
        let lines: Lines = rows.iter().map(|&row| table.sheet.line(row)).collect();
        let (one, many) = match reason {
            Reason::InDoubt(doubt) => {
                report.ask(Question::Rows {
                    doubt,
                    lines,
                    named,
                    count: rows.len(),
                });
                continue;
            }
            Reason::Total => ("row that is a total", "rows that are totals"),
            Reason::UnmatchedTotal => (
                "row that is called a total, though the others do not add up to it",
                "rows that are called totals, though the others do not add up to them",
            ),
            Reason::NoSize => ("row with no size", "rows with no size"),
            Reason::Remark => ("line of notes", "lines of notes"),
            Reason::Header => ("header inside the table", "headers inside the table"),
            Reason::Chosen => ("row by your choice", "rows by your choice"),
        };
        let text = format!(
            "Left out {}: {named}.",
            figure::count(rows.len() as f64, one, many)
        );
        let hint = match reason {
            Reason::Total | Reason::UnmatchedTotal if rows.len() <= NAMED => {
                format!("To undo that, use {}.", Choice::Keep(lines))
            }
            Reason::Total | Reason::UnmatchedTotal => "To keep one, use --keep LINE.".into(),
            _ => String::new(),
        };
        report.hint(text, hint);
    }
}

/// A row's name and line.
fn name(table: &Table<'_>, mapping: &Mapping, row: usize) -> String {
    let own = mapping
        .column(Field::Name)
        .map(|at| table.sheet.cell(row, at));
    let mut cells = own
        .into_iter()
        .chain(table.sheet.filled(row).map(|(_, cell)| cell));
    let text = cells
        .find(|cell| !cell.is_empty())
        .unwrap_or_default()
        .text();
    format!("{} (line {})", quoted(text), table.sheet.line(row))
}
