//! Reads any row of a design as numbers, straight from the slices of its columns.

use super::bounds::{self, Mistake, Requirements};
use super::decimal::snap;
use super::facts::{ASSUMED_PROPORTION, Spread};
use super::fault::Cause;
use super::normal;
use super::row::{Row, Variation};
use crate::design::{Column, Design, Field, SizeKind};
use crate::solve::MAX_SAMPLE;

/// The most that one unit of decision may cost, which is the solver's limit.
const MAX_STEP_COST: f64 = 1e12;

/// A column's numbers, and the value for the rows that leave it empty.
#[derive(Clone, Copy, Default)]
struct Source<'a> {
    numbers: &'a [f64],
    default: Option<f64>,
}

impl<'a> Source<'a> {
    fn of(design: &'a Design, column: Column) -> Self {
        let cells = design.strata.cells(column);
        Self {
            numbers: cells.map_or(&[], |cells| cells.numbers()),
            default: design.defaults.number(column),
        }
    }

    #[inline(always)]
    fn own(&self, row: usize) -> Option<f64> {
        self.numbers.get(row).copied().filter(|x| !x.is_nan())
    }

    #[inline(always)]
    fn get(&self, row: usize) -> Option<f64> {
        self.own(row).or(self.default)
    }
}

/// Reads one outcome. A named one takes whatever it leaves out from the stratum's own fields.
pub struct OutcomeReader<'a> {
    /// The places where a spread is stated, in order of precedence.
    spreads: Vec<(Field, Source<'a>)>,
    /// Each of these has the outcome's own source, and then the stratum's.
    mean: [Source<'a>; 2],
    deff: [Source<'a>; 2],
    icc: [Source<'a>; 2],
    pub spread: Spread,
}

impl<'a> OutcomeReader<'a> {
    pub fn new(design: &'a Design, outcome: usize) -> Self {
        let sources = |field| {
            [design.outcome_column(outcome, field), field.into()].map(|it| Source::of(design, it))
        };
        // A row's spread of any kind replaces a default of any other, so rows and defaults part.
        let mut spreads = Vec::new();
        for level in 0..=usize::from(!design.outcomes.is_empty()) {
            let all = Field::SPREADS.map(|field| (field, sources(field)[level]));
            let own = all.map(|(field, it)| {
                (
                    field,
                    Source {
                        default: None,
                        ..it
                    },
                )
            });
            spreads.extend(own.into_iter().filter(|(_, it)| !it.numbers.is_empty()));
            spreads.extend(all.into_iter().find(|(_, it)| it.default.is_some()));
        }
        let mean = sources(Field::Mean);
        let is_no_proportion = |it: &Source| {
            let mut means = it.numbers.iter().chain(&it.default);
            means.any(|mean| !mean.is_nan() && !(0.0..=1.0).contains(mean))
        };
        let spread = match spreads.is_empty() {
            false => Spread::Stated,
            true if mean.iter().any(is_no_proportion) => Spread::Unknown,
            true => Spread::Assumed,
        };
        Self {
            spreads,
            mean,
            deff: sources(Field::Deff),
            icc: sources(Field::Icc),
            spread,
        }
    }

    /// The field in which the outcome's spread is first stated, or else the one to suggest.
    pub fn spread_field(&self) -> Field {
        match (self.spreads.first(), self.spread) {
            (Some(&(field, _)), _) => field,
            (None, Spread::Unknown) => Field::Sd,
            (None, _) => Field::Proportion,
        }
    }

    /// The spread that applies to a row, and the field that states it.
    #[inline(always)]
    pub fn stated_spread(&self, row: usize) -> Option<(Field, f64)> {
        self.spreads
            .iter()
            .find_map(|(field, source)| Some((*field, source.get(row)?)))
    }

    /// Whether other rows state a spread and this one does not.
    #[inline]
    pub fn lacks_spread(&self, row: usize) -> bool {
        self.spread == Spread::Stated && self.stated_spread(row).is_none()
    }

    /// How the outcome varies in a row whose clusters have this size.
    #[inline(always)]
    pub fn variation(&self, row: usize, cluster_size: f64) -> Result<Variation, Mistake> {
        let inherited = |[own, shared]: &[Source; 2]| own.get(row).or(shared.get(row));
        let spread = match self.spread {
            Spread::Stated => self.stated_spread(row),
            Spread::Assumed => Some((Field::Proportion, ASSUMED_PROPORTION)),
            Spread::Unknown => Some((Field::Sd, ASSUMED_PROPORTION)),
        };
        let proportion = spread.filter(|it| it.0 == Field::Proportion).map(|it| it.1);
        let mean = self.mean[0]
            .own(row)
            .or(proportion)
            .or(inherited(&self.mean));
        let sd = match spread {
            Some((Field::Proportion, p)) => (p * (1.0 - p)).sqrt(),
            Some((Field::Variance, variance)) => variance.sqrt(),
            Some((Field::UnitCv, cv)) => cv * mean.ok_or((Field::Mean, Cause::NoMean))?.abs(),
            Some((_, sd)) => sd,
            None => 0.0,
        };
        let icc = if cluster_size > 1.0 {
            inherited(&self.icc).unwrap_or(0.0)
        } else {
            0.0
        };
        let deff = inherited(&self.deff).unwrap_or(1.0) * (1.0 + (cluster_size - 1.0) * icc);
        Ok(Variation {
            sd,
            mean,
            deff,
            icc,
            is_stated: spread.is_some(),
            is_proportion: spread.is_none() || proportion.is_some(),
        })
    }
}

/// Reads the rows of a design.
pub struct Reader<'a> {
    design: &'a Design,
    fields: [Source<'a>; Field::COUNT],
    pub main: OutcomeReader<'a>,
    pub z: f64,
    /// Whether the design does not say what its sizes are, and all are below 1.
    pub looks_like_shares: bool,
    /// Whether it says that they are shares, or areas with no unit.
    pub is_uncounted: bool,
}

impl<'a> Reader<'a> {
    pub fn new(design: &'a Design) -> Self {
        let mut fields = [Source::default(); Field::COUNT];
        for field in Field::all() {
            fields[field as usize] = Source::of(design, field.into());
        }
        let sizes = fields[Field::Size as usize];
        let is_small = |row| sizes.get(row).is_none_or(|size| size < 1.0);
        let has_unit = design.unit_area.is_some();
        Self {
            design,
            fields,
            main: OutcomeReader::new(design, 0),
            z: normal::two_sided_quantile(design.confidence),
            looks_like_shares: design.size_is.is_none()
                && !has_unit
                && (0..design.strata.len()).all(is_small),
            is_uncounted: !has_unit
                && matches!(design.size_is, Some(SizeKind::Area | SizeKind::Share)),
        }
    }

    #[inline(always)]
    fn value(&self, row: usize, field: Field) -> Option<f64> {
        self.fields[field as usize].get(row)
    }

    #[inline(always)]
    pub fn own(&self, row: usize, field: Field) -> Option<f64> {
        self.fields[field as usize].own(row)
    }

    /// The size of a row, which is 0 for a blank one whatever the defaults say.
    #[inline(always)]
    pub fn size(&self, row: usize) -> Option<f64> {
        match self.own(row, Field::Size) {
            None if self.design.strata.is_blank(row) => Some(0.0),
            own => own.or(self.value(row, Field::Size)),
        }
    }

    /// N for a stratum of this size.
    #[inline(always)]
    pub fn units_in(&self, size: f64) -> f64 {
        self.design.unit_area.map_or(size, |area| snap(size / area))
    }

    /// Whether a row is sampled with replacement, if the design says.
    #[inline(always)]
    pub fn stated_replacement(&self, row: usize) -> Option<bool> {
        self.value(row, Field::Replacement).map(|flag| flag == 1.0)
    }

    /// A row of a design that has been checked.
    pub fn row(&self, row: usize) -> Row {
        self.try_row(row).unwrap_or(Row::EMPTY)
    }

    /// A row whose cells each hold what they allow, or the first way in which they disagree.
    #[inline(always)]
    pub fn try_row(&self, at: usize) -> Result<Row, Mistake> {
        let value = |field| self.value(at, field);
        let size = self.size(at).ok_or((Field::Size, Cause::NoSize))?;
        let mut row = Row {
            size,
            units: self.units_in(size),
            cost: value(Field::Cost).unwrap_or(1.0),
            response_rate: value(Field::ResponseRate).unwrap_or(1.0),
            ..Row::EMPTY
        };
        if size == 0.0 {
            row.main = self.main.variation(at, 1.0).unwrap_or(row.main);
            return Ok(row);
        } else if row.units > MAX_SAMPLE {
            return Err((Field::Size, Cause::TooManyUnits));
        }
        let lock = value(Field::Lock);
        let (own_min, own_max) = (
            lock.or(self.own(at, Field::Min)),
            lock.or(self.own(at, Field::Max)),
        );
        if own_min
            .zip(own_max)
            .is_some_and(|(min, max)| min.ceil() > max.floor())
        {
            return Err((Field::Max, Cause::MinAboveMax));
        }
        // Taking every unit leaves no room for drawing one twice.
        let take_all = value(Field::TakeAll) == Some(1.0);
        if take_all && self.is_uncounted {
            return Err((Field::TakeAll, Cause::NoUnits));
        }
        let replacement = self
            .stated_replacement(at)
            .unwrap_or(self.looks_like_shares);
        row.is_finite = take_all || !(replacement || self.is_uncounted);

        let respondents = bounds::set_maximum(&mut row, lock.or(value(Field::Max)))?;
        row.cluster_size = value(Field::ClusterSize).map_or(1.0, |size| size.min(row.max));
        row.cluster_cost = value(Field::ClusterCost).unwrap_or(0.0);
        row.main = self.main.variation(at, row.cluster_size)?;
        let asked = Requirements {
            min: lock.or(value(Field::Min)).unwrap_or(1.0),
            min_effective: value(Field::MinEffective),
            max_standard_error: value(Field::MaxMoe).map(|margin| margin / self.z),
            max_cv: value(Field::MaxCv),
            take_all,
            is_locked: own_min.is_some() && own_min == own_max,
        };
        let has_limit = asked.max_standard_error.or(asked.max_cv).is_some();
        if has_limit && self.main.spread == Spread::Unknown {
            return Err((Field::Sd, Cause::NoPrecision));
        }
        bounds::set_minimum(&mut row, &asked, respondents)?;
        if row.spend(row.step()) > MAX_STEP_COST {
            return Err((Field::Cost, Cause::ClusterTooCostly));
        }
        self.main.require_spread(&row, &row.main)?;
        Ok(row)
    }
}

impl OutcomeReader<'_> {
    /// Only a stratum that is taken whole can do without a spread.
    #[inline(always)]
    pub fn require_spread(&self, row: &Row, variation: &Variation) -> Result<(), Mistake> {
        match variation.is_stated || (row.is_finite && row.min >= row.units.floor()) {
            true => Ok(()),
            false => Err((self.spread_field(), Cause::NoSpread)),
        }
    }
}
