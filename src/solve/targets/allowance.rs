//! Spends a budget: on the least variance if it meets the targets, and otherwise on the least
//! stretch.

use super::model::{Constraint, Model, Shape};
use super::optimum::Optimum;
use super::presolve::Presolved;
use super::relaxed::{self, Budget};
use super::whole::{self, Found};
use super::{Failure, Minimised, Solution, TARGET_ROUNDING};
use crate::solve::Effort;
use crate::solve::float::at_least;
use crate::solve::work::Work;

/// A relaxed cost fits a budget that it passes by this share, which is above its own error.
pub const COST_ROUNDING: f64 = 2e-10;

/// What a budget leaves for the strata that can move, in units of money.
pub struct Allowance<'a> {
    presolved: &'a Presolved<'a>,
    /// In whole units, which is what a whole plan may cost.
    exact: i128,
    /// With any fraction of a unit, which a relaxed plan may use too.
    real: f64,
}

impl<'a> Allowance<'a> {
    pub fn new(presolved: &'a Presolved<'a>, budget: f64) -> Self {
        let (money, fixed) = (&presolved.money, presolved.problem.fixed_cost);
        let locked = money.spent(&presolved.locked());
        let exact = money.allowance(budget, fixed).saturating_sub(locked);
        let real = (budget - fixed) * money.scale() - money.roughly_spent(&presolved.locked());
        Self {
            presolved,
            exact,
            real: at_least(real, exact as f64),
        }
    }

    pub fn fits(&self, optimum: &Optimum) -> bool {
        optimum.model.cost(&optimum.point.k) <= self.real * (1.0 + COST_ROUNDING)
    }

    /// The best whole plan within the allowance.
    pub async fn spend(
        &self,
        q: &'a [f64],
        loosen: bool,
        effort: Effort,
        work: &mut Work,
    ) -> Result<Solution, Failure> {
        let least = Optimum::least_cost(self.presolved, true, work).await;
        let mut by_variance = None;
        // A whole plan within the allowance that meets every target, for the search to start from.
        let mut first = None;
        if self.fits(&least) {
            let optimum = self.least_variance(&least, &least.point.k, q, work).await;
            first =
                whole::first_plan(&optimum.start(effort), &least.point.k, self.exact, work).await;
            by_variance = Some(optimum);
        }
        // This search does not depend on the budget. So if it fails, the budget that it asks for
        // will be enough.
        if first.is_none() && (by_variance.is_some() || !loosen) {
            match self.cheapest_whole(&least, effort, work).await {
                Ok(k) => first = Some(k),
                Err(failure) if !loosen => return Err(failure),
                Err(_) => {}
            }
        }
        let first = match first {
            Some(k) => k,
            None => {
                let (optimum, found) = self.loosen(q, effort, work).await?;
                if found.value > 1.0 + TARGET_ROUNDING {
                    return Ok(optimum.solution(found, work).await);
                }
                // The plan turned out to need no loosening.
                found.k
            }
        };
        let optimum = match by_variance {
            Some(optimum) => optimum,
            None => self.least_variance(&least, &first, q, work).await,
        };
        let found = whole::least_level(&optimum.start(effort), self.exact, first, work).await;
        Ok(optimum.solution(found, work).await)
    }

    /// The whole plan of the least stretch, with what is left of the budget spent on precision.
    async fn loosen(
        &self,
        q: &[f64],
        effort: Effort,
        work: &mut Work,
    ) -> Result<(Optimum<'a>, Found), Failure> {
        let floors = Optimum::least_cost(self.presolved, false, work).await;
        let fallback = match self.fits(&floors) {
            true => None,
            false => Some(self.cheapest_whole(&floors, effort, work).await?),
        };
        let optimum = self.least_stretch(&floors, work).await;
        let start = optimum.start(effort);
        let first = match whole::first_plan(&start, &floors.point.k, self.exact, work)
            .await
            .or(fallback)
        {
            Some(k) => k,
            None => self.cheapest_whole(&floors, effort, work).await?,
        };
        let mut found = whole::least_level(&start, self.exact, first, work).await;
        let objective = self.presolved.objective(q, &found.k);
        whole::spend_rest(&optimum.model, objective, self.exact, &mut found, work).await;
        Ok((optimum, found))
    }

    /// The cheapest whole plan that is found near `optimum`, if the budget pays for it.
    pub async fn cheapest_whole(
        &self,
        optimum: &Optimum<'_>,
        effort: Effort,
        work: &mut Work,
    ) -> Result<Vec<f64>, Failure> {
        let presolved = self.presolved;
        let k = whole::least_cost(&optimum.start(effort), work).await.k;
        if optimum.model.strata.money.spent(&k) <= self.exact {
            return Ok(k);
        }
        let needs =
            (presolved.money).least_budget(&presolved.expand(&k), presolved.problem.fixed_cost);
        Err(Failure::TooLittleMoney { needs })
    }

    /// `least` is the least cost of the targets and floors, and `affordable` meets them within
    /// budget.
    pub async fn least_variance(
        &self,
        least: &Optimum<'_>,
        affordable: &[f64],
        q: &'a [f64],
        work: &mut Work,
    ) -> Optimum<'a> {
        let objective = self.presolved.objective(q, affordable);
        let constraints = least.model.constraints.iter().copied().chain([objective]);
        let model = least.model.with(constraints);
        Optimum {
            q,
            ..self
                .least_level(model, Minimised::Variance, affordable, work)
                .await
        }
    }

    /// `floors` is the least cost of the floors, which the budget covers.
    pub async fn least_stretch(&self, floors: &Optimum<'_>, work: &mut Work) -> Optimum<'a> {
        let all = &self.presolved.model;
        let model = all.with(all.constraints.iter().map(|&constraint| Constraint {
            elastic: constraint.shape == Shape::Variance,
            ..constraint
        }));
        self.least_level(model, Minimised::Stretch, &floors.point.k, work)
            .await
    }

    async fn least_level(
        &self,
        model: Model,
        minimised: Minimised,
        affordable: &[f64],
        work: &mut Work,
    ) -> Optimum<'a> {
        // An interior-point method needs an interior, which a budget that is just enough lacks.
        let limit = at_least(
            self.real,
            model.cost(affordable) * (1.0 + COST_ROUNDING / 4.0),
        );
        let spending = self.presolved.spending(limit);
        let budget = Budget {
            spending,
            affordable,
        };
        let point = relaxed::solve(&model, Some(budget), work).await;
        Optimum {
            presolved: self.presolved,
            minimised,
            q: &[],
            model,
            point,
            budget: Some(limit),
        }
    }
}
