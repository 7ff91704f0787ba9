//! A limit as people write it: 0.05, 5%, ±5 or “5 points”.

use super::columns::TargetColumn;
use crate::design::{Field, Goal};
use crate::figure;
use crate::table::choice::Choices;
use crate::table::message::{ReadingLog, quoted};
use crate::table::number::{self, Evidence, Mark};
use crate::table::source::{SourceTable, decimal};

const SIGNS: [&str; 9] = ["±", "+/-", "+-", "≤", "<=", "<", "≥", ">=", "at least"];
const POINTS: [&str; 6] = ["percentage points", "points", "point", "pts", "p.p.", "pp"];

struct WrittenLimit<'a> {
    /// The number, with any percent sign.
    figures: &'a str,
    is_points: bool,
    is_percent: bool,
}

impl<'a> WrittenLimit<'a> {
    fn of(text: &'a str) -> Self {
        let unsigned = SIGNS.iter().find_map(|sign| text.strip_prefix(sign));
        let unsigned = unsigned.unwrap_or(text).trim();
        let points = POINTS.iter().find_map(|word| unsigned.strip_suffix(word));
        let figures = points.unwrap_or(unsigned).trim();
        Self {
            figures,
            is_points: points.is_some(),
            is_percent: number::without_percent(figures).is_some(),
        }
    }
}

/// Reads the limits of one table.
pub struct LimitReader<'a> {
    table: &'a SourceTable<'a>,
    columns: &'a [Option<TargetColumn>],
    /// The decimal mark of each column, if it is known.
    marks: Vec<Option<Mark>>,
    /// The first limit that was taken as a percentage though it has no sign.
    unsigned_percent: Option<&'a str>,
}

impl<'a> LimitReader<'a> {
    pub fn new(
        table: &'a SourceTable<'a>,
        columns: &'a [Option<TargetColumn>],
        choices: &Choices,
    ) -> Self {
        Self {
            table,
            columns,
            marks: marks(table, columns, choices),
            unsigned_percent: None,
        }
    }

    /// The limit in a cell, and whether it is a percentage rather than points or a plain number.
    pub fn read(
        &mut self,
        row: usize,
        at: usize,
        kind: Goal,
        is_proportion: bool,
        log: &mut ReadingLog,
    ) -> Option<(f64, bool)> {
        let (cell, header) = (
            self.table.sheet.cell(row, at),
            &self.table.columns[at].header,
        );
        let written = WrittenLimit::of(cell.figures());
        let mark = if cell.is_stored_number {
            Some(Mark::Point)
        } else {
            self.marks[at]
        };
        if mark.is_none()
            && let Some(question) = decimal::question(self.table, row, at, written.figures)
        {
            log.ask(question);
        }
        let x = number::read_either(written.figures, mark.unwrap_or(Mark::Point))?;
        let is_points = written.is_points || header.has("points pp");
        let is_percent = written.is_percent || (header.is_percent() && !is_points);
        // R's tables put a CV of 1 or so where there is no limit, and those are meant as written.
        let is_numbered = matches!(self.columns[at], Some(TargetColumn::Limit(_, Some(_))));
        let is_too_large = match kind {
            Goal::MarginOfError(_) | Goal::StandardError(_) => is_proportion && x >= 1.0,
            _ => kind.is_relative() && x > 1.0 && !is_numbered,
        };
        let is_unsigned = is_too_large && !is_points && !is_percent;
        self.unsigned_percent = self.unsigned_percent.or(is_unsigned.then_some(cell.text()));
        let is_hundredths =
            kind.is_precision() && !written.is_percent && (is_points || is_percent || is_unsigned);
        let value = if is_hundredths {
            figure::round_to(x / 100.0, 15)
        } else {
            x
        };
        kind.range().holds(value).then_some((value, is_percent))
    }

    pub fn note_percentages(&self, log: &mut ReadingLog) {
        if let Some(text) = self.unsigned_percent {
            let note = format!(
                "A limit such as {} cannot be a fraction, so it is read in percent.",
                quoted(text)
            );
            log.note(note);
        }
    }
}

fn marks(
    table: &SourceTable<'_>,
    columns: &[Option<TargetColumn>],
    choices: &Choices,
) -> Vec<Option<Mark>> {
    let gather = |at: usize| {
        let mut evidence = Evidence::default();
        let cells = table.sample.iter().map(|&row| table.sheet.cell(row, at));
        let typed = cells.filter(|cell| !cell.is_stored_number);
        typed.for_each(|cell| evidence.add(WrittenLimit::of(cell.text()).figures));
        evidence
    };
    let evidence: Vec<Evidence> = (0..columns.len()).map(gather).collect();
    let (shared, is_usual) = (
        Evidence::shared(&evidence),
        table.sheet.delimiter != Some(b';'),
    );
    let mark = |(evidence, column): (&Evidence, &Option<TargetColumn>)| {
        // The decimal mark is judged as for a field with numbers of the same size. A column of mixed
        // limits may hold 1,000 as well as 0.125, as one of costs may.
        let like = match column {
            Some(TargetColumn::Limit(Goal::SampleSize(_), _)) => Field::Min,
            Some(TargetColumn::Value) => Field::Cost,
            _ => Field::Sd,
        };
        choices.decimal.or(evidence.mark(like, shared, is_usual))
    };
    evidence.iter().zip(columns).map(mark).collect()
}
