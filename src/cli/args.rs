//! The flags for the goal, the settings and the result.

use std::path::{Path, PathBuf};

use clap::{Parser, Subcommand, ValueEnum};

use super::table_flags::TableFlags;
use super::values::{self, DefaultFlag, Fraction, TargetFlag};
use crate::design::{Goal, Method, SizeKind};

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
    Solve(Box<Solve>),
    /// Draw the units to contact from a list of them
    #[command(after_help = "Exit status: 0 drawn, 1 infeasible, 2 unusable input.")]
    #[command(mut_arg("file", |it| it.value_name("FRAME").help("A table with a row for each unit or place, or - for standard input")))]
    #[command(mut_arg("format", |it| it.hide_possible_values(true).help("csv or xlsx [default: by the extension of --output, or else csv]")))]
    Draw(Box<Draw>),
}

#[derive(clap::Args)]
pub struct Draw {
    /// The column that identifies each unit
    #[arg(long, value_name = "HEADER")]
    pub id: Option<String>,
    /// Any whole number. The same seed draws the same units
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Draw the plan of this design file, and read the list as it records
    #[arg(long, value_name = "FILE", conflicts_with = "cut")]
    pub design: Option<PathBuf>,
    /// Also list this many units in reserve for each stratum
    #[arg(long, value_name = "K")]
    pub reserve: Option<u32>,
    /// Draw systematically in the order of this column. Repeat it to break ties
    #[arg(long, value_name = "HEADER")]
    pub order_by: Vec<String>,
    /// Write the seed, the method and the lines for R and Stata to this file
    #[arg(long, value_name = "FILE")]
    pub record: Option<PathBuf>,
    #[command(flatten)]
    pub solve: Solve,
}

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Solve {
    /// A design file, a table (CSV, TSV, xlsx, xls or ods), or - for standard input
    pub file: PathBuf,
    /// The form of the result [default: by the extension of --output, or else table]
    #[arg(long, value_enum)]
    pub format: Option<FormatFlag>,
    /// Write the result to this file, in place of standard output
    #[arg(long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub goal: GoalFlags,
    #[command(flatten)]
    pub targets: TargetFlags,
    #[command(flatten)]
    pub settings: SettingFlags,
    #[command(flatten)]
    pub table: TableFlags,
}

#[derive(clap::Args)]
#[group(multiple = false)]
#[command(next_help_heading = "The goal")]
pub struct GoalFlags {
    /// Least variance for at most this cost
    #[arg(long, value_name = "X")]
    budget: Option<f64>,
    /// Least variance for this many interviews
    #[arg(long, value_name = "X")]
    sample_size: Option<f64>,
    /// Least cost for this standard error
    #[arg(long, value_name = "X", value_parser = values::fraction)]
    standard_error: Option<Fraction>,
    /// Least cost for this margin of error, in the outcome's units (0.03 or 3% for a proportion)
    #[arg(long, value_name = "X", value_parser = values::fraction)]
    margin_of_error: Option<Fraction>,
    /// Least cost for this coefficient of variation (0.05 or 5%)
    #[arg(long, value_name = "X", value_parser = values::fraction)]
    cv: Option<Fraction>,
    /// Least cost for this margin of error as a share of the mean (0.1 or 10%)
    #[arg(long, value_name = "X", value_parser = values::fraction)]
    relative_margin: Option<Fraction>,
    /// Least cost for this margin of error of the estimated total
    #[arg(long, value_name = "X", value_parser = values::fraction)]
    total_margin: Option<Fraction>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Targets")]
pub struct TargetFlags {
    /// A target, as in cv=2%,by=Region,outcome=income. Repeat it for more
    #[arg(long, value_name = "KEY=VALUE,...", value_parser = values::target)]
    pub target: Vec<TargetFlag>,
    /// A table of targets, or the table of errors of SamplingStrata or R2BEAT
    #[arg(long = "targets", value_name = "FILE")]
    pub targets_file: Option<PathBuf>,
    /// What a margin in percent means in that table, on an outcome that is not a proportion
    #[arg(long, value_name = "KIND", requires = "targets_file")]
    pub percent_margins: Option<PercentMarginsFlag>,
    /// Where the money is too little, loosen every precision target by the same factor
    #[arg(long)]
    pub loosen_targets: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Settings")]
pub struct SettingFlags {
    /// The minimum of every stratum that states none of its own
    #[arg(long, value_name = "X")]
    pub min: Option<f64>,
    /// A value for the strata that state none, as in cost=35 or proportion_Insured=40%
    #[arg(long, value_name = "FIELD=X", value_parser = values::default)]
    pub default: Vec<DefaultFlag>,
    /// Follow a rule between the bounds: proportional, equal, square-root or power [default: optimal]
    #[arg(long, value_name = "NAME", value_parser = values::method)]
    pub method: Option<Method>,
    /// The confidence level of margins of error (0.9 or 90%) [default: 95%]
    #[arg(long, value_name = "X", value_parser = values::fraction)]
    pub confidence: Option<Fraction>,
    /// What is spent before the first interview
    #[arg(long, value_name = "X")]
    pub fixed_cost: Option<f64>,
    /// What the sizes measure: count, area or share
    #[arg(long, value_name = "KIND", value_parser = values::size_kind)]
    pub size_is: Option<SizeKind>,
    /// The area of one unit, such as a plot, in the unit of the sizes
    #[arg(long, value_name = "X")]
    pub unit_area: Option<f64>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum FormatFlag {
    Table,
    Csv,
    Json,
    Xlsx,
    /// The report, as one web page
    Html,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum PercentMarginsFlag {
    /// A share of the mean
    Relative,
    /// Hundredths of the outcome's unit
    Units,
}

/// Whether a path is `-`, which stands for standard input or standard output.
pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

impl Solve {
    /// The files that are read.
    pub fn inputs(&self) -> impl Iterator<Item = &Path> {
        [&*self.file]
            .into_iter()
            .chain(self.targets.targets_file.as_deref())
    }
}

impl GoalFlags {
    /// The goal, and whether it was written in percent.
    pub fn get(&self) -> Option<(Goal, bool)> {
        let spending = self
            .budget
            .map(Goal::Budget)
            .or(self.sample_size.map(Goal::SampleSize));
        let precisions = [
            (Goal::StandardError(0.0), self.standard_error),
            (Goal::MarginOfError(0.0), self.margin_of_error),
            (Goal::Cv(0.0), self.cv),
            (Goal::RelativeMargin(0.0), self.relative_margin),
            (Goal::TotalMargin(0.0), self.total_margin),
        ];
        let precision = |(kind, given): (Goal, Option<Fraction>)| {
            Some((kind.with(given?.value), given?.is_percent))
        };
        spending
            .map(|goal| (goal, false))
            .or(precisions.into_iter().find_map(precision))
    }
}

impl TargetFlags {
    pub fn are_given(&self) -> bool {
        !self.target.is_empty() || self.targets_file.is_some()
    }
}

/// The choices that some flags for reading a table make.
#[cfg(test)]
pub fn table_choices(flags: &[String]) -> Vec<crate::table::Choice> {
    let words = ["stratacalc", "solve", "-"].map(String::from);
    match Args::parse_from(words.iter().chain(flags)).command {
        Command::Solve(args) => args.table.choices().unwrap(),
        Command::Draw(_) => unreachable!(),
    }
}
