//! The numbers that an input allows. The limits keep every square and product finite.

use std::fmt;

use crate::figure;

/// A closed range of numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub low: f64,
    pub high: f64,
    shape: Shape,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Shape {
    Plain,
    OrZero,
    Signed,
    Whole,
}

impl Range {
    const fn new(low: f64, high: f64, shape: Shape) -> Self {
        Self { low, high, shape }
    }

    pub const fn between(low: f64, high: f64) -> Self {
        Self::new(low, high, Shape::Plain)
    }

    /// Zero, or a number from `low` to `high`.
    pub const fn zero_or(low: f64, high: f64) -> Self {
        Self::new(low, high, Shape::OrZero)
    }

    /// Zero, or a number of either sign whose size is from `low` to `high`.
    pub const fn signed(low: f64, high: f64) -> Self {
        Self::new(low, high, Shape::Signed)
    }

    /// A whole number from zero to `high`.
    pub const fn whole(high: f64) -> Self {
        Self::new(0.0, high, Shape::Whole)
    }

    pub fn is_fraction(self) -> bool {
        self.high <= 1.0
    }

    pub fn holds(self, x: f64) -> bool {
        let within = |x: f64| self.low <= x && x <= self.high;
        match self.shape {
            Shape::Plain => within(x),
            Shape::OrZero => x == 0.0 || within(x),
            Shape::Signed => x == 0.0 || within(x.abs()),
            Shape::Whole => within(x) && x.fract() == 0.0,
        }
    }

    /// Whether `x` fails only for being too close to zero.
    pub fn is_too_small(self, x: f64) -> bool {
        let has_zero = self.holds(0.0);
        has_zero && x.abs() < self.low && (x > 0.0 || self.shape == Shape::Signed)
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let limit = |x: f64| {
            if x > 1e6 {
                format!("{x:e}")
            } else {
                figure::exact(x)
            }
        };
        let (low, high) = (limit(self.low), limit(self.high));
        match self.shape {
            Shape::Plain => write!(f, "a number from {low} to {high}"),
            Shape::OrZero if self.low >= 1.0 => write!(f, "a number from {low} to {high}"),
            Shape::OrZero => write!(f, "a number from 0 to {high}"),
            Shape::Signed => write!(f, "a number from -{high} to {high}"),
            Shape::Whole => write!(f, "a whole number from 0 to {high}"),
        }
    }
}
