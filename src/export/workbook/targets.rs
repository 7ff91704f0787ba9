//! The workbook's sheet of precision by domain, set against any targets.

use super::formats::{self, COUNT};
use crate::design::CheckedDesign;
use crate::explain::domain_table::{Line, Verdict};
use crate::export::value::Value;
use crate::export::xlsx::{Align, Look, Role, SheetSetup, Workbook, Written};

pub fn write(book: &mut Workbook, checked: &CheckedDesign, lines: &[Line]) -> Written {
    use Align::{Left, Right};
    let has_targets = lines.iter().any(|line| line.target.is_some());
    let saves = if checked.counts_interviews() {
        "Interviews saved if looser"
    } else {
        "Saved if looser"
    };
    let head = [
        (
            "Domain",
            Left,
            formats::width(lines.iter().map(|line| line.place(checked))),
        ),
        (
            "Indicator",
            Left,
            formats::width(lines.iter().map(|line| line.subject(checked))),
        ),
        ("Measure", Left, 20),
        ("Interviews", Right, 12),
        ("Achieved", Right, 14),
        ("Target", Right, 14),
        ("Status", Right, 11),
        (saves, Right, 16),
        ("Looser by", Right, 14),
    ];
    let head = &head[..if has_targets { head.len() } else { 5 }];
    let name = if has_targets { "Targets" } else { "Domains" };
    book.start_sheet(SheetSetup::table(
        name,
        head.iter().map(|it| it.2).collect(),
    ))?;
    let header = Vec::from_iter(head.iter().map(|&(title, align, _)| {
        (
            title,
            book.style(Look::aligned(align).in_role(Role::Header)),
        )
    }));
    book.row(header)?;

    let price = if checked.counts_interviews() {
        "#,##0.00".into()
    } else {
        formats::money(checked, false)
    };
    for line in lines {
        let (place, verdict) = (line.place(checked), line.target.map(Verdict::of));
        let typical = line
            .target
            .map_or(line.achieved, |it| line.achieved.with(it.limit));
        let measure = Look::number(&formats::measure(checked, line.outcome, typical));
        let saving = line
            .target
            .and_then(|it| it.price)
            .filter(|&price| price > 0.0);
        let (kind, step) = match line.outcome {
            Some(_) => (line.achieved.label(), "1%"),
            None => ("Fewest interviews", "1 interview"),
        };
        let status = if verdict == Some(Verdict::Missed) {
            Role::Warning
        } else {
            Role::Plain
        };
        let cells = [
            (Value::Text(&place), Look::default()),
            (Value::Text(line.subject(checked)), Look::default()),
            (Value::Text(kind), Look::default()),
            (Value::Number(line.interviews), Look::number(COUNT)),
            (Value::Number(line.achieved.value()), measure.clone()),
            (line.target.map(|it| it.limit).into(), measure),
            (
                Value::Text(verdict.map_or("", Verdict::label)),
                Look::aligned(Right).in_role(status),
            ),
            (saving.into(), Look::number(&price)),
            (
                Value::Text(saving.map_or("", |_| step)),
                Look::aligned(Right),
            ),
        ];
        let cells = cells.map(|(value, look)| (value, book.style(look)));
        book.row(cells)?;
    }
    Ok(())
}
