//! The targets in the rows of a table.

use super::columns::{self, TargetColumn, limit_kind};
use super::limit::LimitReader;
use super::names::DesignNames;
use super::percent::{measured_in_units, outcomes_of, relative_form};
use crate::design::{Design, Goal, MAX_TARGETS, Target};
use crate::figure::{self, shorten};
use crate::table::choice::{Choice, Choices};
use crate::table::error::{Result, TableError};
use crate::table::lines::Lines;
use crate::table::message::{ReadingLog, Remark, quoted};
use crate::table::source::SourceTable;
use crate::table::vocabulary::{is_missing, is_remark};

/// A target, and where it comes from.
pub struct TargetLine {
    pub row: usize,
    pub target: Target,
    /// Whether all of its outcomes are proportions.
    pub is_proportion: bool,
    /// What it names that the design lacks.
    pub unknown: Option<Remark>,
    pub is_kept: bool,
}

pub struct TargetReading {
    pub columns: Vec<Option<TargetColumn>>,
    pub lines: Result<Vec<TargetLine>>,
}

struct TargetReader<'a> {
    table: &'a SourceTable<'a>,
    columns: &'a [Option<TargetColumn>],
    choices: &'a Choices,
    design: &'a Design,
    names: DesignNames<'a>,
    is_in_units: Vec<bool>,
    limits: LimitReader<'a>,
    log: &'a mut ReadingLog,
}

pub fn read(
    table: &SourceTable<'_>,
    choices: &Choices,
    design: &Design,
    log: &mut ReadingLog,
) -> TargetReading {
    let columns = columns::of(table, design);
    let reader = TargetReader {
        table,
        columns: &columns,
        choices,
        design,
        names: DesignNames::new(design),
        is_in_units: measured_in_units(design),
        limits: LimitReader::new(table, &columns, choices),
        log,
    };
    let lines = match columns::has_limits(&columns) {
        true => reader.lines(),
        false => Err(TableError::NoLimits(table.all_titles())),
    };
    TargetReading { columns, lines }
}

impl<'a> TargetReader<'a> {
    fn lines(mut self) -> Result<Vec<TargetLine>> {
        let (table, mut lines, mut unread) = (self.table, Vec::new(), Vec::new());
        let is_data =
            |&row: &usize| !table.is_filtered_out(row) && !is_remark(table.sheet.first_text(row));
        for row in (table.body().start..table.footer).filter(is_data) {
            table.check_width(row)?;
            let count = lines.len() + self.log.bad_cell_count;
            (0..self.columns.len()).for_each(|at| self.read_cell(row, at, &mut lines));
            if lines.len() + self.log.bad_cell_count == count {
                unread.push(table.sheet.line(row));
            }
            if lines.len() > MAX_TARGETS {
                let (what, limit) = ("targets", MAX_TARGETS);
                return Err(TableError::TooMany { what, limit });
            }
        }
        self.limits.note_percentages(self.log);
        if !unread.is_empty() {
            let rows = figure::count(unread.len() as f64, "row", "rows");
            let lines = shorten(&Lines::from_iter(unread).to_string(), 60);
            self.log
                .note(format!("Left out {rows} with no limit: line {lines}."));
        }
        match lines.is_empty() && self.log.bad_cell_count == 0 {
            true => Err(TableError::NoTargets),
            false => Ok(lines),
        }
    }

    /// The text of a row in the first column with a role.
    fn text(&self, row: usize, role: &TargetColumn) -> Option<String> {
        let at = self
            .columns
            .iter()
            .position(|it| it.as_ref() == Some(role))?;
        let text = self
            .table
            .sheet
            .unguarded(self.table.sheet.cell(row, at).text());
        // R writes NA, and people a dash. A grouping may be called X.
        let is_blank = is_missing(text) && !text.eq_ignore_ascii_case("x");
        (!is_blank).then(|| text.into())
    }

    fn place(&self, row: usize) -> (Option<String>, Option<String>) {
        let named = self.columns.iter().flatten().find_map(|role| match role {
            TargetColumn::DomainOf(by) => Some((Some(by.clone()), Some(self.text(row, role)?))),
            _ => None,
        });
        named.unwrap_or_else(|| {
            (
                self.text(row, &TargetColumn::By),
                self.text(row, &TargetColumn::Domain),
            )
        })
    }

