//! A fault in words: its place, its cause and its fix.

use super::fault::{Cause, Fault, Place, Setting};
use crate::design::{Column, Design, Entry, Field, IMPORTANCE, Kind, MAX_TARGETS, Range};
use crate::figure::{self, exact, shorten};
use crate::solve::decimal;

impl Fault {
    /// The place as a design file has it, the cause and the fix.
    pub fn message(&self, design: &Design) -> String {
        let key = match self.column().and_then(Column::outcome) {
            Some(outcome) => of_outcome(self.key(), design, outcome),
            None => self.key().into(),
        };
        let place = match self.place {
            Place::Cell { row, .. } => in_row(&key, design, row),
            Place::Default(_) => format!("defaults, {key}"),
            Place::Setting(Setting::Goal) => format!("goal, {}", design.goal.key()),
            Place::Target(line) => format!("target {}", line + 1),
            Place::Importance(outcome) => of_outcome(&key, design, outcome),
            Place::Setting(_) | Place::Strata => key,
        };
        format!("{place}: {}", self.advice(design))
    }

    /// The place as the page names it.
    pub fn place_label(&self, design: &Design) -> String {
        match self.place {
            Place::Cell { row, column } => in_row(&design.column_label(column), design, row),
            Place::Default(column) => design.column_label(column) + ", for strata that state none",
            Place::Setting(setting) => match setting {
                Setting::Goal => design.goal.label(),
                Setting::FixedCost => "Fixed cost",
                Setting::Confidence => "Confidence",
                Setting::UnitArea => "Area of a unit",
            }
            .into(),
            Place::Target(line) => format!("Target {}", line + 1),
            Place::Importance(outcome) => of_outcome("Importance", design, outcome),
            Place::Strata => "Strata".into(),
        }
    }

    /// The messages of the first few faults, one a line, and how many more there are.
    pub fn list(faults: &[Self], design: &Design) -> String {
        const MAX_LISTED: usize = 10;
        let listed = faults.iter().take(MAX_LISTED);
        let mut lines: Vec<String> = listed.map(|fault| fault.message(design)).collect();
        if faults.len() > MAX_LISTED {
            lines.push(format!("And {} more.", faults.len() - MAX_LISTED));
        }
        lines.join("\n")
    }

    /// The cause and the fix, for showing at the place itself.
    pub fn advice(&self, design: &Design) -> String {
        let stated = |field| {
            exact(
                self.row()
                    .and_then(|row| design.value_of(row, field))
                    .unwrap_or_default(),
            )
        };
        let text = match self.cause {
            Cause::NotAllowed => return self.not_allowed(design),
            Cause::MinAboveMax => {
                return format!(
                    "No whole number lies from the min of {} to the max of {}. \
                     Raise the max or lower the min.",
                    stated(Field::Min),
                    stated(Field::Max)
                );
            }
            Cause::NoSize => "The size is missing. Enter the number of units, or 0.",
            Cause::NoSpread => {
                "The spread is missing. Other strata have one, so this one needs one too."
            }
            Cause::NoPrecision => {
                "A precision needs a spread, and the means show that this is not a proportion. \
                 Enter an SD or a unit CV."
            }
            Cause::TwoSpreads => {
                "There are two spreads. Keep one of proportion, sd, variance and unit_cv."
            }
            Cause::MaxOfZero => {
                "Found 0, but every stratum with units gets an interview. \
                 Use 1 or more, or remove the stratum."
            }
            Cause::NoMean => {
                "The mean is missing. A CV or a relative margin is a share of it, so enter one."
            }
            Cause::MeanOfZero => {
                "The mean is 0, so there is no CV or relative margin. Use a margin of error instead."
            }
            Cause::NoStrata => "There is nothing to sample. Add a stratum with a size.",
            Cause::NoUnits => {
                "An area or a share has no units to take. Give the area of one unit, or clear this."
            }
            Cause::NoTotal => {
                "The sizes are shares, so there is no total. Enter counts, or use a margin of error."
            }
            Cause::TooManyUnits => "That makes too many units to count. Use a larger unit area.",
            Cause::NotAnArea => "Only areas have a unit area. Remove it, or set size_is to area.",
            Cause::ClusterTooCostly => {
                "A cluster would cost too much to count. State costs in thousands."
            }
            Cause::NoGrouping => {
                "It names a domain but not its grouping. Add that, as in by: Region."
            }
            Cause::UnknownOutcome
            | Cause::UnknownGrouping
            | Cause::UnknownDomain
            | Cause::NoDomains => {
                return self.unknown_name(design);
            }
            Cause::TooManyTargets => {
                return format!(
                    "With this line there are more than {} targets, counting each outcome and domain. \
                     Name an outcome, or use a coarser grouping.",
                    exact(MAX_TARGETS as f64)
                );
            }
            Cause::MeanOfZeroIn(outcome, domain) => {
                let name = design.outcome_name(outcome);
                return format!(
                    "The mean{}{} is 0 in {}, so there is no CV or relative margin. Use a margin of error there.",
                    if name.is_empty() { "" } else { " of " },
                    shorten(name, 60),
                    domain.phrase(design)
                );
            }
        };
        text.into()
    }

