//! How a list of units was read, in the form in which a design file keeps it.

use serde::{Deserialize, Serialize};

use super::choice::{Choice, Choices, ColumnRole, Filter, GroupSize};
use super::error::{Result, TableError};
use super::lines::Lines;
use super::number::Mark;
use super::source::SourceTable;
use super::strata::{ColumnScale, StrataReading};
use crate::design::Field;

fn is_unset<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// The members are named after the flags for reading a table. Columns are named by their headers,
/// so a newer file may have them in another order.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ListReading {
    #[serde(skip_serializing_if = "is_unset")]
    pub group_by: Vec<String>,
    /// The columns that a group adds up. With none, it counts its rows.
    #[serde(skip_serializing_if = "is_unset")]
    sizes: Vec<String>,
    #[serde(skip_serializing_if = "is_unset")]
    outcomes: Vec<String>,
    #[serde(skip_serializing_if = "is_unset")]
    pub cut: Option<String>,
    #[serde(skip_serializing_if = "is_unset")]
    drop_unclassified: bool,
    /// A field's key and its column, or "" if it has none.
    #[serde(skip_serializing_if = "is_unset")]
    columns: Vec<(String, String)>,
    #[serde(skip_serializing_if = "is_unset")]
    groupings: Vec<String>,
    #[serde(skip_serializing_if = "is_unset")]
    ignore: Vec<String>,
    #[serde(rename = "where", skip_serializing_if = "is_unset")]
    filters: Vec<Filter>,
    #[serde(skip_serializing_if = "is_unset")]
    keep: String,
    #[serde(skip_serializing_if = "is_unset")]
    drop: String,
    #[serde(skip_serializing_if = "is_unset")]
    missing: Vec<String>,
    /// A column and what its numbers are multiplied by.
    #[serde(skip_serializing_if = "is_unset")]
    scale: Vec<(String, f64)>,
    #[serde(skip_serializing_if = "is_unset")]
    decimal_comma: Option<bool>,
    #[serde(skip_serializing_if = "is_unset")]
    encoding: String,
    #[serde(skip_serializing_if = "is_unset")]
    sheet: Option<String>,
    #[serde(skip_serializing_if = "is_unset")]
    transpose: Option<bool>,
    #[serde(skip_serializing_if = "is_unset")]
    header: Option<u32>,
}

impl ListReading {
    /// Whether the two are the same but for the column that they cut.
    pub fn has_same_groups(&self, other: &Self) -> bool {
        let uncut = |reading: &Self| Self {
            cut: None,
            drop_unclassified: false,
            ..reading.clone()
        };
        uncut(self) == uncut(other)
    }

    /// Whether any column has been named as an outcome.
    pub fn has_outcomes(&self) -> bool {
        !self.outcomes.is_empty()
    }

    pub(super) fn of(table: &SourceTable<'_>, reading: &StrataReading, choices: &Choices) -> Self {
        let StrataReading {
            mapping, scales, ..
        } = reading;
        let names = |columns: &[usize]| Vec::from_iter(columns.iter().map(|&at| table.name(at)));
        let lines = |keeps| {
            let all = table.body().map(|row| table.sheet.line(row));
            Lines::from_iter(all.filter(|&line| choices.keeps(line) == Some(keeps))).to_string()
        };
        let chosen = || mapping.inputs.iter().filter(|input| input.is_chosen);
        let is_settled =
            |field: &Field| *field > Field::Size && choices.settled_fields.contains(field);
        let settled = Field::all()
            .filter(is_settled)
            .map(|field| (field.key().into(), String::new()));
        let stands_for = |name: &str, at: usize| table.find(name).ok() == Some(at);
        let is_scale_chosen = |scale: &&ColumnScale| {
            let mut by_column = choices.column_scales.iter();
            choices.field_scales[scale.field as usize].is_some()
                || by_column.any(|(name, _)| stands_for(name, scale.at))
        };
        let filter = |(at, filter): &(usize, Filter)| Filter {
            column: table.name(*at),
            ..filter.clone()
        };
        let mut groupings = mapping.groupings.clone();
        groupings.retain(|&at| {
            let mut roles = choices.roles.iter();
            roles.any(|(name, role)| *role == Some(ColumnRole::Grouping) && stands_for(name, at))
        });
        Self {
            group_by: names(&mapping.group_by),
            sizes: names(&mapping.sizes),
            outcomes: names(mapping.named_outcomes()),
            cut: mapping.cut.map(|at| table.name(at)),
            drop_unclassified: choices.drops_unclassified,
            columns: settled
                .chain(chosen().map(|input| (input.field.key().into(), table.name(input.at))))
                .collect(),
            groupings: names(&groupings),
            ignore: names(&mapping.ignored),
            filters: table.filters.iter().map(filter).collect(),
            keep: lines(true),
            drop: lines(false),
            missing: choices.missing.clone(),
            scale: scales
                .iter()
                .filter(is_scale_chosen)
                .map(|scale| (table.name(scale.at), scale.factor))
                .collect(),
            decimal_comma: choices.decimal.map(|mark| mark == Mark::Comma),
            encoding: choices.encoding.clone(),
            sheet: choices.sheet.clone(),
            transpose: choices.transpose,
            header: choices.header,
        }
    }

