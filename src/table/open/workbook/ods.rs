//! The sheets in the `content.xml` of an OpenDocument spreadsheet.
//!
//! It is read here as a stream because calamine expands each sheet to a full rectangle with no
//! limit to set, so that one stray cell in a small file can ask for gigabytes.

use std::io::BufRead;

use super::shown::{self, Appearance, NumberFormat};
use super::xml::{self, Attributes, XmlNode};
use crate::table::error::Result;
use crate::table::limits::{MAX_CELLS, MAX_COLUMNS};
use crate::table::number::has_leading_zero;
use crate::table::open::progress::Progress;
use crate::table::sheet::reshape::MergedRange;
use crate::table::sheet::{Sheet, SheetBuilder, SheetCell};
use crate::table::vocabulary::UNCALCULATED;

/// A report for about every 5,000 rows.
const NODES_PER_REPORT: u64 = 65_536;

/// A run of equal cells in the row being read.
#[derive(Default)]
struct CellRun {
    length: usize,
    /// The stored value, which counts before the text shown.
    value: Option<String>,
    is_number: bool,
    has_formula: bool,
    /// The text of its paragraphs, if it has any.
    shown: Option<String>,
    /// Where the raised end of that text starts, if it has one.
    raised_from: Option<usize>,
}

#[derive(Default)]
struct OdsReader {
    builder: SheetBuilder,
    sheets: Vec<Sheet>,
    /// The style being defined, those that hide a sheet and those that raise a text.
    style: String,
    hiding_styles: Vec<String>,
    raising_styles: Vec<String>,
    name: String,
    is_hidden: bool,
    appearance: Appearance,
    /// How many of the sheet's columns have been declared.
    declared_columns: usize,
    line: u32,
    repeats: u32,
    row: Vec<CellRun>,
    /// Where the next cell of the row stands.
    column: usize,
    in_cell: bool,
    in_paragraph: bool,
    is_raised: bool,
    /// How deep the stream is in something that is no cell, such as a comment or a text box.
    skipped_depth: usize,
}

pub fn read(content: impl BufRead, length: u64, progress: Progress<'_>) -> Result<Vec<Sheet>> {
    let (mut reader, mut count) = (OdsReader::default(), 0);
    xml::walk(content, |node, position| {
        count += 1;
        if count % NODES_PER_REPORT == 0 {
            progress(position as f64 / length as f64);
        }
        match (node, reader.skipped_depth) {
            (XmlNode::Start(name, tag), 0) => reader.start(name, tag),
            (XmlNode::End(name), 0) => reader.end(name)?,
            (XmlNode::Text(text), 0) => reader.show(text),
            (XmlNode::Start(..), _) => reader.skipped_depth += 1,
            (XmlNode::End(_), _) => reader.skipped_depth -= 1,
            (XmlNode::Text(_), _) => {}
        }
        Ok(())
    })?;
    Ok(reader.sheets)
}

impl OdsReader {
    fn start(&mut self, name: &str, tag: &Attributes<'_>) {
        let is_hidden = || tag.is("visibility", "collapse") || tag.is("visibility", "filter");
        match name {
            "annotation" | "frame" | "custom-shape" | "shapes" | "dde-links"
            | "tracked-changes" => self.skipped_depth = 1,
            "p" | "h" if self.in_cell => {
                self.in_paragraph = true;
                let is_first = self.row.last().is_some_and(|run| run.shown.is_none());
                self.show(if is_first { "" } else { "\n" });
            }
            "s" | "tab" | "line-break" => self.show(" "),
            "span" => {
                let style = tag.get("style-name").unwrap_or_default();
                self.is_raised = self.raising_styles.contains(&style);
            }
            // Whatever else stands beside a cell's paragraphs is drawn on top of it.
            _ if self.in_cell => self.skipped_depth = usize::from(!self.in_paragraph),
            "style" => self.style = tag.get("name").unwrap_or_default(),
            "table-properties" if tag.is("display", "false") => {
                self.hiding_styles.push(self.style.clone());
            }
            "text-properties" if tag.all("text-position").any(|it| is_raised(&it)) => {
                self.raising_styles.push(self.style.clone());
            }
            "table" => {
                self.name = tag.get("name").unwrap_or_default();
                let style = tag.get("style-name");
                self.is_hidden = style.is_some_and(|style| self.hiding_styles.contains(&style));
                (self.line, self.declared_columns) = (1, 0);
            }
            "table-column" => {
                let first = self.declared_columns;
                let count = tag.number("number-columns-repeated").unwrap_or(1);
                self.declared_columns = first.saturating_add(count).min(MAX_COLUMNS);
                let hidden = is_hidden().then_some(first..self.declared_columns);
                self.appearance.hidden_columns.extend(hidden);
            }
            "table-row" => {
                self.repeats = tag.number("number-rows-repeated").unwrap_or(1);
                let last = self.line.saturating_add(self.repeats.saturating_sub(1));
                let hidden = is_hidden().then_some(self.line..=last);
                self.appearance.hidden_lines.extend(hidden);
            }
            "table-cell" | "covered-table-cell" if self.row.len() < MAX_COLUMNS => {
                self.start_cell(tag)
            }
            _ => {}
        }
    }

