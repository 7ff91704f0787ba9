//! A stratum for each row of a table, or one for each of a row's sizes.

use super::assembly::{Assembly, Origin};
use super::mapping::join_name;
use super::number_reader::NumberReader;
use crate::design::{Entry, Field, Strata};
use crate::figure;
use crate::table::error::Result;
use crate::table::message::{ReadingLog, Remark, Topic, quoted_list};

/// How many strata a note names.
const MAX_NAMED: usize = 5;

pub fn assemble(
    reader: &NumberReader<'_>,
    rows: &[usize],
    log: &mut ReadingLog,
) -> Result<Assembly> {
    let (table, mapping) = (reader.table, reader.mapping);
    let mut origins = Vec::with_capacity(rows.len());
    for &row in rows {
        let is_stated = |&part: &usize| {
            mapping.part_count() == 1 || reader.sizes()[part].entry(row) != Entry::Empty
        };
        let parts = (0..mapping.part_count()).filter(is_stated);
        origins.extend(parts.map(|part| Origin { row, part }));
    }
    let mut assembly = Assembly::new(origins)?;
    for (h, &Origin { row, part }) in assembly.origins.iter().enumerate() {
        let label = |&at: &usize| match table.sheet.cell(row, at) {
            _ if table.is_exported(row) => table.exported_text(row, at),
            cell if mapping.names.len() == 1 => table.sheet.unguarded(cell.text()),
            _ => table.factor(at).label(row),
        };
        let part_label = mapping.parts.labels.get(part).map(String::as_str);
        let name = join_name(mapping.names.iter().map(label).chain(part_label));
        let strata = &mut assembly.strata;
        strata.set(h, Field::Name, Entry::Text(&name));
        strata.set(
            h,
            Field::Size,
            reader.checked(&reader.sizes()[part], row, log),
        );
    }
    assembly.fill_inputs(reader, &|_| true, log);

    if !table.is_export() {
        note_empty_parts(reader, rows.len(), assembly.strata.len(), log);
        note_gaps(reader, &assembly.strata, log);
        note_repeated_names(&assembly.strata, log);
    }
    Ok(assembly)
}

fn note_empty_parts(reader: &NumberReader<'_>, rows: usize, strata: usize, log: &mut ReadingLog) {
    if let empty @ 1.. = rows * reader.mapping.part_count() - strata {
        let cells = figure::count(
            empty as f64,
            "size is empty, and gives",
            "sizes are empty, and give",
        );
        log.note(format!("{cells} no stratum."));
    }
}

/// An empty cost among stated ones falls to a default that may be far off.
fn note_gaps(reader: &NumberReader<'_>, strata: &Strata, log: &mut ReadingLog) {
    for field in [Field::Cost, Field::Deff, Field::ResponseRate] {
        let mut inputs = reader.mapping.inputs.iter();
        if !inputs.any(|input| reader.mapping.destination(input) == field.into()) {
            continue;
        }
        let rows = (0..strata.len()).filter(|&row| !strata.has(row, field));
        let names = quoted_list(rows.map(|row| strata.label(row)), MAX_NAMED);
        if !names.is_empty() {
            let key = field.key();
            log.note(format!(
                "There is no {key} for {names}, so the default applies."
            ));
        }
    }
}

fn note_repeated_names(strata: &Strata, log: &mut ReadingLog) {
    let names = (0..strata.len()).map(|row| strata.name(row));
    let mut names: Vec<&str> = names.filter(|name| !name.is_empty()).collect();
    names.sort_unstable();
    let repeated = names.chunk_by(|a, b| a == b).filter(|same| same.len() > 1);
    let names = quoted_list(repeated.map(|same| same[0]), MAX_NAMED);
    if !names.is_empty() {
        let text = format!("Several rows are called {names}. Each row is a stratum of its own.");
        log.note(Remark::new(text).about(Topic::GroupBy));
    }
}
