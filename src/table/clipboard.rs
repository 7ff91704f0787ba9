//! Ranges of cells as the tab-separated text that spreadsheets copy and paste.

use super::number::{self, Evidence, Mark};
use super::split::{self, Splitter};
use super::{cell, words};
use crate::design::{Column, Entry, Field, MAX_STRATA, Stratum};

/// What pasted text turns out to be.
#[derive(Debug, PartialEq)]
pub enum Paste {
    /// Values for the first `width` of the columns.
    Cells { rows: Vec<Stratum>, width: usize },
    /// Cells with a number that reads two ways: its text, and its value under each decimal mark.
    Doubtful(String, [(Mark, f64); 2]),
    /// A table that needs the check step: it has a header, totals, doubtful numbers or too many
    /// columns.
    Table,
}

/// Reads text pasted at a cell that is in the first of `columns`.
/// `answer` is the decimal mark that the user chose for numbers that read two ways.
pub fn read(text: &str, columns: &[Column], answer: Option<Mark>) -> Paste {
    cells(text, columns, answer).unwrap_or(Paste::Table)
}

/// The question about a cell that reads two ways.
fn doubt(text: &str) -> Option<Paste> {
    let [point, comma] =
        [Mark::Point, Mark::Comma].map(|mark| Some((mark, number::read(text, mark)?)));
    let readings = [point?, comma?];
    (readings[0].1 != readings[1].1).then(|| Paste::Doubtful(text.trim().into(), readings))
}

/// The text of a copied range.
pub fn write(rows: &[Vec<String>]) -> String {
    let mut out = String::new();
    for (at, row) in rows.iter().enumerate() {
        out.push_str(if at > 0 { "\n" } else { "" });
        for (at, text) in row.iter().enumerate() {
            out.push_str(if at > 0 { "\t" } else { "" });
            let is_number = cell::number(text).is_some();
            let text = if is_number { text } else { &cell::guard(text) };
            split::join(&mut out, text, '\t');
        }
    }
    // A last line with nothing on it needs its line break to count as a row.
    if out.ends_with('\n') {
        out.push('\n');
    }
    out
}

fn cells(text: &str, columns: &[Column], answer: Option<Mark>) -> Option<Paste> {
    let mut lines = lines(text, columns.len())?;
    let fields: Vec<Field> = columns.iter().map(|column| column.field()).collect();
    let fields = &fields[..];
    if let ([first, _, ..], [field, ..]) = (lines.as_slice(), fields)
        && *field != Field::Name
        && lines.iter().all(|line| line.len() == 1)
        && is_header_of(*field, &first[0])
    {
        lines.remove(0);
    }
    let width = lines.iter().map(Vec::len).max().unwrap_or(0);
    let mut evidence = vec![Evidence::default(); width];
    for line in &lines {
        for ((text, &field), evidence) in line.iter().zip(fields).zip(&mut evidence) {
            if field != Field::Name {
                evidence.add(text);
            }
        }
    }

    let mut rows = vec![Stratum::default(); lines.len()];
    let is_one_cell = lines.len() == 1 && width == 1;
    for (column, (&field, own)) in fields.iter().zip(&evidence).enumerate() {
        let mark = own.mark(field, Evidence::shared(&evidence), true);
        let Some(mark) = mark.or(answer).or(is_one_cell.then_some(Mark::Point)) else {
            // A paste that starts at the names goes to the check step, which asks instead.
            let cells = lines.iter().filter_map(|line| line.get(column));
            return cells
                .filter(|_| fields[0] != Field::Name)
                .find_map(|text| doubt(text));
        };
        let number = |text: &str| own.read(text, mark);
        for (row, line) in rows.iter_mut().zip(&lines) {
            let text = line.get(column).map_or("", |text| cell::unguard(text));
            row.set(columns[column], cell::entry(field, text, &number));
        }
    }
    let is_table = rows.len() > 1
        && (has_header(&rows, &columns[..width]) || is_delimited(&lines) || has_totals(&rows));
    (!is_table).then_some(Paste::Cells { rows, width })
}

/// The cells of each line, unless there are too many lines or one is wider than `most`.
fn lines(text: &str, most: usize) -> Option<Vec<Vec<String>>> {
    let (mut lines, mut line) = (Vec::new(), Vec::new());
    let text = text.trim_start_matches('\u{feff}');
    for (cell, is_last) in Splitter::new(if text.is_empty() { "\n" } else { text }, b'\t') {
        line.push(cell.into_owned());
        if line.len() > most || lines.len() >= MAX_STRATA {
            return None;
        }
        if is_last {
            lines.push(std::mem::take(&mut line));
        }
    }
    Some(lines)
}

fn is_header_of(field: Field, text: &str) -> bool {
    let text = text.trim();
    let is_own = [field.key(), field.label()]
        .iter()
        .any(|own| own.eq_ignore_ascii_case(text));
    is_own || (text.len() > 1 && words::is_among(text, words::common_headers(field)))
}

/// Whether the first rows name the columns, or are titles above a row that does.
fn has_header(rows: &[Stratum], columns: &[Column]) -> bool {
    let has_number = |row: &&Stratum| columns.iter().any(|&column| row.number(column).is_some());
    let mut above_numbers = rows.iter().take_while(|row| !has_number(row));
    let has_text = |row: &Stratum| {
        let mut values = columns
            .iter()
            .filter(|column| column.field() != Field::Name);
        values.any(|&column| matches!(row.get(column), Entry::Text(_)))
    };
    above_numbers.any(has_text) || is_header_of(Field::Name, rows[0].name())
}

