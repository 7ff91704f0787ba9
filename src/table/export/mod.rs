//! A plan as a table, with inputs and results, that imports again as the same design.

mod xlsx;

use super::error::Result;
use super::settings::{self, Value};
use super::{cell, split};
use crate::design::Field;
use crate::figure;
use crate::plan::{self, Column, Plan};

/// The kind of file to write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Csv,
    Xlsx,
}

/// The bytes of an export.
pub fn write(plan: &Plan, format: Format) -> Result<Vec<u8>> {
    match format {
        Format::Csv => Ok(csv(plan).into_bytes()),
        Format::Xlsx => xlsx::write(plan),
    }
}

/// A column of an export.
#[derive(Clone, Copy)]
enum Source {
    Input(Field),
    Result(Column),
}

impl Source {
    /// The name, the size, every other field that a stratum states, and every result.
    fn all(plan: &Plan) -> Vec<Self> {
        let strata = &plan.survey.design.strata;
        let is_stated =
            |&field: &Field| field <= Field::Size || strata.iter().any(|s| s.has(field));
        let inputs = Field::all().filter(is_stated).map(Self::Input);
        inputs.chain(Column::all().map(Self::Result)).collect()
    }

    fn key(self) -> &'static str {
        match self {
            Self::Input(field) => field.key(),
            Self::Result(column) => column.key(),
        }
    }

    fn value(self, plan: &Plan, h: usize) -> Value<'_> {
        match self {
            Self::Input(field) => Value::of(field, plan.survey.design.strata[h].get(field)),
            Self::Result(column) => match plan.value(column, h) {
                // Never empty, so that the reader can tell an exported row from one added later.
                plan::Value::None if column == Column::HeldBy => Value::Text("free"),
                plan::Value::None => Value::Empty,
                plan::Value::Number(x) => Value::Number(x),
                plan::Value::Text(text) => Value::Text(text),
            },
        }
    }
}

/// A CSV file has no second sheet, so each setting that shapes the plan gets a column at the end.
fn csv(plan: &Plan) -> String {
    let sources = Source::all(plan);
    let mut settings = settings::of(&plan.survey.design);
    settings.retain(|setting| setting.shapes_plan);

    let mut out = String::new();
    let keys = sources.iter().map(|source| source.key());
    let keys: Vec<&str> = keys.collect();
    let header = keys
        .into_iter()
        .chain(settings.iter().map(|s| s.key.as_str()));
    csv_row(&mut out, header.map(Value::Text));
    for h in 0..plan.n.len() {
        let own = sources.iter().map(|source| source.value(plan, h));
        csv_row(&mut out, own.chain(settings.iter().map(|s| s.value)));
    }
    out
}

fn csv_row<'a>(out: &mut String, values: impl Iterator<Item = Value<'a>>) {
    for value in values {
        match value {
            Value::Empty => {}
            Value::Number(x) => out.push_str(&figure::plain(x)),
            Value::Flag(flag) => out.push_str(if flag { "true" } else { "false" }),
            Value::Text(text) => split::join(out, &cell::guard(text), ','),
        }
        out.push(',');
    }
    out.pop();
    out.push('\n');
}
