//! A group of units that is to be cut, and what a class of it adds to the variance.

use super::moments::Moments;
use crate::solve::float::{at_least, at_most, nearest_whole};
use crate::solve::single::Term;

/// The cuts of one group, rising. A cut is the number of runs below it.
pub type Cuts = Vec<usize>;

/// Sorted units. Those with the same value form a *run*, which is never cut.
#[derive(Debug, Default)]
pub struct Runs {
    /// The value of each run, rising.
    pub values: Vec<f64>,
    /// The moments of the outcome in each.
    pub moments: Vec<Moments>,
}

/// How each class of a group is sampled.
#[derive(Clone, Debug, PartialEq)]
pub struct Rules {
    /// The cost of one interview, as in a [`Term`].
    pub cost: f64,
    pub deff: f64,
    /// Whole numbers, with 1 ≤ `min` ≤ `max`.
    pub min: f64,
    pub max: f64,
    /// Whether a unit can be drawn only once.
    pub is_finite: bool,
    /// For each number of units, how many of them would respond. Empty if all would.
    pub respondents: Vec<f64>,
    /// The fewest units in a class: at least 2, and enough to give `min` interviews.
    pub least_units: f64,
}

pub struct Group<'a> {
    pub runs: &'a Runs,
    pub rules: Rules,
    /// How many classes to make. The runs must allow that many: see [`Runs::earliest_cuts`].
    pub classes: usize,
}

/// A class as a stratum, whose variance is `weight`·(1/n − `inverse_size`).
#[derive(Clone, Copy)]
pub(super) struct Class {
    weight: f64,
    inverse_size: f64,
    pub min: f64,
    pub max: f64,
}

/// Whether units are enough for a class. An SD takes two answers.
#[inline(always)]
fn is_enough(moments: &Moments, least_units: f64) -> bool {
    moments.units >= least_units && moments.answers >= 2.0
}

/// How many of `runs`, from the first on, it takes to make a class.
fn shortest_class<'a>(runs: impl Iterator<Item = &'a Moments>, least_units: f64) -> Option<usize> {
    let mut sum = Moments::default();
    let mut sums = runs.map(|run| {
        (sum.units, sum.answers) = (sum.units + run.units, sum.answers + run.answers);
        sum
    });
    sums.position(|sum| is_enough(&sum, least_units))
        .map(|last| last + 1)
}

impl Runs {
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// The cuts that end each class as early as it may. There are as many as `classes` need, or
    /// else as many as the runs allow.
    pub fn earliest_cuts(&self, classes: usize, least_units: f64) -> Cuts {
        let next = |&start: &usize| {
            Some(start + shortest_class(self.moments[start..].iter(), least_units)?)
        };
        let mut ends: Cuts = std::iter::successors(next(&0), next)
            .take(classes)
            .collect();
        // The last class takes all that is left.
        ends.pop();
        ends
    }

    /// The lowest and the highest cut that leaves a class on each side, between two other cuts.
    pub fn cut_range(&self, start: usize, end: usize, least_units: f64) -> Option<(usize, usize)> {
        let runs = &self.moments[start..end];
        let lowest = start + shortest_class(runs.iter(), least_units)?;
        let highest = end - shortest_class(runs.iter().rev(), least_units)?;
        (lowest <= highest).then_some((lowest, highest))
    }

    /// The moments of each class that `cuts` make.
    pub fn classes(&self, cuts: &[usize]) -> Vec<Moments> {
        let ends = cuts.iter().copied().chain([self.len()]);
        let spans = [0].iter().chain(cuts).zip(ends);
        spans
            .map(|(&start, end)| Moments::merged(self.moments[start..end].iter().copied()))
            .collect()
    }
}

impl Group<'_> {
    /// Whether units may form a class. A group that is not cut is one whatever it holds.
    #[inline(always)]
    pub(super) fn allows(&self, moments: &Moments) -> bool {
        is_enough(moments, self.rules.least_units) || self.classes == 1
    }

    /// `inverse_population` is 1/ΣN over all groups.
    #[inline(always)]
    pub(super) fn class(&self, moments: &Moments, inverse_population: f64) -> Class {
        let (rules, share) = (&self.rules, moments.units * inverse_population);
        let (max, inverse_size) = if rules.is_finite {
            let respondents = rules.respondents.get(moments.units as usize);
            (
                at_most(*respondents.unwrap_or(&moments.units), rules.max),
                1.0 / moments.units,
            )
        } else {
            (rules.max, 0.0)
        };
        Class {
            weight: share * share * rules.deff * moments.variance(),
            inverse_size,
            min: at_most(rules.min, max),
            max,
        }
    }
}

impl Class {
    #[inline(always)]
    pub fn variance(&self, n: f64) -> f64 {
        self.weight * (1.0 / n - self.inverse_size)
    }

    /// The whole n with the least V + penalty·n: the first at which n(n + 1) ≥ weight/penalty.
    #[inline(always)]
    pub fn best_n(&self, inverse_penalty: f64) -> f64 {
        let root = (self.weight * inverse_penalty + 0.25).sqrt();
        // No variance at no penalty gives NaN, and so the minimum.
        nearest_whole(at_most(at_least(root, self.min), self.max))
    }

    /// Whether more interviews lower its variance.
    pub fn varies(&self) -> bool {
        self.weight > 0.0
    }

    pub fn term(&self, cost: f64) -> Term {
        Term {
            a: self.weight.sqrt(),
            cost,
            min: self.min,
            max: self.max,
            inverse_size: self.inverse_size,
        }
    }
}