    /// Adds the target whose limit stands in a cell, if one does.
    fn read_cell(&mut self, row: usize, at: usize, lines: &mut Vec<TargetLine>) {
        let cell = self.table.sheet.cell(row, at);
        let is_kept = self.choices.keeps(self.table.sheet.line(row)) != Some(false);
        let measure = || self.text(row, &TargetColumn::Measure);
        let (kind, outcome) = match &self.columns[at] {
            _ if is_missing(cell.text()) => return,
            Some(TargetColumn::Limit(kind, outcome)) => (Some(*kind), outcome.clone()),
            Some(TargetColumn::Value) if self.columns.contains(&Some(TargetColumn::Measure)) => {
                (measure().and_then(|text| limit_kind(&text)), None)
            }
            _ => return,
        };
        let Some(kind) = kind else {
            let found = quoted(&measure().unwrap_or_default());
            let fault = format!(
                "Its measure is {found}. Use one such as margin of error, CV or sample size."
            );
            return self.bad_cell(row, at, is_kept, fault);
        };
        let (by, domain) = self.place(row);
        let mut target = Target {
            limit: kind,
            outcome: outcome
                .or_else(|| self.text(row, &TargetColumn::Outcome))
                .filter(|_| kind.is_precision()),
            by,
            domain,
        };
        let unknown = self.names.resolve(&mut target).err();
        let meant = outcomes_of(&target, self.design);
        let in_units: Vec<usize> = meant
            .iter()
            .copied()
            .filter(|&at| self.is_in_units[at])
            .collect();
        let Some((value, is_percent)) =
            self.limits
                .read(row, at, kind, in_units.is_empty(), self.log)
        else {
            let fault = format!(
                "Found “{}”. Use {}.",
                shorten(cell.text(), 40),
                kind.range()
            );
            return self.bad_cell(row, at, is_kept, fault);
        };
        target.limit = kind.with(value);

        let mut add = |target, is_proportion| {
            lines.push(TargetLine {
                row,
                target,
                is_proportion,
                unknown: unknown.clone(),
                is_kept,
            });
        };
        let is_doubtful = !in_units.is_empty() || matches!(kind, Goal::TotalMargin(_));
        let relative = relative_form(target.limit).filter(|_| is_percent && is_doubtful);
        match (relative, self.choices.has_relative_margins) {
            (Some(_), None) if is_kept => self.ask_about_percent(row, cell.text(), value),
            (Some(limit), Some(true)) if in_units.is_empty() || in_units == meant => {
                target.limit = limit
            }
            // The target stays for the proportions. Each other outcome gets a relative one that
            // names it, and so overrules the general one.
            (Some(limit), Some(true)) => {
                add(target.clone(), true);
                for at in in_units {
                    let outcome = Some(self.design.outcome_name(at).into());
                    add(
                        Target {
                            limit,
                            outcome,
                            ..target.clone()
                        },
                        false,
                    );
                }
                return;
            }
            _ => {}
        }
        add(target, in_units.is_empty());
    }

    fn ask_about_percent(&mut self, row: usize, text: &str, value: f64) {
        let question = Remark::new(format!(
            "On line {}, {} is a margin in percent on an outcome that is not a proportion. Is it relative to the mean?",
            self.table.sheet.line(row),
            quoted(text)
        ));
        let [relative, in_units] = [true, false].map(|it| [Choice::RelativeMargins(it)]);
        let question = question
            .offering(
                format!("Yes, {} of the mean", figure::percent(value, 9)),
                &relative,
            )
            .offering(
                format!("No, {} in the outcome's units", figure::exact(value)),
                &in_units,
            );
        self.log.ask(question);
    }

    fn bad_cell(&mut self, row: usize, at: usize, is_kept: bool, fault: String) {
        let error = TableError::BadCell {
            line: self.table.sheet.line(row),
            name: String::new(),
            column: self.table.label(at),
            fault,
        };
        if is_kept {
            self.log.bad_cell(|| error.into());
        }
    }
}
