//! What whole numbers add to a model before any search: higher minimums and floors, fewer
//! constraints, and parts that no constraint joins.

use crate::solve::float::{at_least, at_most};
use crate::solve::money::greatest_common_divisor;
use crate::solve::targets::TARGET_ROUNDING;
use crate::solve::targets::model::{Constraint, Model, Shape};
use crate::solve::work::Work;

/// A model with the same whole plans, in which each limit includes [`TARGET_ROUNDING`].
pub async fn tighten(model: &Model, work: &mut Work) -> Model {
    let mut tight = model.clone();
    let best = model.loads(&model.max, work).await;
    for (constraint, best) in tight.constraints.iter_mut().zip(best) {
        if constraint.elastic {
            continue;
        }
        let strata = model.members(constraint).iter().map(|&h| h as usize);
        constraint.limit = match constraint.shape {
            // The maximums are known to meet it, even if rounding puts their load over the limit.
            Shape::Variance => at_least(constraint.limit * (1.0 + TARGET_ROUNDING), best),
            Shape::Linear => {
                let sizes = strata
                    .clone()
                    .map(|h| -model.coefficient(constraint, h) as i128);
                let size = sizes.fold(0, greatest_common_divisor) as f64;
                let units = ((constraint.offset - constraint.limit) / size).ceil();
                at_least(constraint.offset - units * size, best)
            }
        };
        // Each stratum must do what the others cannot do even at their maximums.
        for h in strata.clone() {
            let others = match strata.len() {
                1 => constraint.offset,
                _ => best - model.term(constraint, h, model.max[h]) - 1e-13 * best.abs(),
            };
            let allowed = constraint.limit - others;
            if model.term(constraint, h, tight.min[h]) > allowed {
                tight.min[h] = at_least(min_units(model, constraint, h, allowed), tight.min[h]);
            }
        }
        work.spend(8 * strata.len()).await;
    }
    let worst = tight.loads(&tight.min, work).await;
    let needed = tight.constraints.iter().zip(worst);
    tight.with(
        needed
            .filter(|(c, worst)| c.elastic || *worst > c.limit)
            .map(|(&c, _)| c),
    )
}

/// The fewest units that keep the term of stratum `h` within `allowed`, or one fewer where rounding
/// leaves a doubt.
fn min_units(model: &Model, constraint: &Constraint, h: usize, allowed: f64) -> f64 {
    let share = allowed / model.coefficient(constraint, h);
    let k = match constraint.shape {
        Shape::Variance => 1.0 / (share + model.strata.inverse_size[h]),
        Shape::Linear => share,
    };
    at_most(at_least((k * (1.0 - 1e-14)).ceil(), 0.0), model.max[h])
}

/// The sets of strata that constraints join, from the smallest up. Strata that no constraint holds
/// are left out.
pub async fn components(model: &Model, work: &mut Work) -> Vec<Vec<u32>> {
    let domains = &model.strata.domains;
    let mut is_open: Vec<bool> = (0..domains.len() as u32)
        .map(|domain| !model.on_domain(domain).is_empty())
        .collect();
    let (mut components, mut is_reached) = (Vec::new(), vec![false; model.len()]);
    for first in 0..domains.len() {
        let (mut waiting, mut component) = (vec![first], Vec::new());
        while let Some(domain) = waiting.pop() {
            if !std::mem::take(&mut is_open[domain]) {
                continue;
            }
            for &h in &domains[domain] {
                if !std::mem::replace(&mut is_reached[h as usize], true) {
                    component.push(h);
                    let others = model.strata.domains_of(h as usize).iter();
                    waiting.extend(others.map(|&d| d as usize).filter(|&d| is_open[d]));
                }
            }
            work.spend(8 * domains[domain].len()).await;
        }
        if !component.is_empty() {
            component.sort_unstable();
            components.push(component);
        }
    }
    components.sort_unstable_by_key(|component| (component.len(), component[0]));
    components
}
