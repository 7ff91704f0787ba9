//! The headline figures and the live sentence.

use yew::prelude::*;

use super::grid;
use super::parts::{div, prose, staleness, styled_button, tag, text, yes_no};
use super::store::Act;
use crate::design::{Cause, Fault, Place};
use crate::editor::{Action, Change, Editor, Structure};
use crate::explain::{self, Figure, Overview};
use crate::figure;

pub fn view(editor: &Editor, act: &Act) -> Html {
    let answers = &editor.answers;
    let overview = answers.latest().map(|solution| &solution.overview);
    let (state, sentence) = match (answers.faults().first(), overview) {
        (Some(fault), _) if fault.cause == Cause::NoStrata => (
            "stale",
            vec![
                "Type a name and a size in the grid, paste from a spreadsheet, or open a file."
                    .into(),
            ],
        ),
        (Some(fault), _) => ("stale", mistake(editor, fault, act)),
        _ if !answers.unreadable.is_empty() => (
            "stale",
            vec![
                badge(editor),
                format!(
                    " {}: what is typed there cannot be read.",
                    answers.unreadable[0]
                )
                .into(),
            ],
        ),
        _ if answers.is_waiting() && act.has_failed() => {
            let act = act.clone();
            (
                "stale",
                vec![
                    badge(editor),
                    " This design could not be solved.".into(),
                    fix("Try again", Callback::from(move |_| act.retry())),
                ],
            )
        }
        (None, None) => ("stale", vec!["Solving…".into()]),
        (None, Some(overview)) => (staleness(editor), told(editor, overview, act)),
    };
    let mut figures = overview.map_or_else(Figure::blanks, |overview| overview.headline.clone());
    if answers.current().is_none() {
        // An answer to an earlier design is no claim about this one.
        figures[0].note = if state == "stale" { "" } else { "Updating…" }.into();
    } else if overview.is_some_and(|overview| overview.can_improve) && !act.has_failed() {
        figures[0].note += ", still improving…";
    }
    let changes = overview
        .and_then(|overview| overview.changes.as_ref())
        .filter(|_| state != "stale");
    let changes = changes.map(|it| {
        tag(
            "p",
            "changes",
            vec![
                text("span", "", &format!("Against “{}”: ", it.pin)),
                it.phrase().into(),
            ],
        )
    });
    html! {
        <div class={classes!("result", state)} role="status" aria-label="Result" aria-busy={yes_no(!answers.is_final())}>
            {headline(&figures)}
            {changes.unwrap_or_default()}
            {tag("p", "sentence", sentence)}
        </div>
    }
}

fn fix(label: &str, onclick: Callback<MouseEvent>) -> Html {
    styled_button("primary", label.to_owned().into(), true, onclick)
}

fn told(editor: &Editor, overview: &Overview, act: &Act) -> Vec<Html> {
    let remedies = overview.remedies.iter().enumerate().map(|(at, remedy)| {
        let (class, apply) = (
            if at == 0 { "primary" } else { "" },
            act.on(Action::Set(Change::Fix(remedy.fix))),
        );
        styled_button(
            class,
            remedy.label.clone().into(),
            !editor.answers.is_waiting(),
            apply,
        )
    });
    std::iter::once(prose(&overview.sentence))
        .chain(remedies)
        .collect()
}

fn badge(editor: &Editor) -> Html {
    text(
        "strong",
        "badge",
        if editor.answers.latest().is_some() {
            "Out of date"
        } else {
            "Not solved yet"
        },
    )
}

fn mistake(editor: &Editor, fault: &Fault, act: &Act) -> Vec<Html> {
    if let Some(offer) = spread_for_all(editor, fault, act) {
        return offer;
    }
    let mut message = format!(
        " {}: {}",
        fault.place_label(&editor.design),
        fault.advice(&editor.design)
    );
    if let more @ 1.. = editor.answers.faults().len() - 1 {
        message += &format!(" {} more to mend.", figure::fixed(more as f64, 0));
    }
    let mend = match fault.place {
        Place::Cell { row, column } => fix("Go to the cell", grid::reveal(act, row, column)),
        Place::Default(column) => fix(
            "Clear the default",
            act.on(Action::Set(Change::Default(column, None))),
        ),
        Place::Target(line) => fix(
            "Remove the target",
            act.restructure(Structure::RemoveTarget(line)),
        ),
        _ => Html::default(),
    };
    vec![badge(editor), message.into(), mend]
}

/// Where some strata state a spread and several do not, the first one can serve for those.
fn spread_for_all(editor: &Editor, fault: &Fault, act: &Act) -> Option<Vec<Html>> {
    let column = fault.column().filter(|_| fault.cause == Cause::NoSpread)?;
    let lacking = editor
        .answers
        .faults()
        .iter()
        .filter(|it| it.cause == fault.cause && it.column() == Some(column))
        .count();
    let value = *editor
        .design
        .strata
        .cells(column)
        .filter(|_| lacking > 1)?
        .numbers()
        .iter()
        .find(|it| !it.is_nan())?;
    let message = format!(
        " {} is missing in {}. Fill it in, or use one value for them all.",
        editor.design.column_label(column),
        figure::strata(lacking)
    );
    let offer = fix(
        &format!("Use {} for all", explain::text::readable(value)),
        act.on(Action::Set(Change::Default(column, Some(value)))),
    );
    Some(vec![badge(editor), message.into(), offer])
}

/// The four figures, each with a line under it.
pub fn headline(figures: &[Figure]) -> Html {
    let figure = |Figure { title, value, note }: &Figure| {
        let class = match value.chars().count() {
            _ if value == "–" => "value none",
            10.. => "value long",
            8.. => "value wide",
            _ => "value",
        };
        div(
            "",
            vec![
                text("dt", "", title),
                text("dd", class, value),
                text("dd", "note", note),
            ],
        )
    };
    tag("dl", "headline", figures.iter().map(figure).collect())
}

/// What the user should know about the answer.
pub fn notices(editor: &Editor) -> Html {
    let solution = editor
        .answers
        .latest()
        .filter(|_| editor.answers.faults().is_empty());
    match solution.map_or(&[][..], |solution| &solution.overview.notices) {
        [] => Html::default(),
        notices => tag(
            "ul",
            "notices",
            notices
                .iter()
                .map(|notice| text("li", "", notice))
                .collect(),
        ),
    }
}
