//! The columns of an exported table: the inputs, and then the results.

use super::value::Value;
use crate::design::{Column, Design, Field, Row};
use crate::explain::{self, ResultColumn, Results};

#[derive(Clone, Copy, PartialEq)]
pub enum PlanColumn {
    Input(Column),
    Result(ResultColumn),
}

impl PlanColumn {
    /// The name, the size, and every other column that a stratum fills.
    pub fn inputs(design: &Design) -> impl Iterator<Item = Self> {
        let is_needed = |column: &Column| {
            matches!(column, Column::Field(Field::Name | Field::Size))
                || design.strata.cells(*column).is_some()
        };
        design
            .columns()
            .into_iter()
            .filter(is_needed)
            .map(Self::Input)
    }

    pub fn label(self, design: &Design) -> String {
        match self {
            Self::Input(column) => design.column_label(column),
            Self::Result(column) => column.label().into(),
        }
    }

    pub fn key(self, design: &Design) -> String {
        match self {
            Self::Input(column) => design.column_key(column),
            Self::Result(column) => column.key().into(),
        }
    }

    pub fn value<'a>(self, results: &Results<'a>, h: usize, row: &Row) -> Value<'a> {
        match self {
            Self::Input(column) => {
                Value::of(column.field(), results.checked.design.strata.get(h, column))
            }
            Self::Result(column) => match results.value_in(column, h, row) {
                // Never empty, so that the reader can tell an exported row from one added later.
                explain::Value::None if column == ResultColumn::HeldBy => Value::Text("free"),
                explain::Value::None => Value::Empty,
                explain::Value::Number(x) => Value::Number(x),
                explain::Value::Text(text) => Value::Text(text),
            },
        }
    }
}
