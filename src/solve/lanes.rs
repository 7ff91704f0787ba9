//! Four strata at a time.
//!
//! The operations are written out lane by lane with plain comparisons, so that they become vector
//! instructions where the compiler vectorises and straight-line code where it does not.

use std::ops::{Add, Div, Mul, Sub};

/// The number of strata in a [`Lanes`].
pub const WIDTH: usize = 4;

/// One number for each of [`WIDTH`] neighbouring strata.
#[derive(Clone, Copy)]
pub struct Lanes(pub [f64; WIDTH]);

macro_rules! each_lane {
    ($i:ident => $value:expr) => {
        each_lane!($i in 0 1 2 3 => $value)
    };
    ($i:ident in $($lane:literal)* => $value:expr) => {
        Lanes([$({
            let $i = $lane;
            $value
        }),*])
    };
}

macro_rules! operator {
    ($name:ident, $method:ident, $symbol:tt) => {
        impl $name for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                each_lane!(i => self.0[i] $symbol other.0[i])
            }
        }
    };
}

operator!(Add, add, +);
operator!(Sub, sub, -);
operator!(Mul, mul, *);
operator!(Div, div, /);

impl Lanes {
    pub const ZERO: Self = Self::all(0.0);

    #[inline(always)]
    pub const fn all(value: f64) -> Self {
        Self([value; WIDTH])
    }

    /// The greater in each lane, and `floor` where `self` is NaN.
    #[inline(always)]
    pub fn at_least(self, floor: Self) -> Self {
        each_lane!(i => at_least(self.0[i], floor.0[i]))
    }

    /// The lesser in each lane, and `ceiling` where `self` is NaN.
    #[inline(always)]
    pub fn at_most(self, ceiling: Self) -> Self {
        each_lane!(i => at_most(self.0[i], ceiling.0[i]))
    }

    /// `self` in the lanes where `left` equals `right`, and 0 in the others.
    #[inline(always)]
    pub fn where_equal(self, left: Self, right: Self) -> Self {
        each_lane!(i => if left.0[i] == right.0[i] { self.0[i] } else { 0.0 })
    }

    #[inline(always)]
    pub fn sum(self) -> f64 {
        (self.0[0] + self.0[2]) + (self.0[1] + self.0[3])
    }
}

/// The greater of the two, and `floor` if `value` is NaN.
#[inline(always)]
pub fn at_least(value: f64, floor: f64) -> f64 {
    if value > floor { value } else { floor }
}

/// The lesser of the two, and `ceiling` if `value` is NaN.
#[inline(always)]
pub fn at_most(value: f64, ceiling: f64) -> f64 {
    if value < ceiling { value } else { ceiling }
}

/// The nearest whole number to a `value` from 0 to 2⁵², without a library call.
#[inline(always)]
pub fn nearest_whole(value: f64) -> f64 {
    const NO_FRACTION: f64 = (1u64 << 52) as f64;
    (value + NO_FRACTION) - NO_FRACTION
}
