//! The goal and the sliders.

use std::rc::Rc;

use yew::prelude::*;

use super::number_box::NumberProps;
use super::options;
use super::parts::{button, choice, div, styled_button, symbol, tag, text};
use super::slider::Slider;
use super::state::Act;
use crate::design::{Field, Goal, Kind, Range};
use crate::editor::{Action, Change, Editor, Track};
use crate::figure;
use crate::plan::{Regime, Survey};

pub fn view(editor: &Rc<Editor>, act: &Act) -> Html {
    html! {
        <section class="controls" aria-label="Goal and minimums">
            {goal_choice(editor.design.goal, act)}
            {goal_slider(editor, act)}
            {common_minimum(editor, act)}
            {row_minimum(editor, act)}
            {options::view(editor, act)}
        </section>
    }
}

fn goal_choice(goal: Goal, act: &Act) -> Html {
    let option = |label, kind: Goal| {
        (
            label,
            kind.key() == goal.key(),
            act.on(Action::SwitchGoal(kind)),
        )
    };
    let precision = if goal.is_precision() {
        goal
    } else {
        Goal::MarginOfError(0.0)
    };
    let kinds = vec![
        option("Budget", Goal::Budget(0.0)),
        option("Total", Goal::SampleSize(0.0)),
        option("Precision", precision),
    ];
    let mut parts = vec![text("h2", "", "Goal"), choice("segments", "Goal", kinds)];
    if goal.is_precision() {
        let measures = Goal::KINDS.into_iter().filter(|kind| kind.is_precision());
        let measures = measures.map(|kind| option(kind.label(), kind)).collect();
        parts.push(choice("chips", "Measure of precision", measures));
    }
    div("goal", parts)
}

/// A box that makes `change` as it is typed in.
pub fn number(
    act: &Act,
    label: String,
    value: Option<f64>,
    range: Range,
    change: Rc<dyn Fn(Option<f64>) -> Change>,
) -> NumberProps {
    NumberProps {
        label: label.into(),
        value,
        range,
        percent: false,
        when_empty: None,
        on_input: act.with(move |value| Action::Adjust(change(value))),
        on_done: act.on(Action::Release),
    }
}

pub fn range_of(field: Field) -> Range {
    match field.kind() {
        Kind::Number(range) => range,
        _ => Range::whole(1.0),
    }
}

fn slider_block(title: Html, number: NumberProps, slider: Slider, below: Html) -> Html {
    div(
        "slider",
        vec![
            div("line", vec![title, number.html()]),
            slider.html(),
            below,
        ],
    )
}

fn goal_slider(editor: &Editor, act: &Act) -> Html {
    let (goal, track) = (editor.design.goal, &editor.tracks.goal);
    let survey = editor.outcome.as_deref().map(|outcome| outcome.survey());
    let survey = survey.filter(|survey| survey.design.goal.key() == goal.key());
    let change = Rc::new(|value: Option<f64>| Change::Goal(value.unwrap_or_default()));
    let number = NumberProps {
        percent: survey.map_or(matches!(goal, Goal::Cv(_)), |survey| {
            survey.is_percentage(goal)
        }),
        ..number(
            act,
            format!("{} value", goal.label()),
            Some(goal.value()),
            goal.range(),
            change,
        )
    };
    let edges = survey.map(Survey::regime_edges);
    let stops = track.clone();
    let slider = Slider {
        label: goal.label().into(),
        ends: (0.0, track.end() as f64),
        position: track.position(goal.value()) as f64,
        spoken: survey.map_or(figure::exact(goal.value()), |survey| {
            survey.shown_goal(goal)
        }),
        style: edges.map(|edges| regime_colours(track, edges)),
        on_move: act.with(move |at: f64| Action::Adjust(Change::Goal(stops.value(at as usize)))),
        on_done: act.on(Action::Release),
    };
    let now = editor.current().map(|outcome| outcome.regime());
    let key = survey
        .zip(edges)
        .map(|(survey, edges)| regime_key(survey, edges, now, act));
    slider_block(
        text("span", "label", goal.label()),
        number,
        slider,
        key.unwrap_or_default(),
    )
}

