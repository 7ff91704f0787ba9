//! Which sheet of a file holds the table.

use std::rc::Rc;

use super::choice::{Choice, Choices, Content};
use super::error::{Result, TableError};
use super::message::{ReadingLog, Remark, Topic, quoted, quoted_list};
use super::open::Book;
use super::sheet::Sheet;
use super::source::{SourceColumn, SourceTable};
use super::targets;
use crate::design::Field;
use crate::figure;

/// How many sheets a message lists.
const MAX_LISTED: usize = 20;

/// How much a sheet looks like the table that is wanted. Each member outranks those after it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct SheetRating {
    /// How many of the columns that the user named it has.
    named_columns: usize,
    has_wanted_targets: bool,
    is_export: bool,
    shows_numbers: bool,
    has_sizes: bool,
}

/// The sheet asked for, or the one that looks most like the table that is wanted.
pub fn choose<'a>(
    book: &'a Book,
    choices: &Choices,
    log: &mut ReadingLog,
) -> Result<&'a Rc<Sheet>> {
    if let Some(name) = &choices.sheet {
        return named(book, name);
    }
    if let [only] = &book.sheets[..] {
        return Ok(only);
    }
    let ratings: Vec<SheetRating> = book.sheets.iter().map(|it| rate(it, choices)).collect();
    let best = ratings.iter().copied().max().unwrap_or_default();
    let rated = book.sheets.iter().zip(ratings);
    let sheets: Vec<&Rc<Sheet>> = rated.filter(|it| it.1 == best).map(|it| it.0).collect();
    let first = *sheets.first().ok_or(TableError::Empty)?;
    if sheets.len() > 1 && (best.shows_numbers || best.has_sizes) {
        let question = Remark::new("Several sheets hold a table. Which one is to be read?");
        log.ask(sheets.iter().fold(question, |question, sheet| {
            let label = figure::shorten(&sheet.name, 60);
            question.offering(label, &[Choice::Sheet(sheet.name.clone())])
        }));
    } else if !best.is_export {
        let (name, count) = (quoted(&first.name), book.sheets.len());
        let hidden = if first.is_hidden { "hidden " } else { "" };
        let text = format!("Read the {hidden}sheet {name}, one of {count}.");
        log.note(Remark::new(text).about(Topic::Sheet));
    }
    Ok(first)
}

fn named<'a>(book: &'a Book, name: &str) -> Result<&'a Rc<Sheet>> {
    let sheets = book.sheets.iter();
    let exact = sheets.clone().find(|sheet| sheet.name == name);
    let loose = || sheets.clone().find(|it| it.name.eq_ignore_ascii_case(name));
    exact.or_else(loose).ok_or_else(|| TableError::Unknown {
        what: "sheet",
        name: name.into(),
        known: quoted_list(sheets.map(|sheet| &sheet.name), MAX_LISTED),
    })
}

fn rate(sheet: &Sheet, choices: &Choices) -> SheetRating {
    let Ok(table) = SourceTable::new(sheet, &Choices::default(), &mut ReadingLog::default()) else {
        return SheetRating::default();
    };
    let mut numeric = table.columns.iter().filter(|column| column.is_numeric());
    let names_size = |it: &SourceColumn| it.header.is_called(Field::Size);
    let has_sizes = numeric.clone().any(names_size);
    let has_targets = targets::is_table_of_targets(&table);
    let has_numbers = has_sizes || numeric.any(|column| column.numbers > 1);
    let named = choices
        .roles
        .iter()
        .map(|(name, _)| name)
        .chain(&choices.cut);
    SheetRating {
        named_columns: named.filter(|name| table.find(name).is_ok()).count(),
        has_wanted_targets: has_targets && choices.content == Some(Content::Targets),
        is_export: table.is_export(),
        shows_numbers: has_numbers && !has_targets && !sheet.is_hidden,
        has_sizes,
    }
}
