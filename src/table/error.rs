//! Why a file cannot be read or written.

use super::choice::Choice;
use super::limits::{MAX_FILE_BYTES, MAX_UNPACKED_BYTES};
use super::lines::Lines;
use super::message::{Remark, Topic};
use crate::design::{self, MAX_STRATA};
use crate::figure::{exact, shorten};

/// Why a table cannot be read or written. Its text names the place, the cause and the fix.
#[derive(Clone, Debug, thiserror::Error)]
pub enum TableError {
    #[error(
        "The file is larger than {} MB, which is the limit. Save only the columns that you need.",
        MAX_FILE_BYTES >> 20
    )]
    TooLarge,
    #[error(
        "The file unpacks to more than {} MB, which is the limit. Save only the sheet and the \
         columns that you need.",
        MAX_UNPACKED_BYTES >> 20
    )]
    UnpacksTooLarge,
    #[error(
        "The file spans more than {} {what}, which is the limit. Delete any stray cells far from \
         the table, or copy the table to a new file.",
        exact(*.limit as f64)
    )]
    TooWide { what: &'static str, limit: usize },
    #[error(
        "The table gives more than {} strata, which is the limit. If each row is a unit or a \
         village, group the rows into strata.",
        exact(MAX_STRATA as f64)
    )]
    TooManyStrata,
    #[error("The table has more than {} {what}, which is the limit. Leave some out.", exact(*.limit as f64))]
    TooMany { what: &'static str, limit: usize },
    #[error(
        "The file could not be read. Check that it is still there and is not a folder, and open it \
         again."
    )]
    Unreadable,
    #[error("The file is empty. Save the table again, with a row for each stratum.")]
    Empty,
    #[error("This is {what}, which stratacalc does not read. {fix}")]
    OtherFormat {
        what: &'static str,
        fix: &'static str,
    },
    #[error(
        "The workbook is damaged or has a password ({}). Open it in a spreadsheet and save it \
         again with no password, or as CSV.",
        shorten(.0, 120)
    )]
    Damaged(String),
    #[error("“{0}” is not an encoding. Use a name such as utf-8, windows-1252 or shift_jis.")]
    UnknownEncoding(String),
    #[error("There is no {what} “{}”. The {what}s are {known}.", shorten(.name, 60))]
    Unknown {
        what: &'static str,
        name: String,
        known: String,
    },
    #[error("Several columns are called “{}”. Choose one by its place: {places}.", shorten(.name, 60))]
    RepeatedHeader { name: String, places: String },
    #[error("The table has no rows below its header. Add a row for each stratum.")]
    NoRows,
    #[error(
        "No column holds sizes. The columns are {0}. Choose or add one with the number of units in \
         each stratum, or group the rows to count them."
    )]
    NoSizes(String),
    #[error("Every row is left out, so there are no strata. Check the column of sizes.")]
    NoStrata,
    #[error("An outcome is summed up by group. Choose a column to group by.")]
    OutcomeWithoutGroups,
    #[error(
        "Size classes count each row as one unit, so the sizes in {0} cannot be used with them. Count the rows, or cut no column."
    )]
    CutWithSizes(String),
    #[error("The list is no longer open. Close this, and open its file again.")]
    ListGone,
    #[error(
        "Column {column} cannot be cut into size classes: it has {faults}. Enter a number of 0 or more in each such row."
    )]
    Unclassified { column: String, faults: String },
    #[error(
        "Line {line} has {found} cells, but the header has {expected}. Put quotes around any name \
         or number that has a comma in it, or give every column a header."
    )]
    Ragged {
        line: u32,
        found: usize,
        expected: usize,
    },
    #[error("Line {line}{}, {column}: {fault}", named(.name))]
    BadCell {
        line: u32,
        /// The name of the row, if it has one.
        name: String,
        column: String,
        /// The cause and the fix.
        fault: String,
    },
    #[error("No row has “{}” in column {column}. Its values are {known}.", shorten(.value, 60))]
    NoSuchValue {
        column: String,
        value: String,
        known: String,
    },
    #[error("The area of one unit is given as “{}”. Enter {}.", shorten(.0, 40), design::UNIT_AREA)]
    UnitArea(String),
    #[error(
        "No column holds limits. The columns are {0}. Add one called margin_of_error, cv, \
         standard_error, relative_margin, total_margin or sample_size."
    )]
    NoLimits(String),
    #[error("No row holds a limit, so there are no targets.")]
    NoTargets,
    #[error("The setting {key}: Found “{}”. Use {expected}.", shorten(.found, 40))]
    Setting {
        key: String,
        found: String,
        expected: String,
    },
    #[error("This workbook comes from a newer stratacalc. Open it with the newer release.")]
    NewerVersion,
    #[error(transparent)]
    Design(#[from] design::FileError),
}

impl From<TableError> for Remark {
    /// The error's text, with the way past it if there is one.
    fn from(error: TableError) -> Self {
        let remark = Self::new(error.to_string());
        match error {
            TableError::BadCell { line, .. } => {
                remark.offering("Leave the row out", &[Choice::Drop(Lines::one(line))])
            }
            TableError::NoRows => remark.offering("Read it with no header", &[Choice::Header(0)]),
            TableError::Unclassified { .. } => {
                remark.offering("Leave those rows out", &[Choice::DropUnclassified])
            }
            TableError::TooManyStrata => remark.about(Topic::GroupBy),
            TableError::NoSizes(_) | TableError::NoStrata => remark.about(Topic::Sizes),
            _ => remark,
        }
    }
}

fn named(name: &str) -> String {
    match name {
        "" => String::new(),
        name => format!(" ({})", shorten(name, 60)),
    }
}

pub type Result<T> = std::result::Result<T, TableError>;

pub fn damaged(cause: impl std::fmt::Display) -> TableError {
    TableError::Damaged(cause.to_string())
}
