//! The normal quantile.

use std::f64::consts::{FRAC_2_SQRT_PI, SQRT_2};

/// The z with P(|Z| ≤ z) = `confidence`, to a few units in the last place.
///
/// Newton's method on ln erfc, which is concave and so converges from any start. `libm` gives the
/// same bits on every platform. `confidence` must lie strictly between 0 and 1.
pub fn two_sided_quantile(confidence: f64) -> f64 {
    let tail = 1.0 - confidence;
    let mut x = 1.0;
    for _ in 0..12 {
        let here = libm::erfc(x);
        x += libm::log(here / tail) * here / (FRAC_2_SQRT_PI * libm::exp(-x * x));
    }
    x * SQRT_2
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn matches_tabulated_quantiles() {
        let table = [
            (0.5, 0.674_489_750_196_081_7),
            (0.9, 1.644_853_626_951_472_2),
            (0.95, 1.959_963_984_540_054),
            (0.99, 2.575_829_303_548_900_4),
        ];
        for (confidence, z) in table {
            assert!((two_sided_quantile(confidence) - z).abs() < 1e-14);
        }
    }

    #[test]
    fn converges_at_both_ends_of_the_allowed_range() {
        let range = crate::design::CONFIDENCE;
        for confidence in [range.low, range.high] {
            let tail = libm::erfc(two_sided_quantile(confidence) / SQRT_2);
            assert!((tail / (1.0 - confidence) - 1.0).abs() < 1e-12);
        }
    }
}
