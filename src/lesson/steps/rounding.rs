//! The last line of Algorithm 1, beside the calculator's own plan in whole numbers.

use super::context::Context;
use super::wording::{compared, whole};
use crate::explain::RowKind;
use crate::lesson::prose::prose;
use crate::lesson::scene::Scene;
use crate::lesson::survey::Allocation;
use crate::lesson::walk::Walk;
use crate::solve::Effort;
use crate::solve::pause::finish;
use crate::solve::single::Constraint;

pub fn scene(context: &Context, walk: &Walk, title: &str) -> Scene {
    let (survey, problem) = (context.survey, &context.survey.problem);
    let at = Allocation::at(problem, walk.trace.lambda.unwrap_or(f64::INFINITY));
    let rounded = Allocation {
        n: walk.trace.rounded_down(problem).unwrap_or_default(),
        ..at
    };
    let constraint = Constraint::Budget {
        budget: walk.budget,
        fixed: 0.0,
    };
    let best =
        finish(problem.solve_integer(constraint, &problem.spending(walk.budget), Effort::Quick));
    let spend = |n: &[f64]| problem.cost(n, 0.0);
    let spent = prose!(
        "Rounding down spends {} of {}",
        survey.exact_money(spend(&rounded.n)),
        survey.exact_money(walk.budget)
    );
    let [variance, least] = [&rounded.n, &best.n].map(|n| problem.variance(n));
    let verdict = match spend(&rounded.n) {
        over if over > walk.budget => prose!(". So loose an [epsilon] lets it overspend."),
        _ if variance <= least => prose!(". The calculator's own method finds no better plan."),
        _ if least == 0.0 => prose!(
            ". The calculator's own method spends {}, and leaves no variance.",
            survey.exact_money(spend(&best.n))
        ),
        _ => prose!(
            ". The calculator's own method spends {}, and its variance is {} this plan's.",
            survey.exact_money(spend(&best.n)),
            compared(least, variance)
        ),
    };
    let mut bars = context
        .bars(&rounded, None, &[])
        .with_minimums(&rounded, problem);
    bars.class = "is-star is-lambda";
    for (bar, &n) in bars.bars.iter_mut().zip(&best.n) {
        if bar.value != n {
            bar.aside = format!("calculator: {}", whole(n));
        }
    }
    let mut scene = bars.scene(title, "Interviews, rounded down");
    if let Some(table) = &mut scene.table {
        table.head.push("Calculator".into());
        for ((kind, cells), &n) in table.rows.iter_mut().zip(&best.n) {
            cells.push(match kind {
                RowKind::Rest => "".into(),
                _ => whole(n).into(),
            });
        }
    }
    Scene {
        finding: spent + verdict,
        ..scene
    }
}
