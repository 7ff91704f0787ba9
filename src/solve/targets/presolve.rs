//! Turns a [`Problem`] into a [`Model`]: checks that it can be met, takes out the strata that
//! cannot move, and keeps one constraint for targets that repeat or imply each other.

use std::rc::Rc;

use super::model::{Constraint, Model, Shape, Strata};
use super::{Failure, Problem, TARGET_ROUNDING};
use crate::solve::float::{gather, scatter};
use crate::solve::money::Money;
use crate::solve::work::Work;

/// A stratum is locked at its maximum if one unit fewer would pass a target by this factor. That
/// covers targets of 0, and keeps the squares of the scaled coefficients within range.
const HOPELESS_EXCESS: f64 = 1e30;

/// The ids are those of the targets, then the floors, then the objective and the budget.
pub struct Presolved<'a> {
    pub problem: &'a Problem,
    pub money: Money,
    /// The targets and floors, none of them elastic. Its last domain holds all of its strata.
    pub model: Model,
    /// The strata of the model.
    pub movable: Vec<u32>,
    /// The problem's minimums, but for the strata that are locked at their maximums.
    pub min: Vec<f64>,
    /// For each target and floor, the id of the constraint that it equals, or else its own.
    pub twins: Vec<usize>,
}

impl<'a> Presolved<'a> {
    /// `objective` is the column to minimise, if there is one. Strata with a part in it are locked
    /// at their maximums if `saturate` is set.
    pub async fn new(
        problem: &'a Problem,
        objective: Option<&[f64]>,
        saturate: bool,
        work: &mut Work,
    ) -> Result<Self, Failure> {
        let mut min = check_reach(problem, work).await?;
        for (h, &q) in objective.into_iter().flatten().enumerate() {
            if saturate && q > 0.0 {
                min[h] = problem.max[h];
            }
        }
        let movable: Vec<u32> = (0..problem.len() as u32)
            .filter(|&h| min[h as usize] < problem.max[h as usize])
            .collect();
        let (domains, domain_of) = distinct_domains(problem, &movable, work).await;

        let money = Money::new(&problem.cost);
        let mut columns = Vec::new();
        for column in problem.outcomes.iter().chain([&problem.interviews]) {
            columns.push(gather(column, &movable));
            work.spend(2 * movable.len()).await;
        }
        columns.push(objective.map_or(vec![0.0; movable.len()], |q| gather(q, &movable)));
        let prices = movable.iter().map(|&h| money.price(h as usize) as f64);
        columns.push(prices.collect());
        let inverse_size = gather(&problem.inverse_size, &movable);
        let strata = Strata::new(money.part(&movable), inverse_size, columns, domains);

        let mut constraints = constraints(problem, &min, &domain_of, work).await;
        constraints.retain(|constraint| !strata.domains[constraint.domain].is_empty());
        constraints.sort_unstable_by_key(|constraint| (constraint.domain, constraint.id));
        let (low, high) = (gather(&min, &movable), gather(&problem.max, &movable));
        let all = Model::new(Rc::new(strata), low, high, constraints);
        let mut twins: Vec<usize> = (0..problem.targets.len() + problem.floors.len()).collect();
        let model = without_implied(&all, &mut twins, work).await;
        Ok(Self {
            problem,
            money,
            model,
            movable,
            min,
            twins,
        })
    }

    /// The length of a list of multipliers.
    pub fn ids(&self) -> usize {
        self.twins.len() + 2
    }

    /// The elastic constraint on the variance with coefficients `q`, at level 1 for the plan `k`.
    pub fn objective(&self, q: &[f64], k: &[f64]) -> Constraint {
        let mut locked = q.to_vec();
        scatter(&vec![0.0; k.len()], &self.movable, &mut locked);
        // A census has no variance to scale by, so the scale has a floor.
        let scale = self.problem.variance(q, &self.expand(k))
            + f64::EPSILON * self.problem.variance(q, &self.min)
            + 1e-200;
        Constraint {
            id: self.twins.len(),
            shape: Shape::Variance,
            column: self.problem.outcomes.len() + 1,
            domain: self.model.strata.domains.len() - 1,
            weight: 1.0 / scale,
            offset: self.problem.variance(&locked, &self.min) / scale,
            limit: 1.0,
            elastic: true,
        }
    }

    /// The constraint that the model's strata cost at most `limit`.
    pub fn spending(&self, limit: f64) -> Constraint {
        Constraint {
            id: self.twins.len() + 1,
            shape: Shape::Linear,
            column: self.problem.outcomes.len() + 2,
            domain: self.model.strata.domains.len() - 1,
            weight: 1.0,
            offset: 0.0,
            limit,
            elastic: false,
        }
    }

    /// The plan for all strata, given the plan `k` for the model's.
    pub fn expand(&self, k: &[f64]) -> Vec<f64> {
        let mut all = self.min.clone();
        scatter(k, &self.movable, &mut all);
        all
    }

    /// The plan in which only the locked strata have any units.
    pub fn locked(&self) -> Vec<f64> {
        self.expand(&vec![0.0; self.movable.len()])
    }
}

