//! The passes that take four strata at a time, against one stratum at a time.

use super::*;

/// Some are empty, have no spread, or can be taken whole.
fn stratum() -> impl Strategy<Value = Term> {
    (0..10_u8, 0.001..50.0_f64, 1..500_u32, 1..40_u32, 0..60_u32).prop_map(
        |(kind, a, cents, min, more)| {
            let (min, max) = if kind == 0 {
                (0.0, 0.0)
            } else {
                (min.into(), (min + more).into())
            };
            Term {
                a: if kind < 2 { 0.0 } else { a },
                cost: f64::from(cents) / 100.0,
                min,
                max,
                inverse_size: if kind > 5 { 1.0 / max } else { 0.0 },
            }
        },
    )
}

proptest! {
    #![proptest_config(seeded(SEED, 40))]

    #[test]
    fn every_pass_agrees_with_the_strata_one_by_one(terms in proptest::collection::vec(stratum(), 1..1200)) {
        let problem = Problem::new(terms.clone());
        let kink = terms.iter().find_map(Term::leaves_minimum_at).unwrap_or(1.0);
        let lambdas = [0.0, 0.01, kink, 3.0, f64::INFINITY];
        prop_assert_eq!(problem.costs_at(&lambdas), lambdas.map(|at| problem.cost_at(at)));
        for lambda in lambdas {
            let n = problem.allocation_at(lambda);
            prop_assert_eq!(&n, &Vec::from_iter(terms.iter().map(|term| term.n_at(lambda))));

            let n = Vec::from_iter(n.iter().map(|n| n.floor()));
            let sampled = terms.iter().zip(&n).filter(|(_, n)| **n > 0.0);
            let variance: f64 = sampled.clone().map(|(term, n)| term.a * term.a * (1.0 / n - term.inverse_size)).sum();
            prop_assert!((problem.variance(&n) - variance).abs() <= 1e-13 * variance);
            let cents: f64 = sampled.map(|(term, n)| (term.cost * 100.0).round() * n).sum();
            prop_assert_eq!(problem.cost(&n, 0.0), cents / 100.0);
        }
    }
}

#[test]
fn a_variance_keeps_parts_that_a_plain_sum_would_round_away() {
    // Each small part is a quarter of the last place of the large one.
    let small = term(2_f64.powi(-27), 1.0);
    let problem = Problem::new(Vec::from_iter(
        [term(1.0, 1.0)].into_iter().chain([small; 4000]),
    ));
    assert_eq!(problem.variance(&[1.0; 4001]), 1.0 + 1000.0 * f64::EPSILON);
}
