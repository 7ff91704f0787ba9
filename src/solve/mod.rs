//! Numbers only: nothing here knows about names, files or sentences. Each solver's module names the
//! page of `docs/` that describes its methods.
//!
//! Every platform gives the same bits: the arithmetic is limited to operations that IEEE 754
//! rounds correctly, sums run in a fixed order, and sort keys never tie.

pub mod classes;
pub mod decimal;
pub mod float;
mod money;
pub mod pause;
pub mod random;
pub mod single;
pub mod targets;
pub mod work;

/// The maximum of a stratum that has none. Whole numbers this large are still exact in an `f64`.
pub const MAX_SAMPLE: f64 = 1e15;

/// A relative gap under this counts as proof. It is far above the rounding error of the sums, and
/// far below any difference that matters in a survey.
const MAX_PROVEN_GAP: f64 = 1e-9;

/// How hard to look for the optimum in whole numbers. Both count work, not time.
#[derive(Clone, Copy, PartialEq, Eq, Debug, serde::Serialize, serde::Deserialize)]
pub enum Effort {
    /// Little enough for each frame of a drag.
    Quick,
    /// Enough to prove the optimum.
    Full,
}
