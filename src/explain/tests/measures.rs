//! The other ways to state one outcome, each against figures worked out by hand.

use super::*;
use crate::design::Method;

fn with(settings: &str, strata: &str) -> Design {
    design(&format!(
        r#"{{"version": 2, {settings}, "strata": [{strata}]}}"#
    ))
}

#[test]
fn an_area_is_not_a_count_until_its_unit_is_given() {
    let stand = r#"{"size": 16, "sd": 40}"#;
    let plots = |settings: &str| {
        planned(&with(
            &format!(r#""goal": {{"sample_size": 500}}{settings}"#),
            stand,
        ))
    };
    assert_eq!((plots("").n(), plots("").variance), (&[16.0][..], 0.0));
    let endless = plots(r#", "size_is": "area""#);
    assert_eq!(endless.n(), [500.0]);
    assert_close(endless.variance, 1600.0 / 500.0, 1e-12);
    assert_eq!(
        plots(r#", "size_is": "area", "unit_area": 0.1"#).n(),
        [160.0]
    );
}

#[test]
fn each_precision_gives_the_textbook_sample() {
    let stratum = r#"{"size": 100000, "unit_cv": 0.5, "mean": 2000, "replacement": true}"#;
    let expected = [(Z * 0.5 / 0.1_f64).powi(2).ceil()];
    for goal in [
        r#""relative_margin": 0.1"#,
        r#""margin_of_error": 200"#,
        r#""total_margin": 2e7"#,
    ] {
        assert_eq!(
            planned(&with(&format!(r#""goal": {{{goal}}}"#), stratum)).n(),
            expected,
            "{goal}"
        );
    }
}

#[test]
fn means_with_no_spread_are_allocated_but_have_no_precision() {
    let strata = r#"{"size": 1000, "mean": 5000}, {"size": 3000, "mean": 9000}"#;
    let solution = solve(&with(r#""goal": {"sample_size": 100}"#, strata));
    assert_eq!(solution.plan().unwrap().n(), [25.0, 75.0]);
    assert_eq!(solution.overview.headline[1].value, "–");
    assert_ne!(solution.overview.headline[0].note, "Best possible");
    assert!(try_solve(&with(r#""goal": {"margin_of_error": 100}"#, strata)).is_none());
}

#[test]
fn a_rule_is_followed_between_the_bounds_and_is_not_called_best() {
    let strata =
        r#"{"size": 1000, "sd": 4, "min": 20}, {"size": 4000, "sd": 1}, {"size": 16000, "sd": 1}"#;
    for (method, expected) in [
        (Method::Proportional, [20.0, 38.0, 152.0]),
        (Method::Equal, [70.0, 70.0, 70.0]),
        (Method::SquareRoot, [30.0, 60.0, 120.0]),
        (Method::Power, [84.0, 42.0, 84.0]),
    ] {
        let solution = solve(&Design {
            method,
            ..with(r#""goal": {"sample_size": 210}"#, strata)
        });
        let plan = solution.plan().unwrap();
        assert_eq!(plan.n(), expected, "{method:?}");
        assert!(!plan.is_proven() && solution.overview.optimum_saves > Some(0.0));
    }
}

#[test]
fn clusters_are_whole_and_cost_their_visits() {
    let settings = r#""goal": {"budget": 5000}, "defaults": {"cluster_size": 12, "cluster_cost": 100, "icc": 0.05, "cost": 10}"#;
    let plan = planned(&with(
        settings,
        r#"{"size": 1e6, "sd": 2, "replacement": true}"#,
    ));
    assert_eq!((plan.n(), plan.cost), (&[264.0][..], 22.0 * 220.0));
    assert_close(plan.variance, 4.0 * (1.0 + 11.0 * 0.05) / 264.0, 1e-12);
}

#[test]
fn a_listing_shows_no_default_spread_that_a_row_replaces() {
    let solution = solve(&with(
        r#""goal": {"sample_size": 90}, "defaults": {"sd": 7}"#,
        r#"{"size": 500, "sd": 2}, {"size": 500, "variance": 9}, {"size": 500}"#,
    ));
    let table = listing::strata(&solution.results().unwrap(), 3);
    let sds = table.rows[..3].iter().map(|(_, cells)| &cells[2].text);
    assert_eq!(table.head[2].text, "SD");
    assert_eq!(Vec::from_iter(sds), ["2", "", "7"]);
}
