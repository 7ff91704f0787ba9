//! Adding, removing, locking and sorting rows.

use std::cmp::Ordering;

use super::cells::CellReader;
use super::columns::GridColumn;
use super::message::Message;
use super::selection::Cell;
use super::state::Editor;
use crate::design::{Entry, Field, MAX_STRATA, Strata, Stratum};
use crate::figure;
use crate::solve::decimal;

impl Editor {
    pub(super) fn add_row(&mut self) {
        let row = self.design.strata.len();
        if !self.refuses_rows(row + 1) {
            self.edit(&mut |design| design.strata.push(&Stratum::default()));
            self.select(Cell { row, column: 0 }, false);
        }
    }

    /// Whether this many rows are over the limit. If they are, it tells the user.
    pub(super) fn refuses_rows(&mut self, rows: usize) -> bool {
        if rows > MAX_STRATA {
            let (asked, most) = (figure::strata(rows), figure::exact(MAX_STRATA as f64));
            self.message = Some(Message::standing(format!(
                "That would make {asked}, and the limit is {most}."
            )));
        }
        rows > MAX_STRATA
    }

    /// Keeps these rows alone, in this order.
    fn rearrange(&mut self, rows: &[usize]) {
        let strata = self.design.strata.select(rows);
        if strata != self.design.strata {
            self.answers.note_rearrangement();
            self.edit(&mut |design| design.strata = strata.clone());
            (self.arrangement, self.highlighted) = (self.history.new_id(), None);
        }
    }

    pub(super) fn remove_rows(&mut self) {
        let (gone, strata) = (self.selected_rows(), &self.design.strata);
        let mut filled = gone.clone().filter(|&row| !strata.is_blank(row));
        let removed = filled.next().map(|first| {
            figure::list(
                [figure::shorten(&strata.label(first), 60)],
                1 + filled.count(),
            )
        });
        self.rearrange(&Vec::from_iter(
            (0..gone.start).chain(gone.end..strata.len()),
        ));
        if let Some(names) = removed {
            self.message = Some(Message::about_loss(&format!("Removed {names}.")));
        }
        self.select(
            Cell {
                row: gone.start,
                ..self.selection.active
            },
            false,
        );
    }

    /// Whether every selected row is locked.
    pub fn is_locked(&self) -> bool {
        let mut rows = self.selected_rows();
        !rows.is_empty() && rows.all(|row| self.design.strata.is_locked(row))
    }

    /// Locks the selected rows at their samples, or unlocks them if all are locked.
    pub(super) fn toggle_lock(&mut self) {
        let (rows, is_locked, solution) = (
            self.selected_rows(),
            self.is_locked(),
            self.answers.current().cloned(),
        );
        let plan = solution.as_ref().and_then(|solution| solution.plan());
        self.edit(&mut |design| {
            for row in rows.clone() {
                match plan.map(|plan| plan.n()[row]) {
                    _ if is_locked => set_lock(&mut design.strata, row, Entry::Empty),
                    Some(n @ 1.0..) => set_lock(&mut design.strata, row, Entry::Number(n)),
                    _ => {}
                }
            }
        });
    }

    /// Sorts the rows, keeping equal ones in their order and empty cells last.
    pub(super) fn sort(&mut self, by: GridColumn, descending: bool) {
        let cells = CellReader::new(self);
        let key = |row| match cells.entry(row, by) {
            Entry::Empty => Key::Empty,
            Entry::Number(value) => Key::Number(value),
            Entry::Text(text) => match decimal::parse(text) {
                Some(value) if value.is_finite() => Key::Number(value),
                _ => Key::Text(text.to_ascii_lowercase()),
            },
        };
        let keys: Vec<Key> = (0..self.design.strata.len()).map(key).collect();
        let mut rows: Vec<usize> = (0..keys.len()).collect();
        // The stable sort would add kilobytes to the page, so ties go by position.
        rows.sort_unstable_by(|first, second| {
            let (a, b) = (&keys[*first], &keys[*second]);
            let order = a.partial_cmp(b).unwrap_or(Ordering::Equal);
            let is_reversed = descending && *a != Key::Empty && *b != Key::Empty;
            (if is_reversed { order.reverse() } else { order }).then(first.cmp(second))
        });
        self.rearrange(&rows);
    }
}

/// A lock is a minimum and a maximum that are equal. Where the row has bounds of its own, it goes
/// in a column of its own instead, so that unlocking brings those back.
fn set_lock(strata: &mut Strata, row: usize, n: Entry) {
    let has_bounds =
        !strata.is_locked(row) && (strata.has(row, Field::Min) || strata.has(row, Field::Max));
    if has_bounds || strata.has(row, Field::Lock) {
        strata.set(row, Field::Lock, n);
    } else {
        strata.set(row, Field::Min, n);
        strata.set(row, Field::Max, n);
    }
}

#[derive(PartialEq, PartialOrd)]
enum Key {
    Number(f64),
    Text(String),
    Empty,
}
