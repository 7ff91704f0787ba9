//! Restores what an export records beside its strata. The keys here are those that it is written with.

use super::error::{Result, TableError};
use super::number::{self, Mark};
use super::open::Book;
use super::sheet::{Sheet, SheetCell};
use super::source::identity;
use super::{cell, words};
use crate::design::{
    CONFIDENCE, Column, Design, FIXED_COST, Field, Goal, Method, SizeKind, UNIT_AREA, VERSION,
};

/// The key of the first row of a workbook's settings. Its value is the version.
pub const MARKER: &str = "stratacalc";
/// The key of the recorded design: a design file that has everything but the strata.
pub const DESIGN: &str = "design";
/// The name of the last row of a workbook's strata.
pub const TOTALS_ROW: &str = "Total";
/// What stands before a field's key to name its default.
pub const DEFAULT_PREFIX: &str = "default_";
/// What stands before a grouping's name in its key.
pub const GROUPING_PREFIX: &str = "domain_";

/// What follows `prefix` in a header, which may have been indented or put in capitals.
pub fn after_prefix<'a>(header: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = header.trim_start().split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

/// The place of a name among the recorded ones. Its header may have been retyped since.
fn position<'a>(
    mut recorded: impl Iterator<Item = &'a String> + Clone,
    name: &str,
) -> Option<usize> {
    let exact = recorded.clone().position(|it| it == name);
    exact.or_else(|| recorded.position(|it| identity(it) == identity(name)))
}

/// Puts the strata that have been read into `design` into the recorded design. Their outcomes and
/// groupings are matched by name.
fn restore_design(design: &mut Design, json: &str) -> Result<()> {
    let mut whole = Design::read(json)?;
    let outcomes = Vec::from_iter(design.outcomes.iter().map(|outcome| {
        let known = position(whole.outcomes.iter().map(|it| &it.name), &outcome.name);
        known.unwrap_or_else(|| whole.add_outcome(&outcome.name))
    }));
    let groupings = Vec::from_iter(design.groupings.iter().map(|name| {
        // In a workbook, a grouping's own name may start with the prefix, and has then lost it.
        let spellings = [name.clone(), format!("{GROUPING_PREFIX}{name}")];
        let known = spellings
            .iter()
            .find_map(|it| position(whole.groupings.iter(), it));
        known.unwrap_or_else(|| whole.add_grouping(name))
    }));
    design.move_columns(&|column| {
        Some(match column {
            Column::Outcome(at, field) => Column::Outcome(outcomes[at], field),
            Column::Grouping(at) => Column::Grouping(groupings[at]),
            own => own,
        })
    });
    whole.strata = std::mem::take(&mut design.strata);
    for scenario in whole.scenarios.iter_mut().filter(|it| it.strata.is_empty()) {
        let columns = scenario.columns();
        scenario.strata = whole.strata.clone();
        scenario.move_columns(&|column| columns.contains(&column).then_some(column));
    }
    *design = whole;
    Ok(())
}

/// The key of the setting that a column of an exported CSV file holds, if it holds one.
pub fn column_key(header: &str) -> Option<String> {
    let key = header.trim().to_ascii_lowercase();
    let keys = [
        "fixed_cost",
        "confidence",
        "assume_equal_sd",
        "method",
        "size_is",
        "unit_area",
        DESIGN,
    ];
    (key.starts_with(DEFAULT_PREFIX) || keys.contains(&key.as_str())).then_some(key)
}

/// The settings sheet of an exported workbook.
fn find_sheet(book: &Book) -> Option<&Sheet> {
    let mut sheets = book.sheets.iter().map(|sheet| &**sheet);
    sheets.find(|it| it.cell(0, 0).text() == MARKER && it.cell(0, 1).any_number().is_some())
}

/// The recorded design on a settings sheet, where it may take several rows.
fn recorded_json(sheet: &Sheet) -> String {
    let rows = (1..sheet.height()).filter(|&row| sheet.cell(row, 0).text() == DESIGN);
    rows.map(|row| sheet.cell(row, 1).raw).collect()
}

/// The groupings of a workbook's recorded design. If it is damaged, [`restore_sheet`] says so.
pub fn recorded_groupings(book: &Book) -> Vec<String> {
    let design = find_sheet(book).and_then(|sheet| Design::read(&recorded_json(sheet)).ok());
    design.map(|design| design.groupings).unwrap_or_default()
}

/// Restores what a workbook's settings sheet records, if it has one.
pub fn restore_sheet(design: &mut Design, book: &Book) -> Result<()> {
    let Some(sheet) = find_sheet(book) else {
        return Ok(());
    };
    if sheet.cell(0, 1).any_number() > Some(VERSION.into()) {
        return Err(TableError::NewerVersion);
    }
    // Workbooks of the first release have a row for each setting.
    for row in 1..sheet.height() {
        let key = sheet.cell(row, 0).text();
        if key != DESIGN {
            restore(design, key, sheet.cell(row, 1), Mark::Point)?;
        }
    }
    match recorded_json(sheet).as_str() {
        "" => Ok(()),
        json => restore_design(design, json),
    }
}

/// Restores one setting. Any other key is a result or a remark, and is passed over. `mark` is the
/// decimal mark of a number that reads two ways.
pub fn restore(design: &mut Design, key: &str, value: SheetCell<'_>, mark: Mark) -> Result<()> {
    let mark = if value.is_stored_number {
        Mark::Point
    } else {
        mark
    };
    let read = |text: &str| number::read_either(text, mark);
    let wrong = |expected: &dyn ToString| TableError::Setting {
        key: key.into(),
        found: value.text().into(),
        expected: expected.to_string(),
    };
    let number = |range| read(value.figures()).ok_or_else(|| wrong(&range));
    if let Some(goal) = Goal::from_key(key, 0.0) {
        design.goal = goal.with(number(goal.range())?);
    } else if let Some(field) = key.strip_prefix(DEFAULT_PREFIX).and_then(Field::from_key) {
        design
            .defaults
            .set(field, cell::entry(field, value.text(), &read));
    }
    match key {
        DESIGN => restore_design(design, value.text())?,
        "title" => design.title = value.raw.into(),
        "currency" => design.currency = value.raw.into(),
        "fixed_cost" => design.fixed_cost = number(FIXED_COST)?,
        "confidence" => design.confidence = number(CONFIDENCE)?,
        "method" => {
            design.method =
                Method::from_key(value.text()).ok_or_else(|| wrong(&"a method, such as optimal"))?
        }
        "size_is" if !value.is_empty() => {
            design.size_is = Some(
                SizeKind::from_key(value.text()).ok_or_else(|| wrong(&"count, area or share"))?,
            );
        }
        "unit_area" if !value.is_empty() => design.unit_area = Some(number(UNIT_AREA)?),
        "assume_equal_sd" => {
            let flag = words::flag(value.text()).ok_or_else(|| wrong(&"yes or no"))?;
            design.assume_equal_sd = flag == 1.0;
        }
        _ => {}
    }
    Ok(())
}
