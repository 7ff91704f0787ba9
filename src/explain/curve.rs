//! The cost curve C(λ), as points to draw.

use serde::{Deserialize, Serialize};

use super::text;
use crate::design::{CheckedDesign, Goal};
use crate::figure::scientific;
use crate::plan::{Plan, Planner, Proof, Status};
use crate::solve::single::{Problem, Term};

/// Beyond this many strata, a histogram stands in for their marks.
pub const MAX_KINKS: usize = 60;
const BINS: usize = 40;
/// The histogram's shape is settled long before every stratum is counted.
const MAX_COUNTED: usize = 4000;
/// How far the λ axis reaches beyond the landmarks on each side, as shares of their span. The left
/// is wider, to show the regime in which no minimum binds.
const MARGINS: (f64, f64) = (0.2, 0.12);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CostCurve {
    /// (λ, C) from one end of the axis to the other, through every kink.
    pub points: Vec<(f64, f64)>,
    /// (λ̲, C(λ̲)) and (λ̄, C(λ̄)).
    pub low: (f64, f64),
    pub high: (f64, f64),
    pub star: Option<f64>,
    /// Any less than this buys no plan: C(λ̄), or what the targets cost.
    pub too_little: f64,
    /// The budget, the total, or what a precision costs, with its label.
    pub level: Option<(f64, String)>,
    /// Empty if there are too many.
    pub kinks: Vec<Kink>,
    /// If there are: how many strata leave their minimums in each equal part of the axis.
    pub histogram: Vec<f64>,
    /// What to call the range in which no minimum binds, and the λ axis.
    pub unbound_label: String,
    pub axis_title: String,
    pub description: String,
}

/// Where one stratum leaves its minimum.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Kink {
    pub row: usize,
    pub name: String,
    pub lambda: f64,
    /// The λ below which it is at its maximum.
    full_at: f64,
}

impl Kink {
    /// None for a stratum that cannot move.
    pub fn new(checked: &CheckedDesign, row: usize, term: &Term) -> Option<Self> {
        let lambda = term.leaves_minimum_at()?;
        let full_at = lambda * (term.min / term.max).powi(2);
        Some(Self {
            row,
            name: text::name(&checked.design, row),
            lambda,
            full_at,
        })
    }

    pub fn status_at(&self, lambda: f64) -> Status {
        // In terms of n/m, which is 1 at the kink.
        Status::between(
            1.0,
            (self.lambda / self.full_at).sqrt(),
            (self.lambda / lambda).sqrt(),
        )
    }
}

impl CostCurve {
    /// None when no stratum can move, which makes the curve flat.
    pub fn new(planner: &Planner, plan: Option<&Plan>) -> Option<Self> {
        let along = plan
            .and_then(|plan| plan.relaxed.ray.as_ref())
            .map(|ray| planner.along(ray));
        let (checked, problem) = (
            &planner.checked,
            along.as_ref().unwrap_or(planner.allocation_problem()),
        );
        let (low, high) = problem.lambda_bounds()?;
        let star = plan.and_then(|plan| plan.relaxed.lambda);
        let (from, to) = (libm::log10(low.min(star.unwrap_or(low))), libm::log10(high));
        let span = (to - from).max(1.0);
        let (from, to) = (from - span * MARGINS.0, to + span * MARGINS.1);

        let all_kinks = (0..problem.len()).filter_map(|h| Kink::new(checked, h, &problem.term(h)));
        let mut kinks: Vec<Kink> = all_kinks.take(MAX_KINKS + 1).collect();
        let mut histogram = Vec::new();
        if kinks.len() > MAX_KINKS {
            kinks.clear();
            histogram = count_kinks(problem, from, to);
        }
        // Each point is a pass over the strata, and thousands of them make a smooth curve anyway.
        let steps = if problem.len() > 2000 { 28 } else { 64 };
        let position = |step: i32| {
            libm::pow(
                10.0,
                from + (to - from) * f64::from(step) / f64::from(steps),
            )
        };
        let mut lambdas: Vec<f64> = (0..=steps).map(position).collect();
        for lambda in kinks.iter().map(|kink| kink.lambda).chain(star) {
            lambdas.insert(lambdas.partition_point(|&other| other < lambda), lambda);
        }

        let fixed = checked.fixed_spend();
        let point = |lambda| (lambda, fixed + problem.cost_at(lambda));
        let costs = problem.costs_at(&lambdas);
        let high = point(high);
        let is_optimal =
            !planner.variant().follows_rule && plan.is_none_or(|plan| plan.proof == Proof::Optimal);
        let has_ray = along.is_some();
        let mut curve = Self {
            points: lambdas
                .iter()
                .zip(costs)
                .map(|(&lambda, cost)| (lambda, fixed + cost))
                .collect(),
            low: point(low),
            high,
            star,
            too_little: high.1,
            level: level(checked, plan),
            kinks,
            histogram,
            unbound_label: if is_optimal && !has_ray {
                "Neyman–Tchuprow"
            } else {
                "No minimum binds"
            }
            .into(),
            axis_title: match is_optimal {
                true if has_ray => "λ, with the targets' multipliers held fixed".into(),
                true => "λ, the variance that one more unit buys".into(),
                false => "λ, the priority that an interview needs".into(),
            },
            description: String::new(),
        };
        curve.description = curve.describe(checked);
        Some(curve)
    }

