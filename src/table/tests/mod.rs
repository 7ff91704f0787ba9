//! Tests of the reader and the exports. Every table here is made up.

mod check;
mod columns;
mod exports;
mod files;
mod groupings;
mod layout;
mod numbers;
mod outcomes;
mod properties;
mod r_output;
mod rows;
mod targets;
mod totals;
mod unit_lists;
mod workbooks;

use super::check::{FileContents, Imported, OpenFile, TableReading};
use super::{Choice, Choices, Remark, TableError};
use crate::cli::{flags_of_offer, table_choices};
use crate::design::{Design, Entry, Field, Goal, Strata, Stratum};
use crate::figure;

/// The choices that some flags make. Single quotes keep a flag's value together.
fn choices(flags: &str) -> Vec<Choice> {
    let mut words = Vec::new();
    for (at, part) in flags.split('\'').enumerate() {
        match at % 2 {
            0 => words.extend(part.split_whitespace().map(String::from)),
            _ => words.push(part.into()),
        }
    }
    match words.is_empty() {
        true => Vec::new(),
        false => table_choices(&words),
    }
}

fn blank() -> Design {
    Design::new(Goal::Budget(0.0), Strata::default())
}

/// A list of units is given as its design alone.
fn read_into(current: &Design, file: &[u8], made: &[Choice]) -> Result<TableReading, TableError> {
    let choices: Choices = made.iter().cloned().collect();
    let FileContents::Table(mut file) = OpenFile::open(file.into(), &choices, &mut |_| {})? else {
        return Err(TableError::Empty);
    };
    let mut reading = file.read(&choices, current, current)?;
    if let Some(Imported::List(list)) = reading.imported {
        reading.imported = Some(Imported::Design(Box::new(list.design)));
    }
    Ok(reading)
}

/// The design that a file gives with no question.
#[track_caller]
fn design(file: impl AsRef<[u8]>, flags: &str) -> Design {
    match read_into(&blank(), file.as_ref(), &choices(flags)).unwrap() {
        TableReading {
            imported: Some(Imported::Design(design)),
            ..
        } => *design,
        other => panic!("{:?} {:?}", other.step.question, other.step.problems),
    }
}

/// `North 120 sd=1.5`, without the row's groupings.
fn brief(design: &Design, row: usize) -> String {
    let part = |(column, entry): (crate::design::Column, Entry<'_>)| {
        let key = design.column_key(column);
        match (key.as_str(), entry) {
            ("name", Entry::Text(name)) => Some(name.into()),
            _ if column.field() == Field::Name => None,
            ("size", Entry::Number(x)) => Some(figure::plain(x)),
            (_, Entry::Number(x)) => {
                Some(format!("{key}={}", figure::plain(figure::round_to(x, 9))))
            }
            (_, Entry::Text(text)) => Some(format!("{key}={text}")),
            (_, Entry::Empty) => None,
        }
    };
    design
        .strata
        .entries(row)
        .filter_map(part)
        .collect::<Vec<String>>()
        .join(" ")
}

/// What a file gives: what `show` makes of it, or `?` and the flags that answer its question, or `!`
/// and its first problem. Every answer to a question must get rid of that question.
fn reading_of(
    current: &Design,
    file: &[u8],
    made: &[Choice],
    show: &dyn Fn(Imported) -> String,
) -> String {
    let reading = match read_into(current, file, made) {
        Ok(reading) => reading,
        Err(error) => return format!("! {error}"),
    };
    match (
        &reading.step.question,
        reading.step.problems.first(),
        reading.imported,
    ) {
        (Some(question), ..) => {
            for answer in &question.offers {
                let again = read_into(current, file, &[made, &answer.choices.unpack()].concat());
                let asked = again.ok().and_then(|reading| reading.step.question);
                assert_ne!(
                    asked.as_ref(),
                    Some(question),
                    "{} is no answer",
                    answer.label
                );
            }
            let flags: Vec<String> = question.offers.iter().map(flags_of_offer).collect();
            format!("? {}", flags.join(" | "))
        }
        (_, Some(problem), _) => format!("! {}", problem.text),
        (.., imported) => imported.map(show).unwrap_or_default(),
    }
}

/// The same for strata, as the command line reads them.
fn given_with(file: impl AsRef<[u8]>, flags: &str) -> String {
    let made = [choices(flags), vec![Choice::UnnamedOutcome]].concat();
    reading_of(&blank(), file.as_ref(), &made, &|imported| match imported {
        Imported::Design(design) => {
            let rows = (0..design.strata.len()).map(|row| brief(&design, row));
            rows.collect::<Vec<_>>().join("; ")
        }
        _ => "targets".into(),
    })
}

fn given(file: impl AsRef<[u8]>) -> String {
    given_with(file, "")
}

/// Checks that each file gives what stands beside it. An error need only start with that.
#[track_caller]
fn check(cases: &[(&str, &str)]) {
    check_with("", cases);
}

#[track_caller]
fn check_with(flags: &str, cases: &[(&str, &str)]) {
    check_by(&|file| given_with(file, flags), cases);
}

#[track_caller]
fn check_by(read: &dyn Fn(&str) -> String, cases: &[(&str, &str)]) {
    let wrong = |&(file, expected): &(&str, &str)| {
        let found = read(file);
        let is_right =
            found == expected || (expected.starts_with('!') && found.starts_with(expected));
        (!is_right).then(|| format!("{file:?}\n   gives {found}\n     not {expected}"))
    };
    let wrong: Vec<String> = cases.iter().filter_map(wrong).collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

/// The reader's notes on a file, and its question.
fn notes(file: impl AsRef<[u8]>, flags: &str) -> String {
    let step = read_into(&blank(), file.as_ref(), &choices(flags))
        .unwrap()
        .step;
    let remarks = step.notes.into_iter().chain(step.question);
    remarks
        .map(|it: Remark| it.text)
        .collect::<Vec<_>>()
        .join("\n")
}

#[track_caller]
fn says(file: impl AsRef<[u8]>, flags: &str, expected: &str) {
    let told = notes(file, flags);
    assert!(told.contains(expected), "{told}");
}
