use super::*;

/// The gap that counts as proof.
const PROVEN: f64 = 1e-9;

/// The least objective over all allocations, with money counted in whole cents. Beyond five
/// strata, a partial allocation is dropped if a cheaper one is as precise.
fn exhaustive(terms: &[Term], constraint: Constraint) -> f64 {
    let mut sums = vec![(0.0, 0.0)];
    for term in terms {
        let choices = (term.min as u32..=term.max as u32).map(f64::from).map(|n| {
            let variance = term.a * term.a * (1.0 / n.max(1.0) - term.inverse_size);
            ((term.cost * 100.0).round() * n, variance.max(0.0))
        });
        let extend = |(cents, variance)| {
            sums.iter()
                .map(move |sum| (sum.0 + cents, sum.1 + variance))
        };
        sums = choices.flat_map(extend).collect();
        if terms.len() > 5 {
            sums.sort_by(|a, b| a.partial_cmp(b).unwrap());
            sums.dedup_by(|costlier, kept| costlier.1 >= kept.1);
        }
    }
    let value = |&(cents, variance): &(f64, f64)| match constraint {
        Constraint::Budget { budget: most, .. } | Constraint::Total(most) => {
            (cents <= (most * 100.0).round()).then_some(variance)
        }
        Constraint::Variance(most) => (variance <= most * (1.0 + 1e-14)).then_some(cents / 100.0),
    };
    sums.iter().filter_map(value).fold(f64::INFINITY, f64::min)
}

#[test]
fn ties_go_to_the_earlier_row() {
    let problem = Problem::new([term(1.0, 1.0); 3]);
    assert_eq!(
        optimum(&problem, Constraint::Total(100.0)),
        [34.0, 33.0, 33.0]
    );
    assert_eq!(optimum(&problem, budget(101.5)), [34.0, 34.0, 33.0]);
    assert_eq!(
        optimum(&problem, Constraint::Variance(0.0901)),
        [34.0, 33.0, 33.0]
    );
}

#[test]
fn the_largest_total_is_met() {
    let problem = Problem::new([term(1.0, 1.0); 3]);
    let third = 333_333_333_333_333.0;
    assert_eq!(
        optimum(&problem, Constraint::Total(1e15)),
        [third + 1.0, third, third]
    );
}

#[test]
fn strata_without_spread_only_fill_a_total() {
    let problem = Problem::new([0.0, 1.0, 0.0].map(|a| Term {
        max: 10.0,
        ..term(a, 1.0)
    }));
    assert_eq!(
        optimum(&problem, Constraint::Total(23.0)),
        [10.0, 10.0, 3.0]
    );
    assert_eq!(optimum(&problem, budget(23.0)), [1.0, 10.0, 1.0]);
}

#[test]
fn a_variance_limit_met_exactly_on_paper_is_met() {
    let problem = Problem::new([term(0.7, 1.0)]);
    assert_eq!(
        optimum(&problem, Constraint::Variance(0.007 * 0.007)),
        [10_000.0]
    );
}

#[test]
fn money_is_not_left_where_it_buys_anything() {
    let problem = Problem::new([term(1.0, 100.0), term(1e-9, 1.0)]);
    assert_eq!(optimum(&problem, budget(1050.0)), [10.0, 50.0]);
}

#[test]
fn the_priority_order_stops_at_the_first_step_that_does_not_fit() {
    let problem = Problem::new([term(10.0, 100.0), term(0.1, 1.0)]);
    assert_eq!(in_priority_order(&problem, budget(1050.0)), [10.0, 1.0]);
    assert_eq!(optimum(&problem, budget(1050.0)), [10.0, 50.0]);
}

fn in_priority_order(problem: &Problem, constraint: Constraint) -> Vec<f64> {
    problem.solve_in_priority_order(constraint, &problem.solve_relaxed(constraint).unwrap())
}

/// Every prefix of the priority order, found by taking one step at a time from the minimums.
fn prefixes(terms: &[Term]) -> Vec<Vec<f64>> {
    let mut n: Vec<f64> = terms.iter().map(|term| term.min).collect();
    let mut prefixes = vec![n.clone()];
    loop {
        let priority = |h: usize| {
            let rate = terms[h].a / terms[h].cost.sqrt();
            rate * rate / (n[h] * (n[h] + 1.0))
        };
        let open = (0..n.len()).filter(|&h| terms[h].a > 0.0 && n[h] < terms[h].max);
        match open.min_by(|&a, &b| priority(b).total_cmp(&priority(a))) {
            Some(h) => n[h] += 1.0,
            None => return prefixes,
        }
        prefixes.push(n.clone());
    }
}

/// Anywhere in the ranges that a [`Term`] allows, ends included.
fn extreme_term() -> impl Strategy<Value = Term> {
    let power = |least: f64, most: f64| prop_oneof![1 => Just(least), 1 => Just(most), 6 => (least.ln()..most.ln()).prop_map(f64::exp)];
    let a = prop_oneof![1 => Just(0.0), 3 => power(1e-70, 1e18), 4 => power(1e-3, 1.0)];
    let min = prop_oneof![4 => Just(1.0), 1 => power(1.0, 1e15)];
    (a, power(1e-6, 1e12), min, power(1.0, 1e15), any::<bool>()).prop_map(
        |(a, cost, min, max, finite)| {
            let (min, max) = (min.floor(), max.max(min).floor());
            Term {
                a,
                cost,
                min,
                max,
                inverse_size: if finite { 1.0 / max } else { 0.0 },
            }
        },
    )
}

