//! The printable report: the plan, the plots and a methods paragraph.

use yew::prelude::*;

use super::parts::{Table, button, div, styled_button, tag, text};
use super::{panes, plot, result};
use crate::chart::{Size, allocation, curve};
use crate::editor::{Editor, GridColumn};
use crate::plan::Outcome;

/// The most strata that the report lists. The exports have them all.
const ROWS: usize = 4000;
const PLOT: Size = Size {
    width: 440.0,
    height: 290.0,
};

pub fn view(editor: &Editor, outcome: &Outcome, close: &Callback<()>) -> Html {
    let design = &editor.design;
    let columns: Vec<GridColumn> = editor.columns.shown().collect();
    let mut table = Table::new(
        "Plan",
        &columns.iter().map(|it| it.label()).collect::<Vec<_>>(),
    );
    for row in (0..design.strata.len().min(ROWS)).filter(|&row| !design.strata[row].is_blank()) {
        let cells: Vec<String> = columns
            .iter()
            .map(|&column| editor.shown(row, column).0)
            .collect();
        table.text_row("", &cells[0], &cells[1..]);
    }
    table.note_rest(design.strata.len(), ROWS);

    let print = Callback::from(|_| drop(web_sys::window().map(|window| window.print())));
    let figure = |title, chart| {
        tag(
            "figure",
            "",
            vec![text("figcaption", "", title), plot::image(&chart)],
        )
    };
    let plots = vec![
        figure(panes::CURVE, curve::chart(outcome, None, None, PLOT)),
        figure(panes::SAMPLES, allocation::samples(outcome, None, PLOT)),
    ];
    let mut parts = vec![
        div(
            "tools",
            vec![
                styled_button("primary", "Print".into(), true, print),
                button("Back to the calculator", close.reform(|_| ())),
            ],
        ),
        text(
            "h1",
            "",
            if design.title.is_empty() {
                "Sample allocation"
            } else {
                &design.title
            },
        ),
        result::headline(outcome.plan()),
        text("p", "", &outcome.sentence()),
        result::notices(Some(outcome)),
        text("h2", "", "Methods"),
        text(
            "p",
            "",
            &outcome
                .plan()
                .map(|plan| plan.methods())
                .unwrap_or_default(),
        ),
        div("plots", plots),
        text("h2", "", "Plan"),
        table.html(),
    ];
    if !design.scenarios.is_empty() {
        parts.extend([text("h2", "", "Scenarios"), panes::scenario_table(outcome)]);
    }
    tag("main", "report", parts)
}
