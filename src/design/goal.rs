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
    /// The least cost for this margin of error as a share of the mean.
    RelativeMargin(f64),
    /// The least cost for this margin of error of the estimated total.
    TotalMargin(f64),
    /// The least cost that meets the design's targets, with each precision limit multiplied by
    /// this factor.
    Targets(f64),
}

impl Goal {
    /// One goal of each kind.
    pub(crate) const KINDS: [Self; 8] = [
        Self::Budget(0.0),
        Self::SampleSize(0.0),
        Self::MarginOfError(0.0),
        Self::StandardError(0.0),
        Self::Cv(0.0),
        Self::RelativeMargin(0.0),
        Self::TotalMargin(0.0),
        Self::Targets(0.0),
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
            Self::RelativeMargin(_) => ("relative_margin", "Relative margin"),
            Self::TotalMargin(_) => ("total_margin", "Margin of the total"),
            Self::Targets(_) => ("targets", "Scale of the limits"),
        }
    }

    pub(crate) fn value(self) -> f64 {
        match self {
            Self::Budget(value)
            | Self::SampleSize(value)
            | Self::StandardError(value)
            | Self::MarginOfError(value)
            | Self::Cv(value)
            | Self::RelativeMargin(value)
            | Self::TotalMargin(value)
            | Self::Targets(value) => value,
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
            Self::RelativeMargin(_) => Self::RelativeMargin(value),
            Self::TotalMargin(_) => Self::TotalMargin(value),
            Self::Targets(_) => Self::Targets(value),
        }
    }

    pub(crate) fn is_same_kind(self, other: Self) -> bool {
        self.key() == other.key()
    }

    /// Whether the cost is what is minimised. Otherwise the goal limits the spending.
    pub(crate) fn minimises_cost(self) -> bool {
        !matches!(self, Self::Budget(_) | Self::SampleSize(_))
    }

    /// Whether it is one of the five measures of precision.
    pub(crate) fn is_precision(self) -> bool {
        self.minimises_cost() && !matches!(self, Self::Targets(_))
    }

    /// Whether it is a precision as a share of the mean.
    pub(crate) fn is_relative(self) -> bool {
        matches!(self, Self::Cv(_) | Self::RelativeMargin(_))
    }

    /// Whether a target can have it as its limit.
    pub(crate) fn is_limit(self) -> bool {
        self.is_precision() || matches!(self, Self::SampleSize(_))
    }

    /// The values that this kind of goal allows.
    pub(crate) fn range(self) -> Range {
        match self {
            Self::Budget(_) => Range::between(0.0, 1e15, "an amount, such as 60,000"),
            Self::SampleSize(_) => Range::integer(0.0, 1e15, "a whole number, such as 1,000"),
            Self::Targets(_) => Range::between(1e-6, 1e6, "a factor above 0, such as 1"),
            Self::TotalMargin(_) => Range::between(1e-30, 1e30, "a number above 0, such as 5,000"),
            _ => Range::between(1e-30, 1e15, "a number above 0, such as 0.03"),
        }
    }
}
