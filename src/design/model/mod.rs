//! Where a design becomes numbers: defaults filled in, and requirements turned into bounds.

mod bounds;
mod normal;

pub use bounds::Bound;

use super::{CONFIDENCE, Cause, Design, FIXED_COST, Fault, Field, Goal, Place, Stratum};

/// What stands in when no spread is stated anywhere.
pub const ASSUMED_PROPORTION: f64 = 0.5;

/// One stratum, ready for the solver. An empty stratum is all zeros but for its cost and rate.
#[derive(Clone, Copy, Debug)]
pub struct Row {
    pub size: f64,
    pub sd: f64,
    pub mean: Option<f64>,
    pub deff: f64,
    pub cost: f64,
    pub response_rate: f64,
    /// 1/N without replacement, and 0 with.
    pub inverse_size: f64,
    pub min: f64,
    pub max: f64,
    /// What the requirements ask for. Above `min` when the maximum does not allow it.
    pub wanted: f64,
    pub min_bound: Bound,
    pub max_bound: Bound,
}

impl Row {
    /// The standard error of the stratum's own mean with `n` interviews.
    pub fn standard_error(&self, n: f64) -> Option<f64> {
        let factor = (1.0 / n - self.inverse_size).max(0.0);
        (n > 0.0).then(|| self.sd * (self.deff * factor).sqrt())
    }

    /// How many to contact for `n` completed interviews, and never more than there are.
    pub fn contacts(&self, n: f64) -> f64 {
        let wanted = bounds::ceil_quotient(n, self.response_rate);
        if self.inverse_size > 0.0 {
            wanted.min(self.size.ceil())
        } else {
            wanted
        }
    }
}

/// A design as numbers. It does not depend on the goal or the fixed cost.
#[derive(Debug)]
pub struct Model {
    pub rows: Vec<Row>,
    pub population: f64,
    /// The normal quantile that turns a standard error into a margin of error.
    pub z: f64,
    /// The overall mean, if every stratum has one.
    pub mean: Option<f64>,
    /// Whether every spread is a proportion, so that margins read as percentage points.
    pub is_proportion: bool,
    /// Whether no spread was stated, so that a proportion of 0.5 stands in.
    pub spread_assumed: bool,
    /// Whether the sizes were taken as shares, and so sampled with replacement.
    pub shares_assumed: bool,
    /// The rows that have units and no cost, where others have one and there is no default.
    pub lacking_cost: Vec<usize>,
}

/// What reading one stratum needs to know about the whole design.
struct Context<'a> {
    design: &'a Design,
    /// What each field is for a stratum that leaves it out.
    inherited: [Option<f64>; Field::COUNT],
    z: f64,
    /// The field in which the design first states a spread.
    spread: Option<Field>,
    shares: bool,
}

impl Model {
    /// Checks a design and turns it into numbers, or lists its faults in row order.
    pub fn new(design: &Design) -> Result<Self, Vec<Fault>> {
        let mut faults = Vec::new();
        let mut report = |place, cause| faults.push(Fault { place, cause });
        if !CONFIDENCE.holds(design.confidence) {
            report(Place::Confidence, Cause::NotAllowed);
        }
        for (field, cause) in stated_faults(&design.defaults) {
            report(Place::Default(field), cause);
        }
        if !faults.is_empty() {
            return Err(faults);
        }

        let context = Context::new(design);
        let mut rows = Vec::with_capacity(design.strata.len());
        let (mut is_proportion, mut shares_assumed) = (true, false);
        let (mut lacking_cost, mut has_costs) = (Vec::new(), false);
        for (row, stratum) in design.strata.iter().enumerate() {
            let fault = |(field, cause)| Fault {
                place: Place::Cell { row, field },
                cause,
            };
            let spread = context.spread_of(stratum);
            if !stratum.is_sound() {
                faults.extend(stated_faults(stratum).map(fault));
            } else {
                match context.row(stratum, spread) {
                    Ok(numbers) => rows.push(numbers),
                    Err(found) => faults.push(fault(found)),
                }
            }
            if stratum.number(Field::Cost).is_some() {
                has_costs = true;
            } else if stratum.number(Field::Size) > Some(0.0) {
                lacking_cost.push(row);
            }
            is_proportion &= spread.is_none_or(|(field, _)| field == Field::Proportion);
            shares_assumed |= context.shares && context.stated_replacement(stratum).is_none();
        }

        let population: f64 = rows.iter().map(|row| row.size).sum();
        if faults.is_empty() && population == 0.0 {
            faults.push(Fault {
                place: Place::Strata,
                cause: Cause::NoStrata,
            });
        }
        if !faults.is_empty() {
            return Err(faults);
        }
        if !has_costs || design.defaults.has(Field::Cost) {
            lacking_cost = Vec::new();
        }
        Ok(Self {
            lacking_cost,
            mean: overall_mean(&rows, population),
            rows,
            population,
            z: context.z,
            is_proportion,
            spread_assumed: context.spread.is_none(),
            shares_assumed,
        })
    }

    /// The faults that depend on the goal and the fixed cost.
    pub fn goal_faults(&self, design: &Design) -> Vec<Fault> {
        let mut faults = Vec::new();
        let mut report = |place, cause| faults.push(Fault { place, cause });
        if !design.goal.range().holds(design.goal.value()) {
            report(Place::Goal, Cause::NotAllowed);
        }
        if !FIXED_COST.holds(design.fixed_cost) {
            report(Place::FixedCost, Cause::NotAllowed);
        }
        match (design.goal, self.mean) {
            (Goal::Cv(_), Some(0.0)) => report(Place::Goal, Cause::MeanOfZero),
            (Goal::Cv(_), None) => {
                for (row, numbers) in self.rows.iter().enumerate() {
                    if numbers.size > 0.0 && numbers.mean.is_none() {
                        let field = Field::Mean;
                        report(Place::Cell { row, field }, Cause::NoMean);
                    }
                }
            }
            _ => {}
        }
        faults
    }

