//! The library's interface. Everything here is released and must keep working, so it is a thin
//! layer that leaves the types behind it free to change.

use std::fmt;

use crate::design::{CheckedDesign, Design, Fault, FileError};
use crate::explain::{self, Overview, Solution};
use crate::plan::{self, Answer, Planners};
use crate::solve::Effort;
use crate::solve::pause::finish;

/// Finds the best allocation in whole numbers.
///
/// # Errors
/// If the design holds a mistake. A goal out of reach is an [`Outcome`], not an error.
pub fn solve(design: &Design) -> Result<Outcome, Error> {
    let planner = Planners::new()
        .of(design)
        .map_err(|faults| Error::of_faults(&faults, design))?;
    let answer = finish(planner.solve(Effort::Full));
    let checked = Box::new(planner.checked);
    Ok(match answer {
        Answer::Solved(plan) => Outcome::Solved(Plan {
            checked,
            plan: Box::new(plan),
        }),
        Answer::OutOfReach(short) => Outcome::Infeasible(Infeasible {
            checked,
            short: Box::new(short),
        }),
    })
}

/// The answer to a design that holds no mistake.
#[derive(Clone, Debug)]
pub enum Outcome {
    /// The goal can be met.
    Solved(Plan),
    /// The goal is out of reach.
    Infeasible(Infeasible),
}

/// The best allocation in whole numbers, with what it costs and what it buys.
#[derive(Clone, Debug)]
pub struct Plan {
    checked: Box<CheckedDesign>,
    plan: Box<plan::Plan>,
}

/// A goal out of reach.
#[derive(Clone, Debug)]
pub struct Infeasible {
    checked: Box<CheckedDesign>,
    short: Box<plan::Shortfall>,
}

impl Outcome {
    /// The result in the form that `stratacalc solve --format json` prints.
    ///
    /// The result says what the minimums cost, so this solves the design once more without them.
    pub fn to_json(&self) -> String {
        let (checked, answer) = match self {
            Self::Solved(Plan { checked, plan }) => (checked, Answer::Solved((**plan).clone())),
            Self::Infeasible(Infeasible { checked, short }) => {
                (checked, Answer::OutOfReach((**short).clone()))
            }
        };
        // The design has passed this check before.
        let Ok(planner) = Planners::new().of(&checked.design) else {
            return String::new();
        };
        let overview = finish(Overview::new(&planner, &answer, Effort::Full, usize::MAX));
        explain::json::result(
            &planner,
            &Solution {
                checked: planner.checked.clone(),
                answer,
                overview,
            },
        )
    }
}

impl Infeasible {
    /// The least budget or total that works, or the best precision to be had, in the goal's unit.
    pub fn needs(&self) -> f64 {
        self.short.needs
    }
}

impl Plan {
    /// The completed interviews in each stratum, in the design's order.
    pub fn sample_sizes(&self) -> Vec<u64> {
        self.plan.n().iter().map(|&n| n as u64).collect()
    }

    /// The total cost, fixed cost included.
    pub fn cost(&self) -> f64 {
        self.plan.cost
    }

    /// The variance of the main outcome's overall mean. It is infinite for a design that states
    /// means but no spread, which has no precision.
    pub fn variance(&self) -> f64 {
        if self.checked.model.has_precision() {
            self.plan.variance
        } else {
            f64::INFINITY
        }
    }

    /// The margin of error that goes with that variance, at the design's confidence level.
    pub fn margin_of_error(&self) -> f64 {
        self.checked.margin(self.variance())
    }

    /// The share by which a better plan could beat this one, at most. Zero when it is proven best.
    pub fn gap(&self) -> f64 {
        self.plan.gap
    }
}

/// Why a design cannot be read or solved. Its text names the place, the cause and the fix of each
/// mistake, and its methods give those of the first.
#[derive(Clone, Debug)]
pub struct Error {
    text: String,
    /// The first mistake, unless the file could not be read at all.
    fault: Option<Fault>,
}

impl Error {
    fn of_faults(faults: &[Fault], design: &Design) -> Self {
        Self {
            text: Fault::list(faults, design),
            fault: faults.first().copied(),
        }
    }

    /// The stratum at fault, counted from 0, if the mistake is in one.
    pub fn row(&self) -> Option<usize> {
        self.fault?.row()
    }

    /// The field at fault as a design file names it, such as `size` or `goal`. None if the text is
    /// not a design file.
    pub fn field(&self) -> Option<&'static str> {
        Some(self.fault?.key())
    }

    /// The cause as a word that will not change, such as `not_allowed` or `no_spread`. It is
    /// `unreadable` if the text is not a design file.
    pub fn code(&self) -> &'static str {
        self.fault.map_or("unreadable", |fault| fault.cause.code())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl std::error::Error for Error {}

impl Design {
    /// Reads the text of a design file.
    ///
    /// # Errors
    /// If the text is not JSON, has an unknown field or comes from a newer release.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        Self::read(text).map_err(|error: FileError| Error {
            text: error.to_string(),
            fault: None,
        })
    }
}
