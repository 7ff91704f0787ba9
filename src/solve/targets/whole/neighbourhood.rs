//! Large neighbourhood search (Shaw, 1998): frees a few related strata, holds the others, and
//! solves for those few by branch and bound.

use super::branch::{self, Depth};
use super::incumbent::{Incumbent, SearchGoal};
use super::plan::WholePlan;
use crate::solve::float::{at_least, at_most, gather};
use crate::solve::random::Congruential;
use crate::solve::targets::lagrangian::Lagrangian;
use crate::solve::targets::model::Model;
use crate::solve::work::{Deadline, MILLISECOND, Work};

/// The number of strata that are freed grows after a proof and shrinks otherwise, within this range.
const MIN_SIZE: f64 = 8.0;
const MAX_SIZE: f64 = 60.0;
const FIRST_SIZE: f64 = 16.0;

/// The work that one neighbourhood may take.
const PART_WORK: u64 = 3 * MILLISECOND / 10;

/// The search ends after this many neighbourhoods in a row with no gain, plus one for each stratum.
const PATIENCE: usize = 100;

/// Improves the incumbent until the `deadline`, or until it has long found nothing better.
pub async fn search(best: &mut Incumbent<'_>, deadline: Deadline, work: &mut Work) {
    if best.is_finished(deadline, work) {
        return;
    }
    let (model, before) = (best.model, best.plan.clone());
    let mut random = Congruential::new(best.value.to_bits());
    let (mut size, mut failures) = (FIRST_SIZE, 0);
    while !best.is_finished(deadline, work) && failures < PATIENCE + model.len() {
        let (chosen, value) = (choose(best, size as usize, &mut random, work), best.value);
        let is_proven = solve_part(best, &chosen, work.after(PART_WORK).min(deadline), work).await;
        // The size settles where about two neighbourhoods in three are proven.
        size = at_most(
            at_least(size * if is_proven { 1.03 } else { 0.95 }, MIN_SIZE),
            MAX_SIZE,
        );
        failures = if best.value < value { 0 } else { failures + 1 };
    }
    // Loads that are updated step by step drift, so the plan is checked with fresh sums.
    let after = WholePlan::new(model, std::mem::take(&mut best.plan.k), work).await;
    best.plan = if best.allows(&after) { after } else { before };
    best.value = best.value_of(&best.plan);
}

/// About `size` strata that share binding constraints and are cheap to move, in rising order.
fn choose(best: &Incumbent, size: usize, random: &mut Congruential, work: &mut Work) -> Vec<u32> {
    let (model, k, lagrangian) = (best.model, &best.plan.k, &best.lagrangian);
    let loss = |h: usize| {
        let up = if k[h] < model.max[h] {
            lagrangian.step(h, k[h])
        } else {
            f64::MAX
        };
        let down = if k[h] > model.min[h] {
            -lagrangian.step(h, k[h] - 1.0)
        } else {
            f64::MAX
        };
        at_most(up, down) / model.strata.cost[h]
    };
    let mut chosen: Vec<u32> = Vec::new();
    // Random noise varies the ranking, by up to half of a unit's cost.
    let noise = 0.5 * random.share();
    for _ in 0..size {
        // The next domain holds a stratum that is already chosen, or now and then any stratum.
        let from = match chosen.is_empty() || random.share() < 0.2 {
            true => random.below(model.len()),
            false => chosen[random.below(chosen.len())] as usize,
        };
        let binding = model
            .constraints_of(from)
            .filter(|&i| best.lagrangian.multipliers[i] > 0.0);
        let mut binding: Vec<usize> = binding.collect();
        if binding.is_empty() {
            binding.extend(model.constraints_of(from));
        }
        let Some(&i) = binding.get(random.below(binding.len())) else {
            continue;
        };
        let members = model.members(&model.constraints[i]);
        let sampled = members.len().min(4 * size);
        let mut ranked: Vec<(f64, u32)> = (0..sampled)
            .map(|place| {
                let h = members[if sampled < members.len() {
                    random.below(members.len())
                } else {
                    place
                }];
                (loss(h as usize) + noise * random.share(), h)
            })
            .collect();
        ranked.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        work.add(60 * sampled + 4 * binding.len() + 100);
        let wanted = (chosen.len() + size / 3 + random.below(size)).min(size);
        for (_, h) in ranked {
            if chosen.len() < wanted && !chosen.contains(&h) {
                chosen.push(h);
            }
        }
        if chosen.len() == size {
            break;
        }
    }
    chosen.sort_unstable();
    chosen
}

/// Solves for the `chosen` strata, and returns whether their optimum was proven.
async fn solve_part(
    best: &mut Incumbent<'_>,
    chosen: &[u32],
    deadline: Deadline,
    work: &mut Work,
) -> bool {
    let k = gather(&best.plan.k, chosen);
    let (part, multipliers) = restricted(best, chosen, &k, work).await;
    let goal = match best.goal {
        SearchGoal::LeastCost => SearchGoal::LeastCost,
        SearchGoal::LeastLevel(budget) => {
            let spare = budget - best.model.strata.money.spent(&best.plan.k);
            work.add(best.model.len());
            SearchGoal::LeastLevel(spare + part.strata.money.spent(&k))
        }
    };
    let lagrangian = Lagrangian::new(&part, multipliers, work).await;
    let plan = WholePlan::new(&part, k, work).await;
    let mut inner = Incumbent::new(&part, goal, lagrangian, plan, work).await;
    let before = inner.value;
    branch::search(&mut inner, Depth::Brief, deadline, work).await;
    if inner.value < before {
        for (&h, &k) in chosen.iter().zip(&inner.plan.k) {
            work.add(best.plan.set(best.model, h as usize, k));
        }
        best.value = best.value_of(&best.plan);
        best.raise_bound(best.bound);
    }
    inner.is_proven()
}

/// The model of the `chosen` strata near their sizes `k` with the others held, and its multipliers.
async fn restricted(
    best: &Incumbent<'_>,
    chosen: &[u32],
    k: &[f64],
    work: &mut Work,
) -> (Model, Vec<f64>) {
    let (mut part, origins) = best.model.part(chosen, work).await;

    // The reduced cost grows as (change)²/k, so a change of more than √k rarely pays.
    for (h, &k) in k.iter().enumerate() {
        let reach = (2.0 * k.sqrt()).ceil();
        (part.min[h], part.max[h]) = (part.clamp(h, k - reach), part.clamp(h, k + reach));
    }
    let (now, worst) = (part.loads(k, work).await, part.loads(&part.min, work).await);
    let (mut constraints, mut multipliers) = (Vec::new(), Vec::new());
    for (place, &i) in origins.iter().enumerate() {
        let (mut constraint, outside) = (part.constraints[place], best.plan.loads[i] - now[place]);
        constraint.offset += outside;
        if constraint.elastic || worst[place] + outside > constraint.limit {
            constraints.push(constraint);
            multipliers.push(best.lagrangian.multipliers[i]);
        }
    }
    (part.with(constraints), multipliers)
}
