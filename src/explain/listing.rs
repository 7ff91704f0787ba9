//! The whole plan as a table to read, with a totals row and no empty column.

use super::table::{RowKind, Table, TableCell};
use super::{ResultColumn, Results, Value, text};
use crate::design::{Column, Design, Entry, Field};
use crate::figure;

/// The results that a reader needs. The others are the paper's, or follow from these.
pub fn result_columns(results: &Results) -> Vec<ResultColumn> {
    use ResultColumn::{Clusters, Contact, HeldBy, Moe, N, Spend};
    let (design, model) = (&results.checked.design, &results.checked.model);
    let columns = [
        (N, true),
        (Clusters, model.has_clusters),
        (Contact, design.states(Field::ResponseRate)),
        (Spend, !model.has_unit_costs),
        (Moe, model.has_precision()),
        (HeldBy, true),
    ];
    columns
        .into_iter()
        .filter_map(|(column, applies)| applies.then_some(column))
        .collect()
}

/// What stands in the totals row under a result: a sum, or the overall margin of error.
pub fn total(results: &Results, column: ResultColumn) -> Option<f64> {
    use ResultColumn::{Clusters, Contact, Moe, N, Spend};
    let value = |h| {
        if let Value::Number(value) = results.value(column, h) {
            value
        } else {
            0.0
        }
    };
    match column {
        N | Clusters | Contact | Spend => Some(figure::round_to(
            (0..results.checked.len()).map(value).sum(),
            14,
        )),
        Moe => results
            .checked
            .model
            .has_precision()
            .then(|| results.checked.margin(results.plan.variance)),
        _ => None,
    }
}

/// The first `most` strata: their names, sizes and results, and the inputs that differ among them.
pub fn strata(results: &Results, most: usize) -> Table {
    let (checked, design) = (results.checked, &results.checked.design);
    let is_listed = |column: &Column| match column.field() {
        Field::OwnN => false,
        _ => {
            matches!(column, Column::Field(Field::Name | Field::Size))
                || design.strata.cells(*column).is_some()
        }
    };
    let inputs: Vec<Column> = design.columns().into_iter().filter(is_listed).collect();
    let outputs = result_columns(results);
    let mut table = Table::new("Plan", &[]);
    table.head.extend(
        inputs
            .iter()
            .map(|&column| TableCell::from(design.column_label(column))),
    );
    table
        .head
        .extend(outputs.iter().map(|column| TableCell::from(column.label())));

    for h in (0..checked.len())
        .filter(|&h| !design.strata.is_blank(h))
        .take(most)
    {
        let input = |&column: &Column| {
            let entry = match column {
                Column::NAME => return design.strata.label(h),
                _ if design.inherits(h, column) => design.defaults.get(column),
                _ => design.strata.get(h, column),
            };
            text::entry(column.field(), entry, text::readable)
        };
        table.push(
            RowKind::Plain,
            inputs
                .iter()
                .map(input)
                .chain(outputs.iter().map(|&column| results.shown(column, h))),
        );
    }
    table.note_rest(design.strata.filled_len(), most);

    let input_total = |&column: &Column| match column {
        Column::NAME => "All strata".into(),
        Column::Field(Field::Size) => {
            text::readable(figure::round_to(checked.model.population, 14))
        }
        _ => String::new(),
    };
    let output_total = |&column: &ResultColumn| match (column, total(results, column)) {
        (_, None) => String::new(),
        (ResultColumn::Spend, Some(spend)) => text::money(checked, spend),
        (ResultColumn::Moe, Some(margin)) => text::margin(checked, margin),
        (_, Some(count)) => figure::fixed(count, 0),
    };
    table.push(
        RowKind::Summary,
        inputs
            .iter()
            .map(input_total)
            .chain(outputs.iter().map(output_total)),
    );
    table
}

/// The inputs that are stated once for all strata, each as a label and a value.
pub fn assumptions(design: &Design) -> Vec<(String, String)> {
    let shown = |(column, entry): (Column, Entry)| {
        let value = match (column.field(), entry) {
            (Field::Cost | Field::ClusterCost, Entry::Number(amount)) => {
                figure::money(amount, &design.currency)
            }
            (Field::Proportion | Field::ResponseRate | Field::MaxCv, Entry::Number(share)) => {
                figure::percent(share, 4)
            }
            (field, entry) => text::entry(field, entry, text::readable),
        };
        (design.column_label(column), value)
    };
    let mut all: Vec<(String, String)> = design.defaults.entries().map(shown).collect();
    all.extend((design.fixed_cost > 0.0).then(|| {
        (
            "Fixed cost".into(),
            figure::money(design.fixed_cost, &design.currency),
        )
    }));
    all.extend(
        design
            .unit_area
            .map(|area| ("Area of a unit".into(), text::readable(area))),
    );
    all
}
