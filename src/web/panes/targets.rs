//! The precision in each domain against its target, beside the cost curve.

use std::rc::Rc;

use yew::prelude::*;

use super::plots::{PaneProps, nothing};
use crate::editor::Structure;
use crate::explain::Solution;
use crate::explain::domain_table::{DomainTable, Gauge};
use crate::figure::fixed;
use crate::web::pace::paced;
use crate::web::parts::{button, div, tag, text};
use crate::web::table;

pub fn view(props: &PaneProps) -> Html {
    let has_targets = !props.editor.design.targets.is_empty();
    let (title, help) = match has_targets {
        true => (
            "Targets",
            "Each dot is the precision achieved, and the tick its limit. Left of the tick is met.",
        ),
        false => (
            "Precision by domain",
            "The plan serves the main indicator overall. A target makes it serve these too.",
        ),
    };
    let offer =
        (!has_targets).then(|| button("Set a target", props.act.restructure(Structure::AddTarget)));
    let caption = tag(
        "figcaption",
        "",
        vec![
            text("h3", "", title),
            div("saves hint", Vec::from_iter(offer)),
            text(
                "p",
                if has_targets {
                    "help of-gauges"
                } else {
                    "help"
                },
                help,
            ),
        ],
    );
    let solution = props.solution.clone();
    let lines = paced(
        props.editor.is_dragging(),
        Rc::new(move || table_of(&solution)),
    );
    let curve = (props.solution.overview.curve.is_some() || props.solution.plan().is_some())
        .then(|| props.curve().html());
    div(
        "plots domains",
        vec![
            tag("figure", "", vec![caption, lines]),
            curve.unwrap_or_default(),
        ],
    )
}

fn table_of(solution: &Solution) -> Html {
    match &solution.overview.domains {
        Some(domains) => lines(domains),
        None if solution.plan().is_some() => nothing("Working it out…"),
        None => nothing("There is no plan yet. The buttons above are the nearest ways to one."),
    }
}

fn lines(DomainTable { table, gauges }: &DomainTable) -> Html {
    let column = table
        .head
        .iter()
        .position(|head| head.text == "Interviews")
        .map_or(0, |at| at + 1);
    let has_targets = gauges.iter().any(|gauge| gauge.target.is_some());
    // A phone leaves the minor columns out.
    let class = |at: usize| match at {
        _ if at + 1 == column || table.head[at].text.ends_with("saves") => Some("minor"),
        1.. if at < column => Some("words"),
        _ => None,
    };
    table::with_classes(
        table,
        &class,
        &|row, at| match gauges.get(row.wrapping_sub(1)) {
            _ if at != column => Html::default(),
            Some(&Gauge { dot, target }) if target.is_some() == has_targets => {
                let tick = target.map_or(String::new(), |(tick, _)| {
                    format!("; --tick: {}", fixed(tick, 3))
                });
                let class = classes!("gauge", target.map(|(_, verdict)| verdict.key()));
                html! { <span {class} style={format!("--dot: {}{tick}", fixed(dot, 3))} /> }
            }
            _ => tag("span", "gauge blank", Vec::new()),
        },
    )
}
