//! The optimum beside other ways to allocate.

use yew::prelude::*;

use super::{NEEDS_PLAN, PaneProps, nothing};
use crate::design::Field;
use crate::editor::Action;
use crate::figure::{fixed, money};
use crate::plan::Plan;
use crate::plan::compare::{Rival, Rule};
use crate::web::parts::{TABLE_ROWS, Table, button, details, div, tag, text};
use crate::web::{browser, grid};

#[function_component]
pub fn Rules(props: &PaneProps) -> Html {
    let rivals = use_memo(props.outcome.clone(), |outcome| {
        let rival = |rule| outcome.plan()?.rival(rule);
        Rule::ALL.into_iter().filter_map(rival).collect::<Vec<_>>()
    });
    let Some(plan) = props.outcome.plan() else {
        return nothing(NEEDS_PLAN);
    };
    let survey = &plan.survey;
    let cost = |cost| money(cost, &survey.design.currency).into();
    let name = |name: &str, help| {
        tag(
            "span",
            "",
            vec![name.into(), " ".into(), text("small", "", help)],
        )
    };
    let words = |verdict: &str, breaches: &str| {
        div(
            "words",
            vec![verdict.into(), " ".into(), text("span", "breach", breaches)],
        )
    };

    let mut table = Table::new(
        "Other methods",
        &["Method", "Cost", "Margin of error", "Against the optimum"],
    );
    let optimum = vec![
        cost(plan.cost()),
        survey.shown_margin(plan.margin_of_error()).into(),
        words("Keeps every bound.", ""),
    ];
    table.row("total", name("Optimum", ""), optimum);
    for rival in rivals.iter() {
        let margin = rival
            .variance
            .map_or("–".into(), |it| survey.shown_margin(survey.margin(it)));
        let cells = vec![
            cost(rival.cost),
            margin.into(),
            words(&rival.verdict(), &rival.breaches(survey)),
        ];
        table.row("", name(rival.rule.label(), rival.rule.help()), cells);
    }
    if rivals.last().is_none_or(|rival| rival.rule != Rule::Own) {
        let mut strata = survey.design.strata.iter();
        let row = strata
            .position(|it| !it.is_blank() && !it.has(Field::OwnN))
            .unwrap_or(0);
        let reveal = props.act.with(move |_| {
            browser::focus(grid::ID);
            Action::Reveal {
                row,
                field: Field::OwnN,
            }
        });
        let cells = vec![
            Html::default(),
            Html::default(),
            div("words", vec![button("Type your own allocation", reveal)]),
        ];
        table.row(
            "",
            name(Rule::Own.label(), "Needs a number for every stratum."),
            cells,
        );
    }
    div(
        "rules",
        vec![
            table.html(),
            details(
                "Interviews by stratum under each",
                vec![by_stratum(plan, &rivals)],
            ),
        ],
    )
}

fn by_stratum(plan: &Plan, rivals: &[Rival]) -> Html {
    let mut table = Table::new("Interviews under each method", &["Stratum", "Optimum"]);
    rivals
        .iter()
        .for_each(|rival| table.column(rival.rule.label().into()));
    for row in 0..plan.n.len().min(TABLE_ROWS) {
        let cell = |rival: &Rival| {
            let n = fixed(rival.n[row], usize::from(rival.rule != Rule::Own));
            match (
                rival.below_minimum.binary_search(&row),
                rival.above_maximum.binary_search(&row),
            ) {
                (Ok(_), _) => text("span", "breach", &format!("too few: {n}")),
                (_, Ok(_)) => text("span", "breach", &format!("too many: {n}")),
                _ => n.into(),
            }
        };
        let cells = std::iter::once(fixed(plan.n[row], 0).into()).chain(rivals.iter().map(cell));
        table.row("", plan.survey.short_name(row).into(), cells.collect());
    }
    table.note_rest(plan.n.len(), TABLE_ROWS);
    table.html()
}
