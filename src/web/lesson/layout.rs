//! Lays out one step: the bar along the top, the text, the figure and the credit.

use yew::prelude::*;

use super::controls::{self, raw};
use super::figure::Figure;
use super::message::{Message, on};
use crate::lesson::{Lesson, PARTS, Place, Playback, Scene, Symbol, Topic};
use crate::web::parts::{choice, div, select, text, yes_no};
use crate::web::shared::Shared;
use crate::web::{browser, table};

const STYLE: &str = include_str!("../../../static/lesson.css");

/// The identifiers of the elements that are given the focus.
pub const TITLE: &str = "lesson-title";
pub const FINDING: &str = "lesson-finding";

/// All that is on the screen.
pub struct Shown<'a> {
    pub lesson: &'a Lesson,
    pub place: Place,
    pub scene: &'a Scene,
    pub guess: Option<usize>,
    pub highlighted: Option<&'static Symbol>,
    pub shows_table: bool,
    pub is_playing: bool,
    pub is_moving: bool,
    pub send: Callback<Message>,
}

pub fn view(shown: &Shown) -> Html {
    let Shown {
        place, scene, send, ..
    } = shown;
    // A symbol is highlighted by the pointer, by a tap and by the focus alike.
    let highlight = send.reform(|event: Event| {
        let key = browser::closest(&event, "[data-symbol]")
            .and_then(|it| it.get_attribute("data-symbol"));
        Message::Highlight(key.and_then(|key| Symbol::named(&key)))
    });
    let highlighting = shown.highlighted.map_or(String::new(), |Symbol { key, .. }| {
        format!(
            ".lesson svg:has(.is-{key}) > :not(.is-{key}) {{ fill-opacity: 0.22; stroke-opacity: 0.22; }}\
             .lesson :is([data-symbol=\"{key}\"], .lesson-controls .is-{key}) {{ --lit: var(--highlight); }}"
        )
    });
    let count = format!(
        "{} · {} of {}",
        place.topic.part(),
        place.topic.number(),
        Topic::ALL.len()
    );
    let notes = scene.notes.iter().map(|note| text("p", "", note));
    html! {
        <div class="lesson" data-topic={place.topic.key()} data-moving={yes_no(shown.is_moving)}
            onmouseover={highlight.reform(|it: MouseEvent| it.into())} onclick={highlight.reform(|it: MouseEvent| it.into())}
            onfocusin={highlight.reform(|it: FocusEvent| it.into())}>
            <style>{STYLE}</style>
            <style>{highlighting}</style>
            {header(shown)}
            <main>
                <div class="lesson-text">
                    <div class="lesson-prose">
                        <div aria-live="polite" aria-atomic="true">
                            {text("p", "lesson-count", &count)}
                            <h1 id={TITLE} tabindex="-1">{&scene.title}</h1>
                        </div>
                        <div>{for scene.substitution.iter().map(|it| text("p", "lesson-substitution", it))}</div>
                        <div>{raw(scene.text.html())}</div>
                    </div>
                    <div class="lesson-outcome">
                        <div id={FINDING} role="status" aria-label="Finding" tabindex="-1" aria-busy={yes_no(shown.is_moving)}>
                            {controls::finding(scene, place.stage, shown.guess, send)}
                        </div>
                        {div("lesson-notes", notes.collect())}
                    </div>
                </div>
                {stage(shown)}
            </main>
            {footer(shown)}
        </div>
    }
}

