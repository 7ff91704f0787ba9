//! Wright's priority rule, started near the relaxed answer.
//!
//! The step from n to n + 1 in a stratum lowers V by a²/(n(n + 1)). Its *priority* is that gain
//! for each unit of money. Steps are ranked by falling priority, with ties to the earlier row, and
//! the allocations made of a leading run of that ranking have the least V for what they cost
//! (Wright 2012 for equal costs). This file finds the run that ends at a limit without walking the
//! ranking from its start, so the time does not depend on Σn.

use super::lanes::{at_least, at_most, nearest_whole};
use super::problem::Problem;

/// What an allocation may not exceed.
#[derive(Clone, Copy)]
pub enum Limit {
    /// Σ c·n, in the units of [`Money`](super::money::Money).
    Spending(i128),
    /// V.
    Variance(f64),
}

/// The leading run of the ranking that comes nearest to a limit without exceeding it.
pub struct Run {
    pub n: Vec<f64>,
    /// The priority of the step that would cross the limit, or `None` if no step is left.
    pub cutoff: Option<f64>,
}

/// A positive number and a row. Their order is the number's, and then the row's.
pub type Ranked = (u64, u32);

/// Every step with a priority above `lambda`.
struct Cut {
    lambda: f64,
    n: Vec<f64>,
    /// Whether the limit lies further down the ranking.
    early: bool,
    /// Roughly how far away it lies, in money.
    distance: f64,
}

impl Problem {
    /// The priority of the step from `n` to `n` + 1 in stratum `h`. It never rises with `n`.
    #[inline(always)]
    pub(super) fn priority(&self, h: usize, n: f64) -> f64 {
        self.rate[h] * self.rate[h] / (n * (n + 1.0))
    }

    /// The fall in V from `n` to `n` + 1 in stratum `h`.
    pub(super) fn gain(&self, h: usize, n: f64) -> f64 {
        self.a[h] * self.a[h] / (n * (n + 1.0))
    }

    /// The run for a `limit` that can be met. `lambda` is a first guess at its cutoff.
    pub(super) fn run(&self, limit: Limit, lambda: f64) -> Run {
        let mut near = self.cut(limit, lambda);
        let free_cost = self.totals::<false>(1.0 / lambda.sqrt()).free_cost;
        let interviews: f64 = near.n.iter().sum();
        // The free cost goes as 1/√λ, so this aims half as far again as the limit.
        let mut stride = at_most(3.0 * near.distance / free_cost + 8.0 / interviews, 1.0) + 1e-15;
        let far = loop {
            let at_the_end = match near.early {
                true => near.lambda < self.extent.last_fills / 2.0,
                false => near.lambda > self.extent.first_leaves,
            };
            if at_the_end {
                return Run {
                    n: near.n,
                    cutoff: None,
                };
            }
            let next = match near.early {
                true => self.cut(limit, near.lambda / (1.0 + stride)),
                false => self.cut(limit, near.lambda * (1.0 + stride)),
            };
            if next.early != near.early {
                break next;
            }
            near = next;
            stride *= 4.0;
        };
        let (mut early, mut late) = if near.early { (near, far) } else { (far, near) };
        while steps_between(&early, &late) > (self.len() + 32) as f64 {
            let middle = early.lambda.sqrt() * late.lambda.sqrt();
            if middle <= late.lambda || middle >= early.lambda {
                break;
            }
            let cut = self.cut(limit, middle);
            if cut.early {
                early = cut;
            } else {
                late = cut;
            }
        }
        self.walk(limit, early.n, late.n)
    }

    fn cut(&self, limit: Limit, lambda: f64) -> Cut {
        let n = self.steps_above(lambda);
        let (early, distance) = match limit {
            Limit::Spending(allowance) => {
                let left = allowance - self.money().spent(&n);
                (left >= 0, left as f64 / self.money().scale())
            }
            Limit::Variance(most) => {
                let over = self.variance(&n) - most;
                (over > 0.0, over / lambda)
            }
        };
        Cut {
            lambda,
            n,
            early,
            distance: distance.abs(),
        }
    }

    /// The allocation that takes every step with a priority above a positive `lambda`.
    fn steps_above(&self, lambda: f64) -> Vec<f64> {
        let scale = 1.0 / lambda.sqrt();
        let size = |h: usize| {
            let (min, max) = (self.min[h], self.max[h]);
            // Rounding the relaxed size is nearly always right; the priorities have the last word.
            let mut n = nearest_whole(at_most(at_least(self.rate[h] * scale, min), max));
            while (n < max) & (self.priority(h, n) > lambda) {
                n += 1.0;
            }
            while (n > min) & (self.priority(h, n - 1.0) <= lambda) {
                n -= 1.0;
            }
            n
        };
        (0..self.len()).map(size).collect()
    }

    /// Ranks the steps between two allocations, and walks from the one within the limit.
    fn walk(&self, limit: Limit, mut early: Vec<f64>, mut late: Vec<f64>) -> Run {
        let mut steps: Vec<Ranked> = Vec::new();
        for (h, (&from, &to)) in early.iter().zip(&late).enumerate() {
            let mut n = from;
            while n < to {
                steps.push((!self.priority(h, n).to_bits(), h as u32));
                n += 1.0;
            }
        }
        steps.sort_unstable();
        let mut cutoff = None;
        match limit {
            Limit::Spending(allowance) => {
                let mut left = allowance - self.money().spent(&early);
                for h in steps.iter().map(|step| step.1 as usize) {
                    cutoff = Some(self.priority(h, early[h]));
                    left -= self.money().price(h);
                    if left < 0 {
                        break;
                    }
                    early[h] += 1.0;
                }
                Run { n: early, cutoff }
            }
            Limit::Variance(most) => {
                let mut left = most - self.variance(&late);
                for h in steps.iter().rev().map(|step| step.1 as usize) {
                    cutoff = Some(self.priority(h, late[h] - 1.0));
                    left -= self.gain(h, late[h] - 1.0);
                    if left < 0.0 {
                        break;
                    }
                    late[h] -= 1.0;
                }
                Run { n: late, cutoff }
            }
        }
    }
}

fn steps_between(early: &Cut, late: &Cut) -> f64 {
    late.n
        .iter()
        .zip(&early.n)
        .map(|(to, from)| to - from)
        .sum()
}
