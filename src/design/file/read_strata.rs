//! Reads the strata and the defaults of a design file. A value that is out of range or is not a
//! number stays in its cell, so that half-finished work opens again.

use serde_json::value::RawValue;

use super::error::{FileError, Result};
use super::members::{Members, Place, text, unknown};
use crate::design::{
    BY_STRATUM, Column, Design, Entry, Field, Kind, MAX_GROUPINGS, Strata, Stratum,
};
use crate::figure::shorten;
use crate::solve::decimal;

/// The stratum at `row`, or the defaults. Groupings that it names are added to the design.
pub fn stratum(design: &mut Design, raw: &RawValue, row: Option<usize>) -> Result<Stratum> {
    let position = &|| row.map_or("defaults".into(), |row| format!("row {}", row + 1));
    let members = Members::of(raw, position)?;
    let name = members.get("name").filter(|_| row.is_some());
    let name = name.map(|raw| text(raw, position)).transpose()?;
    let place = &|| match &name {
        Some(name) => format!("{} ({})", shorten(name, 60), position()),
        None => position(),
    };
    members.refuse_repeats(place)?;

    let mut read = Stratum::named(name.as_deref().unwrap_or(""));
    let known = Field::all().filter(|&field| field != Field::Name || row.is_some());
    for (key, raw) in members.all() {
        if let Some(field) = known.clone().find(|field| field.key() == key) {
            cell(&mut read, field.into(), raw);
        } else if !matches!(key, "domains" | "outcomes") {
            let keys = known.map(Field::key).chain(["domains", "outcomes"]);
            return Err(unknown(&place(), key, Vec::from_iter(keys).join(", ")));
        } else if raw.get() != "null" {
            let place = &|| format!("{}, {key}", place());
            for (name, raw) in Members::distinct(raw, place)?.stated() {
                if key == "domains" {
                    let column = Column::Grouping(grouping(design, name)?);
                    read.set(column, Entry::Text(&text(raw, place)?));
                } else {
                    let at = outcome(design, name, place)?;
                    outcome_cells(&mut read, at, raw, &|| format!("{}, {name}", place()))?;
                }
            }
        }
    }
    Ok(read)
}

fn outcome_cells(
    stratum: &mut Stratum,
    outcome: usize,
    raw: &RawValue,
    place: Place,
) -> Result<()> {
    for (key, raw) in Members::distinct(raw, place)?.all() {
        let Some(field) = Field::from_key(key).filter(|it| Field::OF_OUTCOME.contains(it)) else {
            let known = Field::OF_OUTCOME.map(Field::key).join(", ");
            return Err(unknown(&place(), key, known));
        };
        cell(stratum, Column::Outcome(outcome, field), raw);
    }
    Ok(())
}

/// Sets a cell of numbers. Anything else is kept as text.
fn cell(stratum: &mut Stratum, column: Column, raw: &RawValue) {
    match (column.kind(), raw.get(), decimal::parse(raw.get())) {
        (Kind::Text, ..) | (_, "null", _) => {}
        (Kind::Flag, "true", _) => stratum.set(column, Entry::Number(1.0)),
        (Kind::Flag, "false", _) => stratum.set(column, Entry::Number(0.0)),
        (_, _, Some(value)) if value.is_finite() => stratum.set(column, Entry::Number(value)),
        (_, other, _) => {
            let typed: String = serde_json::from_str(other).unwrap_or_else(|_| other.into());
            stratum.set(column, Entry::Text(&typed));
        }
    }
}

/// Gives a scenario its parent's strata, and the parent's outcomes unless it lists its own.
pub fn share_strata(scenario: &mut Design, parent: &Design) -> Result<()> {
    if scenario.outcomes.is_empty() {
        scenario.outcomes.clone_from(&parent.outcomes);
    }
    for name in &parent.groupings {
        grouping(scenario, name)?;
    }
    scenario.strata = Strata::blank(parent.strata.len());
    for (column, cells) in parent.strata.columns() {
        let column = match *column {
            Column::Outcome(at, field) => {
                let name = parent.outcome_name(at);
                Column::Outcome(outcome(scenario, name, &|| "A scenario".into())?, field)
            }
            Column::Grouping(at) => Column::Grouping(grouping(scenario, &parent.groupings[at])?),
            own => own,
        };
        scenario.strata.set_cells(column, Some(cells.clone()));
    }
    Ok(())
}

/// The position of the outcome of this name.
fn outcome(design: &Design, name: &str, place: Place) -> Result<usize> {
    let at = design
        .outcomes
        .iter()
        .position(|outcome| outcome.name == name);
    at.ok_or_else(|| FileError::UnknownOutcome {
        place: place(),
        name: name.into(),
    })
}

/// The position of the grouping of this name, which is added if it is new.
pub fn grouping(design: &mut Design, name: &str) -> Result<usize> {
    match design.groupings.iter().position(|other| other == name) {
        Some(at) => Ok(at),
        None if name.is_empty() || name == BY_STRATUM => Err(FileError::Unexpected {
            place: "domains".into(),
            found: format!("a grouping called “{name}”"),
            expected: "another name, such as Region".into(),
        }),
        None if design.groupings.len() == MAX_GROUPINGS => Err(FileError::TooMany {
            what: "groupings or more",
            found: MAX_GROUPINGS + 1,
            most: MAX_GROUPINGS,
        }),
        None => Ok(design.add_grouping(name)),
    }
}
