//! Plain pieces of markup that many components use.

use yew::prelude::*;

use crate::editor::Editor;

pub fn button(label: impl Into<AttrValue>, onclick: Callback<MouseEvent>) -> Html {
    styled_button("", label.into(), true, onclick)
}

pub fn styled_button(
    class: &'static str,
    label: AttrValue,
    enabled: bool,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! { <button type="button" {class} disabled={!enabled} {onclick}>{label}</button> }
}

/// A button that shows a short text and has a fuller name.
pub fn named_button(
    text: &'static str,
    name: String,
    enabled: bool,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! {
        <button type="button" class="small" aria-label={name} disabled={!enabled} {onclick}>{text}</button>
    }
}

/// An element with a class around its children.
pub fn tag(name: &'static str, class: &'static str, children: Vec<Html>) -> Html {
    let class = Some(class).filter(|class| !class.is_empty());
    html! { <@{name} {class}>{for children}</@> }
}

pub fn div(class: &'static str, children: Vec<Html>) -> Html {
    tag("div", class, children)
}

/// An element with a class around a text.
pub fn text(name: &'static str, class: &'static str, text: &str) -> Html {
    tag(name, class, vec![prose(text)])
}

/// Text in which the bars of λ̲ and λ̄ are drawn as lines, since few fonts place them well.
pub fn prose(text: &str) -> Html {
    let mut pieces = Vec::new();
    let mut rest = text;
    while let Some(at) = rest
        .find("λ\u{332}")
        .into_iter()
        .chain(rest.find("λ\u{304}"))
        .min()
    {
        let (before, after) = rest.split_at(at);
        let (symbol, after) = after.split_at("λ\u{332}".len());
        let (class, name) = if symbol == "λ\u{332}" {
            ("under", " low")
        } else {
            ("over", " high")
        };
        pieces.push(
            html! { <>{before}<span {class}>{"λ"}<span class="unseen">{name}</span></span></> },
        );
        rest = after;
    }
    if pieces.is_empty() {
        return Html::from(text);
    }
    pieces.push(Html::from(rest));
    pieces.into_iter().collect()
}

/// The paper's symbol for something, to follow its label.
pub fn symbol(letter: &'static str) -> Html {
    if letter.is_empty() {
        return Html::default();
    }
    html! { <span class="symbol">{" ("}<i>{letter}<sub>{"h"}</sub></i>{")"}</span> }
}

pub fn details(summary: &'static str, children: Vec<Html>) -> Html {
    html! { <details><summary>{summary}</summary>{for children}</details> }
}

/// A row of buttons of which one is pressed.
pub fn choice(
    class: &'static str,
    name: &'static str,
    options: Vec<(&'static str, bool, Callback<MouseEvent>)>,
) -> Html {
    let option = |(label, pressed, onclick): (&'static str, bool, _)| {
        html! { <button type="button" aria-pressed={yes_no(pressed)} {onclick}>{label}</button> }
    };
    html! { <div {class} role="group" aria-label={name}>{for options.into_iter().map(option)}</div> }
}

/// A drop-down list. `pick` gets the position of the option chosen.
pub fn select(
    name: &'static str,
    options: &mut dyn Iterator<Item = String>,
    picked: usize,
    pick: Callback<usize>,
) -> Html {
    // The key renews an option, since `selected` only says how it starts.
    let option = |(at, label): (usize, String)| html! { <option key={format!("{at}{}", at == picked)} selected={at == picked}>{label}</option> };
    let onchange = pick.reform(|event: Event| {
        event
            .target_unchecked_into::<web_sys::HtmlSelectElement>()
            .selected_index()
            .max(0) as usize
    });
    html! { <select aria-label={name} {onchange}>{for options.enumerate().map(option)}</select> }
}

pub fn checkbox(label: Html, checked: bool, enabled: bool, onchange: Callback<Event>) -> Html {
    html! {
        <label class="check"><input type="checkbox" {checked} disabled={!enabled} {onchange} /><span>{label}</span></label>
    }
}

/// The class of a region whose results are not those of the design as it stands.
pub fn staleness(editor: &Editor) -> &'static str {
    match editor.answers.current() {
        Some(_) => "",
        None if editor.answers.is_trailing() => "",
        None if editor.answers.is_waiting() => "waiting",
        None => "stale",
    }
}

pub fn yes_no(flag: bool) -> &'static str {
    if flag { "true" } else { "false" }
}

/// A handler that passes on what `pick` finds in its input, when it finds something.
pub fn when<E: 'static, T: 'static>(to: &Callback<T>, pick: fn(E) -> Option<T>) -> Callback<E> {
    let to = to.clone();
    Callback::from(move |event| pick(event).into_iter().for_each(|found| to.emit(found)))
}

/// An input with its label, and a line of help under both.
pub fn setting(label: &str, help: &str, input: Html) -> Html {
    let line = tag("label", "line", vec![text("span", "label", label), input]);
    div("setting", vec![line, text("p", "help", help)])
}

/// The button that closes a message.
pub fn dismiss_button(onclick: Callback<MouseEvent>) -> Html {
    named_button("Dismiss", "Dismiss the message".into(), true, onclick)
}

/// A button that removes the thing of this name.
pub fn remove_button(name: &str, onclick: Callback<MouseEvent>) -> Html {
    named_button("✕", format!("Remove {name}"), true, onclick)
}
