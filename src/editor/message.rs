//! What the page has to tell the user.

use std::ops::Deref;
use std::rc::Rc;

/// A text for the user, which is either standing or passing.
#[derive(Clone, Debug, PartialEq)]
pub struct Message {
    text: Rc<str>,
    /// Whether it is about the latest change, and goes with the next.
    pub is_passing: bool,
}

impl Message {
    /// A message that stays until it is dismissed.
    pub(super) fn standing(text: String) -> Self {
        Self {
            text: text.into(),
            is_passing: false,
        }
    }

    /// A passing message. Set it after the change is made, since every change clears one.
    pub(super) fn about_change(text: String) -> Self {
        Self {
            text: text.into(),
            is_passing: true,
        }
    }

    /// A passing message about what the change has removed, with a reminder that it can be undone.
    pub(super) fn about_loss(loss: &str) -> Self {
        Self::about_change(format!("{loss} Undo takes that back."))
    }
}

impl Deref for Message {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}
