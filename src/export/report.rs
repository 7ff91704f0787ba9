//! The report: one page for someone who was not there, and then the details.

use super::html::Html;
use crate::chart::{Size, allocation, curve, height_for};
use crate::design::Field;
use crate::explain::domain_table::{DomainTable, Line};
use crate::explain::scenario::Comparison;
use crate::explain::{ResultColumn, Results, Solution, Table, listing, paragraph, text};
use crate::figure;
use crate::markup::escape;

const STYLE: &str = include_str!("report.css");
/// Stands before and after the part of the file that the page shows. No escaped text can hold it.
const MARK: &str = "<!-- report -->";

/// The most strata that the report lists. The workbook has them all.
const MAX_ROWS: usize = 4000;
/// The most bars that leave room on the first page for the rest.
const MAX_BARS: usize = 26;
const MIN_BARS: usize = 8;
/// The most lines of domains or targets on the first page.
const MAX_FIRST_LINES: usize = 12;
/// The width of a chart, which is that of the text on A4 or Letter paper.
const WIDTH: f64 = 700.0;

/// The report as one file that needs nothing else. `lines` are those of the domains, if any.
pub fn write(
    solution: &Solution,
    results: &Results,
    lines: &[Line],
    comparison: Option<&Comparison>,
) -> String {
    let title = paragraph::title(&solution.checked.design);
    let mut html = Html::default();
    html.element("article class=\"report\"", |html| {
        html.text("h1", title);
        summary(html, solution, results, lines, comparison);
        html.element("section class=\"details\"", |html| {
            details(html, solution, results, lines)
        });
    });
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{}</title>\n<main>{MARK}\n<style>\n{STYLE}</style>\n{}{MARK}</main>\n</html>\n",
        escape(title),
        html.0
    )
}

/// The part of a report's file that can stand inside another page.
pub fn body(file: &[u8]) -> &str {
    str::from_utf8(file)
        .ok()
        .and_then(|file| file.split(MARK).nth(1))
        .unwrap_or("")
}

fn summary(
    html: &mut Html,
    solution: &Solution,
    results: &Results,
    lines: &[Line],
    comparison: Option<&Comparison>,
) {
    let (design, overview) = (&solution.checked.design, &solution.overview);
    html.text(
        "p class=\"decision\"",
        &paragraph::decision(&solution.checked, results.plan),
    );
    html.element("dl", |html| {
        for figure in overview
            .headline
            .iter()
            .filter(|figure| figure.value != "–")
        {
            html.element("div", |html| {
                html.text("dt", &figure.title);
                html.text("dd class=\"value\"", &figure.value);
                html.text("dd", &figure.note);
            });
        }
    });
    html.text("p", &overview.sentence);
    html.text("p class=\"aside\"", &assumptions(results));
    // The first page has room for only so many lines, which the targets and the bars share.
    let targeted: Vec<Line> = lines
        .iter()
        .copied()
        .filter(|line| line.target.is_some())
        .collect();
    let listed = if targeted.is_empty() {
        lines
    } else {
        &targeted
    };
    if !listed.is_empty() {
        let table = DomainTable::new(&solution.checked, listed, MAX_FIRST_LINES).table;
        html.text("h2", &table.name);
        html.table(&table);
    }
    let taken = listed.len().min(MAX_FIRST_LINES) + design.scenarios.len();
    bars(html, results, MAX_BARS.saturating_sub(taken).max(MIN_BARS));
    html.text(
        "p class=\"aside\"",
        "The faint part of a bar is its minimum. A free stratum gets more than its minimum.",
    );
    if let Some(comparison) = comparison.filter(|_| !design.scenarios.is_empty()) {
        html.text("h2", "What-ifs");
        html.table(&comparison.summary());
    }
    if !overview.notices.is_empty() {
        html.element("ul", |html| {
            overview
                .notices
                .iter()
                .for_each(|notice| html.text("li", notice))
        });
    }
}

/// What the plan rests on, in one line.
fn assumptions(results: &Results) -> String {
    let design = &results.checked.design;
    let mut parts = Vec::from_iter(
        listing::assumptions(design)
            .into_iter()
            .map(|(label, value)| format!("{label}: {value}")),
    );
    if design.strata.cells(Field::Cost).is_some() {
        let rows = (0..results.checked.len()).filter(|&h| results.plan.n()[h] > 0.0);
        let costs = rows.filter_map(|h| design.value_of(h, Field::Cost));
        let [low, high] = [f64::min, f64::max]
            .map(|pick| text::money(results.checked, costs.clone().reduce(pick).unwrap_or(0.0)));
        parts.push(if low == high {
            format!("Interviews cost {low}")
        } else {
            format!("Interviews cost {low} to {high}")
        });
    }
    if let Some(contacts) =
        listing::total(results, ResultColumn::Contact).filter(|&it| it > results.plan.total)
    {
        parts.push(format!("To contact: {}", figure::fixed(contacts, 0)));
    }
    match parts.is_empty() {
        true => String::new(),
        false => format!(
            "It assumes the following, where the full table does not say otherwise. {}.",
            parts.join(". ")
        ),
    }
}

/// A named bar for each stratum, or for the `most` that get the most interviews.
fn bars(html: &mut Html, results: &Results, most: usize) {
    let n = results.plan.n();
    let mut rows: Vec<usize> = (0..n.len()).filter(|&h| n[h] > 0.0).collect();
    let mut caption = "Interviews by stratum".to_owned();
    if rows.len() > most {
        caption = format!(
            "Interviews in the {most} largest samples, of {}",
            figure::strata(rows.len())
        );
        rows.sort_by(|&a, &b| n[b].total_cmp(&n[a]));
        rows.truncate(most);
    }
    let size = Size {
        width: WIDTH,
        height: height_for(rows.len()),
    };
    html.figure(
        &caption,
        &allocation::of_rows(
            results.checked,
            &caption,
            &results.plan.allocation,
            &rows,
            None,
            size,
        ),
    );
}

fn details(html: &mut Html, solution: &Solution, results: &Results, lines: &[Line]) {
    let checked = &solution.checked;
    html.text("h2", "The plan in full");
    html.table(&listing::strata(results, MAX_ROWS));
    let on_first_page = lines.len() <= MAX_FIRST_LINES
        && (results.plan.targets.is_empty() || results.plan.targets.len() == lines.len());
    if !on_first_page {
        html.text("h2", "Precision in every domain");
        html.table(&Table {
            name: "Precision in every domain".into(),
            ..DomainTable::new(checked, lines, MAX_ROWS).table
        });
    }
    html.text("h2", "Method");
    html.text("p", &paragraph::methods(checked, results.plan));
    if let Some(cost_curve) = &solution.overview.curve {
        html.figure(
            "Cost curve C(λ)",
            &curve::chart(
                Some(cost_curve),
                None,
                Size {
                    width: WIDTH,
                    height: 300.0,
                },
            ),
        );
        let spend = text::relaxed_spend(checked, results.plan.relaxed.spend);
        let about = format!(
            "λ is the gain that one more interview must bring for its cost, and C(λ) is what is spent \
             when every interview that clears this bar is taken. The plan lies at λ*, where that comes to {spend}."
        );
        html.text("p class=\"aside\"", &about);
    }
}
