//! Poses a design to the solvers, and holds their answer as plain data.

mod answer;
mod bulk;
mod dispatch;
mod estimates;
mod minimums;
mod planner;
mod problems;
mod requirements;
mod rule;
mod single;
mod status;
mod targets;
mod term;
mod truth;

pub use answer::{Allocation, Answer, Plan, Proof, Shortfall, TargetResult};
pub use dispatch::relaxed_point;
pub use estimates::Members;
pub use planner::{Planner, Planners};
pub use status::Status;
pub use term::{Variant, Weights, multiplier};
pub use truth::{Factors, Trial};
