//! How each column's numbers are written: their decimal mark and their unit.

use super::headers::Header;
use super::profile::Table;
use super::report::{Question, Report, quoted, unit};
use crate::design::Field;
use crate::figure;
use crate::table::number::{self, Evidence, Mark};
use crate::table::sheet::Cell;
use crate::table::{Choice, Choices};

/// How the numbers of one column are read.
#[derive(Clone, Copy)]
pub struct Style {
    evidence: Evidence,
    mark: Mark,
    is_chosen: bool,
    scale: f64,
}

impl Style {
    pub fn number(&self, cell: Cell<'_>) -> Option<f64> {
        let text = cell.text();
        let x = match (cell.is_stored_number, self.is_chosen) {
            (true, _) => number::read(text, Mark::Point),
            (false, true) => number::read(text, self.mark),
            (false, false) => self.evidence.read(text, self.mark),
        }?;
        // A cell with its own percent sign is a fraction already.
        let is_plain = self.scale == 1.0 || number::without_percent(text).is_some();
        Some(if is_plain {
            x
        } else {
            figure::round_to(x * self.scale, 15)
        })
    }
}

/// The style of each of `columns`, from its cells in `rows` and from the rest of the table.
pub fn of(
    table: &Table<'_>,
    columns: &[(Field, usize)],
    choices: &Choices,
    rows: &[usize],
    report: &mut Report,
) -> Vec<Style> {
    let gather = |at: usize, rows: &[usize]| {
        let mut evidence = Evidence::default();
        let cells = rows.iter().map(|&row| table.sheet.cell(row, at));
        cells
            .filter(|cell| !cell.is_stored_number)
            .for_each(|cell| evidence.add(cell.text()));
        evidence
    };
    let mut evidence: Vec<Evidence> = columns.iter().map(|&(_, at)| gather(at, rows)).collect();
    // Codes such as 1.2 and coordinates keep their points in any locale, so they prove nothing.
    let others = table
        .columns
        .iter()
        .enumerate()
        .filter(|(_, c)| c.is_numeric() && !c.is_code());
    evidence.extend(others.take(100).map(|(at, _)| gather(at, &table.sample)));
    let shared = Evidence::shared(&evidence);
    let mut styler = Styler {
        table,
        choices,
        rows,
        shared,
        report,
        marks_noted: Vec::new(),
    };
    let styles = columns.iter().zip(evidence);
    styles
        .map(|(&(field, at), evidence)| styler.style(field, at, evidence))
        .collect()
}

/// The multiple that a title or a footnote gives for the table's figures.
fn noted_multiple(table: &Table<'_>) -> Option<f64> {
    const NEAR: usize = 12;
    let (sheet, header) = (table.sheet, &table.layout.header);
    let above = (0..header.start).take(NEAR);
    let below = table.body().rev().take(NEAR);
    let lone = |row| {
        let mut cells = sheet.filled(row);
        cells
            .next()
            .filter(|_| cells.next().is_none() && sheet.width() > 1)
    };
    above.chain(below).filter_map(lone).find_map(|(_, cell)| {
        let note = Header::new("", cell.text());
        // In a sentence, 000 is more often the end of a number.
        let is_clear = !note.has("000 1000 miles")
            || cell.text().contains("'000")
            || cell.text().contains("in 1");
        note.multiple().filter(|_| is_clear)
    })
}

/// What deciding a column's style needs.
struct Styler<'a> {
    table: &'a Table<'a>,
    choices: &'a Choices,
    rows: &'a [usize],
    shared: Option<Mark>,
    report: &'a mut Report,
    marks_noted: Vec<Mark>,
}

