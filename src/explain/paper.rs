//! The paper's Tables 2 and 3, for any design.

use super::effects::Effects;
use super::table::{MAX_LISTED, RowKind, Table, TableCell};
use super::{ResultColumn, Results};
use crate::design::{Design, Method};
use crate::figure::{fixed, scientific};
use crate::plan::{Plan, Planner, Planners};
use crate::solve::Effort;

/// The designs of the four columns of Table 2, or those of Table 3 with `equal_sd`.
pub fn designs(base: &Design, equal_sd: bool) -> [Design; 4] {
    [1.0, 20.0, 50.0, 100.0].map(|min: f64| {
        let mut design = Design {
            assume_equal_sd: equal_sd,
            method: Method::Optimal,
            targets: Vec::new(),
            ..base.clone()
        };
        design.set_default_min(min);
        if min == 1.0 {
            design = design.without_minimums();
        }
        design.title = match (min, equal_sd) {
            (1.0, false) => "Neyman–Tchuprow".into(),
            (1.0, true) => "Proportional".into(),
            _ => format!("Minimum {min}"),
        };
        design
    })
}

pub async fn table(planners: &Planners, base: &Design, equal_sd: bool) -> Table {
    let name = if equal_sd {
        "Paper's Table 3"
    } else {
        "Paper's Table 2"
    };
    let (mut table, mut columns) = (Table::new(name, &["Stratum"]), Vec::new());
    for design in designs(base, equal_sd) {
        table.head.push(design.title.as_str().into());
        columns.push(solve(planners, &design).await);
    }
    let row = |name: &str, cell: &dyn Fn(&Results, &Effects) -> TableCell| {
        let cells = columns.iter().map(|column| match column {
            Some((planner, plan, effects)) => cell(&Results::new(&planner.checked, plan), effects),
            None => "–".into(),
        });
        Vec::from_iter(std::iter::once(TableCell::from(name)).chain(cells))
    };
    for h in 0..base.strata.len().min(MAX_LISTED) {
        let cells = row(&base.strata.label(h), &|results, _| {
            TableCell::noted(
                results.shown(ResultColumn::N, h),
                format!("t = {}", results.shown(ResultColumn::T, h)),
            )
        });
        table.push(RowKind::Plain, cells);
    }
    table.note_rest(base.strata.len(), MAX_LISTED);
    let deff = |deff: Option<f64>| deff.map_or("–".into(), |deff| fixed(deff, 3)).into();
    let lambda = |lambda: Option<f64>| lambda.map_or("–".into(), |it| scientific(it, 4)).into();
    let mut summary = |name, cell: &dyn Fn(&Plan, &Effects) -> TableCell| {
        let cells = row(name, &|results, effects| cell(results.plan, effects));
        table.push(RowKind::Summary, cells);
    };
    summary("Total", &|plan, _| fixed(plan.total, 0).into());
    summary("% free", &|plan, _| {
        format!("{}%", fixed(plan.relaxed.free_share * 100.0, 0)).into()
    });
    if equal_sd {
        summary("DEFF1", &|_, effects| deff(effects.deff_proportional));
    }
    summary(if equal_sd { "DEFF2" } else { "DEFF" }, &|_, effects| {
        deff(effects.deff)
    });
    summary("λ̲", &|plan, _| {
        lambda(plan.relaxed.lambda_bounds.map(|(low, _)| low))
    });
    summary("λ*", &|plan, _| lambda(plan.relaxed.lambda));
    summary("λ̄", &|plan, _| {
        lambda(plan.relaxed.lambda_bounds.map(|(_, high)| high))
    });
    table
}

async fn solve(planners: &Planners, design: &Design) -> Option<(Planner, Plan, Effects)> {
    let planner = planners.of(design).ok()?;
    let plan = planner.solve(Effort::Full).await.into_plan()?;
    let effects = Effects::new(&planner, &plan);
    Some((planner, plan, effects))
}
