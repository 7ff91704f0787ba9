//! The paper's problem, as the lesson holds it: strata, minimums and a budget.

use crate::explain::text;
use crate::figure;
use crate::plan::{Status, multiplier};
use crate::solve::single::{Problem, Term};

/// Why a design cannot show a point. It completes a sentence that starts "Your design".
pub type Unsuitable = &'static str;

pub struct Stratum {
    pub name: String,
    /// W, its share of the population.
    pub share: f64,
    pub mean: Option<f64>,
    pub term: Term,
}

impl Stratum {
    /// S, with the design effect in it.
    pub fn spread(&self) -> f64 {
        self.term.a / self.share
    }

    pub fn can_move(&self) -> bool {
        self.term.leaves_minimum_at().is_some()
    }

    /// The variance that one more unit of money removes, at `n` interviews.
    pub fn gain(&self, n: f64) -> f64 {
        (self.term.a / n).powi(2) / self.term.cost
    }

    /// ν at λ. It is 0 where the minimum does not bind, whatever the rounding.
    pub fn multiplier(&self, lambda: f64) -> f64 {
        let nu = multiplier(&self.term, lambda);
        if nu > lambda * self.term.cost * 1e-12 {
            nu
        } else {
            0.0
        }
    }

    /// The variance of its own mean, at `n` interviews.
    pub fn variance(&self, n: f64) -> f64 {
        self.spread().powi(2) * (1.0 / n - self.term.inverse_size).max(0.0)
    }
}

/// A named set of strata.
pub type Group = (String, Vec<usize>);

pub struct Survey {
    /// The design's strata, without the empty ones.
    pub strata: Vec<Stratum>,
    pub problem: Problem,
    /// C: what there is to spend on interviews, after any fixed cost.
    pub budget: f64,
    /// λ̲ and λ̄.
    pub lambda_bounds: (f64, f64),
    /// The domains of the first grouping.
    pub regions: Vec<Group>,
    /// False if the spreads are taken as equal, or some are not stated.
    pub has_spreads: bool,
    pub has_design_effects: bool,
    pub is_proportion: bool,
    /// Whether it is the paper's example, unchanged.
    pub is_paper: bool,
    /// How the budget and the spreads come from the design, where that is not plain.
    pub notes: Vec<String>,
    pub currency: String,
    /// The normal quantile that turns a standard error into a margin of error.
    pub z: f64,
}

/// A plan in which interviews can be split.
pub struct Allocation {
    pub lambda: f64,
    pub n: Vec<f64>,
    pub statuses: Vec<Status>,
}

impl Allocation {
    pub fn at(problem: &Problem, lambda: f64) -> Self {
        let n = problem.allocation_at(lambda);
        let status = |h: usize| Status::between(problem.term(h).min, problem.term(h).max, n[h]);
        Self {
            lambda,
            statuses: (0..n.len()).map(status).collect(),
            n,
        }
    }

    pub fn best(problem: &Problem, budget: f64) -> Self {
        let lambda = problem.spending(budget).lambda;
        Self::at(problem, lambda.unwrap_or(f64::INFINITY))
    }

    pub fn with_status(&self, status: Status) -> Vec<usize> {
        Vec::from_iter((0..self.n.len()).filter(|&h| self.statuses[h] == status))
    }
}

/// The stratum among `rows` for which `measure` is greatest.
pub fn argmax(
    rows: impl IntoIterator<Item = usize>,
    measure: &dyn Fn(usize) -> f64,
) -> Option<usize> {
    rows.into_iter()
        .max_by(|&a, &b| measure(a).total_cmp(&measure(b)))
}

impl Survey {
    pub fn len(&self) -> usize {
        self.strata.len()
    }

    /// The problem with each stratum's term changed.
    pub fn problem_with(&self, change: &dyn Fn(usize, Term) -> Term) -> Problem {
        Problem::new((0..self.len()).map(|h| change(h, self.strata[h].term)))
    }

    /// The problem with a minimum of 1 throughout, which is how the paper states having none.
    pub fn without_minimums(&self) -> Problem {
        self.problem_with(&|_, term| Term { min: 1.0, ..term })
    }

    /// Proportional allocation. The solver gives n ∝ a/√c, so a = W·√c gives n ∝ W.
    pub fn proportional(&self, budget: f64) -> Allocation {
        let problem = self.problem_with(&|h, term| Term {
            a: self.strata[h].share * term.cost.sqrt(),
            min: 1.0,
            ..term
        });
        Allocation::best(&problem, budget)
    }

    /// Optimal allocation with no minimums.
    pub fn neyman(&self) -> Allocation {
        Allocation::best(&self.without_minimums(), self.budget)
    }

    /// The best plan, with the minimums.
    pub fn optimum(&self) -> Allocation {
        Allocation::best(&self.problem, self.budget)
    }

    pub fn require_spreads(&self) -> Result<(), Unsuitable> {
        match self.has_spreads {
            true => Ok(()),
            false => Err("does not use a spread of its own for each stratum"),
        }
    }

    /// What the minimums cost, and what the maximums cost.
    pub fn cost_range(&self) -> (f64, f64) {
        (
            self.problem.cost_at(f64::INFINITY),
            self.problem.cost_at(0.0),
        )
    }

    /// An amount of money, rounded: to three digits under 100, and to whole units from there.
    pub fn money(&self, amount: f64) -> String {
        match figure::round_to(amount, 3) {
            rounded @ ..100.0 => self.exact_money(rounded),
            _ => self.exact_money(amount.round()),
        }
    }

    pub fn exact_money(&self, amount: f64) -> String {
        figure::money(amount, &self.currency)
    }

    pub fn margin(&self, variance: f64) -> f64 {
        self.z * variance.sqrt()
    }

    pub fn margin_text(&self, variance: f64) -> String {
        text::margin_of(self.is_proportion, self.margin(variance))
    }

    /// Some strata in a sentence: up to three by name, and the rest by number.
    pub fn names(&self, rows: &[usize]) -> String {
        let name = |&h: &usize| match &self.strata[h].name {
            name if name.contains(',') => format!("“{name}”"),
            name => name.clone(),
        };
        let named = if rows.len() <= 3 { 3 } else { 2 };
        figure::list(rows.iter().take(named).map(name), rows.len())
    }
}