    /// Whether no outcome is named, so that the column that is cut stands in for one.
    pub fn is_cut_the_outcome(&self) -> bool {
        self.cut.is_some() && self.outcomes.is_empty()
    }

    /// The choices that read the list in the same way again.
    ///
    /// # Errors
    /// If the design file has been edited into something that names no field or no lines.
    pub fn choices(&self) -> Result<Vec<Choice>> {
        let wrong = |key: &str, found: &str, expected: &str| TableError::Setting {
            key: key.into(),
            found: found.into(),
            expected: expected.into(),
        };
        // These take back earlier choices, so they come first.
        let mut all = Vec::from_iter(self.sheet.clone().map(Choice::Sheet));
        all.extend(self.transpose.map(Choice::Transpose));
        all.push(Choice::Encoding(self.encoding.clone()));
        all.extend(self.header.map(Choice::Header));

        all.push(Choice::Units(true));
        for (key, column) in &self.columns {
            let field = Field::from_key(key)
                .ok_or_else(|| wrong("columns", key, "a field, such as cost"))?;
            all.push(if column.is_empty() {
                Choice::Column(field, String::new())
            } else {
                Choice::Assign(column.clone(), ColumnRole::Field(field))
            });
        }
        all.extend(
            self.sizes
                .iter()
                .map(|column| Choice::Column(Field::Size, column.clone())),
        );
        all.push(Choice::GroupSize(if self.sizes.is_empty() {
            GroupSize::Count
        } else {
            GroupSize::Sum
        }));
        let roles = [
            (&self.group_by, ColumnRole::GroupBy),
            (&self.outcomes, ColumnRole::Outcome),
            (&self.groupings, ColumnRole::Grouping),
            (&self.ignore, ColumnRole::Unused),
        ];
        for (columns, role) in roles {
            all.extend(
                columns
                    .iter()
                    .map(|column| Choice::Assign(column.clone(), role)),
            );
        }
        all.extend(self.cut.clone().map(Choice::Cut));
        all.extend(self.drop_unclassified.then_some(Choice::DropUnclassified));
        all.extend(self.filters.iter().cloned().map(Choice::Filter));
        for (key, lines, keeps) in [("keep", &self.keep, true), ("drop", &self.drop, false)] {
            if !lines.is_empty() {
                let lines = lines
                    .parse()
                    .map_err(|_| wrong(key, lines, "line numbers, as in 2,5-9"))?;
                all.push(if keeps {
                    Choice::Keep(lines)
                } else {
                    Choice::Drop(lines)
                });
            }
        }
        all.push(Choice::Missing(self.missing.clone()));
        all.extend(
            self.scale
                .iter()
                .map(|(column, by)| Choice::ScaleColumn(column.clone(), *by)),
        );
        all.push(Choice::Decimal(self.decimal_comma.map(|is_comma| {
            if is_comma { Mark::Comma } else { Mark::Point }
        })));
        Ok(all)
    }
}
