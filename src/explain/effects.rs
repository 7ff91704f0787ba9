//! The paper's summary figures. All of them compare relaxed allocations.

use crate::plan::{Plan, Planner, Variant};
use crate::solve::single::Constraint;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Effects {
    /// The variance over that of Neyman–Tchuprow at the same cost: DEFF, or DEFF2 when the
    /// allocation takes the spreads as equal. None when Neyman–Tchuprow has no variance.
    pub deff: Option<f64>,
    /// DEFF1: with equal spreads, the variance over that of proportional allocation.
    pub deff_proportional: Option<f64>,
    /// How much less the same variance would cost with minimums of 1.
    pub price: f64,
}

impl Effects {
    /// They mean nothing for a design with targets, which gets none.
    pub fn new(planner: &Planner, plan: &Plan) -> Self {
        let unbound =
            (!planner.design().has_targets()).then(|| planner.design().without_minimums());
        let Some(unbound) = unbound.and_then(|design| planner.of(&design)) else {
            return Self::default();
        };
        let cost = plan.relaxed.spend - planner.checked.fixed_spend();
        let ratio = |variance: f64, follows_rule| {
            let problem = unbound.problem(Variant {
                follows_rule,
                ..planner.variant()
            });
            // Out of reach only by rounding, when the minimums are 1 already and take all there is.
            let best = problem.solve_relaxed(Constraint::Budget {
                budget: cost,
                fixed: 0.0,
            });
            let best = best.map_or(variance, |best| best.variance);
            (best > 0.0).then(|| variance / best)
        };
        let cheapest = unbound.solve_relaxed(Constraint::Variance(plan.relaxed.variance));
        let price = cheapest.map_or(0.0, |cheapest| cost - cheapest.cost);
        let equal_variance = || planner.allocation_problem().variance_at(plan.lambda());
        Self {
            deff: ratio(plan.relaxed.variance, false)
                .filter(|_| planner.checked.model.has_precision()),
            deff_proportional: planner
                .design()
                .assume_equal_sd
                .then(|| ratio(equal_variance(), true))
                .flatten(),
            // Anything smaller is the rounding of the two solves.
            price: if price > cost * 1e-10 { price } else { 0.0 },
        }
    }
}
