//! Two strata and the money that they share, which is a problem that fits on a plane.

use super::survey::{Survey, Unsuitable};
use crate::plan::Status;
use crate::solve::single::Term;

/// The first stratum's share of the money at which the tangent is easiest to see: off centre, so
/// that there is something to find, and with room on its right for the wall.
const BEST_SHARE: f64 = 0.33;
/// The shares that still leave the tangent clear of the axes.
const USABLE_SHARES: std::ops::Range<f64> = 0.15..0.6;
/// Pairs are sought among this many of the largest free strata, since every pair is tried.
const MAX_CANDIDATES: usize = 40;
/// With fewer interviews than this, a slider in whole numbers would have too few positions.
const MIN_INTERVIEWS: f64 = 10.0;

/// The first stratum runs across the figure, and the second up it.
#[derive(Clone)]
pub struct Pair {
    pub names: [String; 2],
    pub terms: [Term; 2],
    pub budget: f64,
}

impl Pair {
    /// Two strata that are free in the best plan, so that their own best point has its λ*.
    pub fn of(survey: &Survey) -> Result<Self, Unsuitable> {
        let best = survey.optimum();
        let mut free = best.with_status(Status::Free);
        free.sort_by(|&a, &b| best.n[b].total_cmp(&best.n[a]));
        free.truncate(MAX_CANDIDATES);
        let term = |h: usize| survey.strata[h].term;
        let spend = |h: usize| term(h).cost * best.n[h];
        let pairs = free.iter().flat_map(|&x| free.iter().map(move |&y| [x, y]));
        let fits = |&[x, y]: &[usize; 2]| {
            let budget = spend(x) + spend(y);
            x != y
                && best.n[x] >= MIN_INTERVIEWS
                && USABLE_SHARES.contains(&(spend(x) / budget))
                // The second must have interviews to give up, and no maximum may cut the line.
                && term(y).min < 0.8 * best.n[y]
                && [x, y].iter().all(|&h| term(h).max * term(h).cost >= budget)
        };
        // A larger pair is preferred among those that are about as well placed.
        let misfit = |&[x, y]: &[usize; 2]| {
            let budget = spend(x) + spend(y);
            (spend(x) / budget - BEST_SHARE).abs() - 0.3 * budget / survey.budget
        };
        let chosen = pairs
            .filter(fits)
            .min_by(|a, b| misfit(a).total_cmp(&misfit(b)));
        let rows = chosen.ok_or("has no two strata of like size above their minimums")?;
        Ok(Self {
            names: rows.map(|h| survey.strata[h].name.clone()),
            terms: rows.map(term),
            budget: rows.map(spend).iter().sum(),
        })
    }

    /// The plan on the budget line that has `x` interviews in the first stratum.
    pub fn on_line(&self, x: f64) -> [f64; 2] {
        [
            x,
            (self.budget - self.terms[0].cost * x) / self.terms[1].cost,
        ]
    }

    /// The interviews that the whole budget buys in each.
    pub fn intercepts(&self) -> [f64; 2] {
        self.terms.map(|term| self.budget / term.cost)
    }

    /// The first stratum's interviews where a contour touches the line.
    pub fn tangent(&self) -> f64 {
        let [x, y] = self.terms.map(|term| term.a * term.cost.sqrt());
        self.intercepts()[0] * x / (x + y)
    }

    /// Σ a²/n. A finite population would take a constant from it, which moves no contour.
    pub fn variance(&self, n: [f64; 2]) -> f64 {
        (0..2).map(|at| self.terms[at].a.powi(2) / n[at]).sum()
    }

    /// The variance that one more unit of money removes in each.
    pub fn gains(&self, n: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|at| (self.terms[at].a / n[at]).powi(2) / self.terms[at].cost)
    }

    /// The best plan, λ and ν, when the first stratum must have at least `wall` interviews.
    pub fn optimum_with_wall(&self, wall: f64) -> ([f64; 2], f64, f64) {
        let n = self.on_line(wall.max(self.tangent()));
        let [gain, lambda] = self.gains(n);
        match wall > self.tangent() {
            true => (n, lambda, (lambda - gain) * self.terms[0].cost),
            false => (n, lambda, 0.0),
        }
    }
}
