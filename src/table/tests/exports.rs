//! Exports with outcomes, groupings, targets and scenarios open as the designs that they came from.

use super::*;
use crate::design::examples::EXAMPLES;
use crate::design::{Column, Entry};
use crate::engine::tests::exported;
use crate::export::Format;

fn fixture(text: &str) -> Design {
    Design::from_json(text).unwrap()
}

fn with_targets() -> Design {
    fixture(include_str!("../../../tests/fixtures/v2/design.json"))
}

#[test]
fn a_workbook_opens_as_the_same_design() {
    let examples = EXAMPLES.iter().map(|example| (example.design)());
    let mut with_like_scenario = with_targets();
    with_like_scenario.scenarios = vec![Design {
        goal: Goal::Budget(70_000.0),
        scenarios: Vec::new(),
        ..with_targets()
    }];
    for original in examples
        .filter(|it| it.strata.filled_len() > 0)
        .chain([with_targets(), with_like_scenario])
    {
        assert_eq!(design(exported(&original, Format::Xlsx), ""), original);
    }
}

#[test]
fn a_csv_file_keeps_its_outcomes_and_targets() {
    let (title, scenarios) = Default::default();
    let expected = Design {
        title,
        scenarios,
        ..with_targets()
    };
    assert_eq!(design(exported(&with_targets(), Format::Csv), ""), expected);
}

#[test]
fn a_design_too_long_for_one_cell_opens_whole() {
    let mut original = with_targets();
    original.scenarios[0].strata.set(
        0,
        Column::NAME,
        Entry::Text(&"Île _x0041_ <&> ".repeat(9000)),
    );
    assert_eq!(design(exported(&original, Format::Xlsx), ""), original);
}

#[test]
fn a_workbook_of_the_first_release_still_opens() {
    let stored = fixture(include_str!("../../../tests/fixtures/v1/design.json"));
    let workbook = include_bytes!("../../../tests/fixtures/tables/first-release.xlsx");
    assert_eq!(
        design(workbook, ""),
        Design {
            scenarios: Vec::new(),
            ..stored
        }
    );
}
