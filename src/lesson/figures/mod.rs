//! The lesson's figures. A shape that a symbol stands for has the class `is-` and that symbol's
//! key, by which the page highlights it. The style sheet also knows `dashed`, `faint`, `strong`
//! and `halo`.

pub mod axes;
pub mod bars;
pub mod bracket;
pub mod by_lambda;
pub mod curves;
mod lanes;
mod marks;
pub mod piles;
mod placing;
pub mod plane;
pub mod strata;

pub use lanes::Lane;
