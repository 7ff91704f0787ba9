//! A relaxed optimum, and the way from it to a search in whole numbers and the caller's solution.

use super::model::{Model, Shape};
use super::presolve::Presolved;
use super::relaxed::{self, Point};
use super::whole::{Found, Start};
use super::{Minimised, Problem, Solution, TARGET_ROUNDING};
use crate::solve::float::{at_least, at_most};
use crate::solve::work::Work;
use crate::solve::{Effort, MAX_PROVEN_GAP};

/// A relaxed optimum, with the model that it solves.
pub struct Optimum<'a> {
    pub presolved: &'a Presolved<'a>,
    pub minimised: Minimised,
    /// The objective's coefficients under [`Minimised::Variance`], and otherwise empty.
    pub q: &'a [f64],
    pub model: Model,
    pub point: Point,
    /// What the model's strata may cost, if the model has a level to minimise.
    pub budget: Option<f64>,
}

impl<'a> Optimum<'a> {
    /// The relaxed least cost of the floors, and of the precision targets if `with_targets` is set.
    pub async fn least_cost(
        presolved: &'a Presolved<'a>,
        with_targets: bool,
        work: &mut Work,
    ) -> Self {
        let all = &presolved.model;
        let loads = all.loads(&all.min, work).await;
        let needed = all.constraints.iter().zip(loads).filter(|(c, load)| {
            c.shape == Shape::Linear || (with_targets && *load > c.limit * (1.0 + TARGET_ROUNDING))
        });
        let model = all.with(needed.map(|(&constraint, _)| constraint));
        Self {
            presolved,
            minimised: Minimised::Cost,
            q: &[],
            point: relaxed::solve(&model, None, work).await,
            model,
            budget: None,
        }
    }

    /// Takes a least cost with the objective's strata at their maximums as the least variance.
    pub fn saturated(self, q: &'a [f64]) -> Self {
        Self {
            minimised: Minimised::Variance,
            q,
            ..self
        }
    }

    /// The multipliers in money, by id.
    pub fn by_id(&self, multipliers: &[f64]) -> Vec<f64> {
        let mut by_id = vec![0.0; self.presolved.ids()];
        for (constraint, &multiplier) in self.model.constraints.iter().zip(multipliers) {
            by_id[constraint.id] = multiplier;
        }
        by_id
    }

    /// Where a search in whole numbers starts.
    pub fn start(&self, effort: Effort) -> Start<'_> {
        Start {
            model: &self.model,
            k: &self.point.k,
            multipliers: self.by_id(&self.point.multipliers),
            effort,
        }
    }

    /// The caller's solution, given what that search found.
    pub async fn solution(&self, found: Found, work: &mut Work) -> Solution {
        let (problem, money) = (self.presolved.problem, &self.presolved.money);
        let k = self.presolved.expand(&found.k);
        let cost = money.bill(&k, problem.fixed_cost);
        let (stretch, gap) = match self.minimised {
            Minimised::Cost => (1.0, (found.value - found.bound) / money.scale() / cost),
            Minimised::Variance => (1.0, 1.0 - found.bound / found.value),
            Minimised::Stretch => (
                stretch(problem, &k, work).await,
                1.0 - (found.bound / found.value).sqrt(),
            ),
        };
        Solution {
            k,
            cost,
            stretch,
            gap: if gap >= MAX_PROVEN_GAP {
                at_most(gap, 1.0)
            } else {
                0.0
            },
            relaxed: self.describe(work).await,
        }
    }
}

/// The least factor on the targets' standard errors at which the plan `k` meets them.
pub async fn stretch(problem: &Problem, k: &[f64], work: &mut Work) -> f64 {
    let mut level = 0.0;
    for target in problem.targets.iter().filter(|target| target.most > 0.0) {
        level = at_least(problem.achieved(target, k) / target.most, level);
        work.spend(4 * problem.domains[target.domain].len()).await;
    }
    level.sqrt()
}
