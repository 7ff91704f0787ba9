//! The ranges of the sliders. They change with the design, never during a drag.

use std::rc::Rc;

use crate::design::{Design, Field, Goal};
use crate::explain::Solution;
use crate::figure::{magnitude, power_of_ten, round_to, round_up_to};
use crate::solve::MAX_SAMPLE;

/// The stops of the goal's slider: round numbers in nearly equal ratios, so that one track shows
/// all three regimes and still moves the goal by 1 to 3% a step.
#[derive(Clone, Debug, PartialEq)]
pub struct Track(Rc<[f64]>);

/// The ranges of all the sliders.
#[derive(Clone, Debug, PartialEq)]
pub struct Tracks {
    pub goal: Track,
    /// Where the slider of the common minimum ends.
    pub max_min: f64,
    /// Where the slider of the selected stratum's minimum ends.
    pub max_row_min: f64,
    /// The stratum and the kind of goal that the ranges were made for.
    row: Option<usize>,
    kind: Goal,
}

impl Track {
    /// Stops from a quarter of a limit to four times it.
    pub fn around(limit: Goal) -> Self {
        let value = if limit.value() > 0.0 {
            limit.value()
        } else {
            100.0
        };
        Self::new(limit, value / 4.0, value * 4.0)
    }

    fn new(goal: Goal, low: f64, high: f64) -> Self {
        let range = goal.range();
        let high = high.clamp(1e-6_f64.min(low * 10.0).max(1e-29), range.high);
        let low = low.clamp(high * 1e-9, high / 2.0);
        let leads = (100..200)
            .step_by(2)
            .chain((200..500).step_by(5))
            .chain((500..1000).step_by(10));
        let mut stops: Vec<f64> = Vec::new();
        for exponent in magnitude(low)..=magnitude(high) {
            let power = power_of_ten(exponent - 2);
            let decade = leads
                .clone()
                .map(|lead| round_to(f64::from(lead) * power, 3));
            stops.extend(decade.filter(|&stop| range.holds(stop)));
        }
        let first = stops.partition_point(|&stop| stop <= low).saturating_sub(1);
        let end = (stops.partition_point(|&stop| stop < high) + 1).min(stops.len());
        Self(
            stops
                .get(first..end)
                .filter(|kept| kept.len() > 1)
                .unwrap_or(&[1.0, 2.0])
                .into(),
        )
    }

    /// The position of the last stop.
    pub fn end(&self) -> usize {
        self.0.len() - 1
    }

    pub fn value(&self, position: usize) -> f64 {
        self.0[position.min(self.end())]
    }

    pub fn low(&self) -> f64 {
        self.value(0)
    }

    pub fn high(&self) -> f64 {
        self.value(self.end())
    }

    /// How far along the track a value lies, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        let above = self
            .0
            .partition_point(|&stop| stop < value)
            .clamp(1, self.end());
        let (from, to) = (self.0[above - 1], self.0[above]);
        ((above - 1) as f64 + ((value - from) / (to - from)).clamp(0.0, 1.0)) / self.end() as f64
    }

    /// The position of the stop nearest to a value.
    pub fn position(&self, value: f64) -> usize {
        (self.share(value) * self.end() as f64).round() as usize
    }
}

impl Tracks {
    /// Ranges around the design's values that take in its regimes, where those are near.
    pub fn fit(design: &Design, solution: Option<&Solution>) -> Self {
        let goal = design.goal;
        let solution = solution.filter(|it| it.checked.design.goal.is_same_kind(goal));
        let edges = solution.map_or(&[][..], |it| &it.overview.regime_edges);
        let value = match (goal.value(), edges) {
            (value, _) if value > 0.0 => value,
            (_, [(_, least), ..]) => least.max(1e-6),
            _ => 100.0,
        };
        let (mut low, mut high) = (value / 3.0, value * 3.0);
        // An edge that is further off would squeeze the values near the goal into one end.
        let near = value / 20.0..=value * 20.0;
        for (_, edge) in edges.iter().filter(|(_, edge)| near.contains(edge)) {
            (low, high) = (low.min(edge / 1.6), high.max(edge * 2.0));
        }
        let mean = |total: Option<f64>| total.unwrap_or(0.0) / design.strata.len().max(1) as f64;
        let sample = mean(solution.and_then(Solution::plan).map(|plan| plan.total));
        let minimum = mean(solution.map(|it| it.checked.model.least_sample));
        // Far above the minimums in force, a slider would leave them no room to move.
        let max_min = (1.5 * sample)
            .min((10.0 * minimum).max(200.0))
            .max(2.0 * design.common_min());
        Self {
            goal: Track::new(goal, low, high),
            max_min: round_up_to(max_min.clamp(10.0, MAX_SAMPLE), 1),
            max_row_min: 10.0,
            row: None,
            kind: goal,
        }
    }

    /// Whether the ranges were made for this kind of goal.
    pub fn suits(&self, goal: Goal) -> bool {
        self.kind.is_same_kind(goal)
    }

    /// Fits the range of the stratum's slider, unless it already suits this stratum.
    pub fn follow(&mut self, design: &Design, row: usize, sample: f64) {
        let min = design
            .value_of(row, Field::Lock)
            .or(design.value_of(row, Field::Min))
            .unwrap_or(1.0);
        if self.row.replace(row) != Some(row) || min > self.max_row_min {
            let wide = round_up_to((1.5 * sample.max(min)).clamp(self.max_min, MAX_SAMPLE), 1);
            let max = design
                .strata
                .number(row, Field::Max)
                .filter(|_| !design.strata.is_locked(row));
            self.max_row_min = max.map_or(wide, |max| max.floor().clamp(1.0, wide));
        }
    }

    /// Takes in values that were typed beyond the ends.
    pub fn widen(&mut self, design: &Design) {
        let (goal, low, high) = (design.goal, self.goal.low(), self.goal.high());
        if goal.value() > 0.0 && !(low..=high).contains(&goal.value()) {
            let (low, high) = (low.min(goal.value() / 1.5), high.max(goal.value() * 1.5));
            self.goal = Track::new(goal, low, high.min(goal.value() * 1e8));
        }
        if design.common_min() > self.max_min {
            self.max_min = round_up_to(design.common_min() * 1.5, 1).min(MAX_SAMPLE);
        }
    }
}