    fn start_cell(&mut self, tag: &Attributes<'_>) {
        let (lines, columns): (u32, usize) = (
            tag.number("number-rows-spanned").unwrap_or(1),
            tag.number("number-columns-spanned").unwrap_or(1),
        );
        if lines > 1 || columns > 1 {
            self.appearance.merged.push(MergedRange {
                lines: self.line..self.line.saturating_add(lines),
                columns: self.column..self.column.saturating_add(columns),
            });
        }
        let is_error = tag.is("value-type", "error");
        let mut number = tag.get("value").filter(|_| !is_error);
        if tag.is("value-type", "percentage") {
            let share = number.as_ref().and_then(|text| text.parse().ok());
            number = share.map(|x| NumberFormat::Percent.show(x)).or(number);
        }
        let date = || {
            Some(
                tag.get("date-value")?
                    .replace("T00:00:00", "")
                    .replace('T', " "),
            )
        };
        let time = || shown::time_of_day(&tag.get("time-value")?);
        let text = || tag.get("string-value").filter(|_| !is_error);
        let run = CellRun {
            length: tag.number("number-columns-repeated").unwrap_or(1),
            is_number: number.is_some(),
            value: (number.or_else(|| tag.get("boolean-value")))
                .or_else(date)
                .or_else(time)
                .or_else(text),
            has_formula: tag.get("formula").is_some(),
            ..CellRun::default()
        };
        self.column = self.column.saturating_add(run.length);
        self.row.push(run);
        self.in_cell = true;
    }

    fn show(&mut self, text: &str) {
        if let Some(run) = self.row.last_mut().filter(|_| self.in_paragraph) {
            let shown = run.shown.get_or_insert_default();
            run.raised_from = self
                .is_raised
                .then(|| run.raised_from.unwrap_or(shown.len()));
            shown.push_str(text);
        }
    }

    fn end(&mut self, name: &str) -> Result<()> {
        match name {
            "p" | "h" => self.in_paragraph = false,
            "span" => self.is_raised = false,
            "table-cell" | "covered-table-cell" => self.in_cell = false,
            "table-row" => self.end_row()?,
            "table" => {
                let sheet = self.builder.finish(&self.name, self.is_hidden);
                let appearance = std::mem::take(&mut self.appearance);
                self.sheets.push(appearance.apply(sheet)?);
            }
            _ => {}
        }
        Ok(())
    }

    fn end_row(&mut self) -> Result<()> {
        let (mut filled, mut end) = (Vec::new(), 0_usize);
        for run in std::mem::take(&mut self.row) {
            let columns = end..end.saturating_add(run.length);
            end = columns.end;
            let (text, is_number) = run.finish();
            if !text.trim().is_empty() && !columns.is_empty() {
                filled.push((columns, text, is_number));
            }
        }
        let first = self.line;
        (self.line, self.column) = (first.saturating_add(self.repeats), 0);
        let Some((last, ..)) = filled.last() else {
            return Ok(());
        };
        // Refuses at once what would take seconds to reach the limit.
        let count = last.end.saturating_mul(self.repeats as usize);
        if count > MAX_CELLS {
            return self.builder.count_cells(count);
        }
        for line in first..self.line {
            for (columns, text, is_number) in &filled {
                let cell = SheetCell {
                    is_stored_number: *is_number,
                    ..SheetCell::of_text(text)
                };
                (columns.clone()).try_for_each(|column| self.builder.put(line, column, cell))?;
            }
        }
        Ok(())
    }
}

impl CellRun {
    /// The cell's text, and whether it is a stored number.
    fn finish(self) -> (String, bool) {
        match (self.value, self.shown) {
            // A program that calculates a formula also writes the text that shows its result.
            (value, None) if self.has_formula && value.as_deref().is_none_or(|it| it == "0") => {
                (UNCALCULATED.into(), false)
            }
            (Some(value), Some(shown)) if has_leading_zero(&shown) && shown.ends_with(&value) => {
                (shown, self.is_number)
            }
            (Some(value), _) => (value, self.is_number),
            (None, shown) => {
                let text = shown.unwrap_or_default();
                let marked = self.raised_from.and_then(|at| shown::bracketed(&text, at));
                (marked.unwrap_or(text), false)
            }
        }
    }
}

/// A text's position is `super`, `sub` or a percentage of the line's height, and then its size.
fn is_raised(position: &str) -> bool {
    position.starts_with("super") || position.starts_with(|c| matches!(c, '1'..='9'))
}
