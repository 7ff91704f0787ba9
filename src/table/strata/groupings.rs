//! Which columns of labels become groupings.

use super::assembly::Assembly;
use super::mapping::Mapping;

use crate::design::{Column, Design, Entry, Field, MAX_GROUPINGS};
use crate::table::choice::Choices;
use crate::table::error::{Result, TableError};
use crate::table::message::{ReadingLog, quoted};
use crate::table::settings::{GROUPING_PREFIX, after_prefix};
use crate::table::source::{SourceTable, cross};

/// The columns that become groupings, in the table's order: those chosen, and those that fit.
pub fn choose(
    table: &SourceTable<'_>,
    mapping: &Mapping,
    choices: &Choices,
    assembly: &Assembly,
    log: &mut ReadingLog,
) -> Result<Vec<usize>> {
    let room = MAX_GROUPINGS - usize::from(mapping.part_count() > 1);
    let varies = |at: usize| {
        let factor = table.factor(at);
        assembly
            .members
            .iter()
            .any(|&(row, first)| factor.code(row) != factor.code(first))
    };
    let wanted = choices
        .groupings_if_present
        .iter()
        .filter_map(|name| table.find(name).ok());
    let mut chosen: Vec<usize> = mapping.groupings.iter().copied().chain(wanted).collect();
    chosen.sort_unstable();
    chosen.dedup();
    for at in chosen.extract_if(.., |at| varies(*at)) {
        let title = table.title(at);
        log.note(format!(
            "{title} differs within a stratum, so it cannot be a grouping. Group the rows by it too."
        ));
    }
    if chosen.len() > room {
        let (what, limit) = ("groupings", MAX_GROUPINGS);
        return Err(TableError::TooMany { what, limit });
    } else if table.is_export() {
        return Ok(chosen);
    }

    let mut rows: Vec<usize> = assembly.origins.iter().map(|origin| origin.row).collect();
    rows.dedup();
    let partition = |at: usize| cross(&[table.factor(at)], &rows).0;
    let mut partitions: Vec<Vec<u32>> = chosen.iter().map(|&at| partition(at)).collect();
    let mut surplus = Vec::new();
    for at in (0..table.columns.len()).filter(|&at| is_candidate(table, mapping, at)) {
        // What the rows are grouped by, and a column called `DOM1`, are groupings whatever they hold.
        let is_declared = mapping.group_by.contains(&at) || table.columns[at].header.is_grouping();
        if chosen.contains(&at)
            || !(is_declared || divides(table, mapping, at, &rows))
            || varies(at)
        {
            continue;
        }
        // A region's code beside its name adds nothing.
        let own = partition(at);
        if is_declared || !partitions.contains(&own) {
            partitions.push(own);
            if chosen.len() < room {
                chosen.push(at);
            } else {
                surplus.push(at);
            }
        }
    }
    if !surplus.is_empty() {
        let titles = table.titles(&surplus);
        log.note(format!(
            "A design has at most {MAX_GROUPINGS} groupings, which leaves out {titles}."
        ));
    }
    chosen.sort_unstable();
    Ok(chosen)
}

fn is_candidate(table: &SourceTable<'_>, mapping: &Mapping, at: usize) -> bool {
    let column = &table.columns[at];
    // The only column that names the strata stays just that.
    let is_only_name = mapping.names == [at] || (mapping.group_by == [at] && mapping.cut.is_none());
    if mapping.group_by.contains(&at) {
        return !is_only_name;
    } else if mapping.ignored.contains(&at) || mapping.reads_numbers(at) {
        return false;
    }
    // Numbers are labels under a header such as “region”, but “area” is more often an amount.
    let is_coded =
        column.header.is_called(Field::Name) && !column.header.is_area() && !column.has_fractions;
    let is_worded = column.holds_labels() && !column.is_numeric() && !column.is_period();
    let is_usable =
        !is_only_name && !table.is_identifier(at) && (is_worded || is_coded || column.is_factor);
    column.filled > 0 && (is_usable || column.header.is_grouping())
}

