//! Takes in the designs that the engine makes from a list of units.

use std::rc::Rc;

use super::change::Change;
use super::message::Message;
use super::state::Editor;
use super::view::Pane;
use crate::design::{Column, Design};
use crate::figure;

/// How a design with other strata, or other settings of the draw, goes into the history.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Recut {
    /// A cut is being dragged. All of the drag is one undo step.
    Moving,
    /// A change of its own, or the end of a drag.
    Final,
    /// The first cuts, which are part of the undo step that opened the list.
    OfImport,
}

impl Editor {
    /// Opens the design of a list that was read again, and says which columns that has emptied.
    pub(super) fn regrouped(&mut self, design: Design) {
        let old = Rc::clone(&self.design);
        let has_classes = design.has_classes();
        if design != *old {
            let columns = old.strata.columns().iter().map(|(column, _)| *column);
            let lost = columns
                .filter(|&it| matches!(it, Column::Field(_)) && design.strata.cells(it).is_none());
            let lost = Vec::from_iter(lost.map(|column| old.column_label(column)));
            self.open(design);
            if let count @ 1.. = lost.len() {
                let loss = format!(
                    "The new strata have nothing under {}.",
                    figure::list(lost, count)
                );
                self.message = Some(Message::about_loss(&loss));
            }
        }
        self.view = self.view.of(if has_classes {
            Pane::Classes
        } else {
            Pane::Draw
        });
    }

    pub(super) fn recut(&mut self, design: Box<Design>, how: Recut) {
        let is_rearranged = design.strata.len() != self.design.strata.len();
        if is_rearranged {
            self.answers.note_rearrangement();
        }
        match how {
            Recut::OfImport => self.replace_design(Rc::from(design)),
            _ => self.adjust(Change::Design(design)),
        }
        if is_rearranged {
            (self.arrangement, self.highlighted, self.must_fit_tracks) =
                (self.history.new_id(), None, true);
            self.select(self.selection.active, false);
        }
        if how == Recut::Final {
            self.release();
        }
    }
}
