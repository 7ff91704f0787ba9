use super::*;
use crate::design::{Entry, Field, examples};
use crate::plan::compare::Rule;
use crate::plan::scenario::matching_rows;
use crate::plan::tradeoff;

#[test]
fn formulas_spend_what_the_plan_does() {
    let plan = planned(&design(
        r#"{"goal":{"budget":600},"defaults":{"replacement":true},"strata":[
            {"size":100,"sd":8,"mean":4,"cost":4},{"size":400,"sd":1,"mean":1}]}"#,
    ));
    let expected = [
        [75.0, 300.0],
        [120.0, 120.0],
        [120.0, 120.0],
        [120.0, 120.0],
    ];
    for (rule, expected) in Rule::ALL.into_iter().zip(expected) {
        let rival = plan.rival(rule).unwrap();
        assert_eq!(rival.cost, 600.0);
        (0..2).for_each(|h| assert_close(rival.n[h], expected[h], 1e-12));
    }
    // Variances of 0.0362667 and 0.0266667, and cost goes as their inverse.
    let proportional = plan.rival(Rule::Proportional).unwrap();
    assert_eq!(
        proportional.verdict(),
        "The optimum gives the same precision for 26% less."
    );
    assert!(plan.rival(Rule::Own).is_none());
}

#[test]
fn a_rival_says_where_it_breaks_a_bound() {
    let plan = planned(&examples::northeast());
    let rival = plan.rival(Rule::NeymanTchuprow).unwrap();
    assert_eq!(
        rival.breaches(&plan.survey),
        "Below the minimum in ME, NH, RI and VT."
    );
    assert!(rival.saving.unwrap() < 0.0);
}

#[test]
fn an_own_allocation_is_set_against_the_whole_optimum() {
    let with_own = |n: &[f64]| {
        let mut design = examples::northeast();
        for (h, &n) in n.iter().enumerate() {
            design
                .strata
                .get_mut(h)
                .unwrap()
                .set(Field::OwnN, Entry::Number(n));
        }
        planned(&design).rival(Rule::Own).unwrap()
    };
    assert_eq!(
        with_own(&planned(&examples::northeast()).n).saving,
        Some(0.0)
    );
    assert!(with_own(&[111.0; 9]).saving.unwrap() > 0.3);
    assert_eq!(with_own(&[0.0; 9]).variance, None);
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
    let plan = planned(&examples::northeast());
    let margin = |design: &Design| plan.survey.margin(planned(design).relaxed.variance);
    let by_budget = tradeoff::margin_by_budget(&plan.survey, false, 100.0, 2000.0);
    assert_close(by_budget[0].0, 450.0, 1e-12);
    for &(budget, found) in &by_budget[1..] {
        let design = Design {
            goal: Goal::Budget(budget),
            ..examples::northeast()
        };
        assert_close(found, margin(&design), 1e-9);
    }
    let by_minimum = tradeoff::result_by_minimum(&plan.survey, 500.0);
    let mut tightest = examples::northeast();
    tightest.set_default_min(111.0);
    assert_eq!(by_minimum.last().unwrap().0, 111.0);
    assert_close(by_minimum.last().unwrap().1, margin(&tightest), 1e-12);
    let (dearest, priced) = plan.dearest(2);
    assert_eq!((dearest[0].0, dearest[1].0, priced), (8, 1, 4));
}
