//! Solves a design's relaxed problem at each of a run of budgets, minimums or cluster sizes.

use crate::design::{Entry, Field, Goal};
use crate::plan::{Planner, relaxed_point};
use crate::solve::pause::pause;

/// How many points make each curve look smooth.
const BUDGET_POINTS: usize = 40;
const MINIMUM_POINTS: usize = 32;
pub const CLUSTER_POINTS: usize = 30;

/// A curve as (x, y) points, in rising x.
pub type Points = Vec<(f64, f64)>;

/// The margin of error for spending from `low` to `high`, or as much of that as can be spent.
pub async fn margin_by_spend(planner: &Planner, low: f64, high: f64) -> Points {
    let (checked, fixed) = (&planner.checked, planner.checked.fixed_spend());
    let low = low.max(planner.least_spend());
    let mut points = Points::new();
    for step in 0..=BUDGET_POINTS {
        // Equal ratios put more points at small budgets, where the curve bends.
        let ratio = libm::pow(
            (high.max(low) - fixed) / (low - fixed),
            step as f64 / BUDGET_POINTS as f64,
        );
        let spend = (fixed + (low - fixed) * ratio).max(low);
        let goal = if checked.counts_interviews() {
            Goal::SampleSize(spend.round())
        } else {
            Goal::Budget(spend)
        };
        let other = planner.changed(&|design| (design.goal, design.loosen_targets) = (goal, true));
        if let Some(other) = other
            && let Some((spend, variance)) = relaxed_point(&other).await
            && points.last().is_none_or(|last| spend > last.0)
        {
            points.push((spend, checked.margin(variance)));
        }
        pause().await;
    }
    points
}

/// A common minimum, and what the goal leaves to vary there: the cost or the margin of error.
pub async fn at_minimum(planner: &Planner, min: f64) -> Option<(f64, f64)> {
    pause().await;
    let (spend, variance) =
        relaxed_point(&planner.changed(&|design| design.set_default_min(min))?).await?;
    Some((
        min,
        if planner.design().goal.minimises_cost() {
            spend
        } else {
            planner.checked.margin(variance)
        },
    ))
}

/// [`at_minimum`] from 1 to `high`, or to the last minimum that the goal allows.
pub async fn result_by_minimum(planner: &Planner, high: f64) -> Points {
    let mut end = high.floor().max(1.0);
    if at_minimum(planner, end).await.is_none() {
        // Bisects for the largest minimum that the goal allows.
        let mut allowed = 1.0;
        while end - allowed > 1.0 {
            let middle = ((allowed + end) / 2.0).floor();
            match at_minimum(planner, middle).await {
                Some(_) => allowed = middle,
                None => end = middle,
            }
        }
        end = allowed;
    }
    let along = |step| (1.0 + (end - 1.0) * step as f64 / MINIMUM_POINTS as f64).round();
    let mut minimums: Vec<f64> = (0..=MINIMUM_POINTS).map(along).collect();
    minimums.dedup();
    let mut points = Points::new();
    for min in minimums {
        points.extend(at_minimum(planner, min).await);
    }
    points
}

/// The cost with clusters of sizes up to `high`, among them the design's `own`.
pub async fn cost_by_cluster_size(planner: &Planner, own: f64, high: f64) -> Points {
    let along = |step| (high * step as f64 / CLUSTER_POINTS as f64).ceil();
    let mut sizes: Vec<f64> = (1..=CLUSTER_POINTS).map(along).collect();
    sizes.insert(sizes.partition_point(|&size| size < own), own);
    sizes.dedup();
    let mut points = Points::new();
    for size in sizes {
        let entry = Entry::Number(size);
        if let Some(other) = planner.changed(&|it| it.defaults.set(Field::ClusterSize, entry)) {
            points.extend(relaxed_point(&other).await.map(|(spend, _)| (size, spend)));
        }
        pause().await;
    }
    points
}
