//! The exact optimum in real numbers.
//!
//! C is piecewise linear in 1/√λ, and V in √λ. A Newton step taken on the right piece lands on
//! the root, so a few passes find λ* to the accuracy of the sums themselves.

use super::constraint::{Constraint, VARIANCE_ROUNDING};
use super::passes::RelaxedSums;
use super::problem::Problem;

/// The optimum when n need not be whole. [`Problem::n_at`] gives the allocation.
#[derive(Clone, Copy, PartialEq, Debug)]
pub struct RelaxedSolution {
    /// λ*, finite and positive, or `None` if no stratum can move.
    ///
    /// For a constraint at or beyond an end of C's range, this is the λ at that end.
    pub lambda: Option<f64>,
    /// C(λ*), without the fixed cost.
    pub cost: f64,
    /// V at λ*.
    pub variance: f64,
}

/// No allocation within the bounds meets the constraint.
#[derive(Clone, Copy, PartialEq, Debug)]
pub struct OutOfReach {
    /// The least budget (with the fixed cost), the least total, or the least variance.
    pub needs: f64,
}

/// Newton's method seldom needs this many passes. After them, every other pass halves the bracket,
/// which bounds their number.
const MAX_NEWTON_PASSES: u32 = 10;

impl Problem {
    /// Solves the relaxed problem.
    ///
    /// The constraint is met to a relative error of about (8 + H/8)·2⁻⁵² for H strata. Whether a
    /// budget covers the minimums is decided in exact decimals.
    pub fn solve_relaxed(&self, constraint: Constraint) -> Result<RelaxedSolution, OutOfReach> {
        match constraint {
            Constraint::Budget { budget, fixed } => self.relaxed_budget(budget, fixed),
            Constraint::Total(total) => self.relaxed_budget(total, 0.0),
            Constraint::Variance(variance) => self.relaxed_variance(variance),
        }
    }

    fn relaxed_budget(&self, budget: f64, fixed: f64) -> Result<RelaxedSolution, OutOfReach> {
        if !self.clearly_covers_minimums(budget, fixed) {
            let needs = self.least_cost(fixed);
            if budget < needs {
                return Err(OutOfReach { needs });
            } else if budget == needs {
                return Ok(self.at_minimums());
            }
        }
        Ok(self.spending(budget - fixed))
    }

    /// Whether `budget` is so far above the cost of the minimums that exact decimals are not needed
    /// to tell. The margin is well over the rounding error of a pass over a million strata.
    pub(super) fn clearly_covers_minimums(&self, budget: f64, fixed: f64) -> bool {
        budget > (fixed + self.extent.cost_at_minimums) * (1.0 + 1e-9)
    }

    /// The relaxed optimum that costs `budget`, or the nearer end of C's range.
    pub fn spending(&self, budget: f64) -> RelaxedSolution {
        let extent = &self.extent;
        if budget <= extent.cost_at_minimums {
            return self.at_minimums();
        } else if budget >= extent.cost_at_maximums {
            return self.at_maximums();
        }
        let low = extent.first_leaves_minimum.sqrt();
        let high = extent.last_reaches_maximum.sqrt();
        let mut newton = SafeguardedNewton::new(1.0 / low, 1.0 / high, self.rounding_error());
        // Start from the Neyman–Tchuprow allocation, which is the answer if no bound binds.
        let mut inverse_root = newton.inside((budget - extent.immovable_cost) / extent.slope);
        let mut is_likely_last = false;
        loop {
            // A pass that is likely to be the last also sums V, which saves a pass afterwards.
            let sums = if is_likely_last {
                self.sums::<true>(inverse_root)
            } else {
                self.sums::<false>(inverse_root)
            };
            match newton.next(inverse_root, sums.cost, sums.free_cost, budget) {
                Some(next) => {
                    // A step this small seldom takes a stratum across a bound, so the next pass is
                    // likely to confirm the root. A wrong guess costs only time.
                    is_likely_last = (next - inverse_root).abs() * (self.len() as f64).sqrt()
                        < 0.02 * inverse_root;
                    inverse_root = next;
                }
                None => return self.at_inverse_root(inverse_root, sums),
            }
        }
    }