/// The way back to the calculator, the list of contents, and Back and Next.
fn header(shown: &Shown) -> Html {
    let Shown {
        lesson,
        place,
        scene,
        send,
        ..
    } = shown;

    let name = |topic: Topic| format!("{}. {}", topic.number(), topic.label());
    let step = |topic: Topic| {
        let class = (topic.number() < place.topic.number()).then_some("done");
        html! {
            <button type="button" {class} aria-label={name(topic)} title={name(topic)}
                aria-current={(topic == place.topic).then_some("step")}
                onclick={on(send, Message::Go(place.start_of(topic)))} />
        }
    };
    let part = |(part, _): (&'static str, Topic)| {
        let steps = Topic::all().filter(|topic| topic.part() == part).map(step);
        div("", vec![text("span", "", part), div("", steps.collect())])
    };
    let here = *place;
    let pick = send.reform(move |at: usize| Message::Go(here.start_of(Topic::ALL[at].0)));
    let leave = Message::Leave {
        ends_presentation: false,
    };
    let (onward, next) = match lesson.next(*place, scene) {
        Some(link) => (link.label, Message::Next),
        None => ("Finish the lesson", leave),
    };
    html! {
        <header>
            <button type="button" class="quiet lesson-leave" aria-label="Back to the calculator" onclick={on(send, leave)}>
                {"calculator"}
            </button>
            <nav aria-label="Steps">
                {div("lesson-contents", PARTS.map(part).into())}
                // Back is never disabled, since that would take the focus from it.
                <button type="button" aria-disabled={yes_no(place.topic.offset(-1).is_none())} onclick={on(send, Message::Back)}>{"Back"}</button>
                {select("Step", &mut Topic::all().map(name), place.topic as usize, pick)}
                <button type="button" class="primary" id="lesson-next" onclick={on(send, next)}>{onward}</button>
            </nav>
        </header>
    }
}

/// The figure, with its caption and its control.
fn stage(shown: &Shown) -> Html {
    let Shown {
        place, scene, send, ..
    } = shown;
    let symbol = |symbol: &&'static Symbol| {
        html! { <button type="button" data-symbol={symbol.key} title={symbol.meaning}>{raw(symbol.html)}</button> }
    };
    let caption = match shown.highlighted {
        Some(symbol) => html! { <><b>{raw(symbol.html)}</b>{" is "}{symbol.meaning}</> },
        None => scene.caption.as_str().into(),
    };
    let here = *place;
    let on_drag = scene.slider.clone().map(|slider| {
        send.reform(move |value| Message::Set(here.at_value(slider.dragged_to(value))))
    });
    let figure = match scene.table.as_ref().filter(|_| shown.shows_table) {
        Some(numbers) => div("lesson-table", vec![table::view(numbers)]),
        None => html! { <Figure draw={Shared(scene.draw.clone())} {on_drag} /> },
    };
    let log = |playback: &Playback| {
        html! { <div class="table lesson-log" role="region" tabindex="0" aria-label="Halvings">{raw(playback.log.html())}</div> }
    };
    html! {
        <section class="lesson-stage" aria-label="Figure">
            <div class="lesson-caption">
                <p aria-live={if shown.highlighted.is_some() { "polite" } else { "off" }}>{caption}</p>
                <div role="group" aria-label="Symbols">{for scene.text.symbols().iter().map(symbol)}</div>
                <button type="button" class="small" hidden={scene.table.is_none()} aria-pressed={yes_no(shown.shows_table)}
                    onclick={on(send, Message::ToggleTable)}>{"Table"}</button>
            </div>
            {figure}
            {controls::view(scene, *place, shown.is_playing, send)}
            {for scene.playback.iter().map(log)}
        </section>
    }
}

/// The credit, and the choice of whose strata to learn on.
fn footer(shown: &Shown) -> Html {
    let source = |label, uses_paper| {
        let to = Place {
            uses_paper,
            value: None,
            ..shown.place
        };
        let is_chosen = shown.place.uses_paper == uses_paper;
        (label, is_chosen, on(&shown.send, Message::Go(to)))
    };
    let sources = vec![
        source("Your design", false),
        source("The paper's example", true),
    ];
    html! {
        <footer>
            <p>{"After Stas Kolenikov and Igor Griva, "}<cite>{"Sampling with minimal strata size requirements"}</cite></p>
            if shown.lesson.has_own() {
                {choice("chips", "Strata to learn on", sources)}
            } else {
                <p class="lesson-keys">{"← → or Page Up and Page Down to move"}</p>
            }
        </footer>
    }
}
