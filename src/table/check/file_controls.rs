//! The controls for how a file is read, whatever it holds.

use super::control::{option, section, select, text_box};
use super::step::{Control, ControlSection};
use crate::figure::shorten;
use crate::table::choice::{Choice, Choices, Content};
use crate::table::limits::MAX_COLUMNS;
use crate::table::number::Mark;
use crate::table::open::Book;
use crate::table::source::SourceTable;

/// How many lines are offered for the end of the header, unless it was found further down.
const MAX_HEADER_LINES: usize = 30;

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

/// The choice of sheet, which is empty for a file of one.
pub fn sheets(book: &Book, table: &SourceTable<'_>) -> ControlSection {
    let options = book.sheets.iter().map(|sheet| {
        let choice = Choice::Sheet(sheet.name.clone());
        option(
            shorten(&sheet.name, 40),
            choice,
            sheet.name == table.sheet.name,
        )
    });
    let control = (book.sheets.len() > 1).then(|| select("Sheet", options));
    section("Workbook", "", control.into_iter().collect())
}

/// `units` are the controls for the units of columns.
pub fn reading(
    table: &SourceTable<'_>,
    choices: &Choices,
    content: Content,
    has_encoding: bool,
    units: Vec<Control>,
) -> ControlSection {
    let contents = [("Strata", Content::Strata), ("Targets", Content::Targets)];
    let contents = contents.map(|(label, own)| option(label, Choice::Content(own), own == content));
    let mut controls = vec![select("The table lists", contents)];
    let is_transposed = choices.transpose == Some(true);
    if table.sheet.height() <= MAX_COLUMNS {
        let ways = [("Row", false), ("Column", true)];
        let ways =
            ways.map(|(label, own)| option(label, Choice::Transpose(own), own == is_transposed));
        controls.push(select("One in each", ways));
    }

    let rows = 0..table
        .sheet
        .height()
        .min(MAX_HEADER_LINES.max(table.header.end));
    let lines = rows.map(|row| {
        let line = table.sheet.line(row);
        option(
            format!("Line {line}"),
            Choice::Header(line),
            row + 1 == table.header.end,
        )
    });
    let none = option("No header", Choice::Header(0), false);
    controls.push(select("Header ends on", [none].into_iter().chain(lines)));

    let marks = [
        ("Detect", None),
        ("1,234.5", Some(Mark::Point)),
        ("1.234,5", Some(Mark::Comma)),
    ];
    let marks =
        marks.map(|(label, mark)| option(label, Choice::Decimal(mark), mark == choices.decimal));
    controls.push(select("Numbers", marks));
    if content == Content::Strata {
        let codes = choices.missing.iter().filter(|code| !code.is_empty());
        let codes = codes.cloned().collect::<Vec<_>>().join(", ");
        controls.push(text_box(
            "Codes for no answer",
            codes,
            "such as -99",
            Choice::Missing(Vec::new()),
        ));
    }
    controls.extend(units);
    if has_encoding {
        let encodings = ENCODINGS.map(|(label, name)| {
            option(
                label,
                Choice::Encoding(name.into()),
                name == choices.encoding,
            )
        });
        controls.push(select("Encoding", encodings));
    }
    ControlSection {
        // A table of targets has no other controls to make room for.
        is_folded: content == Content::Strata,
        ..section("How the file is read", "", controls)
    }
}
