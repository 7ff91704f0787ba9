//! A plan as a table for the terminal.

use crate::figure;
use crate::plan::{Column, Outcome};

const COLUMNS: [Column; 6] = [
    Column::N,
    Column::Contact,
    Column::Moe,
    Column::Spend,
    Column::Price,
    Column::HeldBy,
];

/// `text` with no control characters, so that a name cannot steer the terminal.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// The plan and its headline. Empty when there is no plan.
pub fn table(outcome: &Outcome) -> String {
    let Some(plan) = outcome.plan() else {
        return String::new();
    };
    let survey = &plan.survey;
    let header = ["Stratum", "Size"]
        .into_iter()
        .chain(COLUMNS.map(Column::label));
    let mut rows: Vec<Vec<String>> = vec![header.map(String::from).collect()];
    for (h, row) in survey.model().rows.iter().enumerate() {
        let inputs = [printable(&survey.short_name(h)), figure::brief(row.size, 6)];
        let results = COLUMNS.map(|column| printable(&plan.shown(column, h)));
        rows.push(inputs.into_iter().chain(results).collect());
    }

    let width = |at: usize| rows.iter().map(|row| row[at].chars().count()).max();
    let widths: Vec<usize> = (0..rows[0].len()).filter_map(width).collect();
    let mut lines: Vec<String> = rows.iter().map(|row| line(row, &widths)).collect();
    let headline = format!(
        "{}, margin of error {} at {} confidence, cost {}. {}.",
        figure::count(plan.total, "interview", "interviews"),
        survey.shown_margin(plan.margin_of_error()),
        figure::percent(survey.design.confidence, 9),
        figure::money(plan.cost(), &survey.design.currency),
        plan.proof()
    );
    lines.extend([
        String::new(),
        printable(&headline),
        printable(&outcome.sentence()),
    ]);
    lines.join("\n") + "\n"
}

/// Words stand at the two ends, flush left, and figures between them flush right.
fn line(cells: &[String], widths: &[usize]) -> String {
    let padded = cells.iter().zip(widths).enumerate();
    let padded = padded.map(|(at, (cell, &width))| match at {
        0 => format!("{cell:<width$}"),
        _ if at + 1 == cells.len() => cell.clone(),
        _ => format!("{cell:>width$}"),
    });
    padded.collect::<Vec<_>>().join("  ")
}
