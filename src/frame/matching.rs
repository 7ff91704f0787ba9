//! The strata of a list, and the rows of a design that they belong to. They are matched by name.

use std::collections::HashMap;

use super::error::{FrameError, Result};
use super::list::Frame;
use super::record::Record;
use crate::design::{Design, Field};
use crate::figure::{self, exact};
use crate::table::{identity, quoted};

/// How many strata a message names.
const MAX_NAMED: usize = 6;

/// Some names in quotes, as a list in words. None if there are none.
pub fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let names = Vec::from_iter(names);
    let first = names.iter().take(MAX_NAMED).map(|name| quoted(name));
    (!names.is_empty()).then(|| figure::list(first, names.len()))
}

/// The names of the strata that `cuts` make of a group. They depend on the cuts and not on the
/// units, so a plan still matches a list that has changed.
pub fn stratum_names(frame: &Frame, group: usize, cuts: &[f64]) -> Vec<String> {
    let (Some(&first), Some(&last)) = (cuts.first(), cuts.last()) else {
        return vec![frame.group_name(group).into()];
    };
    let inner = cuts
        .windows(2)
        .map(|pair| format!("{} to under {}", exact(pair[0]), exact(pair[1])));
    let ranges = [format!("Under {}", exact(first))]
        .into_iter()
        .chain(inner)
        .chain([format!("{} and over", exact(last))]);
    match frame.units.reading.group_by.is_empty() {
        true => ranges.collect(),
        false => ranges
            .map(|range| format!("{} · {range}", frame.group_name(group)))
            .collect(),
    }
}

/// The strata of a list, group by group and class by class, beside the rows of a design.
pub struct Matching<'a> {
    pub design: &'a Design,
    /// The cuts of each group.
    pub cuts: Vec<Vec<f64>>,
    /// The name of each stratum.
    pub names: Vec<String>,
    /// Where each group's strata start, and then their number.
    pub starts: Vec<usize>,
    /// The design's row for each, if it has one.
    pub rows: Vec<Option<usize>>,
    /// The design's rows that have units and are not in the list.
    unlisted: Vec<usize>,
    /// Two rows of the design with the same name.
    repeated: Option<(usize, usize)>,
}

impl<'a> Matching<'a> {
    /// Names match whatever their letter case and spacing, as labels do when rows are grouped.
    pub fn new(design: &'a Design, frame: &Frame, record: &Record) -> Self {
        let cuts = record.cuts(frame);
        let (mut names, mut starts) = (Vec::new(), vec![0]);
        for (group, cuts) in cuts.iter().enumerate() {
            names.extend(stratum_names(frame, group, cuts));
            starts.push(names.len());
        }
        let by_name: HashMap<String, usize> =
            names.iter().map(|name| identity(name)).zip(0..).collect();
        let (mut rows, mut unlisted, mut repeated) = (vec![None; names.len()], Vec::new(), None);
        for row in (0..design.strata.len()).filter(|&row| !design.strata.is_blank(row)) {
            match by_name
                .get(&identity(design.strata.name(row)))
                .map(|&at| &mut rows[at])
            {
                Some(Some(first)) => repeated = repeated.or(Some((*first, row))),
                Some(unmatched) => *unmatched = Some(row),
                None => {
                    unlisted.extend((design.value_of(row, Field::Size) != Some(0.0)).then_some(row))
                }
            }
        }
        Self {
            design,
            cuts,
            names,
            starts,
            rows,
            unlisted,
            repeated,
        }
    }

    /// Says how the design's rows differ from the list's strata, if they do.
    pub fn mismatch(&self) -> Option<String> {
        match self.require_all_in_list() {
            Ok(()) => self.left_out(&|_| true),
            Err(error) => Some(error.to_string()),
        }
    }

    /// Fails unless each of the design's strata is one of the list's.
    pub fn require_all_in_list(&self) -> Result<()> {
        let design = self.design;
        if let Some(rows) = self.repeated {
            let name = quoted(design.strata.name(rows.0));
            return Err(FrameError::RepeatedStratum { name, rows });
        } else if self.unlisted.is_empty() {
            return Ok(());
        }
        let place =
            |&row: &usize| format!("{} (row {})", quoted(&design.strata.label(row)), row + 1);
        Err(FrameError::NotInList {
            strata: figure::list(
                self.unlisted.iter().take(MAX_NAMED).map(place),
                self.unlisted.len(),
            ),
            known: match self.unplanned(&|_| true) {
                Some(names) => format!("The plan has no row for {names}"),
                None => format!(
                    "The list's strata are {}",
                    listed(self.names.iter().map(String::as_str)).unwrap_or_default()
                ),
            },
        })
    }

    /// Says which of the list's strata have units and no row in the design, if any have.
    pub fn left_out(&self, has_units: &dyn Fn(usize) -> bool) -> Option<String> {
        let names = self.unplanned(has_units)?;
        Some(format!(
            "The plan has no row for {names}, so those units of the list cannot be drawn."
        ))
    }

    fn unplanned(&self, has_units: &dyn Fn(usize) -> bool) -> Option<String> {
        let missing = (0..self.names.len()).filter(|&at| self.rows[at].is_none() && has_units(at));
        listed(missing.map(|at| &*self.names[at]))
    }
}
