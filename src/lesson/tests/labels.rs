//! Labels that keep off the lines of a figure.

use super::*;
use crate::chart::{ATTRIBUTES, Chart, Shape};

/// Shapes are in tenths of a pixel.
const UNITS: f64 = 10.0;

fn attribute<'a>(shape: &'a Shape, name: &str) -> &'a str {
    let at = ATTRIBUTES.iter().position(|&it| it == name).unwrap();
    shape.values[at].as_deref().unwrap_or("")
}

/// Checks that the label which starts with `words` is there, and that no line of one of `classes`
/// has a point inside it.
#[track_caller]
fn assert_clear(chart: &Chart, words: &str, classes: &[&str]) {
    let found = chart.labels.iter().find(|it| it.0.starts_with(words));
    let room = found.unwrap_or_else(|| panic!("{words} is missing")).1;
    for shape in chart.shapes.iter().filter(|it| it.tag == "polyline") {
        let class = attribute(shape, "class");
        let numbers = attribute(shape, "points").split([' ', ',']);
        let numbers = Vec::from_iter(numbers.map(|it| it.parse::<f64>().unwrap() / UNITS));
        if !class.split(' ').any(|it| classes.contains(&it)) {
            continue;
        }
        for piece in numbers.windows(4).step_by(2) {
            for share in (0..=100).map(|it| f64::from(it) / 100.0) {
                let [x, y] = [0, 1].map(|at| piece[at] + share * (piece[at + 2] - piece[at]));
                assert!(
                    !room.holds(x, y),
                    "{class} crosses {words} in {}",
                    chart.description
                );
            }
        }
    }
}

#[test]
fn in_the_papers_example_the_budget_keeps_off_the_curve_and_the_upright_lines() {
    let lesson = Lesson::new(None);
    let last = scene(&lesson, at(Topic::Algorithm)).buttons[3].to.stage;
    let stages = (0..last).map(|stage| at(Topic::Algorithm).at_stage(stage));
    let lambdas = [3e-10, 2e-9, 6e-8, 1.51e-7, 2e-6].map(|it| at(Topic::Cost).at_value(it));
    for place in stages.chain(lambdas).chain([at(Topic::Cost)]) {
        for size in [DESKTOP, PHONE] {
            let chart = (scene(&lesson, place).draw)(size);
            assert_clear(
                &chart,
                "budget ",
                &["is-cost", "is-low", "is-high", "is-lambda"],
            );
        }
    }
}

#[test]
fn names_keep_off_the_minimums_and_where_they_can_the_landmarks() {
    for size in [DESKTOP, PHONE] {
        let chart = (scene(&Lesson::new(None), at(Topic::Samples)).draw)(size);
        for name in ["New York", "Pennsylvania", "Connecticut", "New Hampshire"] {
            assert_clear(&chart, name, &["is-low", "is-high", "is-m"]);
        }
        assert_clear(&chart, "Vermont", &["is-m"]);
    }
}