/// Whether this is the text of a CSV file: one column, with a number after its last delimiter.
fn is_delimited(lines: &[Vec<String>]) -> bool {
    let ends_in_number = |line: &&Vec<String>| match line.as_slice() {
        [text] if cell::number(text).is_none() => {
            let last = text.rsplit_once([',', ';', '|']);
            last.is_some_and(|(_, last)| cell::number(last.trim_matches('"')).is_some())
        }
        _ => false,
    };
    lines.iter().filter(ends_in_number).count() * 2 >= lines.len()
}

/// Whether a row is called a total, or its size is the sum of a run of rows beside it or of all
/// the others. Round sizes often add up by chance, and do not count.
fn has_totals(rows: &[Stratum]) -> bool {
    let size = |row: &Stratum| row.number(Field::Size).unwrap_or(0.0).max(0.0);
    let mut sums = vec![0.0];
    let mut all = 0.0;
    for row in rows {
        all += size(row);
        sums.push(all);
    }
    let reach = |sum: f64| {
        let at = sums.partition_point(|&other| other < sum - 1e-6);
        sums.get(at)
            .filter(|&&other| other < sum + 1e-6)
            .map(|_| at)
    };
    let are_round = rows.iter().all(|row| (size(row) / 50.0).fract() == 0.0);
    rows.iter().enumerate().any(|(at, row)| {
        let own = size(row);
        let before = reach(sums[at] - own).map_or(0, |start| at.saturating_sub(start));
        let after = reach(sums[at + 1] + own).map_or(0, |end| end.saturating_sub(at + 1));
        let is_run = !are_round && own >= 100.0 && before.max(after) >= 2;
        let slack = if are_round { 0.0 } else { own * 1e-3 };
        let is_all = |times: f64| (all - times * own).abs() <= slack;
        let is_grand = own > 0.0 && rows.len() > 3 && (is_all(2.0) || (!are_round && is_all(3.0)));
        is_run || is_grand || (own > 0.0 && words::mentions_total(row.name()))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const FIELDS: [Column; 3] = [
        Column::NAME,
        Column::Field(Field::Size),
        Column::Field(Field::Sd),
    ];

    fn pasted(text: &str) -> Vec<Stratum> {
        match read(text, &FIELDS, None) {
            Paste::Cells { rows, .. } => rows,
            other => panic!("{text:?} gave {other:?}"),
        }
    }

    fn sizes(text: &str) -> Vec<f64> {
        let rows = pasted(text);
        rows.iter()
            .filter_map(|row| row.number(Field::Size))
            .collect()
    }

    #[test]
    fn each_column_shows_its_own_decimal_mark() {
        assert_eq!(sizes("A\t1,200\r\nB\t3,400\r\n"), [1200.0, 3400.0]);
        assert_eq!(sizes("A\t1.200\t2,5\nB\t3.400\t3"), [1200.0, 3400.0]);
        assert_eq!(sizes("A\t1.200\nB\t850"), [1200.0, 850.0]);
        assert_eq!(sizes("A\t1,200\nB\t3,4"), [1.2, 3.4]);
    }

    #[test]
    fn one_column_may_come_with_its_header() {
        let rows = [12.0, 7.0]
            .map(|size| Stratum::default().with(Field::Size, size))
            .to_vec();
        assert_eq!(
            read("Population\n12\n7", &FIELDS[1..], None),
            Paste::Cells { rows, width: 1 }
        );
        assert_eq!(read("Cost\n12\n7", &FIELDS[1..], None), Paste::Table);
    }

    #[test]
    fn a_column_that_reads_two_ways_is_a_question() {
        let (text, cost) = ("850\n1.200\n2.400", [Field::Cost.into()]);
        let readings = [(Mark::Point, 1.2), (Mark::Comma, 1200.0)];
        assert_eq!(
            read(text, &cost, None),
            Paste::Doubtful("1.200".into(), readings)
        );
        let rows = [850.0, 1200.0, 2400.0]
            .map(|it| Stratum::default().with(Field::Cost, it))
            .into();
        assert_eq!(
            read(text, &cost, Some(Mark::Comma)),
            Paste::Cells { rows, width: 1 }
        );
    }

    #[test]
    fn round_sizes_may_add_up() {
        assert_eq!(sizes("A\t100\nB\t200\nC\t300"), [100.0, 200.0, 300.0]);
    }

    #[test]
    fn tables_go_to_the_check_step() {
        for text in [
            "Place\tPeople\nA\t10",
            "Stratum\t2019\nA\t10",
            "A\t1\t2\t3",
            "A\t10\nB\t25\nTotal\t35",
            "Utopia\t1047\nA\t512\nB\t535",
            "A\t1.200\nB\t3.400",
            "A\t10\t850\nB\t20\t1.200\nC\t45\t2.400",
            "name,size\nA,10\nB,20",
        ] {
            assert_eq!(read(text, &FIELDS, None), Paste::Table, "{text:?}");
        }
    }

    #[test]
    fn copied_text_pastes_back_unchanged() {
        let names = [
            "=1+1",
            "'@x",
            "-5",
            "a\tb",
            "\"q\" r",
            "two\nlines",
            "5\" pipe",
            "",
        ];
        let text = write(&names.map(|name| vec![name.to_string()]));
        assert!(text.starts_with("'=1+1\n''@x\n-5\n"));
        assert_eq!(pasted(&text), names.map(Stratum::named));
    }
}
