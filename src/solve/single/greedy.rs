//! The greedy solution: Wright's priority rule, started near the relaxed optimum.
//!
//! A *step* takes a stratum from n to n + 1, which lowers V by a²/(n(n + 1)). Its *priority* is
//! that gain for each unit of money. Steps are ranked by falling priority, with ties to the earlier
//! row, and each prefix of that ranking has the least V for what it costs (Wright 2012, for equal
//! costs).
//!
//! This file finds the prefix that ends at a limit. It brackets the priority at which that happens
//! and sorts only the steps inside the bracket, so the time does not depend on Σn.

use super::limit::Limit;
use super::problem::Problem;
use crate::solve::float::{at_least, at_most, sum_whole, sum_whole_terms};

/// The prefix of the ranking that comes nearest to a limit without exceeding it.
pub struct GreedySolution {
    pub n: Vec<f64>,
    /// The capacity that `n` leaves.
    pub slack: i128,
    /// The row and priority of the *break item*, the first step forward that does not fit. It is
    /// `None` if every step fits.
    pub break_item: Option<(u32, f64)>,
}

/// A sort key that never ties: the bits of a positive `f64`, which are ordered as the numbers are,
/// and then a row.
pub type RowKey = (u64, u32);

/// The allocation that takes every step with a priority above `lambda`.
struct Prefix {
    lambda: f64,
    n: Vec<f64>,
    /// The capacity that `n` leaves.
    slack: i128,
}

impl Prefix {
    fn fits(&self) -> bool {
        self.slack >= 0
    }

    fn steps_to(&self, other: &Prefix) -> f64 {
        sum_whole_terms(&self.n, &other.n, |from, to| (to - from).abs())
    }
}

impl Problem {
    /// The greedy solution for a feasible `limit`. `lambda` is a positive guess at the break
    /// item's priority.
    pub(super) fn greedy(&self, limit: Limit, lambda: f64) -> GreedySolution {
        /// The stride grows this many times at each try, so that a poor guess costs few passes.
        const STRIDE_GROWTH: f64 = 4.0;
        // Galloping search: move λ by ever longer strides until the limit is crossed.
        let mut near = self.prefix(limit, lambda);
        let needs_more_interviews = near.fits() == limit.is_budget();
        let mut stride = self.first_stride(limit, &near);
        let far = loop {
            // Every step has a priority above half of the λ at which the last stratum is full.
            let lambda = match needs_more_interviews {
                true if near.lambda > self.extent.last_reaches_maximum / 2.0 => {
                    near.lambda / (1.0 + stride)
                }
                false if near.lambda < self.extent.first_leaves_minimum => {
                    near.lambda * (1.0 + stride)
                }
                _ => {
                    return GreedySolution {
                        n: near.n,
                        slack: near.slack,
                        break_item: None,
                    };
                }
            };
            let next = self.prefix(limit, lambda);
            if next.fits() != near.fits() {
                break next;
            }
            near = next;
            stride *= STRIDE_GROWTH;
        };
        let (mut within, mut beyond) = match near.fits() {
            true => (near, far),
            false => (far, near),
        };

        // Bisect until the steps in the bracket are few enough to sort. All strata can tie, so it
        // may hold a step for each, and a few dozen more are quicker to sort than to bisect.
        while within.steps_to(&beyond) > (self.len() + 32) as f64 {
            let middle = within.lambda.sqrt() * beyond.lambda.sqrt();
            if middle <= at_most(within.lambda, beyond.lambda)
                || middle >= at_least(within.lambda, beyond.lambda)
            {
                break;
            }
            let prefix = self.prefix(limit, middle);
            if prefix.fits() {
                within = prefix;
            } else {
                beyond = prefix;
            }
        }
        self.take_steps_between(limit, within, &beyond)
    }

    /// The relative change of λ that is likely to take `from` just across the limit.
    fn first_stride(&self, limit: Limit, from: &Prefix) -> f64 {
        let distance = limit.cost_of_weight(self, from.slack.abs(), from.lambda);
        let free_cost = self.sums::<false>(1.0 / from.lambda.sqrt()).free_cost;
        // The free cost is proportional to 1/√λ, so a factor of 2 would aim at the limit and 3 aims
        // half as far again. The second part adds about four steps, to allow for rounding n.
        let stride = 3.0 * distance / free_cost + 8.0 / sum_whole(&from.n);
        // The last term is a few units in the last place, so that λ always changes.
        at_most(stride, 1.0) + 1e-15
    }

    fn prefix(&self, limit: Limit, lambda: f64) -> Prefix {
        let n = self.steps_above(lambda);
        let slack = limit.slack(self, &n);
        Prefix { lambda, n, slack }
    }

    /// Ranks the steps between two prefixes, and takes them until one does not fit.
    fn take_steps_between(&self, limit: Limit, within: Prefix, beyond: &Prefix) -> GreedySolution {
        let mut steps: Vec<RowKey> = Vec::new();
        for (h, (&from, &to)) in within.n.iter().zip(&beyond.n).enumerate() {
            if from == to {
                continue;
            }
            let mut n = at_most(from, to);
            while n < at_least(from, to) {
                // Inverting the bits sorts the highest priority first.
                steps.push((!self.priority(h, n).to_bits(), h as u32));
                n += 1.0;
            }
        }
        steps.sort_unstable();
        if !limit.is_budget() {
            steps.reverse();
        }
        let (mut n, mut slack, mut break_item) = (within.n, within.slack, None);
        for (_, row) in steps {
            let h = row as usize;
            let next = n[h] + limit.forward();
            let start = at_most(n[h], next);
            break_item = Some((row, self.priority(h, start)));
            let weight = limit.step_weight(self, h, start);
            if weight > slack {
                break;
            }
            slack -= weight;
            n[h] = next;
        }
        GreedySolution {
            n,
            slack,
            break_item,
        }
    }
}
