//! A stratum for each group of rows, from a list with a row for each unit or village.

use super::assembly::{Assembly, Origin};
use super::cut::CutColumn;
use super::mapping::join_name;
use super::moments::Moments;
use super::number_column::NumberColumn;
use super::number_reader::NumberReader;
use crate::design::{Column, Entry, Field, MAX_STRATA};
use crate::figure;
use crate::table::choice::GroupSize;
use crate::table::error::{Result, TableError};
use crate::table::message::{ReadingLog, Remark, Topic, quoted_list};
use crate::table::source::cross;
use crate::table::words;

/// Stands in a stratum's name for a label that is empty.
const BLANK: &str = "(blank)";
/// The name of the only stratum, where nothing groups the rows.
const EVERYONE: &str = "All units";
/// How many strata a note names.
const MAX_NAMED: usize = 5;

/// The rows to be grouped, and the number of each one's group.
struct GroupedRows<'a> {
    reader: &'a NumberReader<'a>,
    rows: &'a [usize],
    codes: &'a [u32],
    count: usize,
    cut: Option<&'a CutColumn>,
}

/// What was read of each row that went into a group.
pub struct Members {
    pub rows: Vec<u32>,
    pub groups: Vec<u32>,
    /// For each column of sizes.
    pub sizes: Vec<Vec<f64>>,
    /// For each outcome, with NaN for no value.
    pub outcomes: Vec<Vec<f64>>,
    pub cut: Option<CutColumn>,
}

/// One stratum for each combination of the labels grouped by, in order of first appearance.
pub fn assemble(
    reader: &NumberReader<'_>,
    rows: &[usize],
    cut: Option<CutColumn>,
    log: &mut ReadingLog,
) -> Result<(Assembly, Members)> {
    let (table, mapping) = (reader.table, reader.mapping);
    let factors: Vec<_> = mapping
        .group_by
        .iter()
        .map(|&at| table.factor(at))
        .collect();
    let (codes, count) = cross(&factors, rows);
    if count * mapping.part_count() > MAX_STRATA {
        return Err(TableError::TooManyStrata);
    }
    let mut first_rows = Vec::with_capacity(count);
    let member = |(&row, &code): (&usize, &u32)| {
        first_rows.extend((code as usize == first_rows.len()).then_some(row));
        (row, first_rows[code as usize])
    };
    let members: Vec<(usize, usize)> = rows.iter().zip(&codes).map(member).collect();
    let parts = 0..mapping.part_count();
    let origins = first_rows
        .iter()
        .flat_map(|&row| parts.clone().map(move |part| Origin { row, part }));
    let mut assembly = Assembly::new(origins.collect())?;
    for (h, &Origin { row, part }) in assembly.origins.iter().enumerate() {
        let labels = factors.iter().map(|it| {
            Some(it.label(row))
                .filter(|it| !it.is_empty())
                .unwrap_or(BLANK)
        });
        let name = join_name(labels.chain(mapping.parts.labels.get(part).map(String::as_str)));
        let name = if name.is_empty() { EVERYONE } else { &name };
        assembly.strata.set(h, Field::Name, Entry::Text(name));
    }

    log.note(describe(reader, rows.len(), assembly.strata.len()));
    let grouped = GroupedRows {
        reader,
        rows,
        codes: &codes,
        count,
        cut: cut.as_ref(),
    };
    let outcomes = Vec::from_iter(
        reader
            .unit_outcomes()
            .iter()
            .map(|column| grouped.values(column, log)),
    );
    let mut sizes =
        Vec::from_iter(parts.map(|part| grouped.summarise(part, &outcomes, &mut assembly, log)));
    sizes.truncate(mapping.sizes.len());
    let varies = |column: &NumberColumn<'_>| {
        members
            .iter()
            .any(|&(row, first)| column.entry(row) != column.entry(first))
    };
    let is_varying: Vec<bool> = reader.inputs().iter().map(varies).collect();
    assembly.fill_inputs(reader, &|place| !is_varying[place], log);
    let varying = mapping.inputs.iter().zip(&is_varying).filter(|it| *it.1);
    let varying: Vec<usize> = varying.map(|(input, _)| input.at).collect();
    if !varying.is_empty() {
        let titles = table.titles(&varying);
        log.note(format!(
            "Not used, since the values differ within a stratum: {titles}."
        ));
    }
    assembly.members = members;
    let rows = rows.iter().map(|&row| row as u32).collect();
    Ok((
        assembly,
        Members {
            rows,
            groups: codes,
            sizes,
            outcomes,
            cut,
        },
    ))
}

