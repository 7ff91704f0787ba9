//! A design whose list has been read in another way.

use super::classes::rebuild;
use super::list::Frame;
use super::record::Record;
use crate::design::Design;

/// `design`, whose strata follow `old`, with the strata that `frame` has under `new`.
///
/// Where the groups stay the same, so does all that was typed for them. Otherwise the rows are new,
/// and the title, the targets and the scenarios stay. If a target no longer fits the rows, the
/// design's own check reports it.
pub fn regroup(design: &Design, frame: &Frame, old: &Record, new: &Record) -> Design {
    if old.read.has_same_groups(&new.read) {
        let cuts = old.surviving_cuts(new, frame);
        let new = if cuts.iter().any(Option::is_some) {
            let cuts = Vec::from_iter(cuts.into_iter().map(Option::unwrap_or_default));
            new.with_cuts(frame, &cuts)
        } else {
            // If it has a column to cut, it awaits its cuts like a list that has just been imported.
            new.clone()
        };
        return rebuild(design, frame, old, &new);
    }
    let mut fresh = Design {
        title: design.title.clone(),
        targets: design.targets.clone(),
        loosen_targets: design.loosen_targets,
        scenarios: design.scenarios.clone(),
        ..new.stored_in(&frame.units.design)
    };
    if fresh.outcomes.is_empty() && !old.read.has_outcomes() {
        (fresh.outcomes, fresh.defaults) = (design.outcomes.clone(), design.defaults.clone());
    }
    fresh
}
