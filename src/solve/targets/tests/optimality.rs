//! The relaxed optimum, held against the KKT conditions, and its prices against finite differences.

use super::designs::ORDINARY;
use super::*;

/// Checks that the multipliers give k by the paper's formula, and that only what binds has one.
pub fn check_kkt(problem: &Problem, relaxed: &Relaxed) {
    let (k, money) = (&relaxed.k, relaxed.lambda * relaxed.cost);
    let mut gains = vec![0.0; problem.len()];
    let mut add_variance = |q: &[f64], strata: &[u32], multiplier: f64| {
        for h in strata.iter().map(|&h| h as usize) {
            gains[h] += multiplier * q[h] / (k[h] * k[h]);
        }
    };
    let everyone: Vec<u32> = (0..problem.len() as u32).collect();
    add_variance(
        &problem.outcomes[0],
        &everyone,
        f64::from(relaxed.minimised == Minimised::Variance),
    );
    let level = if relaxed.minimised == Minimised::Stretch {
        relaxed.value * relaxed.value
    } else {
        1.0
    };
    for (target, price) in problem.targets.iter().zip(&relaxed.targets) {
        add_variance(
            &problem.outcomes[target.outcome],
            &problem.domains[target.domain],
            price.multiplier,
        );
        assert!(
            price.multiplier * (level * target.most - problem.achieved(target, k)) <= 1e-8 * money
        );
    }
    for (floor, price) in problem.floors.iter().zip(&relaxed.floors) {
        for h in problem.domains[floor.domain].iter().map(|&h| h as usize) {
            gains[h] += price.multiplier * problem.interviews[h];
        }
        assert!(
            price.multiplier * (problem.interviews_in(floor, k) - floor.fewest) <= 1e-8 * money
        );
    }
    assert_eq!(relaxed.gap, 0.0);
    for h in (0..problem.len()).filter(|&h| problem.min[h] < problem.max[h]) {
        let excess = gains[h] / (relaxed.lambda * problem.cost[h]) - 1.0;
        let bound = if excess > 0.0 {
            problem.max[h]
        } else {
            problem.min[h]
        };
        assert!(
            excess.abs() < 1e-5 || is_close(k[h], bound, 1e-6),
            "{excess} in stratum {h}"
        );
    }
}

/// A design with no census target, which has no multiplier, and no duplicates.
fn plain(seed: u64) -> (Problem, f64) {
    let (mut problem, budget) = ORDINARY.design(seed);
    problem.targets.retain(|target| target.most > 0.0);
    problem.targets.dedup();
    (problem, budget)
}

/// The least cost of doing as well as `relaxed` does in what it minimises.
fn cost_of_matching(mut problem: Problem, relaxed: &Relaxed) -> Option<f64> {
    match relaxed.minimised {
        Minimised::Cost => {}
        Minimised::Variance => problem.targets.push(Target {
            outcome: 0,
            domain: 0,
            most: relaxed.value,
        }),
        Minimised::Stretch => problem
            .targets
            .iter_mut()
            .for_each(|target| target.most *= relaxed.value * relaxed.value),
    }
    relax(&problem, Objective::LeastCost)
        .ok()
        .map(|relaxed| relaxed.cost)
}

proptest! {
    #![proptest_config(seeded(SEED, 300))]

    #[test]
    fn the_optimum_meets_the_kkt_conditions(seed: u64) {
        let (mut problem, budget) = ORDINARY.design(seed);
        problem.targets.retain(|target| target.most > 0.0);
        check_kkt(&problem, &relax(&problem, Objective::LeastCost).unwrap());
        if let Some(relaxed) = if_affordable(relax(&problem, within(&problem, budget, true))) {
            check_kkt(&problem, &relaxed);
            let can_gain = |h: usize| problem.outcomes[0][h] > 0.0 && relaxed.k[h] < problem.max[h];
            assert!(is_close(relaxed.cost, budget, 1e-8) || !(0..problem.len()).any(can_gain));
        }
    }
}

proptest! {
    #![proptest_config(seeded(SEED, 60))]

    /// The least cost is convex in each limit, so its rate lies between what a small loosening
    /// saves and what a small tightening costs. Where it is smooth, the two all but meet.
    #[test]
    fn prices_match_finite_differences(seed: u64, has_budget: bool) {
        const STEP: f64 = 0.01;
        let (problem, budget) = plain(seed);
        let objective = if has_budget { within(&problem, budget, true) } else { Objective::LeastCost };
        let Some(relaxed) = if_affordable(relax(&problem, objective)) else { return Ok(()) };
        let Some(cost) = cost_of_matching(problem.clone(), &relaxed) else { return Ok(()) };
        for (index, price) in relaxed.targets.iter().chain(&relaxed.floors).enumerate() {
            let rate = |step: f64| {
                let mut changed = problem.clone();
                match index.checked_sub(problem.targets.len()) {
                    None => changed.targets[index].most *= 1.0 + 0.02 * step,
                    Some(floor) => changed.floors[floor].fewest -= step,
                }
                cost_of_matching(changed, &relaxed).map_or(f64::INFINITY, |changed| (cost - changed) / step)
            };
            let noise = 1e-9 * cost / STEP + 1e-4 * price.saving;
            assert!(rate(STEP) - noise <= price.saving && price.saving <= rate(-STEP) + noise);
        }
    }

    #[test]
    fn lambda_is_what_money_buys(seed: u64) {
        let (problem, budget) = plain(seed);
        let step = 1e-4 * budget;
        let [Ok(less), Ok(middle), Ok(more)] =
            [-step, 0.0, step].map(|change| relax(&problem, within(&problem, budget + change, true)))
        else {
            return Ok(());
        };
        let level = |relaxed: &Relaxed| relaxed.value.powi(1 + i32::from(relaxed.minimised == Minimised::Stretch));
        if less.minimised == more.minimised && is_close(more.cost, budget + step, 1e-8) {
            let (after, before) = (level(&middle) - level(&more), level(&less) - level(&middle));
            let noise = 1e-9 * level(&middle) + 1e-4 * before;
            assert!(after - noise <= middle.lambda * step && middle.lambda * step <= before + noise);
        }
    }
}
