//! The command line: a thin second door to the library.

mod args;
mod text;

use std::io::{self, Read, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::design::{Design, Error};
use crate::plan::{self, Outcome};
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
    let mut design = Design::from_json(&read(args)?)?;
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
    let result = match args.format {
        Format::Json => outcome.to_json(),
        Format::Table => text::table(&outcome),
    };
    match io::stdout().write_all(result.as_bytes()) {
        // A reader such as `head` may stop early.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Write(error)),
        _ => Ok(outcome),
    }
}

fn read(args: &Solve) -> Result<String, Failure> {
    let text = if args.file.as_os_str() == "-" {
        let mut text = String::new();
        io::stdin().read_to_string(&mut text).map(|_| text)
    } else {
        std::fs::read_to_string(&args.file)
    };
    let path = args.file.display().to_string();
    text.map_err(|source| Failure::Read { path, source })
}

/// Writes to standard error. If that is closed, there is nobody left to tell.
fn tell(kind: &str, message: &str) {
    for line in message.lines() {
        let _ = writeln!(io::stderr(), "{kind}: {}", text::printable(line));
    }
}
