//! What a plan means: figures by stratum, sentences, curves, prices and comparisons.
//!
//! Everything here ends as plain data, so the worker can work it out and the page only has to draw
//! it. A claim about another plan, such as a saving, comes from solving that plan's design.

pub mod change;
mod column;
pub mod curve;
pub mod domain_table;
pub mod doubts;
mod effects;
mod findings;
pub mod goals;
mod headline;
pub mod json;
pub mod listing;
pub mod methods;
mod notice;
mod overview;
pub mod paper;
pub mod paragraph;
mod regime;
mod remedy;
mod results;
mod sample_sizes;
mod saving;
pub mod scenario;
mod sentence;
mod sweep;
mod table;
mod targets;
#[cfg(test)]
pub mod tests;
pub mod text;
pub mod tradeoff;

pub use column::ResultColumn;
pub use headline::{Figure, proof};
pub use overview::{Overview, Solution};
pub use regime::Regime;
pub use remedy::Fix;
pub use results::{Results, Value};
pub use sample_sizes::SampleSizes;
pub use table::{MAX_LISTED, RowKind, Table, TableCell};
