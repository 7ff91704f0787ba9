//! The command line: a thin second door to the library.

mod args;
mod input;
mod text;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::design::Error;
use crate::plan::{self, Outcome};
use crate::table::{TableError, export};
use args::{Args, Command, Format, Solve};

/// How many strata a notice on standard error names. The JSON result names them all.
const NAMED: usize = 50;

/// Why the input is unusable.
#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error("Cannot read {path}: {source}.")]
    Read { path: String, source: io::Error },
    #[error("Cannot write the result: {0}.")]
    Write(io::Error),
    #[error(transparent)]
    Design(#[from] Error),
    #[error("{}", input::with_flag(.0))]
    File(#[from] TableError),
    /// A question about a table, or its bad cells.
    #[error("{0}")]
    Table(String),
    #[error(
        "A table states no goal. Add one of --budget, --sample-size, --standard-error, \
         --margin-of-error and --cv."
    )]
    NoGoal,
    #[error("This is a design file, so the flags for reading a table do not apply. Remove them.")]
    NotATable,
    #[error("A workbook cannot be shown in a terminal. Send it to a file: add > plan.xlsx.")]
    WorkbookOnTerminal,
}

/// Runs the command. The exit status is 0 when solved, 1 when infeasible and 2 for unusable input.
pub fn run() -> ExitCode {
    let Command::Solve(solve) = Args::parse().command;
    match solve_and_print(&solve) {
        Ok(Outcome::Solved(_)) => ExitCode::SUCCESS,
        Ok(Outcome::Infeasible(_)) => ExitCode::from(1),
        Err(failure) => {
            tell("error", &failure.to_string());
            ExitCode::from(2)
        }
    }
}

fn solve_and_print(args: &Solve) -> Result<Outcome, Failure> {
    if matches!(args.format, Format::Xlsx) && io::stdout().is_terminal() {
        return Err(Failure::WorkbookOnTerminal);
    }
    let mut design = input::design(args)?;
    if let Some(goal) = args.goal() {
        design.set_goal(goal);
    }
    if let Some(min) = args.min {
        design.set_default_min(min);
    }
    let outcome = plan::solve(&design)?;
    for notice in outcome.notices(NAMED) {
        tell("notice", &notice);
    }
    if outcome.plan().is_none() {
        tell("infeasible", &outcome.sentence());
    }
    let result = match (args.format, outcome.plan()) {
        (Format::Json, _) => outcome.to_json().into_bytes(),
        (Format::Table, _) => text::table(&outcome).into_bytes(),
        (Format::Csv, Some(plan)) => export::write(plan, export::Format::Csv)?,
        (Format::Xlsx, Some(plan)) => export::write(plan, export::Format::Xlsx)?,
        (Format::Csv | Format::Xlsx, None) => Vec::new(),
    };
    match io::stdout().write_all(&result) {
        // A reader such as `head` may stop early.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Write(error)),
        _ => Ok(outcome),
    }
}

/// Writes to standard error. If that is closed, there is nobody left to tell.
fn tell(kind: &str, message: &str) {
    for line in message.lines() {
        let _ = writeln!(io::stderr(), "{kind}: {}", text::printable(line));
    }
}
