//! A plan as CSV, under the keys that scripts use. It imports again as the same strata.

use super::plan_column::PlanColumn;
use super::settings;
use super::value::Value;
use crate::design::Design;
use crate::explain::{ResultColumn, Results};
use crate::figure;
use crate::table::settings::DESIGN;
use crate::table::{cell, split};

/// A CSV file has no second sheet, so each setting that shapes the plan gets a column at the end.
/// Outcomes and targets do not fit in columns, so they stand as JSON in the first row of one more.
pub fn write(results: &Results) -> String {
    let design = &results.checked.design;
    let outputs = ResultColumn::of(&results.checked.model).map(PlanColumn::Result);
    let columns: Vec<PlanColumn> = PlanColumn::inputs(design).chain(outputs).collect();
    let settings = settings::flat(design);
    let rest = (design.has_domains() || !design.outcomes.is_empty()).then(|| {
        let (title, scenarios) = Default::default();
        settings::beside_strata(&Design {
            title,
            scenarios,
            ..design.clone()
        })
    });

    let mut header: Vec<String> = columns.iter().map(|column| column.key(design)).collect();
    header.extend(settings.iter().map(|(key, _)| key.clone()));
    header.extend(rest.as_ref().map(|_| DESIGN.into()));
    let mut out = String::new();
    split::write_row(&mut out, header, "\n");
    for h in 0..results.checked.len() {
        let row = results.row(h);
        let own = columns.iter().map(|column| column.value(results, h, &row));
        let shared = settings.iter().map(|&(_, value)| value);
        let rest = rest
            .as_deref()
            .map(|rest| Value::Text(if h == 0 { rest } else { "" }));
        split::write_row(&mut out, own.chain(shared).chain(rest).map(text), "\n");
    }
    out
}

fn text(value: Value<'_>) -> String {
    match value {
        Value::Empty => String::new(),
        Value::Number(x) => figure::plain(x),
        Value::Flag(flag) => flag.to_string(),
        Value::Text(text) => cell::guard(text),
    }
}
