//! What keeps a design from being solved: the place and the cause. `advice.rs` puts it in words.

use serde::{Deserialize, Serialize};

use super::domain::Domain;
use crate::design::{CONFIDENCE, Column, Design, FIXED_COST, Field, Range, UNIT_AREA};

/// A mistake in a design.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fault {
    pub place: Place,
    pub cause: Cause,
}

/// Where a mistake is.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Place {
    Cell {
        row: usize,
        column: Column,
    },
    Default(Column),
    Setting(Setting),
    /// A line of the design's targets.
    Target(usize),
    /// The importance of an outcome.
    Importance(usize),
    Strata,
}

/// A number that a design states once.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Setting {
    Goal,
    FixedCost,
    Confidence,
    UnitArea,
}

/// What is wrong.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Cause {
    NotAllowed,
    NoSize,
    NoSpread,
    NoPrecision,
    TwoSpreads,
    MinAboveMax,
    MaxOfZero,
    NoMean,
    MeanOfZero,
    NoStrata,
    NoUnits,
    NoTotal,
    TooManyUnits,
    NotAnArea,
    ClusterTooCostly,
    UnknownOutcome,
    UnknownGrouping,
    UnknownDomain,
    NoGrouping,
    NoDomains,
    TooManyTargets,
    /// The mean of an outcome is 0 in a domain.
    MeanOfZeroIn(usize, Domain),
}

impl Cause {
    /// Its name in the library's interface, which must never change.
    pub fn code(self) -> &'static str {
        match self {
            Self::NotAllowed | Self::MaxOfZero | Self::TooManyUnits | Self::ClusterTooCostly => {
                "not_allowed"
            }
            Self::NoSize => "no_size",
            Self::NoSpread | Self::NoPrecision => "no_spread",
            Self::NoMean | Self::MeanOfZero | Self::MeanOfZeroIn(..) => "no_mean",
            Self::NoStrata => "no_strata",
            Self::NoUnits | Self::NoTotal => "no_units",
            Self::UnknownOutcome
            | Self::UnknownGrouping
            | Self::UnknownDomain
            | Self::NoGrouping
            | Self::NoDomains => "unknown_name",
            Self::TooManyTargets => "too_many",
            Self::TwoSpreads | Self::MinAboveMax | Self::NotAnArea => "conflict",
        }
    }
}

impl Setting {
    pub fn value(self, design: &Design) -> Option<f64> {
        match self {
            Self::Goal => Some(design.goal.value()),
            Self::FixedCost => Some(design.fixed_cost),
            Self::Confidence => Some(design.confidence),
            Self::UnitArea => design.unit_area,
        }
    }

    pub fn range(self, design: &Design) -> Range {
        match self {
            Self::Goal => design.goal.range(),
            Self::FixedCost => FIXED_COST,
            Self::Confidence => CONFIDENCE,
            Self::UnitArea => UNIT_AREA,
        }
    }

    fn key(self) -> &'static str {
        ["goal", "fixed_cost", "confidence", "unit_area"][self as usize]
    }
}

impl Fault {
    /// A precision is asked of an outcome whose spread is unknown.
    pub fn no_precision(design: &Design, outcome: usize) -> Self {
        let column = design.outcome_column(outcome, Field::Sd);
        let row = (0..design.strata.len()).find(|&row| !design.strata.is_blank(row));
        let place = Place::Cell {
            row: row.unwrap_or(0),
            column,
        };
        Self {
            place,
            cause: Cause::NoPrecision,
        }
    }

    /// The row of the stratum at fault, if one is.
    pub fn row(&self) -> Option<usize> {
        match self.place {
            Place::Cell { row, .. } => Some(row),
            _ => None,
        }
    }

    pub fn column(&self) -> Option<Column> {
        match self.place {
            Place::Cell { column, .. } | Place::Default(column) => Some(column),
            _ => None,
        }
    }

    /// The key of the field or the setting at fault.
    pub fn key(&self) -> &'static str {
        match self.place {
            Place::Cell { column, .. } | Place::Default(column) => column.field().key(),
            Place::Setting(setting) => setting.key(),
            Place::Target(_) => "targets",
            Place::Importance(_) => "importance",
            Place::Strata => "strata",
        }
    }
}
