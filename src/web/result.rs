//! The headline figures and the live sentence.

use yew::prelude::*;

use super::parts::{div, prose, styled_button, tag, text, yes_no};
use super::state::Act;
use super::{browser, grid};
use crate::design::{Cause, Fault, Goal, Place};
use crate::editor::{Action, Change, Editor};
use crate::figure::{self, percent};
use crate::plan::{Outcome, Plan};

const TITLES: [&str; 4] = ["Interviews", "Margin of error", "Cost", "Minimums cost"];

pub fn view(editor: &Editor, act: &Act) -> Html {
    let outcome = editor.outcome.as_deref();
    let (class, sentence) = match (editor.faults.first(), outcome) {
        (Some(fault), _) if fault.cause == Cause::NoStrata => (
            "result stale",
            vec![
                "Type a name and a size in the grid, paste from a spreadsheet, or open a file."
                    .into(),
            ],
        ),
        (Some(fault), _) => ("result stale", mistake(editor, fault, act)),
        (None, Some(outcome @ Outcome::Infeasible(short))) => {
            let label = format!("Use {}", short.survey.shown_goal(short.fix()));
            let fix = act.on(Action::Set(Change::Goal(short.fix().value())));
            let allowed = short.fix().range().holds(short.fix().value());
            (
                "result short",
                vec![
                    prose(&outcome.sentence()),
                    styled_button("primary", label.into(), allowed, fix),
                ],
            )
        }
        (None, _) => (
            "result",
            vec![prose(&outcome.map(Outcome::sentence).unwrap_or_default())],
        ),
    };
    html! {
        <div {class} role="status" aria-label="Result" aria-busy={yes_no(editor.is_hurried())}>
            {headline(outcome.and_then(Outcome::plan))}
            {tag("p", "sentence", sentence)}
        </div>
    }
}

fn mistake(editor: &Editor, fault: &Fault, act: &Act) -> Vec<Html> {
    let badge = if editor.outcome.is_some() {
        "Out of date"
    } else {
        "Not solved yet"
    };
    let mut message = format!(" {}", fault.message(&editor.design));
    if editor.faults.len() > 1 {
        message += &format!(
            " {} more to mend.",
            figure::fixed(editor.faults.len() as f64 - 1.0, 0)
        );
    }
    let (act, place) = (act.clone(), fault.place);
    let mend = match place {
        Place::Cell { row, field } => Some((
            "Go to the cell",
            Callback::from(move |_| {
                browser::focus(grid::ID);
                act.send(Action::Reveal { row, field });
            }),
        )),
        Place::Default(field) => Some((
            "Clear the default",
            act.on(Action::Set(Change::Default(field, None))),
        )),
        _ => None,
    };
    let mend = mend.map(|(label, onclick)| styled_button("primary", label.into(), true, onclick));
    vec![
        text("strong", "badge", badge),
        message.into(),
        mend.unwrap_or_default(),
    ]
}

/// The four figures, each with a line under it. Dashes when there is no plan.
pub fn headline(plan: Option<&Plan>) -> Html {
    let figures = plan.map_or_else(|| [(); 4].map(|()| ("–".into(), String::new())), figures);
    let figure = |(title, (value, note)): (&str, (String, String))| {
        let class = if value.chars().count() > 9 {
            "value long"
        } else {
            "value"
        };
        div(
            "",
            vec![
                text("dt", "", title),
                text("dd", class, &value),
                text("dd", "note", &note),
            ],
        )
    };
    tag(
        "dl",
        "headline",
        TITLES.into_iter().zip(figures).map(figure).collect(),
    )
}

fn figures(plan: &Plan) -> [(String, String); 4] {
    let (survey, design) = (&plan.survey, &plan.survey.design);
    let money = |amount| figure::money(amount, &design.currency);
    let scale = survey.model().precision_scale(design.goal);
    let precision = match (
        design.goal,
        scale.map(|scale| scale * plan.variance().sqrt()),
    ) {
        (goal @ (Goal::Cv(_) | Goal::StandardError(_)), Some(reached)) => {
            format!(
                "{} {}",
                goal.label(),
                survey.shown_goal(goal.with(figure::round_to(reached, 3)))
            )
        }
        _ => format!("at {} confidence", percent(design.confidence, 9)),
    };
    let cost = match plan.left_over() {
        Some(0.0) => "nothing left over".into(),
        Some(left) => format!("{} left over", money(left)),
        None if design.fixed_cost > 0.0 => format!("{} of it fixed", money(design.fixed_cost)),
        None => String::new(),
    };
    let deff = |name, deff: Option<f64>| {
        deff.map(|deff| format!("{name} {}", figure::significant(deff, 4)))
    };
    let effects = match design.assume_equal_sd {
        true => [
            deff("DEFF1", plan.effects.deff_proportional),
            deff("DEFF2", plan.effects.deff),
        ],
        false => [
            deff("DEFF", plan.effects.deff),
            Some(format!(
                "{}% free",
                figure::fixed(plan.free_share * 100.0, 0)
            )),
        ],
    };
    [
        (figure::fixed(plan.total, 0), plan.proof()),
        (survey.shown_margin(plan.margin_of_error()), precision),
        (money(plan.cost()), cost),
        (
            survey.shown_amount(plan.effects.price),
            effects
                .into_iter()
                .flatten()
                .collect::<Vec<_>>()
                .join(" · "),
        ),
    ]
}

/// What the user should know about an answer.
pub fn notices(outcome: Option<&Outcome>) -> Html {
    let notices = outcome
        .map(|outcome| outcome.notices(5))
        .unwrap_or_default();
    if notices.is_empty() {
        return Html::default();
    }
    tag(
        "ul",
        "notices",
        notices
            .iter()
            .map(|notice| text("li", "", notice))
            .collect(),
    )
}
