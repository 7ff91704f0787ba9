//! The goal and its slider.

use std::rc::Rc;

use yew::prelude::*;

use super::number_box::NumberProps;
use super::slider::{Slider, slider_block};
use crate::design::Goal;
use crate::editor::typed::Unit;
use crate::editor::{Action, Change, Editor, Track};
use crate::engine::Request;
use crate::explain::{self, Regime, Solution};
use crate::figure;
use crate::web::parts::{choice, div, styled_button, tag, text};
use crate::web::store::Act;

pub fn choices(editor: &Editor, act: &Act) -> Html {
    let goal = editor.design.goal;
    let option = |label, kind: Goal| {
        let (act, is_pressed) = (act.clone(), kind.is_same_kind(goal));
        let switch = move |_| {
            if !is_pressed {
                act.find_goal(Request::SwitchGoal(kind))
            }
        };
        (label, is_pressed, Callback::from(switch))
    };
    let precision = if goal.is_precision() {
        goal
    } else {
        Goal::MarginOfError(0.0)
    };
    let mut kinds = vec![
        option("Budget", Goal::Budget(0.0)),
        option("Total", Goal::SampleSize(0.0)),
        option("Precision", precision),
    ];
    if !editor.design.targets.is_empty() || matches!(goal, Goal::Targets(_)) {
        kinds.push(option("Least cost", Goal::Targets(1.0)));
    }
    let mut parts = vec![text("h2", "", "Goal"), choice("segments", "Goal", kinds)];
    if goal.is_precision() {
        let measures = Goal::KINDS.into_iter().filter(|kind| kind.is_precision());
        let measures = measures.map(|kind| option(kind.label(), kind)).collect();
        parts.push(choice("chips", "Measure of precision", measures));
    }
    div("goal", parts)
}

pub fn slider(editor: &Editor, act: &Act) -> Html {
    let (goal, track) = (editor.design.goal, &editor.tracks.goal);
    let latest = editor.answers.latest();
    let is_proportion = latest.is_some_and(|it| it.checked.model.main().is_proportion);
    let solution = latest.filter(|it| it.checked.design.goal.is_same_kind(goal));
    let change =
        Rc::new(move |value: Option<f64>| Change::Goal(goal.with(value.unwrap_or_default())));
    let number = NumberProps {
        unit: if explain::text::is_percentage(goal, is_proportion) {
            Unit::Percent
        } else {
            Unit::Plain
        },
        is_rounded: goal.is_precision(),
        on_currency: matches!(goal, Goal::Budget(_)).then(|| NumberProps::sets_currency(act)),
        ..NumberProps::new(
            act,
            format!("{} value", goal.label()),
            Some(goal.value()),
            goal.range(),
            change,
        )
    };
    let stops = track.clone();
    let slider = Slider {
        label: goal.label().into(),
        ends: (0.0, track.end() as f64),
        position: track.position(goal.value()) as f64,
        spoken: latest.map_or(figure::exact(goal.value()), |it| {
            explain::text::goal(&it.checked, goal)
        }),
        style: solution.map(|it| regime_colours(track, &it.overview.regime_edges)),
        on_move: act.slide(Rc::new(move |at| {
            Change::Goal(goal.with(stops.value(at as usize)))
        })),
        on_done: act.on(Action::Release),
    };
    let key = solution.map(|it| regime_key(it, editor.answers.faults().is_empty(), act));
    slider_block(
        text("span", "label", goal.label()),
        number,
        slider,
        key.unwrap_or_default(),
    )
}

/// The track's background: one colour a regime, changing where the thumb's centre would be.
fn regime_colours(track: &Track, edges: &[(Regime, f64)]) -> String {
    let band = |&(regime, end): &(Regime, f64)| {
        let share = figure::fixed(track.share(end), 4);
        format!(
            "var(--{}) 0 calc(9px + (100% - 18px) * {share})",
            regime.key()
        )
    };
    format!(
        "--track: linear-gradient(to right, {})",
        Vec::from_iter(edges.iter().map(band)).join(", ")
    )
}

/// Names the colours of the track, with a button for the value at which each regime begins.
fn regime_key(solution: &Solution, is_valid: bool, act: &Act) -> Html {
    let (goal, edges) = (
        solution.checked.design.goal,
        &solution.overview.regime_edges,
    );
    let now = is_valid.then_some(solution.overview.regime);
    let entry = |at: usize| {
        let (regime, end) = edges[at];
        let start = if at == 0 { 0.0 } else { edges[at - 1].1 };
        if end <= start {
            return Html::default();
        }
        let name = regime.label(goal.minimises_cost());
        let first = match at {
            _ if goal.minimises_cost() => figure::round_up_to(start, 3),
            _ if regime != Regime::NoMinimumBinds => start,
            _ => figure::round_up_to(start.floor() + 1.0, 4),
        };
        let mut parts = vec![tag("i", regime.key(), Vec::new()), text("span", "", name)];
        if first > 0.0 && goal.range().holds(first) {
            let label = format!(
                "from {}",
                explain::text::goal(&solution.checked, goal.with(first))
            );
            parts.push(styled_button(
                "link",
                label.into(),
                true,
                act.on(Action::Set(Change::Goal(goal.with(first)))),
            ));
        }
        tag("li", if now == Some(regime) { "now" } else { "" }, parts)
    };
    tag("ul", "regimes", (0..edges.len()).map(entry).collect())
}
