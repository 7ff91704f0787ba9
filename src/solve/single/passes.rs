//! The passes over all strata, four at a time.
//!
//! With the rate r = a/√c and the *inverse root* x = 1/√λ, the relaxed allocation is
//! n = clamp(r·x, m, M). A stratum is *free* where the clamp leaves it alone.
//!
//! Platforms differ in what their vector minimum and maximum make of NaN, so none may reach them.

use wide::f64x4 as Lanes;

use super::columns::{ColumnBlocks, sum_lanes};
use super::problem::{BOUND_ROUNDING, Problem};
use crate::solve::float::{NO_FRACTION, at_most};

/// Takes every movable stratum to its maximum. Infinity would too, but 0 × ∞ is NaN.
const MAX_INVERSE_ROOT: f64 = 1e200;

/// Sums over the relaxed allocation at one λ.
#[derive(Clone, Copy)]
pub struct RelaxedSums {
    pub cost: f64,
    /// The part of `cost` that is spent in free strata.
    pub free_cost: f64,
    /// V, if the pass was asked for it.
    pub variance: Option<f64>,
}

impl Problem {
    /// The relaxed allocation n(λ), with the same bits as [`Self::n_at`].
    pub fn allocation_at(&self, lambda: f64) -> Vec<f64> {
        let (blocks, root) = (self.columns.blocks(), Lanes::splat(lambda.sqrt()));
        let mut sizes = Vec::with_capacity(blocks.rate.len());
        for i in 0..blocks.rate.len() {
            let (min, max) = (Lanes::from(blocks.min[i]), Lanes::from(blocks.max[i]));
            let rate = Lanes::from(blocks.rate[i]);
            let n = rate / root;
            let at_minimum =
                rate.simd_eq(Lanes::ZERO) | n.simd_le(min * Lanes::splat(1.0 + BOUND_ROUNDING));
            let at_maximum = n.simd_ge(max * Lanes::splat(1.0 - BOUND_ROUNDING));
            sizes.push(at_minimum.select(min, at_maximum.select(max, n)).to_array());
        }
        let mut sizes = sizes.into_flattened();
        sizes.truncate(self.len());
        sizes
    }

    /// C(λ) = Σ c·n(λ), the paper's equation (15), without the fixed cost.
    pub fn cost_at(&self, lambda: f64) -> f64 {
        let (blocks, inverse_root) = (self.columns.blocks(), 1.0 / lambda.sqrt());
        let mut total = Lanes::ZERO;
        for i in 0..blocks.rate.len() {
            total += Lanes::from(blocks.cost[i]) * relaxed_block(&blocks, i, inverse_root).1;
        }
        sum_lanes(total)
    }

    /// [`Self::cost_at`] for each of `lambdas`, with the same bits. It takes a part of the strata at
    /// a time, which stays in the processor's cache for all of them.
    pub fn costs_at(&self, lambdas: &[f64]) -> Vec<f64> {
        /// The four columns of this many blocks take 16 kB.
        const PART: usize = 128;
        let blocks = self.columns.blocks();
        let mut totals = vec![Lanes::ZERO; lambdas.len()];
        for start in (0..blocks.rate.len()).step_by(PART) {
            for (total, lambda) in totals.iter_mut().zip(lambdas) {
                let (mut sum, inverse_root) = (*total, 1.0 / lambda.sqrt());
                for i in start..blocks.rate.len().min(start + PART) {
                    sum += Lanes::from(blocks.cost[i]) * relaxed_block(&blocks, i, inverse_root).1;
                }
                *total = sum;
            }
        }
        totals.into_iter().map(sum_lanes).collect()
    }

    /// V = Σ a²(1/n − f/N), in which a stratum taken whole counts exactly 0.
    ///
    /// The sum is compensated (Neumaier), so its error does not grow with the number of strata.
    pub fn variance(&self, n: &[f64]) -> f64 {
        let blocks = self.columns.blocks();
        let (whole, rest) = n.as_chunks();
        let mut last = [1.0; 4];
        last[..rest.len()].copy_from_slice(rest);
        let [mut sum, mut lost] = [Lanes::ZERO; 2];
        for i in 0..blocks.a.len() {
            let (a, n) = (
                Lanes::from(blocks.a[i]),
                Lanes::from(*whole.get(i).unwrap_or(&last)),
            );
            let part = a * a * (Lanes::ONE / n - Lanes::from(blocks.inverse_size[i]));
            add_compensated(&mut sum, &mut lost, part.simd_gt(Lanes::ZERO) & part);
        }
        let mut total = Lanes::ZERO;
        let mut lost = Lanes::splat(sum_lanes(lost));
        for lane in sum.to_array() {
            add_compensated(&mut total, &mut lost, Lanes::splat(lane));
        }
        (total + lost).to_array()[0]
    }

