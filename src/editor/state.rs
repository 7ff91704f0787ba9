//! The state of the page, and how a change to its design is recorded.

use std::rc::Rc;

use super::answers::{Answers, Question};
use super::columns::Columns;
use super::history::{History, Snapshot};
use super::message::Message;
use super::selection::{Cell, Selection};
use super::track::Tracks;
use super::view::{Pane, View};
use crate::design::Design;
use crate::plan::Plan;
use crate::table::Mark;

/// The text of the cell being edited.
#[derive(Clone, Debug, PartialEq)]
pub struct Draft {
    pub text: String,
    /// Whether typing opened it, so that the arrow keys leave it instead of moving the caret.
    pub typed_over: bool,
}

/// Pasted cells that wait for the user to say how a number in them is meant.
#[derive(Clone)]
pub struct DoubtfulPaste {
    pub text: Rc<str>,
    pub number: String,
    pub readings: [(Mark, f64); 2],
}

/// The state of the page. A clone shares everything large.
#[derive(Clone)]
pub struct Editor {
    pub design: Rc<Design>,
    /// Counts the pieces of work opened, so that each is autosaved on its own.
    pub work: u32,
    pub answers: Answers,
    pub columns: Columns,
    pub selection: Selection,
    pub draft: Option<Draft>,
    pub tracks: Tracks,
    pub view: View,
    /// The stratum being pointed at.
    pub highlighted: Option<usize>,
    pub message: Option<Message>,
    /// Pasted text that needs the check step.
    pub table: Option<Rc<str>>,
    pub doubtful_paste: Option<DoubtfulPaste>,
    /// Whether the list of units is in the check step again.
    pub is_regrouping: bool,
    pub(super) history: History,
    /// Tells apart the orders that the rows have had.
    pub(super) arrangement: u32,
    /// Where the typing began in a row that was blank.
    pub(super) new_row: Option<Cell>,
    pub(super) gesture: Gesture,
    /// Whether the sliders' ranges have yet to be fitted to the current design's answer.
    pub(super) must_fit_tracks: bool,
    /// The piece of work that came from a table, until its goal has been seen to solve.
    pub(super) imported: Option<u32>,
}

/// How far a drag, or typing in a box, has come. All of it is one undo step.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Gesture {
    None,
    Moving,
    Paused,
}

impl Editor {
    pub fn new(design: Design, view: View) -> Self {
        Self {
            columns: Columns::of(&design),
            tracks: Tracks::fit(&design, None),
            design: Rc::new(design),
            work: 0,
            answers: Answers::default(),
            selection: Selection::default(),
            draft: None,
            view,
            highlighted: None,
            message: None,
            table: None,
            doubtful_paste: None,
            is_regrouping: false,
            history: History::default(),
            arrangement: 0,
            new_row: None,
            gesture: Gesture::None,
            must_fit_tracks: true,
            imported: None,
        }
    }

    /// What the engine should be asked, if anything.
    pub fn question(&self) -> Option<Question> {
        self.answers.question(!self.is_dragging())
    }

    /// The pane on show. A design with domains opens on their precision, and no other has that pane.
    pub fn pane(&self) -> Pane {
        match self.view.pane {
            Pane::Draw | Pane::Classes if self.design.list.is_none() => Pane::Allocation,
            Pane::First | Pane::Targets if self.design.has_domains() => Pane::Targets,
            Pane::First | Pane::Targets => Pane::Allocation,
            pane => pane,
        }
    }

    pub fn is_dragging(&self) -> bool {
        self.gesture == Gesture::Moving
    }

    /// The plan for the design as it stands.
    pub fn current_plan(&self) -> Option<&Plan> {
        self.answers.current()?.plan()
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    pub(super) fn snapshot(&self) -> Snapshot {
        Snapshot {
            design: Rc::clone(&self.design),
            work: self.work,
            arrangement: self.arrangement,
            selection: self.selection,
        }
    }

    /// Makes a change to the design as one undo step, unless it changes nothing.
    pub(super) fn edit(&mut self, change: &mut dyn FnMut(&mut Design)) {
        self.release();
        let mut design = (*self.design).clone();
        change(&mut design);
        if design != *self.design {
            self.history.record(self.snapshot());
            self.replace_design(Rc::new(design));
            self.must_fit_tracks = true;
        }
    }

    /// Brings up to date all that follows from the design, but for its answer.
    pub(super) fn replace_design(&mut self, design: Rc<Design>) {
        self.design = design;
        self.answers.outdate();
        self.message.take_if(|message| message.is_passing);
        self.show_needed_columns();
        if !self.tracks.suits(self.design.goal) {
            (self.tracks, self.must_fit_tracks) = (Tracks::fit(&self.design, None), true);
        }
    }

    pub(super) fn show_needed_columns(&mut self) {
        let at_fault = self
            .answers
            .faults()
            .iter()
            .filter_map(|fault| fault.row().and(fault.column()));
        let columns = self.columns.updated(&self.design, &mut { at_fault });
        self.set_columns(columns);
    }

    /// Ends a drag, or the typing in a box.
    pub(super) fn release(&mut self) {
        if std::mem::replace(&mut self.gesture, Gesture::None) != Gesture::None {
            self.history.forget_if_unchanged(&self.design);
            self.tracks.widen(&self.design);
        }
    }

    /// Changes which columns are shown, keeping the selection on the same ones.
    pub(super) fn set_columns(&mut self, columns: Columns) {
        let follow = |cell: Cell| Cell {
            column: columns.position(self.columns.at(cell.column)),
            ..cell
        };
        let (anchor, active) = (follow(self.selection.anchor), follow(self.selection.active));
        (self.columns, self.selection.anchor) = (columns, anchor);
        self.select(active, true);
    }

    pub(super) fn last_cell(&self) -> Cell {
        Cell {
            row: self.design.strata.len().saturating_sub(1),
            column: self.columns.shown().len() - 1,
        }
    }

    /// Makes a cell the active one, or the nearest that exists.
    pub(super) fn select(&mut self, cell: Cell, extend: bool) {
        let last = self.last_cell();
        let inside = |cell: Cell| Cell {
            row: cell.row.min(last.row),
            column: cell.column.min(last.column),
        };
        self.selection.active = inside(cell);
        self.selection.anchor = inside(if extend { self.selection.anchor } else { cell });
    }
}
