//! Exports with outcomes, groupings, targets and scenarios open as the designs that they came from.

use super::*;
use crate::design::examples::{EXAMPLES, households};
use crate::design::{Column, Entry};
use crate::engine::tests::exported;
use crate::export::xlsx::{SheetSetup, Style, Workbook};
use crate::export::{Format, Value};
use crate::table::open::{Opened, open};
use crate::table::sheet::SheetCell;
use crate::table::split::{self, Splitter};

fn fixture(text: &str) -> Design {
    Design::from_json(text).unwrap()
}

fn with_targets() -> Design {
    fixture(include_str!("../../../tests/fixtures/v2/design.json"))
}

fn first_release() -> Design {
    fixture(include_str!("../../../tests/fixtures/v1/design.json"))
}

/// The cells of a design's CSV export.
fn csv_rows(design: &Design) -> Vec<Vec<String>> {
    let text = String::from_utf8(exported(design, Format::Csv)).unwrap();
    let (mut rows, mut row) = (Vec::new(), Vec::new());
    for (cell, is_last) in Splitter::new(&text, b',') {
        row.push(cell.into_owned());
        if is_last {
            rows.push(std::mem::take(&mut row));
        }
    }
    rows
}

/// CSV with `separator` between its cells.
fn joined(rows: &[Vec<String>], separator: &str) -> String {
    let quote = |cell: &String| {
        let mut quoted = String::new();
        split::join(&mut quoted, cell, ',');
        quoted
    };
    let line = |row: &Vec<String>| Vec::from_iter(row.iter().map(quote)).join(separator) + "\n";
    rows.iter().map(line).collect()
}

/// A design's workbook, with the columns of its strata in reverse order.
fn reversed_workbook(design: &Design) -> Vec<u8> {
    let Ok(Opened::Table(book)) = open(&exported(design, Format::Xlsx), "", &mut |_| {}) else {
        panic!("not a table");
    };
    fn value(cell: SheetCell<'_>) -> Value<'_> {
        match cell.is_stored_number {
            true => cell.any_number().into(),
            false => Value::Text(cell.raw),
        }
    }
    let mut copy = Workbook::new();
    for name in ["Strata", "Design"] {
        let sheet = book.sheets.iter().find(|it| it.name == name).unwrap();
        copy.start_sheet(SheetSetup::table(name, Vec::new()))
            .unwrap();
        for row in 0..sheet.height() {
            let mut cells = Vec::from_iter((0..sheet.width()).map(|at| sheet.cell(row, at)));
            if name == "Strata" {
                cells.reverse();
            }
            copy.row(cells.into_iter().map(|it| (value(it), Style::default())))
                .unwrap();
        }
    }
    copy.finish().unwrap()
}

#[test]
fn a_csv_file_reads_the_same_with_its_columns_in_any_order() {
    for original in [households(), with_targets(), first_release()] {
        let mut rows = csv_rows(&original);
        let expected = design(joined(&rows, ","), "");
        // Each column comes first once, with the others forwards and then backwards.
        for _ in 0..2 {
            for _ in 0..rows[0].len() {
                rows.iter_mut().for_each(|row| row.rotate_left(1));
                assert_eq!(design(joined(&rows, ","), ""), expected, "{:?}", rows[0]);
            }
            rows.iter_mut().for_each(|row| row.reverse());
        }
    }
}

#[test]
fn a_csv_file_reads_the_same_with_padded_cells_or_headers_in_capitals() {
    for original in [households(), with_targets()] {
        let mut rows = csv_rows(&original);
        let expected = design(joined(&rows, ","), "");
        for _ in 0..2 {
            for separator in [", ", " ,", "  ;  ", " | "] {
                assert_eq!(
                    design(joined(&rows, separator), ""),
                    expected,
                    "{separator:?}"
                );
            }
            rows.iter_mut().for_each(|row| row.reverse());
        }
        rows[0].iter_mut().for_each(|it| it.make_ascii_uppercase());
        assert_eq!(design(joined(&rows, ","), ""), expected);
    }
}

#[test]
fn a_setting_is_read_from_its_column_with_the_decimal_mark_of_the_file() {
    let mut rows = csv_rows(&with_targets());
    let [cost, json] =
        ["default_cost", "design"].map(|key| rows[0].iter().position(|it| it == key).unwrap());
    for row in &mut rows[1..] {
        row[..json]
            .iter_mut()
            .for_each(|it| *it = it.replace('.', ","));
    }
    // One result keeps its point, which must not decide for the whole file.
    let moe = rows[0].iter().position(|it| it == "moe").unwrap();
    rows[1][moe] = "9.6e-2".into();
    for (text, value) in [("45", 45.0), ("1.200", 1200.0), ("31,125", 31.125)] {
        rows[1..].iter_mut().for_each(|row| row[cost] = text.into());
        let read = design(joined(&rows, ";"), "");
        assert_eq!(read.defaults.number(Field::Cost), Some(value));
    }
}

#[test]
fn a_decimal_mark_that_is_chosen_for_another_table_leaves_the_settings_alone() {
    let mut original = first_release();
    original.defaults.set(Field::Cost, Entry::Number(12.125));
    let read = design(exported(&original, Format::Csv), "--decimal comma");
    assert_eq!(read.defaults.number(Field::Cost), Some(12.125));
}

/// A design's CSV export with one more column at `place`, read back.
fn with_column(original: &Design, place: usize, header: &str, value: &str) -> Design {
    let mut rows = csv_rows(original);
    let place = place.min(rows[0].len());
    for (at, row) in rows.iter_mut().enumerate() {
        row.insert(place, if at == 0 { header } else { value }.into());
    }
    design(joined(&rows, ","), "")
}

#[test]
fn a_column_of_notes_after_the_results_is_no_input() {
    let original = crate::design::examples::northeast();
    let expected = design(exported(&original, Format::Csv), "");
    for (header, value) in [
        ("Maximum", "100"),
        ("Response rate", "pending"),
        ("Mean_age", "40"),
    ] {
        assert_eq!(
            with_column(&original, usize::MAX, header, value),
            expected,
            "{header}"
        );
    }
    let capped = with_column(&original, usize::MAX, "max", "300");
    assert_eq!(capped.strata.number(0, Field::Max), Some(300.0));
}

#[test]
fn a_column_that_is_added_before_the_sizes_is_a_grouping() {
    for (header, value) in [("Zone", "North"), ("Zone", "1"), ("Weight", "1")] {
        assert_eq!(
            with_column(&crate::design::examples::northeast(), 1, header, value).groupings,
            [header]
        );
    }
}

#[test]
fn a_workbook_keeps_its_groupings_whatever_their_names_and_places() {
    for name in [
        "Region", "Cost", "Size", "Sample", "Method", "Design", "Domain_x",
    ] {
        let mut original = households();
        original.groupings[0] = name.into();
        original.targets[0].by = Some(name.into());
        let workbook = exported(&original, Format::Xlsx);
        assert_eq!(design(&workbook, ""), original);
        assert_eq!(design(&workbook, "--column size=#4"), original);
        assert_eq!(design(reversed_workbook(&original), ""), original);
    }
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
    let workbook = include_bytes!("../../../tests/fixtures/tables/first-release.xlsx");
    assert_eq!(
        design(workbook, ""),
        Design {
            scenarios: Vec::new(),
            ..first_release()
        }
    );
}
