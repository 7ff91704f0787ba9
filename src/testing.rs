//! What the tests of several folders share.

use proptest::test_runner::{Config, RngSeed};

/// A property test that runs the same `cases` every time.
pub fn seeded(seed: u64, cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        ..Config::default()
    }
}

/// The normal quantile for 95% confidence.
pub const Z: f64 = 1.959_963_984_540_054;

/// Whether two numbers differ by at most `tolerance` of the larger.
pub fn is_close(a: f64, b: f64, tolerance: f64) -> bool {
    (a - b).abs() <= tolerance * a.abs().max(b.abs())
}
