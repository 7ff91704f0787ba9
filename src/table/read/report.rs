//! What the reader tells the user, and what it asks.

use crate::design::Field;
use crate::figure::{self, exact, shorten};
use crate::table::error::TableError;
use crate::table::{Choice, Lines, Mark};

/// How many bad cells are listed before the rest are counted.
const LISTED: usize = 10;

/// Text from the file, fit to stand in a sentence.
pub fn quoted(text: &str) -> String {
    format!("“{}”", shorten(text, 60))
}

/// Something that the reader did.
#[derive(Debug)]
pub struct Note {
    pub text: String,
    /// How to change it on the command line. The page has a control instead.
    pub hint: String,
}

/// Everything to tell the user about a reading.
#[derive(Debug, Default)]
pub struct Report {
    pub notes: Vec<Note>,
    pub questions: Vec<Question>,
    /// The first cells that their fields do not allow, and how many there are in all.
    pub bad_cells: Vec<TableError>,
    pub bad_count: usize,
    /// What each field's numbers were multiplied by.
    pub scales: Vec<(Field, f64)>,
}

impl Report {
    pub(super) fn note(&mut self, text: String) {
        self.hint(text, String::new());
    }

    pub(super) fn hint(&mut self, text: String, hint: String) {
        self.notes.push(Note { text, hint });
    }

    pub(super) fn ask(&mut self, question: Question) {
        if !self.questions.contains(&question) {
            self.questions.push(question);
        }
    }

    pub(super) fn bad_cell(&mut self, error: impl FnOnce() -> TableError) {
        self.bad_count += 1;
        self.bad_cells
            .extend((self.bad_count <= LISTED).then(error));
    }
}

/// Why some rows may not be strata.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Doubt {
    AddsUp,
    CalledTotal,
    CalledPart,
    CalledAverage,
    Footnote,
    SecondTable,
}

/// Something that only the table's owner can tell.
#[derive(Debug, PartialEq)]
pub enum Question {
    Sheet(Vec<String>),
    Header {
        line: u32,
        above: u32,
        text: String,
    },
    /// Each candidate has its name for [`Choice::Column`] and its title. An empty name is none.
    Column {
        field: Field,
        candidates: Vec<(String, String)>,
    },
    Decimal {
        line: u32,
        column: String,
        text: String,
        point: f64,
        comma: f64,
    },
    Scale {
        field: Field,
        column: String,
        example: f64,
        factor: f64,
    },
    Rows {
        doubt: Doubt,
        lines: Lines,
        named: String,
        count: usize,
    },
}

impl Question {
    /// The cause, and the question itself.
    pub fn prompt(&self) -> String {
        match self {
            Self::Sheet(_) => "Several sheets hold a table. Which one has the strata?".into(),
            Self::Header { line, text, .. } => format!(
                "Line {line}, {}, could belong to the header, or be a stratum. Which is it?",
                quoted(text)
            ),
            Self::Column {
                field: Field::Size, ..
            } => "Which column holds the size of each stratum?".into(),
            Self::Column { field, .. } => format!(
                "Which column, if any, holds the {}? {}",
                field.key(),
                field.spec().help
            ),
            Self::Decimal {
                line, column, text, ..
            } => format!(
                "On line {line}, {} in column {column} could have a decimal mark or a thousands \
                 mark. Which number is it?",
                quoted(text)
            ),
            Self::Scale {
                column,
                example,
                factor,
                ..
            } => format!(
                "Column {column} may be in {}. What does {} stand for?",
                unit(*factor),
                exact(*example)
            ),
            Self::Rows {
                doubt,
                named,
                count,
                ..
            } => {
                let (one, many) = match doubt {
                    Doubt::AddsUp => (
                        "equals the sum of other rows. Is it a total",
                        "equal sums of other rows. Are they totals",
                    ),
                    Doubt::CalledTotal => (
                        "looks like a total, but the rows beside it do not add up to it. Is it a total",
                        "look like totals, but the rows beside them do not add up to them. Are they totals",
                    ),
                    Doubt::CalledPart => (
                        "seems to be counted in another row. Is it a part of one",
                        "seem to be counted in other rows. Are they parts of those",
                    ),
                    Doubt::CalledAverage => (
                        "is labelled as an average. Is it one",
                        "are labelled as averages. Are they that",
                    ),
                    Doubt::Footnote => (
                        "reads like a note, but has a number for its size. Is it a note",
                        "read like notes, but have numbers for their sizes. Are they notes",
                    ),
                    Doubt::SecondTable => (
                        "stands below a second header. Is it another table",
                        "stand below a second header. Are they another table",
                    ),
                };
                match count {
                    1 => format!("{named} {one}, or a stratum?"),
                    _ => format!("{named} {many}, or strata?"),
                }
            }
        }
    }

    /// The possible answers, each with the choice that gives it.
    pub fn answers(&self) -> Vec<(String, Choice)> {
        match self {
            Self::Sheet(names) => {
                let answer = |name: &String| (shorten(name, 60), Choice::Sheet(name.clone()));
                names.iter().map(answer).collect()
            }
            Self::Header { line, above, .. } => vec![
                ("A header".into(), Choice::Header(*line)),
                ("A stratum".into(), Choice::Header(*above)),
            ],
            Self::Column { field, candidates } => {
                let answer = |(name, title): &(String, String)| {
                    (title.clone(), Choice::Column(*field, name.clone()))
                };
                candidates.iter().map(answer).collect()
            }
            Self::Decimal { point, comma, .. } => {
                let answer = |x: f64, mark, name| {
                    (
                        format!("{} (decimal {name})", figure::plain(x)),
                        Choice::Decimal(Some(mark)),
                    )
                };
                vec![
                    answer(*point, Mark::Point, "point"),
                    answer(*comma, Mark::Comma, "comma"),
                ]
            }
            Self::Scale {
                field,
                example,
                factor,
                ..
            } => {
                let answer = |by: f64| {
                    let value = figure::round_to(example * by, 15);
                    let shown = if *factor < 1.0 {
                        figure::percent(value, 9)
                    } else {
                        exact(value)
                    };
                    (shown, Choice::Scale(*field, by))
                };
                vec![answer(*factor), answer(1.0)]
            }
            Self::Rows { lines, count, .. } => {
                let (drop, keep) = match count {
                    1 => ("Leave it out", "Keep it as a stratum"),
                    _ => ("Leave them out", "Keep them as strata"),
                };
                vec![
                    (drop.into(), Choice::Drop(lines.clone())),
                    (keep.into(), Choice::Keep(lines.clone())),
                ]
            }
        }
    }
}

/// The name of the unit that `factor` converts from.
pub fn unit(factor: f64) -> String {
    match factor {
        0.01 => "percent".into(),
        1e3 => "thousands".into(),
        1e6 => "millions".into(),
        _ => format!("units of {}", exact(factor)),
    }
}
