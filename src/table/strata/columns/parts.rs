//! Several columns of sizes, such as urban and rural households: which belong together, and what to
//! call them.

use std::ops::Range;

use super::recogniser::{PartHeader, Recogniser};
use crate::design::Field;
use crate::table::header::{self, Header};
use crate::table::source::SourceTable;
use crate::table::strata::mapping::Parts;
use crate::table::vocabulary::is_year;
use crate::table::words::is_among;

/// The name of a grouping, and the words for its domains.
const FAMILIES: [(&str, &str); 2] = [
    (
        "Area",
        "urban rural suburban urbain urbaine rurale urbano urbana town towns city cities \
         countryside country village villages stadt land",
    ),
    (
        "Sex",
        "men women male female males females boys girls hommes femmes hombres mujeres manner \
         frauen mannlich weiblich",
    ),
];
/// With more columns than this, a question does not offer them all as strata.
const MAX_OFFERED_PARTS: usize = 24;

/// How many columns are searched for a run that adds up: enough for single years of age by sex.
const MAX_SUMMED: usize = 250;

/// A title's words, each with its key.
fn words(title: &str) -> Vec<(Range<usize>, String)> {
    let word = |span: Range<usize>| (span.clone(), header::key(&title[span]));
    header::tokens(title).into_iter().map(word).collect()
}

/// A title's one word from a family's list, and the rest of its words.
fn family_word<'t>(title: &'t str, list: &str) -> Option<(&'t str, String)> {
    let (own, rest): (Vec<_>, Vec<_>) = words(title)
        .into_iter()
        .partition(|it| is_among(&it.1, list));
    match &own[..] {
        [(span, _)] => Some((
            &title[span.clone()],
            rest.into_iter().map(|it| it.1).collect(),
        )),
        _ => None,
    }
}

/// Those of `columns` whose headers differ only in a word such as urban or rural.
pub fn by_words(table: &SourceTable<'_>, columns: &[usize]) -> Option<Vec<usize>> {
    FAMILIES.iter().find_map(|(_, list)| {
        let rest = |&at: &usize| Some((at, family_word(&table.columns[at].title, list)?.1));
        let members: Vec<(usize, String)> =
            columns.iter().take(MAX_SUMMED).filter_map(rest).collect();
        members.iter().find_map(|(_, rest)| {
            let alike = members.iter().filter(|(_, other)| other == rest);
            Some(alike.map(|&(at, _)| at).collect::<Vec<_>>()).filter(|found| found.len() > 1)
        })
    })
}

/// A run of `columns` that adds up to the column `whole`, over the sampled rows.
pub fn adding_up_to(
    table: &SourceTable<'_>,
    columns: &[usize],
    whole: usize,
) -> Option<Vec<usize>> {
    let others = columns.iter().copied().filter(|&at| at != whole);
    let others: Vec<usize> = others.take(MAX_SUMMED).collect();
    let target = table.columns[whole].sum;
    (0..others.len()).find_map(|start| {
        let mut sum = 0.0;
        // A thousandth allows for figures that were rounded one by one.
        let length = others[start..].iter().position(|&at| {
            sum += table.columns[at].sum;
            (sum / target - 1.0).abs() < 1e-3
        })?;
        (length > 0).then(|| others[start..=start + length].to_vec())
    })
}

/// Those of several possible columns of sizes that may each be a part of a row.
pub fn among(table: &SourceTable<'_>, columns: &[usize]) -> Option<Vec<usize>> {
    let is_plain = |&at: &usize| {
        let words = words(&table.columns[at].title);
        !words.is_empty() && !words.iter().any(|(_, word)| is_year(word))
    };
    // Columns of different kinds, such as an area and a population, are no parts of one whole.
    let kind = |at: usize| {
        let column = &table.columns[at];
        (
            column.header.names(Field::Size),
            column.header.is_area(),
            column.is_code(),
        )
    };
    let are_alike = |pair: &[usize]| {
        kind(pair[0]) == kind(pair[1])
            && table.columns[pair[0]].title != table.columns[pair[1]].title
    };
    let is_offered =
        (2..=MAX_OFFERED_PARTS).contains(&columns.len()) && columns.windows(2).all(are_alike);
    let mut wholes = columns.iter().take(MAX_OFFERED_PARTS);
    by_words(table, columns)
        .or_else(|| wholes.find_map(|&whole| adding_up_to(table, columns, whole)))
        .or_else(|| (is_offered && columns.iter().all(is_plain)).then(|| columns.to_vec()))
}

