//! Two strata on a plane: contours of the variance, the budget line, and the minimums as walls.

use super::axes::{HEAD, axis};
use super::marks::{NARROW, arrow, block, handle, label, line, point};
use super::placing::around;
use crate::chart::axes::Axes;
use crate::chart::canvas::{Anchor, BLUE, Canvas, INK, MUTED, ORANGE, PAPER, draw};
use crate::chart::geometry::{Area, Point};
use crate::chart::scale::Scale;
use crate::chart::{Chart, Size};
use crate::figure::fixed;
use crate::lesson::pair::Pair;
use crate::lesson::scene::ease;

/// The contours that are drawn, as multiples of the least variance on the budget line.
const LEVELS: [f64; 9] = [4.0, 2.6, 1.9, 1.5, 1.22, 1.0, 0.84, 0.71, 0.6];
const POINTS: usize = 60;

pub struct Plane {
    pub pair: Pair,
    pub plan: [f64; 2],
    /// The first stratum's minimum, if the walls are shown.
    pub wall: Option<f64>,
    pub budget_label: String,
}

impl Plane {
    fn wall_binds(&self) -> bool {
        self.wall.is_some_and(|wall| wall > self.pair.tangent())
    }

    /// Where the two axes end.
    fn ends(&self) -> [f64; 2] {
        self.pair.intercepts().map(|end| end * 1.06)
    }

    /// The contour at a variance, from the top edge to the right edge.
    fn contour(&self, axes: &Axes, variance: f64) -> Vec<Point> {
        let ([right, top], [a, b]) = (self.ends(), self.pair.terms.map(|it| it.a * it.a));
        // Along a contour the first stratum's part of the variance falls as the second's rises.
        let (first, last) = (variance - b / top, a / right);
        let at = |step: usize| {
            let part = first + (last - first) * ease(step as f64 / POINTS as f64);
            axes.at((a / part, b / (variance - part)))
        };
        Vec::from_iter((0..=POINTS).filter(|_| first > last).map(at))
    }

    pub fn chart(&self, size: Size) -> Chart {
        let ([across, up], [x, y]) = (&self.pair.names, self.plan.map(|n| fixed(n, 0)));
        let description = format!(
            "Contours of the variance and the budget line. The plan has {x} interviews in \
             {across} and {y} in {up}."
        );
        let titles = [across, up].map(|name| format!("Interviews in {name}"));
        let [x_axis, y_axis] =
            [0, 1].map(|at| axis(Scale::linear(0.0, self.ends()[at]), &titles[at]));
        draw(size, description, &mut |canvas| {
            let axes = Axes::draw(canvas, &x_axis, &y_axis, HEAD);
            canvas.x = Some(axes.x);
            self.paint(canvas, &axes, &format!("{x} and {y}"));
        })
    }

    fn paint(&self, canvas: &mut Canvas, axes: &Axes, plan_label: &str) {
        let (pair, area) = (&self.pair, axes.area);
        let tangent = pair.on_line(pair.tangent());
        for level in LEVELS {
            let mut contour = self.contour(axes, level * pair.variance(tangent));
            if !contour.is_empty() {
                line(canvas, "is-V faint", &contour, BLUE, 0.8);
                contour.push((area.right, area.top));
                canvas.classed("is-V", &mut |canvas| canvas.polygon(&contour, BLUE, 0.035));
            }
        }
        if let Some(wall) = self.wall {
            self.walls(canvas, axes, wall);
        }
        line(
            canvas,
            "is-V",
            &self.contour(axes, pair.variance(self.plan)),
            BLUE,
            2.4,
        );
        let [x_end, y_end] = pair.intercepts();
        line(
            canvas,
            "is-C",
            &[axes.at((0.0, y_end)), axes.at((x_end, 0.0))],
            INK,
            2.0,
        );

        let at = axes.at(self.plan.into());
        if self.wall_binds() {
            point(canvas, "", axes.at(tangent.into()), 3.5, MUTED);
        }
        self.forces(canvas, axes, at);
        match self.wall {
            Some(_) => point(canvas, "is-n", at, 5.5, INK),
            None => handle(canvas, "is-n", at, INK),
        }
        let beside = [
            ((at.0 - 22.0, at.1 + 13.0), Anchor::End),
            ((at.0 + 16.0, at.1 - 6.0), Anchor::Start),
        ];
        label(
            canvas,
            "is-n strong",
            plan_label,
            &[&beside[..], &around(at, 14.0)].concat(),
            INK,
        );
        if self.wall_binds() {
            label(
                canvas,
                "",
                "tangent",
                &around(axes.at(tangent.into()), 9.0),
                MUTED,
            );
        }
        let along = [0.1, 0.88, 0.3].map(|share| axes.at(pair.on_line(share * x_end).into()));
        let spots = along.map(|(x, y)| {
            [
                ((x + 6.0, y - 9.0), Anchor::Start),
                ((x - 10.0, y + 7.0), Anchor::End),
            ]
        });
        label(
            canvas,
            "is-C",
            &self.budget_label,
            spots.as_flattened(),
            INK,
        );
        let corner = ((area.right - 8.0, area.top + 12.0), Anchor::End);
        label(canvas, "is-V", "lower variance", &[corner], BLUE);
    }