/// Checks that the maximums meet everything, and returns the minimums with censuses locked.
async fn check_reach(problem: &Problem, work: &mut Work) -> Result<Vec<f64>, Failure> {
    let mut min = problem.min.clone();
    let at = |fewer: f64| -> Vec<f64> {
        let strata = problem.max.iter().enumerate();
        (strata.map(|(h, max)| problem.unit_variance(h, max - fewer))).collect()
    };
    let (least, next) = (at(0.0), at(1.0));
    for (target, stated) in problem.targets.iter().enumerate() {
        let q = &problem.outcomes[stated.outcome];
        let strata = &problem.domains[stated.domain];
        let mut best = 0.0;
        for h in strata.iter().map(|&h| h as usize) {
            best += q[h] * least[h];
            if q[h] * next[h] > HOPELESS_EXCESS * stated.most {
                min[h] = problem.max[h];
            }
        }
        if best > stated.most * (1.0 + TARGET_ROUNDING) {
            return Err(Failure::TargetOutOfReach { target, best });
        }
        work.spend(2 * strata.len()).await;
    }
    for (floor, stated) in problem.floors.iter().enumerate() {
        let best = problem.interviews_in(stated, &problem.max);
        if best < stated.fewest {
            return Err(Failure::FloorOutOfReach { floor, best });
        }
        work.spend(problem.domains[stated.domain].len()).await;
    }
    Ok(min)
}

/// The distinct sets of movable strata from the smallest up, which ends with all of them, and the
/// place in that list of each domain.
async fn distinct_domains(
    problem: &Problem,
    movable: &[u32],
    work: &mut Work,
) -> (Vec<Vec<u32>>, Vec<usize>) {
    let mut places = vec![None; problem.len()];
    for (place, &h) in movable.iter().enumerate() {
        places[h as usize] = Some(place as u32);
    }
    let mut sets = Vec::new();
    for (domain, strata) in problem.domains.iter().enumerate() {
        let set: Vec<u32> = strata.iter().filter_map(|&h| places[h as usize]).collect();
        sets.push((set.len(), set, domain));
        work.spend(4 * strata.len() + 100).await;
    }
    let all_strata = (0..movable.len() as u32).collect();
    sets.push((movable.len(), all_strata, problem.domains.len()));
    sets.sort_unstable();
    let (mut distinct, mut domain_of) = (Vec::new(), vec![0; sets.len()]);
    for (_, set, domain) in sets {
        if distinct.last() != Some(&set) {
            distinct.push(set);
        }
        domain_of[domain] = distinct.len() - 1;
    }
    (distinct, domain_of)
}

/// A constraint for each target, and for each floor that the minimums do not meet.
async fn constraints(
    problem: &Problem,
    min: &[f64],
    domain_of: &[usize],
    work: &mut Work,
) -> Vec<Constraint> {
    let is_locked = |h: &usize| min[*h] == problem.max[*h];
    let locked: Vec<Vec<usize>> = (problem.domains.iter())
        .map(|strata| strata.iter().map(|&h| h as usize).filter(is_locked))
        .map(Iterator::collect)
        .collect();
    let mut constraints = Vec::new();
    for (id, target) in problem.targets.iter().enumerate() {
        let (q, weight) = (&problem.outcomes[target.outcome], 1.0 / target.most);
        let parts = locked[target.domain].iter();
        let variance = parts.fold(0.0, |sum, &h| sum + q[h] * problem.unit_variance(h, min[h]));
        // Where the weight is infinite, every stratum with a part in the target is locked.
        if weight.is_finite() {
            constraints.push(Constraint {
                id,
                shape: Shape::Variance,
                column: target.outcome,
                domain: domain_of[target.domain],
                weight,
                offset: weight * variance,
                limit: 1.0,
                elastic: false,
            });
        }
        work.spend(4 * locked[target.domain].len() + 20).await;
    }
    for (index, floor) in problem.floors.iter().enumerate() {
        if problem.interviews_in(floor, min) < floor.fewest {
            let parts = locked[floor.domain].iter();
            constraints.push(Constraint {
                id: problem.targets.len() + index,
                shape: Shape::Linear,
                column: problem.outcomes.len(),
                domain: domain_of[floor.domain],
                weight: -1.0,
                offset: parts.fold(0.0, |sum, &h| sum - problem.interviews[h] * min[h]),
                limit: -floor.fewest,
                elastic: false,
            });
        }
        work.spend(problem.domains[floor.domain].len()).await;
    }
    constraints
}

/// Drops each constraint that another on its domain implies at every level, and notes in `twins`
/// those that imply each other.
async fn without_implied(model: &Model, twins: &mut [usize], work: &mut Work) -> Model {
    let mut all_kept = Vec::new();
    for group in model.constraints.chunk_by(|a, b| a.domain == b.domain) {
        let mut kept: Vec<Constraint> = Vec::new();
        for new in group {
            match kept.iter().find(|old| implies(model, old, new, work)) {
                Some(old) if implies(model, new, old, work) => twins[new.id] = old.id,
                Some(_) => {}
                None => {
                    kept.retain(|old| !implies(model, new, old, work));
                    kept.push(*new);
                }
            }
            work.spend(4 * kept.len()).await;
        }
        all_kept.append(&mut kept);
    }
    model.with(all_kept)
}

fn implies(model: &Model, strong: &Constraint, weak: &Constraint, work: &mut Work) -> bool {
    // Coefficients that are equal on paper differ by the rounding of their scaling.
    let covers = |strong: f64, weak: f64| strong * (1.0 + 8.0 * f64::EPSILON) >= weak;
    match (strong.shape, weak.shape) {
        (Shape::Linear, Shape::Linear) => strong.limit - strong.offset <= weak.limit - weak.offset,
        (Shape::Variance, Shape::Variance) if covers(strong.offset, weak.offset) => {
            model.members(weak).iter().map(|&h| h as usize).all(|h| {
                work.add(2);
                covers(model.coefficient(strong, h), model.coefficient(weak, h))
            })
        }
        _ => false,
    }
}
