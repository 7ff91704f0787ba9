//! Money in exact decimals.
//!
//! An amount means its shortest decimal representation, the one that a design file shows. A cost
//! is at least 1e-6 and has at most 17 digits, so it is a whole number of 1e-22s; a budget is at
//! most 1e15, so in that unit it fits an `i128`.

use super::float::{at_least, nearest_whole};

/// The decimal places that hold any cost.
const MOST_PLACES: u32 = 22;

/// Whole numbers below this have at most 15 digits, so each has an `f64` to itself at any scale.
const SHORT: f64 = 1e15;

/// The costs as whole numbers of a common unit, a power of ten.
pub struct Money {
    /// The unit is 10^−`places`.
    places: u32,
    /// 10^`places`.
    scale: f64,
    /// Each cost in units, exact if `long_prices` is empty.
    prices: Vec<f64>,
    /// Each cost in units, if any is not [`SHORT`].
    long_prices: Vec<i128>,
}

impl Money {
    pub fn new(costs: &[f64]) -> Self {
        Self::short(costs).unwrap_or_else(|| Self {
            places: MOST_PLACES,
            scale: 1e22,
            prices: costs.iter().map(|cost| cost * 1e22).collect(),
            long_prices: costs.iter().map(|&cost| finest_units(cost).0).collect(),
        })
    }

    /// The usual case, which needs no digits to be printed.
    fn short(costs: &[f64]) -> Option<Self> {
        let (mut places, mut scale, mut dearest) = (0, 1.0, 0.0);
        for &cost in costs {
            while nearest_whole(cost * scale) / scale != cost {
                if cost * scale >= SHORT || places == MOST_PLACES {
                    return None;
                }
                places += 1;
                scale *= 10.0;
            }
            dearest = at_least(cost, dearest);
        }
        (dearest * scale < SHORT).then(|| Self {
            places,
            scale,
            prices: costs.iter().map(|c| nearest_whole(c * scale)).collect(),
            long_prices: Vec::new(),
        })
    }

    /// Prices given in units, `scale` of which make 1. These cannot be billed.
    pub fn from_units(prices: Vec<i128>, scale: f64) -> Self {
        Self {
            places: 0,
            scale,
            prices: prices.iter().map(|&price| price as f64).collect(),
            long_prices: prices,
        }
    }

    /// The prices of `rows` alone, in the same unit.
    pub fn part(&self, rows: &[u32]) -> Self {
        let rows = rows.iter().map(|&row| row as usize);
        Self {
            prices: rows.clone().map(|h| self.prices[h]).collect(),
            long_prices: rows
                .filter_map(|h| self.long_prices.get(h).copied())
                .collect(),
            ..*self
        }
    }

    /// The greatest common divisor of the prices of `rows`.
    pub fn divisor(&self, rows: &[u32]) -> i128 {
        let mut divisor = 0;
        for &row in rows {
            let price = self.price(row as usize);
            divisor = greatest_common_divisor(price, divisor);
            if divisor == 1 {
                return 1;
            }
        }
        divisor.max(1)
    }

    /// The number of units in 1.
    pub fn scale(&self) -> f64 {
        self.scale
    }

    /// The cost of an interview in stratum `h`, in units.
    pub fn price(&self, h: usize) -> i128 {
        match self.long_prices.get(h) {
            Some(&price) => price,
            None => i128::from(self.prices[h] as i64),
        }
    }

    /// Σ c·n in units for whole `n`, or `i128::MAX` if it is more, which no budget is.
    pub fn spent(&self, n: &[f64]) -> i128 {
        let rounded = self.roughly_spent(n);
        if self.long_prices.is_empty() && rounded < SHORT {
            return i128::from(rounded as i64);
        } else if rounded > 1e38 {
            return i128::MAX;
        }
        let parts = n.iter().enumerate();
        parts
            .map(|(h, &n)| self.price(h) * i128::from(n as i64))
            .sum()
    }

    /// Σ c·n in units, as a plain `f64` sum.
    pub fn roughly_spent(&self, n: &[f64]) -> f64 {
        n.iter().zip(&self.prices).map(|(n, price)| n * price).sum()
    }

    /// The whole units that `budget` leaves after `fixed`.
    pub fn allowance(&self, budget: f64, fixed: f64) -> i128 {
        (finest_units(budget).0 - finest_units_up(fixed)).div_euclid(self.unit())
    }

    /// The number nearest to `fixed` + Σ c·n. Far beyond any budget it is a plain `f64` sum.
    pub fn bill(&self, n: &[f64], fixed: f64) -> f64 {
        match self.exact_bill(n, fixed) {
            None => fixed + self.roughly_spent(n) / self.scale(),
            Some(bill) => nearest_number(bill),
        }
    }

    /// The least number that, read as a decimal, covers `fixed` + Σ c·n.
    pub fn least_budget(&self, n: &[f64], fixed: f64) -> f64 {
        let nearest = self.bill(n, fixed);
        match self.exact_bill(n, fixed) {
            Some(bill) if finest_units_up(nearest) < bill => nearest.next_up(),
            _ => nearest,
        }
    }

    /// `fixed` + Σ c·n in the finest units, unless Σ c·n is 0 or far beyond any budget.
    fn exact_bill(&self, n: &[f64], fixed: f64) -> Option<i128> {
        let spent = self.spent(n);
        (0 < spent && spent < 10i128.pow(38) / self.unit())
            .then(|| spent * self.unit() + finest_units_up(fixed))
    }

    /// The unit, in the finest units.
    fn unit(&self) -> i128 {
        10i128.pow(MOST_PLACES - self.places)
    }
}

/// An `amount` from 0 to 1.7e16 in whole 1e-22s, rounded down, and whether that dropped anything.
fn finest_units(amount: f64) -> (i128, bool) {
    // The design file's own printer, so that the two agree where two shortest forms tie.
    let text = serde_json::Number::from_f64(amount.abs()).map(|number| number.to_string());
    let text = text.unwrap_or_default();
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = (whole.bytes().chain(fraction.bytes()))
        .fold(0, |sum, digit| sum * 10 + i128::from(digit - b'0'));
    let shift = MOST_PLACES as i32 + exponent.parse().unwrap_or(0) - fraction.len() as i32;
    let power = 10i128.saturating_pow(shift.unsigned_abs());
    if shift >= 0 {
        (digits.saturating_mul(power), false)
    } else {
        (digits / power, digits % power != 0)
    }
}

fn finest_units_up(amount: f64) -> i128 {
    let (units, dropped) = finest_units(amount);
    units + i128::from(dropped)
}

/// The number nearest to an amount in whole 1e-22s.
fn nearest_number(units: i128) -> f64 {
    let text = format!("{units}e-{MOST_PLACES}");
    text.parse().unwrap_or(f64::INFINITY)
}

pub fn greatest_common_divisor(mut a: i128, mut b: i128) -> i128 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
