//! The settings of the design that a table gives: the user's, the table's own and an export's.

use super::mapping::Mapping;
use super::marks;
use crate::design::{Column, Design, Field, SizeKind, UNIT_AREA};
use crate::table::choice::{Choice, Choices};
use crate::table::error::{Result, TableError};
use crate::table::message::{ReadingLog, Remark, Topic};

use crate::table::open::Book;
use crate::table::source::SourceTable;
use crate::table::{cell, settings};

/// A design with the settings of `base`, and no strata, outcomes or groupings. An export starts
/// from its own settings instead.
pub fn blank(table: &SourceTable<'_>, base: &Design) -> Design {
    if table.is_export() {
        return Design {
            currency: base.currency.clone(),
            ..Design::new(base.goal, Default::default())
        };
    }
    let mut design = Design {
        title: String::new(),
        strata: Default::default(),
        scenarios: Vec::new(),
        outcomes: Vec::new(),
        groupings: Vec::new(),
        size_is: None,
        unit_area: None,
        list: None,
        ..base.clone()
    };
    design.move_columns(&|column| matches!(column, Column::Field(_)).then_some(column));
    design
}

/// Restores what an export records in columns of settings, or on a sheet of its own.
pub fn restore(
    book: &Book,
    table: &SourceTable<'_>,
    mapping: &Mapping,
    choices: &Choices,
    design: &mut Design,
) -> Result<()> {
    let mut stated = Vec::new();
    for at in (0..table.columns.len()).filter(|&at| mapping.is_free(at)) {
        let mut cells = table.body().map(|row| table.sheet.cell(row, at));
        if let Some(key) = settings::column_key(table.exported_header(at))
            && let Some(cell) = cells.find(|cell| !cell.is_empty())
        {
            stated.push((key, cell));
        }
    }
    // The recorded design comes first, so that a setting that was edited in its column overrules it.
    stated.sort_by_key(|(key, _)| key != settings::DESIGN);
    let mark = marks::of_table(table, choices.decimal);
    for (key, cell) in stated {
        settings::restore(design, &key, cell, mark)?;
    }
    settings::restore_sheet(design, book)
}

/// Sets what the sizes measure, from the user's choice or else from their header.
pub fn set_size_kind(
    table: &SourceTable<'_>,
    mapping: &Mapping,
    choices: &Choices,
    design: &mut Design,
    log: &mut ReadingLog,
) -> Result<()> {
    let names_area = |&at: &usize| table.columns[at].header.is_area();
    if !choices.unit_area.is_empty() {
        let area = cell::number(&choices.unit_area).filter(|&area| UNIT_AREA.holds(area));
        design.size_is = Some(SizeKind::Area);
        design.unit_area =
            Some(area.ok_or_else(|| TableError::UnitArea(choices.unit_area.clone()))?);
    } else if let Some(kind) = choices.size_is {
        let mut sizes =
            (0..design.strata.len()).filter_map(|h| design.strata.number(h, Field::Size));
        // Counts are the default, so the design states them only if they could be taken for shares.
        let is_default = kind == SizeKind::Count && sizes.any(|size| size >= 1.0);
        design.size_is = (!is_default).then_some(kind);
        design.unit_area = design.unit_area.filter(|_| kind == SizeKind::Area);
    } else if !mapping.sizes.is_empty() && mapping.sizes.iter().all(names_area) {
        design.size_is = Some(SizeKind::Area);
        let note = Remark::new(format!(
            "The sizes in {} are taken as areas, which set no maximum on the sample until the area \
             of one unit, such as a plot, is given.",
            table.titles(&mapping.sizes)
        ));
        let note = note.offering("Take them as counts", &[Choice::SizeIs(SizeKind::Count)]);
        log.note(note.about(Topic::Areas));
    }
    Ok(())
}
