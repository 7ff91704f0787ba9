use super::*;
use crate::solve::single::OutOfReach;

#[test]
fn three_tenths_buy_three_interviews() {
    let problem = Problem::new([term(1.0, 0.1); 3]);
    assert_eq!(problem.least_cost(0.0), 0.3);
    assert_eq!(optimum(&problem, budget(0.3)), [1.0; 3]);
    assert_eq!(
        problem.solve_relaxed(budget(0.3f64.next_down())),
        Err(OutOfReach { needs: 0.3 })
    );
}

#[test]
fn the_last_digit_of_a_budget_counts() {
    let problem = Problem::new([term(1.0, 0.01)]);
    assert_eq!(optimum(&problem, budget(25885516.02)), [2588551602.0]);
    assert_eq!(
        optimum(&problem, budget(25885516.019999996)),
        [2588551601.0]
    );
}

#[test]
fn the_last_digit_of_a_cost_counts() {
    let count = |cost| optimum(&Problem::new([term(1.0, cost)]), budget(10.0));
    assert_eq!(count(0.3333333333333333), [30.0]);
    assert_eq!(count(0.33333333333333337), [29.0]);
}

#[test]
fn equal_costs_are_billed_exactly() {
    let problem = Problem::new([term(1.0, 0.07); 5]);
    assert_eq!(problem.cost(&[1.0, 2.0, 3.0, 4.0, 90.0], 0.1), 7.1);
    assert_eq!(problem.cost(&[1e15, 1e15, 1e15, 1e15, 1e15], 0.0), 3.5e14);
}

#[test]
fn a_tiny_fixed_cost_counts() {
    let problem = Problem::new([term(1.0, 1.0)]);
    assert_eq!(
        optimum(
            &problem,
            Constraint::Budget {
                budget: 5.0,
                fixed: 1e-300
            }
        ),
        [4.0]
    );
    assert_eq!(problem.least_cost(1e-300), 1.0f64.next_up());
}

#[test]
fn a_cost_beyond_any_budget_is_still_given() {
    let problem = Problem::new([term(1.0, 1e12), term(1.0, 1.2345678901234567e-6)]);
    assert!(is_close(problem.cost(&[1e15, 1e15], 0.0), 1e27, 1e-15));
}

proptest! {
    #![proptest_config(seeded(SEED, 300))]

    #[test]
    fn the_least_cost_is_the_least_budget_that_works(
        strata in prop::collection::vec((1e-6..1e3, 1..1000u32), 1..6),
        fixed in prop_oneof![Just(0.0), 0.0..1e6],
    ) {
        let terms = strata.iter().map(|&(cost, min)| Term { min: min.into(), ..term(1.0, cost) });
        let problem = Problem::new(terms);
        let needs = problem.least_cost(fixed);
        let n = optimum(&problem, Constraint::Budget { budget: needs, fixed });
        prop_assert_eq!(&n, problem.minimums());
        let short = Constraint::Budget { budget: needs.next_down(), fixed };
        prop_assert_eq!(problem.solve_relaxed(short), Err(OutOfReach { needs }));
    }
}
