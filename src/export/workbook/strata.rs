//! The workbook's sheet of strata: each one's own inputs, its results, and a totals row.

use super::formats::{self, COUNT, PERCENT};
use crate::design::{Column, Field, Kind};
use crate::explain::{ResultColumn, Results, listing};
use crate::export::plan_column::PlanColumn;
use crate::export::value::Value;
use crate::export::xlsx::{Align, Cell, Look, Role, SheetSetup, Workbook, Written};
use crate::figure;
use crate::table::settings::TOTALS_ROW;

/// The results of the report, and two that fieldwork needs.
pub fn result_columns(results: &Results) -> Vec<ResultColumn> {
    let mut columns = listing::result_columns(results);
    if results.checked.model.has_counts {
        columns.extend([ResultColumn::Fraction, ResultColumn::Weight]);
    }
    columns
}

pub fn write(book: &mut Workbook, results: &Results) -> Written {
    let design = &results.checked.design;
    let outputs = result_columns(results).into_iter().map(PlanColumn::Result);
    let columns: Vec<PlanColumn> = PlanColumn::inputs(design).chain(outputs).collect();
    let labels: Vec<String> = columns.iter().map(|column| column.label(design)).collect();
    let looks: Vec<Look> = columns
        .iter()
        .map(|&column| look(results, column))
        .collect();
    let styles = |book: &mut Workbook, role| {
        Vec::from_iter(
            looks
                .iter()
                .map(|look| book.style(look.clone().in_role(role))),
        )
    };

    let widths = columns
        .iter()
        .zip(&labels)
        .map(|(&column, label)| width(results, column, label));
    book.start_sheet(SheetSetup::table("Strata", widths.collect()))?;
    let header = styles(book, Role::Header);
    book.row(labels.iter().map(String::as_str).zip(header))?;
    let plain = styles(book, Role::Plain);
    for h in (0..results.checked.len()).filter(|&h| !design.strata.is_blank(h)) {
        let row = results.row(h);
        let value = |column: &PlanColumn| match column {
            PlanColumn::Result(ResultColumn::HeldBy) => Value::Text(results.held_by_label(h, &row)),
            _ => column.value(results, h, &row),
        };
        book.row(columns.iter().map(value).zip(plain.iter().copied()))?;
    }
    let totals = styles(book, Role::Total);
    book.row(
        columns
            .iter()
            .map(|&column| total(results, column))
            .zip(totals),
    )
}

fn total(results: &Results, column: PlanColumn) -> Cell<'static> {
    match column {
        PlanColumn::Input(Column::NAME) => TOTALS_ROW.into(),
        PlanColumn::Input(Column::Field(Field::Size)) => {
            Cell::Sum(figure::round_to(results.checked.model.population, 14))
        }
        PlanColumn::Input(_) => Value::Empty.into(),
        PlanColumn::Result(column) => match listing::total(results, column) {
            Some(margin) if column == ResultColumn::Moe => Value::Number(margin).into(),
            sum => sum.map_or(Value::Empty.into(), Cell::Sum),
        },
    }
}

fn look(results: &Results, column: PlanColumn) -> Look {
    let (checked, strata) = (results.checked, &results.checked.design.strata);
    let numbers = |column: Column| {
        strata
            .cells(column)
            .into_iter()
            .flat_map(|cells| cells.numbers())
            .filter(|x| !x.is_nan())
    };
    let is_whole = |column: Column| {
        let default = checked.design.defaults.number(column);
        numbers(column)
            .copied()
            .chain(default)
            .all(|x| x.fract() == 0.0)
    };
    let format = match column {
        PlanColumn::Input(column) if column.kind() == Kind::Text => {
            return Look::aligned(Align::Left);
        }
        PlanColumn::Result(ResultColumn::HeldBy) => String::new(),
        PlanColumn::Input(column) => match column.field() {
            Field::Cost | Field::ClusterCost => formats::money(checked, is_whole(column)),
            Field::Proportion | Field::ResponseRate | Field::UnitCv | Field::MaxCv => {
                PERCENT.into()
            }
            _ if column.kind() == Kind::Flag => String::new(),
            _ if is_whole(column) => COUNT.into(),
            _ => formats::three_digits(
                numbers(column)
                    .map(|x| x.abs())
                    .filter(|&x| x > 0.0)
                    .fold(f64::MAX, f64::min),
            ),
        },
        PlanColumn::Result(ResultColumn::Spend) => formats::money(
            checked,
            is_whole(Field::Cost.into()) && is_whole(Field::ClusterCost.into()),
        ),
        PlanColumn::Result(ResultColumn::Moe) => {
            formats::margin(checked, checked.margin(results.plan.variance))
        }
        PlanColumn::Result(ResultColumn::Fraction) => {
            formats::three_digits(100.0 * results.plan.total / checked.model.population) + "%"
        }
        PlanColumn::Result(ResultColumn::Weight) => "#,##0.00".into(),
        PlanColumn::Result(_) => COUNT.into(),
    };
    Look::number(&format).with_align(Align::Right)
}

/// Wide enough for the header's longest word, and for the column's texts or its total.
fn width(results: &Results, column: PlanColumn, label: &str) -> usize {
    let strata = &results.checked.design.strata;
    let content = match (column, total(results, column)) {
        (PlanColumn::Input(column), _) if column.kind() == Kind::Text => {
            formats::width((0..strata.len()).map(|h| strata.text(h, column)))
        }
        (PlanColumn::Result(ResultColumn::HeldBy), _) => 18,
        (_, Cell::Sum(sum)) => formats::width([figure::money(
            sum.round() + 0.5,
            &results.checked.design.currency,
        )]),
        _ => 0,
    };
    content.max(formats::width(label.split(' ')))
}
