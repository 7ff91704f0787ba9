//! The controls of the check step: everything that the reader decided can be changed in one.

use super::{Part, View};
use crate::design::Field;
use crate::figure::shorten;
use crate::table::{Book, Choice, Mark, Question};

/// How many columns, and how many lines for the header, a control lists.
const MOST_COLUMNS: usize = 500;
const MOST_LINES: usize = 30;

const USUAL_FIELDS: [Field; 6] = [
    Field::Name,
    Field::Size,
    Field::Proportion,
    Field::Sd,
    Field::Cost,
    Field::Min,
];
const ENCODINGS: [(&str, &str); 14] = [
    ("Detect", ""),
    ("Unicode (UTF-8)", "utf-8"),
    ("Western", "windows-1252"),
    ("Western (Mac)", "macintosh"),
    ("Central European", "windows-1250"),
    ("Baltic", "windows-1257"),
    ("Cyrillic", "windows-1251"),
    ("Greek", "windows-1253"),
    ("Turkish", "windows-1254"),
    ("Arabic", "windows-1256"),
    ("Chinese, simplified", "gbk"),
    ("Chinese, traditional", "big5"),
    ("Japanese", "shift_jis"),
    ("Korean", "euc-kr"),
];

impl View<'_> {
    pub(super) fn controls(&mut self, book: &Book, has_encoding: bool) {
        if book.sheets.len() > 1 {
            let choice = |name: &String| Choice::Sheet(name.clone());
            let options = book
                .sheets
                .iter()
                .map(|sheet| (shorten(&sheet.name, 40), choice(&sheet.name)));
            let current = choice(&self.reading.table.sheet.name);
            self.offer(Part::Field, "Sheet", options.collect(), Some(&current));
        }
        self.fields();
        self.grouping();
        self.header();
        self.numbers();
        if has_encoding {
            let options =
                ENCODINGS.map(|(label, name)| (label.into(), Choice::Encoding(name.into())));
            let current = Choice::Encoding(self.choices.encoding.clone());
            self.offer(Part::Format, "Encoding", options.into(), Some(&current));
        }
    }

    /// A control that picks a column, or `none`.
    fn column(
        &mut self,
        part: Part,
        label: &str,
        none: &str,
        current: Option<usize>,
        choice: &dyn Fn(String) -> Choice,
    ) {
        let columns = self.reading.table.columns.iter().enumerate();
        let listed = columns.filter(|&(at, column)| {
            current == Some(at) || (at < MOST_COLUMNS && column.filled > 0)
        });
        let at_place = |at: usize| choice(format!("#{}", at + 1));
        let mut options = vec![(none.into(), choice(String::new()))];
        options.extend(listed.map(|(at, _)| (self.reading.table.label(at), at_place(at))));
        self.offer(part, label, options, current.map(at_place).as_ref());
    }

    fn fields(&mut self) {
        let mapping = &self.reading.mapping;
        let is_grouped = !mapping.groups.is_empty();
        for field in Field::all() {
            let is_computed = mapping.outcome.is_some()
                && (field == Field::Mean || Field::SPREADS.contains(&field));
            if is_computed || (is_grouped && field == Field::Name) {
                continue;
            }
            // A column that is only a guess must not look chosen.
            let asked = self.reading.report.questions.first();
            let is_asked =
                matches!(asked, Some(Question::Column { field: other, .. }) if *other == field);
            let current = mapping.column(field).filter(|_| !is_asked);
            let is_chosen = self.choices.columns[field as usize].is_some();
            // A control that the user is at must not move to another list.
            let is_usual = USUAL_FIELDS.contains(&field) || (current.is_some() && !is_chosen);
            let part = if is_usual {
                Part::Field
            } else {
                Part::RareField
            };
            let none = if is_grouped && field == Field::Size && !is_asked {
                "Count the rows"
            } else {
                "None"
            };
            self.column(part, field.label(), none, current, &|name| {
                Choice::Column(field, name)
            });
        }
    }

    fn grouping(&mut self) {
        let mapping = &self.reading.mapping;
        let (first, second) = (
            mapping.groups.first().copied(),
            mapping.groups.get(1).copied(),
        );
        self.column(Part::Grouping, "Group rows by", "Nothing", first, &|name| {
            Choice::GroupBy(0, name)
        });
        if first.is_some() {
            self.column(Part::Grouping, "And by", "Nothing", second, &|name| {
                Choice::GroupBy(1, name)
            });
            self.column(
                Part::Grouping,
                "Mean and SD of",
                "Nothing",
                mapping.outcome,
                &Choice::Outcome,
            );
        }
    }

    fn header(&mut self) {
        let table = &self.reading.table;
        let end = table.layout.header.end;
        let lines =
            (0..table.sheet.height().min(MOST_LINES.max(end))).map(|row| table.sheet.line(row));
        let mut options = vec![("No header".into(), Choice::Header(0))];
        options.extend(lines.map(|line| (format!("Line {line}"), Choice::Header(line))));
        let current = options.get(end).map(|(_, choice)| choice.clone());
        self.offer(Part::Format, "Header ends on", options, current.as_ref());
    }

    fn numbers(&mut self) {
        let marks = [
            ("Detect", None),
            ("1,234.5", Some(Mark::Point)),
            ("1.234,5", Some(Mark::Comma)),
        ];
        let options = marks.map(|(label, mark)| (label.into(), Choice::Decimal(mark)));
        let current = Choice::Decimal(self.choices.decimal);
        self.offer(Part::Format, "Numbers", options.into(), Some(&current));

        let units = [
            ("As written", 1.0),
            ("Percent", 0.01),
            ("Thousands", 1e3),
            ("Millions", 1e6),
        ];
        for &(field, scale) in &self.reading.report.scales {
            let units = match field {
                Field::Size => &units[..],
                Field::Proportion | Field::ResponseRate | Field::MaxMoe | Field::MaxCv => {
                    &units[..2]
                }
                _ => continue,
            };
            let options = units
                .iter()
                .map(|&(label, by)| (label.into(), Choice::Scale(field, by)));
            let label = format!("{} unit", field.label());
            self.offer(
                Part::Format,
                &label,
                options.collect(),
                Some(&Choice::Scale(field, scale)),
            );
        }
    }
}
