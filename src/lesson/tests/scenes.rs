//! What holds of every scene, whatever the design.

use proptest::prelude::*;

use super::*;
use crate::chart::{ATTRIBUTES, Chart};
use crate::design::{Column, Entry, Field, Goal, Method, Stratum, examples};
use crate::explain::tests::design;
use crate::explain::tests::properties::extreme_design;
use crate::testing::seeded;

fn classes(chart: &Chart) -> String {
    let class = ATTRIBUTES.iter().position(|&it| it == "class").unwrap();
    let classes = chart
        .shapes
        .iter()
        .filter_map(|it| it.values[class].as_deref());
    Vec::from_iter(classes).join(" ")
}

#[track_caller]
fn assert_finite(scene: &Scene, size: Size) {
    let chart = (scene.draw)(size);
    let mut texts = vec![plain(&scene.text), plain(&scene.finding), chart.description];
    texts.extend(chart.shapes.into_iter().filter_map(|shape| shape.text));
    texts.extend(scene.readouts.iter().map(|it| it.value.clone()));
    texts.extend(scene.slider.iter().map(|it| it.text.clone()));
    for text in texts {
        assert!(
            !text.contains("NaN") && !text.contains("inf"),
            "{}: {text}",
            scene.title
        );
    }
}

/// Every step that uses the design, with its slider at the start and at both ends.
#[track_caller]
fn assert_sound(design: &Design, size: Size) {
    let lesson = Lesson::new(Some(design));
    for topic in Topic::all() {
        let first = scene(&lesson, at(topic));
        if first.substitution.is_some() {
            continue;
        }
        assert_finite(&first, size);
        let ends = first.slider.iter().flat_map(|it| [it.low, it.high]);
        let stages = first.playback.iter().flat_map(|_| [1, 3, usize::MAX]);
        for place in ends
            .map(|end| at(topic).at_value(end))
            .chain(stages.map(|it| at(topic).at_stage(it)))
        {
            let moved = scene(&lesson, place);
            assert_eq!(moved.substitution, first.substitution);
            assert_finite(&moved, size);
        }
    }
}

#[test]
fn every_step_shows_for_every_example() {
    for example in &EXAMPLES {
        assert_sound(&(example.design)(), PHONE);
    }
}

proptest! {
    #![proptest_config(seeded(13, 400))]

    #[test]
    fn every_step_shows_for_extreme_designs(design in extreme_design()) {
        if Survey::new(&design).is_ok() {
            assert_sound(&design, PHONE);
        }
    }
}

