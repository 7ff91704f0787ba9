//! Draws the units that a plan asks for.

mod order;
mod random;
mod sample;
mod select;
mod stratified;
mod warnings;

pub use sample::{DrawnStratum, Method, Sample};
pub use select::Pick;
pub use stratified::draw;
