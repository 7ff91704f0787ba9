//! Money in exact decimals.
//!
//! An amount means its shortest decimal representation, the one that a design file shows. A
//! *price* is the cost of an interview as a whole number of *units*, such as cents.
//!
//! The *finest unit* is 1e-22. A cost is at least 1e-6 and has at most 17 digits, so it is a whole
//! number of finest units. A budget is at most 1e15, so in finest units it fits an `i128`.

use super::float::{at_least, gather, nearest_whole, sum_whole, sum_whole_terms};

/// The decimal places of the finest unit, which are enough for any cost.
const MAX_PLACES: u32 = 22;

/// Whole numbers below this have at most 15 digits, so an `f64` tells them apart wherever the
/// decimal point is put.
const MAX_SHORT: f64 = 1e15;

/// The greatest amount that is counted exactly, in any unit. An `i128` holds up to 1.7e38, which
/// leaves room to add a fixed cost.
const MAX_EXACT: i128 = 10i128.pow(38);

/// The costs as whole numbers of a common unit, which is a power of ten.
#[derive(Clone)]
pub struct Money {
    /// The unit is 10^−`places`.
    places: u32,
    /// 10^`places`.
    scale: f64,
    prices: Prices,
}

/// The price of each stratum, in the smallest form that holds it exactly.
#[derive(Clone)]
enum Prices {
    /// Every stratum has this price, which is under [`MAX_SHORT`].
    Equal(f64),
    /// Every price is under [`MAX_SHORT`].
    Short(Vec<f64>),
    /// Any other prices.
    Long { exact: Vec<i128>, rounded: Vec<f64> },
}

impl Money {
    /// Finds a unit of which all `costs` are whole multiples.
    pub fn new(costs: &[f64]) -> Self {
        Self::with_short_prices(costs).unwrap_or_else(|| Self {
            places: MAX_PLACES,
            scale: 1e22,
            prices: Prices::Long {
                exact: costs.iter().map(|&cost| finest_units(cost).0).collect(),
                rounded: costs.iter().map(|cost| cost * 1e22).collect(),
            },
        })
    }

    /// The usual case, in which arithmetic finds the unit and no number has to be printed.
    fn with_short_prices(costs: &[f64]) -> Option<Self> {
        let all_equal = costs.len() > 1 && costs.iter().all(|&cost| cost == costs[0]);
        let (mut places, mut scale, mut max_cost) = (0, 1.0, 0.0);
        for &cost in if all_equal { &costs[..1] } else { costs } {
            while nearest_whole(cost * scale) / scale != cost {
                if cost * scale >= MAX_SHORT || places == MAX_PLACES {
                    return None;
                }
                places += 1;
                scale *= 10.0;
            }
            max_cost = at_least(cost, max_cost);
        }
        let price = |cost: &f64| nearest_whole(cost * scale);
        (max_cost * scale < MAX_SHORT).then(|| Self {
            places,
            scale,
            prices: match all_equal {
                true => Prices::Equal(price(&max_cost)),
                false => Prices::Short(costs.iter().map(price).collect()),
            },
        })
    }

    /// Takes `prices` in a unit that need not be a power of ten: `scale` units make 1.
    ///
    /// The methods that take a fixed cost must not be used on the result.
    pub fn from_prices(prices: Vec<i128>, scale: f64) -> Self {
        Self {
            places: 0,
            scale,
            prices: Prices::Long {
                rounded: prices.iter().map(|&price| price as f64).collect(),
                exact: prices,
            },
        }
    }

    /// The prices of `rows` alone, in the same unit.
    pub fn part(&self, rows: &[u32]) -> Self {
        let prices = match &self.prices {
            Prices::Equal(price) => Prices::Equal(*price),
            Prices::Short(prices) => Prices::Short(gather(prices, rows)),
            Prices::Long { exact, rounded } => Prices::Long {
                exact: gather(exact, rows),
                rounded: gather(rounded, rows),
            },
        };
        Self { prices, ..*self }
    }

