//! Everything that the page remembers and does, without a DOM: one state and one action enum.

pub mod autosave;
mod cells;
mod change;
mod columns;
mod entry;
mod history;
mod message;
mod rows;
mod selection;
#[cfg(test)]
mod tests;
mod track;
pub mod view;

use std::rc::Rc;

pub use change::Change;
pub use columns::{Columns, GridColumn};
pub use selection::{Cell, Move, Selection};
pub use track::{Track, Tracks};

use crate::design::{Design, Fault, Field, Goal, Place};
use crate::plan::{Outcome, Plan, Survey};
use crate::solve::Effort;
use history::{History, Snapshot};
use message::Message;
use view::View;

/// Something that the user does.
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
    Settle,
    Release,
    /// Changes to this kind of goal, starting from the current answer.
    SwitchGoal(Goal),

    Select {
        cell: Cell,
        extend: bool,
    },
    Go {
        to: Move,
        extend: bool,
    },
    SelectAll,
    /// Selects the cell of a stratum's field, showing its column.
    Reveal {
        row: usize,
        field: Field,
    },
    /// Opens the active cell, on its own text or on this replacement.
    Edit(Option<String>),
    Type(String),
    Commit(Option<Move>),
    Cancel,
    Clear,
    Paste(Rc<str>),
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
    Light(Option<usize>),
    Tell(Option<String>),
    /// Drops the pasted table that was waiting for the check step.
    DropTable,
}

/// The text of the cell being edited.
#[derive(Clone, Debug, PartialEq)]
pub struct Draft {
    pub text: String,
    /// Whether typing opened it, so that the arrow keys leave it instead of moving the caret.
    pub typed_over: bool,
}

/// The state of the page. A clone shares everything large.
#[derive(Clone)]
pub struct Editor {
    pub design: Rc<Design>,
    /// Counts the pieces of work opened, so that each is autosaved on its own.
    pub work: u32,
    /// The last good answer. It is out of date while there are faults.
    pub outcome: Option<Rc<Outcome>>,
    /// The answer as of the last time that no drag was under way.
    pub settled: Option<Rc<Outcome>>,
    /// Settings first, then strata in row order.
    pub faults: Rc<[Fault]>,
    pub columns: Columns,
    pub selection: Selection,
    pub draft: Option<Draft>,
    pub tracks: Tracks,
    pub view: View,
    pub lit: Option<usize>,
    pub message: Option<Message>,
    /// Pasted text that needs the check step.
    pub table: Option<Rc<str>>,
    history: History,
    /// Where the typing began in a row that was blank.
    new_row: Option<Cell>,
    /// Whether the newest undo step is still being added to.
    adjusting: bool,
    /// Whether the answer was found with a drag's effort.
    hurried: bool,
    /// Whether the rows of the last good answer are still the rows of the grid.
    aligned: bool,
}

impl Editor {
    pub fn new(design: Design, view: View) -> Self {
        let mut editor = Self {
            columns: Columns::of(&design),
            design: Rc::new(design),
            work: 0,
            outcome: None,
            settled: None,
            faults: Rc::new([]),
            selection: Selection::default(),
            draft: None,
            tracks: Tracks::default(),
            view,
            lit: None,
            message: None,
            table: None,
            history: History::default(),
            new_row: None,
            adjusting: false,
            hurried: false,
            aligned: true,
        };
        editor.refresh();
        editor.follow_selection();
        editor
    }

    pub fn apply(&mut self, action: Action) {
        // An open cell is committed by whatever leaves it.
        let leaves_cell = !matches!(
            action,
            Action::Type(_)
                | Action::Cancel
                | Action::Edit(_)
                | Action::Light(_)
                | Action::Tell(_)
                | Action::Settle
                | Action::Release
        );
        if leaves_cell {
            self.commit();
            if !matches!(action, Action::Commit(_)) {
                self.new_row = None;
            }
        }
        match action {
            Action::Open(design) => self.open(*design),
            Action::UseScenario(at) => self.use_scenario(at),
            Action::Undo => self.travel(History::undo),
            Action::Redo => self.travel(History::redo),
            Action::Set(change) => {
                self.release();
                self.adjust(change);
                self.release();
            }
            Action::Adjust(change) => self.adjust(change),
            Action::Settle => self.settle(),
            Action::Release => self.release(),
            Action::SwitchGoal(kind) => self.switch_goal(kind),
            Action::Select { cell, extend } => self.select(cell, extend),
            Action::Go { to, extend } => self.go(to, extend),
            Action::SelectAll => self.selection = Selection::all(self.last_cell()),
            Action::Reveal { row, field } => self.reveal(row, field),
            Action::Edit(replacement) => self.open_cell(replacement),
            Action::Type(text) => self
                .draft
                .iter_mut()
                .for_each(|draft| draft.text.clone_from(&text)),
            Action::Commit(then) => then.into_iter().for_each(|to| self.move_on(to)),
            Action::Cancel => self.draft = None,
            Action::Clear => self.clear(),
            Action::Paste(text) => self.paste(text),
            Action::AddRow => self.add_row(),
            Action::RemoveRows => self.remove_rows(),
            Action::ToggleLock => self.toggle_lock(),
            Action::Sort { by, descending } => self.sort(by, descending),
            Action::ToggleColumn(column) => self.change_columns(|columns| columns.toggle(column)),
            Action::Show(view) => self.view = view,
            Action::Light(row) => self.lit = row,
            Action::Tell(message) => self.message = message.map(Message::standing),
            Action::DropTable => self.table = None,
        }
        self.follow_selection();
    }

