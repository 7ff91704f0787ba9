use super::*;
use crate::design::examples::{self, EXAMPLES};
use crate::design::{Bound, Entry, Field, Stratum};

fn northeast(goal: Goal) -> Design {
    Design {
        goal,
        ..examples::northeast()
    }
}

#[test]
fn too_small_a_budget_says_what_is_needed_and_the_fix_works() {
    let design = Design {
        fixed_cost: 0.1,
        ..northeast(Goal::Budget(450.0))
    };
    let solution = solve(&design);
    let Answer::OutOfReach(short) = &solution.answer else {
        panic!("solved")
    };
    assert_eq!(short.needs, 450.1);
    assert!(
        solution
            .overview
            .sentence
            .starts_with("The minimums and the fixed cost need 450.10,")
    );
    assert_eq!(
        planned(&Design {
            goal: remedy::nearest_goal(design.goal, short),
            ..design
        })
        .total,
        450.0
    );
}

#[test]
fn the_best_precision_is_itself_within_reach() {
    let mut design = northeast(Goal::MarginOfError(0.001));
    design.defaults.set(Field::Max, Entry::Number(70.0));
    let Answer::OutOfReach(short) = solve(&design).answer else {
        panic!("solved")
    };
    let goal = Goal::MarginOfError(short.needs);
    assert_eq!(planned(&Design { goal, ..design }).total, 630.0);
}

#[test]
fn switching_goal_keeps_the_answer() {
    for example in &EXAMPLES[..4] {
        let start = planned(&(example.design)());
        for kind in Goal::KINDS
            .into_iter()
            .filter(|kind| !matches!(kind, Goal::Targets(_)))
        {
            let answer = Answer::Solved(start.clone());
            let goal = finish(crate::explain::goals::equivalent(
                &planner(&(example.design)()),
                &answer,
                kind,
            ))
            .unwrap();
            let switched = planned(&Design {
                goal,
                ..(example.design)()
            });
            match goal {
                Goal::SampleSize(_) => assert_eq!(switched.total, start.total),
                _ => assert_eq!(switched.n(), start.n(), "{} under {goal:?}", example.name),
            }
        }
    }
}

#[test]
fn a_price_is_what_one_fewer_saves() {
    let start = planned(&examples::northeast());
    let mut lowered = northeast(Goal::StandardError(start.relaxed.variance.sqrt()));
    lowered.strata.set(1, Field::Min, Entry::Number(49.0));
    let saved = start.relaxed.spend - planned(&lowered).relaxed.spend;
    // The price is a derivative, and one interview in 50 is a finite step.
    let solution = solve(&examples::northeast());
    assert_close(number(&solution, ResultColumn::Price, 1), saved, 2e-3);
    assert_eq!(
        solution.results().unwrap().value(ResultColumn::Price, 0),
        Value::None
    );
    let effects = effects(&examples::northeast());
    // With replacement and no minimums, cost and variance trade in inverse proportion.
    let deff = effects.deff.unwrap();
    assert_close(effects.price, 1000.0 * (1.0 - 1.0 / deff), 1e-9);
}

#[test]
fn results_by_stratum() {
    let plan = solve(&design(
        r#"{"goal":{"budget":1000},"fixed_cost":0.3,"defaults":{"proportion":0.5,"cost":9.99},
            "strata":[{"size":400,"response_rate":0.3,"deff":2},{"size":0}]}"#,
    ));
    assert_eq!(
        (
            plan.allocation().n[0],
            plan.plan().unwrap().cost,
            headline::left_over(&plan.checked, plan.plan().unwrap())
        ),
        (100.0, 999.3, Some(0.7))
    );
    let results = [
        ResultColumn::Contact,
        ResultColumn::Spend,
        ResultColumn::Fraction,
        ResultColumn::Weight,
    ];
    assert_eq!(
        results.map(|column| number(&plan, column, 0)),
        [334.0, 999.0, 0.25, 4.0]
    );
    let margin = Z * (2.0 * 0.25 * (0.01_f64 - 0.0025)).sqrt();
    assert_close(number(&plan, ResultColumn::Moe, 0), margin, 1e-12);
    assert_eq!(
        plan.results().unwrap().value(ResultColumn::Weight, 1),
        Value::None
    );
}

#[test]
fn each_stratum_says_which_requirement_holds_it() {
    let solution = solve(&design(
        r#"{"goal":{"sample_size":500},"defaults":{"sd":1,"mean":1},"strata":[
            {"size":9000},{"size":50,"min":20},{"size":50,"min_effective":20},
            {"size":50,"max_moe":0.4},{"size":50,"max_cv":0.2},{"size":9,"take_all":true},
            {"size":900,"min":7,"max":7},{"size":9000,"max":30},{"size":8,"sd":900},
            {"size":8,"sd":900,"response_rate":0.5}]}"#,
    ));
    use Bound::*;
    let held = [
        Min,
        MinEffective,
        MaxMoe,
        MaxCv,
        TakeAll,
        Locked,
        Max,
        Population,
        Respondents,
    ];
    let results = solution.results().unwrap();
    let held_by = |h| results.held_by(h, &results.row(h));
    assert_eq!(held_by(0), None);
    assert_eq!((1..10).filter_map(held_by).collect::<Vec<_>>(), held);
}

