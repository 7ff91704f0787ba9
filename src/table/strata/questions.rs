//! Questions that a table's values raise: rows that repeat for each year, a group's size on each of
//! its rows, and codes for no answer.

use super::mapping::Mapping;
use super::number_reader::NumberReader;
use crate::design::Field;
use crate::figure;
use crate::table::choice::{Choice, Choices, ColumnRole, Filter, GroupSize};
use crate::table::header::HeaderMatch;
use crate::table::message::{ReadingLog, Remark};
use crate::table::source::{SourceTable, cross};
use crate::table::vocabulary::is_missing_code;

/// How many years a question offers, from the latest back. The filters have them all.
const MAX_YEARS: usize = 12;

/// For each of `rows`, the number of its group, or of its name, and how many there are.
fn identities(table: &SourceTable<'_>, mapping: &Mapping, rows: &[usize]) -> (Vec<u32>, usize) {
    let columns = mapping.group_by.iter().chain(&mapping.names);
    cross(
        &columns.map(|&at| table.factor(at)).collect::<Vec<_>>(),
        rows,
    )
}

/// Asks which year to keep, if the same places are listed for several.
pub fn ask_about_years(
    table: &SourceTable<'_>,
    mapping: &Mapping,
    rows: &[usize],
    log: &mut ReadingLog,
) {
    let is_open = |&at: &usize| {
        let is_filtered = table.filters.iter().any(|it| it.0 == at && it.1.keeps);
        table.columns[at].is_period() && mapping.is_free(at) && !is_filtered
    };
    let mut periods = (0..table.columns.len()).filter(is_open);
    let Some(at) = periods.find(|&at| is_stacked(table, mapping, rows, at)) else {
        return;
    };
    let mut years = table.factor(at).levels_in(rows.iter().copied());
    years.sort_unstable_by(|a, b| b.cmp(a));
    let (title, name) = (table.title(at), table.name(at));
    let (cause, all, role) = match mapping.is_grouped() {
        true => (
            "Grouping would add up rows that differ in",
            "All, added up",
            ColumnRole::Unused,
        ),
        false => (
            "Rows with the same name differ in",
            "All, as separate strata",
            ColumnRole::Grouping,
        ),
    };
    let question = Remark::new(format!(
        "{cause} {title}, and may count the same population several times. Which rows are to be kept?"
    ));
    let question = years
        .iter()
        .take(MAX_YEARS)
        .fold(question, |question, &year| {
            let filter = Filter {
                column: name.clone(),
                value: year.into(),
                keeps: true,
            };
            question.offering(figure::shorten(year, 40), &[Choice::Filter(filter)])
        });
    log.ask(question.offering(all, &[Choice::Assign(name, role)]));
}

fn is_stacked(table: &SourceTable<'_>, mapping: &Mapping, rows: &[usize], at: usize) -> bool {
    let (years, is_called_so) = (table.factor(at), table.columns[at].header.is_period());
    let (codes, count) = identities(table, mapping, rows);
    let (mut first_years, mut counts) = (vec![0; count], vec![0_usize; years.levels.len()]);
    let mut later = 0;
    for (&row, &code) in rows.iter().zip(&codes) {
        let (year, first) = (years.code(row), &mut first_years[code as usize]);
        counts[year as usize] += 1;
        *first = if *first == 0 { year } else { *first };
        later += usize::from(year != 0 && year != *first);
    }
    if later == 0 || (mapping.names.is_empty() && !mapping.is_grouped()) {
        return false;
    }
    // Each year of a stacked table has about the same rows, which years of birth do not.
    let counts = counts[1..].iter().filter(|&&count| count > 0);
    let (least, most) = (
        counts.clone().min().unwrap_or(&0),
        counts.max().unwrap_or(&0),
    );
    let is_balanced = *least > 1 && least * 10 >= most * 9;
    let mut labels = table
        .columns
        .iter()
        .filter(|it| it.holds_labels() && !it.title.is_empty());
    match (mapping.is_grouped(), mapping.adds_sizes()) {
        // Two years make half of the rows later ones, and a quarter allows for gaps.
        (false, _) => is_called_so || later * 4 >= rows.len(),
        (true, true) => is_called_so || is_balanced,
        // Units that each have an identifier of their own are not listed twice.
        (true, false) => {
            is_called_so && is_balanced && !labels.any(|it| it.distinct == table.sample.len())
        }
    }
}

