//! The optimum beside other ways to allocate.
//!
//! Like is compared with like: each rule gets the same goal and the same bounds as the optimum, in
//! whole numbers, so each row is a plan that could be fielded.

use serde::{Deserialize, Serialize};

use super::saving::{self, Saving};
use super::table::{MAX_LISTED, RowKind, Table, TableCell};
use super::text;
use crate::design::{CheckedDesign, Design, Entry, Field, Goal, Method};
use crate::figure::{self, fixed, percent};
use crate::plan::{Plan, Planner};
use crate::solve::Effort;

const NEEDS_SPREAD: &str = "It takes a spread to compare them.";

/// The two tables of the comparison.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Methods {
    /// A row for each [`Method`] in order, then Neyman–Tchuprow, then any allocation of one's own.
    pub summary: Table,
    pub by_stratum: Table,
    /// The first row that lacks an allocation of one's own, if one does.
    pub lacks_own: Option<usize>,
}

/// One way to allocate, and how it fares.
pub struct Rival {
    pub name: &'static str,
    help: &'static str,
    /// None if the goal is out of its reach.
    pub plan: Option<Plan>,
    pub verdict: String,
    pub breaches: String,
}

/// None when the optimum has no plan.
pub async fn compare(planner: &Planner) -> Option<Methods> {
    let (checked, rivals) = (&planner.checked, rivals(planner).await?);
    let head = [
        "Method",
        "Interviews",
        "Cost",
        "Margin of error",
        "Against the optimum",
    ];
    let mut summary = Table::new("Other methods", &head);
    // The table's optimum uses the stated spreads, so it is not the plan of a design that takes them
    // as equal.
    let method = checked.design.method;
    let lists_plan = method != Method::Optimal || !checked.design.assume_equal_sd;
    for (at, rival) in rivals.iter().enumerate() {
        let figure =
            |show: &dyn Fn(&Plan) -> String| rival.plan.as_ref().map_or("–".into(), show).into();
        let cells = [
            TableCell::noted(rival.name, rival.help),
            figure(&|plan| fixed(plan.total, 0)),
            figure(&|plan| text::money(checked, plan.cost)),
            figure(&|plan| match plan.variance.is_finite() {
                true => text::margin_at(checked, plan.variance),
                false => "–".into(),
            }),
            TableCell {
                warning: rival.breaches.clone(),
                ..rival.verdict.clone().into()
            },
        ];
        let kind = match lists_plan && Method::ALL.get(at) == Some(&method) {
            true => RowKind::Summary,
            false => RowKind::Plain,
        };
        summary.push(kind, cells);
    }
    Some(Methods {
        summary,
        by_stratum: by_stratum(checked, &rivals),
        lacks_own: own_allocation(checked).err(),
    })
}

/// The rows of the summary, in its order. None when the optimum has no plan.
pub async fn rivals(planner: &Planner) -> Option<Vec<Rival>> {
    let optimal = Design {
        method: Method::Optimal,
        assume_equal_sd: false,
        ..planner.design().clone()
    };
    let optimum = planner.of(&optimal)?;
    let best = optimum.solve(Effort::Full).await.into_plan()?;
    let mut rivals = Vec::new();
    for method in Method::ALL {
        let (plan, verdict) = if method == Method::Optimal {
            (Some(best.clone()), String::new())
        } else {
            let ruled = optimum.changed(&|design| design.method = method)?;
            let plan = ruled.solve(Effort::Quick).await.into_plan();
            let verdict = match &plan {
                Some(plan) => verdict(&optimum, plan, optimal.clone()).await,
                None => "The goal is out of its reach.".into(),
            };
            (plan, verdict)
        };
        rivals.push(Rival {
            name: method.label(),
            help: method.help(),
            plan,
            verdict,
            breaches: String::new(),
        });
    }
    rivals.extend(neyman(&optimum, &best).await);
    rivals.extend(own(&optimum, &best).await);
    Some(rivals)
}

/// What the optimum of `optimal` would save at `plan`'s precision, in words.
async fn verdict(planner: &Planner, plan: &Plan, optimal: Design) -> String {
    if !planner.checked.model.has_precision() {
        return NEEDS_SPREAD.into();
    }
    match saving::saving(planner, plan, optimal, Effort::Quick).await {
        Some(Saving {
            amount,
            share,
            is_lower_bound,
        }) if amount > 0.0 => format!(
            "The optimum gives the same precision for {}{} less ({}).",
            if is_lower_bound { "at least " } else { "" },
            percent(share, 2),
            text::spend(&planner.checked, amount)
        ),
        Some(saving) if saving.amount == 0.0 => "As good as the optimum.".into(),
        _ => "No plan within the bounds is as precise for as little.".into(),
    }
}

