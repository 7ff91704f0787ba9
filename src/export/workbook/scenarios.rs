//! The workbook's sheet of scenarios, each with its change from the plan.

use super::formats::{self, COUNT};
use crate::design::CheckedDesign;
use crate::explain::scenario::{Comparison, Line};
use crate::export::value::Value;
use crate::export::xlsx::{Align, Look, Role, SheetSetup, Workbook, Written};

pub fn write(book: &mut Workbook, checked: &CheckedDesign, compared: &Comparison) -> Written {
    let mut titles = vec!["This plan"];
    titles.extend(compared.names().skip(1).flat_map(|name| [name, "Change"]));
    let labels = formats::width(compared.lines(usize::MAX).map(|line| compared.label(line)));
    let widths = std::iter::once(labels).chain(titles.iter().map(|_| 16));
    book.start_sheet(SheetSetup::table("Scenarios", widths.collect()))?;
    let [first, other] = [Align::Left, Align::Right]
        .map(|align| book.style(Look::aligned(align).in_role(Role::Header)));
    book.row(
        std::iter::once(("Figure or stratum", first))
            .chain(titles.iter().map(|&title| (title, other))),
    )?;

    let columns = 0..compared.names().count();
    for line in compared.lines(usize::MAX) {
        let values = || {
            columns
                .clone()
                .filter_map(|column| compared.value(line, column))
        };
        let format = match line {
            Line::Cost => formats::money(checked, values().all(|cost| cost.fract() == 0.0)),
            Line::Margin => formats::margin(checked, values().next().unwrap_or(0.0)),
            _ => COUNT.into(),
        };
        let role = if line.is_stratum() {
            Role::Plain
        } else {
            Role::Strong
        };
        let looks = [
            Look::default().in_role(role),
            Look::number(&format).in_role(role).with_align(Align::Right),
            Look::number(&formats::signed(&format)).in_role(Role::Aside),
        ];
        let ([name, figure, change], label) =
            (looks.map(|look| book.style(look)), compared.label(line));
        let mut cells = vec![(Value::Text(&label), name)];
        for column in columns.clone() {
            let value = compared.value(line, column);
            cells.push((
                value.map_or(Value::Text(compared.lack(line, column)), Value::Number),
                figure,
            ));
            cells.extend((column > 0).then(|| (compared.difference(line, column).into(), change)));
        }
        book.row(cells)?;
    }
    Ok(())
}
