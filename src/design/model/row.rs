//! One stratum as numbers.

use super::decimal::{ceil_quotient, snap};

/// The requirement that sets a bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    Empty,
    Min,
    MinEffective,
    MaxMoe,
    MaxCv,
    TakeAll,
    Locked,
    Max,
    Population,
    Respondents,
    WholeClusters,
    Unlimited,
}

impl Bound {
    /// Its name in results.
    pub fn key(self) -> &'static str {
        self.names().0
    }

    /// Its name in the grid and in sentences.
    pub fn label(self) -> &'static str {
        self.names().1
    }

    /// The requirements of this kind together, as the subject of a sentence.
    pub fn plural(self) -> String {
        match self {
            Self::TakeAll => "take-all rules".into(),
            Self::Locked => "locked samples".into(),
            other => format!("{}s", other.label()),
        }
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Empty => ("empty", "empty"),
            Self::Min => ("min", "minimum"),
            Self::MinEffective => ("min_effective", "effective minimum"),
            Self::MaxMoe => ("max_moe", "margin limit"),
            Self::MaxCv => ("max_cv", "CV limit"),
            Self::TakeAll => ("take_all", "take all"),
            Self::Locked => ("locked", "locked"),
            Self::Max => ("max", "maximum"),
            Self::Population => ("size", "whole stratum"),
            Self::Respondents => ("response_rate", "all who respond"),
            Self::WholeClusters => ("cluster_size", "last whole cluster"),
            Self::Unlimited => ("limit", "too many to count"),
        }
    }
}

/// What sets a stratum's bounds. It is small enough to keep for every stratum.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BoundCauses {
    pub min: Bound,
    pub max: Bound,
    /// Whether a requirement asks for more than the one interview that each stratum gets.
    pub is_required: bool,
    /// Whether it asks for more than the maximum allows.
    pub is_unmet: bool,
}

impl BoundCauses {
    /// The same, for requirements that ask for `wanted` where the maximum is `max`.
    #[inline]
    pub fn asking(self, wanted: f64, max: f64) -> Self {
        Self {
            is_required: wanted > 1.0,
            is_unmet: wanted > max,
            ..self
        }
    }
}

/// How one outcome varies within one stratum.
#[derive(Clone, Copy, Debug)]
pub struct Variation {
    /// Zero if no spread is stated, which only a stratum that is empty or taken whole may do.
    pub sd: f64,
    pub mean: Option<f64>,
    /// The stated design effect, times that of the clusters.
    pub deff: f64,
    /// Zero without clusters.
    pub icc: f64,
    pub is_stated: bool,
    pub is_proportion: bool,
}

/// One stratum, with every default filled in. Samples are counted in completed interviews.
#[derive(Clone, Copy, Debug)]
pub struct Row {
    /// As stated: a count, an area or a share.
    pub size: f64,
    /// N: the size, divided by the area of a unit if there is one.
    pub units: f64,
    /// Whether a unit can be drawn only once, so that N limits the sample.
    pub is_finite: bool,
    /// Of the main outcome.
    pub main: Variation,
    pub cost: f64,
    /// b, which is 1 without clusters.
    pub cluster_size: f64,
    pub cluster_cost: f64,
    pub response_rate: f64,
    pub min: f64,
    pub max: f64,
    /// What the requirements ask for. It is above `min` when the maximum does not allow it.
    pub wanted: f64,
    pub min_bound: Bound,
    pub max_bound: Bound,
}

impl Row {
    pub const EMPTY: Self = Self {
        size: 0.0,
        units: 0.0,
        is_finite: false,
        main: Variation {
            sd: 0.0,
            mean: None,
            deff: 1.0,
            icc: 0.0,
            is_stated: false,
            is_proportion: true,
        },
        cost: 1.0,
        cluster_size: 1.0,
        cluster_cost: 0.0,
        response_rate: 1.0,
        min: 0.0,
        max: 0.0,
        wanted: 0.0,
        min_bound: Bound::Empty,
        max_bound: Bound::Empty,
    };

    #[inline]
    pub fn causes(&self) -> BoundCauses {
        let causes = BoundCauses {
            min: self.min_bound,
            max: self.max_bound,
            is_required: false,
            is_unmet: false,
        };
        causes.asking(self.wanted, self.max)
    }

    /// The finite population correction f/N, for a sample counted in steps of `step` interviews.
    #[inline]
    pub fn inverse_size(&self, step: f64) -> f64 {
        if self.is_finite {
            step / self.units.max(1.0)
        } else {
            0.0
        }
    }

    /// The interviews in one unit of decision: a cluster, or the whole of a fixed sample that
    /// ends in a part of one.
    #[inline]
    pub fn step(&self) -> f64 {
        // `%` on floats is a slow library call in wasm.
        let has_part =
            self.cluster_size > 1.0 && self.clusters(self.min) * self.cluster_size != self.min;
        if has_part {
            self.min
        } else {
            self.cluster_size
        }
    }

    /// The clusters to visit for `n` interviews.
    pub fn clusters(&self, n: f64) -> f64 {
        (n / self.cluster_size).ceil()
    }

    /// The cost of `n` interviews and of their clusters.
    #[inline]
    pub fn spend(&self, n: f64) -> f64 {
        if n == 1.0 && self.cluster_cost == 0.0 {
            return self.cost;
        }
        snap(self.cost * n + self.cluster_cost * self.clusters(n))
    }

    /// The standard error of the stratum's own mean of an outcome, with `n` interviews.
    pub fn standard_error(&self, outcome: &Variation, n: f64) -> Option<f64> {
        let factor = (1.0 / n - self.inverse_size(1.0)).max(0.0);
        (n > 0.0).then(|| outcome.sd * (outcome.deff * factor).sqrt())
    }

    /// How many to contact for `n` completed interviews, and never more than there are.
    pub fn contacts(&self, n: f64) -> f64 {
        let wanted = ceil_quotient(n, self.response_rate);
        if self.is_finite {
            wanted.min(self.units.ceil())
        } else {
            wanted
        }
    }
}
