//! The cost curve C(λ), with λ̲, λ* and λ̄.

use super::axes::{Axes, Axis};
use super::canvas::{Anchor, BLUE, Canvas, INK, MUTED, ORANGE, Spot, beside, draw, fit, width_of};
use super::geometry::{Area, Point, Size};
use super::scale::Scale;
use super::scale::{power_text, tick_text};
use super::shape::Chart;
use crate::explain::curve::{CostCurve, Kink};
use crate::figure::{scientific, shorten};

/// Beyond this many marks, their names would crowd the curve.
const MAX_NAMED: usize = 12;
/// The height of the row of labels above the plot.
const HEAD: f64 = 30.0;

/// `curve` is None when it is flat. `highlighted` is the stratum being pointed at.
pub fn chart(curve: Option<&CostCurve>, highlighted: Option<&Kink>, size: Size) -> Chart {
    let Some(curve) = curve else {
        let description = "C(λ) is flat, because no stratum can gain from more interviews.";
        return draw(size, description.into(), &mut |canvas| {
            canvas.message(&["C(λ) is flat: every stratum", "is fixed or has no spread."]);
        });
    };
    let (floor, ceiling) = (curve.high.1, curve.points[0].1);
    // A level far from the curve stays at the edge, so that the curve keeps its shape.
    let level = curve
        .level
        .as_ref()
        .map_or(floor, |(at, _)| at.clamp(floor / 10.0, ceiling * 10.0));
    let (from, to) = curve.reach();
    let x = Axis {
        scale: Scale::logarithmic(from, to, (0.0, 0.0)),
        title: &curve.axis_title,
        tick: &power_text,
    };
    let y = Axis {
        scale: Scale::logarithmic(floor.min(level), ceiling.max(level), (0.16, 0.03)),
        title: "",
        tick: &tick_text,
    };

    draw(size, curve.description.clone(), &mut |canvas| {
        let axes = Axes::draw(canvas, &x, &y, HEAD);
        let bands = regimes(canvas, &axes, curve);
        landmarks(
            canvas,
            &axes,
            [Some(curve.low.0), curve.star, Some(curve.high.0)],
        );
        let points: Vec<Point> = curve.points.iter().map(|&point| axes.at(point)).collect();
        canvas.solid_line(&points, INK, 2.0);

        let at = |lambda| axes.at((lambda, curve.cost_at(lambda)));
        let status = |kink: &Kink| kink.status_at(curve.star.unwrap_or(f64::INFINITY));
        for kink in &curve.kinks {
            canvas.mark(at(kink.lambda), status(kink));
            canvas
                .spots
                .push((kink.row, Area::around(at(kink.lambda), 10.0)));
        }
        histogram(canvas, &axes, &curve.histogram);
        if let Some(lambda) = curve.star {
            canvas.ring(at(lambda), 6.5, BLUE);
        }
        if let Some((value, text)) = &curve.level {
            level_line(canvas, &axes, axes.y.pixel(*value), text);
        }
        if let Some(kink) = highlighted {
            let (x, y) = at(kink.lambda);
            canvas.mark((x, y), status(kink));
            canvas.ring((x, y), 8.0, INK);
            let further =
                |((left, top), anchor): Spot| ((x + (left - x) * 1.3, y + (top - y) * 1.3), anchor);
            canvas.insist(
                &shorten(&kink.name, 24),
                &beside((x, y)).map(further),
                axes.area,
                INK,
            );
        }
        for (text, band) in bands {
            canvas.label(text, &corners(band), band, MUTED);
        }
        let is_named = |kink: &&Kink| {
            curve.kinks.len() <= MAX_NAMED && highlighted.is_none_or(|it| it.row != kink.row)
        };
        for kink in curve.kinks.iter().filter(is_named) {
            // Never to the left and below, which is under the mark before it.
            let [right, above, _, _, _, below, ..] = beside(at(kink.lambda));
            canvas.label(
                &shorten(&kink.name, 14),
                &[right, above, below],
                axes.area,
                MUTED,
            );
        }
    })
}

