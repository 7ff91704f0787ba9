//! Whole plans, held against every other plan and against the one-outcome solver.

use super::designs::{EXTREME, ORDINARY, TINY};
use super::*;
use crate::solve::single::{self, Constraint, Term};

/// Calls `visit` with every plan from `low` to `high`.
fn each_plan(low: &[f64], high: &[f64], mut visit: impl FnMut(&[f64])) {
    let mut k = low.to_vec();
    loop {
        visit(&k);
        let Some(h) = (0..k.len()).find(|&h| k[h] < high[h]) else {
            return;
        };
        k[h] += 1.0;
        k[..h].copy_from_slice(&low[..h]);
    }
}

/// The least of each thing that can be minimised, or infinity where no plan qualifies.
struct Least {
    cost: f64,
    variance: f64,
    stretch: f64,
}

fn least(problem: &Problem, budget: f64, low: &[f64], high: &[f64]) -> Least {
    let money = Money::new(&problem.cost);
    let allowance = money.allowance(budget, problem.fixed_cost);
    let [mut cost, mut variance, mut stretch] = [f64::INFINITY; 3];
    each_plan(low, high, |k| {
        if problem
            .floors
            .iter()
            .any(|floor| problem.interviews_in(floor, k) < floor.fewest)
        {
            return;
        }
        // A target of 0 that is met gives NaN, which `max` passes over.
        let shares = problem
            .targets
            .iter()
            .map(|target| problem.achieved(target, k) / target.most);
        let (level, is_affordable) = (shares.fold(0.0, f64::max), money.spent(k) <= allowance);
        if is_affordable {
            stretch = stretch.min(level.sqrt());
        }
        if level <= 1.0 + TARGET_ROUNDING {
            cost = cost.min(problem.fixed_cost + money.roughly_spent(k) / money.scale());
            if is_affordable {
                variance = variance.min(problem.variance(&problem.outcomes[0], k));
            }
        }
    });
    Least {
        cost,
        variance,
        stretch,
    }
}

impl Least {
    fn of(&self, solution: &Solution) -> f64 {
        match solution.relaxed.minimised {
            Minimised::Cost => self.cost,
            Minimised::Variance => self.variance,
            Minimised::Stretch => self.stretch,
        }
    }
}

proptest! {
    #![proptest_config(seeded(SEED, 400))]

    #[test]
    fn no_plan_beats_the_answer(seed: u64) {
        let (problem, budget) = TINY.design(seed);
        let least = least(&problem, budget, &problem.min, &problem.max);
        let cases = [
            (Objective::LeastCost, true),
            (within(&problem, budget, false), least.variance.is_finite()),
            (within(&problem, budget, true), least.stretch.is_finite()),
        ];
        for (objective, has_plan) in cases {
            let result = solve(&problem, objective, Effort::Full);
            assert_eq!(result.is_ok(), has_plan);
            match (result, objective) {
                (Ok(solution), _) => {
                    assert_eq!(solution.gap, 0.0);
                    assert_eq!(solution.stretch > 1.0, objective != Objective::LeastCost && least.variance.is_infinite());
                    assert!(is_close(value(&problem, &solution), least.of(&solution), 1e-9));
                }
                (Err(Failure::TooLittleMoney { needs }), Objective::LeastVariance { loosen, .. }) => {
                    assert!(loosen || is_close(needs, least.cost, 1e-9));
                }
                (Err(failure), _) => panic!("{failure:?}"),
            }
        }
    }

    #[test]
    fn extreme_numbers_give_a_sound_answer(seed: u64) {
        let (problem, budget) = EXTREME.design(seed);
        assert!(solve(&problem, Objective::LeastCost, Effort::Quick).is_ok());
        let result = solve(&problem, within(&problem, budget, true), Effort::Quick);
        assert!(matches!(result, Ok(_) | Err(Failure::TooLittleMoney { .. })));
    }
}

