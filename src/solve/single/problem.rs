//! An allocation problem, and what follows directly from its strata.

use std::sync::OnceLock;

use super::columns::{Term, TermColumns};
use super::extent::Extent;
use crate::solve::float::at_most;
use crate::solve::money::Money;

/// Covers the four roundings on the way from a bound to its λ and back.
pub(super) const BOUND_ROUNDING: f64 = 4.0 * f64::EPSILON;

/// The strata, with all that can be worked out before the constraint is known.
pub struct Problem {
    pub(super) columns: TermColumns,
    pub(super) extent: Extent,
    /// Made on first use, because most relaxed solves do not need it.
    money: OnceLock<Money>,
}

impl Problem {
    /// Takes one or more terms, in time proportional to their number.
    pub fn new(terms: impl IntoIterator<Item = Term, IntoIter: ExactSizeIterator>) -> Self {
        let columns = TermColumns::new(terms.into_iter());
        Self {
            extent: Extent::of(&columns),
            columns,
            money: OnceLock::new(),
        }
    }

    /// The same strata with other minimums.
    pub fn with_minimums(&self, minimums: &[f64]) -> Self {
        let columns = self.columns.with_minimums(minimums);
        Self {
            extent: Extent::of(&columns),
            columns,
            money: OnceLock::from(self.money().clone()),
        }
    }

    /// The problem of `rows` alone, with money in the same unit. `term` gives each row's term.
    pub(super) fn part(&self, rows: &[u32], term: &dyn Fn(usize) -> Term) -> Self {
        Self {
            money: OnceLock::from(self.money().part(rows)),
            ..Self::from_fn(rows.len(), &|i| term(rows[i] as usize))
        }
    }

    /// The same strata at other `prices`, in units of which `scale` make 1.
    ///
    /// A stratum whose price is not positive is fixed at its maximum.
    pub(super) fn repriced(&self, prices: Vec<i128>, scale: f64) -> Self {
        let problem = Self::from_fn(self.len(), &|h| match prices[h] > 0 {
            true => Term {
                cost: prices[h] as f64 / scale,
                ..self.term(h)
            },
            false => Term {
                min: self.columns.max(h),
                ..self.term(h)
            },
        });
        Self {
            money: OnceLock::from(Money::from_prices(prices, scale)),
            ..problem
        }
    }

    /// Lets the derived problems share one compiled copy of [`Problem::new`].
    fn from_fn(len: usize, term: &dyn Fn(usize) -> Term) -> Self {
        Self::new((0..len).map(term))
    }

    /// The number of strata.
    pub fn len(&self) -> usize {
        self.columns.len()
    }

    /// The term of stratum `h`, as it was given.
    #[inline]
    pub fn term(&self, h: usize) -> Term {
        Term {
            a: self.columns.a(h),
            cost: self.columns.cost(h),
            min: self.columns.min(h),
            max: self.columns.max(h),
            inverse_size: self.columns.inverse_size(h),
        }
    }

    /// The minimum and the maximum of stratum `h`. In a pass, this is much quicker than its term.
    #[inline(always)]
    pub fn bounds(&self, h: usize) -> (f64, f64) {
        (self.columns.min(h), self.columns.max(h))
    }

    /// The relaxed n(λ) = clamp(a/√(λc), m, M), for λ from 0 to infinity.
    ///
    /// A value within rounding of a bound is that bound, so a stratum is exactly at its minimum
    /// at the λ where it leaves it.
    #[inline]
    pub fn n_at(&self, h: usize, lambda: f64) -> f64 {
        let columns = &self.columns;
        relaxed_n(columns.rate(h), columns.min(h), columns.max(h), lambda)
    }

    /// (λ̲, λ̄) of the paper's equation (17), over the strata that can move, if any can.
    pub fn lambda_bounds(&self) -> Option<(f64, f64)> {
        let high = self.extent.first_leaves_minimum;
        (high > 0.0).then_some((self.extent.last_leaves_minimum, high))
    }

    /// `fixed` + Σ c·n for whole `n`, as the number nearest to the decimal answer.
    pub fn cost(&self, n: &[f64], fixed: f64) -> f64 {
        self.money().bill(n, fixed)
    }

    /// The least budget that pays for `fixed` and the minimums.
    pub fn least_cost(&self, fixed: f64) -> f64 {
        self.money().least_budget(self.minimums(), fixed)
    }

    /// The fall in V from `n` to `n` + 1 in stratum `h`.
    pub(super) fn gain(&self, h: usize, n: f64) -> f64 {
        let a = self.columns.a(h);
        a * a / (n * (n + 1.0))
    }

    /// The same fall in V for each unit of money. It never rises with `n`.
    #[inline(always)]
    pub(super) fn priority(&self, h: usize, n: f64) -> f64 {
        let rate = self.columns.rate(h);
        rate * rate / (n * (n + 1.0))
    }

    /// The lesser of `n` and `n` + `change`, if stratum `h` may make that change of ±1.
    #[inline(always)]
    pub(super) fn step_start(&self, h: usize, n: f64, change: f64) -> Option<f64> {
        let (columns, next) = (&self.columns, n + change);
        let allowed = columns.rate(h) > 0.0 && columns.min(h) <= next && next <= columns.max(h);
        allowed.then_some(at_most(n, next))
    }

    fn is_movable(&self, h: usize) -> bool {
        self.columns.rate(h) > 0.0 && self.columns.min(h) < self.columns.max(h)
    }

    pub(super) fn rows_where(&self, wanted: &dyn Fn(usize) -> bool) -> Vec<u32> {
        let rows = 0..self.len() as u32;
        rows.filter(|&row| wanted(row as usize)).collect()
    }

    pub(super) fn movable_rows(&self) -> Vec<u32> {
        self.rows_where(&|h| self.is_movable(h))
    }

    pub(super) fn has_equal_costs_in(&self, rows: &[u32]) -> bool {
        let cost = |row: u32| self.columns.cost(row as usize);
        rows.iter().all(|&row| cost(row) == cost(rows[0]))
    }

    /// The allocation with every stratum at its minimum.
    pub(super) fn minimums(&self) -> &[f64] {
        self.columns.minimums()
    }

    /// The allocation with every movable stratum at its maximum.
    pub(super) fn maximums(&self) -> Vec<f64> {
        (0..self.len()).map(|h| self.n_at(h, 0.0)).collect()
    }

    pub(super) fn money(&self) -> &Money {
        self.money.get_or_init(|| Money::new(self.columns.costs()))
    }
}

impl Term {
    /// [`Problem::n_at`] for one stratum alone, with the same bits.
    pub fn n_at(&self, lambda: f64) -> f64 {
        relaxed_n(self.rate(), self.min, self.max, lambda)
    }

    /// The λ = a²/(c·m²) below which the stratum is above its minimum, if it can move.
    pub fn leaves_minimum_at(&self) -> Option<f64> {
        let root = self.rate() / self.min;
        (self.a > 0.0 && self.min < self.max).then_some(root * root)
    }

    fn rate(&self) -> f64 {
        self.a / self.cost.sqrt()
    }
}

#[inline(always)]
fn relaxed_n(rate: f64, min: f64, max: f64, lambda: f64) -> f64 {
    let n = rate / lambda.sqrt();
    if rate == 0.0 || n <= min * (1.0 + BOUND_ROUNDING) {
        min
    } else if n >= max * (1.0 - BOUND_ROUNDING) {
        max
    } else {
        n
    }
}