#[test]
fn a_design_that_cannot_show_a_point_says_why_and_gives_way_to_the_papers() {
    let strata = |rows: &str| {
        design(&format!(
            r#"{{"version": 1, "goal": {{"budget": 100}}, "strata": [{rows}]}}"#
        ))
    };
    let many = (0..=MAX_STRATA).map(|_| Stratum::default().with(Field::Size, 9.0));
    let paper = examples::northeast;
    let cases = [
        (
            strata(r#"{"size": 500}"#),
            Topic::Strata,
            "has only one stratum",
        ),
        (
            strata(r#"{"size": 5, "sd": 0}, {"size": 9, "sd": 0}"#),
            Topic::Cost,
            "has no stratum that gains",
        ),
        (strata(r#"{"size": 1e300}"#), Topic::Wall, "holds a mistake"),
        (
            strata(r#"{"size": 500}, {"size": 900}"#),
            Topic::WhoPays,
            "has no binding minimum",
        ),
        (
            strata(r#"{"size": 500, "sd": 1}, {"size": 900, "sd": 2}"#),
            Topic::Simulation,
            "states no means",
        ),
        (examples::households(), Topic::Tangent, "has clusters"),
        (examples::omnibus(), Topic::Neyman, "does not use a spread"),
        (
            Design {
                method: Method::Equal,
                ..paper()
            },
            Topic::Price,
            "follows a rule",
        ),
        (
            Design {
                goal: Goal::Budget(300.0),
                ..paper()
            },
            Topic::Samples,
            "little or no money",
        ),
        (
            Design::new(Goal::Budget(9e3), many.collect()),
            Topic::Algorithm,
            "more than 2,000 strata",
        ),
    ];
    let paper = Lesson::new(Some(&paper()));
    for (design, topic, reason) in cases {
        let shown = scene(&Lesson::new(Some(&design)), at(topic));
        let said = shown.substitution.unwrap_or_default();
        assert!(said.contains(reason), "{said} for {reason}");
        assert_eq!(shown.finding, scene(&paper, at(topic)).finding);
    }
    assert!(Topic::all().all(|topic| scene(&paper, at(topic)).substitution.is_none()));
}

#[test]
fn having_chosen_the_papers_example_does_not_hide_why_a_design_is_not_used() {
    let place = Place {
        uses_paper: true,
        ..Place::default()
    };
    assert!(scene(&Lesson::new(None), place).substitution.is_some());
    let chosen = scene(&Lesson::new(Some(&examples::business())), place);
    assert!(
        chosen.substitution.is_none() && plain(&chosen.finding).contains("the paper's example")
    );
}

#[test]
fn only_the_business_case_is_simulated_without_saying_why_a_design_is_not_used() {
    let says_why = |case| {
        let place = Place {
            case,
            ..at(Topic::Simulation)
        };
        scene(&Lesson::new(None), place).substitution.is_some()
    };
    assert_eq!([0, 1, 2].map(says_why), [true, false, true]);
}

#[test]
fn each_symbol_is_defined_before_it_is_used_and_highlights_something() {
    let (lesson, mut defined) = (Lesson::new(None), Vec::new());
    for topic in Topic::all() {
        // A pushed wall and a halving show all that their steps can.
        let first = scene(&lesson, at(topic));
        let place = match topic {
            Topic::Wall => first.buttons[0].to,
            Topic::Algorithm => at(topic).at_stage(first.buttons[3].to.stage - 1),
            _ => at(topic),
        };
        let scene = scene(&lesson, place);
        let html = [scene.text.html(), scene.finding.html()].concat();
        let parts = Vec::from_iter(html.split(" data-symbol=\""));
        for pair in parts.windows(2) {
            let key = pair[1].split('"').next().unwrap().to_owned();
            if pair[0].ends_with("<dfn") {
                defined.push(key);
            } else {
                assert!(defined.contains(&key), "{key} is used early in {topic:?}");
            }
        }
        for size in [DESKTOP, PHONE] {
            let controls = scene
                .readouts
                .iter()
                .map(|it| it.class)
                .chain(scene.slider.iter().map(|it| it.class));
            let shown = classes(&(scene.draw)(size)) + " " + &Vec::from_iter(controls).join(" ");
            // The last step only recalls the other two multipliers.
            let is_recalled = |key| topic == Topic::Price && matches!(key, "nu" | "mu");
            for Symbol { key, .. } in scene.text.symbols() {
                let is_shown = shown
                    .split(' ')
                    .any(|class| class.strip_prefix("is-") == Some(key));
                assert!(
                    is_shown || is_recalled(key),
                    "{key} highlights nothing in {topic:?}"
                );
            }
        }
    }
    assert_eq!(defined.len(), prose::SYMBOLS.len());
}

#[test]
fn names_and_currencies_stay_text() {
    let mut design = examples::business();
    design.currency = "<img>".into();
    for row in 0..design.strata.len() {
        let name = format!("<img {row}> {{}} [W]");
        design.strata.set(row, Column::NAME, Entry::Text(&name));
    }
    let (lesson, mut all) = (Lesson::new(Some(&design)), String::new());
    for scene in Topic::all().map(|topic| scene(&lesson, at(topic))) {
        all.extend([scene.text.html(), scene.finding.html()]);
        all.extend(scene.readouts.iter().map(|it| it.label.html()));
    }
    assert!(!all.contains("<img") && all.contains("&lt;img 0&gt; {} [W]"));
}

#[test]
fn every_position_of_every_slider_can_be_reached_by_its_keys() {
    for (_, _, lesson) in examples() {
        for slider in Topic::all().filter_map(|topic| scene(&lesson, at(topic)).slider) {
            assert!(slider.last_position() >= 4.0, "{slider:?}");
            for position in (0..=slider.last_position() as usize).map(|it| it as f64) {
                assert_eq!(
                    slider.position_of(slider.value_at(position)),
                    position,
                    "{slider:?}"
                );
            }
        }
    }
}

#[test]
fn next_goes_through_every_step_and_back_returns() {
    let (lesson, mut place) = (Lesson::new(Some(&examples::northeast())), Place::default());
    let (mut seen, mut presses) = (vec![place.topic], 0);
    while let Some(link) = lesson.next(place, &scene(&lesson, place)) {
        (place, presses) = (link.to, presses + 1);
        seen.push(place.topic);
        assert!(presses < 40);
    }
    seen.dedup();
    assert_eq!(seen, Vec::from_iter(Topic::all()));
    while let Some(back) = lesson.back(place, &scene(&lesson, place)) {
        (place, presses) = (back, presses - 1);
        assert!(presses >= 0);
    }
    assert_eq!(place, Place::default());
}
