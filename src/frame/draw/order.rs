//! Puts the units in the order of the draw, which never depends on the order of the file.

use std::collections::HashMap;

use super::random;
use crate::figure;
use crate::frame::error::{FrameError, Result};
use crate::frame::list::Frame;
use crate::table::{cell, is_missing, quoted};

/// How many repeated identifiers a message names.
const MAX_NAMED: usize = 4;

/// Every unit, by its random number. Fails unless column `id` tells all units apart.
pub fn at_random(frame: &Frame, id: usize, seed: u64) -> Result<Vec<u32>> {
    let identifier = |unit: u32| frame.units.text(unit as usize, id);
    let column = frame.units.title(id);
    let (mut keys, mut missing) = (Vec::with_capacity(frame.len()), Vec::new());
    for unit in 0..frame.len() as u32 {
        match identifier(unit) {
            "" => missing.push(unit),
            text => keys.push((random::of_unit(seed, text), unit)),
        }
    }
    keys.sort_unstable_by_key(|key| key.0);

    // Equal identifiers have equal numbers, so they are neighbours now.
    let mut repeats: Vec<Vec<u32>> = Vec::new();
    for tied in keys
        .chunk_by_mut(|a, b| a.0 == b.0)
        .filter(|tied| tied.len() > 1)
    {
        tied.sort_unstable_by_key(|key| (identifier(key.1), key.1));
        let same = tied
            .chunk_by(|a, b| identifier(a.1) == identifier(b.1))
            .filter(|same| same.len() > 1);
        repeats.extend(same.map(|same| same.iter().map(|key| key.1).collect()));
    }
    let mut faults = Vec::new();
    if !missing.is_empty() {
        faults.push(format!("is empty on {}", frame.lines(&missing)));
    }
    if !repeats.is_empty() {
        repeats.sort_unstable_by_key(|units| units[0]);
        let place =
            |units: &Vec<u32>| format!("{} ({})", quoted(identifier(units[0])), frame.lines(units));
        let repeats = figure::list(repeats.iter().take(MAX_NAMED).map(place), repeats.len());
        faults.push(format!("repeats {repeats}"));
    }
    if !faults.is_empty() {
        return Err(FrameError::Identifiers {
            column,
            faults: faults.join(", and "),
        });
    }
    Ok(keys.iter().map(|key| key.1).collect())
}

/// Sorts `units` by a column, and keeps those with equal values in their order.
///
/// Numbers come first, by value, and then other texts by their code points. Cells with no value
/// come last.
pub fn sort_by_column(frame: &Frame, column: usize, units: &mut [u32]) {
    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    enum Key<'a> {
        Number(i64),
        Text(&'a str),
        Missing,
    }
    let key = |text| match cell::number(text).map(|value| (value + 0.0).to_bits() as i64) {
        // With all bits but the sign inverted in a negative number, the bits sort as the numbers do.
        Some(bits) => Key::Number(if bits < 0 { bits ^ i64::MAX } else { bits }),
        None if is_missing(text) => Key::Missing,
        None => Key::Text(text),
    };
    // Each different text is read and compared once, and the units are sorted by its rank.
    let (mut codes, mut keys) = (HashMap::new(), Vec::new());
    let code = |unit| {
        let text = frame.units.text(unit, column);
        *codes.entry(text).or_insert_with(|| {
            keys.push((key(text), keys.len() as u32));
            keys.len() as u32 - 1
        })
    };
    let of_units: Vec<u32> = (0..frame.len()).map(code).collect();
    keys.sort_unstable_by(|a, b| a.0.cmp(&b.0));
    let mut ranks = vec![0; keys.len()];
    for (rank, equal) in (0_u32..).zip(keys.chunk_by(|a, b| a.0 == b.0)) {
        equal.iter().for_each(|key| ranks[key.1 as usize] = rank);
    }
    units.sort_by_cached_key(|&unit| ranks[of_units[unit as usize] as usize]);
}
