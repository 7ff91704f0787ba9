//! The unit of each column: percent, thousands or millions.

use super::number_column::NumberColumn;
use crate::design::Field;
use crate::figure::{self, exact};
use crate::table::choice::{Choice, Choices};
use crate::table::error::Result;
use crate::table::header::Header;
use crate::table::message::{ReadingLog, Remark};
use crate::table::number::is_sum_of_shares;
use crate::table::source::SourceTable;

pub const PERCENT: f64 = 0.01;
/// How many lines at the top and at the bottom are searched for a note on the unit.
const MAX_NOTE_ROWS: usize = 12;
/// Even in business surveys a CV is seldom above this, so most values above it are percentages.
const MAX_USUAL_CV: f64 = 3.0;

/// What the numbers in a column are multiplied by.
#[derive(Clone, Copy)]
pub struct ColumnScale {
    pub at: usize,
    pub field: Field,
    pub factor: f64,
}

impl ColumnScale {
    pub fn of(column: &NumberColumn<'_>) -> Self {
        Self {
            at: column.at,
            field: column.field,
            factor: column.scale,
        }
    }

    fn is_like(&self, other: &Self) -> bool {
        (self.field, self.factor) == (other.field, other.factor)
    }
}

/// A column's likely unit.
#[derive(Clone, Copy)]
struct ScaleGuess {
    factor: f64,
    is_sure: bool,
    example: f64,
}

