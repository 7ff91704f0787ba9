//! The two ends of C(λ), and what else one pass over the strata tells about a problem.

use wide::f64x4 as Lanes;

use super::columns::{TermColumns, sum_lanes};
use crate::solve::float::{at_least, at_most};

/// A stratum is *movable* if a > 0 and m < M. The costs here leave out the fixed cost.
pub struct Extent {
    /// C with every stratum at its minimum.
    pub cost_at_minimums: f64,
    /// C with every movable stratum at its maximum.
    pub cost_at_maximums: f64,
    /// The cost of the strata that are not movable.
    pub immovable_cost: f64,
    /// Σ a·√c over the movable strata, which is the slope of C in 1/√λ where no bound binds.
    pub slope: f64,
    /// λ̄, where the first stratum leaves its minimum as λ falls. It is 0 if none is movable.
    pub first_leaves_minimum: f64,
    /// λ̲, where the last stratum leaves its minimum.
    pub last_leaves_minimum: f64,
    /// The λ where the last stratum reaches its maximum.
    pub last_reaches_maximum: f64,
    /// Whether all movable strata have the same cost.
    pub has_equal_costs: bool,
}

impl Extent {
    pub fn of(columns: &TermColumns) -> Self {
        let blocks = columns.blocks();
        let infinity = Lanes::splat(f64::INFINITY);
        let [mut at_minimums, mut at_maximums, mut immovable, mut slope] = [Lanes::ZERO; 4];
        // These three hold √λ.
        let mut first_leaves = Lanes::ZERO;
        let mut last_leaves = infinity;
        let mut last_reaches = infinity;
        let (mut min_cost, mut max_cost) = (infinity, Lanes::ZERO);
        for i in 0..blocks.rate.len() {
            let (cost, rate) = (Lanes::from(blocks.cost[i]), Lanes::from(blocks.rate[i]));
            let (min, max) = (Lanes::from(blocks.min[i]), Lanes::from(blocks.max[i]));
            let movable = rate.simd_gt(Lanes::ZERO) & min.simd_lt(max);
            at_minimums += cost * min;
            at_maximums += cost * movable.select(max, min);
            immovable += !movable & (cost * min);
            slope += movable & (cost * rate);
            // The mask removes the 0/0 of an empty stratum, since platforms differ in what their
            // vector minimum and maximum make of NaN.
            let leaves = rate / min;
            first_leaves = first_leaves.fast_max(movable & leaves);
            last_leaves = last_leaves.fast_min(movable.select(leaves, infinity));
            last_reaches = last_reaches.fast_min(movable.select(rate / max, infinity));
            min_cost = min_cost.fast_min(movable.select(cost, infinity));
            max_cost = max_cost.fast_max(movable & cost);
        }
        let square = |root: f64| root * root;
        Self {
            cost_at_minimums: sum_lanes(at_minimums),
            cost_at_maximums: sum_lanes(at_maximums),
            immovable_cost: sum_lanes(immovable),
            slope: sum_lanes(slope),
            first_leaves_minimum: square(reduce(first_leaves, at_least)),
            last_leaves_minimum: square(reduce(last_leaves, at_most)),
            last_reaches_maximum: square(reduce(last_reaches, at_most)),
            has_equal_costs: reduce(max_cost, at_least) <= reduce(min_cost, at_most),
        }
    }
}

fn reduce(lanes: Lanes, pick: fn(f64, f64) -> f64) -> f64 {
    let [a, b, c, d] = lanes.to_array();
    pick(pick(a, b), pick(c, d))
}
