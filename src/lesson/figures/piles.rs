//! Histograms of simulated estimates, one above another on a common axis.

use super::marks::{NARROW, block, label, line, text};
use crate::chart::canvas::{Anchor, Canvas, INK, Ink, MUTED, RULE, draw, fit, width_of};
use crate::chart::geometry::Area;
use crate::chart::scale::Scale;
use crate::chart::{Chart, Size};
use crate::figure::fixed;

/// About how many bins there are. A thousand estimates fill this many smoothly.
const BINS: f64 = 48.0;
/// A pile of at most this many bars can have its counts written on it.
const MAX_SPIKES: usize = 8;
/// The room under the piles for their axis, and above them for the true value.
const FOOT: f64 = 38.0;
const HEAD: f64 = 18.0;

pub struct Row {
    pub name: String,
    /// Its sample size in words.
    pub size: String,
    /// Its standard error in words.
    pub error: String,
    /// Empty while the answer is withheld.
    pub estimates: Vec<f64>,
    /// How many of them have arrived, as a share.
    pub growth: f64,
    /// By the formula, if there is one.
    pub standard_error: Option<f64>,
    pub ink: Ink,
}

pub struct Piles {
    pub rows: Vec<Row>,
    pub truth: (f64, String),
    pub range: (f64, f64),
    /// The spacing of the values that an estimate can take, or 0. A bin holds a whole number of
    /// them, since otherwise the pile would look like a comb.
    pub grain: f64,
    /// Whether to write the counts on a pile of few bars, in which the rare ones are easy to miss.
    pub counts_spikes: bool,
    pub axis_title: String,
    pub tick: fn(f64) -> String,
}

impl Piles {
    pub fn chart(&self, size: Size) -> Chart {
        let entry = |row: &Row| format!("{}, {}: {}.", row.name, row.size, row.error);
        let shown = self.rows.iter().filter(|row| !row.estimates.is_empty());
        let rows = Vec::from_iter(shown.map(entry)).join(" ");
        let description = format!("Piles of simulated estimates. {}. {rows}", self.truth.1);
        draw(size, description, &mut |canvas| self.paint(canvas))
    }

    /// The start of the first bin, and the width of each.
    fn bins(&self) -> (f64, f64) {
        let (low, width) = (self.range.0, (self.range.1 - self.range.0) / BINS);
        match self.grain {
            0.0 => (low - width / 2.0, width),
            grain => (
                ((low / grain).floor() - 0.5) * grain,
                (width / grain).round().max(1.0) * grain,
            ),
        }
    }

    fn paint(&self, canvas: &mut Canvas) {
        let (start, width) = self.bins();
        let bins = ((self.range.1 - start) / width)
            .ceil()
            .clamp(1.0, 4.0 * BINS) as usize;
        let counts = |estimates: &[f64]| {
            let mut counts = vec![0.0; bins];
            for estimate in estimates {
                counts[(((estimate - start) / width) as usize).min(bins - 1)] += 1.0;
            }
            counts
        };
        let (right, bottom) = (canvas.size.width, canvas.size.height - FOOT);
        let x = Scale::linear(start, start + width * bins as f64).over(2.0, right - 2.0);
        let pitch = (bottom - HEAD) / self.rows.len() as f64;
        let truth = x.pixel(self.truth.0);
        let is_narrow = right < NARROW;

        for (at, row) in self.rows.iter().enumerate() {
            let top = HEAD + pitch * at as f64;
            let floor = HEAD + pitch * (at + 1) as f64 - 10.0;
            let room = floor - top - if is_narrow { 36.0 } else { 24.0 };
            // Each pile is drawn to its own height, since it is the widths that are compared.
            let all = counts(&row.estimates);
            let tallest = all.iter().copied().fold(1.0, f64::max);
            let has_spikes =
                self.counts_spikes && all.iter().filter(|&&it| it > 0.0).count() <= MAX_SPIKES;
            line(canvas, "", &[(0.0, floor), (right, floor)], RULE, 1.0);
            let mut spikes = Vec::new();
            let arrived = (row.estimates.len() as f64 * row.growth) as usize;
            for (bin, count) in counts(&row.estimates[..arrived]).into_iter().enumerate() {
                // Even one estimate is visible.
                let height = if count > 0.0 {
                    (room * count / tallest).max(1.5)
                } else {
                    0.0
                };
                let edge = |share: f64| x.pixel(start + width * (bin as f64 + share));
                let bar = Area::between((edge(0.06), floor - height), (edge(0.94), floor));
                block(canvas, "", bar, row.ink, 0.85);
                if has_spikes && count > 0.0 {
                    let spot = match count > 0.7 * tallest {
                        true => ((bar.right + 2.0, bar.top + 6.0), Anchor::Start),
                        false => ((edge(0.5), bar.top - 7.0), Anchor::Middle),
                    };
                    canvas.keep_off(bar);
                    spikes.push((fixed(count, 0), spot));
                }
            }
            line(
                canvas,
                "dashed",
                &[(truth, floor - room - 2.0), (truth, floor)],
                INK,
                1.0,
            );
            let heading = ((0.0, top + 9.0), Anchor::Start);
            text(
                canvas,
                "strong",
                &fit(&row.name, right * 0.55),
                heading,
                INK,
            );
            if row.estimates.is_empty() {
                text(
                    canvas,
                    "strong",
                    "?",
                    ((right / 2.0, floor - room / 2.0), Anchor::Middle),
                    MUTED,
                );
                continue;
            }
            let corner = ((right, top + 9.0), Anchor::End);
            let (size, error) = match is_narrow {
                true => (corner, ((0.0, top + 24.0), Anchor::Start)),
                false => (
                    ((width_of(&row.name) * 1.1 + 10.0, top + 9.0), Anchor::Start),
                    corner,
                ),
            };
            for (count, spot) in spikes {
                label(canvas, "", &count, &[spot], MUTED);
            }
            label(canvas, "is-n", &row.size, &[size], MUTED);
            if row.growth >= 1.0 {
                label(canvas, "is-V", &row.error, &[error], MUTED);
                if let Some(error) = row.standard_error {
                    let ends = [-error, error].map(|by| (x.pixel(self.truth.0 + by), floor + 4.0));
                    line(canvas, "is-V", &ends, INK, 2.5);
                }
            }
        }
        self.paint_axis(canvas, x);
    }

    /// The true value above the piles, and the ticks and the title under them.
    fn paint_axis(&self, canvas: &mut Canvas, x: Scale) {
        let (right, bottom) = (canvas.size.width, canvas.size.height - FOOT);
        let truth = x.pixel(self.truth.0);
        let spots = [
            (0.0, Anchor::Middle),
            (-12.0, Anchor::Start),
            (12.0, Anchor::End),
        ];
        let spots = spots.map(|(dx, anchor)| ((truth + dx, 8.0), anchor));
        label(canvas, "", &self.truth.1, &spots, INK);
        for tick in x.ticks((right / 70.0) as usize) {
            let spots =
                [Anchor::Middle, Anchor::Start].map(|it| ((x.pixel(tick), bottom + 7.0), it));
            label(canvas, "", &(self.tick)(tick), &spots, MUTED);
        }
        let middle = ((right / 2.0, bottom + 27.0), Anchor::Middle);
        text(canvas, "", &fit(&self.axis_title, right), middle, MUTED);
    }
}