/// Shades the three ranges of budget, and returns their names with their areas.
fn regimes<'a>(canvas: &Canvas, axes: &Axes, curve: &'a CostCurve) -> [(&'a str, Area); 3] {
    let (floor, unbound) = (curve.too_little, curve.low.1.max(curve.too_little));
    let bands = [
        ("Too little", axes.band(0.0, floor)),
        ("Minimums bind", axes.band(floor, unbound)),
        (&curve.unbound_label, axes.band(unbound, f64::MAX)),
    ];
    for ((_, band), (ink, opacity)) in
        bands
            .iter()
            .zip([(MUTED, 0.14), (ORANGE, 0.07), (BLUE, 0.1)])
    {
        canvas.rectangle(*band, ink, opacity);
    }
    bands
}

fn corners(band: Area) -> Vec<Spot> {
    let rows = [
        band.top + 11.0,
        (band.top + band.bottom) / 2.0,
        band.bottom - 9.0,
    ];
    let along = |step: usize| band.right - 6.0 - step as f64 * 24.0;
    let spots = (0..40).flat_map(|step| rows.map(|y| ((along(step), y), Anchor::End)));
    spots.collect()
}

/// The lines at λ̲, λ* and λ̄, and their labels in a row above, pushed apart where they would meet.
fn landmarks(canvas: &mut Canvas, axes: &Axes, lambdas: [Option<f64>; 3]) {
    const GAP: f64 = 8.0;
    let narrow = canvas.size.width < 340.0;
    let mut marks: Vec<(usize, f64, String)> = Vec::new();
    for (which, lambda) in lambdas.into_iter().enumerate() {
        let Some(lambda) = lambda else { continue };
        let (star, digits) = (
            if which == 1 { "*" } else { "" },
            if narrow { 2 } else { 3 },
        );
        let equals = if canvas.size.width < 420.0 { "" } else { " =" };
        let mark = (
            which,
            axes.x.pixel(lambda),
            format!("λ{star}{equals} {}", scientific(lambda, digits)),
        );
        marks.insert(marks.partition_point(|other| other.1 <= mark.1), mark);
    }
    let widths: Vec<f64> = marks.iter().map(|(_, _, text)| width_of(text)).collect();
    let mut lefts: Vec<f64> = Vec::new();
    let mut free = 0.0_f64;
    for ((_, x, _), width) in marks.iter().zip(&widths) {
        lefts.push(free.max(x - width / 2.0));
        free = free.max(x - width / 2.0) + width + GAP;
    }
    free = canvas.size.width;
    for (left, width) in lefts.iter_mut().zip(&widths).rev() {
        *left = left.min(free - width);
        free = *left - GAP;
    }

    for (((which, x, text), left), width) in marks.into_iter().zip(lefts).zip(widths) {
        let (ink, weight) = if which == 1 {
            (BLUE, 1.5)
        } else {
            (MUTED, 0.8)
        };
        let leader = (x.clamp(left + 4.0, left + width - 14.0), HEAD - 10.0);
        canvas.line(&[leader, (x, HEAD)], ink, weight);
        canvas.solid_line(&[(x, HEAD), (x, axes.area.bottom)], ink, weight);
        let ink = if which == 1 { BLUE } else { INK };
        if left >= 0.0 {
            canvas.text(&text, ((left, 10.0), Anchor::Start), ink);
            // The bars are lines, since few fonts place combining marks well on a λ.
            if let Some(y) = [Some(16.0), None, Some(2.2)][which] {
                canvas.line(&[(left, y), (left + 7.0, y)], ink, 1.1);
            }
        }
    }
}

/// How many strata leave their minimums at each λ, along the foot of the plot.
fn histogram(canvas: &mut Canvas, axes: &Axes, counts: &[f64]) {
    let bins = axes.x.over(0.0, counts.len() as f64);
    let tallest = counts.iter().copied().fold(1.0, f64::max);
    let mut bars = Vec::new();
    for (bin, count) in counts.iter().enumerate() {
        let column = axes.column(bins.value(bin as f64), bins.value(bin as f64 + 0.85));
        let top = column.bottom - 16.0 * count / tallest;
        bars.push(Area { top, ..column });
        canvas.keep_off(Area { top, ..column });
    }
    canvas.histogram(&bars, MUTED, 0.5);
}

fn level_line(canvas: &mut Canvas, axes: &Axes, y: f64, text: &str) {
    let Area { left, right, .. } = axes.area;
    canvas.solid_line(&[(left, y), (right, y)], BLUE, 1.5);
    let along = |step: usize| left + 6.0 + step as f64 * 12.0;
    let spots =
        (0..60).flat_map(|step| [-10.0, 10.0].map(|dy| ((along(step), y + dy), Anchor::Start)));
    canvas.insist(
        &fit(text, right - left - 12.0),
        &spots.collect::<Vec<_>>(),
        axes.area,
        BLUE,
    );
}
