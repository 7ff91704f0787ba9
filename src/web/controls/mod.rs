//! The side of the page: the goal, the sliders, and whatever else the design uses.

mod clusters;
mod goal;
mod minimums;
mod number_box;
mod options;
mod slider;
mod structure;
mod targets;

use std::rc::Rc;

use yew::prelude::*;

pub use number_box::NumberProps;
pub use slider::Slider;

use super::browser;
use super::pace::paced;
use super::store::Act;
use crate::editor::Editor;

pub fn view(editor: &Rc<Editor>, act: &Act) -> Html {
    // Typing is a gesture too, and a box must follow each key.
    let may_lag = editor.is_dragging() && !browser::focus_is_in("[type=text]");
    let (drawn, owner) = (Rc::clone(editor), act.clone());
    html! {
        <section class="controls" aria-label="Goal and minimums">
            {goal::choices(editor, act)}
            {goal::slider(editor, act)}
            {targets::view(editor, act)}
            {minimums::common(editor, act)}
            {minimums::of_row(editor, act)}
            {clusters::view(editor, act)}
            {paced(may_lag, Rc::new(move || settings(&drawn, &owner)))}
        </section>
    }
}

/// The parts that have no slider.
fn settings(editor: &Rc<Editor>, act: &Act) -> Html {
    html! {
        <>
            {structure::outcomes(editor, act)}
            {structure::groupings(editor, act)}
            {options::view(editor, act, structure::add_menu(editor, act))}
        </>
    }
}
