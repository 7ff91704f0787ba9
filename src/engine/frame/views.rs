//! Works out what the page's two views show.

use std::rc::Rc;

use super::job::Job;
use super::message::{FrameReply, FrameView};
use super::searches::Searches;
use super::service::Obstacle;
use crate::design::MAX_CLASSES;
use crate::frame::classes::{Cutter, Score};
use crate::frame::draw::draw;
use crate::frame::output::{Account, SampleFormat};
use crate::frame::pane::{self, ClassesView, Node};
use crate::frame::{Frame, FrameError, Matching};
use crate::solve::Effort;

/// The numbers of classes that are always compared. The gain beyond them is small.
const COMPARED_CLASSES: usize = 8;
/// About the share of a view's work that the search for the best cuts takes.
const SEARCH_SHARE: f64 = 0.4;

impl Job<'_> {
    pub async fn show(&self, view: FrameView, effort: Effort) -> FrameReply {
        let (lists, record) = (self.lists, &self.record);
        let remarks = lists.remarks(self.design);
        let frame = match lists.frame(record) {
            Ok(frame) => frame,
            Err(Obstacle(own)) => {
                let remarks = if remarks.is_empty() { own } else { remarks };
                let has_file = lists.file_of(record).is_some();
                return FrameReply::View(pane::ask_for_file(record, &remarks, has_file));
            }
        };
        // If the classes cannot be made, their view says why.
        if record.awaits_cuts()
            && let Ok((design, _)) = lists.cut(self.design.clone(), self.planners).await
        {
            return FrameReply::Completed(Box::new(design));
        }
        let nodes = match view {
            FrameView::Draw => self.draw_view(&frame, effort).await,
            FrameView::Classes => self
                .classes_view(&frame, effort)
                .await
                .unwrap_or_else(|error| pane::uncut(&frame, record, Some(error))),
        };
        let name = self.list_name();
        FrameReply::View(pane::under_heading(&frame, record, &name, &remarks, nodes))
    }

    async fn draw_view(&self, frame: &Rc<Frame>, effort: Effort) -> Vec<Node> {
        let settings = &self.record.draw;
        let matching = Matching::new(self.design, frame, &self.record);
        // The draw itself says how the strata differ, so only the remedy is added here.
        let offer = match matching.mismatch() {
            Some(_) => Some(pane::offer_to_rebuild()),
            None => self.warn_of_waste(frame, effort).await,
        };
        let mut nodes = vec![pane::aside(offer)];
        nodes.extend(
            match draw(frame, &matching, settings, self.planners, effort).await {
                Ok(sample) => {
                    let saved_as = self.sample_name(SampleFormat::Csv);
                    let account = Account::new(&sample, &self.list_name(), &saved_as, false);
                    pane::draw(frame, settings, Ok((&sample, &account)))
                }
                Err(error) => pane::draw(frame, settings, Err(&error)),
            },
        );
        nodes
    }

    /// A warning, if other cuts would do much better than those that the sample is drawn with.
    async fn warn_of_waste(&self, frame: &Rc<Frame>, effort: Effort) -> Option<Node> {
        frame.units.cut.as_ref()?;
        let record = &self.record;
        let cutter = self.cutter(frame, record).ok()?;
        let searches = self.lists.searches(frame, &cutter);
        let best = searches.best(&cutter).await.ok()?;
        let verdict = cutter.verdict(&record.cuts(frame), &best, effort).await;
        let words = verdict.sentence(&cutter.uncut.checked);
        let offer = || pane::offer_best_cuts(words, record.class_count());
        verdict.is_wasteful().then(offer)
    }

    async fn classes_view(
        &self,
        frame: &Rc<Frame>,
        effort: Effort,
    ) -> Result<Vec<Node>, FrameError> {
        let record = &self.record;
        if frame.has_places() {
            return Ok(pane::places());
        } else if let Some(words) = Matching::new(self.design, frame, record).mismatch() {
            return Ok(vec![pane::mismatch(words)]);
        } else if frame.units.cut.is_none() {
            return Ok(pane::uncut(frame, record, None));
        }
        let cutter = self.cutter(frame, record)?;
        let searches = self.lists.searches(frame, &cutter);
        let view = ClassesView {
            cutter: &cutter,
            found: &searches.best(&cutter).await?,
            by_count: &self.by_count(&searches, &cutter).await,
            group: self.lists.shown_group.get(),
            effort,
        };
        Ok(view.nodes().await)
    }

    /// What a quick search achieves with each other number of classes that the list allows.
    async fn by_count(
        &self,
        searches: &Searches,
        cutter: &Cutter<'_>,
    ) -> Vec<(usize, Option<Score>)> {
        let current = self.record.class_count();
        let is_compared = |&classes: &usize| {
            classes != current && (classes <= COMPARED_CLASSES || classes.abs_diff(current) == 1)
        };
        let counts = Vec::from_iter((1..=MAX_CLASSES).filter(is_compared));
        let mut scores = Vec::new();
        for (done, &classes) in counts.iter().enumerate() {
            let share = SEARCH_SHARE + (1.0 - SEARCH_SHARE) * done as f64 / counts.len() as f64;
            let report = || (self.progress)(share);
            match searches.quick_score(cutter, classes, report).await {
                Ok(score) => scores.push((classes, score)),
                // The list does not allow this many classes, and so no more either.
                Err(_) => break,
            }
        }
        scores
    }
}