proptest! {
    #![proptest_config(seeded(SEED, 300))]

    #[test]
    fn it_matches_exhaustive_search(terms in terms(5, 9), share in 0.0..1.05) {
        let unit: Vec<Term> = terms.iter().map(|&term| Term { cost: 1.0, ..term }).collect();
        for (terms, has_total) in [(terms, false), (unit, true)] {
            let problem = Problem::new(terms.iter().copied());
            let money = budget_at(&problem, share);
            let total = has_total.then_some(Constraint::Total(money.floor()));
            let variance = Constraint::Variance(variance_at(&problem, share * share));
            for constraint in [budget(money), variance].into_iter().chain(total) {
                let found = objective(&problem, constraint, &optimum(&problem, constraint));
                prop_assert!(is_close(found, exhaustive(&terms, constraint), PROVEN), "{:?}", constraint);
            }
        }
    }

    #[test]
    fn the_priority_order_matches_one_step_at_a_time(terms in terms(6, 12), share in 0.0..1.0) {
        let (problem, prefixes) = (Problem::new(terms.iter().copied()), prefixes(&terms));
        let money = budget_at(&problem, share);
        let last_paid = prefixes.iter().rfind(|n| problem.cost(n, 0.0) <= money);
        prop_assert_eq!(Some(&in_priority_order(&problem, budget(money))), last_paid);

        let limit = variance_at(&problem, share * share);
        let first_precise = prefixes.iter().find(|n| problem.variance(n) <= limit * (1.0 + 1e-14));
        prop_assert_eq!(Some(&in_priority_order(&problem, Constraint::Variance(limit))), first_precise);
    }

    #[test]
    fn more_budget_never_raises_the_variance(terms in terms(12, 60), share in 0.0..1.0, more in 0..500) {
        let problem = Problem::new(terms);
        let money = budget_at(&problem, share);
        let variance = |money| problem.variance(&optimum(&problem, budget(money)));
        prop_assert!(variance(money + f64::from(more) / 8.0) <= variance(money) * (1.0 + PROVEN));
    }

    #[test]
    fn a_larger_total_shrinks_no_stratum(terms in terms(12, 2000), share in 0.0..1.0, more in 1..4) {
        let problem = at_unit_cost(&terms);
        let total = budget_at(&problem, share).floor();
        let before = optimum(&problem, Constraint::Total(total));
        let after = optimum(&problem, Constraint::Total(total + f64::from(more)));
        prop_assert!(before.iter().zip(&after).all(|(before, after)| before <= after));
    }

    #[test]
    fn row_order_and_the_unit_of_money_change_only_ties(terms in terms(12, 60), share in 0.0..1.0) {
        let problem = Problem::new(terms.iter().copied());
        let cents = |amount: f64| (amount * 100.0).round();
        let other = Problem::new(terms.iter().rev().map(|&term| Term { cost: cents(term.cost), ..term }));

        let money = budget_at(&problem, share);
        let variance = problem.variance(&optimum(&problem, budget(money)));
        prop_assert!(is_close(variance, other.variance(&optimum(&other, budget(cents(money)))), PROVEN));

        let constraint = Constraint::Variance(variance_at(&problem, share * share));
        let cost = problem.cost(&optimum(&problem, constraint), 0.0);
        prop_assert!(is_close(cents(cost), other.cost(&optimum(&other, constraint), 0.0), PROVEN));
    }

    #[test]
    fn the_variance_that_a_budget_buys_costs_no_more(terms in terms(12, 60), share in 0.0..1.0) {
        let problem = Problem::new(terms);
        let n = optimum(&problem, budget(budget_at(&problem, share)));
        let back = optimum(&problem, Constraint::Variance(problem.variance(&n) * (1.0 + 1e-12)));
        prop_assert!(problem.cost(&back, 0.0) <= problem.cost(&n, 0.0) * (1.0 + PROVEN));
    }

    #[test]
    fn extreme_numbers_give_sound_answers(
        terms in prop::collection::vec(extreme_term(), 1..8),
        digits in -6.0..15.0,
    ) {
        let size = 10f64.powf(digits);
        let (problem, unit) = (Problem::new(terms.iter().copied()), at_unit_cost(&terms));
        for (problem, constraint) in [
            (&problem, budget((problem.least_cost(0.0) + size).min(1e15))),
            (&problem, Constraint::Variance(variance_at(&problem, 1e-6 / size))),
            (&problem, Constraint::Variance(variance_at(&problem, 0.0))),
            (&unit, Constraint::Total((unit.least_cost(0.0) + size).min(1e15).floor())),
        ] {
            match problem.solve_relaxed(constraint) {
                Ok(_) => drop(solve(problem, constraint, Effort::Quick)),
                Err(out_of_reach) => prop_assert!(out_of_reach.needs > 1e15),
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(SEED, 60))]

    #[test]
    fn forty_strata_match_a_plain_dynamic_programme(terms in terms(40, 8), share in 0.0..1.0) {
        let problem = Problem::new(terms.iter().copied());
        let variance = Constraint::Variance(variance_at(&problem, share * share));
        for constraint in [budget(budget_at(&problem, share)), variance] {
            let found = objective(&problem, constraint, &optimum(&problem, constraint));
            prop_assert!(is_close(found, exhaustive(&terms, constraint), PROVEN), "{:?}", constraint);
        }
    }
}