    /// For a budget that is too small for the targets: the curve of the `cheapest` plan that meets
    /// them, on which all that costs less than that plan is too little.
    pub fn short_of(planner: &Planner, cheapest: &Plan) -> Option<Self> {
        let mut curve = Self {
            star: None,
            too_little: cheapest.cost,
            ..Self::new(planner, Some(cheapest))?
        };
        curve.description = curve.describe(&planner.checked);
        Some(curve)
    }

    /// The ends of the λ axis.
    pub fn reach(&self) -> (f64, f64) {
        (self.points[0].0, self.points[self.points.len() - 1].0)
    }

    /// C between the points. It is linear in 1/√λ from one kink to the next.
    pub fn cost_at(&self, lambda: f64) -> f64 {
        let after = self.points.partition_point(|point| point.0 < lambda);
        let after = after.clamp(1, self.points.len() - 1);
        let ((left, more), (right, less)) = (self.points[after - 1], self.points[after]);
        let [at, left, right] = [lambda, left, right].map(|lambda| 1.0 / lambda.sqrt());
        let share = if left > right {
            ((at - right) / (left - right)).clamp(0.0, 1.0)
        } else {
            0.0
        };
        less + (more - less) * share
    }

    fn describe(&self, checked: &CheckedDesign) -> String {
        let point = |(lambda, cost)| {
            format!(
                "{}, where it is {}",
                scientific(lambda, 3),
                text::relaxed_spend(checked, cost)
            )
        };
        let meeting = match (&self.level, self.star) {
            (Some((_, level)), Some(star)) => {
                format!("{level}: λ* = {}.", point((star, self.cost_at(star))))
            }
            (Some((_, level)), None) if self.too_little > self.high.1 => {
                format!("{level} is less than the targets cost, so there is no λ*.")
            }
            (Some((_, level)), None) => format!("{level} lies under the curve, so there is no λ*."),
            (None, _) => "No point on it reaches the target, so there is no λ*.".into(),
        };
        format!(
            "C(λ), the cost of the allocation at each λ, falls from λ̲ = {}, to λ̄ = {}. {meeting}",
            point(self.low),
            point(self.high)
        )
    }
}

fn level(checked: &CheckedDesign, plan: Option<&Plan>) -> Option<(f64, String)> {
    Some(match checked.design.goal {
        goal @ Goal::Budget(budget) => (budget, format!("Budget {}", text::goal(checked, goal))),
        goal @ Goal::SampleSize(total) => (total, format!("Total {}", text::goal(checked, goal))),
        _ => {
            let spend = plan?.relaxed.spend;
            (
                spend,
                format!(
                    "{} {}",
                    if checked.design.has_targets() {
                        "Targets cost"
                    } else {
                        "Target costs"
                    },
                    text::relaxed_spend(checked, spend)
                ),
            )
        }
    })
}

fn count_kinks(problem: &Problem, from: f64, to: f64) -> Vec<f64> {
    let mut counts = vec![0.0; BINS];
    let rows = (0..problem.len()).step_by(problem.len().div_ceil(MAX_COUNTED));
    for lambda in rows.filter_map(|h| problem.term(h).leaves_minimum_at()) {
        let share = (libm::log10(lambda) - from) / (to - from);
        counts[((share * BINS as f64) as usize).min(BINS - 1)] += 1.0;
    }
    counts
}
