//! What the user decides about a table: a flag on the command line, a control in the check step.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use super::Mark;
use crate::design::Field;
use crate::figure;

/// One decision. A column is named by its header or as `#3`, and the empty name means none.
#[derive(Clone, Debug, PartialEq)]
pub enum Choice {
    /// The empty name asks for detection.
    Encoding(String),
    Sheet(String),
    /// The last line of the header, or 0 if there is none.
    Header(u32),
    Column(Field, String),
    Decimal(Option<Mark>),
    /// What to multiply a field's numbers by.
    Scale(Field, f64),
    /// The column to group by at a level: 0 for the first, 1 for the one crossed with it.
    GroupBy(usize, String),
    Outcome(String),
    Keep(Lines),
    Drop(Lines),
}

/// The flag that makes the choice.
impl fmt::Display for Choice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (flag, value) = match self {
            Self::Encoding(name) => ("encoding", name.clone()),
            Self::Sheet(name) => ("sheet", name.clone()),
            Self::Header(line) => ("header", line.to_string()),
            Self::Column(field, header) => ("column", format!("{}={header}", field.key())),
            Self::Decimal(Some(Mark::Comma)) => ("decimal", "comma".into()),
            Self::Decimal(_) => ("decimal", "point".into()),
            Self::Scale(field, by) => ("scale", format!("{}={}", field.key(), figure::plain(*by))),
            Self::GroupBy(_, header) => ("group-by", header.clone()),
            Self::Outcome(header) => ("outcome", header.clone()),
            Self::Keep(lines) => ("keep", lines.to_string()),
            Self::Drop(lines) => ("drop", lines.to_string()),
        };
        let is_safe = |c: char| c.is_alphanumeric() || "=_.,-#".contains(c);
        if value.chars().all(is_safe) && !value.starts_with('#') {
            write!(f, "--{flag} {value}")
        } else {
            write!(f, "--{flag} '{}'", value.replace('\'', r"'\''"))
        }
    }
}

/// Every decision so far.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Choices {
    pub(super) encoding: String,
    pub(super) sheet: Option<String>,
    pub(super) header: Option<u32>,
    pub(super) columns: [Option<String>; Field::COUNT],
    pub(super) decimal: Option<Mark>,
    pub(super) scales: [Option<f64>; Field::COUNT],
    pub(super) group_by: Vec<String>,
    pub(super) outcome: String,
    /// Lines to keep (true) or to drop. A later entry overrules an earlier one.
    rows: Vec<(Lines, bool)>,
}

impl Choices {
    /// Adds a decision. Another sheet is another table, so choosing one starts afresh.
    pub fn make(&mut self, choice: Choice) {
        match choice {
            Choice::Encoding(name) => self.encoding = name,
            Choice::Sheet(name) => {
                *self = Self::default();
                self.sheet = Some(name);
            }
            Choice::Header(line) => self.header = Some(line),
            Choice::Column(field, header) => {
                if Field::SPREADS.contains(&field) {
                    // A column states one kind of spread.
                    let same =
                        |other: &Field| self.columns[*other as usize].as_ref() == Some(&header);
                    if let Some(other) = Field::SPREADS
                        .into_iter()
                        .find(same)
                        .filter(|_| !header.is_empty())
                    {
                        self.columns[other as usize] = None;
                    }
                }
                self.columns[field as usize] = Some(header);
                self.scales[field as usize] = None;
            }
            Choice::Decimal(mark) => self.decimal = mark,
            Choice::Scale(field, by) => self.scales[field as usize] = Some(by),
            Choice::GroupBy(level, header) => {
                self.group_by.truncate(level);
                self.group_by.extend((!header.is_empty()).then_some(header));
                if self.group_by.is_empty() {
                    self.outcome.clear();
                }
            }
            Choice::Outcome(header) => self.outcome = header,
            Choice::Keep(lines) => self.rows.push((lines, true)),
            Choice::Drop(lines) => self.rows.push((lines, false)),
        }
    }

    /// Whether the user keeps a line or drops it, if they said.
    pub(super) fn keeps(&self, line: u32) -> Option<bool> {
        let latest = self.rows.iter().rfind(|(lines, _)| lines.contains(line));
        latest.map(|&(_, keep)| keep)
    }
}

/// Line numbers, written as `2,5-9`. The ranges are in order and apart.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lines(Vec<RangeInclusive<u32>>);

impl Lines {
    fn of(mut ranges: Vec<RangeInclusive<u32>>) -> Self {
        ranges.sort_unstable_by_key(|range| *range.start());
        ranges.dedup_by(|next, range| {
            let touches = *next.start() <= range.end().saturating_add(1);
            if touches {
                *range = *range.start()..=*range.end().max(next.end());
            }
            touches
        });
        Self(ranges)
    }

    fn contains(&self, line: u32) -> bool {
        let at = self.0.partition_point(|range| *range.end() < line);
        self.0.get(at).is_some_and(|range| range.contains(&line))
    }
}

impl FromIterator<u32> for Lines {
    fn from_iter<I: IntoIterator<Item = u32>>(lines: I) -> Self {
        Self::of(lines.into_iter().map(|line| line..=line).collect())
    }
}

impl FromStr for Lines {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let range = |part: &str| {
            let (first, last) = part.split_once('-').unwrap_or((part, part));
            let range = first.trim().parse().ok()?..=last.trim().parse().ok()?;
            (!range.is_empty()).then_some(range)
        };
        let ranges: Option<_> = text.split(',').map(range).collect();
        ranges.map(Self::of).ok_or("use line numbers, as in 2,5-9")
    }
}

impl fmt::Display for Lines {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (at, range) in self.0.iter().enumerate() {
            write!(f, "{}{}", if at > 0 { "," } else { "" }, range.start())?;
            if range.end() > range.start() {
                write!(f, "-{}", range.end())?;
            }
        }
        Ok(())
    }
}
