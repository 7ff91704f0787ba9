//! Precision against the budget, and against the common minimum.

use super::canvas::{Anchor, BLUE, INK, Ink, MUTED, Point, Spot, beside, draw};
use super::frame::{Axis, Frame};
use super::scale::tick_text;
use super::{Chart, Scale, Size};
use crate::figure::{self, percent};
use crate::plan::tradeoff::{self, Points};
use crate::plan::{Outcome, Survey};

/// What one axis of a trade-off measures.
#[derive(Clone, Copy, PartialEq)]
pub enum Measure {
    Amount,
    Margin,
    Minimum,
}

/// Curves to draw or to list. The first is the design's own.
#[derive(Clone)]
pub struct Curves {
    pub survey: Survey,
    pub x: Measure,
    pub y: Measure,
    pub series: Vec<(&'static str, Points)>,
    pub current: Option<Point>,
    /// The extent of the horizontal axis.
    reach: (f64, f64),
}

impl Measure {
    pub fn title(self, survey: &Survey) -> &'static str {
        match self {
            Self::Amount if survey.counts_interviews() => "Total sample size",
            Self::Amount if survey.design.goal.is_precision() => "Cost",
            Self::Amount => "Budget",
            Self::Margin => "Margin of error",
            Self::Minimum => "Minimum per stratum",
        }
    }

    pub fn shown(self, survey: &Survey, value: f64) -> String {
        match self {
            Self::Amount => survey.shown_amount(value),
            Self::Margin => survey.shown_margin(value),
            Self::Minimum => figure::fixed(value, 0),
        }
    }

    fn tick(self, survey: &Survey, value: f64) -> String {
        match self {
            Self::Margin if survey.model().is_proportion => percent(value, 7),
            _ => tick_text(value),
        }
    }
}

impl Curves {
    /// Margin of error against budgets from `low` to `high`, with and without the minimums.
    pub fn by_budget(outcome: &Outcome, low: f64, high: f64) -> Self {
        let survey = outcome.survey();
        let current = outcome.plan().map(|plan| {
            let variance = survey.variance_at(survey.posing(), plan.lambda());
            (plan.relaxed.cost + survey.fixed(), survey.margin(variance))
        });
        let mut with = tradeoff::margin_by_budget(survey, false, low, high);
        // The margin soars at the least budgets, which would flatten the rest of both curves.
        let tallest = current.map_or(f64::INFINITY, |(_, margin)| 4.0 * margin);
        let soaring = with.partition_point(|&(_, margin)| margin > tallest);
        with.drain(..soaring.min(with.len() * 3 / 4));
        let start = with.first().map_or(low, |&(budget, _)| budget);
        let without = tradeoff::margin_by_budget(survey, true, start, high);
        Self {
            survey: survey.clone(),
            x: Measure::Amount,
            y: Measure::Margin,
            series: vec![("With minimums", with), ("Without", without)],
            current,
            reach: (low, high.max(start)),
        }
    }

    /// Precision, or cost under a precision goal, against common minimums up to `high`.
    pub fn by_minimum(outcome: &Outcome, high: f64) -> Self {
        let survey = outcome.survey();
        let y = if survey.design.goal.is_precision() {
            Measure::Amount
        } else {
            Measure::Margin
        };
        Self {
            survey: survey.clone(),
            x: Measure::Minimum,
            y,
            series: vec![("", tradeoff::result_by_minimum(survey, high))],
            current: tradeoff::current_minimum(outcome),
            reach: (0.0, high),
        }
    }

    fn describe(&self) -> String {
        let (survey, x, y) = (&self.survey, self.x, self.y);
        let point =
            |&(at, value): &Point| format!("{} at {}", y.shown(survey, value), x.shown(survey, at));
        let own = &self.series[0].1;
        let span = match (own.first(), own.last()) {
            (Some(first), Some(last)) => format!("from {} to {}", point(first), point(last)),
            _ => "out of reach throughout".into(),
        };
        let now = self
            .current
            .iter()
            .map(|now| format!(" Now {}.", point(now)))
            .collect::<String>();
        format!(
            "{} against {}: {span}.{now}",
            y.title(survey),
            x.title(survey).to_ascii_lowercase()
        )
    }

    pub fn chart(&self, size: Size) -> Chart {
        let points = || {
            self.series
                .iter()
                .flat_map(|(_, points)| points)
                .chain(&self.current)
        };
        if points().next().is_none() {
            return draw(size, self.describe(), &mut |canvas| {
                canvas.message(&["The goal is out of reach", "even with a minimum of 1."]);
            });
        }
        let top = points().map(|point| point.1).fold(0.0, f64::max);
        let survey = &self.survey;
        draw(size, self.describe(), &mut |canvas| {
            let x = Axis {
                scale: Scale::linear(self.reach.0, self.reach.1),
                title: self.x.title(survey),
                tick: &|value| self.x.tick(survey, value),
            };
            let y = Axis {
                scale: Scale::linear(0.0, top * 1.1),
                title: self.y.title(survey),
                tick: &|value| self.y.tick(survey, value),
            };
            let frame = Frame::draw(canvas, &x, &y, 24.0);
            canvas.x = Some(frame.x);
            if let (Measure::Minimum, Some(&(end, _))) = (self.x, self.series[0].1.last()) {
                let beyond = frame.column(end, self.reach.1);
                canvas.rectangle(beyond, MUTED, 0.14);
                let middle = ((beyond.left + beyond.right) / 2.0, beyond.bottom - 12.0);
                canvas.label("Out of reach", &[(middle, Anchor::Middle)], beyond, MUTED);
            }
            let styles: [(Ink, f64); 2] = [(BLUE, 2.2), (MUTED, 1.3)];
            let mut drawn = Vec::new();
            for ((name, points), (ink, width)) in self.series.iter().zip(styles).rev() {
                let pixels: Vec<Point> = points.iter().map(|&point| frame.at(point)).collect();
                canvas.solid_line(&pixels, ink, width);
                drawn.push((name, pixels, ink));
            }
            if let Some(now @ (_, value)) = self.current {
                let (at, text) = (
                    frame.at(now),
                    format!("Now {}", self.y.shown(survey, value)),
                );
                canvas.dot(at, 5.0, INK);
                canvas.insist(&text, &beside(at), frame.area, INK);
            }
            for (name, pixels, ink) in drawn.into_iter().filter(|(name, ..)| !name.is_empty()) {
                canvas.insist(name, &along(&pixels, ink == BLUE), frame.area, ink);
            }
        })
    }
}

/// Spots along a falling curve, above it or below.
fn along(pixels: &[Point], above: bool) -> Vec<Spot> {
    let spot = |&(x, y): &Point| match above {
        true => ((x + 8.0, y - 8.0), Anchor::Start),
        false => ((x - 6.0, y + 10.0), Anchor::End),
    };
    pixels.iter().map(spot).collect()
}