    fn walls(&self, canvas: &mut Canvas, axes: &Axes, wall: f64) {
        let column = axes.column(0.0, wall);
        let band = Area {
            left: column.right,
            ..axes.band(0.0, self.pair.terms[1].min)
        };
        for area in [column, band] {
            block(canvas, "", area, PAPER, 0.7);
            block(canvas, "is-m", area, ORANGE, 0.13);
        }
        line(
            canvas,
            "is-m",
            &[(band.left, band.top), (band.right, band.top)],
            ORANGE,
            1.2,
        );
        line(
            canvas,
            "is-m",
            &[(column.right, column.top), (column.right, band.top)],
            ORANGE,
            2.6,
        );
        canvas.keep_off(Area {
            left: column.right,
            ..column
        });
        let grip = (column.right, column.top + 14.0);
        handle(canvas, "is-m", grip, ORANGE);
        let spots = [(14.0, Anchor::Start), (-14.0, Anchor::End)];
        let spots = spots.map(|(dx, anchor)| ((grip.0 + dx, grip.1), anchor));
        label(
            canvas,
            "is-m",
            &format!("minimum {}", fixed(wall, 0)),
            &spots,
            ORANGE,
        );
        let floor = format!("minimum {}", fixed(self.pair.terms[1].min, 0));
        let spots = [10.0, -9.0].map(|dy| ((band.left + 6.0, band.top + dy), Anchor::Start));
        canvas.classed("is-m halo", &mut |canvas| {
            canvas.label(&floor, &spots, axes.area, ORANGE);
        });
    }

    /// The plan as a ball in balance: the variance pulls it, and each constraint pushes back at a
    /// right angle to itself. Gradients are taken in pixels, so that those angles look right.
    fn forces(&self, canvas: &mut Canvas, axes: &Axes, at: Point) {
        let (pair, area, ends) = (&self.pair, axes.area, self.ends());
        let money_per_pixel = (
            pair.terms[0].cost * ends[0] / (area.right - area.left),
            -pair.terms[1].cost * ends[1] / (area.bottom - area.top),
        );
        let gains = pair.gains(self.plan);
        let pull = (gains[0] * money_per_pixel.0, gains[1] * money_per_pixel.1);
        let (x, y) = money_per_pixel;
        // With a wall, λ is the free stratum's gain. Without one, the line's push cancels
        // the part of the pull that is at a right angle to it.
        let lambda = match self.wall {
            Some(_) => gains[1],
            None => (pull.0 * x + pull.1 * y) / (x * x + y * y),
        };
        let longest = pull.0.hypot(pull.1).max(lambda * x.hypot(y));
        let is_narrow = canvas.size.width < NARROW;
        let room = (area.bottom - at.1).max(24.0);
        let scale = room.min(if is_narrow { 56.0 } else { 84.0 }) / longest;
        let scaled = |(x, y): Point| (x * scale, y * scale);

        let tip = arrow(canvas, "is-V", at, scaled(pull), BLUE);
        let back = arrow(
            canvas,
            "is-lambda",
            at,
            scaled((-lambda * x, -lambda * y)),
            INK,
        );
        if self.wall_binds() {
            let (x, y) = arrow(
                canvas,
                "is-nu",
                at,
                scaled((lambda * x - pull.0, 0.0)),
                ORANGE,
            );
            let spots = [
                ((x + 3.0, y - 9.0), Anchor::Start),
                ((x, y - 13.0), Anchor::Middle),
            ];
            let words = if is_narrow { "ν" } else { "ν: wall pushes" };
            label(canvas, "is-nu strong", words, &spots, ORANGE);
        }
        label(canvas, "is-V", "variance pulls", &around(tip, 6.0), BLUE);
        let spots = [
            (Anchor::End, 8.0),
            (Anchor::Middle, 0.0),
            (Anchor::Start, -8.0),
        ];
        let spots = spots.map(|(anchor, dx)| ((back.0 + dx, back.1 + 11.0), anchor));
        let spots = [&spots[..], &[((at.0 + 6.0, back.1 + 11.0), Anchor::Start)]].concat();
        let is_balanced = self.wall.is_some() || self.plan[0] == pair.tangent();
        let words = if is_balanced {
            "λ: budget pushes"
        } else {
            "budget pushes"
        };
        label(canvas, "is-lambda", words, &spots, INK);
    }
}
