//! What each action does.

use std::rc::Rc;

use super::action::Action;
use super::answers::Answered;
use super::change::Change;
use super::columns::Columns;
use super::history::{History, Snapshot};
use super::message::Message;
use super::selection::Selection;
use super::state::{Editor, Gesture};
use super::track::Tracks;
use super::view::Pane;
use crate::design::{Design, Entry, MAX_TARGETS};
use crate::engine::Engine;
use crate::figure;

impl Editor {
    pub fn apply(&mut self, action: Action) {
        if action.leaves_cell() {
            self.commit();
            if !matches!(action, Action::Commit(_)) {
                self.new_row = None;
            }
        }
        match action {
            Action::Open(design) => self.open(*design),
            Action::UseScenario(at) => self.use_scenario(at),
            Action::Undo => self.undo_or_redo(History::undo),
            Action::Redo => self.undo_or_redo(History::redo),
            Action::Set(change) => {
                self.release();
                self.adjust(change);
                self.release();
            }
            Action::Adjust(change) => self.adjust(change),
            Action::Pause if self.is_dragging() => self.gesture = Gesture::Paused,
            Action::Pause => {}
            Action::Release => self.release(),
            Action::Answer(answered) => self.accept(answered),
            Action::Unreadable(name, is_unreadable) => {
                self.answers.unreadable.retain(|other| *other != name);
                self.answers
                    .unreadable
                    .extend(is_unreadable.then_some(name));
            }
            Action::Import(design) => self.import(*design),
            Action::Recut(design, how) => self.recut(design, how),
            Action::Regrouped(design) => self.regrouped(*design),
            Action::Regroup => self.is_regrouping = true,
            Action::Select { cell, extend } => self.select(cell, extend),
            Action::Go { to, extend } => self.go(to, extend),
            Action::SelectAll => self.selection = Selection::all(self.last_cell()),
            Action::Reveal { row, column } => self.reveal(row, column),
            Action::Edit(replacement) => self.open_cell(replacement),
            Action::Type(text) => match &mut self.draft {
                Some(draft) => draft.text = text,
                None => self.open_cell(Some(text)),
            },
            Action::Commit(then) => then.into_iter().for_each(|to| self.move_on(to)),
            Action::Cancel => self.draft = None,
            Action::Clear => self.fill(&|_| Entry::Empty),
            Action::Paste(text) => self.paste(text, None),
            Action::PasteWith(text, mark) => self.paste(text, Some(mark)),
            Action::AddRow => self.add_row(),
            Action::RemoveRows => self.remove_rows(),
            Action::ToggleLock => self.toggle_lock(),
            Action::Sort { by, descending } => self.sort(by, descending),
            Action::ToggleColumn(column) => self.set_columns(self.columns.toggled(column)),
            Action::Show(view) => self.view = view,
            Action::Highlight(row) => self.highlighted = row,
            Action::Tell(message) => self.message = message.map(Message::standing),
            Action::DropTable => {
                (self.table, self.doubtful_paste, self.is_regrouping) = (None, None, false)
            }
        }
        self.answers.trails = self.is_dragging() && !Engine::is_light(&self.design);
        self.follow_selection();
    }

    fn follow_selection(&mut self) {
        if self.gesture == Gesture::None {
            let row = self.selection.active.row;
            let plan = self.answers.aligned().and_then(|solution| solution.plan());
            let sample = plan.and_then(|plan| plan.n().get(row).copied());
            self.tracks.follow(&self.design, row, sample.unwrap_or(0.0));
        }
    }

    fn accept(&mut self, answered: Answered) {
        if !self.answers.accept(answered) {
            return;
        }
        self.show_needed_columns();
        if self.lift_goal() {
            return;
        }
        if self.gesture == Gesture::None && std::mem::take(&mut self.must_fit_tracks) {
            self.tracks = Tracks::fit(&self.design, self.answers.latest().map(Rc::as_ref));
        }
    }

    pub(super) fn adjust(&mut self, change: Change) {
        let mut design = (*self.design).clone();
        // A new title changes no number, so the answer on show must not give way to a quick one.
        let gesture = if change.is_label() {
            Gesture::Paused
        } else {
            Gesture::Moving
        };
        change.apply(&mut design);
        if design == *self.design {
            return;
        } else if design.targets.len() > MAX_TARGETS {
            // A design file may hold no more, so this design could not be opened again.
            let most = figure::exact(MAX_TARGETS as f64);
            let text = format!(
                "No target was added, because a design can have at most {most}. Remove some first."
            );
            self.message = Some(Message::standing(text));
            return;
        }
        self.imported = None;
        if std::mem::replace(&mut self.gesture, gesture) == Gesture::None {
            self.history.record(self.snapshot());
        }
        self.replace_design(Rc::new(design));
    }

    pub(super) fn open(&mut self, design: Design) {
        self.release();
        self.imported = None;
        self.history.record(self.snapshot());
        let id = self.history.new_id();
        self.restore(Snapshot {
            design: Rc::new(design),
            work: id,
            arrangement: id,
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

    fn undo_or_redo(&mut self, step: fn(&mut History, Snapshot) -> Option<Snapshot>) {
        self.release();
        let now = self.snapshot();
        if let Some(then) = step(&mut self.history, now) {
            self.restore(then);
        }
    }

    fn restore(&mut self, snapshot: Snapshot) {
        if snapshot.work != self.work {
            self.answers.forget();
            if matches!(self.view.pane, Pane::Allocation | Pane::Targets) {
                self.view.pane = Pane::First;
            }
            (self.highlighted, self.columns) = (None, Columns::of(&snapshot.design));
            self.tracks = Tracks::fit(&snapshot.design, None);
        }
        if snapshot.arrangement != self.arrangement {
            self.answers.note_rearrangement();
        }
        (self.work, self.arrangement, self.selection) =
            (snapshot.work, snapshot.arrangement, snapshot.selection);
        self.replace_design(snapshot.design);
        self.must_fit_tracks = true;
    }
}