#[test]
fn notices_name_the_stratum_and_what_it_misses() {
    let solution = solve(&design(
        r#"{"goal":{"sample_size":100},"strata":[{"name":"Isle","size":8,"min":30},
            {"name":"Speck","size":20},{"name":"Only","size":1},{"name":"Main","size":90000}]}"#,
    ));
    let notices = solution.overview.notices;
    assert!(notices[0].contains("proportion of 0.5"));
    assert_eq!(
        notices[1],
        "Where the minimum cannot be met, the stratum is taken whole: Isle (8 of 30)."
    );
    assert!(notices[2].starts_with("Speck gets one interview"));
}

#[test]
fn equal_spreads_with_a_precision_target_stop_at_the_first_total_that_meets_it() {
    let mut design = examples::omnibus();
    let twin = [Field::Size, Field::Proportion].into_iter();
    design
        .strata
        .push(&twin.fold(Stratum::default(), |row, field| {
            row.with(field, design.strata.number(5, field).unwrap())
        }));
    let margin_of = |plan: &Plan| planner(&design).checked.margin(plan.variance);
    for step in 0..40 {
        let margin = 0.015 + 0.0002 * f64::from(step);
        let plan = planned(&Design {
            goal: Goal::MarginOfError(margin),
            ..design.clone()
        });
        let by_total = |n| {
            planned(&Design {
                goal: Goal::SampleSize(n),
                ..design.clone()
            })
        };
        assert!(margin_of(&plan) <= margin);
        assert_eq!(plan.n(), by_total(plan.total).n());
        assert!(margin_of(&by_total(plan.total - 1.0)) > margin);
    }
}

#[test]
fn the_sentence_and_the_methods_carry_the_figures() {
    let solution = solve(&examples::northeast());
    assert_eq!(
        solution.overview.sentence,
        "ME, NH, RI and VT are held at their minimums. \
         Without minimums, the same overall precision would cost 132 less (13%)."
    );
    let methods = paragraph::methods(&solution.checked, solution.plan().unwrap());
    assert!(methods.starts_with("We will complete 1,000 interviews in 9 strata, sampled with"));
    assert!(methods.ends_with("±2.17% at 95% confidence, for a cost of 1,000."));
    let ample = solve(&northeast(Goal::Budget(20_000.0)));
    assert_eq!(
        ample.overview.sentence,
        "No minimum binds: this is the Neyman–Tchuprow allocation."
    );
}

#[test]
fn a_name_that_could_be_misread_in_a_list_is_quoted() {
    let design = design(
        r#"{"goal": {"budget": 100}, "defaults": {"min": 20, "size": 50}, "strata": [
            {"name": "Kiel, city"}, {"name": "8"}, {"name": "Hills"}, {"size": 1e6}]}"#,
    );
    let sentence = solve(&design).overview.sentence;
    assert!(sentence.starts_with("“Kiel, city”, “8” and Hills are held"));
}

#[test]
fn more_interviews_than_units_get_a_notice() {
    let notices = |replacement| {
        let json = format!(
            r#"{{"goal": {{"budget": 200}}, "defaults": {{"min": 91, "replacement": {replacement}}},
            "strata": [{{"name": "Isle", "size": 10}}, {{"size": 5000}}]}}"#
        );
        solve(&design(&json)).overview.notices.join(" ")
    };
    assert!(notices(true).contains("more interviews than there are units in Isle."));
    assert!(!notices(false).contains("than there are units"));
}

#[test]
fn likely_slips_and_fixed_samples_are_named() {
    let solution = solve(&design(
        r#"{"goal": {"margin_of_error": 3}, "strata": [{"name": "A", "size": 900, "cost": 30},
            {"name": "B", "size": 400}, {"name": "C", "size": 40, "cost": 9, "take_all": true}]}"#,
    ));
    let notices = solution.overview.notices.join(" ");
    assert!(notices.contains("No cost is given for B, so it is taken as 1."));
    assert!(notices.contains("a margin of error of 300%"));
    assert!(
        solution
            .overview
            .sentence
            .contains("Without minimums or the fixed sample in C,")
    );
}

#[test]
fn visits_count_towards_the_requirement_that_is_blamed() {
    // The minimum costs 200. The effective minimum costs 15, and 300 for its three visits.
    let solution = solve(&design(
        r#"{"version": 2, "goal": {"budget": 100}, "strata": [{"size": 500, "min": 20, "cost": 10},
            {"size": 500, "cost": 1, "min_effective": 15, "cluster_size": 5, "cluster_cost": 100}]}"#,
    ));
    assert_eq!(
        solution.overview.sentence,
        "The effective minimums need 515, so a budget of 100 is too small."
    );
}
