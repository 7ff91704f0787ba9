//! The bracket of Algorithm 1 on the cost curve, magnified as it closes.
//!
//! Places across the figure are shares of its width, and heights are the cost less the budget, so
//! that the scales hold at any magnification.

use super::axes::{HEAD, pixels};
use super::marks::{block, label, level, line, point, text, upright};
use super::placing::{along_level, around, clear_first};
use crate::chart::axes::{Axes, Axis};
use crate::chart::canvas::{Anchor, BLUE, INK, MUTED, ORANGE, draw};
use crate::chart::geometry::Point;
use crate::chart::scale::{Scale, tick_text};
use crate::chart::{Chart, Size};

pub struct Bracket {
    pub curve: Vec<Point>,
    /// Each end of the bracket on the curve, with its label.
    pub ends: [(Point, String); 2],
    /// The middle with its label, once it is tried.
    pub middle: Option<(f64, String)>,
    /// The points whose cost has just been worked out, with their labels.
    pub costs: Vec<(Point, String)>,
    /// The part of the bracket that is kept.
    pub kept: (f64, f64),
    pub tolerance: f64,
    pub is_found: bool,
    pub budget_label: String,
    pub description: String,
}

fn signed(value: f64) -> String {
    match value {
        0.0 => tick_text(0.0),
        ..0.0 => format!("−{}", tick_text(-value)),
        _ => format!("+{}", tick_text(value)),
    }
}

impl Bracket {
    pub fn chart(&self, size: Size) -> Chart {
        let heights = || self.curve.iter().map(|point| point.1);
        let (low, high) = (heights().fold(0.0, f64::min), heights().fold(0.0, f64::max));
        let margin = (high - low) * 0.1;
        let x = Axis {
            scale: Scale::linear(0.0, 1.0),
            title: "",
            tick: &|_| String::new(),
        };
        let y = Axis {
            scale: Scale::linear(low - margin, high + margin),
            title: "Cost minus the budget",
            tick: &signed,
        };
        draw(size, self.description.clone(), &mut |canvas| {
            let axes = Axes::draw(canvas, &x, &y, HEAD);
            let bottom = axes.area.bottom;
            block(
                canvas,
                "",
                axes.column(self.kept.0, self.kept.1),
                BLUE,
                0.11,
            );
            let mut band = axes.band(-self.tolerance, self.tolerance);
            (band.top, band.bottom) = (band.top - 0.5, band.bottom + 0.5);
            block(canvas, "is-epsilon", band, INK, 0.14);
            let curve = pixels(&axes, self.curve.iter().copied());
            line(canvas, "is-cost", &curve, BLUE, 2.4);
            let sides = [("is-low", Anchor::Start), ("is-high", Anchor::End)];
            for (((share, _), words), (class, inwards)) in self.ends.iter().zip(sides) {
                line(canvas, class, &upright(&axes, *share), MUTED, 1.2);
                let anchors = [Anchor::Middle, inwards];
                let spots = anchors.map(|it| ((axes.x.pixel(*share), bottom + 12.0), it));
                label(canvas, class, words, &spots, MUTED);
            }
            let (class, ink) = match self.is_found {
                true => ("is-lambda is-star", INK),
                false => ("is-lambda", ORANGE),
            };
            if let Some((share, words)) = &self.middle {
                line(
                    canvas,
                    &format!("{class} dashed"),
                    &upright(&axes, *share),
                    ink,
                    1.4,
                );
                let spot = ((axes.x.pixel(*share), bottom + 28.0), Anchor::Middle);
                text(canvas, &format!("{class} strong"), words, spot, ink);
            }
            let budget = level(&axes, 0.0);
            line(canvas, "is-C", &budget, INK, 1.5);
            canvas.keep_off(axes.band(0.0, 0.0));
            for (at, _) in &self.ends {
                point(canvas, "is-cost", axes.at(*at), 3.0, BLUE);
            }

            let [low, high] = [0, 1].map(|end| upright(&axes, self.ends[end].0.0));
            // The middle counts before it is drawn, so that no label jumps when it appears.
            let lines: [&[Point]; 4] = [&curve, &low, &high, &upright(&axes, 0.5)];
            for (at, words) in &self.costs {
                point(canvas, "is-cost", axes.at(*at), 5.0, ink);
                let spots = clear_first(words, &around(axes.at(*at), 11.0), &lines);
                label(canvas, "is-cost strong", words, &spots, ink);
            }
            let spots = along_level(budget, [low[0].0, high[0].0]);
            let spots = clear_first(&self.budget_label, &spots, &lines);
            label(canvas, "is-C", &self.budget_label, &spots, INK);
        })
    }
}
