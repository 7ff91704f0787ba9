//! A sample that has been drawn.

use super::select::Pick;
use crate::frame::list::Frame;
use crate::frame::record::DrawSettings;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    SimpleRandom,
    Systematic,
    /// Clusters, in places that are drawn with probability proportional to size.
    BySize,
}

impl Method {
    pub fn of(frame: &Frame, settings: &DrawSettings) -> Self {
        if frame.has_places() {
            Self::BySize
        } else if settings.order_by.is_empty() {
            Self::SimpleRandom
        } else {
            Self::Systematic
        }
    }
}

pub struct Sample<'a> {
    pub frame: &'a Frame,
    pub method: Method,
    pub seed: u64,
    /// The column that identifies each unit, and those that the draw was ordered by.
    pub id: usize,
    pub order_by: Vec<usize>,
    /// In the order of the plan.
    pub strata: Vec<DrawnStratum>,
    /// What its owner should know before going into the field.
    pub warnings: Vec<String>,
}

pub struct DrawnStratum {
    pub name: String,
    /// N, as the list has it.
    pub units: f64,
    /// How many units are to be contacted, and in how many clusters.
    pub contacts: f64,
    pub clusters: f64,
    /// For places, which of the list's columns of sizes this stratum uses.
    pub part: usize,
    /// The sum of those sizes, or else the number of rows.
    pub size: f64,
    /// In the order of the draw.
    pub picks: Vec<Pick>,
}

impl DrawnStratum {
    /// How many units each contact stands for, before nonresponse.
    pub fn weight(&self) -> f64 {
        self.units / self.contacts
    }

    pub fn reserves(&self) -> usize {
        self.picks.iter().filter(|pick| pick.reserve > 0).count()
    }
}

impl Sample<'_> {
    /// The chance that a pick had, which for a place is its expected hits up to 1.
    pub fn probability(&self, stratum: &DrawnStratum, pick: &Pick) -> f64 {
        match self.frame.units.sizes.get(stratum.part) {
            Some(sizes) => (stratum.clusters * sizes[pick.unit as usize] / stratum.size).min(1.0),
            None => stratum.contacts / stratum.units,
        }
    }

    /// Whether a stratum's variance cannot be estimated, because one unit or place stands for
    /// others.
    pub fn is_lonely(&self, stratum: &DrawnStratum) -> bool {
        match self.method {
            Method::BySize => stratum.picks.len() == 1,
            _ => stratum.contacts == 1.0 && stratum.units > 1.0,
        }
    }

    /// Each pick with its stratum.
    pub fn rows(&self) -> impl Iterator<Item = (&DrawnStratum, &Pick)> {
        self.strata
            .iter()
            .flat_map(|stratum| stratum.picks.iter().map(move |pick| (stratum, pick)))
    }

    pub fn row_count(&self) -> usize {
        self.strata.iter().map(|stratum| stratum.picks.len()).sum()
    }
}
