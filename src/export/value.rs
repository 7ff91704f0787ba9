//! What a cell of an exported table holds.

use crate::design::{Entry, Field, Kind};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value<'a> {
    Empty,
    Number(f64),
    Flag(bool),
    Text(&'a str),
}

impl<'a> Value<'a> {
    pub fn of(field: Field, entry: Entry<'a>) -> Self {
        match entry {
            Entry::Empty => Self::Empty,
            Entry::Number(x) if field.kind() == Kind::Flag => Self::Flag(x == 1.0),
            Entry::Number(x) => Self::Number(x),
            Entry::Text(text) => Self::Text(text),
        }
    }
}

impl From<Option<f64>> for Value<'_> {
    fn from(number: Option<f64>) -> Self {
        number.map_or(Self::Empty, Self::Number)
    }
}
