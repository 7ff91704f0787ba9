//! All that one step shows, as data for the page to lay out.

use std::rc::Rc;

use super::place::Place;
use super::prose::Prose;
use super::slider::Slider;
use crate::chart::{Chart, Size};
use crate::explain::Table;

/// How long a bar takes to grow or a slider to glide, in milliseconds.
const GLIDE: f64 = 700.0;

pub struct Scene {
    pub title: String,
    /// The paragraphs and formulas, which stay as they are while the control moves.
    pub text: Prose,
    /// What the figure shows now.
    pub finding: Prose,
    /// Where these strata depart from the formulas.
    pub notes: Vec<String>,
    /// Why the step shows the paper's example and not the user's design.
    pub substitution: Option<String>,
    pub question: Option<Question>,
    pub caption: String,
    /// A chart with a horizontal scale can be dragged across, which moves the slider.
    pub draw: Rc<dyn Fn(Size) -> Chart>,
    /// The figure's numbers.
    pub table: Option<Table>,
    pub slider: Option<Slider>,
    pub buttons: Vec<Link>,
    pub cases: Option<Cases>,
    pub readouts: Vec<Readout>,
    pub playback: Option<Playback>,
    /// What Next and Back do within the step, before they leave it.
    pub next: Option<Link>,
    pub back: Option<Place>,
    /// How long the figure takes to arrive, in milliseconds.
    pub duration: f64,
}

impl Scene {
    pub fn new(title: &str, caption: &str, draw: impl Fn(Size) -> Chart + 'static) -> Self {
        Self {
            title: title.into(),
            text: Prose::default(),
            finding: Prose::default(),
            notes: Vec::new(),
            substitution: None,
            question: None,
            caption: caption.into(),
            draw: Rc::new(draw),
            table: None,
            slider: None,
            buttons: Vec::new(),
            cases: None,
            readouts: Vec::new(),
            playback: None,
            next: None,
            back: None,
            duration: GLIDE,
        }
    }
}

/// A button that leads to a place.
#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub label: &'static str,
    pub to: Place,
}

/// A prediction to make before the figure answers.
pub struct Question {
    pub text: String,
    pub choices: Vec<String>,
    pub correct: usize,
}

/// The choices for a place's `case`.
pub struct Cases {
    pub label: &'static str,
    pub names: Vec<&'static str>,
    pub chosen: usize,
}

/// One of the step's own numbers.
pub struct Readout {
    pub label: Prose,
    pub value: String,
    /// The classes of the symbols that it stands for.
    pub class: &'static str,
}

impl Readout {
    pub fn new(class: &'static str, label: Prose, value: String) -> Self {
        Self {
            label,
            value,
            class,
        }
    }
}

/// What a run of Algorithm 1 adds to a scene.
pub struct Playback {
    /// The stage after this one, unless this is the last.
    pub onward: Option<Place>,
    /// The paper's ε for this budget.
    pub default_tolerance: f64,
    /// The table of halvings so far.
    pub log: Prose,
}

/// How far a change of place has been drawn.
#[derive(Clone, Copy, Debug)]
pub struct Motion {
    /// From 0 to 1.
    pub progress: f64,
    /// The value that the slider glides from, if the change is within a step.
    pub from: Option<f64>,
}

impl Motion {
    pub const STILL: Self = Self {
        progress: 1.0,
        from: None,
    };
}

/// Smoothstep, which starts and ends gently.
pub fn ease(progress: f64) -> f64 {
    let share = progress.clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}
