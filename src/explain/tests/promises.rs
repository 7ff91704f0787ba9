//! "Proven" and "would save" are promises. These tests check them as a user would, by changing the
//! design and solving it again, and against a search of every allocation.

use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::design::{Entry, Field, Method, Reader, Stratum, examples};
use crate::testing::seeded;

/// Designs small enough to search, with any method and some with clusters.
fn small_design() -> impl Strategy<Value = Design> {
    let row = (
        8..26_u32,
        1..40_u32,
        100..900_u32,
        1..7_u32,
        select(&[1.0, 1.0, 1.0, 3.0][..]),
    );
    let strata = proptest::collection::vec(row, 2..4);
    (
        strata,
        select(&Method::ALL[..]),
        any::<[bool; 2]>(),
        0..3,
        0.05..0.8,
    )
        .prop_map(|(rows, rule, [is_optimal, assume_equal_sd], kind, share)| {
            let stratum = |(size, sd, cents, min, cluster): (u32, u32, u32, u32, f64)| {
                let stratum = Stratum::default()
                    .with(Field::Size, size.into())
                    .with(Field::Sd, sd.into());
                let stratum = stratum
                    .with(Field::Cost, f64::from(cents) / 100.0)
                    .with(Field::Min, min.into());
                match cluster {
                    1.0 => stratum,
                    _ => stratum
                        .with(Field::ClusterSize, cluster)
                        .with(Field::ClusterCost, 2.5)
                        .with(Field::Icc, 0.1),
                }
            };
            let method = if is_optimal { Method::Optimal } else { rule };
            let mut design = Design {
                method,
                assume_equal_sd,
                fixed_cost: 7.0,
                ..Design::new(Goal::Budget(0.0), rows.into_iter().map(stratum).collect())
            };
            let all = allocations(&design);
            let some = all[(share * all.len() as f64) as usize];
            design.goal = [
                Goal::Budget(some.cost.ceil()),
                Goal::SampleSize(some.total),
                Goal::StandardError(some.variance.sqrt() + 0.01),
            ][kind as usize];
            design
        })
}

#[derive(Clone, Copy, Default)]
struct Totals {
    total: f64,
    cost: f64,
    variance: f64,
}

/// Every allocation within the bounds, worked out from the definitions.
fn allocations(design: &Design) -> Vec<Totals> {
    let rows: Vec<_> = (0..design.strata.len())
        .map(|h| Reader::new(design).row(h))
        .collect();
    let population: f64 = rows.iter().map(|row| row.size).sum();
    let mut all = vec![Totals {
        cost: design.fixed_cost,
        ..Totals::default()
    }];
    for row in rows {
        let sizes = (row.min as u32..=row.max as u32)
            .step_by(row.cluster_size as usize)
            .map(f64::from);
        let with = |n: f64| {
            let variance = (row.size / population * row.main.sd).powi(2)
                * row.main.deff
                * (1.0 / n - 1.0 / row.size);
            let cost = row.cost * n + row.cluster_cost * n / row.cluster_size;
            all.iter().map(move |it| Totals {
                total: it.total + n,
                cost: it.cost + cost,
                variance: it.variance + variance,
            })
        };
        all = sizes.flat_map(with).collect();
    }
    all
}

/// The least that any allocation spends while it is as precise as `plan` has to be.
fn least_spend(design: &Design, plan: &Plan) -> f64 {
    let most = if design.goal.is_precision() {
        design.goal.value().powi(2)
    } else {
        plan.variance
    };
    let precise = allocations(design)
        .into_iter()
        .filter(|it| it.variance <= most * (1.0 + 1e-12));
    precise
        .map(|it| spend(design, it.total, it.cost))
        .fold(f64::INFINITY, f64::min)
}

fn spend(design: &Design, total: f64, cost: f64) -> f64 {
    if matches!(design.goal, Goal::SampleSize(_)) {
        total
    } else {
        cost
    }
}

fn with_minimums_of_one(design: &Design) -> Design {
    let mut design = design.clone();
    design.defaults.set(Field::Min, Entry::Number(1.0));
    (0..design.strata.len()).for_each(|h| design.strata.set(h, Field::Min, Entry::Number(1.0)));
    design
}