    /// What a target names that the design does not have, and what it could name instead.
    fn unknown_name(&self, design: &Design) -> String {
        const MAX_NAMED: usize = 6;
        let Place::Target(line) = self.place else {
            return String::new();
        };
        let target = &design.targets[line];
        let by = shorten(target.by.as_deref().unwrap_or(""), 40);
        let (what, name, known) = match self.cause {
            Cause::UnknownOutcome => (
                "outcome".into(),
                &target.outcome,
                design.outcomes.iter().map(|it| it.name.clone()).collect(),
            ),
            Cause::UnknownGrouping => ("grouping".into(), &target.by, design.groupings.clone()),
            Cause::UnknownDomain => (
                by,
                &target.domain,
                design.labels(target.by.as_deref().unwrap_or(""), MAX_NAMED + 1),
            ),
            _ => {
                return format!(
                    "No stratum has a label under {by}. Fill in that column, or remove the target."
                );
            }
        };
        let mut known: Vec<String> = known
            .iter()
            .take(MAX_NAMED + 1)
            .map(|name| shorten(name, 40))
            .collect();
        if let Some(last) = known.get_mut(MAX_NAMED) {
            *last = "others".into();
        }
        let choices = match known.is_empty() {
            true => "Add it".into(),
            false => format!(
                "The design has {}. Use one of those",
                figure::list(known, 0)
            ),
        };
        format!(
            "There is no {what} called “{}”. {choices}, or remove the target.",
            shorten(name.as_deref().unwrap_or(""), 60)
        )
    }

    /// The value that was found, and what to enter instead.
    fn not_allowed(&self, design: &Design) -> String {
        let (value, range) = match self.place {
            Place::Cell { row, column } => {
                return bad_entry(design.strata.get(row, column), column);
            }
            Place::Default(column) => return bad_entry(design.defaults.get(column), column),
            Place::Setting(setting) => (setting.value(design), setting.range(design)),
            Place::Target(line) => {
                let limit = design.targets[line].limit;
                (Some(limit.value()), limit.range())
            }
            Place::Importance(at) => (design.outcomes[at].importance, IMPORTANCE),
            Place::Strata => return String::new(),
        };
        out_of_range(value.unwrap_or_default(), range)
    }
}

/// "sd of Income".
fn of_outcome(what: &str, design: &Design, outcome: usize) -> String {
    format!("{what} of {}", shorten(design.outcome_name(outcome), 60))
}

/// "Islands (row 2), size".
fn in_row(what: &str, design: &Design, row: usize) -> String {
    let name = shorten(&design.strata.label(row), 60);
    format!("{name} (row {}), {what}", row + 1)
}

fn out_of_range(value: f64, range: Range) -> String {
    format!("Found {}. {}", exact(value), range.advice(value))
}

fn bad_entry(entry: Entry, column: Column) -> String {
    let (found, quotes) = match (entry, column.kind()) {
        (Entry::Number(value), Kind::Number(range)) => return out_of_range(value, range),
        (Entry::Text(text), _) => {
            let is_number = decimal::parse(text).is_some_and(f64::is_finite);
            let quotes = if is_number { ", without quotes" } else { "" };
            (format!("the text “{}”", shorten(text, 40)), quotes)
        }
        (other, _) => (exact(other.number().unwrap_or_default()), ""),
    };
    format!("Found {found}. Enter {}{quotes}.", column.field().allowed())
}