impl GroupedRows<'_> {
    /// Gives the strata of one part their sizes, and the mean and SD of each outcome from its
    /// `values`. Returns how many units each row stands for.
    fn summarise(
        &self,
        part: usize,
        values: &[Vec<f64>],
        assembly: &mut Assembly,
        log: &mut ReadingLog,
    ) -> Vec<f64> {
        let mapping = self.reader.mapping;
        let stratum = |group: usize| group * mapping.part_count() + part;
        let (sizes, weights) = self.sizes(part, log);
        for (group, &size) in sizes.iter().enumerate() {
            let size = size.map(|size| figure::round_to(size, 15));
            assembly
                .strata
                .set(stratum(group), Field::Size, size.into());
        }
        for (outcome, column) in self.reader.unit_outcomes().iter().enumerate() {
            let moments = self.moments(&values[outcome], &weights);
            let destination =
                |field| Column::of((!mapping.outcomes.is_empty()).then_some(outcome), field);
            let mut unknown = Vec::new();
            for (group, (moments, size)) in moments.iter().zip(&sizes).enumerate() {
                let (h, size) = (stratum(group), size.unwrap_or(0.0));
                assembly
                    .strata
                    .set(h, destination(Field::Mean), moments.mean().into());
                assembly
                    .strata
                    .set(h, destination(Field::Sd), moments.sd(size).into());
                unknown.extend((size > 0.0 && moments.sd(size).is_none()).then_some(h));
            }
            if !unknown.is_empty() {
                let names = unknown.iter().map(|&h| assembly.strata.name(h));
                log.note(format!(
                    "An SD needs two rows with a value of {}, so there is none for {}. Enter one, or merge groups.",
                    self.reader.table.title(column.at),
                    quoted_list(names, MAX_NAMED)
                ));
            }
        }
        weights
    }

    /// Each group's size, and how many units each row stands for.
    fn sizes(&self, part: usize, log: &mut ReadingLog) -> (Vec<Option<f64>>, Vec<f64>) {
        let (reader, rule) = (self.reader, self.reader.mapping.group_size);
        let mut sizes = vec![(rule != GroupSize::Once).then_some(0.0); self.count];
        let mut weights = Vec::with_capacity(self.rows.len());
        for (&row, &code) in self.rows.iter().zip(self.codes) {
            let (size, column) = (&mut sizes[code as usize], reader.sizes().get(part));
            let own = column.map_or(Some(1.0), |it| reader.checked(it, row, log).number());
            match (column, own, *size) {
                (Some(column), Some(own), Some(first))
                    if rule == GroupSize::Once && own != first =>
                {
                    let fault = format!(
                        "Found {}, but an earlier row of its group has {}. Make them agree, or have the sizes added up.",
                        figure::exact(own),
                        figure::exact(first)
                    );
                    log.bad_cell(|| reader.problem(column, row, fault));
                }
                _ if rule == GroupSize::Once => *size = size.or(own),
                _ => *size = size.map(|sum| sum + own.unwrap_or(0.0)),
            }
            weights.push(if rule == GroupSize::Sum {
                own.unwrap_or(0.0)
            } else {
                1.0
            });
        }
        (sizes, weights)
    }

    /// The moments of an outcome in each group.
    fn moments(&self, values: &[f64], weights: &[f64]) -> Vec<Moments> {
        let mut moments = vec![Moments::default(); self.count];
        for ((&value, &code), &weight) in values.iter().zip(self.codes).zip(weights) {
            if !value.is_nan() {
                moments[code as usize].add(value, weight);
            }
        }
        moments
    }

    /// Each row's value of an outcome, or NaN. Its bad and empty cells go into `log`.
    fn values(&self, column: &NumberColumn<'_>, log: &mut ReadingLog) -> Vec<f64> {
        if let Some(cut) = self.cut.filter(|cut| cut.at == column.at) {
            return cut.values.clone();
        }
        let (mut values, mut unanswered) = (Vec::with_capacity(self.rows.len()), 0);
        for &row in self.rows {
            let entry = column.entry(row);
            let value = match entry {
                Entry::Text(text) => words::flag(text),
                entry => entry.number(),
            };
            match value {
                Some(_) => {}
                None if entry == Entry::Empty => unanswered += 1,
                None => {
                    let allowed = "a number, yes or no, or leave the cell empty";
                    log.bad_cell(|| self.reader.bad_cell(column, row, allowed));
                }
            }
            values.push(value.unwrap_or(f64::NAN));
        }
        if unanswered > 0 {
            log.note(format!(
                "{} no value of {}. Such rows count in the size, but not in the mean or the SD.",
                figure::count(unanswered.into(), "row has", "rows have"),
                self.reader.table.title(column.at)
            ));
        }
        values
    }
}

fn describe(reader: &NumberReader<'_>, rows: usize, strata: usize) -> Remark {
    let (table, mapping) = (reader.table, reader.mapping);
    let sizes = table.titles(&mapping.sizes).replace("” and “", "” or “");
    let (size, weighting) = match mapping.group_size {
        GroupSize::Count => ("its number of rows".into(), ""),
        GroupSize::Once => (format!("the value of {sizes}, taken once"), ""),
        GroupSize::Sum => (
            format!("the sum of {sizes}"),
            ", with each row counted as often as its size says",
        ),
    };
    let (rows, by) = (
        figure::count(rows as f64, "row", "rows"),
        table.titles(&mapping.group_by),
    );
    let grouping = match (mapping.cut.map(|at| table.title(at)), by.is_empty()) {
        (None, false) => format!("Grouped {rows} into {} by {by}", figure::strata(strata)),
        (None, true) => format!("Put {rows} into {}", figure::strata(strata)),
        (Some(cut), false) => {
            format!("Grouped {rows} by {by}, and each group is cut into size classes of {cut}")
        }
        (Some(cut), true) => format!("The {rows} are cut into size classes of {cut}"),
    };
    let mut note = Remark::new(format!("{grouping}. A stratum's size is {size}."));
    if !mapping.unit_outcomes.is_empty() {
        let outcomes = table.titles(&mapping.unit_outcomes);
        note.text += &format!(" Its mean and SD are those of {outcomes}{weighting}.");
    }
    note.topic = (mapping.sizes.is_empty() && mapping.cut.is_none()).then_some(Topic::CountedRows);
    note
}
