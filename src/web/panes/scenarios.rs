//! Pinned scenarios beside the current design.

use yew::prelude::*;

use super::plots::PaneProps;
use crate::design::MAX_SCENARIOS;
use crate::editor::{Action, Change, Editor};
use crate::engine::{Reply, Request};
use crate::explain::{self, Solution};
use crate::export::Format;
use crate::figure;
use crate::web::parts::{div, named_button, styled_button, text};
use crate::web::reply::use_reply;
use crate::web::store::Act;
use crate::web::{browser, files, table};

#[function_component]
pub fn Scenarios(props: &PaneProps) -> Html {
    let name = use_state(String::new);
    let (design, is_current) = (
        &props.editor.design,
        props.editor.answers.current().is_some(),
    );
    let replied = use_reply(&props.editor, &props.act, Request::Scenarios);

    let suggested = suggested_name(&props.solution);
    let can_pin = is_current && design.scenarios.len() < MAX_SCENARIOS;
    let onsubmit = {
        let (name, suggested, act) = (name.clone(), suggested.clone(), props.act.clone());
        move |event: SubmitEvent| {
            event.prevent_default();
            let title = if name.trim().is_empty() {
                &suggested
            } else {
                name.trim()
            };
            act.send(Action::Set(Change::Pin(title.into())));
            name.set(String::new());
        }
    };
    let oninput = {
        let name = name.setter();
        move |event: InputEvent| name.set(browser::value(&event))
    };
    let export = {
        let (file, act) = (
            files::file_name(&format!("scenarios {}", design.title), "csv"),
            props.act.clone(),
        );
        Callback::from(move |_| files::export(Format::Comparison, file.clone(), &act))
    };
    let actions = |row: usize, column: usize| {
        let at = column.wrapping_sub(2);
        let Some(scenario) = design.scenarios.get(at).filter(|_| row == 0) else {
            return Html::default();
        };
        let button = |label, action| {
            named_button(
                label,
                format!("{label} {}", scenario.title),
                true,
                props.act.on(action),
            )
        };
        div(
            "actions",
            vec![
                button("Use", Action::UseScenario(at)),
                button("Remove", Action::Set(Change::Unpin(at))),
            ],
        )
    };
    let figures = replied.view(&|reply| match &**reply {
        Reply::Figures(figures) => table::with_extras(figures, &actions),
        _ => Html::default(),
    });
    let help = match design.scenarios.len() {
        0 => "Pin this plan, then move a slider: the two stand side by side.".into(),
        MAX_SCENARIOS.. => format!("{MAX_SCENARIOS} scenarios is the limit. Remove one to pin another."),
        _ => "Small figures are differences from the current plan. Scenarios are saved with the design.".into(),
    };
    html! {
        <>
            <form class="toolbar" {onsubmit}>
                <input type="text" class="own-keys wide" aria-label="Scenario name" maxlength="60"
                    placeholder={suggested} value={(*name).clone()} {oninput} />
                <button type="submit" class="primary" disabled={!can_pin}>{"Pin scenario"}</button>
                {styled_button("", "Export comparison".into(), is_current && !design.scenarios.is_empty(), export)}
            </form>
            {text("p", "help", &help)}
            {figures}
        </>
    }
}

/// Pins the plan under its suggested name, so that the headline shows each change from it.
pub fn pin_button(editor: &Editor, act: &Act) -> Html {
    let name = editor
        .answers
        .current()
        .filter(|_| editor.design.scenarios.len() < MAX_SCENARIOS)
        .map(|it| suggested_name(it));
    let can_pin = name.is_some() && editor.current_plan().is_some();
    styled_button(
        "link",
        "Pin to compare".into(),
        can_pin,
        act.on(Action::Set(Change::Pin(name.unwrap_or_default()))),
    )
}

fn suggested_name(solution: &Solution) -> String {
    let (checked, goal) = (&solution.checked, solution.checked.design.goal);
    let min = figure::exact(checked.design.common_min());
    format!(
        "{} {}, minimum {min}",
        goal.label(),
        explain::text::goal(checked, goal)
    )
}
