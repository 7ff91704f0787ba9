//! A run of Algorithm 1, cut into the stages that the lesson shows one at a time.

use super::survey::Survey;
use crate::figure;
use crate::solve::single::{Ending, Trace};

/// The paper's tolerance, as a share of the budget.
pub const TOLERANCE: f64 = 1e-6;
/// The stages before the first halving: the bracket, and the checks of its ends.
pub const OPENING: usize = 2;

/// The budgets that the algorithm can be given. Links hold their positions.
pub const CASES: [&str; 4] = [
    "The survey's budget",
    "A generous budget",
    "Too small a budget",
    "A tight budget",
];
const GENEROUS: usize = 1;
const TOO_SMALL: usize = 2;
/// The case in which there is always a search.
pub const TIGHT: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stage {
    Bracket,
    Checks,
    /// Counted from 0.
    Halving(usize),
    Rounding,
}

/// What one halving finds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Over,
    Under,
    NearEnough,
    /// No number lies between the ends of the bracket.
    Exhausted,
}

pub struct Walk {
    pub trace: Trace,
    pub budget: f64,
    pub tolerance: f64,
    pub default_tolerance: f64,
}

impl Walk {
    pub fn new(survey: &Survey, case: usize, tolerance: Option<f64>) -> Self {
        let problem = &survey.problem;
        // A search is needed between the cost of the minimums and the cost at which none binds.
        let least = survey.cost_range().0;
        let unbound = problem.cost_at(survey.lambda_bounds.0);
        let budget = match case {
            GENEROUS => figure::round_up_to(unbound * 1.3, 2).min(1e15),
            TOO_SMALL => figure::round_to(least * 0.7, 2),
            TIGHT => figure::round_to((least * unbound).sqrt(), 3),
            _ => survey.budget,
        };
        let default_tolerance = figure::round_to(budget * TOLERANCE, 12);
        let tolerance = tolerance.unwrap_or(default_tolerance);
        Self {
            trace: problem.bisect(budget, tolerance),
            budget,
            tolerance,
            default_tolerance,
        }
    }

    /// The number of the last stage.
    pub fn last(&self) -> usize {
        match self.trace.ending {
            Ending::NoSolution | Ending::NothingToMove => OPENING - 1,
            _ => OPENING + self.trace.steps.len(),
        }
    }

    pub fn stage(&self, number: usize) -> Stage {
        match number.min(self.last()) {
            0 => Stage::Bracket,
            1 => Stage::Checks,
            number if number == self.last() => Stage::Rounding,
            number => Stage::Halving(number - OPENING),
        }
    }

    pub fn verdict(&self, halving: usize) -> Verdict {
        match (halving + 1 == self.trace.steps.len(), self.trace.ending) {
            (true, Ending::Converged) => Verdict::NearEnough,
            (true, _) => Verdict::Exhausted,
            _ if self.trace.steps[halving].cost > self.budget => Verdict::Over,
            _ => Verdict::Under,
        }
    }

    /// A cost, with enough decimals to show two digits of its distance from the budget.
    pub fn amount(&self, cost: f64) -> String {
        let distance = (cost - self.budget).abs();
        match (1 - figure::magnitude(distance)).clamp(0, 12) {
            _ if distance == 0.0 => figure::exact(cost),
            decimals => figure::fixed(cost, decimals as usize),
        }
    }
}

/// The lower end, the middle and the upper end of a bracket, with enough digits to tell them apart.
/// Each is cut into the leading digits that all three share, the rest, and the power of ten.
pub fn digits(lambdas: [f64; 3]) -> [[String; 3]; 3] {
    let shared = figure::magnitude(lambdas[2]) - figure::magnitude(lambdas[2] - lambdas[0]);
    let texts = lambdas.map(|it| figure::scientific(it, (shared + 3).clamp(3, 17) as usize));
    let parts =
        [0, 1, 2].map(|at| texts[at].split_at(texts[at].find('×').unwrap_or(texts[at].len())));
    let (first, last) = (parts[0].0.bytes(), parts[2].0.bytes());
    let same = match parts[0].1 == parts[2].1 {
        true => first.zip(last).take_while(|(a, b)| a == b).count(),
        false => 0,
    };
    parts.map(|(number, power)| [&number[..same], &number[same..], power].map(String::from))
}
