//! The samples and the cost, each against λ.

use super::axes::{HEAD, axis, pixels};
use super::bars::Bars;
use super::lanes::{Lane, select};
use super::marks::{NARROW, handle, label, landmark, level, line, point, upright};
use super::placing::{along_level, around, clear_first, is_crossed};
use crate::chart::axes::{Axes, Axis};
use crate::chart::canvas::{Anchor, BLUE, Canvas, INK, Spot, draw, fit, ink_of};
use crate::chart::geometry::Point;
use crate::chart::scale::{Scale, power_text};
use crate::chart::{Chart, Size};
use crate::figure::scientific;
use crate::plan::Status;
use crate::solve::single::Term;

/// A logarithmic axis of λ, with the λ that is being tried.
#[derive(Clone, Copy)]
pub struct LambdaAxis {
    pub ends: (f64, f64),
    /// λ̲ and λ̄.
    pub bounds: (f64, f64),
    pub lambda: f64,
}

impl LambdaAxis {
    pub fn scale(&self) -> Scale {
        Scale::logarithmic(self.ends.0, self.ends.1, (0.0, 0.0))
    }

    fn draw(&self, canvas: &mut Canvas, y: &Axis) -> Axes {
        let x = Axis {
            scale: self.scale(),
            title: "λ, on a logarithmic scale",
            tick: &power_text,
        };
        let axes = Axes::draw(canvas, &x, y, HEAD);
        canvas.x = Some(axes.x);
        let [low, high, tried] = self.uprights(&axes);
        landmark(canvas, "is-low under", low, "λ");
        landmark(canvas, "is-high over", high, "λ");
        line(canvas, "is-lambda", &tried, INK, 1.5);
        axes
    }

    /// The lines at λ̲, λ̄ and λ.
    fn uprights(&self, axes: &Axes) -> [[Point; 2]; 3] {
        [self.bounds.0, self.bounds.1, self.lambda].map(|lambda| upright(axes, lambda))
    }
}

/// n(λ) for each stratum, or for a selection of them.
pub fn samples(lanes: &[Lane], terms: &[Term], x: LambdaAxis, size: Size) -> Chart {
    // More lines than this hide each other, and more names than this cross them.
    let (shown, named) = (select(lanes, 20), select(lanes, 5));
    let shown = if shown.len() < lanes.len() {
        named.clone()
    } else {
        shown
    };
    let least = shown.iter().map(|&h| terms[h].min).fold(f64::MAX, f64::min);
    let most = shown
        .iter()
        .map(|&h| terms[h].n_at(x.ends.0))
        .fold(least, f64::max);
    let title = match shown.len() < lanes.len() {
        true => format!(
            "Interviews, in {} of the {} strata",
            shown.len(),
            lanes.len()
        ),
        false => "Interviews".into(),
    };
    let y = axis(Scale::logarithmic(least, most, (0.1, 0.06)), &title);
    let description = format!(
        "Each stratum's interviews fall as λ rises, until they reach its minimum. λ is {}.",
        scientific(x.lambda, 3)
    );
    draw(size, description, &mut |canvas| {
        let axes = x.draw(canvas, &y);
        let at = |term: &Term, lambda: f64| axes.at((lambda, term.n_at(lambda.max(x.ends.0))));
        for (h, term) in shown.iter().map(|h| (h, &terms[*h])) {
            // On these axes a stratum is straight between its maximum and its minimum.
            let lands = term.leaves_minimum_at().unwrap_or(x.ends.0);
            let leaves = lands * (term.min / term.max).powi(2);
            let falling = [x.ends.0, leaves, lands].map(|lambda| at(term, lambda));
            match named.contains(h) {
                true => line(canvas, "is-n is-W is-S is-c", &falling, BLUE, 2.0),
                false => line(canvas, "is-n is-W is-S is-c faint", &falling, BLUE, 0.9),
            }
            let ink = ink_of(if term.min == term.max {
                Status::Fixed
            } else {
                Status::AtMinimum
            });
            line(
                canvas,
                "is-m",
                &[at(term, lands), at(term, x.ends.1)],
                ink,
                2.0,
            );
        }
        for term in shown.iter().map(|&h| &terms[h]) {
            let status = Status::between(term.min, term.max, term.n_at(x.lambda));
            canvas.classed("is-n is-lambda", &mut |canvas| {
                canvas.mark(at(term, x.lambda), status)
            });
        }
        handle(
            canvas,
            "is-lambda",
            (axes.x.pixel(x.lambda), axes.area.top + 44.0),
            INK,
        );
        let [low, high, _] = x.uprights(&axes);
        for &h in &named {
            let (name, term) = (fit(&lanes[h].name, 110.0), &terms[h]);
            let along = |step: u8| axes.x.value(axes.area.left + 8.0 + 12.0 * f64::from(step));
            let over_minimum = axes.y.pixel(term.min) - 8.0;
            let beside = |(x, y): Point| ((x + 8.0, (y - 3.0).min(over_minimum)), Anchor::Start);
            // The best place is where the line still falls, since the flat parts lie on one another.
            // After that, a name keeps off λ̲ and λ̄.
            let mut dots = Vec::from_iter((0..30).map(|step| at(term, along(step))));
            dots.sort_by_key(|&dot| {
                let is_flat = dot.1 > over_minimum;
                (is_flat, is_crossed(&name, beside(dot), &[&low, &high]))
            });
            // A name may cross other strata's lines, so a dot ties it to its own.
            canvas.classed("is-h halo", &mut |canvas| {
                for &dot in &dots {
                    if canvas.label(&name, &[beside(dot)], canvas.whole(), INK) {
                        return canvas.dot(dot, 2.5, INK);
                    }
                }
            });
        }
    })
}

