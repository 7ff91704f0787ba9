//! Builds each step's scene, on the user's design where that can show the step's point.

mod algorithm;
mod bars;
mod context;
mod multiplier;
mod one_stratum;
mod picture;
mod piles;
mod prices;
mod rounding;
mod sampling;
mod sharing;
mod tables;
mod wording;
mod zoom;

use super::place::Place;
use super::pose::TOO_MANY;
use super::scene::{Link, Motion, Scene};
use super::survey::{Survey, Unsuitable};
use super::topic::Topic;
use super::walk::Walk;
use crate::design::{Design, examples};
use context::Context;
use sampling::{BUSINESS, SimulationStep};

pub struct Lesson {
    own: Result<Survey, Unsuitable>,
    paper: Result<Survey, Unsuitable>,
    simulation: SimulationStep,
}

impl Lesson {
    /// `design` is None if it has too many strata to hand over.
    pub fn new(design: Option<&Design>) -> Self {
        Self {
            own: design.ok_or(TOO_MANY).and_then(Survey::new),
            paper: Survey::new(&examples::northeast()),
            simulation: SimulationStep::new(),
        }
    }

    /// Whether there is a design to show other than the paper's example.
    pub fn has_own(&self) -> bool {
        self.own.as_ref().is_ok_and(|own| !own.is_paper)
    }

    /// Never None, since the paper's example can show every step.
    pub fn scene(&self, place: Place, motion: Motion) -> Option<Scene> {
        let build = |survey: &Result<Survey, Unsuitable>| {
            let survey = survey.as_ref().map_err(|reason| *reason)?;
            self.build(&Context {
                survey,
                place,
                motion,
            })
        };
        // A design that cannot be used at all goes on below, so that the step says why.
        if place.uses_paper && self.has_own() {
            return build(&self.paper).ok();
        }
        let substitute = |reason| {
            let sentence = format!("Your design {reason}, so this step uses the paper's example.");
            build(&self.paper).map(|scene| Scene {
                // The business example stands in for neither design, so it needs no reason.
                substitution: Some(sentence)
                    .filter(|_| place.topic != Topic::Simulation || place.case != BUSINESS),
                ..scene
            })
        };
        build(&self.own).or_else(substitute).ok()
    }

    fn build(&self, context: &Context) -> Result<Scene, Unsuitable> {
        let (survey, topic) = (context.survey, context.place.topic);
        let (least, most) = survey.cost_range();
        // A slider needs room on both sides. Algorithm 1 has an answer for any budget.
        if topic != Topic::Algorithm && survey.budget < least * 1.02 {
            return Err("has little or no money beyond its minimums");
        } else if topic != Topic::Algorithm && survey.budget > most * 0.9 {
            return Err("can afford nearly every interview there is");
        }
        match topic {
            Topic::Strata => sharing::strata(context),
            Topic::Proportional => sharing::proportional(context),
            Topic::Neyman => sharing::neyman(context),
            Topic::Simulation => self.simulation.scene(context),
            Topic::OneStratum => one_stratum::scene(context),
            Topic::Minimums => sharing::minimums(context),
            Topic::Tangent => picture::tangent(context),
            Topic::Wall => picture::wall(context),
            Topic::Lagrangian => multiplier::lagrangian(context),
            Topic::Samples => multiplier::samples(context),
            Topic::Cost => multiplier::cost(context),
            Topic::Conditions => multiplier::conditions(context),
            Topic::WhoPays => prices::who_pays(context),
            Topic::Target => prices::target(context),
            Topic::Algorithm => algorithm::scene(context),
            Topic::Price => prices::price(context),
        }
    }

    /// Where Next leads: on within the step, or else to the start of the next one.
    pub fn next(&self, place: Place, scene: &Scene) -> Option<Link> {
        let onward = |topic| Link {
            label: "Next",
            to: place.start_of(topic),
        };
        scene.next.clone().or(place.topic.offset(1).map(onward))
    }

    /// Where Back leads: back within the step, or else to the end of the one before.
    pub fn back(&self, place: Place, scene: &Scene) -> Option<Place> {
        let end_of = |topic| match topic {
            Topic::Algorithm => {
                let own = self.own.as_ref().ok().filter(|_| !place.uses_paper);
                let survey = own.or(self.paper.as_ref().ok());
                let last = survey.map_or(0, |survey| Walk::new(survey, 0, None).last());
                place.start_of(topic).at_stage(last)
            }
            _ => place.answer_of(topic),
        };
        scene.back.or_else(|| place.topic.offset(-1).map(end_of))
    }
}
