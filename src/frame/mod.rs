//! A list of units, or *frame*: its size classes, and the sample that is drawn from it.
//! `docs/frames.md` describes the methods.
//!
//! `table` reads the file and groups its rows. A design holds only a [`Record`] of how, so the list
//! itself never leaves the engine.

pub mod classes;
pub mod draw;
mod error;
mod list;
mod matching;
pub mod output;
pub mod pane;
mod record;
mod regroup;
#[cfg(test)]
mod tests;

pub use error::FrameError;
pub use list::Frame;
pub use matching::Matching;
pub use record::{DrawSettings, Record};
pub use regroup::regroup;
