//! From an xlsx, xls or ods workbook to sheets, within the limits on what it unpacks to.

use std::fmt::Display;
use std::io::{self, BufReader, Cursor, Read};
use std::panic::{self, AssertUnwindSafe};

use calamine::{Data, DataRef, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsx};
use zip::ZipArchive;

use super::{Progress, ods};
use crate::figure;
use crate::table::MOST_UNPACKED;
use crate::table::error::{Result, TableError};
use crate::table::sheet::{Builder, Cell, Sheet};

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";
/// An xls sheet is unpacked as a full rectangle, at 32 bytes a cell.
const MOST_XLS_CELLS: usize = MOST_UNPACKED / 32;

/// The sheets of a workbook, or nothing if the bytes are not one.
pub fn read(bytes: &[u8], progress: Progress<'_>) -> Option<Result<Vec<Sheet>>> {
    let is_zip = bytes.starts_with(ZIP);
    (is_zip || bytes.starts_with(COMPOUND_FILE)).then(|| {
        // A damaged file must not take the program down with the library that reads it.
        let read = || {
            if is_zip {
                zipped(bytes, progress)
            } else {
                xls(bytes)
            }
        };
        let caught = panic::catch_unwind(AssertUnwindSafe(read));
        caught.unwrap_or_else(|_| Err(damaged("its records do not fit together")))
    })
}

pub fn damaged(cause: impl Display) -> TableError {
    TableError::Damaged(cause.to_string())
}

fn zipped(bytes: &[u8], progress: Progress<'_>) -> Result<Vec<Sheet>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    check_unpacked_size(&mut archive)?;
    if let Ok(content) = archive.by_name("content.xml") {
        let length = content.size();
        return ods::read(BufReader::new(content), length, progress);
    }
    if archive.index_for_name("xl/workbook.bin").is_some() {
        return Err(TableError::NotATable("a binary xlsb workbook"));
    }
    if archive.index_for_name("[Content_Types].xml").is_none() {
        return Err(TableError::NotATable("a zip archive"));
    }
    xlsx(bytes, progress)
}

/// The sizes that an archive states give a quick refusal. They can be wrong, so each is then checked.
fn check_unpacked_size(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<()> {
    let mut stated: u64 = 0;
    for index in 0..archive.len() {
        stated = stated.saturating_add(archive.by_index_raw(index).map_err(damaged)?.size());
    }
    if stated > MOST_UNPACKED as u64 {
        return Err(TableError::UnpacksTooLarge);
    }
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let size = part.size();
        if io::copy(&mut part.take(size + 1), &mut io::sink()).map_err(damaged)? > size {
            return Err(damaged("a part is larger than it says"));
        }
    }
    Ok(())
}

/// Reads cell by cell, so that a far-away cell costs only its own row.
fn xlsx(bytes: &[u8], progress: Progress<'_>) -> Result<Vec<Sheet>> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut builder, mut sheets) = (Builder::default(), Vec::new());
    for (name, is_hidden) in worksheets(book.sheets_metadata()) {
        let mut cells = book.worksheet_cells_reader(&name).map_err(damaged)?;
        let height = f64::from(cells.dimensions().end.0) + 1.0;
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            let (row, column) = cell.get_position();
            put(&mut builder, row, column as usize, cell.get_value())?;
            if column == 0 && row % 4096 == 0 {
                progress(f64::min(f64::from(row) / height, 1.0));
            }
        }
        sheets.push(builder.finish(&name, is_hidden));
    }
    Ok(sheets)
}

fn xls(bytes: &[u8]) -> Result<Vec<Sheet>> {
    let mut options = XlsOptions::default();
    options.max_cells = MOST_XLS_CELLS;
    let mut book =
        Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
            XlsError::CellLimitExceeded { .. } => TableError::TooWide {
                what: "cells",
                most: MOST_XLS_CELLS,
            },
            error => damaged(error),
        })?;
    let (mut builder, mut sheets) = (Builder::default(), Vec::new());
    for (name, is_hidden) in worksheets(book.sheets_metadata()) {
        let range = book.worksheet_range(&name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            let value = match value {
                Data::Int(x) => DataRef::Int(*x),
                Data::Float(x) => DataRef::Float(*x),
                Data::DateTime(date) => DataRef::DateTime(*date),
                other => DataRef::String(other.to_string()),
            };
            put(
                &mut builder,
                top + row as u32,
                left as usize + column,
                &value,
            )?;
        }
        sheets.push(builder.finish(&name, is_hidden));
    }
    Ok(sheets)
}

/// The name of each sheet of cells, and whether it is hidden.
fn worksheets(all: &[calamine::Sheet]) -> Vec<(String, bool)> {
    let sheets = all.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let describe =
        |sheet: &calamine::Sheet| (sheet.name.clone(), sheet.visible != SheetVisible::Visible);
    sheets.map(describe).collect()
}

fn put(builder: &mut Builder, row: u32, column: usize, value: &DataRef<'_>) -> Result<()> {
    let raw: &str = match value {
        DataRef::Empty => return Ok(()),
        DataRef::SharedString(text) => text,
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text,
        DataRef::Int(x) => &x.to_string(),
        DataRef::Float(x) => &figure::plain(*x),
        DataRef::Bool(flag) => &flag.to_string(),
        DataRef::Error(error) => &error.to_string(),
        DataRef::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            &format!("{year}-{month:02}-{day:02}")
        }
    };
    let cell = Cell {
        raw,
        is_stored_number: matches!(value, DataRef::Int(_) | DataRef::Float(_)),
    };
    builder.put(row.saturating_add(1), column, cell)
}
