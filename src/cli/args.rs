//! The flags.

use std::path::PathBuf;

use clap::{Parser, Subcommand, ValueEnum};

use crate::design::Goal;

/// Decide how many interviews to take in each stratum of a survey.
#[derive(Parser)]
#[command(name = "stratacalc", version)]
pub struct Args {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Find the best allocation in whole numbers
    #[command(after_help = "Exit status: 0 solved, 1 infeasible, 2 unusable input.")]
    Solve(Solve),
}

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Solve {
    /// A design file, or - for standard input
    pub file: PathBuf,
    /// Least variance for at most this cost
    #[arg(long, group = "goal", value_name = "X")]
    budget: Option<f64>,
    /// Least variance for this many interviews
    #[arg(long, group = "goal", value_name = "X")]
    sample_size: Option<f64>,
    /// Least cost for this standard error
    #[arg(long, group = "goal", value_name = "X")]
    standard_error: Option<f64>,
    /// Least cost for this margin of error (0.03 is 3 points)
    #[arg(long, group = "goal", value_name = "X")]
    margin_of_error: Option<f64>,
    /// Least cost for this coefficient of variation (0.05 is 5%)
    #[arg(long, group = "goal", value_name = "X")]
    cv: Option<f64>,
    /// The minimum of every stratum that states none of its own
    #[arg(long, value_name = "X")]
    pub min: Option<f64>,
    /// The form of the result
    #[arg(long, value_enum, default_value_t = Format::Table)]
    pub format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Table,
    Json,
}

impl Solve {
    pub fn goal(&self) -> Option<Goal> {
        (self.budget.map(Goal::Budget))
            .or(self.sample_size.map(Goal::SampleSize))
            .or(self.standard_error.map(Goal::StandardError))
            .or(self.margin_of_error.map(Goal::MarginOfError))
            .or(self.cv.map(Goal::Cv))
    }
}
