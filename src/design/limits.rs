//! How large a design may be, and the numbers that its settings allow.

use super::range::Range;

/// Well above the 85,000 census tracts of the US, and still quick to open in a browser.
pub const MAX_STRATA: usize = 200_000;
/// More would not fit side by side.
pub const MAX_SCENARIOS: usize = 20;
/// The limits on outcomes, groupings and targets are above any published design, and keep a solve
/// to seconds.
pub const MAX_OUTCOMES: usize = 50;
pub const MAX_GROUPINGS: usize = 20;
/// Counted after a line for "each domain" or "each outcome" is expanded.
pub const MAX_TARGETS: usize = 10_000;

pub const FIXED_COST: Range = Range::between(0.0, 1e15, "an amount, such as 5,000");
pub const CONFIDENCE: Range = Range::between(0.01, 0.999_999_999, "a level such as 0.95, for 95%");
pub const UNIT_AREA: Range = Range::between(1e-12, 1e15, "an area above 0, such as 0.1");
pub const IMPORTANCE: Range = Range::zero_or(1e-6, 1e6, "a weight of 0 or more, such as 2");