/// Whether a column labels most of `rows`, and puts several of them under one label.
fn divides(table: &SourceTable<'_>, mapping: &Mapping, at: usize, rows: &[usize]) -> bool {
    let factor = table.factor(at);
    // To the right of the sizes, a label with empty cells below it is a remark on its own row.
    if factor.is_filled_down && mapping.sizes.iter().any(|&size| size < at) {
        return false;
    }
    let labelled = rows.iter().filter(|&&row| factor.code(row) > 0).count();
    let domains = factor.levels_in(rows.iter().copied()).len();
    // With more than three labels for four rows, it is more a second name than a grouping.
    labelled * 2 > rows.len() && domains > 1 && domains * 4 <= labelled * 3
}

/// Adds the mapping's groupings to the design, and then the one that several sizes make.
pub fn fill(table: &SourceTable<'_>, mapping: &Mapping, assembly: &Assembly, design: &mut Design) {
    let origins = || assembly.origins.iter().enumerate();
    for &at in &mapping.groupings {
        let column = Column::Grouping(design.add_grouping(&name(table, at)));
        for (h, origin) in origins() {
            let label = match table.is_exported(origin.row) {
                true => table.exported_text(origin.row, at),
                false => table.factor(at).label(origin.row),
            };
            design.strata.set(h, column, Entry::Text(label));
        }
    }
    if mapping.part_count() > 1 {
        let column = Column::Grouping(design.add_grouping(&mapping.parts.grouping));
        for (h, origin) in origins() {
            design
                .strata
                .set(h, column, Entry::Text(&mapping.parts.labels[origin.part]));
        }
    }
}

/// A grouping is called by its header, less the `domain_` of our own keys.
fn name(table: &SourceTable<'_>, at: usize) -> String {
    let name = if table.is_export() {
        let header = table.exported_header(at);
        after_prefix(header, GROUPING_PREFIX).unwrap_or(header)
    } else {
        let title = &table.columns[at].title;
        title.strip_prefix(GROUPING_PREFIX).unwrap_or(title)
    };
    match name {
        "" => table.label(at),
        name => name.into(),
    }
}

/// Says how the columns of labels in use were tidied, and which hold errors.
pub fn note_labels(
    table: &SourceTable<'_>,
    mapping: &Mapping,
    rows: &[usize],
    log: &mut ReadingLog,
) {
    let joined = mapping.names.iter().filter(|_| mapping.names.len() > 1);
    let mut columns: Vec<usize> = joined
        .chain(&mapping.group_by)
        .chain(&mapping.groupings)
        .copied()
        .collect();
    columns.sort_unstable();
    columns.dedup();
    for &at in columns.iter().filter(|_| !table.is_export()) {
        let (factor, title) = (table.factor(at), table.title(at));
        if factor.is_filled_down && rows.iter().any(|&row| table.sheet.cell(row, at).is_empty()) {
            log.note(format!(
                "An empty cell in column {title} has the label above it."
            ));
        }
        if let Some([first, other]) = factor
            .spellings
            .as_ref()
            .map(|both| both.each_ref().map(|it| quoted(it)))
        {
            log.note(format!(
                "In column {title}, labels that are only typed differently, such as {first} and {other}, are one."
            ));
        }
    }
    columns.extend(mapping.names.iter().filter(|_| mapping.names.len() == 1));
    for at in columns {
        let mut cells = rows.iter().map(|&row| (row, table.sheet.cell(row, at)));
        if let Some((row, cell)) = cells.find(|(_, cell)| cell.is_error()) {
            log.note(format!(
                "On line {}, column {} has {}, from a formula that gave no value. It is taken as a label.",
                table.sheet.line(row),
                table.title(at),
                cell.text()
            ));
        }
    }
}
