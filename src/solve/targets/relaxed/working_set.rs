//! Solves for the constraints that may bind, and takes in any other that the answer breaks.

use super::iterate::{Iterate, Point};
use super::step::Stepper;
use crate::solve::float::{gather, scatter};
use crate::solve::targets::model::{Constraint, Model};
use crate::solve::work::{Deadline, Work};

/// A model with fewer coefficients than this is solved whole, which is quicker than twice in part.
const SMALL_MODEL: u64 = 2000;

/// A constraint joins the set if its load is within this share of its limit.
const NEARLY_BINDING: f64 = 0.15;

/// At most this many of a domain's constraints join at a time. Few of its outcomes bind at once.
const MAX_JOINING: usize = 5;

/// The method ends at this error, which leaves a plan well within what the caller allows.
const TOLERANCE: f64 = 1e-11;

/// Once its error is under this, an iterate shows which constraints are missing from the set.
const ROUGH_ERROR: f64 = 1e-2;

/// Once its error is under this, an iterate is worth keeping in case rounding spoils the next.
const CLOSE_ERROR: f64 = 1e-7;

/// Ordinary designs take about 10 iterations. One that takes 60, or 12 in a row that are short or
/// no better, does better from a fresh start.
const MAX_ITERATIONS: u32 = 60;
const MAX_STALLS: u32 = 12;
const SHORT_STEP: f64 = 0.05;

pub struct WorkingSet<'a> {
    model: &'a Model,
    spending: Option<Constraint>,
    includes: Vec<bool>,
}

impl<'a> WorkingSet<'a> {
    /// The constraints that are nearly binding under the plan `k`.
    pub async fn new(
        model: &'a Model,
        spending: Option<Constraint>,
        k: &[f64],
        work: &mut Work,
    ) -> Self {
        let includes = vec![model.size() < SMALL_MODEL; model.constraints.len()];
        let mut set = Self {
            model,
            spending,
            includes,
        };
        let loads = model.loads(k, work).await;
        set.widen(&loads, model.level(&loads));
        set
    }

    /// The best point that the interior-point method reaches from `start`, and its error.
    pub async fn solve(
        &mut self,
        start: &Point,
        deadline: Deadline,
        work: &mut Work,
    ) -> (Point, f64) {
        loop {
            if let Some(solved) = self.attempt(start, deadline, work).await {
                return solved;
            }
        }
    }

    /// Returns `None` if the set proves too small, and widens it for the next attempt.
    async fn attempt(
        &mut self,
        start: &Point,
        deadline: Deadline,
        work: &mut Work,
    ) -> Option<(Point, f64)> {
        let (model, count) = (self.model, self.includes.len());
        let chosen: Vec<u32> = (0..count as u32)
            .filter(|&i| self.includes[i as usize])
            .collect();
        let constraints = chosen.iter().map(|&i| model.constraints[i as usize]);
        let part = model.with(constraints.chain(self.spending));
        let start = Point {
            k: start.k.clone(),
            multipliers: gather(&start.multipliers, &chosen),
        };
        let mut iterate = Iterate::new(&part, self.spending.is_some(), &start, work).await;
        let mut stepper = Stepper::new(&part, work).await;
        let (mut best, mut least, mut stalls, mut is_checked) = (None, CLOSE_ERROR, 0, false);
        for iteration in 0..MAX_ITERATIONS {
            let error = iterate.error();
            if error < least {
                (best, least, stalls) = (Some(iterate.point()), error, 0);
            }
            if error < TOLERANCE || stalls >= MAX_STALLS || work.is_past(deadline) {
                break;
            }
            // If the set is too small the level may fall for ever, so that the error never gets
            // small. The check is therefore also made after a fixed number of iterations.
            if !is_checked && (error < ROUGH_ERROR || iteration == MAX_STALLS) {
                is_checked = true;
                if self.widen_if_broken(&iterate.k, iterate.level, work).await {
                    return None;
                }
            }
            let length = stepper
                .advance(&mut iterate, work.part(deadline, 0.02), work)
                .await;
            stalls = if length < SHORT_STEP || best.is_some() {
                stalls + 1
            } else {
                0
            };
        }
        let mut point = best.unwrap_or_else(|| iterate.point());
        if self.widen_if_broken(&point.k, iterate.level, work).await {
            least = CLOSE_ERROR;
            if !work.is_past(deadline) {
                return None;
            }
        }
        let multipliers = std::mem::replace(&mut point.multipliers, vec![0.0; count]);
        scatter(&multipliers, &chosen, &mut point.multipliers);
        Some((point, least))
    }

    /// Widens the set if the plan `k` breaks a constraint outside it, and says whether it does.
    async fn widen_if_broken(&mut self, k: &[f64], level: f64, work: &mut Work) -> bool {
        if !self.includes.contains(&false) {
            return false;
        }
        let loads = self.model.loads(k, work).await;
        let is_broken = (0..loads.len())
            .any(|i| !self.includes[i] && self.model.constraints[i].excess(loads[i], level) > 0.0);
        if is_broken {
            self.widen(&loads, level);
        }
        is_broken
    }

    /// Adds the tightest constraints of each domain that are near or past their limits.
    fn widen(&mut self, loads: &[f64], level: f64) {
        let (model, includes) = (self.model, &mut self.includes);
        for domain in 0..model.strata.domains.len() as u32 {
            let mut near: Vec<(f64, usize)> = (model.on_domain(domain))
                .filter(|&i| !includes[i])
                .map(|i| (model.constraints[i].excess(loads[i], level), i))
                .filter(|&(excess, _)| excess > -NEARLY_BINDING)
                .collect();
            near.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
            near.iter()
                .take(MAX_JOINING)
                .for_each(|&(_, i)| includes[i] = true);
        }
        // The level needs a constraint to hold it up, even where every load is 0.
        let elastic = (0..loads.len()).filter(|&i| model.constraints[i].elastic);
        if let Some(highest) = elastic.max_by(|&i, &j| loads[i].total_cmp(&loads[j])) {
            includes[highest] = true;
        }
    }
}
