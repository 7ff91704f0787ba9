//! A plan as a file: for scripts, for a spreadsheet, or to read.

mod comparison;
mod csv;
mod html;
mod plan_column;
mod report;
mod settings;
mod text;
mod value;
mod workbook;
pub mod xlsx;

use serde::{Deserialize, Serialize};

pub use report::body as report_body;
pub use text::printable;
pub use value::Value;

use crate::explain::scenario::Comparison;
use crate::explain::{self, Solution, domain_table};
use crate::plan::Planner;

/// The kind of file to write.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Format {
    /// A table for the terminal.
    Text,
    Json,
    Csv,
    Xlsx,
    /// One HTML file to read, print or mail.
    Report,
    /// The scenarios side by side, as CSV.
    Comparison,
}

/// A file, and what its owner should know about the plan in it.
#[derive(Debug, Serialize, Deserialize)]
pub struct Export {
    /// Empty if there is no plan, unless the format can say so.
    pub bytes: Vec<u8>,
    pub notices: Vec<String>,
    /// Why there is no plan, if there is none.
    pub shortfall: Option<String>,
}

impl Format {
    /// How many strata a notice names. A script gets them all.
    pub fn max_named(self) -> usize {
        match self {
            Self::Json => usize::MAX,
            Self::Report => Solution::NAMED_ON_PAGE,
            _ => 50,
        }
    }

    pub fn has_scenarios(self) -> bool {
        matches!(self, Self::Comparison | Self::Report | Self::Xlsx)
    }
}

/// `comparison` must be there for a format that has scenarios.
pub fn write(
    format: Format,
    planner: &Planner,
    solution: &Solution,
    comparison: Option<&Comparison>,
) -> Result<Export, String> {
    let plan = solution.plan().filter(|_| planner.design().has_domains());
    let lines = plan
        .map(|plan| domain_table::lines(planner, plan))
        .unwrap_or_default();
    let bytes = match (format, solution.results()) {
        (Format::Json, _) => explain::json::result(planner, solution).into_bytes(),
        (Format::Comparison, _) => comparison
            .map(comparison::csv)
            .unwrap_or_default()
            .into_bytes(),
        (_, None) => Vec::new(),
        (Format::Text, Some(results)) => {
            text::table(&results, &lines, &solution.overview).into_bytes()
        }
        (Format::Report, Some(results)) => {
            report::write(solution, &results, &lines, comparison).into_bytes()
        }
        (Format::Csv, Some(results)) => csv::write(&results).into_bytes(),
        (Format::Xlsx, Some(results)) => {
            workbook::write(&results, &solution.overview, &lines, comparison).map_err(|error| {
                format!("The workbook cannot be written: {error}. Export CSV instead.")
            })?
        }
    };
    let overview = &solution.overview;
    Ok(Export {
        bytes,
        notices: overview.notices.clone(),
        shortfall: solution.plan().is_none().then(|| overview.sentence.clone()),
    })
}
