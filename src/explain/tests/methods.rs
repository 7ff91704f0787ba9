use super::*;
use crate::design::{Entry, Field, examples};
use crate::explain::methods::{Rival, rivals};
use crate::explain::scenario::matching_rows;

fn rival(design: &Design, name: &str) -> Option<Rival> {
    finish(rivals(&planner(design)))?
        .into_iter()
        .find(|rival| rival.name == name)
}

#[test]
fn each_rule_gets_the_same_budget() {
    let design = design(
        r#"{"goal":{"budget":600},"defaults":{"replacement":true},"strata":[
            {"size":100,"sd":8,"mean":4,"cost":4},{"size":400,"sd":1,"mean":1}]}"#,
    );
    let expected = [
        ("Proportional", [75.0, 300.0]),
        ("Equal", [120.0; 2]),
        ("Square root", [100.0, 200.0]),
        ("Power", [120.0; 2]),
    ];
    for (name, n) in expected {
        assert_eq!(rival(&design, name).unwrap().plan.unwrap().n(), n, "{name}");
    }
    // Variances of 0.0362667 and 0.0266667, and cost goes as their inverse.
    assert_eq!(
        rival(&design, "Proportional").unwrap().verdict,
        "The optimum gives the same precision for 26% less (158)."
    );
    assert!(rival(&design, "Your own").is_none());
}

#[test]
fn a_worse_method_looks_worse() {
    let business = (examples::EXAMPLES[3].design)();
    let mut rules = finish(rivals(&planner(&business))).unwrap();
    rules.truncate(5);
    rules.sort_by(|a, b| {
        a.plan
            .as_ref()
            .unwrap()
            .variance
            .total_cmp(&b.plan.as_ref().unwrap().variance)
    });
    let saving = |rival: &Rival| {
        rival
            .verdict
            .split(['€', ')'])
            .nth(1)
            .map_or(0.0, |it| it.replace(',', "").parse().unwrap())
    };
    let savings: Vec<f64> = rules.iter().map(saving).collect();
    assert!(
        savings.windows(2).all(|pair| pair[0] < pair[1]),
        "{savings:?}"
    );
}

#[test]
fn neyman_tchuprow_is_the_optimum_with_no_minimums() {
    let neyman = rival(&examples::northeast(), "Neyman–Tchuprow").unwrap();
    assert_eq!(neyman.breaches, "Below the minimum in ME, NH, RI and VT.");
    assert_eq!(
        neyman.plan.unwrap().n(),
        [69., 9., 111., 13., 190., 415., 169., 20., 4.]
    );
}

#[test]
fn an_own_allocation_is_set_against_the_whole_optimum() {
    let verdict = |n: &[f64]| {
        let mut design = examples::northeast();
        for (h, &n) in n.iter().enumerate() {
            design.strata.set(h, Field::OwnN, Entry::Number(n));
        }
        rival(&design, "Your own").unwrap().verdict
    };
    assert_eq!(
        verdict(planned(&examples::northeast()).n()),
        "As good as the optimum."
    );
    let equal = verdict(&[111.0; 9]);
    let share = equal
        .strip_prefix("The optimum gives the same precision for ")
        .unwrap();
    assert!(share.split('%').next().unwrap().parse::<f64>().unwrap() > 30.0);
    assert!(verdict(&[0.0; 9]).starts_with("It leaves a stratum out"));
}

#[test]
fn scenarios_pair_strata_by_name() {
    let named = |names: &[&str]| {
        let strata = names.iter().map(|name| crate::design::Stratum::named(name));
        Design::new(Goal::Budget(1.0), strata.collect())
    };
    let rows = matching_rows(&named(&["a", "b", "a", "c"]), &named(&["b", "a", "a"]));
    assert_eq!(rows, [Some(1), Some(0), Some(2), None]);
    let renamed = matching_rows(&named(&["a", "z"]), &named(&["a", "b"]));
    assert_eq!(renamed, [Some(0), Some(1)]);
}

#[test]
fn trade_off_curves_agree_with_solving() {
    let planner = planner(&examples::northeast());
    let margin = |design: &Design| planner.checked.margin(planned(design).relaxed.variance);
    let by_budget = finish(sweep::margin_by_spend(&planner, 100.0, 2000.0));
    assert_close(by_budget[0].0, 450.0, 1e-12);
    for &(budget, found) in &by_budget[1..] {
        assert_close(
            found,
            margin(&Design {
                goal: Goal::Budget(budget),
                ..examples::northeast()
            }),
            1e-9,
        );
    }
    let by_minimum = finish(sweep::result_by_minimum(&planner, 500.0));
    let mut tightest = examples::northeast();
    tightest.set_default_min(111.0);
    assert_eq!(by_minimum.last().unwrap().0, 111.0);
    assert_close(by_minimum.last().unwrap().1, margin(&tightest), 1e-12);
    let (prices, _) = tradeoff::prices(&planner.checked, Some(&planned(&examples::northeast())));
    assert_eq!(
        Vec::from_iter(prices.iter().map(|price| price.row)),
        [8, 1, 3, 7]
    );
}

#[test]
fn an_own_allocation_is_judged_alike_whether_or_not_the_targets_are_loosened() {
    let mut design = examples::households();
    design.defaults.set(Field::OwnN, Entry::Number(240.0));
    let verdict = |design: &Design| rival(design, "Your own").unwrap().verdict;
    let with_targets_met = verdict(&design);
    design.goal = Goal::Budget(80_000.0);
    assert!(planned(&design).stretch > 1.0);
    assert_eq!(verdict(&design), with_targets_met);
}

#[test]
fn no_margins_are_compared_without_a_spread() {
    let design = design(
        r#"{"goal":{"budget":100},"defaults":{"mean":40,"min":30},"strata":[{"size":100},{"size":9000}]}"#,
    );
    let verdict = rival(&design, "Neyman–Tchuprow").unwrap().verdict;
    assert_eq!(verdict, "It takes a spread to compare them.");
}

#[test]
fn the_papers_table_counts_the_strata_left_out_before_its_totals() {
    let rows = vec![r#"{"size":500}"#; MAX_LISTED + 2].join(",");
    let design = design(&format!(
        r#"{{"goal":{{"budget":9000}},"strata":[{rows}]}}"#
    ));
    let table = finish(crate::explain::paper::table(
        &Planners::new(),
        &design,
        false,
    ));
    let names = table.rows[MAX_LISTED..][..2]
        .iter()
        .map(|row| &row.1[0].text);
    assert_eq!(Vec::from_iter(names), ["and 2 more", "Total"]);
}

#[test]
fn the_optimum_is_marked_as_in_use_only_with_the_stated_spreads() {
    for (assume_equal_sd, marked) in [(false, vec![0]), (true, vec![])] {
        let design = Design {
            assume_equal_sd,
            ..examples::northeast()
        };
        let rows = finish(crate::explain::methods::compare(&planner(&design)))
            .unwrap()
            .summary
            .rows;
        assert_eq!(
            Vec::from_iter((0..rows.len()).filter(|&at| rows[at].0 == RowKind::Summary)),
            marked
        );
    }
}