/// The optimum with no minimums.
async fn neyman(optimum: &Planner, best: &Plan) -> Option<Rival> {
    let unbound = optimum.of(&optimum.design().without_minimums())?;
    let plan = unbound.solve(Effort::Quick).await.into_plan()?;
    let breaches = breaches(&optimum.checked, plan.n());
    let verdict = if breaches.is_empty() {
        "It keeps every minimum, so it is the optimum.".into()
    } else if optimum.design().goal.minimises_cost() {
        format!(
            "It costs {} less.",
            percent((1.0 - plan.cost / best.cost).max(0.0), 2)
        )
    } else if !optimum.checked.model.has_precision() {
        NEEDS_SPREAD.into()
    } else {
        let narrower = 1.0 - (plan.variance / best.variance).sqrt();
        format!("Its margin is {} narrower.", percent(narrower.max(0.0), 2))
    };
    Some(Rival {
        name: "Neyman–Tchuprow",
        help: "The optimum with no minimums: in step with size × SD ÷ √cost.",
        plan: Some(plan),
        verdict,
        breaches,
    })
}

/// The numbers typed under "Your allocation", or the first row that lacks one.
fn own_allocation(checked: &CheckedDesign) -> Result<Vec<f64>, usize> {
    let reader = checked.reader();
    let typed = |h| match reader.size(h) {
        Some(0.0) => Ok(0.0),
        _ => checked.design.value_of(h, Field::OwnN).ok_or(h),
    };
    (0..checked.len()).map(typed).collect()
}

/// The allocation under "Your allocation", if every stratum has one.
async fn own(optimum: &Planner, best: &Plan) -> Option<Rival> {
    let (checked, n) = (&optimum.checked, own_allocation(&optimum.checked).ok()?);
    // The optimum may break the same minimums, or the comparison would favour breaking them.
    let mut lowered = checked.design.without_minimums();
    let (reader, mut cost, mut variance) = (checked.reader(), checked.design.fixed_cost, 0.0);
    for (h, &n) in n.iter().enumerate() {
        let row = reader.row(h);
        cost += row.spend(n);
        if row.size > 0.0 {
            lowered
                .strata
                .set(h, Field::Min, Entry::Number(row.min.min(n)));
            let unsampled = if row.main.sd > 0.0 {
                f64::INFINITY
            } else {
                0.0
            };
            let error = row.standard_error(&row.main, n).unwrap_or(unsampled);
            variance += (row.size / checked.model.population * error).powi(2);
        }
    }
    let breaches = breaches(checked, &n);
    let mut plan = Plan {
        total: n.iter().sum(),
        cost: figure::round_to(cost, 12),
        variance,
        // The optimum's may be above 1, which would have this plan judged by the loosened targets.
        stretch: 1.0,
        ..best.clone()
    };
    plan.allocation.n = n;
    // It need not meet the design's goal or targets, so only its own precision is asked for.
    lowered.targets.clear();
    if lowered.goal.minimises_cost() {
        lowered.goal = Goal::Budget(0.0);
    }
    let verdict = match variance.is_finite() {
        true => verdict(optimum, &plan, lowered).await,
        false => "It leaves a stratum out, so it gives no overall estimate.".into(),
    };
    Some(Rival {
        name: "Your own",
        help: "As typed in the grid.",
        plan: Some(plan),
        verdict,
        breaches,
    })
}

/// Where an allocation breaks a bound, in words.
fn breaches(checked: &CheckedDesign, n: &[f64]) -> String {
    let (reader, mut below, mut above) = (checked.reader(), Vec::new(), Vec::new());
    for (h, &n) in n.iter().enumerate() {
        let row = reader.row(h);
        below.extend((n < row.min).then_some(h));
        above.extend((n > row.max).then_some(h));
    }
    let sides = [("Below the minimum", below), ("Above the maximum", above)];
    let broken = sides.iter().filter(|(_, rows)| !rows.is_empty());
    let told =
        broken.map(|(side, rows)| format!("{side} in {}.", text::names(&checked.design, rows, 4)));
    Vec::from_iter(told).join(" ")
}

fn by_stratum(checked: &CheckedDesign, rivals: &[Rival]) -> Table {
    let mut table = Table::new("Interviews under each method", &["Stratum"]);
    table
        .head
        .extend(rivals.iter().map(|rival| rival.name.into()));
    let reader = checked.reader();
    for h in 0..checked.len().min(MAX_LISTED) {
        let row = reader.row(h);
        let cell = |rival: &Rival| match rival.plan.as_ref().map(|plan| plan.n()[h]) {
            None => "–".into(),
            Some(n) if (row.min..=row.max).contains(&n) => fixed(n, 0).into(),
            Some(n) => {
                let side = if n < row.min { "too few" } else { "too many" };
                TableCell {
                    warning: format!("{side}: {}", fixed(n, 0)),
                    ..TableCell::default()
                }
            }
        };
        let name = TableCell::from(text::name(&checked.design, h));
        table.push(
            RowKind::Plain,
            std::iter::once(name).chain(rivals.iter().map(cell)),
        );
    }
    table.note_rest(checked.len(), MAX_LISTED);
    table
}
