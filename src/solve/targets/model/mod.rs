//! The form that the methods work on: strata that can move, and constraints of one shape.
//!
//! Money is in the whole units of [`Money`](crate::solve::money::Money). No coefficient is stored
//! for each constraint: a constraint refers to a column and a domain, so memory does not grow with
//! strata × targets.

mod constraint;
mod strata;

use std::rc::Rc;

use crate::solve::float::{at_least, at_most, gather};
use crate::solve::work::Work;
pub use constraint::{Constraint, Shape};
pub use strata::Strata;

/// With more strata than this, the columns no longer fit in the processor's cache together.
const CACHED_STRATA: usize = 16_000;

#[derive(Clone)]
pub struct Model {
    pub strata: Rc<Strata>,
    pub min: Vec<f64>,
    pub max: Vec<f64>,
    /// In the order of their domains.
    pub constraints: Vec<Constraint>,
    /// The constraints on domain d are those from `firsts[d]` up to `firsts[d + 1]`.
    firsts: Vec<usize>,
    /// The order of a pass over the constraints, which in a large model is one column at a time.
    order: Vec<usize>,
}

/// A value for each stratum, for each shape of constraint.
pub struct ByShape {
    pub variance: Vec<f64>,
    pub linear: Vec<f64>,
}

impl Model {
    pub fn new(
        strata: Rc<Strata>,
        min: Vec<f64>,
        max: Vec<f64>,
        constraints: Vec<Constraint>,
    ) -> Self {
        let mut firsts = vec![0; strata.domains.len() + 1];
        for constraint in &constraints {
            firsts[constraint.domain + 1] += 1;
        }
        for domain in 0..strata.domains.len() {
            firsts[domain + 1] += firsts[domain];
        }
        let mut order: Vec<usize> = (0..constraints.len()).collect();
        if min.len() > CACHED_STRATA {
            order.sort_unstable_by_key(|&i| (constraints[i].column, i));
        }
        Self {
            strata,
            min,
            max,
            constraints,
            firsts,
            order,
        }
    }

    /// The same strata under other `constraints`.
    pub fn with(&self, constraints: impl IntoIterator<Item = Constraint>) -> Self {
        let constraints = constraints.into_iter().collect();
        let (min, max) = (self.min.clone(), self.max.clone());
        Self::new(self.strata.clone(), min, max, constraints)
    }

    /// The model of the `chosen` strata, which are in rising order, and the index here of each of
    /// its constraints. Offsets are copied, so the caller adds the load of the other strata.
    pub async fn part(&self, chosen: &[u32], work: &mut Work) -> (Self, Vec<usize>) {
        let mut pairs = Vec::new();
        for (place, &h) in chosen.iter().enumerate() {
            let domains = self.strata.domains_of(h as usize).iter();
            let used = domains.filter(|&&domain| !self.on_domain(domain).is_empty());
            pairs.extend(used.map(|&domain| (domain, place as u32)));
        }
        work.spend(30 * pairs.len() + 2000).await;
        pairs.sort_unstable();
        let (mut domains, mut constraints, mut origins) = (Vec::new(), Vec::new(), Vec::new());
        for group in pairs.chunk_by(|a, b| a.0 == b.0) {
            for i in self.on_domain(group[0].0) {
                origins.push(i);
                constraints.push(Constraint {
                    domain: domains.len(),
                    ..self.constraints[i]
                });
            }
            domains.push(group.iter().map(|pair| pair.1).collect());
        }
        let columns = self.strata.columns.iter();
        work.spend((columns.len() + 10) * (2 * chosen.len() + 30) + 10 * constraints.len())
            .await;
        let strata = Strata::new(
            self.strata.money.part(chosen),
            gather(&self.strata.inverse_size, chosen),
            columns.map(|column| gather(column, chosen)).collect(),
            domains,
        );
        let (min, max) = (gather(&self.min, chosen), gather(&self.max, chosen));
        (Self::new(Rc::new(strata), min, max, constraints), origins)
    }

    /// The number of strata.
    pub fn len(&self) -> usize {
        self.min.len()
    }

    /// The number of coefficients, which is the work of one pass over the constraints.
    pub fn size(&self) -> u64 {
        let lens = self.constraints.iter().map(|c| self.members(c).len());
        lens.fold(self.len() as u64, |sum, len| sum + len as u64)
    }

    #[inline]
    pub fn on_domain(&self, domain: u32) -> std::ops::Range<usize> {
        self.firsts[domain as usize]..self.firsts[domain as usize + 1]
    }

    /// The indices of the constraints that hold stratum `h`, in rising order.
    #[inline]
    pub fn constraints_of(&self, h: usize) -> impl Iterator<Item = usize> {
        let domains = self.strata.domains_of(h).iter();
        domains.flat_map(|&domain| self.on_domain(domain))
    }

    #[inline]
    pub fn members(&self, constraint: &Constraint) -> &[u32] {
        &self.strata.domains[constraint.domain]
    }