    fn relaxed_variance(&self, limit: f64) -> Result<RelaxedSolution, OutOfReach> {
        let best = self.at_maximums();
        if limit <= best.variance * (1.0 + self.rounding_error()) {
            let needs = self.variance(&self.maximums());
            if needs > limit * (1.0 + VARIANCE_ROUNDING) {
                return Err(OutOfReach { needs });
            }
            return Ok(best);
        }
        let worst = self.at_minimums();
        if limit >= worst.variance {
            return Ok(worst);
        }
        let extent = &self.extent;
        let low = extent.last_reaches_maximum.sqrt();
        let high = extent.first_leaves_minimum.sqrt();
        let mut newton = SafeguardedNewton::new(low, high, self.rounding_error());
        let mut root = newton.inside((limit - best.variance) / extent.slope);
        loop {
            let sums = self.sums::<true>(1.0 / root);
            // In a free stratum, a²/n = λ·c·n.
            let free_variance = sums.free_cost * root * root;
            match newton.next(root, sums.variance.unwrap_or(0.0), free_variance, limit) {
                Some(next) => root = next,
                None => return Ok(self.at_inverse_root(1.0 / root, sums)),
            }
        }
    }

    /// A bound on the relative rounding error of one pass: a few roundings in each term, and half a
    /// unit in the last place for each of the H/4 additions in a lane.
    fn rounding_error(&self) -> f64 {
        (8.0 + self.len() as f64 / 8.0) * f64::EPSILON
    }

    fn at_inverse_root(&self, inverse_root: f64, sums: RelaxedSums) -> RelaxedSolution {
        let lambda = 1.0 / (inverse_root * inverse_root);
        RelaxedSolution {
            lambda: Some(lambda),
            cost: sums.cost,
            variance: sums.variance.unwrap_or_else(|| self.variance_at(lambda)),
        }
    }

    fn at_minimums(&self) -> RelaxedSolution {
        RelaxedSolution {
            lambda: self.lambda_bounds().map(|(_, high)| high),
            cost: self.extent.cost_at_minimums,
            variance: self.variance_at(f64::INFINITY),
        }
    }

    fn at_maximums(&self) -> RelaxedSolution {
        RelaxedSolution {
            lambda: self
                .lambda_bounds()
                .map(|_| self.extent.last_reaches_maximum),
            cost: self.extent.cost_at_maximums,
            variance: self.variance_at(0.0),
        }
    }
}

/// Newton's method safeguarded by bisection, for a rising piecewise linear function of a positive
/// number.
struct SafeguardedNewton {
    low: f64,
    high: f64,
    /// The relative error of the function's values.
    rounding_error: f64,
    passes: u32,
}

impl SafeguardedNewton {
    fn new(low: f64, high: f64, rounding_error: f64) -> Self {
        Self {
            low,
            high,
            rounding_error,
            passes: 0,
        }
    }

    /// `guess` if it is inside the bracket, and otherwise the bracket's geometric middle.
    fn inside(&self, guess: f64) -> f64 {
        if self.low < guess && guess < self.high {
            guess
        } else {
            (self.low * self.high).sqrt()
        }
    }

    /// Where to look after finding `value` at `point`, or `None` if `point` is the root.
    ///
    /// `proportional` is the part of the value that is proportional to the point.
    fn next(&mut self, point: f64, value: f64, proportional: f64, wanted: f64) -> Option<f64> {
        let shortfall = wanted - value;
        if shortfall.abs() <= self.rounding_error * wanted + 2.0 * f64::EPSILON * proportional {
            return None;
        } else if shortfall > 0.0 {
            self.low = point;
        } else {
            self.high = point;
        }
        self.passes += 1;
        let halve = self.passes > MAX_NEWTON_PASSES && self.passes.is_multiple_of(2);
        let newton_point = point + point * (shortfall / proportional);
        let next = self.inside(if halve { point } else { newton_point });
        (self.low < next && next < self.high).then_some(next)
    }
}
