//! Decides what is to be minimised, and in what order the methods run.
//!
//! A budget is first held against the least cost of the targets. With money to spare the variance
//! is minimised, and with too little the stretch is, or the solve fails.

use super::allowance::{Allowance, COST_ROUNDING};
use super::optimum::Optimum;
use super::presolve::Presolved;
use super::whole::{self, Found};
use super::{Failure, Objective, Problem, Relaxed, Solution};
use crate::solve::Effort;
use crate::solve::work::Work;

impl Problem {
    /// The optimum in real numbers, which is also the one in [`Solution::relaxed`] unless only
    /// whole plans are too dear for the budget. `needs` is the relaxed least cost.
    pub async fn solve_relaxed(&self, objective: Objective<'_>) -> Result<Relaxed, Failure> {
        let work = &mut Work::default();
        let Objective::LeastVariance { q, budget, loosen } = objective else {
            let presolved = Presolved::new(self, None, false, work).await?;
            return Ok(Optimum::least_cost(&presolved, true, work)
                .await
                .describe(work)
                .await);
        };
        if self.may_saturate(q, budget) {
            let presolved = Presolved::new(self, Some(q), true, work).await?;
            let optimum = Optimum::least_cost(&presolved, true, work).await;
            if Allowance::new(&presolved, budget).fits(&optimum) {
                return Ok(optimum.saturated(q).describe(work).await);
            }
        }
        let presolved = Presolved::new(self, Some(q), false, work).await?;
        let allowance = Allowance::new(&presolved, budget);
        let mut least = Optimum::least_cost(&presolved, true, work).await;
        if allowance.fits(&least) {
            let optimum = allowance
                .least_variance(&least, &least.point.k, q, work)
                .await;
            return Ok(optimum.describe(work).await);
        } else if loosen {
            least = Optimum::least_cost(&presolved, false, work).await;
            if allowance.fits(&least) {
                return Ok(allowance
                    .least_stretch(&least, work)
                    .await
                    .describe(work)
                    .await);
            }
        }
        let needs = least.describe(work).await.cost * (1.0 + 4.0 * f64::EPSILON);
        Err(Failure::TooLittleMoney { needs })
    }

    /// The best whole plan that `effort` finds.
    pub async fn solve(
        &self,
        objective: Objective<'_>,
        effort: Effort,
    ) -> Result<Solution, Failure> {
        let work = &mut Work::default();
        let Objective::LeastVariance { q, budget, loosen } = objective else {
            let presolved = Presolved::new(self, None, false, work).await?;
            let optimum = Optimum::least_cost(&presolved, true, work).await;
            let found = whole::least_cost(&optimum.start(effort), work).await;
            return Ok(optimum.solution(found, work).await);
        };
        if self.may_saturate(q, budget) {
            let presolved = Presolved::new(self, Some(q), true, work).await?;
            let allowance = Allowance::new(&presolved, budget);
            let optimum = Optimum::least_cost(&presolved, true, work).await;
            if allowance.fits(&optimum)
                && let Ok(k) = allowance.cheapest_whole(&optimum, effort, work).await
            {
                let found = Found {
                    k,
                    value: 0.0,
                    bound: 0.0,
                };
                return Ok(optimum.saturated(q).solution(found, work).await);
            }
        }
        let presolved = Presolved::new(self, Some(q), false, work).await?;
        Allowance::new(&presolved, budget)
            .spend(q, loosen, effort, work)
            .await
    }

    /// Whether the budget might pay for the maximum of every stratum with a part in the objective.
    fn may_saturate(&self, q: &[f64], budget: f64) -> bool {
        let size = |h: usize| if q[h] > 0.0 { self.max[h] } else { self.min[h] };
        let cost: f64 = (0..self.len()).map(|h| self.cost[h] * size(h)).sum();
        self.fixed_cost + cost <= budget * (1.0 + COST_ROUNDING)
    }
}
