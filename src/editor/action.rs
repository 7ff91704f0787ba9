//! Everything that can happen to the editor.

use std::rc::Rc;

use super::answers::Answered;
use super::change::Change;
use super::columns::GridColumn;
use super::list::Recut;
use super::selection::{Cell, Move};
use super::view::View;
use crate::design::{Column, Design};
use crate::table::Mark;

/// Something that the user does, or an answer from the engine.
#[derive(Clone, Debug)]
pub enum Action {
    /// Replaces the design with another piece of work.
    Open(Box<Design>),
    /// Opens a scenario as another piece of work, so the autosave of what it replaces is kept.
    UseScenario(usize),
    Undo,
    Redo,
    /// A change that is one undo step.
    Set(Change),
    /// Part of a drag, or of typing in a box. All of it up to `Release` is one undo step.
    Adjust(Change),
    /// A drag has paused, which leaves time to finish the proof.
    Pause,
    Release,
    Answer(Answered),
    /// The number box of this name starts, or stops, holding text that cannot be read.
    Unreadable(Rc<str>, bool),
    /// Opens the strata of a table. Unless it came with a goal, it gets one that solves.
    Import(Box<Design>),
    /// Takes the design that the engine has made from its list of units.
    Recut(Box<Design>, Recut),
    /// Opens the check step on the list of units again.
    Regroup,
    /// Takes the design that results when the list is regrouped, or its file is opened again.
    Regrouped(Box<Design>),

    Select {
        cell: Cell,
        extend: bool,
    },
    Go {
        to: Move,
        extend: bool,
    },
    SelectAll,
    /// Selects a cell, showing its column.
    Reveal {
        row: usize,
        column: Column,
    },
    /// Opens the active cell, on its own text or on this replacement.
    Edit(Option<String>),
    /// The whole text of the active cell's box, which opens it if it is closed.
    Type(String),
    /// Stores what was typed in the open cell, and perhaps moves on.
    Commit(Option<Move>),
    Cancel,
    Clear,
    Paste(Rc<str>),
    /// Pastes again, with this decimal mark for the numbers that read two ways.
    PasteWith(Rc<str>, Mark),
    AddRow,
    RemoveRows,
    ToggleLock,
    Sort {
        by: GridColumn,
        descending: bool,
    },
    ToggleColumn(GridColumn),

    Show(View),
    /// Points at a stratum, or at none.
    Highlight(Option<usize>),
    /// Shows a message, or dismisses the one on show.
    Tell(Option<String>),
    /// Drops the pasted text that was waiting for the check step or for an answer.
    DropTable,
}

impl Action {
    /// Whether it leaves an open cell, which commits what was typed there.
    pub(super) fn leaves_cell(&self) -> bool {
        use Action::{Answer, Cancel, Edit, Highlight, Pause, Release, Tell, Type, Unreadable};
        !matches!(
            self,
            Type(_)
                | Cancel
                | Edit(_)
                | Highlight(_)
                | Tell(_)
                | Pause
                | Release
                | Answer(_)
                | Unreadable(..)
        )
    }
}
