//! From a table to targets, for the design that is open.
//!
//! Our own layout has a row for each target and a column for each of its keys. SamplingStrata and
//! R2BEAT have a row for each grouping or domain, and a column `CV1`, `CV2` for each outcome.

mod columns;
mod limit;
mod names;
mod percent;
mod reading;
mod sentence;

pub use columns::{TargetColumn, is_table_of_targets};
pub use names::DesignNames;
pub use percent::{measured_in_units, outcomes_of, relative_form};
pub use reading::{TargetLine, TargetReading, read};
pub use sentence::sentence;
