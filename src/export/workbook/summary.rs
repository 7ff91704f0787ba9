//! The workbook's first sheet: the decision, its figures, and what it rests on.

use super::formats::{self, COUNT};
use crate::explain::{Overview, ResultColumn, Results, listing, paragraph, proof, text};
use crate::export::value::Value;
use crate::export::xlsx::{Align, Look, MAX_TEXT, Role, SheetSetup, Workbook, Written};
use crate::figure;

const REOPENING: &str = "Opening this workbook in stratacalc gives the same design, with any changes made to the \
    inputs on the Strata sheet. Changes elsewhere are not read. Results are not worked out again here.";

pub fn write(book: &mut Workbook, results: &Results, overview: &Overview) -> Written {
    let (checked, design, plan) = (results.checked, &results.checked.design, results.plan);
    book.start_sheet(SheetSetup {
        name: "Summary",
        widths: vec![30, 84],
        ..SheetSetup::default()
    })?;
    let title = book.style(Look::default().in_role(Role::Title));
    book.row([(paragraph::title(design), title)])?;

    heading(book, "The plan")?;
    words(book, "Decision", &paragraph::decision(checked, plan))?;
    let mut number = |label: &str, value: f64, format: &str| {
        entry(
            book,
            label,
            Value::Number(value),
            Look::number(format).with_align(Align::Left),
        )
    };
    number("Interviews", plan.total, COUNT)?;
    for column in listing::result_columns(results) {
        if let (ResultColumn::Clusters | ResultColumn::Contact, Some(total)) =
            (column, listing::total(results, column))
        {
            number(column.label(), total, COUNT)?;
        }
    }
    number(
        "Cost",
        plan.cost,
        &formats::money(checked, plan.cost.fract() == 0.0),
    )?;
    if let Some(margin) = listing::total(results, ResultColumn::Moe) {
        number(
            &overview.headline[1].title,
            margin,
            &formats::margin(checked, margin),
        )?;
    }
    if !plan.targets.is_empty() {
        let met = plan.targets.len() - plan.missed();
        words(
            book,
            "Targets met",
            &format!("{met} of {}", plan.targets.len()),
        )?;
    }
    words(book, "Status", &proof(checked, plan))?;
    words(book, "What shapes it", &overview.sentence)?;
    for notice in &overview.notices {
        words(book, "Note", notice)?;
    }

    heading(book, "What it rests on")?;
    words(book, design.goal.label(), &text::goal(checked, design.goal))?;
    words(book, "Confidence", &figure::percent(design.confidence, 9))?;
    for (label, value) in listing::assumptions(design) {
        words(book, &label, &value)?;
    }
    words(book, "Method", &paragraph::methods(checked, plan))?;

    heading(book, "The results on the Strata sheet")?;
    for column in super::strata::result_columns(results) {
        words(book, column.label(), column.spec().help)?;
    }
    book.skip_row();
    entry(
        book,
        "",
        Value::Text(REOPENING),
        Look::aligned(Align::Wrapped).in_role(Role::Aside),
    )
}

fn heading(book: &mut Workbook, title: &str) -> Written {
    let style = book.style(Look::default().in_role(Role::Header));
    book.skip_row();
    book.row([(title, style), ("", style)])
}

fn words(book: &mut Workbook, label: &str, text: &str) -> Written {
    // A character takes at most two of the units in which a cell's length is counted.
    let text = figure::shorten(text, MAX_TEXT / 2);
    entry(
        book,
        label,
        Value::Text(&text),
        Look::aligned(Align::Wrapped),
    )
}

fn entry(book: &mut Workbook, label: &str, value: Value, look: Look) -> Written {
    let styles =
        [Look::aligned(Align::Wrapped).in_role(Role::Strong), look].map(|look| book.style(look));
    book.row([Value::Text(label), value].into_iter().zip(styles))
}
