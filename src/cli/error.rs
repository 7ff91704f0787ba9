//! Why the input is unusable, and how anything is told to the user.

use std::io::{self, Write};

use super::wording;
use crate::engine::Obstacle;
use crate::export::printable;
use crate::frame::FrameError;

#[derive(Debug, thiserror::Error)]
pub enum CommandError {
    #[error("Cannot read {path}: {source}.")]
    Read { path: String, source: io::Error },
    #[error("Cannot write {what}: {source}.")]
    Write { what: String, source: io::Error },
    /// A question, the mistakes in a table or a design, or why its plan cannot be written.
    #[error("{0}")]
    Worded(String),
    #[error(
        "A table states no goal. Add one of --budget, --sample-size, --standard-error, \
         --margin-of-error, --cv, --relative-margin and --total-margin, or a --target."
    )]
    NoGoal,
    #[error("This is a design file, so the flags for reading a table do not apply. Remove them.")]
    NotATable,
    #[error(
        "This looks like a table of targets. Give it with --targets, beside a table of strata. If \
         it does hold strata, name their sizes with --column size=HEADER."
    )]
    NotStrata,
    #[error("The file after --targets is a design file. Give a table of targets there.")]
    NotTargets,
    #[error("Standard input can hold only one of the two tables. Give the other as a file.")]
    InputTwice,
    #[error(
        "Standard output can hold only one of the sample and its record. Name a file after --output or --record."
    )]
    OutputTwice,
    #[error("--column gives {0} twice, and only size may have several columns. Keep one.")]
    RepeatedColumn(&'static str),
    #[error("The default of {0} is given twice. Keep one.")]
    RepeatedDefault(String),
    #[error("A workbook cannot be shown in a terminal. Send it to a file: add --output plan.xlsx.")]
    WorkbookOnTerminal,
    #[error("No format ends in .{0}. Use .txt, .csv, .json, .xlsx or .html, or add --format.")]
    UnknownExtension(String),
    #[error("The result would replace {0}, which the command uses already. Give it another name.")]
    OutputIsInput(String),
    #[error(transparent)]
    Frame(#[from] FrameError),
    #[error("A sample is written as CSV or as a workbook. Use --format csv or --format xlsx.")]
    NotASampleFormat,
    #[error("Name the column that identifies each unit, with --id HEADER.")]
    NoIdentifier,
    #[error("Give a seed, such as --seed 2024. The same seed draws the same units.")]
    NoSeed,
    #[error(
        "A draw needs a table with a row for every unit or place. Give a design file with --design, beside such a table."
    )]
    NotAList,
    #[error("The file after --design is a table. Give a design file there, as the page saves it.")]
    NotADesign,
}

impl From<Obstacle> for CommandError {
    fn from(Obstacle(remarks): Obstacle) -> Self {
        Self::Worded(Vec::from_iter(remarks.iter().map(wording::remark)).join("\n"))
    }
}

/// Writes to standard error. If that is closed, there is nobody left to tell.
pub fn tell(kind: &str, message: &str) {
    for line in message.lines() {
        let _ = writeln!(io::stderr(), "{kind}: {}", printable(line));
    }
}
