//! Undo and redo. A step is a whole design, which shares its strata with its neighbours.

use std::rc::Rc;
use std::sync::Arc;

use super::selection::Selection;
use crate::design::Design;

const MAX_STEPS: usize = 200;
/// Older steps go once the columns that only they hold take this much. It takes tens of thousands
/// of strata to get there.
const MAX_BYTES: usize = 128 << 20;

#[derive(Clone)]
pub struct Snapshot {
    pub design: Rc<Design>,
    pub work: u32,
    pub arrangement: u32,
    pub selection: Selection,
}

#[derive(Clone, Default)]
pub struct History {
    past: Rc<Vec<Snapshot>>,
    future: Rc<Vec<Snapshot>>,
    last_id: u32,
}

impl History {
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// A number that no piece of work and no arrangement of rows has had.
    pub fn new_id(&mut self) -> u32 {
        self.last_id += 1;
        self.last_id
    }

    /// Notes the state before a change.
    pub fn record(&mut self, before: Snapshot) {
        let past = Rc::make_mut(&mut self.past);
        past.push(before);
        // Counts back from the newest step until either limit is reached.
        let mut bytes = 0;
        let fitting = past
            .windows(2)
            .rev()
            .take(MAX_STEPS - 1)
            .take_while(|pair| {
                bytes += unshared_bytes(&pair[0].design, &pair[1].design);
                bytes <= MAX_BYTES
            });
        let dropped = past.len() - 1 - fitting.count();
        past.drain(..dropped);
        self.future = Rc::default();
    }

    /// Drops the newest step if it led back to where it began.
    pub fn forget_if_unchanged(&mut self, now: &Design) {
        Rc::make_mut(&mut self.past).pop_if(|before| *before.design == *now);
    }

    pub fn undo(&mut self, now: Snapshot) -> Option<Snapshot> {
        step(&mut self.past, &mut self.future, now)
    }

    pub fn redo(&mut self, now: Snapshot) -> Option<Snapshot> {
        step(&mut self.future, &mut self.past, now)
    }
}

/// The memory of the columns that `design` does not share with the `next` one.
fn unshared_bytes(design: &Design, next: &Design) -> usize {
    let columns = design.strata.columns().iter();
    let unshared = columns.filter(|(column, cells)| {
        !next
            .strata
            .cells(*column)
            .is_some_and(|it| Arc::ptr_eq(it, cells))
    });
    unshared.map(|(_, cells)| cells.bytes()).sum()
}

fn step(
    from: &mut Rc<Vec<Snapshot>>,
    to: &mut Rc<Vec<Snapshot>>,
    now: Snapshot,
) -> Option<Snapshot> {
    let then = Rc::make_mut(from).pop()?;
    Rc::make_mut(to).push(now);
    Some(then)
}
