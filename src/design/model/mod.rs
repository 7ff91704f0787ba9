//! Where a design is checked and becomes numbers: defaults filled in, and requirements turned into
//! bounds.
//!
//! No table of numbers is kept. A [`Reader`] works out any [`Row`] from the design's columns, and
//! the [`Model`] holds the few facts that take a pass over all of them.

mod advice;
mod bounds;
mod check;
mod decimal;
mod domain;
mod facts;
mod fault;
mod normal;
mod reader;
mod row;

pub use check::{Check, CheckedDesign, missing_means};
pub use decimal::floor_product;
pub use domain::Domain;
pub use facts::{ASSUMED_PROPORTION, MeanSum, Model, Spread, precision_scale};
pub use fault::{Cause, Fault, Place};
pub use reader::{OutcomeReader, Reader};
pub use row::{Bound, BoundCauses, Row};
