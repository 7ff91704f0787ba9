//! Size classes: the strata that cuts make, the best cuts for a design, and cuts set by hand.

mod advice;
mod by_hand;
mod cutter;
mod fitting;
mod rules;
mod strata;

pub use advice::{Score, Verdict};
pub use by_hand::{Placement, roundest};
pub use cutter::{BestCuts, Cutter};
pub use strata::rebuild;
