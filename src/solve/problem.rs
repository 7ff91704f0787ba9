//! The strata as columns of numbers, and the passes over them.
//!
//! With the scale x = 1/√λ and the rate r = a/√c, the relaxed allocation is n = clamp(r·x, m, M).
//! A stratum is *free* where the clamp leaves it alone.

use std::sync::OnceLock;

use super::lanes::{Lanes, WIDTH, at_least, at_most};
use super::money::Money;

/// The maximum of a stratum that has none. Whole numbers this large are still exact.
pub const LARGEST_SAMPLE: f64 = 1e15;

/// One stratum's part in the variance and the cost.
#[derive(Clone, Copy, PartialEq, Debug)]
pub struct Term {
    /// W·S·√d: 0, or from 1e-70 to 1e18.
    pub a: f64,
    /// The cost of one interview, from 1e-6 to 1e12.
    pub cost: f64,
    /// A whole number, at least 1. An empty stratum has `a`, `min` and `max` all 0.
    pub min: f64,
    /// A whole number from `min` to [`LARGEST_SAMPLE`].
    pub max: f64,
    /// f/N: 0 with replacement, and at most 1/`max` without.
    pub inverse_size: f64,
}

/// All that does not depend on the target.
pub struct Problem {
    len: usize,
    // Each column is padded with empty strata to a whole number of lanes.
    pub(super) a: Vec<f64>,
    pub(super) cost: Vec<f64>,
    pub(super) min: Vec<f64>,
    pub(super) max: Vec<f64>,
    pub(super) inverse_size: Vec<f64>,
    pub(super) rate: Vec<f64>,
    pub(super) extent: Extent,
    money: OnceLock<Money>,
}

/// The two ends of C(λ), without the fixed cost.
pub(super) struct Extent {
    /// C with every stratum at its minimum.
    pub least_cost: f64,
    /// C with every stratum that can move at its maximum.
    pub most_cost: f64,
    /// The cost of the strata that cannot move.
    pub locked_cost: f64,
    /// Σ a·√c over the strata that can.
    pub slope: f64,
    /// λ̄, where the first stratum leaves its minimum; 0 if nothing can move.
    pub first_leaves: f64,
    /// λ̲, where the last stratum leaves its minimum.
    pub last_leaves: f64,
    /// The λ where the last stratum reaches its maximum.
    pub last_fills: f64,
}

/// Sums over the relaxed allocation at one scale.
#[derive(Clone, Copy)]
pub(super) struct Totals {
    pub cost: f64,
    /// The part of `cost` that is spent in free strata.
    pub free_cost: f64,
    /// V, if the pass was asked for it.
    pub variance: Option<f64>,
}

impl Problem {
    /// Takes one or more terms, in time proportional to their number.
    pub fn new(terms: impl IntoIterator<Item = Term>) -> Self {
        let terms = terms.into_iter();
        let room = terms.size_hint().0 + WIDTH;
        let mut columns = [(); 5].map(|()| Vec::with_capacity(room));
        let [a, cost, min, max, inverse_size] = &mut columns;
        for term in terms {
            a.push(term.a);
            cost.push(term.cost);
            min.push(term.min);
            max.push(term.max);
            inverse_size.push(term.inverse_size);
        }
        Self::from_columns(columns)
    }

    fn from_columns(mut columns: [Vec<f64>; 5]) -> Self {
        let len = columns[0].len();
        for (column, empty) in columns.iter_mut().zip([0.0, 1.0, 0.0, 0.0, 0.0]) {
            column.resize(len.next_multiple_of(WIDTH), empty);
        }
        let [a, cost, min, max, inverse_size] = columns;
        let rate: Vec<f64> = a.iter().zip(&cost).map(|(a, c)| a / c.sqrt()).collect();
        Self {
            len,
            extent: Extent::of(&rate, &cost, &min, &max),
            a,
            cost,
            min,
            max,
            inverse_size,
            rate,
            money: OnceLock::new(),
        }
    }

    /// The number of strata.
    pub fn len(&self) -> usize {
        self.len
    }

    /// The term of stratum `h`, as it was given.
    pub fn term(&self, h: usize) -> Term {
        Term {
            a: self.a[h],
            cost: self.cost[h],
            min: self.min[h],
            max: self.max[h],
            inverse_size: self.inverse_size[h],
        }
    }

    /// The relaxed n(λ) = clamp(a/√(λc), m, M), for λ from 0 to infinity.
    ///
    /// A value within rounding of a bound is that bound, so a stratum is exactly at its minimum
    /// at the λ where it leaves it.
    pub fn n_at(&self, h: usize, lambda: f64) -> f64 {
        const ROUNDING: f64 = 4.0 * f64::EPSILON;
        let n = self.rate[h] / lambda.sqrt();
        if self.rate[h] == 0.0 || n <= self.min[h] * (1.0 + ROUNDING) {
            self.min[h]
        } else if n >= self.max[h] * (1.0 - ROUNDING) {
            self.max[h]
        } else {
            n
        }
    }

    /// C(λ) = Σ c·n(λ), the paper's equation (15), without the fixed cost.
    pub fn cost_at(&self, lambda: f64) -> f64 {
        let scale = Lanes::all(1.0 / lambda.sqrt());
        let [rate, cost, min, max] = self.blocks([&self.rate, &self.cost, &self.min, &self.max]);
        let mut total = Lanes::ZERO;
        for i in 0..rate.len() {
            let wanted = Lanes(rate[i]) * scale;
            let n = wanted.at_least(Lanes(min[i])).at_most(Lanes(max[i]));
            total = total + Lanes(cost[i]) * n;
        }
        total.sum()
    }

