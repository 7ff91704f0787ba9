//! Where a stratum stands between its bounds.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Status {
    AtMinimum,
    Free,
    AtMaximum,
    /// Locked, taken whole by request, or empty.
    Fixed,
}

impl Status {
    pub const ALL: [Self; 4] = [Self::AtMinimum, Self::Free, Self::AtMaximum, Self::Fixed];

    /// Where a relaxed `n` stands. At its own breakpoint a stratum is at its bound, whatever the
    /// rounding of a square root.
    #[inline]
    pub fn between(min: f64, max: f64, n: f64) -> Self {
        let near = 1.0 + 4.0 * f64::EPSILON;
        // A table, because branches here would be mispredicted for about every other stratum.
        let by_bound = [[Self::Free, Self::AtMaximum], [Self::AtMinimum; 2]];
        let status = by_bound[usize::from(n <= min * near)][usize::from(n * near >= max)];
        if min == max { Self::Fixed } else { status }
    }

    /// Its name in style sheets.
    pub fn key(self) -> &'static str {
        ["min", "free", "max", "fixed"][self as usize]
    }

    pub fn label(self) -> &'static str {
        ["at minimum", "free", "at maximum", "fixed"][self as usize]
    }

    /// A shape that says the same as its colour.
    pub fn mark(self) -> &'static str {
        ["■", "●", "▲", "◆"][self as usize]
    }
}
