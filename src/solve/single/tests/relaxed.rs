use super::*;
use crate::solve::single::OutOfReach;

#[test]
fn with_no_bound_binding_it_is_neyman_tchuprow() {
    let problem = Problem::new([term(3.0, 1.0), term(4.0, 4.0)]);
    let lambda = problem
        .solve_relaxed(budget(1100.0))
        .unwrap()
        .lambda
        .unwrap();
    assert!(is_close(problem.n_at(0, lambda), 300.0, 1e-15));
    assert!(is_close(problem.n_at(1, lambda), 200.0, 1e-15));
}

#[test]
fn the_ends_of_the_range_give_the_bounds_exactly() {
    let census = |a| Term {
        min: 3.0,
        max: 49.0,
        inverse_size: 1.0 / 49.0,
        ..term(a, 0.7)
    };
    let problem = Problem::new([census(0.3), census(1.1)]);
    let sizes = |constraint| {
        let lambda = problem.solve_relaxed(constraint).unwrap().lambda.unwrap();
        [0, 1].map(|h| problem.n_at(h, lambda))
    };
    assert_eq!(sizes(budget(4.2)), [3.0; 2]);
    assert_eq!(sizes(Constraint::Variance(f64::MAX)), [3.0; 2]);
    assert_eq!(sizes(budget(1e6)), [49.0; 2]);
    assert_eq!(sizes(Constraint::Variance(0.0)), [49.0; 2]);
    assert_eq!(problem.solve_relaxed(budget(1e6)).unwrap().variance, 0.0);
}

#[test]
fn a_variance_out_of_reach_gives_the_least() {
    let problem = Problem::new([Term {
        max: 8.0,
        ..term(2.0, 1.0)
    }]);
    assert_eq!(
        problem.solve_relaxed(Constraint::Variance(0.4)),
        Err(OutOfReach { needs: 0.5 })
    );
}

#[test]
fn with_nothing_to_move_there_is_no_lambda() {
    let problem = Problem::new([
        term(0.0, 2.0),
        Term {
            max: 1.0,
            ..term(1.0, 3.0)
        },
    ]);
    assert_eq!(problem.lambda_bounds(), None);
    let relaxed = problem.solve_relaxed(budget(100.0)).unwrap();
    assert_eq!(
        (relaxed.lambda, relaxed.cost, relaxed.variance),
        (None, 5.0, 1.0)
    );
}

proptest! {
    #![proptest_config(seeded(SEED, 400))]

    /// The paper's conditions (10) to (12), with maximums. A pass over 40 strata is good to 3e-15.
    #[test]
    fn the_kkt_conditions_hold(terms in terms(40, 500), share in 0.0..1.0) {
        let problem = Problem::new(terms.iter().copied());
        let most = problem.cost(&problem.maximums(), 0.0);
        let money = budget_at(&problem, share);
        let relaxed = problem.solve_relaxed(budget(money)).unwrap();
        let lambda = relaxed.lambda.unwrap_or(1.0);
        let n: Vec<f64> = (0..terms.len()).map(|h| problem.n_at(h, lambda)).collect();
        for (term, &n) in terms.iter().zip(&n).filter(|(term, _)| term.a > 0.0) {
            let marginal = term.a * term.a / (term.cost * n * n);
            prop_assert!(term.min <= n && n <= term.max);
            prop_assert!(n == term.max || marginal <= lambda * (1.0 + 1e-13));
            prop_assert!(n == term.min || marginal >= lambda * (1.0 - 1e-13));
        }
        let spent: f64 = terms.iter().zip(&n).map(|(term, n)| term.cost * n).sum();
        prop_assert!(is_close(spent, money.min(most), 1e-13));
        prop_assert!(is_close(spent, relaxed.cost, 1e-13));
        prop_assert!(is_close(spent, problem.cost_at(lambda), 1e-13));
        prop_assert!(is_close(problem.variance(&n), relaxed.variance, 1e-9));
    }

    /// Looser, since V can be dominated by strata that do not move.
    #[test]
    fn a_variance_limit_inverts_a_budget(terms in terms(40, 500), share in 0.0..1.0) {
        let problem = Problem::new(terms);
        let forward = problem.solve_relaxed(budget(budget_at(&problem, share))).unwrap();
        let back = problem.solve_relaxed(Constraint::Variance(forward.variance)).unwrap();
        prop_assert!(is_close(back.variance, forward.variance, 1e-11));
        prop_assert!(is_close(back.cost, forward.cost, 1e-7));
    }
}
