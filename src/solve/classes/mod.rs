//! Size classes: where to cut sorted units, so that the cuts and the allocation in whole numbers
//! are best together. `docs/frames.md` describes the method.
//!
//! | File | Step |
//! |---|---|
//! | `graph` | For one λ, the best cuts are a shortest path, which gives a bound |
//! | `search` | Finds the λ with the best bound, and drops the cuts that the bound rules out |
//! | `labels`, `combine` | Search what is left exactly, in each group and then across them |
//! | `thinning` | Chooses the cuts to try first, and all that are tried in a long list |

mod combine;
mod criterion;
mod graph;
mod group;
mod labels;
mod moments;
mod search;
#[cfg(test)]
mod tests;
mod thinning;

pub use group::{Cuts, Group, Rules, Runs};
pub use moments::Moments;
pub use search::best_cuts;
