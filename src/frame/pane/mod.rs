//! The page's two views of a list: its size classes, and the draw.
//!
//! They are worded and laid out here, as plain [`Node`]s, and each control carries its
//! [`Command`]. The page only shows the nodes and sends the commands back, so someone with no
//! list downloads none of this.

mod axis;
mod classes;
mod command;
mod draw;
mod histogram;
mod list;
mod node;

pub use axis::Axis;
pub use classes::{ClassesView, places, uncut};
pub use command::{COMMAND, Command, REGROUP};
pub use draw::draw;
pub use list::{aside, ask_for_file, mismatch, offer_best_cuts, offer_to_rebuild, under_heading};
pub use node::Node;
