//! Opens the strata of a table. The goal in force was meant for other strata, so it is replaced if
//! these cannot meet it, and the first answer is a plan.

use std::rc::Rc;

use super::message::Message;
use super::state::Editor;
use super::view::Pane;
use crate::design::{Design, Field, Goal, examples};
use crate::explain::text;
use crate::figure;
use crate::plan::Answer;

/// The least that lets a stratum's variance be estimated.
const USUAL_MINIMUM: f64 = 2.0;

impl Editor {
    pub(super) fn import(&mut self, mut design: Design) {
        let example = examples::origin(&self.design);
        // An export brings its own goal, and any other table has the one that was in force.
        let is_inherited = design.goal == self.design.goal && design.title.is_empty();
        if is_inherited {
            if !design.states(Field::Min) && example.is_some() {
                design.set_default_min(USUAL_MINIMUM);
            }
            let lacks_targets =
                matches!(design.goal, Goal::Targets(_)) && design.targets.is_empty();
            if lacks_targets || example.is_some_and(|example| example.goal == design.goal) {
                design.goal = starting_budget(&design);
            }
        }
        let has_classes = design.has_classes();
        self.open(design);
        if has_classes {
            self.view = self.view.of(Pane::Classes);
        }
        self.imported = is_inherited.then_some(self.work);
    }

    /// If an imported design's goal turns out not to solve, replaces it and says so. Returns
    /// whether it did.
    pub(super) fn lift_goal(&mut self) -> bool {
        // Until a list has its size classes, its goal cannot be judged.
        let awaits_cuts = self.design.list.as_ref().is_some_and(|it| it.awaits_cuts);
        if awaits_cuts || self.imported.take() != Some(self.work) {
            return false;
        }
        let (old, solution) = (self.design.goal, self.answers.current().cloned());
        let new = match solution.as_ref().map(|solution| &solution.answer) {
            Some(Answer::Solved(_)) => return false,
            // Twice the least leaves the sliders room to move.
            Some(Answer::OutOfReach(short)) if short.needs.is_finite() => {
                old.with(figure::round_up_to(2.0 * short.needs, 2))
            }
            // A precision may need means or spreads that the table does not have.
            _ if old.minimises_cost() => starting_budget(&self.design),
            _ => return false,
        };
        if !new.range().holds(new.value()) {
            return false;
        }
        // It is part of the undo step that opened the table.
        self.replace_design(Rc::new(Design {
            goal: new,
            ..(*self.design).clone()
        }));
        let shown = solution.map_or_else(
            || figure::exact(new.value()),
            |it| text::goal(&it.checked, new),
        );
        let text = format!(
            "The {} from before does not suit these strata, so the goal is now a {} of {shown}.",
            text::noun(old),
            text::noun(new)
        );
        self.message = Some(Message::about_change(text));
        true
    }
}

/// A round budget for a sample of usual size: 1,000 interviews or 20 a stratum, but no more than a
/// quarter of a small population.
fn starting_budget(design: &Design) -> Goal {
    let rows = (0..design.strata.len()).filter(|&row| design.strata.has(row, Field::Size));
    let sum = |field| {
        rows.clone()
            .filter_map(|row| design.value_of(row, field))
            .filter(|&value| value > 0.0)
            .sum::<f64>()
    };
    let (strata, population) = ((rows.clone().count() as f64).max(1.0), sum(Field::Size));
    let mut sample = (20.0 * strata).max(1000.0);
    // Sizes that average 8 or less are likely to be shares or areas, which set no limit.
    if population > 8.0 * strata {
        sample = sample.min(population / 4.0);
    }
    let budget = design.fixed_cost + sample.max(2.0 * sum(Field::Min)) * sum(Field::Cost) / strata;
    Goal::Budget(figure::round_up_to(budget, 2).min(Goal::Budget(0.0).range().high))
}