    fn follow_selection(&mut self) {
        if !self.adjusting {
            let row = self.selection.active.row;
            let sample = self.grid_plan().and_then(|plan| plan.n.get(row).copied());
            self.tracks.follow(&self.design, row, sample.unwrap_or(0.0));
        }
    }

    /// The answer to the design as it stands.
    pub fn current(&self) -> Option<&Outcome> {
        self.outcome.as_deref().filter(|_| self.faults.is_empty())
    }

    /// The plan to show in the grid, current or not, if its rows are the grid's.
    pub fn grid_plan(&self) -> Option<&Plan> {
        self.outcome.as_deref().filter(|_| self.aligned)?.plan()
    }

    pub fn faults_in(&self, row: usize) -> &[Fault] {
        let start = self.faults.partition_point(|fault| fault.row() < Some(row));
        let end = self
            .faults
            .partition_point(|fault| fault.row() <= Some(row));
        &self.faults[start..end]
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    pub fn is_hurried(&self) -> bool {
        self.hurried
    }

    fn snapshot(&self) -> Snapshot {
        let design = Rc::clone(&self.design);
        Snapshot {
            design,
            work: self.work,
            selection: self.selection,
        }
    }

    /// Makes a change to the design as one undo step, unless it changes nothing.
    fn edit(&mut self, change: &mut dyn FnMut(&mut Design)) {
        self.release();
        let mut design = (*self.design).clone();
        change(&mut design);
        if design != *self.design {
            self.history.record(self.snapshot());
            self.design = Rc::new(design);
            self.refresh();
        }
    }

    fn open(&mut self, design: Design) {
        self.release();
        self.history.record(self.snapshot());
        let (design, work) = (Rc::new(design), self.history.new_work());
        self.restore(Snapshot {
            design,
            work,
            selection: Selection::default(),
        });
    }

    fn use_scenario(&mut self, at: usize) {
        if let Some(scenario) = self.design.scenarios.get(at) {
            self.open(Design {
                title: self.design.title.clone(),
                scenarios: self.design.scenarios.clone(),
                ..scenario.clone()
            });
        }
    }

    fn travel(&mut self, step: fn(&mut History, Snapshot) -> Option<Snapshot>) {
        self.release();
        let now = self.snapshot();
        if let Some(then) = step(&mut self.history, now) {
            self.restore(then);
        }
    }

    fn restore(&mut self, snapshot: Snapshot) {
        if snapshot.work != self.work {
            (self.outcome, self.settled, self.lit) = (None, None, None);
            self.columns = Columns::of(&snapshot.design);
        }
        // A step that changed more than one row may have moved rows.
        let pairs = self
            .design
            .strata
            .shared()
            .zip(snapshot.design.strata.shared());
        self.aligned &= pairs
            .filter(|(a, b)| !std::sync::Arc::ptr_eq(a, b))
            .nth(1)
            .is_none();
        (self.design, self.work, self.selection) =
            (snapshot.design, snapshot.work, snapshot.selection);
        self.refresh();
    }

    /// Brings everything that follows from the design up to date.
    fn refresh(&mut self) {
        self.solve(Effort::Full);
        self.show_needed_columns();
        self.tracks = Tracks::fit(&self.design, self.outcome.as_deref());
    }

    fn show_needed_columns(&mut self) {
        let (design, faults) = (Rc::clone(&self.design), Rc::clone(&self.faults));
        let at_fault = faults.iter().filter_map(|fault| match fault.place {
            Place::Cell { field, .. } => Some(field),
            _ => None,
        });
        self.change_columns(|columns| columns.update(&design, at_fault));
    }

    fn solve(&mut self, effort: Effort) {
        self.message.take_if(|message| message.is_passing);
        self.hurried = effort == Effort::Quick;
        match Survey::new(&self.design, self.outcome.as_deref().map(Outcome::survey)) {
            Ok(survey) => {
                self.outcome = Some(Rc::new(survey.solve(effort)));
                self.faults = Rc::new([]);
                self.aligned = true;
            }
            Err(faults) => self.faults = faults.into(),
        }
        if !self.hurried {
            self.settled.clone_from(&self.outcome);
        }
    }

    fn adjust(&mut self, change: Change) {
        let mut design = (*self.design).clone();
        let is_label = change.is_label();
        change.apply(&mut design);
        if design == *self.design {
            return;
        }
        if !std::mem::replace(&mut self.adjusting, true) {
            self.history.record(self.snapshot());
        }
        self.design = Rc::new(design);
        self.solve(if is_label {
            Effort::Full
        } else {
            Effort::Quick
        });
    }

    fn settle(&mut self) {
        if self.hurried {
            self.solve(Effort::Full);
        }
    }

    fn release(&mut self) {
        if !std::mem::take(&mut self.adjusting) {
            return;
        }
        self.settle();
        self.history.forget_if_unchanged(&self.design);
        self.show_needed_columns();
        self.tracks.widen(&self.design, self.outcome.as_deref());
    }

    fn switch_goal(&mut self, kind: Goal) {
        if kind.key() == self.design.goal.key() {
            return;
        }
        self.release();
        // A goal out of reach starts from the nearest plan that can be had.
        let nearest = match self.outcome.as_deref() {
            Some(Outcome::Infeasible(short)) => {
                Some(short.survey.with_goal(short.fix()).solve(Effort::Full))
            }
            other => other.cloned(),
        };
        let from_answer = nearest
            .as_ref()
            .and_then(Outcome::plan)
            .and_then(|plan| plan.as_goal(kind));
        let goal =
            from_answer.unwrap_or(kind.with(if kind.is_precision() { 0.05 } else { 1000.0 }));
        self.edit(&mut |design| design.goal = goal);
    }
}
