//! Precision against the budget and the common minimum, and the minimums ranked by price.

use std::rc::Rc;

use yew::prelude::*;

use super::PaneProps;
use crate::chart::allocation;
use crate::chart::tradeoff::Curves;
use crate::design::{Field, Goal};
use crate::editor::{Action, Change};
use crate::figure::{round_to, round_up_to};
use crate::plan::{Column, Outcome, Plan, Survey};
use crate::solve::Effort;
use crate::web::parts::{TABLE_ROWS, Table, details, div};
use crate::web::plot::Plot;

#[function_component]
pub fn TradeOffs(props: &PaneProps) -> Html {
    let outcome = &props.outcome;
    // The axis stays put while the design is well inside it, so that clicks land where aimed.
    let reach = use_mut_ref(|| 0.0);
    let spent = spent(outcome);
    if !(0.12..=1.0).contains(&(spent / *reach.borrow())) {
        reach.replace(round_up_to(spent * 2.5, 1).min(1e15));
    }
    let curves = use_memo(
        (outcome.clone(), *reach.borrow(), props.most_min),
        |(outcome, reach, most_min)| {
            [
                Curves::by_budget(outcome, 0.0, *reach),
                Curves::by_minimum(outcome, *most_min),
            ]
        },
    );

    let survey = outcome.survey().clone();
    let precision = survey.design.goal.is_precision();
    let to_goal = props
        .act
        .with(move |amount| Action::Set(Change::Goal(goal_for(&survey, amount))));
    let to_minimum = props
        .act
        .with(|min: f64| Action::Set(Change::Default(Field::Min, Some(min.round().max(1.0)))));
    let figure = |at: usize, title, on_pick| {
        let drawn = Rc::clone(&curves);
        let plot = props.plot(
            title,
            "Click to move the slider there.",
            Rc::new(move |size| drawn[at].chart(size)),
        );
        let plot = Plot {
            on_pick: Some(on_pick),
            ..plot
        };
        div(
            "",
            vec![
                plot.html(),
                details("As a table", vec![table(title, &curves[at])]),
            ],
        )
    };
    let by_minimum = if precision {
        "Cost by minimum"
    } else {
        "Margin by minimum"
    };
    let mut figures = vec![
        figure(0, "Margin by budget", to_goal),
        figure(1, by_minimum, to_minimum),
    ];
    figures.extend(outcome.plan().map(|plan| prices(props, plan)));
    div("plots three", figures)
}

/// What the design spends, or would need to.
fn spent(outcome: &Outcome) -> f64 {
    let survey = outcome.survey();
    match outcome.plan() {
        Some(plan) => plan.relaxed.cost + survey.fixed(),
        None if survey.design.goal.is_precision() => survey.cost_at(0.0),
        None => survey.cost_at(f64::INFINITY),
    }
}

/// The value of the design's goal that goes with spending `amount`.
fn goal_for(survey: &Survey, amount: f64) -> f64 {
    let goal = survey.design.goal;
    let amount = round_to(amount, 3)
        .max(survey.steering().least_cost(survey.fixed()))
        .min(1e15);
    match goal {
        Goal::Budget(_) => amount,
        Goal::SampleSize(_) => amount.round(),
        _ => {
            let outcome = survey.with_goal(Goal::Budget(amount)).solve(Effort::Quick);
            outcome
                .plan()
                .and_then(|plan| plan.as_goal(goal))
                .unwrap_or(goal)
                .value()
        }
    }
}

fn table(name: &'static str, curves: &Curves) -> Html {
    let survey = &curves.survey;
    let mut table = Table::new(name, &[curves.x.title(survey), curves.y.title(survey)]);
    for (series, points) in &curves.series {
        for &(x, y) in points.iter().step_by(points.len().div_ceil(9).max(1)) {
            let without = if *series == "Without" {
                ", no minimums"
            } else {
                ""
            };
            table.text_row(
                "",
                &(curves.x.shown(survey, x) + without),
                &[curves.y.shown(survey, y)],
            );
        }
    }
    table.html()
}

fn prices(props: &PaneProps, plan: &Plan) -> Html {
    let (dearest, priced) = plan.dearest(TABLE_ROWS);
    let mut table = Table::new("Prices of the minimums", &["Stratum", "Price"]);
    for (row, _) in dearest {
        table.text_row(
            "",
            &plan.survey.short_name(row),
            &[plan.shown(Column::Price, row)],
        );
    }
    table.note_rest(priced, TABLE_ROWS);
    let (plan, lit) = (plan.clone(), props.lit);
    let draw = Rc::new(move |size| allocation::prices(&plan, lit, size));
    let plot = props.plot("Dearest minimums", "Saved by lowering each by one.", draw);
    div(
        "",
        vec![plot.html(), details("As a table", vec![table.html()])],
    )
}