/// A short label for each column of sizes, and a name for the grouping that they make.
pub fn describe(table: &SourceTable<'_>, sizes: &[usize]) -> Parts {
    let titles: Vec<&str> = sizes.iter().map(|&at| &*table.columns[at].title).collect();
    let of_family = |&(name, list): &(&'static str, &str)| {
        let label = |title: &&str| Some(capitalised(family_word(title, list)?.0));
        Some((name, titles.iter().map(label).collect::<Option<Vec<_>>>()?))
    };
    let is_by_age = sizes
        .iter()
        .all(|&at| table.columns[at].header.has("age ages aged years"));
    let plain_name = if is_by_age { "Age" } else { "Group" };
    let whole = sizes.iter().map(|&at| table.label(at)).collect();
    let mut options = (FAMILIES.iter().filter_map(of_family))
        .chain([(plain_name, differences(&titles)), (plain_name, whole)]);
    let are_distinct = |labels: &[String]| {
        let mut each = labels.iter().enumerate();
        each.all(|(at, label)| !label.is_empty() && !labels[..at].contains(label))
    };
    let places = || {
        (
            plain_name,
            sizes
                .iter()
                .map(|at| format!("Column {}", at + 1))
                .collect(),
        )
    };
    let (name, labels) = options
        .find(|(_, labels)| are_distinct(labels))
        .unwrap_or_else(places);
    Parts {
        grouping: name.into(),
        labels,
    }
}

fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters.flat_map(char::to_lowercase)).collect()
}

/// Each title without the words that they all start and end with.
fn differences(titles: &[&str]) -> Vec<String> {
    let all: Vec<_> = titles.iter().map(|title| words(title)).collect();
    let shortest = all.iter().map(Vec::len).min().unwrap_or(0);
    let agree = |place: &dyn Fn(usize) -> usize| {
        let mut keys = all.iter().map(|words| &words[place(words.len())].1);
        let first = keys.next();
        keys.all(|key| Some(key) == first)
    };
    let leading = (0..shortest).take_while(|&at| agree(&|_| at)).count();
    let trailing = (1..=shortest - leading)
        .take_while(|&at| agree(&|len| len - at))
        .count();
    let difference = |(title, words): (&&str, &Vec<(Range<usize>, String)>)| {
        let start = leading.checked_sub(1).map_or(0, |at| words[at].0.end);
        let end = words
            .get(words.len() - trailing)
            .map_or(title.len(), |it| it.0.start);
        let is_separator = |c: char| c.is_whitespace() || "_.,:;-()".contains(c);
        title[start..end].trim_matches(is_separator).to_owned()
    };
    titles.iter().zip(&all).map(difference).collect()
}

/// Labels the parts, if there are several, and finds the other columns that are for one of them.
pub fn label(recogniser: &mut Recogniser<'_>) {
    let mapping = &mut recogniser.mapping;
    if mapping.sizes.len() < 2 {
        return;
    }
    mapping.parts = describe(recogniser.table, &mapping.sizes);
    let labels: Vec<_> = mapping.parts.labels.iter().map(|it| words(it)).collect();
    for own in &mut recogniser.headers {
        let words = words(&own.title);
        let without = |(part, label): (usize, &Vec<(Range<usize>, String)>)| {
            let mut runs = words.windows(label.len().max(1));
            let run =
                runs.find(|run| run.iter().map(|it| &it.1).eq(label.iter().map(|it| &it.1)))?;
            let (before, after) = (
                &own.title[..run[0].0.start],
                &own.title[run.last()?.0.end..],
            );
            let title = format!("{before} {after}");
            Some(PartHeader {
                header: Header::of(&title),
                title: title.trim().into(),
                part: Some(part),
            })
        };
        if let Some(shorter) = labels.iter().enumerate().find_map(without) {
            *own = shorter;
        }
    }
    for input in &mut mapping.inputs {
        input.part = recogniser.headers[input.at].part;
    }
}
