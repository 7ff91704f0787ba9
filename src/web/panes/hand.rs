//! λ moved by hand, and the picture of why λ* is optimal.

use yew::prelude::*;

use super::algorithm::NO_SEARCH;
use super::{NEEDS_PLAN, PaneProps, lesson, nothing};
use crate::chart::curve::{self, Trial};
use crate::editor::Action;
use crate::editor::view::View;
use crate::figure::{self, fixed, scientific};
use crate::plan::{Outcome, Status, Survey, multiplier};
use crate::web::parts::{TABLE_ROWS, Table, details, div, styled_button, text};
use crate::web::plot::Plot;
use crate::web::slider::Slider;

const POSITIONS: f64 = 200.0;

pub fn by_hand(props: &PaneProps) -> Html {
    let (outcome, view) = (&props.outcome, props.view);
    let survey = outcome.survey();
    let (Some(scale), Some((_, high))) = (
        curve::lambda_scale(outcome),
        survey.steering().lambda_bounds(),
    ) else {
        return nothing(NO_SEARCH);
    };
    let scale = scale.over(0.0, POSITIONS);
    let lambda = view
        .lambda
        .unwrap_or(high)
        .clamp(scale.value(0.0), scale.value(POSITIONS));
    let pick = props.act.with(move |lambda| {
        Action::Show(View {
            lambda: Some(figure::round_to(lambda, 4)),
            ..view
        })
    });
    let slider = Slider {
        label: "λ".into(),
        ends: (0.0, POSITIONS),
        position: scale.pixel(lambda).round(),
        spoken: scientific(lambda, 3),
        style: None,
        on_move: pick.reform(move |position| scale.value(position)),
        on_done: Callback::noop(),
    };
    let star = outcome.plan().and_then(|plan| plan.relaxed.lambda);
    let bar = vec![
        text("span", "lambda", &format!("λ = {}", scientific(lambda, 3))),
        slider.html(),
        styled_button(
            "",
            "Go to λ*".into(),
            star.is_some(),
            props.show(View {
                lambda: star,
                ..view
            }),
        ),
    ];
    let plot = Plot {
        help: "Drag across the plot to move λ.",
        on_pick: Some(pick),
        drags: true,
        ..props.curve(
            &outcome.0,
            Some(Trial {
                lambda: Some(lambda),
                bracket: None,
            }),
        )
    };
    let parts = vec![
        div("toolbar", bar),
        text("p", "told", &sentence(outcome, lambda)),
        div("plots", vec![plot.html(), props.samples_at(lambda).html()]),
        table(survey, lambda),
    ];
    div("hand", parts)
}

fn sentence(outcome: &Outcome, lambda: f64) -> String {
    let (survey, problem) = (outcome.survey(), outcome.survey().steering());
    let left = (0..problem.len()).filter(|&h| {
        matches!(
            Status::at(problem, h, lambda),
            Status::Free | Status::AtMaximum
        )
    });
    let cost = survey.cost_at(lambda);
    let verdict = match curve::level(outcome).map(|(level, _)| (cost - level, level)) {
        Some((over, level)) if over.abs() <= level * 1e-6 => {
            ", which meets the goal: this is λ*".into()
        }
        Some((over, _)) if over > 0.0 => {
            format!(", {} too much: raise λ", survey.shown_amount(over))
        }
        Some((over, _)) => format!(", with {} to spare: lower λ", survey.shown_amount(-over)),
        None => String::new(),
    };
    format!(
        "Off their minimums: {} of {}. That takes {}{verdict}.",
        fixed(left.count() as f64, 0),
        figure::strata(problem.len()),
        survey.shown_amount(cost)
    )
}

/// The paper's quantities for each stratum at λ.
fn table(survey: &Survey, lambda: f64) -> Html {
    let head = [
        "Stratum",
        "Minimum (m)",
        "Extra (t)",
        "Sample (n)",
        "Multiplier (ν)",
        "Status",
    ];
    let (mut table, problem) = (Table::new("Strata at this λ", &head), survey.steering());
    for h in 0..problem.len().min(TABLE_ROWS) {
        let (min, n, status) = (
            problem.term(h).min,
            problem.n_at(h, lambda),
            Status::at(problem, h, lambda),
        );
        let nu = multiplier(problem, h, lambda);
        let nu = figure::significant(
            if nu > lambda * problem.term(h).cost * 1e-12 {
                nu
            } else {
                0.0
            },
            3,
        );
        let cells = [
            fixed(min, 0),
            fixed(n - min, 2),
            fixed(n, 2),
            nu,
            format!("{} {}", status.label(), status.mark()),
        ];
        table.text_row("", &survey.short_name(h), &cells);
    }
    table.note_rest(problem.len(), TABLE_ROWS);
    table.html()
}

pub fn why(props: &PaneProps) -> Html {
    let Some(plan) = props.outcome.plan() else {
        return nothing(NEEDS_PLAN);
    };
    let Some(plot) = props.gains() else {
        return nothing(NO_SEARCH);
    };
    let figure = div(
        "",
        vec![
            plot.html(),
            details("As a table", vec![table(&plan.survey, plan.lambda())]),
        ],
    );
    div(
        "plots lesson",
        vec![div("", vec![lesson::text_of(lesson::LAST)]), figure],
    )
}
