//! What the controls of the views ask for.

use serde::{Deserialize, Serialize};

use crate::frame::output::SampleFormat;
use crate::table::Choice;

/// The attribute in which a control has its command.
pub const COMMAND: &str = "data-command";
/// The two commands that the page carries out itself: it sends a file, and opens the check step.
pub const OPEN: &str = "open";
pub const REGROUP: &str = "regroup";

/// A box, a drop-down or a slider sends its value beside its command.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Command {
    /// Makes the strata from the list again, read with these further choices.
    Reread(Vec<Choice>),
    CutColumn,
    /// Finds the best cuts for this number of classes. With None, the control's value is the number.
    Classes(Option<usize>),
    /// Rounds every cut to this many significant digits.
    Round(usize),
    ShowGroup,
    DragCut {
        group: usize,
        at: usize,
    },
    TypeCut {
        group: usize,
        at: usize,
    },
    Identifier,
    Seed,
    Reserve,
    Order,
    Save(SampleFormat),
}

impl Command {
    pub fn to_text(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    pub fn from_text(text: &str) -> Option<Self> {
        serde_json::from_str(text).ok()
    }
}
