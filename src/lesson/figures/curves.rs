//! Two curves of the variance: one stratum's Lagrangian, and the least variance at each budget.

use super::axes::{HEAD, along, axis, pixels};
use super::marks::{handle, label, line, point};
use super::placing::around;
use crate::chart::axes::Axes;
use crate::chart::canvas::{Anchor, BLUE, INK, MUTED, ORANGE, draw};
use crate::chart::geometry::Point;
use crate::chart::scale::Scale;
use crate::chart::{Chart, Size};
use crate::figure::{fixed, scientific};
use crate::solve::single::Term;

/// One stratum's variance, its bill at λ, and their sum. The axes are fitted to the `initial` λ, so
/// that they hold still under the slider.
pub fn lagrangian(name: &str, term: Term, lambda: f64, initial: f64, size: Size) -> Chart {
    let least_at = |lambda: f64| term.a / (lambda * term.cost).sqrt();
    let variance = |n: f64| term.a * term.a / n;
    let bill = |n: f64| lambda * term.cost * n;
    let best = least_at(lambda);
    let (right, top) = (2.6 * least_at(initial), 5.4 * variance(least_at(initial)));
    let description = format!(
        "In {name} the variance falls and the bill rises with the interviews. Their sum is least \
         at {}.",
        fixed(best, 0)
    );
    let title = format!("Interviews in {name}");
    let (x, y) = (
        axis(Scale::linear(0.0, right), &title),
        axis(Scale::linear(0.0, top), "Variance"),
    );
    draw(size, description, &mut |canvas| {
        let axes = Axes::draw(canvas, &x, &y, HEAD);
        // Each curve is drawn between the points at which it meets the edges.
        let curve = |height: &dyn Fn(f64) -> f64, from: f64, to: f64| {
            let places = along(Scale::logarithmic(from, to.min(right), (0.0, 0.0)));
            let places = places
                .take_while(|&n| n < to.min(right))
                .chain([to.min(right)]);
            pixels(&axes, places.map(|n| (n, height(n))))
        };
        let slope = bill(1.0);
        // The sum meets the top edge at the two roots of slope·n² − top·n + a² = 0.
        let reach = (top * top - 4.0 * slope * term.a * term.a).max(0.0).sqrt();
        let (from, to) = ((top - reach) / (2.0 * slope), (top + reach) / (2.0 * slope));
        let curves = [
            (
                "is-L",
                "their sum",
                INK,
                curve(&|n| variance(n) + bill(n), from, to),
            ),
            (
                "is-V is-W is-S",
                "variance",
                BLUE,
                curve(&variance, variance(top), right),
            ),
            (
                "is-lambda is-c is-C",
                "bill",
                ORANGE,
                curve(&bill, right * 1e-3, top / slope),
            ),
        ];
        let (x, y) = axes.at((best, 2.0 * variance(best)));
        line(
            canvas,
            "is-n dashed",
            &[(x, y), (x, axes.area.bottom)],
            MUTED,
            1.0,
        );
        for (class, _, ink, points) in &curves {
            line(
                canvas,
                class,
                points,
                *ink,
                if *ink == INK { 2.8 } else { 2.0 },
            );
        }
        point(canvas, "is-n", (x, y), 5.5, INK);
        let words = format!("least at {}", fixed(best, 0));
        label(
            canvas,
            "is-n strong",
            &words,
            &[((x, y - 18.0), Anchor::Middle)],
            INK,
        );
        for (class, words, ink, points) in &curves {
            let (x, y) = points[points.len() - 1];
            let above = ((x - 10.0, y - 11.0), Anchor::End);
            let below = ((x - 2.0, y + 20.0), Anchor::End);
            let beyond = ((x + 6.0, y + 12.0), Anchor::Start);
            // The bill runs just under the sum, so its name goes below it.
            let spots = match *ink == ORANGE {
                true => [below, above, beyond],
                false => [above, below, beyond],
            };
            label(canvas, &format!("{class} strong"), words, &spots, *ink);
        }
    })
}

/// The least variance at each budget, with its tangent at one of them.
pub fn price(points: &[Point], at @ (budget, variance): Point, lambda: f64, size: Size) -> Chart {
    let (right, top) = (points[points.len() - 1].0 * 1.02, points[0].1 * 1.06);
    let (x, y) = (
        axis(Scale::linear(0.0, right), "Budget"),
        axis(Scale::linear(0.0, top), "Least variance"),
    );
    let slope = format!("slope −{}", scientific(lambda, 3));
    let description = format!("The least variance falls as the budget rises, here with {slope}.");
    draw(size, description, &mut |canvas| {
        let axes = Axes::draw(canvas, &x, &y, HEAD);
        canvas.x = Some(axes.x);
        let (x, y) = axes.at(at);
        line(
            canvas,
            "is-C dashed",
            &[(x, y), (x, axes.area.bottom)],
            MUTED,
            1.0,
        );
        line(canvas, "is-V", &pixels(&axes, points.to_vec()), BLUE, 2.8);
        let ends = [
            (budget - (top - variance) / lambda).max(0.0),
            (budget + variance / lambda).min(right),
        ];
        let tangent = ends.map(|end| (end, variance - lambda * (end - budget)));
        line(
            canvas,
            "is-star is-lambda",
            &pixels(&axes, tangent),
            INK,
            1.5,
        );
        handle(canvas, "is-C is-V", (x, y), INK);
        label(
            canvas,
            "is-star is-lambda strong",
            &slope,
            &around((x, y), 14.0),
            INK,
        );
    })
}
