//! The design file, and the link and autosave that hold one.

mod error;
pub mod link;
mod members;
mod read;
mod read_strata;
mod version;
mod write;

pub use error::FileError;
pub use version::VERSION;
