//! The requests about a list of units. The engine keeps the list between them.

mod answer;
mod commands;
mod job;
mod kept;
mod message;
mod searches;
mod service;
mod views;

pub use message::{FrameReply, FrameRequest, FrameView};
pub use service::{Lists, Obstacle, sample};