/// C(λ) against the budget, with the samples at one λ beside it.
pub struct CostCurve {
    pub x: LambdaAxis,
    pub points: Vec<Point>,
    pub star: f64,
    /// Each with its label.
    pub budget: (f64, String),
    pub cost: (f64, String),
    pub bars: Bars,
}

impl CostCurve {
    pub fn chart(&self, size: Size) -> Chart {
        let (most, least) = (self.points[0].1, self.points[self.points.len() - 1].1);
        let y = axis(Scale::logarithmic(least, most, (0.1, 0.04)), "Cost C(λ)");
        let description = format!(
            "C(λ) falls as λ rises, and meets the budget at λ* = {}. {}",
            scientific(self.star, 3),
            self.bars.describe("Interviews at this λ")
        );
        draw(size, description, &mut |canvas| {
            let (whole, mut rest) = (canvas.size, canvas.whole());
            if whole.width < NARROW {
                canvas.size.height *= 0.55;
                rest.top = canvas.size.height + 2.0;
            } else {
                canvas.size.width *= 0.58;
                rest.left = canvas.size.width + 8.0;
            }
            let axes = self.x.draw(canvas, &y);
            let curve = pixels(&axes, self.points.iter().copied());
            let budget = level(&axes, self.budget.0);
            line(canvas, "is-cost is-c", &curve, BLUE, 2.6);
            line(canvas, "is-C", &budget, INK, 1.5);
            let star = axes.at((self.star, self.budget.0));
            let at = axes.at((self.x.lambda, self.cost.0));
            point(canvas, "is-star", star, 3.5, INK);
            handle(canvas, "is-lambda is-cost", at, BLUE);

            let [low, high, tried] = self.x.uprights(&axes);
            let lines: [&[Point]; 5] = [&curve, &budget, &low, &high, &tried];
            let mut write = |class, words: &str, spots: &[Spot], ink| {
                label(
                    canvas,
                    class,
                    words,
                    &clear_first(words, spots, &lines),
                    ink,
                );
            };
            write("is-star strong", "λ*", &around(star, 11.0)[2..], INK);
            write("is-cost strong", &self.cost.1, &around(at, 12.0), BLUE);
            let spots = along_level(budget, [low[0].0, high[0].0]);
            write("is-C", &self.budget.1, &spots, INK);
            canvas.size = whole;
            self.bars.paint(canvas, rest);
        })
    }
}
