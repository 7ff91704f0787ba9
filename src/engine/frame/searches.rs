//! Remembers the searches for cuts, so that moving a cut does not repeat them.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use crate::design::Design;
use crate::frame::classes::{BestCuts, Cutter, Score};
use crate::frame::{Frame, FrameError};
use crate::solve::Effort;

/// The results for one list and one design, whatever its cuts, by the number of classes.
pub struct Searches {
    frame: Rc<Frame>,
    uncut: Design,
    best: RefCell<HashMap<usize, BestCuts>>,
    quick_scores: RefCell<HashMap<usize, Option<Score>>>,
}

impl Searches {
    pub fn new(frame: &Rc<Frame>, cutter: &Cutter) -> Self {
        Self {
            frame: Rc::clone(frame),
            uncut: cutter.uncut.design().clone(),
            best: RefCell::default(),
            quick_scores: RefCell::default(),
        }
    }

    pub fn are_for(&self, frame: &Rc<Frame>, cutter: &Cutter) -> bool {
        Rc::ptr_eq(&self.frame, frame) && self.uncut == *cutter.uncut.design()
    }

    /// What a full search finds for the number of classes in the cutter's record.
    pub async fn best(&self, cutter: &Cutter<'_>) -> Result<BestCuts, FrameError> {
        let classes = cutter.record.class_count();
        if let Some(best) = self.best.borrow().get(&classes) {
            return Ok(best.clone());
        }
        let best = cutter.best(classes, Effort::Full).await?;
        self.best.borrow_mut().insert(classes, best.clone());
        Ok(best)
    }

    /// What a quick search achieves with this many classes. `on_search` is called if it has to run.
    pub async fn quick_score(
        &self,
        cutter: &Cutter<'_>,
        classes: usize,
        on_search: impl FnOnce(),
    ) -> Result<Option<Score>, FrameError> {
        if let Some(&score) = self.quick_scores.borrow().get(&classes) {
            return Ok(score);
        }
        on_search();
        let best = cutter.best(classes, Effort::Quick).await?;
        let score = cutter.score(&best.cuts, Effort::Quick).await;
        self.quick_scores.borrow_mut().insert(classes, score);
        Ok(score)
    }
}
