//! Adding, removing, locking and sorting rows.

use std::cmp::Ordering;
use std::sync::Arc;

use super::{Cell, Editor, GridColumn, Message};
use crate::design::{Entry, Field, Strata, Stratum};
use crate::figure;

impl Editor {
    pub(super) fn add_row(&mut self) {
        let row = self.design.strata.len();
        if !self.refuses(row + 1) {
            self.edit(&mut |design| design.strata.push(Stratum::default()));
            self.select(Cell { row, column: 0 }, false);
        }
    }

    fn rearrange(&mut self, strata: Strata) {
        if strata != self.design.strata {
            (self.aligned, self.lit) = (false, None);
            self.edit(&mut |design| design.strata = strata.clone());
        }
    }

    pub(super) fn remove_rows(&mut self) {
        let gone = self.selected_rows();
        let mut filled = gone
            .clone()
            .filter(|&row| !self.design.strata[row].is_blank());
        let removed = filled.next().map(|first| {
            let name = figure::shorten(&self.design.label(first), 60);
            figure::list([name], 1 + filled.count())
        });
        let rows = self.design.strata.shared().enumerate();
        let kept = rows.filter(|(row, _)| !gone.contains(row));
        self.rearrange(kept.map(|(_, stratum)| Arc::clone(stratum)).collect());
        if let Some(names) = removed {
            self.message = Some(Message::passing(&format!("Removed {names}.")));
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
        !rows.is_empty() && rows.all(|row| self.design.strata[row].is_locked())
    }

    /// Locks the selected rows at their samples, or unlocks them if all are locked.
    pub(super) fn toggle_lock(&mut self) {
        let (rows, unlock) = (self.selected_rows(), self.is_locked());
        let outcome = self.outcome.clone().filter(|_| self.faults.is_empty());
        let plan = outcome.as_deref().and_then(|outcome| outcome.plan());
        let has_bounds = |row: usize| {
            let stratum = &self.design.strata[row];
            !stratum.is_locked() && (stratum.has(Field::Min) || stratum.has(Field::Max))
        };
        let replaces_bounds = plan.is_some() && rows.clone().any(has_bounds);
        self.edit(&mut |design| {
            for row in rows.clone() {
                let entry = match plan.map(|plan| plan.n[row]) {
                    _ if unlock => Entry::Empty,
                    Some(n @ 1.0..) => Entry::Number(n),
                    _ => continue,
                };
                if let Some(stratum) = design.strata.get_mut(row) {
                    stratum.set(Field::Min, entry);
                    stratum.set(Field::Max, entry);
                }
            }
        });
        if replaces_bounds {
            self.message = Some(Message::passing(
                "The lock replaces the row's own minimum and maximum.",
            ));
        }
    }

    /// Sorts the rows, keeping equal ones in their order and empty cells last.
    pub(super) fn sort(&mut self, by: GridColumn, descending: bool) {
        let key = |row| match self.entry(row, by) {
            Entry::Empty => Key::Empty,
            Entry::Number(value) => Key::Number(value),
            Entry::Text(text) => match text.parse() {
                Ok(value) if f64::is_finite(value) => Key::Number(value),
                _ => Key::Text(text.to_ascii_lowercase()),
            },
        };
        let rows = self.design.strata.shared().enumerate();
        let mut rows: Vec<(Key, &Arc<Stratum>)> = rows.map(|(row, it)| (key(row), it)).collect();
        rows.sort_by(|(a, _), (b, _)| {
            let order = a.partial_cmp(b).unwrap_or(Ordering::Equal);
            if descending && *a != Key::Empty && *b != Key::Empty {
                order.reverse()
            } else {
                order
            }
        });
        self.rearrange(
            rows.into_iter()
                .map(|(_, stratum)| Arc::clone(stratum))
                .collect(),
        );
    }
}

#[derive(PartialEq, PartialOrd)]
enum Key {
    Number(f64),
    Text(String),
    Empty,
}
