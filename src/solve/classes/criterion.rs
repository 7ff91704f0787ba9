//! What makes one set of cuts better than another, and when a bound proves that none is.

use super::group::{Cuts, Group};
use crate::solve::money::Money;
use crate::solve::single::Constraint;

/// Values of V + λ·cost that differ by less than this share count as equal. It is about a thousand
/// times the rounding error of the sums of squares.
pub const ROUNDING: f64 = 1e-11;

/// Cuts for every group, with an allocation that meets the goal.
#[derive(Clone)]
pub struct Candidate {
    pub cuts: Vec<Cuts>,
    /// The cost, in whole units of money.
    pub price: i128,
    pub variance: f64,
}

#[derive(Clone, Copy)]
enum Limit {
    /// The least variance for at most this price.
    Price(i128),
    /// The least price for at most this variance, and of equal prices the least variance.
    Variance(f64),
}

pub struct Criterion {
    limit: Limit,
    /// The price of an interview in each group.
    money: Money,
    /// Every price is a multiple of this.
    divisor: i128,
    /// The price of the minimums, which is the same for any cuts.
    least_price: i128,
    /// Whether the budget has been raised to pay for them.
    pub is_raised: bool,
}

impl Criterion {
    /// `minimums` has the least number of interviews in each group.
    pub fn new(groups: &[Group], minimums: &[f64], constraint: Constraint) -> Self {
        let money = Money::new(&Vec::from_iter(groups.iter().map(|group| group.rules.cost)));
        let divisor = money.divisor(&Vec::from_iter(0..groups.len() as u32));
        let least_price = money.spent(minimums);
        let (limit, is_raised) = {
            let spending = |budget, fixed| {
                let allowance = money.allowance(budget, fixed).div_euclid(divisor) * divisor;
                (
                    Limit::Price(allowance.max(least_price)),
                    allowance < least_price,
                )
            };
            match constraint {
                Constraint::Budget { budget, fixed } => spending(budget, fixed),
                Constraint::Total(total) => spending(total, 0.0),
                Constraint::Variance(most) => (Limit::Variance(most), false),
            }
        };
        Self {
            limit,
            money,
            divisor,
            least_price,
            is_raised,
        }
    }

    /// The price of `n` interviews in a group.
    pub fn price(&self, group: usize, n: f64) -> i128 {
        self.money.price(group).saturating_mul(n as i128)
    }

    fn cost(&self, price: i128) -> f64 {
        price as f64 / self.money.scale()
    }

    pub fn is_met(&self, price: i128, variance: f64) -> bool {
        match self.limit {
            Limit::Price(most) => price <= most,
            Limit::Variance(most) => variance <= most,
        }
    }

    /// Whether an allocation spends more than the goal allows or needs, so that λ should rise.
    pub fn overspends(&self, price: i128, variance: f64) -> bool {
        self.is_met(price, variance) == matches!(self.limit, Limit::Variance(_))
    }

    /// Whether the first price and variance are better than the second. Both meet the goal.
    pub fn prefers(&self, one: (i128, f64), other: (i128, f64)) -> bool {
        match self.limit {
            Limit::Price(_) => one.1 < other.1,
            Limit::Variance(_) => one < other,
        }
    }

    /// The λ of a Neyman allocation with this Σ a·√c, no bounds and no finite population.
    pub fn rough_lambda(&self, spread: f64) -> f64 {
        let root = match self.limit {
            Limit::Price(most) => spread / self.cost(most),
            Limit::Variance(most) => most / spread,
        };
        root * root
    }

    /// `bound` is the least V + λ·cost. Any answer that is better than `best` exceeds it by less
    /// than this, so if this is not positive, there is none.
    pub fn slack(&self, best: &Candidate, lambda: f64, bound: f64) -> f64 {
        let value = |price, variance: f64| variance + lambda * self.cost(price);
        let less_variance_at = |price| match best.variance {
            0.0 => f64::NEG_INFINITY,
            variance => value(price, variance) * (1.0 - ROUNDING) - bound,
        };
        match self.limit {
            Limit::Price(most) => less_variance_at(most),
            Limit::Variance(_) if best.price <= self.least_price => less_variance_at(best.price),
            Limit::Variance(most) => {
                let cheaper = value(best.price - self.divisor, most) * (1.0 + ROUNDING) - bound;
                // An allocation that is exactly at the bound and the limit must still be found.
                let cheaper = if cheaper == 0.0 {
                    f64::MIN_POSITIVE
                } else {
                    cheaper
                };
                cheaper.max(less_variance_at(best.price))
            }
        }
    }
}
