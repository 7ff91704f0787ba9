//! The numbers that an input allows. The limits keep every square and product finite, and are far
//! beyond real use, so advice mentions one only to somebody who has passed it.

use std::fmt;

use crate::figure;

/// A closed range of numbers. It displays as what to enter: "an amount, such as 60,000".
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub low: f64,
    pub high: f64,
    shape: Shape,
    expected: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Shape {
    Plain,
    OrZero,
    Signed,
    Integer,
}

impl Range {
    const fn new(shape: Shape, low: f64, high: f64, expected: &'static str) -> Self {
        Self {
            low,
            high,
            shape,
            expected,
        }
    }

    pub const fn between(low: f64, high: f64, expected: &'static str) -> Self {
        Self::new(Shape::Plain, low, high, expected)
    }

    /// Zero, or a number from `low` to `high`.
    pub const fn zero_or(low: f64, high: f64, expected: &'static str) -> Self {
        Self::new(Shape::OrZero, low, high, expected)
    }

    /// Zero, or a number of either sign whose size is from `low` to `high`.
    pub const fn signed(low: f64, high: f64, expected: &'static str) -> Self {
        Self::new(Shape::Signed, low, high, expected)
    }

    /// A whole number from `low` to `high`.
    pub const fn integer(low: f64, high: f64, expected: &'static str) -> Self {
        Self::new(Shape::Integer, low, high, expected)
    }

    pub fn is_fraction(self) -> bool {
        self.high <= 1.0
    }

    #[inline]
    pub fn holds(self, x: f64) -> bool {
        let within = |x: f64| self.low <= x && x <= self.high;
        match self.shape {
            Shape::Plain => within(x),
            Shape::OrZero => x == 0.0 || within(x),
            Shape::Signed => x == 0.0 || within(x.abs()),
            Shape::Integer => within(x) && x.fract() == 0.0,
        }
    }

    /// What to enter in place of `found`, a number outside the range, as a sentence.
    pub fn advice(self, found: f64) -> String {
        let size = if self.shape == Shape::Signed {
            found.abs()
        } else {
            found
        };
        if size > self.high && !self.is_fraction() {
            format!(
                "That is too large. The most is {}.",
                figure::brief(self.high, 3)
            )
        } else if 0.0 < size && size < self.low && self.low < 1.0 {
            format!(
                "That is too small. The least above 0 is {}.",
                figure::brief(self.low, 3)
            )
        } else {
            format!("Enter {self}.")
        }
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.expected)
    }
}