/// Sets what each column's numbers are multiplied by.
pub fn settle(
    table: &SourceTable<'_>,
    columns: &mut [NumberColumn<'_>],
    choices: &Choices,
    rows: &[usize],
    log: &mut ReadingLog,
) -> Result<()> {
    let mut by_column = Vec::new();
    for (name, factor) in &choices.column_scales {
        by_column.push((table.find(name)?, *factor));
    }
    let (mut doubtful, mut scaled) = (Vec::new(), Vec::new());
    for column in columns.iter_mut() {
        let own = by_column
            .iter()
            .rfind(|it| it.0 == column.at)
            .map(|it| it.1);
        let chosen = own.or(choices.field_scales[column.field as usize]);
        let guess = chosen.map_or_else(|| guess(table, column, rows), |_| None);
        column.scale = chosen.or(guess.map(|it| it.factor)).unwrap_or(1.0);
        match guess.filter(|guess| !guess.is_sure) {
            Some(guess) => doubtful.push((ColumnScale::of(column), guess.example)),
            None if column.scale != 1.0 => scaled.push(ColumnScale::of(column)),
            None => {}
        }
    }
    // A choice for the whole field serves only if all of its columns are meant.
    let scaling = |field: Field, meant: &[usize], factor: f64| -> Vec<Choice> {
        let mut of_field = columns.iter().filter(|it| it.field == field);
        match of_field.all(|it| meant.contains(&it.at)) && by_column.is_empty() {
            true => vec![Choice::ScaleField(field, factor)],
            false => meant
                .iter()
                .map(|&at| Choice::ScaleColumn(table.name(at), factor))
                .collect(),
        }
    };
    let subject = |meant: &[usize]| match meant {
        [only] => format!("Column {}", table.title(*only)),
        _ => format!("Columns {}", table.titles(meant)),
    };
    if let Some(&(first, example)) = doubtful.first() {
        let ColumnScale { field, factor, .. } = first;
        let alike = doubtful.iter().filter(|(scale, _)| scale.is_like(&first));
        let meant: Vec<usize> = alike.map(|(scale, _)| scale.at).collect();
        let (subject, unit, shown) = (subject(&meant), unit(factor), exact(example));
        let question = Remark::new(format!(
            "{subject} may be in {unit}. What does {shown} stand for?"
        ));
        log.ask([factor, 1.0].into_iter().fold(question, |question, by| {
            let value = figure::round_to(example * by, 15);
            let label = if factor < 1.0 {
                figure::percent(value, 9)
            } else {
                exact(value)
            };
            question.offering(label, &scaling(field, &meant, by))
        }));
    }
    for alike in scaled.chunk_by(ColumnScale::is_like) {
        let ColumnScale { field, factor, .. } = alike[0];
        let meant: Vec<usize> = alike.iter().map(|scale| scale.at).collect();
        let verb = if meant.len() == 1 { "is" } else { "are" };
        let note = Remark::new(format!(
            "{} {verb} read in {}.",
            subject(&meant),
            unit(factor)
        ));
        log.note(note.offering("Take the numbers as written", &scaling(field, &meant, 1.0)));
    }
    Ok(())
}

/// The name of the unit that `factor` converts from.
pub fn unit(factor: f64) -> String {
    match factor {
        PERCENT => "percent".into(),
        1e3 => "thousands".into(),
        1e6 => "millions".into(),
        _ => format!("units of {}", exact(factor)),
    }
}

/// Whether a field's values are often written as percentages.
pub fn may_be_percent(field: Field) -> bool {
    use Field::{Icc, MaxCv, MaxMoe, Proportion, ResponseRate, UnitCv};
    matches!(
        field,
        Proportion | ResponseRate | MaxMoe | MaxCv | UnitCv | Icc
    )
}

/// What the header and the values say about a column's unit, if it is not the plain one.
fn guess(table: &SourceTable<'_>, column: &NumberColumn<'_>, rows: &[usize]) -> Option<ScaleGuess> {
    let (header, field) = (&table.columns[column.at].header, column.field);
    let is_scalable = may_be_percent(field) || matches!(field, Field::Size | Field::Cost);
    if table.is_export() || !is_scalable {
        return None;
    }
    let bare = rows
        .iter()
        .filter(|&&row| !column.has_percent_sign(column.cell(row)));
    let values = bare
        .filter_map(|&row| column.entry(row).number())
        .filter(|&x| x > 0.0);
    let first = values.clone().next()?;
    let above_one = || values.clone().find(|&x| x > 1.0);
    let are_most_above =
        |limit: f64| values.clone().filter(|&x| x > limit).count() * 2 > values.clone().count();
    let (factor, is_sure) = match field {
        Field::Size if let Some(multiple) = header.multiple().or_else(|| noted_multiple(table)) => {
            (multiple, false)
        }
        Field::Size if header.is_percent() => above_one().map(|_| (PERCENT, true))?,
        Field::Size if header.has("share weight w wh") => {
            // A total row doubles the sum.
            is_sum_of_shares(values.clone().sum(), &[100.0, 200.0]).then_some((PERCENT, true))?
        }
        Field::Size => return None,
        Field::Cost => (header.multiple()?, false),
        // No survey expects a response below 1%, so 0.8 under a percent sign is 80%.
        Field::ResponseRate if above_one().is_none() => return None,
        _ if header.is_percent() => (PERCENT, above_one().is_some()),
        Field::UnitCv if are_most_above(MAX_USUAL_CV) => (PERCENT, false),
        // One stray 1.4 among fractions is a slip, which its cell reports.
        _ if field.range().is_fraction()
            && are_most_above(1.0)
            && values.clone().all(|x| x <= 100.0) =>
        {
            (
                PERCENT,
                field == Field::ResponseRate && values.clone().all(|x| x > 1.0),
            )
        }
        _ => return None,
    };
    Some(ScaleGuess {
        factor,
        is_sure,
        example: above_one().unwrap_or(first),
    })
}

/// The multiple that a title or a footnote gives for the table's figures.
fn noted_multiple(table: &SourceTable<'_>) -> Option<f64> {
    let sheet = table.sheet;
    let above = (0..table.header.start).take(MAX_NOTE_ROWS);
    let below = table.body().rev().take(MAX_NOTE_ROWS);
    let mut notes = above.chain(below).filter(|&row| sheet.is_lone(row));
    notes.find_map(|row| {
        let text = sheet.first_text(row);
        let note = Header::new("", text);
        // In a sentence, 000 is more often the end of a number.
        let is_clear =
            !note.has("000 1000 miles mil tis") || text.contains("'000") || text.contains("in 1");
        note.multiple().filter(|_| is_clear)
    })
}
