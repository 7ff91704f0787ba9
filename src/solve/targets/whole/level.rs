//! The whole plan of the least level within a budget: the least variance, or the least stretch.

use super::branch::{self, Depth};
use super::cost::cheapest;
use super::incumbent::{Incumbent, MIN_IMPROVEMENT, SearchGoal, safe_budget};
use super::plan::WholePlan;
use super::start::{Found, PLAN_SHARE, PROVEN_STRATA, Start, first_search, rounded, rounds};
use super::tighten::tighten;
use super::{neighbourhood, one_target};
use crate::solve::float::{at_least, at_most};
use crate::solve::targets::model::{Constraint, Model};
use crate::solve::work::{Deadline, Work};

/// How many levels one round of probing tries. Every third is just under the incumbent's level,
/// because only a failure there proves the incumbent.
const PROBES: u32 = 9;

/// After this many tries at a first plan, a search for the least cost is the better way to one.
const FIRST_TRIES: u32 = 6;

/// A plan within `budget`, if the greedy moves find one. `cheapest` is a plan in real numbers that
/// costs no more than the start, and meets the constraints that are not elastic.
pub async fn first_plan(
    start: &Start<'_>,
    cheapest: &[f64],
    budget: i128,
    work: &mut Work,
) -> Option<Vec<f64>> {
    let model = tighten(start.model, work).await;
    let lagrangian = start.lagrangian(&model, work).await;
    let excess = |plan: &WholePlan| at_least(plan.cost - budget as f64, f64::EPSILON * plan.cost);
    let (mut k, mut saving) = (start.k.to_vec(), 0.0);
    for _ in 0..FIRST_TRIES {
        let mut level = model.level(&model.loads(&k, work).await);
        let mut plan = WholePlan::greedy(&model, &lagrangian, &rounded(&k), level, work).await;
        // Each trim raises the level by what should save the excess, times a factor that grows.
        // The 0 at the end only checks the last trim.
        for factor in [1.0, 2.0, 4.0, 0.0] {
            if model.strata.money.spent(&plan.k) <= budget && plan.is_feasible(&model) {
                return Some(plan.k);
            } else if factor > 0.0 {
                level = at_most(
                    level + factor * excess(&plan) / lagrangian.level_price,
                    f64::MAX,
                );
                plan.trim(&model, &lagrangian, level, work).await;
                plan = WholePlan::new(&model, plan.k, work).await;
            }
        }
        // Where a floor binds no unit can be dropped, so the next try starts from a cheaper plan.
        let possible = model.cost(start.k) - model.cost(cheapest);
        if saving >= possible {
            break;
        }
        saving = at_most(2.0 * saving + 1.5 * excess(&plan), possible);
        for (h, k) in k.iter_mut().enumerate() {
            *k = start.k[h] + saving / possible * (cheapest[h] - start.k[h]);
        }
    }
    None
}

/// The least level within `budget`. The plan `first` is feasible and within it.
pub async fn least_level(
    start: &Start<'_>,
    budget: i128,
    first: Vec<f64>,
    work: &mut Work,
) -> Found {
    let model = tighten(start.model, work).await;
    let lagrangian = start.lagrangian(&model, work).await;
    let plan = WholePlan::new(&model, first.clone(), work).await;
    let best = &mut Incumbent::new(
        &model,
        SearchGoal::LeastLevel(budget),
        lagrangian,
        plan,
        work,
    )
    .await;
    best.offer(first, work).await;

    let deadline = start.deadline(work);
    one_target::search(best, deadline, work).await;
    branch::search(best, Depth::Brief, first_search(deadline, work), work).await;
    let can_branch = branch::can_search(&model);
    if model.len() > PROVEN_STRATA {
        let part = work.part(deadline, if can_branch { PLAN_SHARE } else { 1.0 });
        // Moving a few strata can lower one elastic constraint. Where there are many, it seldom
        // lowers all of those that set the level.
        match model.constraints.iter().filter(|c| c.elastic).count() {
            1 => neighbourhood::search(best, part, work).await,
            _ => probe(start, best, part, work).await,
        }
    }
    for round in rounds() {
        if !can_branch || best.is_finished(deadline, work) {
            break;
        }
        probe(start, best, work.after(round).min(deadline), work).await;
        branch::search(best, Depth::Thorough, work.after(round).min(deadline), work).await;
    }
    Found {
        k: std::mem::take(&mut best.plan.k),
        value: best.value,
        bound: best.bound,
    }
}

/// Bisects the level, asking of each whether its least cost is within the budget. At a fixed level
/// the minimums can be tightened and the model falls into parts, which a search of levels cannot
/// use.
async fn probe(start: &Start<'_>, best: &mut Incumbent<'_>, deadline: Deadline, work: &mut Work) {
    if best.is_finished(deadline, work) {
        return;
    }
    let model = best.model;
    best.raise_bound(model.level(&model.loads(&model.max, work).await));
    // A level that was missed with no proof only guides the bisection.
    let (mut near, mut missed) = (best.plan.k.clone(), 0.0);
    for left in (0..PROBES).rev() {
        if best.is_finished(deadline, work) {
            break;
        }
        let low = at_least(best.bound, if missed < best.value { missed } else { 0.0 });
        let is_halfway = left % 3 != 0;
        let halfway = (low + best.value) / 2.0;
        let level = at_most(best.level(), if is_halfway { halfway } else { f64::MAX });
        let part = work.part(deadline, 1.0 / f64::from(left + 1));
        let found = cheapest(start, &fixed_at(model, level), &near, part, work).await;
        // A cost counts as proven when it is within a small share of the least.
        if found.bound * (1.0 - MIN_IMPROVEMENT) > best.cutoff() {
            best.raise_bound(level);
        }
        near = found.k;
        if !best.offer(near.clone(), work).await && is_halfway {
            missed = level;
        }
    }
}

/// The least-cost model in which the elastic constraints are fixed at `level`.
fn fixed_at(model: &Model, level: f64) -> Model {
    model.with(model.constraints.iter().map(|constraint| Constraint {
        limit: constraint.limit_at(level),
        elastic: false,
        ..*constraint
    }))
}

/// Spends what the least level leaves of `budget`: on the `objective` while any unit that helps it
/// is affordable, and then on the elastic constraints, the most loaded first.
pub async fn spend_rest(
    model: &Model,
    objective: Constraint,
    budget: i128,
    found: &mut Found,
    work: &mut Work,
) {
    let (count, safe) = (model.constraints.len(), safe_budget(budget));
    let with_objective = model.with(model.constraints.iter().copied().chain([objective]));
    let mut plan = WholePlan::new(&with_objective, found.k.clone(), work).await;
    let mut order: Vec<usize> = (0..count)
        .filter(|&i| model.constraints[i].elastic)
        .collect();
    order.sort_unstable_by(|&i, &j| plan.loads[j].total_cmp(&plan.loads[i]).then(i.cmp(&j)));
    let cheapest = model
        .strata
        .cost
        .iter()
        .copied()
        .fold(f64::INFINITY, at_most);
    for i in [count].into_iter().chain(order) {
        if plan.cost + cheapest <= safe {
            plan.spend_on(&with_objective, i, safe, work).await;
        }
    }
    if model.strata.money.spent(&plan.k) <= budget {
        found.value = model.level(&model.loads(&plan.k, work).await);
        found.k = plan.k;
    }
}