proptest! {
    #![proptest_config(seeded(5, 400))]

    #[test]
    fn best_possible_and_every_gap_hold_against_all_allocations(design in small_design()) {
        let solution = solve(&design);
        let plan = solution.plan().unwrap();
        let (value, best) = match design.goal {
            Goal::StandardError(_) => (plan.cost - design.fixed_cost, least_spend(&design, plan) - design.fixed_cost),
            goal => {
                let affordable = allocations(&design).into_iter().filter(|it| spend(&design, it.total, it.cost) <= goal.value() + 1e-9);
                (plan.variance, affordable.map(|it| it.variance).fold(f64::INFINITY, f64::min))
            }
        };
        if solution.overview.headline[0].note == "Best possible" {
            prop_assert!(value <= best * (1.0 + 1e-9) + 1e-12);
        }
        if plan.proof != crate::plan::Proof::OptimalForEqualSpreads {
            prop_assert!((value * (1.0 - plan.gap) - best).abs() <= 1e-8 * best + 1e-12, "{plan:?} against {best}");
        }
    }

    #[test]
    fn what_the_optimum_would_save_is_what_a_search_finds(design in small_design()) {
        let solution = solve(&design);
        let plan = solution.plan().unwrap();
        let saved = spend(&design, plan.total, plan.cost) - least_spend(&design, plan);
        prop_assert!((solution.overview.optimum_saves.unwrap_or(0.0) - saved).abs() < 1e-9);
    }

    #[test]
    fn dropping_the_minimums_saves_what_was_said(design in small_design()) {
        let solution = solve(&design);
        let (plan, mut dropped) = (solution.plan().unwrap(), with_minimums_of_one(&design));
        let left = if design.method == Method::Optimal && !design.assume_equal_sd {
            least_spend(&dropped, plan)
        } else {
            // A rule has no search to check it against, so this asks for the plan's precision, as its
            // owner would. A total counts interviews, whatever they cost.
            if let Goal::SampleSize(_) = design.goal {
                dropped.clear_fields(&[Field::Cost, Field::ClusterCost]);
                dropped.fixed_cost = 0.0;
            }
            if !design.goal.minimises_cost() {
                dropped.goal = Goal::StandardError(plan.variance.sqrt().max(1e-30));
            }
            planned(&dropped).cost
        };
        let saved = (spend(&design, plan.total, plan.cost) - left).max(0.0);
        prop_assert!((solution.overview.minimums_cost.unwrap() - saved).abs() < 1e-9);
    }

    #[test]
    fn each_way_out_of_too_small_a_budget_works(design in small_design(), share in 0.4..0.99_f64) {
        let least = allocations(&design)[0].cost;
        let design = Design { goal: Goal::Budget((least * share).floor()), ..design };
        let remedies = solve(&design).overview.remedies;
        prop_assert!(!remedies.is_empty());
        for remedy in remedies {
            let mut mended = design.clone();
            remedy.fix.apply(&mut mended);
            prop_assert!(solve(&mended).plan().is_some(), "{remedy:?}");
        }
    }
}

#[test]
fn the_omnibus_minimums_cost_what_dropping_them_saves() {
    let solution = solve(&examples::omnibus());
    let margin = solution.checked.margin(solution.plan().unwrap().variance);
    let dropped = Design {
        goal: Goal::MarginOfError(margin),
        ..with_minimums_of_one(&examples::omnibus())
    };
    assert_eq!(
        solution.overview.minimums_cost,
        Some(1000.0 - planned(&dropped).cost)
    );
    assert!(
        solution
            .overview
            .sentence
            .ends_with("would cost 115 less (12%).")
    );
}

#[test]
fn equal_spreads_under_a_precision_goal_are_not_called_proven() {
    let solution = solve(&design(
        r#"{"goal": {"standard_error": 0.12}, "assume_equal_sd": true, "defaults": {"sd": 1, "replacement": true},
            "strata": [{"size": 1000, "cost": 1}, {"size": 1000, "cost": 100}]}"#,
    ));
    let plan = solution.plan().unwrap();
    assert_eq!((plan.n(), plan.is_proven()), (&[195.0, 20.0][..], false));
    assert_eq!(solution.overview.optimum_saves, Some(2195.0 - 2102.0));
}

#[test]
fn under_a_rule_a_price_is_still_what_one_fewer_saves() {
    let start = solve(&examples::omnibus());
    let relaxed = &start.plan().unwrap().relaxed;
    let mut lowered = Design {
        goal: Goal::StandardError(relaxed.variance.sqrt()),
        ..examples::omnibus()
    };
    lowered.strata.set(7, Field::Min, Entry::Number(49.0));
    assert_close(
        number(&start, ResultColumn::Price, 7),
        relaxed.spend - planned(&lowered).relaxed.spend,
        5e-3,
    );
}
