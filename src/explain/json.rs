//! The result, as the command line prints it.

use super::effects::Effects;
use super::headline::left_over;
use super::{ResultColumn, Results, Solution, Value};
use crate::design::{Bound, Design, Goal};
use crate::json::{self, Json, Object};
use crate::plan::{Answer, Planner, TargetResult};

pub fn result(planner: &Planner, solution: &Solution) -> String {
    let results = solution.results();
    let mut members = Object::new();
    if let Some(results) = &results {
        members = solved(planner, solution, results);
    } else if let Answer::OutOfReach(short) = &solution.answer {
        members.push(("status", "infeasible".into()));
        members.push(("needs", short.needs.into()));
    }
    let notices = &solution.overview.notices;
    members.push((
        "notices",
        Json::list(notices.len(), |at| notices[at].as_str().into()),
    ));
    json::to_text(&Json::Object(members))
}

fn solved<'a>(planner: &Planner, solution: &Solution, results: &'a Results) -> Object<'a> {
    let (checked, plan, model) = (results.checked, results.plan, &results.checked.model);
    let precision = |kind: Goal| {
        model
            .precision_scale(kind)
            .map(|scale| scale * plan.variance.sqrt())
    };
    let total = model
        .main()
        .mean
        .zip(model.units)
        .map(|(mean, units)| mean * units);
    vec![
        ("status", "solved".into()),
        ("sample_size", plan.total.into()),
        ("cost", plan.cost.into()),
        ("left_over", left_over(checked, plan).into()),
        (
            "variance",
            model.has_precision().then_some(plan.variance).into(),
        ),
        ("standard_error", precision(Goal::StandardError(0.0)).into()),
        (
            "margin_of_error",
            precision(Goal::MarginOfError(0.0)).into(),
        ),
        ("cv", precision(Goal::Cv(0.0)).into()),
        (
            "relative_margin",
            precision(Goal::RelativeMargin(0.0)).into(),
        ),
        ("total", total.into()),
        ("total_margin", precision(Goal::TotalMargin(0.0)).into()),
        ("proven_optimal", plan.is_proven().into()),
        ("gap", plan.gap.into()),
        ("minimums_cost", solution.overview.minimums_cost.into()),
        ("optimum_saves", solution.overview.optimum_saves.into()),
        ("stretch", plan.stretch.into()),
        (
            "targets",
            Json::list(plan.targets.len(), |at| {
                target(&checked.design, &plan.targets[at])
            }),
        ),
        ("relaxed", relaxed(planner, solution, results)),
        ("strata", Json::list(checked.len(), |h| stratum(results, h))),
    ]
}

fn relaxed<'a>(planner: &Planner, solution: &Solution, results: &Results) -> Json<'a> {
    let (relaxed, effects) = (&results.plan.relaxed, Effects::new(planner, results.plan));
    Json::Object(vec![
        ("lambda", relaxed.lambda.into()),
        (
            "lambda_low",
            relaxed.lambda_bounds.map(|(low, _)| low).into(),
        ),
        (
            "lambda_high",
            relaxed.lambda_bounds.map(|(_, high)| high).into(),
        ),
        ("regime", solution.overview.regime.key().into()),
        ("deff", effects.deff.into()),
        ("deff1", effects.deff_proportional.into()),
        (
            "deff2",
            effects
                .deff
                .filter(|_| planner.design().assume_equal_sd)
                .into(),
        ),
        ("free_share", relaxed.free_share.into()),
        (
            "price_of_minimums",
            (!planner.design().has_targets())
                .then_some(effects.price)
                .into(),
        ),
    ])
}

fn target<'a>(design: &'a Design, result: &TargetResult) -> Json<'a> {
    let outcome = result.outcome.and_then(|at| design.outcomes.get(at));
    Json::Object(vec![
        (
            "outcome",
            outcome.map(|outcome| outcome.name.as_str()).into(),
        ),
        ("by", result.domain.by(design).into()),
        ("domain", result.domain.label(design).into()),
        ("measure", design.targets[result.line].limit.key().into()),
        ("limit", result.limit.into()),
        ("achieved", result.achieved.into()),
        ("met", result.is_met.into()),
        ("binds", result.binds.into()),
        ("price", result.price.into()),
    ])
}

fn stratum<'a>(results: &Results, h: usize) -> Json<'a> {
    let row = results.row(h);
    let mut members = vec![
        ("name", results.checked.design.strata.label(h).into()),
        ("size", row.size.into()),
        ("min", row.min.into()),
        (
            "max",
            (row.max_bound != Bound::Unlimited)
                .then_some(row.max)
                .into(),
        ),
    ];
    for column in ResultColumn::of(&results.checked.model) {
        let value = match results.value_in(column, h, &row) {
            Value::None => Json::Null,
            Value::Number(number) => number.into(),
            Value::Text(text) => text.into(),
        };
        members.push((column.key(), value));
    }
    Json::Object(members)
}
