//! The sheets in the `content.xml` of an OpenDocument spreadsheet.
//!
//! It is read here as a stream because calamine expands each sheet to a full rectangle with no
//! limit to set, so that one stray cell in a small file can ask for gigabytes.

use std::io::BufRead;

use quick_xml::Reader;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};

use super::Progress;
use super::workbook::damaged;
use crate::table::error::{Result, TableError};
use crate::table::sheet::{Builder, Cell, Sheet};
use crate::table::{MOST_CELLS, MOST_COLUMNS};

/// A run of equal cells in the row being read.
#[derive(Default)]
struct Run {
    length: usize,
    /// The stored value, which counts before the text shown.
    value: Option<String>,
    is_number: bool,
    shown: String,
}

#[derive(Default)]
struct Content {
    builder: Builder,
    sheets: Vec<Sheet>,
    name: String,
    /// The style being defined, the styles that hide a sheet, and whether this sheet has one.
    style: String,
    hiding: Vec<String>,
    is_hidden: bool,
    line: u32,
    repeats: usize,
    row: Vec<Run>,
    in_paragraph: bool,
    in_comment: bool,
}

pub fn read(xml: impl BufRead, length: u64, progress: Progress<'_>) -> Result<Vec<Sheet>> {
    let mut reader = Reader::from_reader(xml);
    reader.config_mut().expand_empty_elements = true;
    let (mut content, mut buffer) = (Content::default(), Vec::new());
    for count in 1_u64.. {
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) => content.start(&tag),
            Event::End(tag) => content.end(tag.name().0)?,
            Event::Text(text) => content.show(&text.xml10_content()),
            Event::GeneralRef(name) => match name.resolve_char_ref().map_err(damaged)? {
                Some(c) => content.show(c.encode_utf8(&mut [0; 4])),
                None => content.show(resolve_predefined_entity(&name).unwrap_or("")),
            },
            Event::Eof => break,
            _ => {}
        }
        buffer.clear();
        if count % 65_536 == 0 {
            progress(reader.buffer_position() as f64 / length as f64);
        }
    }
    Ok(content.sheets)
}

fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let found = tag.try_get_attribute(name).ok()??;
    Some(quick_xml::escape::unescape(&found.value).ok()?.into_owned())
}

impl Content {
    fn start(&mut self, tag: &BytesStart<'_>) {
        let text = |name| attribute(tag, name);
        let count = |name| text(name).and_then(|n| n.parse().ok()).unwrap_or(1);
        match tag.name().0 {
            "style:style" => self.style = text("style:name").unwrap_or_default(),
            "style:table-properties" if text("table:display").as_deref() == Some("false") => {
                self.hiding.push(std::mem::take(&mut self.style));
            }
            "table:table" => {
                self.name = text("table:name").unwrap_or_default();
                self.is_hidden = text("table:style-name").is_some_and(|s| self.hiding.contains(&s));
                self.line = 1;
            }
            "table:table-row" => self.repeats = count("table:number-rows-repeated"),
            "table:table-cell" | "table:covered-table-cell" if self.row.len() < MOST_COLUMNS => {
                let is_error = text("calcext:value-type").as_deref() == Some("error");
                let number = text("office:value").filter(|_| !is_error);
                self.row.push(Run {
                    length: count("table:number-columns-repeated"),
                    is_number: number.is_some(),
                    value: (number.or_else(|| text("office:boolean-value")))
                        .or_else(|| text("office:date-value")),
                    shown: String::new(),
                });
            }
            "office:annotation" => self.in_comment = true,
            "text:p" => {
                self.in_paragraph = true;
                if self.row.last().is_some_and(|run| !run.shown.is_empty()) {
                    self.show("\n");
                }
            }
            "text:s" | "text:tab" | "text:line-break" => self.show(" "),
            _ => {}
        }
    }

    fn show(&mut self, text: &str) {
        let is_shown = self.in_paragraph && !self.in_comment;
        if let Some(run) = self.row.last_mut().filter(|_| is_shown) {
            run.shown.push_str(text);
        }
    }

    fn end(&mut self, name: &str) -> Result<()> {
        match name {
            "text:p" => self.in_paragraph = false,
            "office:annotation" => self.in_comment = false,
            "table:table-row" => self.end_row()?,
            "table:table" => self
                .sheets
                .push(self.builder.finish(&self.name, self.is_hidden)),
            _ => {}
        }
        Ok(())
    }

    fn end_row(&mut self) -> Result<()> {
        let row = std::mem::take(&mut self.row);
        let (mut filled, mut end) = (Vec::new(), 0_usize);
        for run in &row {
            let columns = end..end.saturating_add(run.length);
            end = columns.end;
            let cell = Cell {
                raw: run.value.as_deref().unwrap_or(&run.shown),
                is_stored_number: run.is_number,
            };
            filled.extend((!cell.is_empty() && run.length > 0).then_some((columns, cell)));
        }
        let first = self.line;
        self.line = first.saturating_add(self.repeats.try_into().unwrap_or(u32::MAX));
        let Some((last, _)) = filled.last() else {
            return Ok(());
        };
        if last.end.saturating_mul(self.repeats) > MOST_CELLS {
            let (what, most) = ("cells", MOST_CELLS);
            return Err(TableError::TooWide { what, most });
        }
        for line in first..self.line {
            for (columns, cell) in &filled {
                (columns.clone()).try_for_each(|column| self.builder.put(line, column, *cell))?;
            }
        }
        Ok(())
    }
}