proptest! {
    #![proptest_config(seeded(SEED, 100))]

    /// Large samples have too many plans to try, so this tries those near the answer.
    #[test]
    fn twelve_strata_are_proven_and_a_quick_gap_is_honest(seed: u64) {
        let (problem, budget) = ORDINARY.design(seed);
        for objective in [Objective::LeastCost, within(&problem, budget, true)] {
            let Some(full) = if_affordable(solve(&problem, objective, Effort::Full)) else { continue };
            // With more than six strata, only every other one moves, to keep the plans few enough to try.
            let reach = |h: usize| f64::from(h % 2 == seed as usize % 2 || problem.len() <= 6);
            let near = |way: f64| -> Vec<f64> {
                let strata = 0..problem.len();
                strata.map(|h| (full.k[h] + way * reach(h)).clamp(problem.min[h], problem.max[h])).collect()
            };
            let (best, least) = (value(&problem, &full), least(&problem, budget, &near(-1.0), &near(1.0)));
            assert_eq!(full.gap, 0.0);
            assert!(best <= least.of(&full) * (1.0 + 1e-9) && full.relaxed.value <= best * (1.0 + 1e-8));
            if let Ok(quick) = solve(&problem, objective, Effort::Quick)
                && quick.relaxed.minimised == full.relaxed.minimised
            {
                let reached = value(&problem, &quick);
                assert!(reached * (1.0 - quick.gap) <= best * (1.0 + 1e-9) && best <= reached * (1.0 + 1e-9));
            }
        }
    }

    #[test]
    fn loosening_leaves_no_money_that_buys_precision(seed: u64) {
        let (problem, budget) = ORDINARY.design(seed);
        let Some(solution) = if_affordable(solve(&problem, within(&problem, budget, true), Effort::Quick)) else { return Ok(()) };
        for h in (0..problem.len()).filter(|&h| solution.stretch > 1.0 && solution.k[h] < problem.max[h]) {
            let helps = |target: &Target| {
                problem.outcomes[target.outcome][h] > 0.0 && problem.domains[target.domain].contains(&(h as u32))
            };
            let is_useful = problem.outcomes[0][h] > 0.0 || problem.targets.iter().any(helps);
            assert!(!is_useful || solution.cost + problem.cost[h] > budget * (1.0 - 1e-12));
        }
    }

    /// With one target the search hands over to the one-outcome solver. So half of the cases add a
    /// floor that only the minimums miss, which stops that and leaves the answer the same.
    #[test]
    fn one_target_agrees_with_the_one_outcome_solver(seed: u64, has_floor: bool) {
        let (mut problem, budget) = ORDINARY.design(seed);
        let single = single::Problem::new((0..problem.len()).map(|h| Term {
            a: problem.outcomes[0][h].sqrt(),
            cost: problem.cost[h],
            min: problem.min[h],
            max: problem.max[h],
            inverse_size: problem.inverse_size[h],
        }));
        let mut floor = Floor { domain: 0, fewest: 0.0 };
        floor.fewest = problem.interviews_in(&floor, &problem.min) + 1.0;
        let most = 0.5 * (single.variance(&problem.min) + single.variance(&problem.max));
        let fixed = problem.fixed_cost;
        for constraint in [Constraint::Variance(most), Constraint::Budget { budget, fixed }] {
            let Ok(relaxed) = single.solve_relaxed(constraint) else { continue };
            let whole = finish(single.solve_integer(constraint, &relaxed, Effort::Full));
            let is_met = problem.interviews_in(&floor, &whole.n) >= floor.fewest;
            problem.floors = if has_floor && is_met { vec![floor] } else { Vec::new() };
            problem.targets.clear();
            let (objective, real, best) = if constraint == Constraint::Variance(most) {
                problem.targets.push(Target { outcome: 0, domain: 0, most });
                (Objective::LeastCost, fixed + relaxed.cost, single.cost(&whole.n, fixed))
            } else {
                (within(&problem, budget, false), relaxed.variance, single.variance(&whole.n))
            };
            let solution = solve(&problem, objective, Effort::Full).unwrap();
            assert!(is_close(value(&problem, &solution), best, 2e-9));
            assert!(!problem.floors.is_empty() || is_close(solution.relaxed.value, real, 1e-7));
        }
    }
}
