//! The best plan in whole units, with a proof or else its proven gap.
//!
//! - [`cost`] and [`level`] run the searches for the two goals, from a [`start`];
//! - [`tighten`] rounds the model's bounds and splits it into independent parts;
//! - [`plan`] rounds the relaxed optimum, repairs it and trims it;
//! - [`incumbent`] holds the best plan and the bound, which every search works on;
//! - [`branch`] searches for better plans and proves the best. It bounds its nodes with [`simplex`],
//!   and [`lattice`] and [`pseudocosts`] tell it what to branch on;
//! - [`neighbourhood`] applies that search to a few strata at a time;
//! - [`one_target`] hands a model of one constraint to the one-outcome solver.

mod branch;
mod cost;
mod incumbent;
mod lattice;
mod level;
mod neighbourhood;
mod one_target;
mod plan;
mod pseudocosts;
mod simplex;
mod start;
mod tighten;

pub use cost::least_cost;
pub use level::{first_plan, least_level, spend_rest};
pub use start::{Found, Start};
