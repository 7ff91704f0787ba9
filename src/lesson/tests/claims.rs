//! What the steps say, held for every example against the calculator's own plans, against a search,
//! or against a difference quotient.

use super::*;
use crate::design::{Column, Entry, Field, Goal, Method, Target, examples};
use crate::explain::tests::{assert_close, planned, planner};
use crate::figure::{fixed, percent};
use crate::lesson::pair::Pair;
use crate::lesson::region::Region;
use crate::plan::Status;

/// The step on each example that can show it. At least two must.
fn own_scenes(topic: Topic) -> Vec<(Design, Survey, Scene)> {
    let own = |(design, survey, lesson): (_, _, Lesson)| {
        let scene = scene(&lesson, at(topic));
        scene
            .substitution
            .is_none()
            .then_some((design, survey, scene))
    };
    let scenes = Vec::from_iter(examples().into_iter().filter_map(own));
    assert!(scenes.len() >= 2, "{topic:?}");
    scenes
}

/// The calculator's plan for a design with no targets, changed. Its interviews can be split.
fn relaxed(design: &Design, change: &dyn Fn(&mut Design)) -> Vec<f64> {
    let mut design = Design {
        targets: Vec::new(),
        ..design.clone()
    };
    change(&mut design);
    let planner = planner(&design);
    planner.allocation_at(planned(&design).lambda()).n
}

fn proportional(design: &mut Design) {
    *design = design.clone().without_minimums();
    design.method = Method::Proportional;
}

fn optimal(design: &mut Design) {
    *design = design.clone().without_minimums();
}

fn row_named(survey: &Survey, text: &str) -> usize {
    let named = (0..survey.len()).filter(|&h| text.contains(&survey.strata[h].name));
    named.max_by_key(|&h| survey.strata[h].name.len()).unwrap()
}

#[track_caller]
fn assert_says(scene: &Scene, words: &str) {
    assert!(
        plain(&scene.finding).contains(words),
        "{} lacks {words}",
        plain(&scene.finding)
    );
}

#[test]
fn the_lessons_optimum_is_the_calculators() {
    for (design, survey, _) in examples() {
        for (&own, theirs) in survey.optimum().n.iter().zip(relaxed(&design, &|_| ())) {
            assert_close(own, theirs, 1e-9);
        }
    }
}

#[test]
fn proportional_allocation_follows_size_alone_whatever_the_costs() {
    for (design, survey, scene) in own_scenes(Topic::Proportional) {
        let (n, h) = (
            relaxed(&design, &proportional),
            row_named(&survey, &plain(&scene.finding)),
        );
        let total: f64 = n.iter().sum();
        assert_says(
            &scene,
            &format!("has {} of the population", percent(n[h] / total, 2)),
        );
        assert_says(
            &scene,
            &format!("gets {} of the {}", fixed(n[h], 0), fixed(total, 0)),
        );
    }
}

#[test]
fn the_stratum_said_to_lose_most_does() {
    for (design, survey, scene) in own_scenes(Topic::Neyman) {
        let (before, after) = (relaxed(&design, &proportional), relaxed(&design, &optimal));
        let Question {
            choices, correct, ..
        } = scene.question.as_ref().unwrap();
        let h = row_named(&survey, &choices[*correct]);
        assert!((0..survey.len()).all(|it| before[it] - after[it] <= before[h] - after[h] + 1.0));
        assert_says(
            &scene,
            &format!("from {} to {}", fixed(before[h], 0), fixed(after[h], 0)),
        );
        assert_says(&scene, "lower than");
    }
}

#[test]
fn optimal_allocation_does_make_the_chosen_stratum_worse() {
    for (design, survey, scene) in own_scenes(Topic::OneStratum) {
        let (h, after) = (row_named(&survey, &scene.title), relaxed(&design, &optimal));
        assert!(after[h] < 0.85 * relaxed(&design, &proportional)[h]);
        assert_says(&scene, &format!("only {} interview", fixed(after[h], 0)));
        assert!(scene.slider.unwrap().value > after[h]);
    }
}

#[test]
fn the_strata_counted_as_held_or_free_are_those_of_the_calculator() {
    let counts = [
        (Topic::Minimums, Status::AtMinimum),
        (Topic::Samples, Status::AtMinimum),
        (Topic::Conditions, Status::Free),
    ];
    for (topic, status) in counts {
        for (design, survey, scene) in own_scenes(topic) {
            let design = Design {
                targets: Vec::new(),
                ..design
            };
            let at = planner(&design).allocation_at(planned(&design).lambda());
            let said = match at.statuses.iter().filter(|&&it| it == status).count() {
                0 if topic == Topic::Minimums => "No minimum binds".into(),
                0 => "None of the".into(),
                1 => "One of the".into(),
                count if count == survey.len() => format!("All {count} strata"),
                count => format!("{count} of the {} strata", survey.len()),
            };
            assert_says(&scene, &said);
        }
    }
}