    /// The greatest common divisor of the prices of `rows`, or 1 if there are none.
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
    #[inline]
    pub fn price(&self, h: usize) -> i128 {
        match &self.prices {
            Prices::Equal(price) => i128::from(*price as i64),
            Prices::Short(prices) => i128::from(prices[h] as i64),
            Prices::Long { exact, .. } => exact[h],
        }
    }

    /// Σ c·n in units for whole `n`, or `i128::MAX` if that is over [`MAX_EXACT`] and so over any
    /// budget.
    pub fn spent(&self, n: &[f64]) -> i128 {
        let rounded = match &self.prices {
            Prices::Equal(price) => price * sum_whole(n),
            Prices::Short(prices) => sum_whole_terms(n, prices, |n, price| n * price),
            Prices::Long { .. } => self.roughly_spent(n),
        };
        if rounded < MAX_SHORT && !matches!(self.prices, Prices::Long { .. }) {
            return i128::from(rounded as i64);
        } else if rounded > MAX_EXACT as f64 {
            return i128::MAX;
        }
        let parts = n.iter().enumerate();
        parts
            .map(|(h, &n)| self.price(h) * i128::from(n as i64))
            .sum()
    }

    /// Σ c·n in units, as a plain `f64` sum.
    pub fn roughly_spent(&self, n: &[f64]) -> f64 {
        match &self.prices {
            Prices::Equal(price) => n.iter().map(|n| n * price).sum(),
            Prices::Short(rounded) | Prices::Long { rounded, .. } => {
                n.iter().zip(rounded).map(|(n, price)| n * price).sum()
            }
        }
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
        let Some(bill) = self.exact_bill(n, fixed) else {
            return self.bill(n, fixed);
        };
        match nearest_number(bill) {
            nearest if finest_units_up(nearest) < bill => nearest.next_up(),
            nearest => nearest,
        }
    }

    /// `fixed` + Σ c·n in finest units, unless Σ c·n is 0 or far beyond any budget.
    fn exact_bill(&self, n: &[f64], fixed: f64) -> Option<i128> {
        let spent = self.spent(n);
        (0 < spent && spent < MAX_EXACT / self.unit())
            .then(|| spent * self.unit() + finest_units_up(fixed))
    }

    /// The unit, in finest units.
    fn unit(&self) -> i128 {
        10i128.pow(MAX_PLACES - self.places)
    }
}

/// An `amount` from 0 to 1.7e16 in finest units, rounded down, and whether that dropped anything.
fn finest_units(amount: f64) -> (i128, bool) {
    // Design files are written with this printer, so both choose the same digits when a number has
    // two shortest forms.
    let text = serde_json::Number::from_f64(amount.abs()).map(|number| number.to_string());
    let text = text.unwrap_or_default();
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = (whole.bytes().chain(fraction.bytes()))
        .fold(0, |sum, digit| sum * 10 + i128::from(digit - b'0'));
    let shift = MAX_PLACES as i32 + exponent.parse().unwrap_or(0) - fraction.len() as i32;
    let power = 10i128.saturating_pow(shift.unsigned_abs());
    if shift >= 0 {
        (digits.saturating_mul(power), false)
    } else {
        (digits / power, digits % power != 0)
    }
}

/// An `amount` in finest units, rounded up.
fn finest_units_up(amount: f64) -> i128 {
    let (units, dropped) = finest_units(amount);
    units + i128::from(dropped)
}

/// The number nearest to an amount in finest units.
fn nearest_number(units: i128) -> f64 {
    let text = format!("{units}e-{MAX_PLACES}");
    super::decimal::parse(&text).unwrap_or(f64::INFINITY)
}

/// Euclid's algorithm, for numbers that are not negative.
pub fn greatest_common_divisor(mut a: i128, mut b: i128) -> i128 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
