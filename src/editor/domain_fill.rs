//! Gives a value that was typed in one row to the other rows of its domain, such as the cost of an
//! interview to every rural stratum.

use crate::design::{Column, Design, Field};

/// Each redraw looks for offers, so they are not made for more rows than anyone types by hand.
const MAX_ROWS: usize = 2000;
/// More buttons would crowd the toolbar.
const MAX_OFFERS: usize = 4;

#[derive(Clone, Copy, Debug)]
pub struct DomainFill {
    row: usize,
    column: Column,
    grouping: usize,
}

impl DomainFill {
    /// The offers for the values at `row` and just above it, since Enter moves down.
    pub fn offers(design: &Design, row: usize, column: Column) -> Vec<Self> {
        let mut offers: Vec<Self> = Vec::new();
        let is_own_to_row = matches!(column.field(), Field::Size | Field::OwnN | Field::Lock);
        if is_own_to_row || design.strata.len() > MAX_ROWS {
            return offers;
        }
        for row in row.saturating_sub(1)..row + 1 {
            for grouping in 0..design.groupings.len() {
                let fill = Self {
                    row,
                    column,
                    grouping,
                };
                let is_same = |other: &Self| {
                    other.grouping == grouping && other.parts(design) == fill.parts(design)
                };
                let value = design.strata.number(row, column);
                if offers.len() < MAX_OFFERS
                    && value.is_some_and(|value| design.defaults.number(column) != Some(value))
                    && !offers.iter().any(is_same)
                    && (0..design.strata.len()).any(|other| fill.reaches(design, other))
                {
                    offers.push(fill);
                }
            }
        }
        offers
    }

    /// The value, and the label of its domain.
    pub fn parts(self, design: &Design) -> (f64, &str) {
        (
            design
                .strata
                .number(self.row, self.column)
                .unwrap_or_default(),
            design.domain_of(self.row, self.grouping),
        )
    }

    /// Whether a row is in the domain, and states nothing of its own for the column.
    fn reaches(self, design: &Design, row: usize) -> bool {
        let label = design.domain_of(self.row, self.grouping);
        !label.is_empty()
            && design.domain_of(row, self.grouping) == label
            && design.inherits(row, self.column)
    }

    pub(super) fn apply(self, design: &mut Design) {
        let value = design.strata.number(self.row, self.column);
        for row in 0..design.strata.len() {
            if self.reaches(design, row) {
                design.strata.set(row, self.column, value.into());
            }
        }
    }
}
