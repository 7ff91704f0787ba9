//! A native range input over whole positions.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::number_box::NumberProps;
use crate::figure;
use crate::solve::decimal;
use crate::web::browser;
use crate::web::parts::{div, when};

#[derive(PartialEq, Properties)]
pub struct Slider {
    pub label: String,
    pub ends: (f64, f64),
    pub position: f64,
    /// The value, for a screen reader.
    pub spoken: String,
    pub style: Option<String>,
    pub on_move: Callback<f64>,
    pub on_done: Callback<()>,
}

impl Slider {
    pub fn html(self) -> Html {
        html! { <RangeInput ..self /> }
    }
}

#[function_component]
fn RangeInput(props: &Slider) -> Html {
    let node = use_node_ref();
    // A browser clamps a value to the ends that it knows, so the value goes in after them.
    let (input, value) = (node.clone(), figure::plain(props.position));
    use_effect(move || {
        if let Some(input) = input
            .cast::<HtmlInputElement>()
            .filter(|it| it.value() != value)
        {
            input.set_value(&value);
        }
    });
    let oninput = when(&props.on_move, |event: InputEvent| {
        decimal::parse(&browser::value(&event))
    });
    html! {
        <input ref={node} type="range" aria-label={props.label.clone()} aria-valuetext={props.spoken.clone()}
            min={figure::plain(props.ends.0)} max={figure::plain(props.ends.1)} style={props.style.clone()}
            {oninput} onchange={props.on_done.reform(|_| ())} onpointerup={props.on_done.reform(|_| ())} />
    }
}

/// A slider under its title and its number box.
pub fn slider_block(title: Html, number: NumberProps, slider: Slider, below: Html) -> Html {
    div(
        "slider",
        vec![
            div("line", vec![title, number.html()]),
            slider.html(),
            below,
        ],
    )
}
