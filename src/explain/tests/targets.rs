//! Designs with targets, from the file to the sentence.

use proptest::prelude::*;

use super::*;
use crate::design::{Fault, Method, Target, examples};
use crate::testing::seeded;

const SIZES: [f64; 3] = [14.0, 12.0, 15.0];

fn regions(goal: &str, targets: &str) -> Design {
    design(&format!(
        r#"{{"version": 2, "goal": {{{goal}}}, "outcomes": [{{"name": "A"}}, {{"name": "B"}}], "targets": [{targets}],
        "defaults": {{"outcomes": {{"A": {{"proportion": 0.4}}, "B": {{"sd": 3, "mean": 0}}}}}},
        "strata": [{{"size": 900, "domains": {{"Region": "North"}}}}, {{"size": 4000, "domains": {{"Region": "South"}}}}]}}"#
    ))
}

fn fault(targets: &str) -> String {
    let design = regions(r#""targets": 1"#, targets);
    Fault::list(&Planners::new().of(&design).err().unwrap(), &design)
}

#[test]
fn a_line_that_names_the_domain_replaces_one_that_names_the_outcome() {
    let lines = r#"{"by": "Region", "margin_of_error": 0.5}, {"by": "Region", "outcome": "A", "margin_of_error": 0.05},
                   {"by": "Region", "domain": "North", "margin_of_error": 0.9}, {"by": "Region", "sample_size": 70}"#;
    let plan = planned(&regions(r#""targets": 1"#, lines));
    let limits = Vec::from_iter(plan.targets.iter().map(|it| (it.outcome, it.limit)));
    assert_eq!(
        limits,
        [
            (Some(1), 0.5),
            (Some(0), 0.05),
            (Some(0), 0.9),
            (Some(1), 0.9),
            (None, 70.0),
            (None, 70.0)
        ]
    );
    let south = 1.0 / ((0.05 / Z).powi(2) / 0.24 + 1.0 / 4000.0);
    assert_eq!(plan.n(), [70.0, south.ceil()]);
}

#[test]
fn a_bad_target_is_named_with_its_fix() {
    for (line, said) in [
        (
            r#"{"outcome": "C", "cv": 0.1}"#,
            "no outcome called “C”. The design has A and B",
        ),
        (
            r#"{"by": "Province", "cv": 0.1}"#,
            "no grouping called “Province”",
        ),
        (
            r#"{"by": "Region", "domain": "East", "cv": 0.1}"#,
            "no Region called “East”. The design has North and South",
        ),
        (
            r#"{"outcome": "B", "cv": 0.1}"#,
            "The mean of B is 0 in the whole population",
        ),
    ] {
        assert!(fault(line).contains(said), "{}", fault(line));
    }
}

#[test]
fn a_target_beyond_the_maximums_is_named_and_its_remedy_solves() {
    let mut design = regions(
        r#""budget": 1e6"#,
        r#"{"by": "Region", "sample_size": 1000}"#,
    );
    let Overview {
        sentence, remedies, ..
    } = solve(&design).overview;
    assert!(
        sentence.contains("Region North is out of reach. The best possible is 900"),
        "{sentence}"
    );
    remedies[0].fix.apply(&mut design);
    assert_eq!(planned(&design).n()[0], 900.0);
}

#[test]
fn too_little_money_loosens_the_targets_and_is_never_called_best() {
    let mut design = Design {
        goal: Goal::Budget(80_000.0),
        ..examples::households()
    };
    let overview = solve(&design).overview;
    assert_eq!(overview.headline[0].note, "Targets missed");
    assert!(
        overview.sentence.contains("every target is loosened by"),
        "{}",
        overview.sentence
    );
    overview.remedies[0].fix.apply(&mut design);
    assert_eq!(planned(&design).stretch, 1.0);
    assert!(
        planned(&Design {
            goal: design.goal.with(design.goal.value() - 1.0),
            ..design
        })
        .stretch
            > 1.0
    );
}

#[test]
fn a_loosened_plan_is_described_truly() {
    let lines = r#"{"outcome": "A", "margin_of_error": 0.01}, {"by": "Region", "sample_size": 70}"#;
    let mut design = regions(r#""budget": 200"#, lines);
    design.loosen_targets = true;
    let solution = solve(&design);
    let sentence = &solution.overview.sentence;
    assert!(
        sentence.contains("every precision target is loosened"),
        "{sentence}"
    );
    let unproven = Plan {
        gap: 0.02,
        ..planned(&design)
    };
    let decision = paragraph::decision(&solution.checked, &unproven);
    assert!(decision.contains("1 of 3 is missed."), "{decision}");
    let methods = paragraph::methods(&solution.checked, &unproven);
    assert!(
        methods.contains("proven to be within 2% of the best."),
        "{methods}"
    );
}

#[test]
fn with_importances_the_minimums_are_not_said_to_cost_nothing() {
    let mut design = regions(r#""budget": 200"#, "");
    design.set_default_min(95.0);
    let minimums_cost = |design: &Design| solve(design).overview.headline[3].value.clone();
    assert!(minimums_cost(&design).parse::<f64>().unwrap() > 0.0);
    design.outcomes[0].importance = Some(1.0);
    assert_eq!(minimums_cost(&design), "–");
}

#[test]
fn a_rule_grows_until_it_meets_the_targets() {
    let optimal = regions(
        r#""targets": 1"#,
        r#"{"by": "Region", "outcome": "A", "margin_of_error": 0.1}"#,
    );
    let plan = planned(&Design {
        method: Method::Proportional,
        ..optimal.clone()
    });
    assert!(plan.targets.iter().all(|it| it.is_met) && !plan.is_proven());
    assert_eq!(plan.n()[0], planned(&optimal).n()[0]);
    assert_close(plan.n()[1] / plan.n()[0], 4000.0 / 900.0, 0.02);
}

/// The margin of a proportion over some of three small strata, straight from the formula.
fn margin(shares: &[f64; 3], n: [f64; 3], rows: &[usize]) -> f64 {
    let all: f64 = rows.iter().map(|&h| SIZES[h]).sum();
    let part = |&h: &usize| {
        (SIZES[h] / all).powi(2) * shares[h] * (1.0 - shares[h]) * (1.0 / n[h] - 1.0 / SIZES[h])
    };
    Z * rows.iter().map(part).sum::<f64>().sqrt()
}

proptest! {
    #![proptest_config(seeded(11, 40))]

    #[test]
    fn the_cheapest_plan_for_crossed_groupings_is_what_a_search_finds(
        shares in prop::array::uniform3(0.05..0.95_f64),
        costs in prop::array::uniform3(1..9_u8),
        limit in 0.1..0.4_f64,
    ) {
        let rows = [("N", "U"), ("N", "R"), ("S", "R")].iter().enumerate().map(|(h, (region, area))| format!(
            r#"{{"size": {}, "proportion": {}, "cost": {}, "domains": {{"Region": "{region}", "Area": "{area}"}}}}"#,
            SIZES[h], shares[h], costs[h]
        ));
        let mut design = design(&format!(r#"{{"version": 2, "goal": {{"targets": 1}}, "strata": [{}]}}"#, Vec::from_iter(rows).join(",")));
        design.targets = ["Region", "Area"].map(|by| Target { by: Some(by.into()), ..Target::overall(Goal::MarginOfError(limit)) }).into();
        let plans = (0..14 * 12 * 15).map(|at| [at % 14, at / 14 % 12, at / 168].map(|n| f64::from(n + 1)));
        let meets = |n: &[f64; 3]| [&[0, 1][..], &[2], &[0], &[1, 2]].iter().all(|rows| margin(&shares, *n, rows) <= limit);
        let cost = |n: [f64; 3]| (0..3).map(|h| n[h] * f64::from(costs[h])).sum::<f64>();
        let plan = planned(&design);
        prop_assert!(plan.is_proven() && meets(&plan.n().try_into().unwrap()));
        prop_assert_eq!(plan.cost, plans.filter(meets).map(cost).fold(f64::MAX, f64::min));
    }
}
