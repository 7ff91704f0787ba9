//! What the figures that plot curves share.

use crate::chart::axes::{Axes, Axis};
use crate::chart::geometry::Point;
use crate::chart::scale::{Scale, tick_text};

/// A curve of this many straight pieces looks smooth.
const POINTS: usize = 90;
/// The room above a plot, which holds the title of its vertical axis.
pub const HEAD: f64 = 24.0;

/// Values from one end of a scale to the other, evenly spaced along it.
pub fn along(scale: Scale) -> impl Iterator<Item = f64> {
    let scale = scale.over(0.0, POINTS as f64);
    (0..=POINTS).map(move |at| scale.value(at as f64))
}

pub fn axis<'a>(scale: Scale, title: &'a str) -> Axis<'a> {
    Axis {
        scale,
        title,
        tick: &tick_text,
    }
}

pub fn pixels(axes: &Axes, points: impl IntoIterator<Item = Point>) -> Vec<Point> {
    points.into_iter().map(|point| axes.at(point)).collect()
}
