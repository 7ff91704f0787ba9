//! How far off a design's guesses may be, and the design as it would be if they were.

use serde::{Deserialize, Serialize};

use super::{Column, Design, Entry, Field, Range};
use crate::figure::round_to;

pub const DOUBT: Range = Range::between(0.0, 0.9, "a share from 0% to 90%");

/// Each is a share of the guess, in either direction.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Doubt {
    pub sd: f64,
    pub response_rate: f64,
    pub cost: f64,
}

impl Default for Doubt {
    fn default() -> Self {
        Self {
            sd: 0.2,
            response_rate: 0.1,
            cost: 0.1,
        }
    }
}

impl Doubt {
    /// The design with every spread and cost at its highest, and every response rate at its lowest.
    pub fn cautious(self, design: &Design) -> Design {
        let mut cautious = design.clone();
        // A cost or a response rate that nothing states is a guess too.
        for field in [Field::Cost, Field::ResponseRate] {
            cautious
                .defaults
                .set(field, design.default_of(field).into());
        }
        // A proportion can spread more only by moving towards a half. Where precision is relative
        // to it, that would flatter the plan, so there it stays.
        let mut limits = design
            .targets
            .iter()
            .map(|target| target.limit)
            .chain([design.goal]);
        let moves_proportions =
            !limits.any(|limit| limit.is_relative()) && !design.states(Field::MaxCv);
        let worse = |column: Column, entry: Entry| -> Option<f64> {
            let (value, wider) = (entry.number()?, 1.0 + self.sd);
            let worse = match column.field() {
                Field::Sd | Field::UnitCv => value * wider,
                Field::Variance => value * wider * wider,
                Field::Proportion if moves_proportions => {
                    // Solves p′(1 − p′) = wider² × p(1 − p), on the same side of a half as p.
                    let distance = (0.25 - value * (1.0 - value) * wider * wider)
                        .max(0.0)
                        .sqrt();
                    0.5 + distance.copysign(value - 0.5)
                }
                Field::Cost | Field::ClusterCost => value * (1.0 + self.cost),
                Field::ResponseRate => value * (1.0 - self.response_rate),
                _ => return None,
            };
            Some(if worse == value {
                value
            } else {
                round_to(worse, 6)
            })
        };
        for (column, entry) in cautious.defaults.clone().entries() {
            if let Some(value) = worse(column, entry) {
                cautious.defaults.set(column, Entry::Number(value));
            }
        }
        for (column, cells) in design.strata.columns() {
            for row in 0..cells.numbers().len() {
                if let Some(value) = worse(*column, cells.get(row)) {
                    cautious.strata.set(row, *column, Entry::Number(value));
                }
            }
        }
        cautious
    }
}
