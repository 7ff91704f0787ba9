//! Undo and redo. A step is a whole design, which shares its strata with its neighbours.

use std::rc::Rc;

use super::Selection;
use crate::design::Design;

const MOST_STEPS: usize = 200;

#[derive(Clone)]
pub struct Snapshot {
    pub design: Rc<Design>,
    pub work: u32,
    pub selection: Selection,
}

#[derive(Clone, Default)]
pub struct History {
    past: Rc<Vec<Snapshot>>,
    future: Rc<Vec<Snapshot>>,
    works: u32,
}

impl History {
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// A number that no piece of work has had.
    pub fn new_work(&mut self) -> u32 {
        self.works += 1;
        self.works
    }

    /// Notes the state before a change.
    pub fn record(&mut self, before: Snapshot) {
        let past = Rc::make_mut(&mut self.past);
        if past.len() == MOST_STEPS {
            past.remove(0);
        }
        past.push(before);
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

fn step(
    from: &mut Rc<Vec<Snapshot>>,
    to: &mut Rc<Vec<Snapshot>>,
    now: Snapshot,
) -> Option<Snapshot> {
    let then = Rc::make_mut(from).pop()?;
    Rc::make_mut(to).push(now);
    Some(then)
}