/// The track's background: one colour a regime, changing where the thumb's centre would be.
fn regime_colours(track: &Track, edges: [(Regime, f64); 3]) -> String {
    let band = |(regime, end): (Regime, f64)| {
        let share = figure::fixed(track.share(end), 4);
        format!(
            "var(--{}) 0 calc(9px + (100% - 18px) * {share})",
            regime.key()
        )
    };
    format!(
        "--track: linear-gradient(to right, {})",
        edges.map(band).join(", ")
    )
}

/// Names the colours of the track, with a button for the value at which each regime begins.
fn regime_key(survey: &Survey, edges: [(Regime, f64); 3], now: Option<Regime>, act: &Act) -> Html {
    let goal = survey.design.goal;
    let entry = |at: usize| {
        let (regime, end) = edges[at];
        let start = if at == 0 { 0.0 } else { edges[at - 1].1 };
        if end <= start {
            return Html::default();
        }
        let name = match regime {
            Regime::OutOfReach if goal.is_precision() => "Out of reach",
            Regime::OutOfReach => "Too little",
            Regime::MinimumsBind => "Minimums bind",
            Regime::NeymanTchuprow => "Neyman–Tchuprow",
        };
        let first = match at {
            _ if goal.is_precision() => figure::round_up_to(start, 3),
            0 | 1 => start,
            _ => figure::round_up_to(start.floor() + 1.0, 4),
        };
        let mut parts = vec![tag("i", regime.key(), Vec::new()), text("span", "", name)];
        if first > 0.0 && goal.range().holds(first) {
            let label = format!("from {}", survey.shown_goal(goal.with(first)));
            parts.push(styled_button(
                "link",
                label.into(),
                true,
                act.on(Action::Set(Change::Goal(first))),
            ));
        }
        tag("li", if now == Some(regime) { "now" } else { "" }, parts)
    };
    tag("ul", "regimes", (0..3).map(entry).collect())
}

fn minimum_slider(label: String, value: f64, most: f64, number: &NumberProps) -> Slider {
    Slider {
        label,
        ends: (1.0, most),
        position: value,
        spoken: figure::exact(value),
        style: None,
        on_move: number.on_input.reform(Some),
        on_done: number.on_done.clone(),
    }
}

fn common_minimum(editor: &Editor, act: &Act) -> Html {
    const LABEL: &str = "Minimum per stratum";
    let value = editor.design.default_of(Field::Min).unwrap_or(1.0);
    let change = Rc::new(|value| Change::Default(Field::Min, value));
    let number = number(
        act,
        format!("{LABEL} value"),
        Some(value),
        range_of(Field::Min),
        change,
    );
    let slider = minimum_slider(LABEL.into(), value, editor.tracks.most_min, &number);
    let title = tag("span", "label", vec![LABEL.into(), symbol("m")]);
    slider_block(title, number, slider, Html::default())
}

fn row_minimum(editor: &Editor, act: &Act) -> Html {
    let (design, row) = (&editor.design, editor.selection.active.row);
    let Some(stratum) = design.strata.get(row).filter(|stratum| !stratum.is_blank()) else {
        return Html::default();
    };
    let label = format!("Minimum for {}", figure::shorten(&stratum.label(row), 40));
    let (own, default) = (
        stratum.number(Field::Min),
        design.default_of(Field::Min).unwrap_or(1.0),
    );
    let change = Rc::new(move |value| Change::RowMin(row, value));
    let number = NumberProps {
        when_empty: Some(figure::exact(default).into()),
        ..number(
            act,
            format!("{label} value"),
            own,
            range_of(Field::Min),
            change,
        )
    };
    let slider = minimum_slider(
        label.clone(),
        own.unwrap_or(default),
        editor.tracks.most_row_min,
        &number,
    );
    let below = match own {
        Some(_) => button(
            "Use the common minimum",
            act.on(Action::Set(Change::RowMin(row, None))),
        ),
        None => "Select a row to set its own.".into(),
    };
    let block = slider_block(
        text("span", "label", &label),
        number,
        slider,
        div("hint", vec![below]),
    );
    div("row-minimum", vec![block])
}
