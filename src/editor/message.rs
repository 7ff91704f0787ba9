//! What the page has to tell the user.

use std::ops::Deref;
use std::rc::Rc;

/// A text that stands until it is dismissed, or one that passes.
#[derive(Clone, Debug, PartialEq)]
pub struct Message {
    text: Rc<str>,
    /// Whether it is about the latest change, and goes with the next.
    pub is_passing: bool,
}

impl Message {
    pub(super) fn standing(text: String) -> Self {
        Self {
            text: text.into(),
            is_passing: false,
        }
    }

    /// Says what the change just made has cost. Set it after the change, which would clear it.
    pub(super) fn passing(loss: &str) -> Self {
        Self {
            text: format!("{loss} Undo takes that back.").into(),
            is_passing: true,
        }
    }
}

impl Deref for Message {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}
