//! What a step has to press or move, and its own numbers.

use yew::prelude::*;

use super::message::{Message, on};
use crate::design::Range;
use crate::editor::typed::Unit;
use crate::figure;
use crate::lesson::{Link, Place, Playback, Prose, Question, Scene, Slider};
use crate::web::controls::{self, NumberProps};
use crate::web::parts::{button, choice, div, prose, select, tag, text};

/// Markup from the lesson's own templates, in which every name is already escaped.
pub fn raw(html: &str) -> Html {
    Html::from_html_unchecked(html.to_owned().into())
}

/// The question while it is open, and otherwise what the figure shows.
pub fn finding(
    scene: &Scene,
    stage: usize,
    guess: Option<usize>,
    send: &Callback<Message>,
) -> Html {
    let said = |verdict: Html, finding: &Prose| html! { <p>{verdict}{raw(finding.html())}</p> };
    let Some(Question {
        text: asked,
        choices,
        correct,
    }) = &scene.question
    else {
        return said(Html::default(), &scene.finding);
    };
    if stage == 0 {
        let choice =
            |(at, choice): (usize, &String)| button(choice.clone(), on(send, Message::Guess(at)));
        let choices = div("", choices.iter().enumerate().map(choice).collect());
        return div(
            "lesson-question",
            vec![html! { <p><b>{"Predict. "}</b>{asked}</p> }, choices],
        );
    }
    let (class, verdict) = match guess {
        Some(guess) if guess == *correct => ("right", "Right"),
        Some(_) => ("wrong", "No, the answer is"),
        None => ("", "The answer is"),
    };
    said(
        text("b", class, &format!("{verdict}: {}. ", choices[*correct])),
        &scene.finding,
    )
}

pub fn view(scene: &Scene, place: Place, is_playing: bool, send: &Callback<Message>) -> Html {
    let link = |link: &Link| button(link.label, on(send, Message::Go(link.to)));
    let mut buttons = Vec::from_iter(scene.buttons.iter().map(link));
    let to_case = move |case| {
        Message::Go(Place {
            case,
            ..place.at_stage(0)
        })
    };
    if let Some(playback) = &scene.playback {
        buttons.insert(
            0,
            button(
                if is_playing { "Pause" } else { "Play" },
                on(send, Message::TogglePlay),
            ),
        );
        buttons.push(tolerance(playback, place, send));
    }
    buttons.extend(scene.cases.iter().map(|cases| match cases.names.len() {
        ..=2 => {
            let chip = |(case, &name)| (name, case == cases.chosen, on(send, to_case(case)));
            choice(
                "chips",
                cases.label,
                cases.names.iter().enumerate().map(chip).collect(),
            )
        }
        _ => {
            let mut names = cases.names.iter().map(|&name| name.into());
            select(cases.label, &mut names, cases.chosen, send.reform(to_case))
        }
    }));
    let readouts = scene.readouts.iter().map(|it| {
        html! { <div class={it.class}><dt>{raw(it.label.html())}</dt><dd>{&it.value}</dd></div> }
    });
    html! {
        <div class="lesson-controls" key={place.topic.key()}>
            {for scene.slider.iter().map(|it| slider(it, place, send))}
            {div("lesson-buttons", buttons)}
            <dl>{for readouts}</dl>
        </div>
    }
}

fn slider(slider: &Slider, place: Place, send: &Callback<Message>) -> Html {
    let (last, track) = (slider.last_position(), slider.clone());
    let input = controls::Slider {
        label: slider.label.clone(),
        ends: (0.0, last),
        position: slider.position_of(slider.value),
        spoken: slider.text.clone(),
        style: None,
        on_move: send
            .reform(move |position| Message::Set(place.at_value(track.value_at(position)))),
        on_done: Callback::noop(),
    };
    let mark = |(value, label): &(f64, String)| {
        let style = format!("--at: {}", slider.position_of(*value) / last.max(1.0));
        html! { <span {style}>{prose(label)}</span> }
    };
    html! {
        <div class={classes!("lesson-slider", slider.class)}>
            <p aria-hidden="true"><span>{&slider.label}</span><b>{&slider.text}</b></p>
            {input.html()}
            <div class="lesson-marks" aria-hidden="true">{for slider.marks.iter().map(mark)}</div>
        </div>
    }
}

fn tolerance(playback: &Playback, place: Place, send: &Callback<Message>) -> Html {
    let input = NumberProps {
        label: "Tolerance".into(),
        value: place.tolerance,
        range: Range::between(1e-15, 1e15, "a number above 0, such as 0.5"),
        unit: Unit::Plain,
        is_rounded: false,
        when_empty: Some(figure::plain(figure::round_to(playback.default_tolerance, 3)).into()),
        on_input: send.reform(move |tolerance| Message::Set(Place { tolerance, ..place })),
        on_done: Callback::noop(),
        on_unreadable: Callback::noop(),
        on_currency: None,
    };
    tag(
        "label",
        "line is-epsilon",
        vec![text("span", "", "ε"), input.html()],
    )
}
