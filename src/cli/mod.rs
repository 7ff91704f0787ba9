//! The command line: a thin front to the engine, as the page is.

mod args;
mod draw;
mod error;
mod input;
mod output;
mod overrides;
mod planning;
mod table_flags;
mod values;
mod wording;

#[cfg(test)]
pub use {args::table_choices, wording::flags as flags_of_offer};

use std::process::ExitCode;

use clap::Parser;

use crate::engine::Engine;
use args::{Args, Command, FormatFlag, Solve};
use error::{CommandError, tell};
use output::Output;

/// Runs the command. The exit status is 0 when solved, 1 when infeasible and 2 for unusable input.
pub fn run() -> ExitCode {
    let done = match Args::parse().command {
        Command::Solve(args) => solve(&args),
        Command::Draw(args) => draw::draw(&args),
    };
    done.unwrap_or_else(|failure| {
        tell("error", &failure.to_string());
        ExitCode::from(2)
    })
}

fn solve(args: &Solve) -> Result<ExitCode, CommandError> {
    let format = output::format(args, FormatFlag::Table)?;
    let output = Output::new(args.output.as_deref(), &Vec::from_iter(args.inputs()))?;
    let engine = Engine::new();
    let (design, kind) = input::design(&engine, args, &[])?;
    let design = planning::complete(&engine, args, design, kind)?;
    let export = planning::export(&engine, &design, format)?;
    output.write(&export.bytes)?;
    Ok(ExitCode::from(u8::from(export.shortfall.is_some())))
}
