//! Strata as they are put together, each with the row of the sheet that it came from.

use super::number_reader::NumberReader;
use crate::design::{Entry, MAX_STRATA, Strata};
use crate::table::error::{Result, TableError};
use crate::table::message::ReadingLog;

/// A stratum's row, or the first row of its group, and which of that row's sizes it has.
#[derive(Clone, Copy)]
pub struct Origin {
    pub row: usize,
    pub part: usize,
}

pub struct Assembly {
    pub strata: Strata,
    pub origins: Vec<Origin>,
    /// For each row that went into a group, that row and the first row of its group.
    pub members: Vec<(usize, usize)>,
}

impl Assembly {
    pub fn new(origins: Vec<Origin>) -> Result<Self> {
        match origins.len() {
            0 => Err(TableError::NoStrata),
            count @ ..=MAX_STRATA => Ok(Self {
                strata: Strata::blank(count),
                origins,
                members: Vec::new(),
            }),
            _ => Err(TableError::TooManyStrata),
        }
    }

    /// Fills in the inputs that `is_wanted` picks by their places in the mapping.
    pub fn fill_inputs(
        &mut self,
        reader: &NumberReader<'_>,
        is_wanted: &dyn Fn(usize) -> bool,
        log: &mut ReadingLog,
    ) {
        let mut inputs = Vec::new();
        for (place, input) in reader.mapping.inputs.iter().enumerate() {
            if is_wanted(place) {
                let destination = reader.mapping.destination(input);
                inputs.push((input.part, destination, &reader.inputs()[place]));
            }
        }
        // A column for one part overrules one for all of them.
        inputs.sort_by_key(|(part, ..)| part.is_some());
        let mut last_row = None;
        for (h, &Origin { row, part }) in self.origins.iter().enumerate() {
            let is_new_row = last_row.replace(row) != Some(row);
            for &(only_part, destination, column) in &inputs {
                let entry = match only_part {
                    Some(only) if only != part => continue,
                    // A bad cell is reported once, though each part of its row has it.
                    None if !is_new_row => column.entry(row),
                    _ => reader.checked(column, row, log),
                };
                if entry != Entry::Empty {
                    self.strata.set(h, destination, entry);
                }
            }
        }
    }
}