    #[inline]
    pub fn coefficient(&self, constraint: &Constraint, h: usize) -> f64 {
        constraint.weight * self.strata.columns[constraint.column][h]
    }

    /// 1/k − f/N, which is exactly 0 for a census.
    #[inline]
    pub fn unit_variance(&self, h: usize, k: f64) -> f64 {
        at_least(1.0 / k - self.strata.inverse_size[h], 0.0)
    }

    /// The part of stratum `h` in the load of `constraint`.
    pub fn term(&self, constraint: &Constraint, h: usize, k: f64) -> f64 {
        self.coefficient(constraint, h)
            * match constraint.shape {
                Shape::Variance => self.unit_variance(h, k),
                Shape::Linear => k,
            }
    }

    /// How far the load of `constraint` falls when stratum `h` goes from `k` to `k` + 1.
    pub fn gain(&self, constraint: &Constraint, h: usize, k: f64) -> f64 {
        match constraint.shape {
            Shape::Variance => self.coefficient(constraint, h) / (k * (k + 1.0)),
            Shape::Linear => -self.coefficient(constraint, h),
        }
    }

    #[inline]
    pub fn clamp(&self, h: usize, k: f64) -> f64 {
        at_most(at_least(k, self.min[h]), self.max[h])
    }

    pub fn cost(&self, k: &[f64]) -> f64 {
        self.strata.money.roughly_spent(k)
    }

    /// The maximums, less the units that no plan within `budget` can have.
    pub fn affordable(&self, budget: f64) -> Vec<f64> {
        let spare = at_least(budget - self.cost(&self.min), 0.0) + 1e-12 * budget.abs();
        let most = |h: usize| self.clamp(h, (self.min[h] + spare / self.strata.cost[h]).ceil());
        (0..self.len()).map(most).collect()
    }

    /// Σ coefficient·value over the domain of `constraint`.
    #[inline]
    pub fn sum(&self, constraint: &Constraint, values: &[f64]) -> f64 {
        let column = &self.strata.columns[constraint.column][..values.len()];
        let product = |h: u32| column[h as usize] * values[h as usize];
        // Two sums, so that an addition need not wait for the one before.
        let (pairs, rest) = self.members(constraint).as_chunks();
        let mut sums = [rest.first().map_or(0.0, |&h| product(h)), 0.0];
        for &[first, second] in pairs {
            sums = [sums[0] + product(first), sums[1] + product(second)];
        }
        constraint.weight * (sums[0] + sums[1])
    }

    /// [`Model::sum`] for each constraint, of the values for its shape.
    pub async fn sums(&self, variance: &[f64], linear: &[f64], work: &mut Work) -> Vec<f64> {
        let mut sums = vec![0.0; self.constraints.len()];
        for &i in &self.order {
            let constraint = &self.constraints[i];
            sums[i] = match constraint.shape {
                Shape::Variance => self.sum(constraint, variance),
                Shape::Linear => self.sum(constraint, linear),
            };
            work.spend(self.members(constraint).len() + 4).await;
        }
        sums
    }

    /// The load of each constraint under the plan `k`.
    pub async fn loads(&self, k: &[f64], work: &mut Work) -> Vec<f64> {
        let strata = k.iter().enumerate();
        let variances: Vec<f64> = strata.map(|(h, &k)| self.unit_variance(h, k)).collect();
        work.add(2 * k.len());
        let mut loads = self.sums(&variances, k, work).await;
        for (load, constraint) in loads.iter_mut().zip(&self.constraints) {
            *load += constraint.offset;
        }
        loads
    }

    /// Σ multiplier·coefficient for each stratum, over the constraints of each shape.
    pub async fn combine(&self, multipliers: &[f64], work: &mut Work) -> ByShape {
        let (mut variance, mut linear) = (vec![0.0; self.len()], vec![0.0; self.len()]);
        for &i in &self.order {
            let (constraint, multiplier) = (&self.constraints[i], multipliers[i]);
            if multiplier == 0.0 {
                continue;
            }
            let sums = match constraint.shape {
                Shape::Variance => &mut variance[..],
                Shape::Linear => &mut linear[..],
            };
            let column = &self.strata.columns[constraint.column][..sums.len()];
            let factor = multiplier * constraint.weight;
            for &h in self.members(constraint) {
                sums[h as usize] += factor * column[h as usize];
            }
            work.spend(self.members(constraint).len() + 4).await;
        }
        ByShape { variance, linear }
    }

    /// The least level at which the elastic constraints allow these `loads`.
    pub fn level(&self, loads: &[f64]) -> f64 {
        let elastic = self
            .constraints
            .iter()
            .zip(loads)
            .filter(|(c, _)| c.elastic);
        elastic.fold(0.0, |level, (c, load)| at_least(load / c.limit, level))
    }

    /// Each constraint's entry in a list by id.
    pub fn select(&self, by_id: &[f64]) -> Vec<f64> {
        self.constraints.iter().map(|c| by_id[c.id]).collect()
    }
}
