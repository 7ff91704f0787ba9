//! Small operations for hot loops, which give the same bits on every platform.

/// Adding this to a number from 0 to itself rounds that number to a whole one.
pub const NO_FRACTION: f64 = (1u64 << 52) as f64;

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
    (value + NO_FRACTION) - NO_FRACTION
}
