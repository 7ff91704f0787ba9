//! Changes from a pinned plan, and wrong guesses.

use super::*;
use crate::design::{Doubt, Field, examples};
use crate::explain::doubts::Doubts;

fn doubts(design: &Design, sd: f64, response_rate: f64, cost: f64) -> Doubts {
    finish(Doubts::new(
        &planner(design),
        &planned(design),
        Doubt {
            sd,
            response_rate,
            cost,
        },
    ))
    .unwrap()
}

fn two_strata(goal: &str) -> Design {
    design(&format!(
        r#"{{"version": 1, "goal": {{{goal}}}, "defaults": {{"cost": 10, "replacement": true, "response_rate": 0.8}},
        "strata": [{{"name": "A", "size": 1e6, "sd": 30}}, {{"name": "B", "size": 1e6, "sd": 10}}]}}"#
    ))
}

#[test]
fn a_smaller_budget_reads_in_its_natural_direction() {
    let cut = Design {
        goal: Goal::Budget(850.0),
        scenarios: vec![examples::northeast()],
        ..examples::northeast()
    };
    let phrase = solve(&cut).overview.changes.unwrap().phrase();
    assert!(
        phrase.starts_with("150 fewer interviews, margin wider by 0.")
            && phrase.ends_with("points, 150 less"),
        "{phrase}"
    );
}

#[test]
fn the_ranges_follow_the_guesses() {
    // 400 interviews give a margin of 1.96 × 20 / √400.
    let design = two_strata(r#""budget": 4000"#);
    let values = |doubts: Doubts| Vec::from_iter(doubts.figures.into_iter().map(|it| it.value));
    assert_eq!(
        values(doubts(&design, 0.5, 0.0, 0.1))[..2],
        ["±0.980 to ±2.94", "3,600 to 4,400"]
    );
    assert_eq!(
        values(doubts(&design, 0.0, 0.19, 0.0))[..2],
        ["±1.80 to ±2.18", "3,240 to 4,760"]
    );
    assert_eq!(
        doubts(&design, 0.5, 0.0, 0.0).guesses.rows[0].1[0].text,
        "Spread in A"
    );
}

#[test]
fn little_is_lost_by_small_errors_and_more_by_large_ones() {
    let loss = |sd| {
        let shown = &doubts(&two_strata(r#""budget": 4000"#), sd, 0.0, 0.0).figures[2].value;
        shown
            .trim_matches(|c: char| !c.is_ascii_digit())
            .parse::<f64>()
            .unwrap()
    };
    // Kish's bound: SDs that are off by a ratio of at most k cost at most (k − 1)²/(k + 1)².
    assert!(loss(0.2) < loss(0.6) && loss(0.2) <= 4.0 && loss(0.6) <= 36.0);
}

#[test]
fn the_cautious_plan_meets_the_goal_under_the_worst_guesses() {
    let design = two_strata(r#""margin_of_error": 2"#);
    let cautious = Doubt::default().cautious(&design);
    assert_eq!(
        [Field::Sd, Field::Cost, Field::ResponseRate].map(|it| cautious.value_of(0, it)),
        [36.0, 11.0, 0.72].map(Some)
    );
    assert_close(
        planned(&cautious).total,
        1.44 * planned(&design).total,
        0.005,
    );
    // Each stratum is half of the population, and its SD is now 36 or 12.
    let n = planned(&cautious).allocation.n;
    assert!(Z * (18.0 * 18.0 / n[0] + 6.0 * 6.0 / n[1]).sqrt() <= 2.0);
}

#[test]
fn a_target_that_is_only_just_met_is_at_risk() {
    let at_risk = doubts(&examples::households(), 0.0, 0.05, 0.0)
        .at_risk
        .unwrap();
    assert_eq!(
        Vec::from_iter(at_risk.rows.iter().map(|row| &row.1[0].text)),
        ["Insured in Region Islands"]
    );
}
