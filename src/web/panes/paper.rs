//! The paper's Tables 2 and 3, computed live.

use yew::prelude::*;

use crate::design::examples;
use crate::editor::Action;
use crate::editor::view::{Pane, View};
use crate::figure::{fixed, scientific};
use crate::plan::compare::{paper_table, solve_scenario};
use crate::plan::{Column, Outcome, Plan};
use crate::web::parts::{TABLE_ROWS, Table, choice, div, tag, text};
use crate::web::state::{Act, Shared};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub own: Option<Shared<Outcome>>,
    pub view: View,
    pub act: Act,
}

#[function_component]
pub fn Paper(Props { own, view, act }: &Props) -> Html {
    let equal_sd = view.pane == Pane::Table3;
    let base = own
        .as_ref()
        .filter(|_| view.case == 1)
        .map(|own| own.survey().design.clone());
    let whose = |label, case| {
        (
            label,
            base.is_some() == (case == 1),
            act.on(Action::Show(View { case, ..*view })),
        )
    };
    let mut bar = vec![whose("The paper's strata", 0)];
    bar.extend(own.is_some().then(|| whose("Your strata and goal", 1)));

    let base = base.clone().unwrap_or_else(examples::northeast);
    let designs = paper_table(&base, equal_sd);
    let outcomes: Vec<Option<Outcome>> = designs.iter().map(solve_scenario).collect();
    let mut table = Table::new(view.pane.label(), &["Stratum"]);
    for design in &designs {
        table.column(div("", vec![design.title.as_str().into(), pair("t", "n")]));
    }
    let mut row = |class, name: &str, cell: &dyn Fn(&Plan) -> Html| {
        let plans = outcomes
            .iter()
            .map(|outcome| outcome.as_ref().and_then(Outcome::plan));
        let cells = plans.map(|plan| plan.map_or("–".into(), cell));
        table.row(class, crate::web::parts::prose(name), cells.collect());
    };
    for h in 0..base.strata.len().min(TABLE_ROWS) {
        row("", &base.label(h), &|plan| {
            pair(&plan.shown(Column::T, h), &plan.shown(Column::N, h))
        });
    }
    let deff = |deff: Option<f64>| deff.map_or("–".into(), |deff| fixed(deff, 3)).into();
    let lambda = |lambda: Option<f64>| lambda.map_or("–".into(), |it| scientific(it, 4)).into();
    let bounds = |plan: &Plan| plan.survey.steering().lambda_bounds();
    row("total", "Total", &|plan| fixed(plan.total, 0).into());
    row("total", "% free", &|plan| {
        format!("{}%", fixed(plan.free_share * 100.0, 0)).into()
    });
    if equal_sd {
        row("total", "DEFF1", &|plan| {
            deff(plan.effects.deff_proportional)
        });
    }
    row("total", if equal_sd { "DEFF2" } else { "DEFF" }, &|plan| {
        deff(plan.effects.deff)
    });
    row("total", "λ̲", &|plan| {
        lambda(bounds(plan).map(|(low, _)| low))
    });
    row("total", "λ*", &|plan| lambda(plan.relaxed.lambda));
    row("total", "λ̄", &|plan| {
        lambda(bounds(plan).map(|(_, high)| high))
    });
    table.note_rest(base.strata.len(), TABLE_ROWS);

    let about = match equal_sd {
        true => {
            "Every spread is taken as equal. DEFF1 is the variance over proportional allocation's, \
                 and DEFF2 over that of Neyman–Tchuprow with the true spreads."
        }
        false => "DEFF is the variance over that of Neyman–Tchuprow.",
    };
    let about = format!(
        "n is the best whole sample, t the relaxed sample above the minimum, and % free the share of \
         the sample in strata with t > 0. {about} A dash means out of reach. The paper prints λ* up \
         to 1% higher, so its t and n differ slightly."
    );
    div(
        "paper",
        vec![
            choice("chips", "Strata in the table", bar),
            table.html(),
            text("p", "help", &about),
        ],
    )
}

fn pair(t: &str, n: &str) -> Html {
    tag(
        "span",
        "pair",
        vec![text("span", "", t), " ".into(), text("b", "", n)],
    )
}
