//! Restores what an export records beside its strata. The keys here are those that it is written with.

use super::error::{Result, TableError};
use super::sheet::{Sheet, SheetCell};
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

/// Puts the strata that have been read into `design` into the recorded design. Their outcomes and
/// groupings are matched by name.
fn restore_rest(design: &mut Design, json: &str) -> Result<()> {
    let mut whole = Design::read(json)?;
    // A header may have been padded or put in capitals since it was written.
    let is_alike = |a: &str, b: &str| a.trim().eq_ignore_ascii_case(b.trim());
    let outcomes = Vec::from_iter(design.outcomes.iter().map(|outcome| {
        let known = whole
            .outcomes
            .iter()
            .position(|it| it.name == outcome.name)
            .or_else(|| {
                whole
                    .outcomes
                    .iter()
                    .position(|it| is_alike(&it.name, &outcome.name))
            });
        known.unwrap_or_else(|| whole.add_outcome(&outcome.name))
    }));
    let groupings = Vec::from_iter(design.groupings.iter().map(|name| {
        let known = whole
            .groupings
            .iter()
            .position(|it| it == name)
            .or_else(|| {
                whole
                    .groupings
                    .iter()
                    .position(|it| is_alike(it, name) || is_alike(&format!("domain_{it}"), name))
            });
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

/// Whether a column of an exported CSV file holds a setting.
pub fn is_column(key: &str) -> bool {
    let keys = [
        "fixed_cost",
        "confidence",
        "assume_equal_sd",
        "method",
        "size_is",
        "unit_area",
        DESIGN,
    ];
    key.starts_with(DEFAULT_PREFIX) || keys.contains(&key)
}

/// Whether this is the settings sheet of an exported workbook.
pub fn is_sheet(sheet: &Sheet) -> bool {
    sheet.cell(0, 0).text() == MARKER && sheet.cell(0, 1).any_number().is_some()
}

/// Restores what a settings sheet records.
pub fn restore_sheet(design: &mut Design, sheet: &Sheet) -> Result<()> {
    if sheet.cell(0, 1).any_number() > Some(VERSION.into()) {
        return Err(TableError::NewerVersion);
    }
    let mut rest = String::new();
    for row in 1..sheet.height() {
        match (sheet.cell(row, 0).text(), sheet.cell(row, 1)) {
            (DESIGN, piece) => rest.push_str(piece.raw),
            // Workbooks of the first release have a row for each setting.
            (key, value) => restore(design, key, value)?,
        }
    }
    if !rest.is_empty() {
        restore_rest(design, &rest)?;
    }
    Ok(())
}

/// Restores one setting. Any other key is a result or a remark, and is passed over.
pub fn restore(design: &mut Design, key: &str, value: SheetCell<'_>) -> Result<()> {
    let wrong = |expected: &dyn ToString| TableError::Setting {
        key: key.into(),
        found: value.text().into(),
        expected: expected.to_string(),
    };
    let number = |range| value.any_number().ok_or_else(|| wrong(&range));
    if let Some(goal) = Goal::from_key(key, 0.0) {
        design.goal = goal.with(number(goal.range())?);
    } else if let Some(field) = key.strip_prefix(DEFAULT_PREFIX).and_then(Field::from_key) {
        design.defaults.set(field, cell::read(field, value.text()));
    }
    match key {
        DESIGN => restore_rest(design, value.raw)?,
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
