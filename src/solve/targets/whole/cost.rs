//! The whole plan of least cost.

use super::branch::{self, Depth};
use super::incumbent::{Incumbent, SearchGoal};
use super::plan::WholePlan;
use super::start::{Found, PLAN_SHARE, PROVEN_STRATA, Start, first_search, rounded, rounds};
use super::tighten::{components, tighten};
use super::{neighbourhood, one_target};
use crate::solve::float::{gather, scatter};
use crate::solve::targets::model::Model;
use crate::solve::work::{Deadline, Work};

pub async fn least_cost(start: &Start<'_>, work: &mut Work) -> Found {
    cheapest(
        start,
        start.model,
        &rounded(start.k),
        start.deadline(work),
        work,
    )
    .await
}

/// The least cost of `model`, from the plan `near`. Its independent parts share the work by their
/// sizes, and what one leaves goes to the larger ones that follow.
pub async fn cheapest(
    start: &Start<'_>,
    model: &Model,
    near: &[f64],
    deadline: Deadline,
    work: &mut Work,
) -> Found {
    let model = tighten(model, work).await;
    let components = components(&model, work).await;
    let mut left: usize = components.iter().map(Vec::len).sum();
    let (mut k, mut excess) = (model.min.clone(), 0.0);
    for strata in &components {
        let part = match strata.len() == model.len() {
            true => model.clone(),
            false => model.part(strata, work).await.0,
        };
        let lagrangian = start.lagrangian(&part, work).await;
        let plan = WholePlan::greedy(&part, &lagrangian, &gather(near, strata), 1.0, work).await;
        let mut best = Incumbent::new(&part, SearchGoal::LeastCost, lagrangian, plan, work).await;
        improve(
            &mut best,
            work.part(deadline, strata.len() as f64 / left as f64),
            work,
        )
        .await;
        left -= strata.len();
        excess += best.value - best.bound;
        scatter(&best.plan.k, strata, &mut k);
    }
    let value = model.cost(&k);
    Found {
        k,
        value,
        bound: value - excess,
    }
}

async fn improve(best: &mut Incumbent<'_>, deadline: Deadline, work: &mut Work) {
    one_target::search(best, deadline, work).await;
    branch::search(best, Depth::Brief, first_search(deadline, work), work).await;
    let can_branch = branch::can_search(best.model);
    if best.model.len() > PROVEN_STRATA {
        let share = if can_branch { PLAN_SHARE } else { 1.0 };
        neighbourhood::search(best, work.part(deadline, share), work).await;
    }
    for round in rounds() {
        if !can_branch || best.is_finished(deadline, work) {
            break;
        }
        branch::search(best, Depth::Thorough, work.after(round).min(deadline), work).await;
    }
}