#[test]
fn the_tangent_is_the_best_point_and_nu_is_the_walls_price() {
    for (_, survey, _) in own_scenes(Topic::Tangent) {
        let pair = Pair::of(&survey).unwrap();
        let (best, variance) = (pair.tangent(), |x: f64| pair.variance(pair.on_line(x)));
        let mut tried = (1..200).map(|at| pair.intercepts()[0] * f64::from(at) / 200.0);
        assert!(tried.all(|x| variance(x) >= variance(best)));
        let (_, lambda, nu) = pair.optimum_with_wall(best / 2.0);
        assert_close(lambda, survey.optimum().lambda, 1e-9);
        assert_eq!(nu, 0.0);
        let (wall, step) = (best * 1.3, best * 1e-6);
        assert_close(
            pair.optimum_with_wall(wall).2,
            (variance(wall + step) - variance(wall)) / step,
            1e-4,
        );
    }
}

#[test]
fn the_advice_on_the_budget_line_and_the_cost_curve_leads_to_the_optimum() {
    for (_, survey, lesson) in examples() {
        let star = survey.optimum().lambda;
        for (factor, advice) in [
            (0.8, "Raise λ"),
            (1.0, "which is the budget"),
            (1.2, "Lower λ"),
        ] {
            assert_says(
                &scene(&lesson, at(Topic::Cost).at_value(star * factor)),
                advice,
            );
        }
        let Ok(pair) = Pair::of(&survey) else {
            continue;
        };
        for (factor, better) in [(0.7, 0), (1.4, 1)] {
            let place = at(Topic::Tangent).at_value(pair.tangent() * factor);
            assert_says(
                &scene(&lesson, place),
                &format!("good in {}", pair.names[better]),
            );
        }
    }
}

#[test]
fn the_free_strata_pay_for_a_doubled_minimum() {
    for (design, survey, scene) in own_scenes(Topic::WhoPays) {
        let h = row_named(&survey, &scene.question.as_ref().unwrap().text);
        let double = Entry::Number(2.0 * survey.strata[h].term.min);
        let before = relaxed(&design, &|_| ());
        let after = relaxed(&design, &|design| design.strata.set(h, Field::Min, double));
        let mut payers = Vec::new();
        for (other, stratum) in survey.strata.iter().enumerate() {
            assert_eq!(
                after[other] < before[other],
                before[other] > stratum.term.min
            );
            if after[other] < before[other] && after[other] > stratum.term.min {
                payers.push(percent(1.0 - after[other] / before[other], 2));
            }
        }
        assert!(payers.len() > 1);
        payers
            .iter()
            .for_each(|share| assert_says(&scene, &format!("the same {share}")));
    }
}

#[test]
fn a_regional_target_gives_the_plan_of_the_solver_for_targets() {
    for (design, survey, scene) in own_scenes(Topic::Target) {
        let (region, margin) = (Region::of(&survey).unwrap(), scene.slider.unwrap().value);
        let (plan, mu) = region.meeting((margin / survey.z).powi(2));
        let mut design = Design {
            targets: Vec::new(),
            ..design
        };
        let column = Column::Grouping(design.add_grouping("Part"));
        for h in (0..survey.len()).filter(|&h| region.holds[h]) {
            design.strata.set(h, column, Entry::Text("Inside"));
        }
        design.targets.push(Target {
            by: Some("Part".into()),
            outcome: design.outcomes.first().map(|it| it.name.clone()),
            ..Target::overall(Goal::MarginOfError(margin))
        });
        let solved = planned(&design);
        assert_close(
            survey.problem.variance(&plan.n),
            solved.relaxed.variance,
            1e-5,
        );
        assert_close(plan.lambda, solved.lambda(), 1e-3);
        // The formula on the screen, for the region's free strata.
        for h in plan
            .with_status(Status::Free)
            .into_iter()
            .filter(|&h| region.holds[h])
        {
            let term = survey.strata[h].term;
            let boost = (1.0 + mu / region.share.powi(2)).sqrt();
            assert_close(
                plan.n[h],
                term.a / (plan.lambda * term.cost).sqrt() * boost,
                1e-9,
            );
        }
    }
}

#[test]
fn lambda_is_the_slope_of_the_least_variance() {
    for (_, survey, scene) in own_scenes(Topic::Price) {
        let text = plain(&scene.finding);
        let number = |after: &str| {
            let word = text
                .split(after)
                .nth(1)
                .unwrap()
                .split([' ', '×'])
                .next()
                .unwrap();
            word.trim_end_matches('.')
                .replace(',', "")
                .parse::<f64>()
                .unwrap()
        };
        assert_close(number("would remove "), number("again gives "), 0.05);
        let (best, step) = (survey.problem.spending(survey.budget), survey.budget * 1e-7);
        let slope = (survey.problem.spending(survey.budget + step).variance - best.variance) / step;
        assert_close(-slope, survey.optimum().lambda, 1e-4);
    }
}

#[test]
fn the_papers_example_reads_as_in_the_paper() {
    let lesson = Lesson::new(Some(&examples::northeast()));
    let said = [
        (
            Topic::Proportional,
            "New York has 35% of the population, and gets 351",
        ),
        (
            Topic::Minimums,
            "4 of the 9 strata are at the minimum. The variance is 15% higher",
        ),
        (Topic::Lagrangian, "New York buys 348 interviews"),
        (Topic::WhoPays, "rises from 1.51×10⁻⁷"),
    ];
    for (topic, words) in said {
        assert_says(&scene(&lesson, at(topic)), words);
    }
}
