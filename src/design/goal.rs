//! What a design asks for.

use super::range::Range;

/// What the allocation must achieve.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Goal {
    /// The least variance for at most this cost, fixed cost included.
    Budget(f64),
    /// The least variance for this many interviews.
    SampleSize(f64),
    /// The least cost for this standard error of the overall mean.
    StandardError(f64),
    /// The least cost for this margin of error, at the design's confidence level.
    MarginOfError(f64),
    /// The least cost for this coefficient of variation.
    Cv(f64),
}

impl Goal {
    /// One goal of each kind.
    pub(crate) const KINDS: [Self; 5] = [
        Self::Budget(0.0),
        Self::SampleSize(0.0),
        Self::MarginOfError(0.0),
        Self::StandardError(0.0),
        Self::Cv(0.0),
    ];

    /// The goal that a design file calls `key`.
    pub(crate) fn from_key(key: &str, value: f64) -> Option<Self> {
        let kind = Self::KINDS.into_iter().find(|goal| goal.key() == key)?;
        Some(kind.with(value))
    }

    pub(crate) fn key(self) -> &'static str {
        self.names().0
    }

    pub(crate) fn label(self) -> &'static str {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Budget(_) => ("budget", "Budget"),
            Self::SampleSize(_) => ("sample_size", "Total sample size"),
            Self::StandardError(_) => ("standard_error", "Standard error"),
            Self::MarginOfError(_) => ("margin_of_error", "Margin of error"),
            Self::Cv(_) => ("cv", "CV"),
        }
    }

    pub(crate) fn value(self) -> f64 {
        match self {
            Self::Budget(value)
            | Self::SampleSize(value)
            | Self::StandardError(value)
            | Self::MarginOfError(value)
            | Self::Cv(value) => value,
        }
    }

    /// The same kind of goal with another value.
    pub(crate) fn with(self, value: f64) -> Self {
        match self {
            Self::Budget(_) => Self::Budget(value),
            Self::SampleSize(_) => Self::SampleSize(value),
            Self::StandardError(_) => Self::StandardError(value),
            Self::MarginOfError(_) => Self::MarginOfError(value),
            Self::Cv(_) => Self::Cv(value),
        }
    }

    pub(crate) fn is_precision(self) -> bool {
        !matches!(self, Self::Budget(_) | Self::SampleSize(_))
    }

    pub(crate) fn range(self) -> Range {
        match self {
            Self::Budget(_) => Range::between(0.0, 1e15),
            Self::SampleSize(_) => Range::whole(1e15),
            _ => Range::between(1e-30, 1e15),
        }
    }
}