    /// What one unit of standard error is in the unit of a precision goal.
    pub fn precision_scale(&self, goal: Goal) -> Option<f64> {
        match goal {
            Goal::StandardError(_) => Some(1.0),
            Goal::MarginOfError(_) => Some(self.z),
            Goal::Cv(_) => self.mean.filter(|&m| m != 0.0).map(|m| 1.0 / m.abs()),
            Goal::Budget(_) | Goal::SampleSize(_) => None,
        }
    }
}

/// Σ W·mean. Means that cancel to within rounding give exactly zero.
fn overall_mean(rows: &[Row], population: f64) -> Option<f64> {
    let (mut sum, mut scale) = (0.0, 0.0);
    for row in rows.iter().filter(|row| row.size > 0.0) {
        let part = row.size * row.mean?;
        sum += part;
        scale += part.abs();
    }
    let cancels = f64::abs(sum) <= scale * 1e-14;
    Some(if cancels { 0.0 } else { sum / population })
}

/// The faults that show in a stratum's own fields, whatever the rest of the design says.
fn stated_faults(stratum: &Stratum) -> impl Iterator<Item = (Field, Cause)> + '_ {
    let mut spreads = Field::SPREADS.into_iter();
    let mut next_spread = || spreads.find(|&field| stratum.number(field).is_some());
    let second = next_spread().and_then(|_| next_spread());
    let bad = stratum.bad_fields().map(|field| (field, Cause::NotAllowed));
    bad.chain(second.map(|field| (field, Cause::TwoSpreads)))
}

fn own_spread(stratum: &Stratum) -> Option<(Field, f64)> {
    let mut fields = Field::SPREADS.into_iter();
    fields.find_map(|field| Some((field, stratum.number(field)?)))
}

impl<'a> Context<'a> {
    fn new(design: &'a Design) -> Self {
        let mut everywhere = design.strata.iter().chain([&design.defaults]);
        let size = |stratum| design.value_of(stratum, Field::Size);
        let mut inherited = [None; Field::COUNT];
        for field in Field::all() {
            inherited[field as usize] = design.default_of(field);
        }
        Self {
            design,
            inherited,
            z: normal::two_sided_quantile(design.confidence),
            spread: everywhere.find_map(own_spread).map(|(field, _)| field),
            shares: design.strata.iter().filter_map(size).all(|size| size < 1.0),
        }
    }

    /// [`Design::value_of`], for a loop that runs on every frame of a drag.
    #[inline(always)]
    fn value(&self, stratum: &Stratum, field: Field) -> Option<f64> {
        stratum.number(field).or(self.inherited[field as usize])
    }

    fn spread_of(&self, stratum: &Stratum) -> Option<(Field, f64)> {
        match self.spread {
            Some(_) => own_spread(stratum).or_else(|| own_spread(&self.design.defaults)),
            None => Some((Field::Proportion, ASSUMED_PROPORTION)),
        }
    }

    fn stated_replacement(&self, stratum: &Stratum) -> Option<bool> {
        let own = stratum.number(Field::Replacement);
        let stated = own.or(self.design.defaults.number(Field::Replacement));
        stated.map(|flag| flag == 1.0)
    }

    fn row(&self, stratum: &Stratum, spread: Option<(Field, f64)>) -> Result<Row, (Field, Cause)> {
        let size = match self.value(stratum, Field::Size) {
            _ if stratum.is_blank() => 0.0,
            Some(size) => size,
            None => return Err((Field::Size, Cause::NoSize)),
        };
        let (sd, proportion) = match spread {
            Some((Field::Proportion, p)) => ((p * (1.0 - p)).sqrt(), Some(p)),
            Some((Field::Variance, variance)) => (variance.sqrt(), None),
            Some((_, sd)) => (sd, None),
            None => (0.0, None),
        };
        // Taking every unit leaves no room for drawing one twice.
        let take_all = self.value(stratum, Field::TakeAll) == Some(1.0);
        let replacement = !take_all && self.stated_replacement(stratum).unwrap_or(self.shares);
        let own_mean = stratum.number(Field::Mean);
        let mut row = Row {
            size,
            sd,
            mean: own_mean.or(proportion).or(self.value(stratum, Field::Mean)),
            deff: self.value(stratum, Field::Deff).unwrap_or(1.0),
            cost: self.value(stratum, Field::Cost).unwrap_or(1.0),
            response_rate: self.value(stratum, Field::ResponseRate).unwrap_or(1.0),
            inverse_size: 0.0,
            min: 0.0,
            max: 0.0,
            wanted: 0.0,
            min_bound: Bound::Empty,
            max_bound: Bound::Empty,
        };
        if size == 0.0 {
            return Ok(row);
        }
        if !replacement {
            row.inverse_size = 1.0 / size.max(1.0);
        }
        bounds::set(&mut row, stratum, self)?;
        let taken_whole = !replacement && row.min >= size.floor();
        match self.spread {
            Some(field) if spread.is_none() && !taken_whole => Err((field, Cause::NoSpread)),
            _ => Ok(row),
        }
    }
}