/// Asks whether a column that is the same throughout each group holds the size of the whole group.
pub fn ask_about_group_sizes(
    table: &SourceTable<'_>,
    mapping: &Mapping,
    rows: &[usize],
    log: &mut ReadingLog,
) {
    let is_named = |&at: &usize| {
        let column = &table.columns[at];
        column.header.names(Field::Size) > HeaderMatch::None
            && column.is_numeric()
            && mapping.is_free(at)
    };
    let candidates: Vec<usize> = match &mapping.sizes[..] {
        [] if mapping.unit_outcomes.is_empty() => return,
        [] => (0..table.columns.len()).filter(is_named).collect(),
        sizes => sizes.to_vec(),
    };
    let (codes, count) = identities(table, mapping, rows);
    let repeats = |&at: &usize| {
        // Each group's size, how many of its rows state it, and how many rows it has.
        let mut groups = vec![(None, 0, 0); count];
        for (&row, &code) in rows.iter().zip(&codes) {
            let (size, stated, all) = &mut groups[code as usize];
            let value = table.sheet.cell(row, at).any_number();
            if value.is_some() && *size.get_or_insert(value) != value {
                return false;
            }
            (*stated, *all) = (*stated + usize::from(value.is_some()), *all + 1);
        }
        // A pilot sample may give the size on the first row of each group only.
        let is_pilot = !mapping.unit_outcomes.is_empty();
        let changes_size =
            |&(size, stated, all): &(Option<Option<f64>>, usize, usize)| match size.flatten() {
                Some(size) if mapping.sizes.is_empty() => size != all as f64,
                Some(size) => size != 1.0 && (stated > 1 || (is_pilot && all > 1)),
                None => false,
            };
        groups.iter().any(changes_size) && groups.iter().any(|group| group.2 > 1)
    };
    let Some(at) = candidates.iter().copied().find(repeats) else {
        return;
    };
    let cause = format!(
        "Column {} has one value throughout each group.",
        table.title(at)
    );
    let once = Choice::GroupSize(GroupSize::Once);
    log.ask(if mapping.sizes.is_empty() {
        let size = Choice::Column(Field::Size, table.name(at));
        Remark::new(format!(
            "{cause} Is it the group's size, of which these rows are a sample?"
        ))
        .offering("Yes, it is the size", &[size, once])
        .offering("No, count the rows", &[Choice::GroupSize(GroupSize::Count)])
    } else {
        Remark::new(format!(
            "{cause} Is it the size of the whole group, or of each row?"
        ))
        .offering("Of the whole group: take it once", &[once])
        .offering(
            "Of each row: add them up",
            &[Choice::GroupSize(GroupSize::Sum)],
        )
    });
}

/// Asks about values of an outcome that are usual codes for no answer and lie far from the others.
pub fn ask_about_missing_codes(
    reader: &NumberReader<'_>,
    choices: &Choices,
    rows: &[usize],
    log: &mut ReadingLog,
) {
    if choices.missing.iter().any(String::is_empty) {
        return;
    }
    for column in reader.unit_outcomes() {
        let (mut codes, mut least, mut most) = (Vec::new(), f64::INFINITY, f64::NEG_INFINITY);
        for x in rows.iter().filter_map(|&row| column.entry(row).number()) {
            if x.fract() != 0.0 || !is_missing_code(x) {
                (least, most) = (least.min(x), most.max(x));
            } else if !codes.contains(&x) {
                codes.push(x);
            }
        }
        // −1 also ends short scales. A positive code must be over twice the largest other value,
        // which the top of even a skewed list seldom is while being all nines.
        let stands_out = |&code: &f64| match code {
            -1.0 => least >= 0.0 && most > 10.0,
            ..0.0 => least >= 0.0 || code < 10.0 * least,
            _ => code > 2.0 * most,
        };
        codes.retain(|code| least <= most && stands_out(code));
        if codes.is_empty() {
            continue;
        }
        let codes: Vec<String> = codes.into_iter().map(figure::plain).collect();
        let question = Remark::new(format!(
            "Column {} has {}, and otherwise runs from {} to {}. Is that a code for no answer?",
            reader.table.title(column.at),
            figure::list(codes.clone(), codes.len()),
            figure::brief(least, 4),
            figure::brief(most, 4),
        ));
        let answer = |more: &[String]| [Choice::Missing([&choices.missing, more].concat())];
        let question = question.offering("Yes, it means no answer", &answer(&codes));
        return log.ask(question.offering("No, it is a real value", &answer(&[String::new()])));
    }
}
