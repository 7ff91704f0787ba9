//! Marks that several figures use.

use crate::chart::axes::Axes;
use crate::chart::canvas::{Anchor, Canvas, INK, Ink, MUTED, PAPER, Spot, width_of};
use crate::chart::geometry::{Area, Point};

/// Narrower than this, a figure is on a phone and leaves out what it can spare.
pub const NARROW: f64 = 440.0;

pub fn line(canvas: &mut Canvas, class: &str, points: &[Point], ink: Ink, width: f64) {
    canvas.classed(class, &mut |canvas| canvas.line(points, ink, width));
}

pub fn block(canvas: &mut Canvas, class: &str, area: Area, ink: Ink, opacity: f64) {
    canvas.classed(class, &mut |canvas| canvas.rectangle(area, ink, opacity));
}

pub fn outline(canvas: &mut Canvas, class: &str, area: Area, ink: Ink) {
    let Area {
        left,
        top,
        right,
        bottom,
    } = area;
    let corners = [
        (left, top),
        (right, top),
        (right, bottom),
        (left, bottom),
        (left, top),
    ];
    line(canvas, class, &corners, ink, 1.0);
}

pub fn text(canvas: &mut Canvas, class: &str, words: &str, spot: Spot, ink: Ink) {
    canvas.classed(class, &mut |canvas| canvas.text(words, spot, ink));
}

/// Writes `words` at the first of `spots` that is inside the figure and clear of other text. They
/// have a halo, so they may cross a line.
pub fn label(canvas: &mut Canvas, class: &str, words: &str, spots: &[Spot], ink: Ink) {
    canvas.classed(&format!("{class} halo"), &mut |canvas| {
        canvas.label(words, spots, canvas.whole(), ink);
    });
}

/// A point that stands out from the lines under it.
pub fn point(canvas: &mut Canvas, class: &str, at: Point, radius: f64, ink: Ink) {
    canvas.classed(class, &mut |canvas| {
        canvas.dot(at, radius + 1.5, PAPER);
        canvas.dot(at, radius, ink);
    });
    canvas.keep_off(Area::around(at, radius));
}

/// A point that can be dragged.
pub fn handle(canvas: &mut Canvas, class: &str, at: Point, ink: Ink) {
    canvas.classed(class, &mut |canvas| {
        canvas.dot(at, 8.0, PAPER);
        canvas.ring(at, 8.0, ink);
        canvas.dot(at, 3.5, ink);
    });
}

/// An arrow from a point along a vector. Returns its tip.
pub fn arrow(canvas: &mut Canvas, class: &str, (x, y): Point, (dx, dy): Point, ink: Ink) -> Point {
    let length = dx.hypot(dy);
    if length >= 1.0 {
        let head = length.min(9.0) / length;
        let neck = (x + dx * (1.0 - head), y + dy * (1.0 - head));
        let wing = |side: f64| (neck.0 - dy * head * side, neck.1 + dx * head * side);
        canvas.classed(class, &mut |canvas| {
            canvas.line(&[(x, y), neck], ink, 2.2);
            canvas.polygon(&[wing(0.5), (x + dx, y + dy), wing(-0.5)], ink, 1.0);
        });
        canvas.keep_off(Area::around(neck, 4.0));
    }
    (x + dx, y + dy)
}

/// A line up the whole plot, at a value of x.
pub fn upright(axes: &Axes, value: f64) -> [Point; 2] {
    [axes.area.top, axes.area.bottom].map(|y| (axes.x.pixel(value), y))
}

/// A line across the whole plot, at a value of y.
pub fn level(axes: &Axes, value: f64) -> [Point; 2] {
    [axes.area.left, axes.area.right].map(|x| (x, axes.y.pixel(value)))
}

/// A dashed line up the plot, headed by a symbol.
pub fn landmark(canvas: &mut Canvas, class: &str, ends: [Point; 2], symbol: &str) {
    line(canvas, &format!("{class} dashed"), &ends, MUTED, 1.0);
    let (x, top) = ends[0];
    let spots = [(4.0, Anchor::Start), (-4.0, Anchor::End)]
        .map(|(dx, anchor)| [9.0, 25.0].map(|dy| ((x + dx, top + dy), anchor)));
    label(canvas, class, symbol, spots.as_flattened(), INK);
}

/// What an entry of a legend looks like.
#[derive(Clone, Copy)]
pub enum Swatch {
    Status(crate::plan::Status),
    Block(Ink, f64),
    Outline(Ink),
}

/// Lays a legend along the top of `area`, and returns the height that it takes.
pub fn legend(canvas: &mut Canvas, area: Area, entries: &[(Swatch, &str, &str)]) -> f64 {
    let (mut x, mut y) = (area.left, area.top + 8.0);
    for &(swatch, class, words) in entries {
        let width = 17.0 + width_of(words);
        if x > area.left && x + width > area.right {
            (x, y) = (area.left, y + 16.0);
        }
        let patch = Area::between((x + 1.0, y - 4.5), (x + 12.0, y + 4.5));
        match swatch {
            Swatch::Status(status) => {
                canvas.classed(class, &mut |canvas| canvas.mark((x + 7.0, y), status));
            }
            Swatch::Block(ink, opacity) => block(canvas, class, patch, ink, opacity),
            Swatch::Outline(ink) => outline(canvas, &format!("{class} dashed"), patch, ink),
        }
        text(canvas, class, words, ((x + 17.0, y), Anchor::Start), MUTED);
        x += width + 10.0;
    }
    y + 12.0 - area.top
}
