use super::*;
use crate::design::examples;
use crate::explain::tests::assert_close;
use crate::lesson::walk::{TIGHT, Walk, digits};

fn stage_of(case: usize, stage: usize) -> Scene {
    let place = Place {
        case,
        ..at(Topic::Algorithm).at_stage(stage)
    };
    scene(&Lesson::new(None), place)
}

fn finding(case: usize, stage: usize) -> String {
    plain(&stage_of(case, stage).finding)
}

#[test]
fn the_bracket_closes_on_the_exact_lambda() {
    for (_, survey, _) in examples() {
        let walk = Walk::new(&survey, TIGHT, None);
        let exact = survey.problem.spending(walk.budget).lambda.unwrap();
        assert!(walk.trace.steps.len() > 5);
        assert!(
            walk.trace
                .steps
                .iter()
                .all(|it| (it.low..=it.high).contains(&exact))
        );
        assert_close(walk.trace.lambda.unwrap(), exact, 1e-4);
    }
    assert!(finding(0, usize::MAX).starts_with("Rounding down spends 998 of 1,000"));
}

#[test]
fn the_answer_is_not_shown_until_it_is_found() {
    let (lesson, survey) = (
        Lesson::new(None),
        Survey::new(&examples::northeast()).unwrap(),
    );
    let found = Walk::new(&survey, 0, None).last() - 1;
    for stage in 0..=found {
        let scene = scene(&lesson, at(Topic::Algorithm).at_stage(stage));
        let chart = (scene.draw)(DESKTOP);
        assert_eq!(chart.svg().contains("λ*"), stage == found);
        assert_eq!(plain(&scene.finding).contains("1.51×10⁻⁷"), stage == found);
    }
}

#[test]
fn a_looser_tolerance_stops_sooner_and_an_impossible_one_still_stops() {
    let survey = Survey::new(&examples::northeast()).unwrap();
    let stages = |tolerance| Walk::new(&survey, 0, Some(tolerance)).last();
    assert!(stages(10.0) < stages(0.001) && stages(0.001) < stages(1e-300));
    let place = Place {
        tolerance: Some(1e-300),
        ..at(Topic::Algorithm).at_stage(stages(1e-300) - 1)
    };
    let scene = scene(&Lesson::new(None), place);
    let chart = (scene.draw)(DESKTOP);
    assert!(chart.svg().contains("λ* = 1.5098"));
}

#[test]
fn the_other_two_budgets_end_without_a_search() {
    assert!(finding(1, 1).contains("No minimum binds"));
    assert!(finding(2, usize::MAX).starts_with("The minimums alone cost 450,"));
}

#[test]
fn a_check_of_the_ends_is_highlighted_only_if_it_applies() {
    let current = |case| {
        let text = stage_of(case, 1).text;
        text.html()
            .split("<li")
            .position(|line| line.starts_with(" aria-current"))
    };
    assert_eq!(
        [0, 1, 2, TIGHT].map(current),
        [None, Some(3), Some(2), None]
    );
}

#[test]
fn next_names_the_stage_that_it_leads_to() {
    let next = |case, stage| stage_of(case, stage).next.map(|link| link.label);
    assert!((0..=TIGHT).all(|case| next(case, 0) == Some("Check the ends")));
    assert_eq!(
        [0, 1, 2].map(|case| next(case, 1)),
        [Some("Halve"), Some("Round down"), None]
    );
}

#[test]
fn the_digits_that_differ_are_set_apart() {
    let parts = digits([1.509_81e-7, 1.510_02e-7, 1.510_23e-7]);
    assert_eq!(parts[0], ["1.5", "09810", "×10⁻⁷"]);
    assert_eq!(parts[2], ["1.5", "10230", "×10⁻⁷"]);
    assert_eq!(digits([3e-9, 4e-6, 8e-6])[1], ["", "4.00", "×10⁻⁶"]);
}
