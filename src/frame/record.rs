//! What a design remembers of its list: how it was read, cut and drawn from, but none of its rows.

use std::collections::{BTreeMap, HashMap};

use serde::{Deserialize, Deserializer, Serialize};
use serde_json::value::RawValue;

use super::error::{FrameError, Result};
use super::list::Frame;
use crate::design::{Design, ListRecord, MAX_CLASSES, USUAL_CLASSES};
use crate::figure::{count, exact};
use crate::table::{ListReading, identity, quoted};

/// The `list` of a design file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Record {
    /// The name of the file, without its folder.
    pub file: String,
    pub rows: usize,
    /// See [`Frame::fingerprint`].
    pub fingerprint: String,
    pub read: ListReading,
    /// How many size classes each group is to have.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub classes: Option<usize>,
    /// The cuts of each group, by its name. None until the list has been cut.
    #[serde(skip_serializing_if = "Option::is_none")]
    cuts: Option<BTreeMap<String, Vec<Cut>>>,
    pub draw: DrawSettings,
}

/// How the sample is drawn.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct DrawSettings {
    /// The column that identifies each unit.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    pub seed: u64,
    /// How many units each stratum keeps in reserve.
    pub reserve: u32,
    /// The columns in whose order a systematic draw goes.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub order_by: Vec<String>,
}

/// The least value of a class. serde_json may read a number's last digit wrong, which would move a
/// unit into another class, so this reads it with the standard library.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
struct Cut(f64);

impl<'de> Deserialize<'de> for Cut {
    fn deserialize<D: Deserializer<'de>>(input: D) -> std::result::Result<Self, D::Error> {
        let cut = <&RawValue>::deserialize(input)?
            .get()
            .parse()
            .ok()
            .filter(|x: &f64| x.is_finite());
        cut.map(Self)
            .ok_or_else(|| serde::de::Error::custom("a cut must be a number"))
    }
}

impl Record {
    /// The record of a list that has just been read.
    pub fn new(frame: &Frame, file: &str) -> Self {
        /// Six digits are easy to note down.
        const SEEDS: std::ops::Range<u64> = 100_000..1_000_000;
        let draw = DrawSettings {
            id: frame.units.likely_identifier(),
            seed: SEEDS.start + frame.checksum() % (SEEDS.end - SEEDS.start),
            ..DrawSettings::default()
        };
        Self {
            classes: frame.units.cut.as_ref().map(|cut| cut.classes),
            draw,
            ..Self::default()
        }
        .for_list(frame, file)
    }

    /// The same choices for another reading of the list, or for a newer file.
    pub fn for_list(self, frame: &Frame, file: &str) -> Self {
        Self {
            file: file.into(),
            rows: frame.len(),
            fingerprint: frame.fingerprint(),
            read: frame.units.reading.clone(),
            ..self
        }
    }

    pub fn of(design: &Design) -> Result<Option<Self>> {
        let Some(list) = &design.list else {
            return Ok(None);
        };
        let record: Self = serde_json::from_str(list.json.get()).map_err(|error| {
            // Its position counts from the start of the record, and would mislead.
            let text = error.to_string();
            FrameError::Record(text.split(" at line ").next().unwrap_or(&text).into())
        })?;
        let mut groups = record.cuts.iter().flatten();
        if let Some((name, _)) = groups.find(|(_, cuts)| !cuts.is_sorted_by(|a, b| a.0 < b.0)) {
            return Err(FrameError::Record(format!(
                "the cuts of {} do not rise",
                quoted(name)
            )));
        } else if record
            .classes
            .is_some_and(|count| !(1..=MAX_CLASSES).contains(&count))
        {
            return Err(FrameError::Record(format!(
                "the classes must number from 1 to {MAX_CLASSES}"
            )));
        }
        Ok(Some(record))
    }

    /// `design` with this record.
    pub fn stored_in(&self, design: &Design) -> Design {
        // Every key is a string, so the record can be written, and then read.
        let json = serde_json::value::to_raw_value(self).ok();
        let list = json.and_then(|json| ListRecord::read(&json).ok());
        Design {
            list,
            ..design.clone()
        }
    }

    /// How many size classes each group is to have.
    pub fn class_count(&self) -> usize {
        self.classes.unwrap_or(USUAL_CLASSES)
    }

    /// Whether a column has been chosen to cut, and has not been cut yet.
    pub fn awaits_cuts(&self) -> bool {
        self.read.cut.is_some() && self.cuts.is_none()
    }

    /// The cuts of each of the frame's groups.
    pub fn cuts(&self, frame: &Frame) -> Vec<Vec<f64>> {
        let recorded = self.recorded_cuts(frame).into_iter();
        recorded.map(Option::unwrap_or_default).collect()
    }

    /// The cuts that each of the frame's groups keeps when the list is read as `new` says.
    ///
    /// A group has to be cut afresh, and so has None, if it is new to the list, or if the column or
    /// the number of classes has changed.
    pub fn surviving_cuts(&self, new: &Self, frame: &Frame) -> Vec<Option<Vec<f64>>> {
        if self.read.cut == new.read.cut && self.class_count() == new.class_count() {
            self.recorded_cuts(frame)
        } else {
            vec![None; frame.group_count()]
        }
    }

    /// For each of the frame's groups, its cuts if it was in the list when that was cut.
    fn recorded_cuts(&self, frame: &Frame) -> Vec<Option<Vec<f64>>> {
        let recorded = self.cuts.iter().filter(|_| self.read.cut.is_some());
        let by_name: HashMap<String, _> = recorded
            .flatten()
            .map(|(name, cuts)| (identity(name), cuts))
            .collect();
        let of_group = |group| {
            let cuts = by_name.get(&identity(frame.group_name(group)))?;
            Some(cuts.iter().map(|cut| cut.0).collect())
        };
        (0..frame.group_count()).map(of_group).collect()
    }

    /// Says how a list differs from the one that is recorded, if it does.
    pub fn change(&self, frame: &Frame) -> Option<String> {
        let how = match self.rows == frame.len() {
            true => "it has as many rows, but some cells differ".into(),
            false => format!(
                "it had {} and now has {}",
                count(self.rows as f64, "row", "rows"),
                exact(frame.len() as f64)
            ),
        };
        (frame.fingerprint() != self.fingerprint)
            .then(|| format!("The list has changed since these strata were made: {how}."))
    }

    pub fn with_draw(&self, draw: DrawSettings) -> Self {
        Self {
            draw,
            ..self.clone()
        }
    }

    /// The record with these cuts for each of the frame's groups.
    pub fn with_cuts(&self, frame: &Frame, cuts: &[Vec<f64>]) -> Self {
        let named = |(group, cuts): (usize, &Vec<f64>)| {
            (
                frame.group_name(group).to_owned(),
                cuts.iter().copied().map(Cut).collect(),
            )
        };
        let cuts = self
            .read
            .cut
            .is_some()
            .then(|| cuts.iter().enumerate().map(named).collect());
        Self {
            classes: self.read.cut.as_ref().map(|_| self.class_count()),
            cuts,
            ..self.clone()
        }
    }
}
