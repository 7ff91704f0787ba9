//! What a step is built from, and the sliders, questions and buttons that follow from its place.

use crate::figure;
use crate::lesson::place::Place;
use crate::lesson::prose::Prose;
use crate::lesson::scene::{Link, Motion, Question, Scene, ease};
use crate::lesson::slider::Slider;
use crate::lesson::survey::Survey;

/// What a step is built from.
pub struct Context<'a> {
    pub survey: &'a Survey,
    pub place: Place,
    pub motion: Motion,
}

impl Context<'_> {
    /// Sets the slider to the place's value, or to `initial` if the place has none. During a glide
    /// it is set to a value on the way there.
    pub fn set(&self, mut slider: Slider, initial: f64, text: &dyn Fn(f64) -> String) -> Slider {
        let within = |value: f64| value.clamp(slider.low, slider.high);
        let to = within(self.place.value.unwrap_or(initial));
        let glide = |from| slider.between(within(from), to, ease(self.motion.progress));
        let value = self.motion.from.map_or(to, glide);
        (slider.value, slider.text) = (value, text(value));
        slider
    }

    /// How far the figure has grown in. It is already there when only its slider glides.
    pub fn growth(&self) -> f64 {
        self.motion.from.map_or(ease(self.motion.progress), |_| 1.0)
    }

    /// Whether the step's question is still open.
    pub fn is_asking(&self) -> bool {
        self.place.stage == 0
    }

    /// Adds a question to a scene. Until it is answered, the scene gives nothing away.
    pub fn ask(&self, question: Question, mut scene: Scene) -> Scene {
        if self.is_asking() {
            scene.next = Some(Link {
                label: "Show the answer",
                to: self.place.at_stage(1),
            });
            (scene.finding, scene.slider, scene.table) = (Prose::default(), None, None);
            scene.readouts.clear();
        }
        Scene {
            question: Some(question),
            ..scene
        }
    }

    /// Adds a button that takes the slider to the value that makes the step's point. Next does the
    /// same first, unless the slider has been moved, so that a clicker can give the whole lesson.
    pub fn demonstrate(&self, label: &'static str, value: f64, scene: Scene) -> Scene {
        let link = Link {
            label,
            to: self.place.at_value(value),
        };
        Scene {
            next: self.place.value.is_none().then(|| link.clone()),
            buttons: vec![link],
            ..scene
        }
    }

    /// A slider for the budget, from a little over `least` to twice the survey's own.
    pub fn budget_slider(&self, least: f64) -> Slider {
        let (survey, own) = (self.survey, self.survey.budget);
        let low = figure::round_up_to((least * 1.01).max(own / 5.0), 2).min(own);
        let high = figure::round_to((2.0 * own).min(survey.cost_range().1 * 0.94), 2).max(own);
        let finest = if own >= 100.0 { 1.0 } else { 0.0 };
        let slider = Slider::linear("Budget".into(), "is-C", (low, high), finest);
        self.set(slider.mark(own, &survey.money(own)), own, &|value| {
            survey.money(value)
        })
    }
}

/// A slider for one stratum's minimum.
pub fn minimum_slider(name: &str, ends: (f64, f64)) -> Slider {
    Slider::linear(format!("Minimum in {name}"), "is-m", ends, 1.0)
}
