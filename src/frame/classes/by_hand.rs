//! Cuts as numbers that people can use: chosen round, rounded further, dragged or typed.

use super::cutter::Cutter;
use crate::figure::{exact, round_to, shorten};
use crate::frame::error::{FrameError, Result};
use crate::table::cell;

/// A number from `low` to `high` with as few digits as any.
pub fn roundest(low: f64, high: f64) -> f64 {
    let mut rounded = (1..=15).map(|digits| round_to(low / 2.0 + high / 2.0, digits));
    rounded
        .find(|value| (low..=high).contains(value))
        .unwrap_or(high)
}

/// Where a cut is to go.
#[derive(Clone, Copy)]
pub enum Placement<'a> {
    /// As near to this value as leaves a class on each side.
    Near(f64),
    /// Exactly at the number that has been typed.
    Typed(&'a str),
}

impl Cutter<'_> {
    /// The roundest number that has this many of a group's runs below it.
    pub(super) fn value_at(&self, group: usize, position: usize) -> f64 {
        let sorted = &self.frame.sorted()[group];
        let below = sorted.runs.values[position - 1];
        let above = sorted.runs.values[position];
        let next = if sorted.is_whole { below + 1.0 } else { below };
        roundest(next.max(below.next_up()), above)
    }

    /// A group's `cuts` with the one `at` moved.
    pub fn moved(&self, group: usize, cuts: &[f64], at: usize, to: Placement) -> Result<Vec<f64>> {
        let sorted = &self.frame.sorted()[group];
        let bounds = [&[0], &sorted.positions(cuts)[..], &[sorted.runs.len()]].concat();
        let range =
            sorted
                .runs
                .cut_range(bounds[at], bounds[at + 2], self.rules[group].least_units);
        let (lowest, highest) = range.ok_or(FrameError::NoRoom)?;
        let (low, high) = (sorted.runs.values[lowest - 1], sorted.runs.values[highest]);
        let mut moved = cuts.to_vec();
        moved[at] = match to {
            Placement::Near(value) if value <= low => self.value_at(group, lowest),
            Placement::Near(value) if value > high => self.value_at(group, highest),
            Placement::Near(value) => value,
            Placement::Typed(typed) => cell::number(typed)
                .filter(|&value| low < value && value <= high)
                .ok_or_else(|| FrameError::CutOutOfRange {
                    typed: shorten(typed, 40),
                    needs: self.needs(group),
                    low: exact(low),
                    high: exact(high),
                })?,
        };
        Ok(moved)
    }

    /// Every cut to this many significant digits, but for any that would leave a class too small.
    pub fn rounded(&self, cuts: &[Vec<f64>], digits: usize) -> Vec<Vec<f64>> {
        let of_group = |(group, cuts): (usize, &Vec<f64>)| {
            (0..cuts.len()).fold(cuts.clone(), |cuts, at| {
                let round = round_to(cuts[at], digits);
                let moved = self.moved(group, &cuts, at, Placement::Near(round));
                moved
                    .ok()
                    .filter(|moved| moved[at] == round)
                    .unwrap_or(cuts)
            })
        };
        cuts.iter().enumerate().map(of_group).collect()
    }
}