impl<'a> Styler<'a> {
    fn cells(&self, at: usize) -> impl Iterator<Item = (usize, Cell<'a>)> + Clone + use<'a> {
        let sheet = self.table.sheet;
        self.rows.iter().map(move |&row| (row, sheet.cell(row, at)))
    }

    fn style(&mut self, field: Field, at: usize, evidence: Evidence) -> Style {
        let delimiter = self.table.sheet.delimiter;
        let header = &self.table.columns[at].header;
        let is_measured = header.has("area ha km2 km² hectares flache superficie surface")
            || header.multiple().is_some();
        let usual = delimiter == Some(b',') || (delimiter != Some(b';') && !is_measured);
        let written_here = (self.table.is_export && delimiter == Some(b',')).then_some(Mark::Point);
        let found = written_here.or_else(|| evidence.mark(field, self.shared, usual));
        let mut style = Style {
            evidence,
            mark: self.choices.decimal.or(found).unwrap_or(Mark::Point),
            is_chosen: self.choices.decimal.is_some(),
            scale: 1.0,
        };
        if written_here.is_none() {
            self.explain_mark(at, &style, style.is_chosen || found.is_some());
        }
        let chosen = self.choices.scales[field as usize];
        style.scale = chosen.unwrap_or_else(|| self.scale(field, at, &style));
        if style.scale != 1.0
            && !self
                .report
                .questions
                .iter()
                .any(|q| matches!(q, Question::Scale { field: f, .. } if *f == field))
        {
            let text = format!(
                "Column {} is read in {}.",
                self.table.title(at),
                unit(style.scale)
            );
            self.report.hint(
                text,
                format!("To take it as written, use {}.", Choice::Scale(field, 1.0)),
            );
        }
        self.report.scales.push((field, style.scale));
        style
    }

    /// Shows how a number with a mark in it was read, or asks how to read it.
    fn explain_mark(&mut self, at: usize, style: &Style, is_known: bool) {
        let typed = self
            .cells(at)
            .filter(|(_, cell)| !cell.is_stored_number && cell.raw.contains([',', '.']));
        let both = |(row, cell): (usize, Cell<'a>)| {
            let read = |mark| number::read(cell.text(), mark);
            Some((row, cell, read(Mark::Point)?, read(Mark::Comma)?))
        };
        let doubtful = typed
            .clone()
            .filter_map(both)
            .find(|(.., point, comma)| point != comma);
        let column = self.table.title(at);
        if let Some((row, cell, point, comma)) = doubtful.filter(|_| !is_known) {
            if !self
                .report
                .questions
                .iter()
                .any(|q| matches!(q, Question::Decimal { .. }))
            {
                let (line, text) = (self.table.sheet.line(row), cell.text().into());
                self.report.ask(Question::Decimal {
                    line,
                    column,
                    text,
                    point,
                    comma,
                });
            }
            return;
        }
        // A plain decimal point needs no word.
        let mut examples = doubtful
            .map(|(_, cell, ..)| cell)
            .into_iter()
            .chain(typed.map(|(_, cell)| cell));
        let telling = examples.find_map(|cell| {
            let value = style.number(cell)?;
            (cell.raw.contains(',') || style.mark == Mark::Comma).then_some((cell, value))
        });
        if let Some((cell, value)) = telling.filter(|_| !self.marks_noted.contains(&style.mark)) {
            self.marks_noted.push(style.mark);
            let text = format!(
                "In column {column}, {} is read as {}.",
                quoted(cell.text()),
                figure::plain(value)
            );
            self.report.hint(
                text,
                format!(
                    "If that is wrong, use {}.",
                    Choice::Decimal(Some(style.mark.other()))
                ),
            );
        }
    }

    /// What the header and the values say about the column's unit.
    fn scale(&mut self, field: Field, at: usize, style: &Style) -> f64 {
        let column = &self.table.columns[at];
        let is_percent = column.header.is_percent();
        let bare = self
            .cells(at)
            .filter(|(_, cell)| number::without_percent(cell.text()).is_none());
        let mut values = bare
            .filter_map(|(_, cell)| style.number(cell))
            .filter(|&x| x > 0.0);
        let Some(first) = values.clone().next().filter(|_| !self.table.is_export) else {
            return 1.0;
        };
        let above_one = values.clone().find(|&x| x > 1.0);
        let (factor, is_sure) = match field {
            Field::Size => {
                let sum: f64 = values.sum();
                let is_hundred = [100.0, 200.0]
                    .iter()
                    .any(|whole| (sum / whole - 1.0).abs() < 0.02);
                match column
                    .header
                    .multiple()
                    .or_else(|| noted_multiple(self.table))
                {
                    Some(multiple) => (multiple, false),
                    None if is_percent && above_one.is_some() => (0.01, true),
                    None if is_hundred && column.header.has("share weight w wh") => (0.01, true),
                    None => return 1.0,
                }
            }
            Field::Cost if let Some(multiple) = column.header.multiple() => (multiple, false),
            Field::Proportion | Field::ResponseRate | Field::MaxMoe | Field::MaxCv
                if is_percent =>
            {
                // No survey expects a response below 1%, so 0.8 under a percent sign is 80%.
                if above_one.is_none() && field == Field::ResponseRate {
                    return 1.0;
                }
                (0.01, above_one.is_some())
            }
            // One stray 1.4 among fractions is a slip, which its cell reports.
            Field::Proportion | Field::ResponseRate
                if values.clone().filter(|&x| x > 1.0).count() * 2 > values.clone().count()
                    && values.clone().all(|x| x <= 100.0) =>
            {
                (
                    0.01,
                    field == Field::ResponseRate && values.all(|x| x > 1.0),
                )
            }
            _ => return 1.0,
        };
        if !is_sure {
            let (column, example) = (self.table.title(at), above_one.unwrap_or(first));
            self.report.ask(Question::Scale {
                field,
                column,
                example,
                factor,
            });
        }
        factor
    }
}