    /// V of n(λ), with the finite population correction. It is never negative.
    pub fn variance_at(&self, lambda: f64) -> f64 {
        let scale = if lambda > self.extent.last_fills {
            1.0 / lambda.sqrt()
        } else {
            f64::INFINITY
        };
        self.totals::<true>(scale).variance.unwrap_or(0.0)
    }

    /// One pass over the relaxed allocation at `scale` = 1/√λ.
    pub(super) fn totals<const WITH_VARIANCE: bool>(&self, scale: f64) -> Totals {
        let (scale, one) = (Lanes::all(scale), Lanes::all(1.0));
        let [rate, cost, min, max] = self.blocks([&self.rate, &self.cost, &self.min, &self.max]);
        let [a, inverse_size] = self.blocks([&self.a, &self.inverse_size]);
        let [mut total, mut free, mut variance] = [Lanes::ZERO; 3];
        for i in 0..rate.len() {
            let wanted = Lanes(rate[i]) * scale;
            let n = wanted.at_least(Lanes(min[i])).at_most(Lanes(max[i]));
            let spent = Lanes(cost[i]) * n;
            total = total + spent;
            free = free + spent.where_equal(n, wanted);
            if WITH_VARIANCE {
                let part = Lanes(a[i]) * Lanes(a[i]) * (one / n - Lanes(inverse_size[i]));
                // An empty stratum gives 0 × ∞, which this also turns into 0.
                variance = variance + part.at_least(Lanes::ZERO);
            }
        }
        Totals {
            cost: total.sum(),
            free_cost: free.sum(),
            variance: WITH_VARIANCE.then(|| variance.sum()),
        }
    }

    /// Cuts columns into lanes, all visibly of one length so that loops need no bounds checks.
    #[inline(always)]
    fn blocks<'a, const N: usize>(&self, columns: [&'a [f64]; N]) -> [&'a [[f64; WIDTH]]; N] {
        let mut blocks: [&[[f64; WIDTH]]; N] = [&[]; N];
        for i in 0..N {
            blocks[i] = &columns[i].as_chunks().0[..self.rate.len() / WIDTH];
        }
        blocks
    }

    /// The λ = a²/(c·m²) below which stratum `h` is above its minimum, if it can move.
    pub fn leaves_minimum_at(&self, h: usize) -> Option<f64> {
        let root = self.rate[h] / self.min[h];
        self.can_move(h).then_some(root * root)
    }

    /// (λ̲, λ̄) of the paper's equation (17), over the strata that can move, if any can.
    pub fn lambda_bounds(&self) -> Option<(f64, f64)> {
        let extent = &self.extent;
        (extent.first_leaves > 0.0).then_some((extent.last_leaves, extent.first_leaves))
    }

    pub(super) fn can_move(&self, h: usize) -> bool {
        self.rate[h] > 0.0 && self.min[h] < self.max[h]
    }

    /// V = Σ a²(1/n − f/N), in which a stratum taken whole counts exactly 0.
    ///
    /// The sum is compensated (Kahan), so its error does not grow with the number of strata.
    pub fn variance(&self, n: &[f64]) -> f64 {
        let (mut sum, mut lost) = (0.0, 0.0);
        for ((n, a), inverse_size) in n.iter().zip(&self.a).zip(&self.inverse_size) {
            let part = at_least(a * a * (1.0 / n - inverse_size), 0.0);
            let next = sum + part;
            lost += at_most(sum, part) - (next - at_least(sum, part));
            sum = next;
        }
        sum + lost
    }

    /// `fixed` + Σ c·n for whole `n`, as the number nearest to the decimal answer.
    pub fn cost(&self, n: &[f64], fixed: f64) -> f64 {
        self.money().bill(n, fixed)
    }

    /// The least budget that pays for `fixed` and the minimums.
    pub fn least_cost(&self, fixed: f64) -> f64 {
        self.money().least_budget(self.minimums(), fixed)
    }

    pub(super) fn minimums(&self) -> &[f64] {
        &self.min[..self.len]
    }

    pub(super) fn money(&self) -> &Money {
        self.money
            .get_or_init(|| Money::new(&self.cost[..self.len]))
    }
}

impl Extent {
    fn of(rate: &[f64], cost: &[f64], min: &[f64], max: &[f64]) -> Self {
        let (mut locked_cost, mut least_cost, mut most_cost, mut slope) = (0.0, 0.0, 0.0, 0.0);
        let (mut first_leaves, mut last_leaves) = (0.0, f64::INFINITY);
        let mut last_fills = f64::INFINITY;
        for (((&rate, &cost), &min), &max) in rate.iter().zip(cost).zip(min).zip(max) {
            if rate > 0.0 && min < max {
                least_cost += cost * min;
                most_cost += cost * max;
                slope += cost * rate;
                first_leaves = at_least(rate / min, first_leaves);
                last_leaves = at_most(rate / min, last_leaves);
                last_fills = at_most(rate / max, last_fills);
            } else {
                locked_cost += cost * min;
            }
        }
        Self {
            least_cost: locked_cost + least_cost,
            most_cost: locked_cost + most_cost,
            locked_cost,
            slope,
            first_leaves: first_leaves * first_leaves,
            last_leaves: last_leaves * last_leaves,
            last_fills: last_fills * last_fills,
        }
    }
}