    /// V of n(λ), with the finite population correction. It is never negative.
    pub fn variance_at(&self, lambda: f64) -> f64 {
        let inverse_root = match lambda <= self.extent.last_reaches_maximum {
            true => MAX_INVERSE_ROOT,
            false => 1.0 / lambda.sqrt(),
        };
        self.sums::<true>(inverse_root).variance.unwrap_or(0.0)
    }

    /// The sums at `inverse_root` = 1/√λ.
    pub(super) fn sums<const WITH_VARIANCE: bool>(&self, inverse_root: f64) -> RelaxedSums {
        let blocks = self.columns.blocks();
        let [mut total, mut free, mut variance] = [Lanes::ZERO; 3];
        for i in 0..blocks.rate.len() {
            let (unclamped, n) = relaxed_block(&blocks, i, inverse_root);
            let spent = Lanes::from(blocks.cost[i]) * n;
            total += spent;
            free += n.simd_eq(unclamped) & spent;
            if WITH_VARIANCE {
                let a = Lanes::from(blocks.a[i]);
                let part = a * a * (Lanes::ONE / n - Lanes::from(blocks.inverse_size[i]));
                // The mask drops a negative rounding error, and the NaN of an empty stratum.
                variance += part.simd_gt(Lanes::ZERO) & part;
            }
        }
        RelaxedSums {
            cost: sum_lanes(total),
            free_cost: sum_lanes(free),
            variance: WITH_VARIANCE.then(|| sum_lanes(variance)),
        }
    }

    /// The allocation that takes every step whose [priority](Problem::priority) is above `lambda`.
    pub(super) fn steps_above(&self, lambda: f64) -> Vec<f64> {
        let (blocks, inverse_root) = (self.columns.blocks(), 1.0 / lambda.sqrt());
        let (lambda, no_fraction) = (Lanes::splat(lambda), Lanes::splat(NO_FRACTION));
        let mut sizes = Vec::with_capacity(blocks.rate.len());
        for i in 0..blocks.rate.len() {
            let (min, max) = (Lanes::from(blocks.min[i]), Lanes::from(blocks.max[i]));
            let square = Lanes::from(blocks.rate[i]) * Lanes::from(blocks.rate[i]);
            // Rounding the relaxed size is nearly always right. The loop corrects it where the
            // priority of the next or the last step disagrees.
            let mut n = (relaxed_block(&blocks, i, inverse_root).1 + no_fraction) - no_fraction;
            loop {
                let more = n.simd_lt(max) & (square / (n * (n + Lanes::ONE))).simd_gt(lambda);
                let fewer = n.simd_gt(min) & (square / ((n - Lanes::ONE) * n)).simd_le(lambda);
                if !(more | fewer).any() {
                    break;
                }
                n += (more & Lanes::ONE) - (fewer & Lanes::ONE);
            }
            sizes.push(n.to_array());
        }
        let mut sizes = sizes.into_flattened();
        sizes.truncate(self.len());
        sizes
    }
}

/// Adds `part` to `sum`, and what the addition rounds away to `lost`. `sum` and `part` must not
/// be negative.
#[inline(always)]
fn add_compensated(sum: &mut Lanes, lost: &mut Lanes, part: Lanes) {
    let next = *sum + part;
    *lost += sum.fast_min(part) - (next - sum.fast_max(part));
    *sum = next;
}

/// r·x in block `i`, before and after it is clamped to the bounds.
#[inline(always)]
fn relaxed_block(blocks: &ColumnBlocks, i: usize, inverse_root: f64) -> (Lanes, Lanes) {
    let inverse_root = Lanes::splat(at_most(inverse_root, MAX_INVERSE_ROOT));
    let unclamped = Lanes::from(blocks.rate[i]) * inverse_root;
    let (min, max) = (Lanes::from(blocks.min[i]), Lanes::from(blocks.max[i]));
    (unclamped, unclamped.fast_max(min).fast_min(max))
}
