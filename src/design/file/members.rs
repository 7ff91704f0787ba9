//! JSON values read one level at a time, so that an error can name its place in the user's terms.

use std::borrow::Cow;
use std::fmt;

use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::error::{FileError, Result};
use crate::design::Range;
use crate::solve::decimal;

/// Words a place in the file. It is called only for an error, since a file has many places.
pub type Place<'a> = &'a dyn Fn() -> String;

/// No object that a design file allows has this many members, so the search for a repeated one
/// can stop here: a longer object is refused for its unknown members.
const MAX_MEMBERS: usize = 64;

/// A key, borrowed from the file unless it has an escape.
#[derive(Deserialize)]
struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

/// The members of a JSON object in their order, with their values unread.
pub struct Members<'a>(Vec<(Key<'a>, &'a RawValue)>);

impl<'a> Members<'a> {
    pub fn of(raw: &'a RawValue, place: Place) -> Result<Self> {
        serde_json::from_str(raw.get())
            .map_err(|_| unexpected(&place(), Some(raw), "fields in curly braces"))
    }

    /// The members of an object in which no key may come twice.
    pub fn distinct(raw: &'a RawValue, place: Place) -> Result<Self> {
        let members = Self::of(raw, place)?;
        members.refuse_repeats(place)?;
        Ok(members)
    }

    pub fn all(&self) -> impl Iterator<Item = (&str, &'a RawValue)> {
        self.0.iter().map(|(key, raw)| (&*key.0, *raw))
    }

    /// The members that are not null.
    pub fn stated(&self) -> impl Iterator<Item = (&str, &'a RawValue)> {
        self.all().filter(|(_, raw)| raw.get() != "null")
    }

    pub fn get(&self, key: &str) -> Option<&'a RawValue> {
        let found = self.stated().find(|(other, _)| *other == key);
        found.map(|(_, raw)| raw)
    }

    pub fn refuse_repeats(&self, place: Place) -> Result<()> {
        for (at, (name, _)) in self.all().enumerate().take(MAX_MEMBERS) {
            if self.all().take(at).any(|(earlier, _)| earlier == name) {
                return Err(FileError::Repeated {
                    place: place(),
                    name: name.into(),
                });
            }
        }
        Ok(())
    }
}

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> std::result::Result<Self, D::Error> {
        input.deserialize_map(Members(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Members<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> std::result::Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

pub fn list<'a>(raw: &'a RawValue, what: &'static str, most: usize) -> Result<Vec<&'a RawValue>> {
    let items: Vec<&RawValue> = serde_json::from_str(raw.get())
        .map_err(|_| unexpected(what, Some(raw), "a list in square brackets"))?;
    match items.len() {
        found if found > most => Err(FileError::TooMany { what, found, most }),
        _ => Ok(items),
    }
}

/// A string, or a number taken as its digits.
pub fn text(raw: &RawValue, place: Place) -> Result<String> {
    if decimal::parse(raw.get()).is_some() {
        return Ok(raw.get().into());
    }
    serde_json::from_str(raw.get()).map_err(|_| unexpected(&place(), Some(raw), "text in quotes"))
}

pub fn number(raw: &RawValue, place: &str, range: Range) -> Result<f64> {
    let value = decimal::parse(raw.get()).filter(|x: &f64| x.is_finite());
    value.ok_or_else(|| unexpected(place, Some(raw), &range.to_string()))
}

pub fn unexpected(place: &str, found: Option<&RawValue>, expected: &str) -> FileError {
    let found = found.map_or("nothing", RawValue::get);
    let quoted = found
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    let is_number = quoted.and_then(decimal::parse).is_some_and(f64::is_finite);
    let quotes = if is_number { ", without quotes" } else { "" };
    FileError::Unexpected {
        place: place.into(),
        found: found.into(),
        expected: [expected, quotes].concat(),
    }
}

pub fn unknown(place: &str, name: &str, known: String) -> FileError {
    FileError::UnknownField {
        place: place.into(),
        name: name.into(),
        known,
    }
}

pub fn flag(raw: &RawValue, place: &str) -> Result<bool> {
    raw.get()
        .parse()
        .map_err(|_| unexpected(place, Some(raw), "true or false"))
}

/// Python and JavaScript write NaN and Infinity bare, which is not JSON. Quoted, they reach the
/// check that can name their stratum and field.
pub fn quote_non_numbers(text: &str) -> String {
    const WORDS: [&str; 7] = ["NaN", "-Infinity", "Infinity", "-Inf", "Inf", "-inf", "inf"];
    let mut out = String::with_capacity(text.len());
    let (mut rest, mut in_string, mut escaped) = (text, false, false);
    while let Some(c) = rest.chars().next() {
        let word = WORDS.iter().find(|w| !in_string && rest.starts_with(**w));
        if let Some(word) = word {
            out.extend(["\"", word, "\""]);
            rest = &rest[word.len()..];
            continue;
        }
        in_string ^= c == '"' && !escaped;
        escaped = in_string && c == '\\' && !escaped;
        out.push(c);
        rest = &rest[c.len_utf8()..];
    }
    out
}
