//! A list of units, with what is worked out from it once.

use std::cell::OnceCell;
use std::hash::Hasher;

use siphasher::sip::SipHasher13;

use crate::solve::classes::{Moments, Runs};
use crate::table::{UnitList, lines};

pub struct Frame {
    pub units: UnitList,
    checksum: OnceCell<u64>,
    sorted: OnceCell<Vec<SortedGroup>>,
}

/// The units of one group, in order of the column that is cut.
pub struct SortedGroup {
    /// With the moments of the first outcome.
    pub runs: Runs,
    units: Vec<u32>,
    /// Whether every value is a whole number, so that cuts should be too.
    pub is_whole: bool,
}

impl Frame {
    pub fn new(units: UnitList) -> Self {
        Self {
            units,
            checksum: OnceCell::new(),
            sorted: OnceCell::new(),
        }
    }

    /// The number of units.
    pub fn len(&self) -> usize {
        self.units.groups.len()
    }

    /// The number of strata before any is cut. With several columns of sizes, each of a group's
    /// parts counts.
    pub fn group_count(&self) -> usize {
        self.units.design.strata.len()
    }

    pub fn group_name(&self, group: usize) -> &str {
        self.units.design.strata.name(group)
    }

    /// Whether each row is a place with a size, such as a village, and not a single unit.
    pub fn has_places(&self) -> bool {
        !self.units.sizes.is_empty()
    }

    /// The sum of a hash of each row, so that sorting the file does not change it.
    pub(super) fn checksum(&self) -> u64 {
        let hash = |unit| {
            let mut hasher = SipHasher13::new();
            for text in self.units.row(unit).filter(|text| !text.is_empty()) {
                hasher.write(text.as_bytes());
                // No text has this byte.
                hasher.write(&[0xFF]);
            }
            hasher.finish()
        };
        *self
            .checksum
            .get_or_init(|| (0..self.len()).map(hash).fold(0, u64::wrapping_add))
    }

    /// Sixteen digits that change when the text of any unit does.
    pub fn fingerprint(&self) -> String {
        format!("{:016x}", self.checksum())
    }

    /// Each group in order of size. Empty if no column is cut.
    pub fn sorted(&self) -> &[SortedGroup] {
        self.sorted.get_or_init(|| {
            let Some(cut) = &self.units.cut else {
                return Vec::new();
            };
            // No value is negative, so the bits sort as the numbers do.
            let mut groups = vec![Vec::new(); self.group_count()];
            for (unit, (&group, value)) in (0..).zip(self.units.groups.iter().zip(&cut.values)) {
                groups[group as usize].push((value.abs().to_bits(), unit));
            }
            groups
                .into_iter()
                .map(|keys| SortedGroup::new(keys, &self.units.outcomes[0]))
                .collect()
        })
    }

    /// The moments of an outcome in each class of a group. `cuts` count runs.
    pub fn moments(&self, group: usize, outcome: usize, cuts: &[usize]) -> Vec<Moments> {
        let (sorted, values) = (&self.sorted()[group], &self.units.outcomes[outcome]);
        let (mut classes, mut rest) = (sorted.runs.classes(cuts), &sorted.units[..]);
        // The runs have the moments of the first outcome already.
        if outcome == 0 {
            return classes;
        }
        for class in &mut classes {
            let units;
            (units, rest) = rest.split_at(class.units as usize);
            *class = Moments::merged(
                units
                    .iter()
                    .map(|&unit| Moments::of_unit(values[unit as usize])),
            );
        }
        classes
    }

    /// Where some units are in the file: "line 7", or "lines 2, 5, 9 and 14 more".
    pub fn lines(&self, units: &[u32]) -> String {
        lines::in_words(units.iter().map(|&unit| self.units.line(unit as usize)))
    }
}

impl SortedGroup {
    fn new(mut keys: Vec<(u64, u32)>, outcome: &[f64]) -> Self {
        keys.sort_unstable_by_key(|key| key.0);
        let mut runs = Runs::default();
        for run in keys.chunk_by(|a, b| a.0 == b.0) {
            runs.values.push(f64::from_bits(run[0].0));
            runs.moments.push(Moments::merged(
                run.iter()
                    .map(|key| Moments::of_unit(outcome[key.1 as usize])),
            ));
        }
        let is_whole = runs.values.iter().all(|value| value.fract() == 0.0);
        Self {
            runs,
            units: keys.iter().map(|key| key.1).collect(),
            is_whole,
        }
    }

    /// The number of runs below each of `cuts`.
    pub fn positions(&self, cuts: &[f64]) -> Vec<usize> {
        cuts.iter()
            .map(|cut| self.runs.values.partition_point(|value| value < cut))
            .collect()
    }
}
