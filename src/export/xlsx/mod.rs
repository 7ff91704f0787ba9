//! Writes an xlsx workbook (ECMA-376) row by row, straight into its compressed form.
//!
//! The crates for this keep every cell in memory or in a temporary file, and a browser has no such
//! files. Here the memory is that of the finished file.

mod notation;
mod package;
mod style;

use std::fmt::Write as _;
use std::io::{Cursor, Write as _};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

pub use package::SheetSetup;
pub use style::{Align, Look, Role, Style};

use crate::export::value::Value;
use crate::table::cell::needs_guard;
use notation::{Letters, Number, encode};
use package::{MAIN, PROLOGUE};
use style::Styles;

/// The limits of the format.
pub const MAX_TEXT: usize = 32_767;
const MAX_ROWS: usize = 1_048_576;
const MAX_COLUMNS: usize = 16_384;

/// In points.
const LINE_HEIGHT: usize = 15;
const MAX_ROW_HEIGHT: usize = 409;

/// Deflate's level 2 is several times as quick as its default, for a file a little larger.
const COMPRESSION: i64 = 2;
/// How many bytes of rows are gathered before they are compressed.
const BUFFER: usize = 1 << 16;

#[derive(Debug, thiserror::Error)]
pub enum XlsxError {
    #[error("a sheet holds at most 1,048,576 rows and 16,384 columns")]
    TooManyCells,
    #[error("row {0} has a text longer than the 32,767 characters that a cell holds")]
    TextTooLong(usize),
    #[error(transparent)]
    Io(#[from] std::io::Error),
    #[error(transparent)]
    Zip(#[from] zip::result::ZipError),
}

pub type Written<T = ()> = Result<T, XlsxError>;

#[derive(Clone, Copy)]
pub enum Cell<'a> {
    Value(Value<'a>),
    /// A formula for the sum of the column below its header, with its result.
    Sum(f64),
}

pub struct Workbook {
    zip: ZipWriter<Cursor<Vec<u8>>>,
    sheets: Vec<SheetSetup>,
    styles: Styles,
    /// XML of the last sheet that has yet to be compressed.
    xml: String,
    rows: usize,
}

impl Workbook {
    pub fn new() -> Self {
        Self {
            zip: ZipWriter::new(Cursor::default()),
            sheets: Vec::new(),
            styles: Styles::new(),
            xml: String::new(),
            rows: 0,
        }
    }

    pub fn style(&mut self, look: Look) -> Style {
        self.styles.add(look)
    }

    /// Starts a sheet, which takes the rows that follow.
    pub fn start_sheet(&mut self, sheet: SheetSetup) -> Written {
        self.end_sheet()?;
        self.start_file(&format!("xl/worksheets/sheet{}.xml", self.sheets.len() + 1))?;
        let view = match sheet.is_table {
            true => {
                r#"><pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/>"#
            }
            false => r#" showGridLines="0">"#,
        };
        self.xml = format!(
            r#"{PROLOGUE}<worksheet xmlns="{MAIN}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews><sheetView workbookViewId="0"{view}</sheetView></sheetViews>"#
        );
        if !sheet.widths.is_empty() {
            self.xml.push_str("<cols>");
            for (at, width) in (1..=MAX_COLUMNS).zip(&sheet.widths) {
                let _ = write!(
                    self.xml,
                    r#"<col min="{at}" max="{at}" width="{width}" customWidth="1"/>"#
                );
            }
            self.xml.push_str("</cols>");
        }
        self.xml.push_str("<sheetData>");
        self.sheets.push(sheet);
        self.rows = 0;
        Ok(())
    }

    pub fn row<'a>(
        &mut self,
        cells: impl IntoIterator<Item = (impl Into<Cell<'a>>, Style)>,
    ) -> Written {
        self.rows += 1;
        let _ = write!(self.xml, r#"<row r="{}">"#, self.rows);
        let (tag_end, mut lines) = (self.xml.len() - 1, 1);
        for (column, (cell, style)) in cells.into_iter().enumerate() {
            let cell = cell.into();
            lines = lines.max(self.lines(column, cell, style));
            self.cell(column, cell, style)?;
        }
        // Not every spreadsheet fits a row to its text on opening.
        if lines > 1 {
            let height = (LINE_HEIGHT * lines).min(MAX_ROW_HEIGHT);
            self.xml
                .insert_str(tag_end, &format!(r#" ht="{height}" customHeight="1""#));
        }
        self.xml.push_str("</row>");
        if self.xml.len() > BUFFER {
            self.flush()?;
        }
        Ok(())
    }

    /// About how many lines a cell takes. Breaking between words wastes up to a tenth of each.
    fn lines(&self, column: usize, cell: Cell, style: Style) -> usize {
        match (
            cell,
            self.sheets
                .last()
                .and_then(|sheet| sheet.widths.get(column)),
        ) {
            (Cell::Value(Value::Text(text)), Some(&width)) if self.styles.wraps(style) => {
                (text.chars().count() * 11).div_ceil(10 * width.max(1))
            }
            _ => 1,
        }
    }

    pub fn skip_row(&mut self) {
        self.rows += 1;
    }

    fn cell(&mut self, column: usize, cell: Cell, mut style: Style) -> Written {
        let row = self.rows;
        if row > MAX_ROWS || column >= MAX_COLUMNS {
            return Err(XlsxError::TooManyCells);
        }
        match cell {
            Cell::Value(Value::Empty | Value::Text("")) if !self.styles.shows_when_empty(style) => {
                return Ok(());
            }
            Cell::Value(Value::Text(text))
                if text.len() > MAX_TEXT && text.encode_utf16().count() > MAX_TEXT =>
            {
                return Err(XlsxError::TextTooLong(row));
            }
            Cell::Value(Value::Text(text)) if needs_guard(text) => {
                style = self.styles.guarded(style)
            }
            _ => {}
        }
        let (xml, letters) = (&mut self.xml, Letters(column));
        let _ = write!(xml, r#"<c r="{letters}{row}" s="{style}""#);
        let _ = match cell {
            Cell::Value(Value::Number(x)) if x.is_finite() => {
                write!(xml, "><v>{}</v></c>", Number(x))
            }
            Cell::Value(Value::Number(_) | Value::Empty | Value::Text("")) => write!(xml, "/>"),
            Cell::Value(Value::Flag(flag)) => {
                write!(xml, r#" t="b"><v>{}</v></c>"#, u8::from(flag))
            }
            Cell::Value(Value::Text(text)) => {
                write!(
                    xml,
                    r#" t="inlineStr"><is><t xml:space="preserve">{}</t></is></c>"#,
                    encode(text)
                )
            }
            Cell::Sum(x) => write!(
                xml,
                "><f>SUM({letters}2:{letters}{})</f><v>{}</v></c>",
                row - 1,
                Number(x)
            ),
        };
        Ok(())
    }

    pub fn finish(mut self) -> Written<Vec<u8>> {
        self.end_sheet()?;
        for (name, xml) in package::parts(&self.sheets, self.styles.xml()) {
            self.start_file(name)?;
            self.zip.write_all(xml.as_bytes())?;
        }
        Ok(self.zip.finish()?.into_inner())
    }

    fn start_file(&mut self, name: &str) -> Written {
        let options = SimpleFileOptions::default().compression_level(Some(COMPRESSION));
        Ok(self.zip.start_file(name, options)?)
    }

    fn end_sheet(&mut self) -> Written {
        let Some(sheet) = self.sheets.last() else {
            return Ok(());
        };
        let orientation = if sheet.is_table {
            "landscape"
        } else {
            "portrait"
        };
        let _ = write!(
            self.xml,
            r#"</sheetData><pageSetup orientation="{orientation}" fitToHeight="0"/></worksheet>"#
        );
        self.flush()
    }

    fn flush(&mut self) -> Written {
        self.zip.write_all(self.xml.as_bytes())?;
        self.xml.clear();
        Ok(())
    }
}

impl<'a> From<Value<'a>> for Cell<'a> {
    fn from(value: Value<'a>) -> Self {
        Self::Value(value)
    }
}

impl<'a> From<&'a str> for Cell<'a> {
    fn from(text: &'a str) -> Self {
        Self::Value(Value::Text(text))
    }
}
