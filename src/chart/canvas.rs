//! Shapes and text in pixels, drawn through plotters, with labels that keep clear of each other.

use std::cell::RefCell;
use std::rc::Rc;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::backend::Shapes;
use super::geometry::{Area, Point, Size};
use super::scale::Scale;
use super::shape::{Attribute, Chart, Shape, ZOOM};
use crate::plan::Status;

pub const TEXT: f64 = 12.0;
pub const LINE: f64 = 15.0;

pub type Ink = RGBColor;

pub const INK: Ink = RGBColor(0x1B, 0x24, 0x30);
pub const MUTED: Ink = RGBColor(0x56, 0x61, 0x70);
pub const RULE: Ink = RGBColor(0xDD, 0xE2, 0xE8);
pub const PAPER: Ink = RGBColor(0xFF, 0xFF, 0xFF);
pub const BLUE: Ink = RGBColor(0x00, 0x72, 0xB2);
pub const ORANGE: Ink = RGBColor(0xD5, 0x5E, 0x00);
pub const GREEN: Ink = RGBColor(0x00, 0x9E, 0x73);
const PINK: Ink = RGBColor(0xCC, 0x79, 0xA7);

pub fn ink_of(status: Status) -> Ink {
    [ORANGE, BLUE, GREEN, PINK][status as usize]
}

/// Which part of a text stands at its position. Vertically that is always the middle.
#[derive(Clone, Copy, PartialEq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

/// A place for a text.
pub type Spot = (Point, Anchor);

/// The width of a text in the widest of the usual system fonts. Nothing is measured, so that a
/// chart is the same in a test as on the page.
pub fn width_of(text: &str) -> f64 {
    let ems = |c: char| match c {
        ' ' | '\u{a0}' | ',' | '.' | ':' | 'i' | 'l' | 'j' | 'I' => 0.32,
        'f' | 'r' | 't' | '(' | ')' | '-' | '⁰'..='⁹' | '¹' | '²' | '³' => 0.42,
        'm' | 'w' | 'M' | 'W' | '%' | '…' | '@' | '\u{2e80}'.. => 1.0,
        '×' | '±' | '=' | '+' | '<' | '>' | '&' | '#' => 0.84,
        c if c.is_uppercase() => 0.74,
        _ => 0.64,
    };
    text.chars().map(ems).sum::<f64>() * TEXT
}

/// `text`, cut with an ellipsis if it is wider than `room`.
pub fn fit(text: &str, room: f64) -> String {
    let mut cuts = (1..=60)
        .rev()
        .map(|most| crate::figure::shorten(text, most));
    cuts.find(|cut| width_of(cut) <= room).unwrap_or_default()
}

pub fn room_for(text: &str, ((x, y), anchor): Spot) -> Area {
    let width = width_of(text);
    let left = x - width * [0.0, 0.5, 1.0][anchor as usize];
    Area::between((left, y - TEXT / 2.0), (left + width, y + TEXT / 2.0))
}

/// A chart being drawn.
pub struct Canvas {
    sheet: DrawingArea<Shapes, Shift>,
    drawn: Rc<RefCell<Vec<Shape>>>,
    pub size: Size,
    pub spots: Vec<(usize, Area)>,
    pub x: Option<Scale>,
    labels: Vec<(String, Area)>,
    /// Marks that a label must keep off.
    obstacles: Vec<Area>,
}

/// Draws a chart with `paint`.
pub fn draw(size: Size, description: String, paint: &mut dyn FnMut(&mut Canvas)) -> Chart {
    let size = Size {
        width: size.width.clamp(240.0, 4000.0).round(),
        height: size.height.clamp(160.0, 4000.0).round(),
    };
    let (width, height) = ((size.width * ZOOM) as u32, (size.height * ZOOM) as u32);
    let drawn = Rc::default();
    let backend = Shapes {
        size: (width, height),
        drawn: Rc::clone(&drawn),
    };
    let mut canvas = Canvas {
        sheet: backend.into_drawing_area(),
        drawn,
        size,
        spots: Vec::new(),
        x: None,
        labels: Vec::new(),
        obstacles: Vec::new(),
    };
    canvas.rectangle(canvas.whole(), PAPER, 1.0);
    paint(&mut canvas);
    Chart {
        shapes: canvas.drawn.take(),
        size,
        description,
        spots: canvas.spots,
        x: canvas.x,
        #[cfg(test)]
        labels: canvas.labels,
    }
}

/// A point in plotters' units.
fn unit((x, y): Point) -> (i32, i32) {
    ((x * ZOOM).round() as i32, (y * ZOOM).round() as i32)
}

// The back end cannot fail, so the results of drawing carry nothing.
impl Canvas {
    pub fn whole(&self) -> Area {
        Area::between((0.0, 0.0), (self.size.width, self.size.height))
    }

    /// Gives a class to every shape that `paint` draws, for a style sheet to act on.
    pub fn classed(&mut self, class: &str, paint: &mut dyn FnMut(&mut Self)) {
        let first = self.drawn.borrow().len();
        paint(self);
        for shape in &mut self.drawn.borrow_mut()[first..] {
            shape.set(Attribute::Class, class.into());
        }
    }

    pub fn polygon(&self, corners: &[Point], ink: Ink, opacity: f64) {
        let corners: Vec<_> = corners.iter().copied().map(unit).collect();
        let _ = self
            .sheet
            .draw(&Polygon::new(corners, ink.mix(opacity).filled()));
    }

    pub fn rectangle(&self, area: Area, ink: Ink, opacity: f64) {
        if area.right > area.left && area.bottom > area.top {
            let corners = [unit((area.left, area.top)), unit((area.right, area.bottom))];
            let _ = self
                .sheet
                .draw(&Rectangle::new(corners, ink.mix(opacity).filled()));
        }
    }

    /// Rectangles side by side, from left to right, as one shape. A browser redraws that much faster
    /// than one for each. The outline crosses each gap along one line, which encloses nothing.
    pub fn histogram(&self, bars: &[Area], ink: Ink, opacity: f64) {
        let mut outline = Vec::new();
        let bars = bars.iter().filter(|bar| bar.bottom > bar.top);
        for &Area {
            left,
            top,
            right,
            bottom,
        } in bars.clone()
        {
            outline.extend_from_slice(&[
                (left, bottom),
                (left, top),
                (right, top),
                (right, bottom),
            ]);
        }
        for bar in bars.rev() {
            outline.extend_from_slice(&[(bar.right, bar.bottom), (bar.left, bar.bottom)]);
        }
        if !outline.is_empty() {
            self.polygon(&outline, ink, opacity);
        }
    }

    pub fn line(&self, points: &[Point], ink: Ink, width: f64) {
        let points: Vec<_> = points.iter().copied().map(unit).collect();
        let _ = self.sheet.draw(&PathElement::new(
            points,
            ink.stroke_width((width * ZOOM) as u32),
        ));
    }

    /// A line that labels keep off.
    pub fn solid_line(&mut self, points: &[Point], ink: Ink, width: f64) {
        self.line(points, ink, width);
        for pair in points.windows(2) {
            let ((x0, y0), (x1, y1)) = (pair[0], pair[1]);
            let piece = Area::between((x0.min(x1), y0.min(y1)), (x0.max(x1), y0.max(y1)));
            self.keep_off(piece);
        }
    }

    pub fn keep_off(&mut self, area: Area) {
        let (from, to) = (
            (area.left - 1.0, area.top - 1.0),
            (area.right + 1.0, area.bottom + 1.0),
        );
        self.obstacles.push(Area::between(from, to));
    }

    fn circle(&self, at: Point, radius: f64, style: ShapeStyle) {
        let _ = self
            .sheet
            .draw(&Circle::new(unit(at), (radius * ZOOM) as u32, style));
    }

    pub fn dot(&self, at: Point, radius: f64, ink: Ink) {
        self.circle(at, radius, ink.filled());
    }

    pub fn ring(&mut self, at: Point, radius: f64, ink: Ink) {
        self.circle(at, radius, ink.stroke_width(2 * ZOOM as u32));
        self.keep_off(Area::around(at, radius));
    }

    /// The shape of a status, in its colour.
    pub fn mark(&mut self, at @ (x, y): Point, status: Status) {
        let corners: &[Point] = match status {
            Status::Free => &[],
            Status::AtMinimum => &[(-3.8, -3.8), (3.8, -3.8), (3.8, 3.8), (-3.8, 3.8)],
            Status::AtMaximum => &[(0.0, -5.0), (5.0, 4.0), (-5.0, 4.0)],
            Status::Fixed => &[(0.0, -5.0), (5.0, 0.0), (0.0, 5.0), (-5.0, 0.0)],
        };
        if corners.is_empty() {
            self.dot(at, 4.2, ink_of(status));
        } else {
            let corners = Vec::from_iter(corners.iter().map(|(dx, dy)| (x + dx, y + dy)));
            self.polygon(&corners, ink_of(status), 1.0);
        }
        self.keep_off(Area::around(at, 4.0));
    }

    pub fn text(&mut self, text: &str, spot @ (at, anchor): Spot, ink: Ink) {
        let along = [HPos::Left, HPos::Center, HPos::Right][anchor as usize];
        let font = FontDesc::new(FontFamily::SansSerif, TEXT * ZOOM, FontStyle::Normal);
        let style = font.color(&ink).pos(Pos::new(along, VPos::Center));
        // XML has no place for these characters, even escaped.
        let text = text.replace(
            |c: char| c.is_control() || c == '\u{fffe}' || c == '\u{ffff}',
            " ",
        );
        let _ = self.sheet.draw_text(&text, &style, unit(at));
        let room = room_for(&text, spot);
        self.labels.push((text, room));
    }

    fn is_clear_of_text(&self, room: &Area) -> bool {
        let padded = Area {
            left: room.left - 4.0,
            right: room.right + 4.0,
            ..*room
        };
        !self.labels.iter().any(|(_, other)| other.meets(&padded))
    }

    /// Writes `text` at the first of `spots` that lies `within` and is clear of every label and
    /// mark, and says whether there was one.
    pub fn label(&mut self, text: &str, spots: &[Spot], within: Area, ink: Ink) -> bool {
        let found = spots.iter().find(|&&spot| {
            let room = room_for(text, spot);
            within.encloses(&room)
                && self.is_clear_of_text(&room)
                && !self.obstacles.iter().any(|other| other.meets(&room))
        });
        found.map(|&spot| self.text(text, spot, ink)).is_some()
    }

    /// Like [`Self::label`], but rather crosses a mark, on a patch of paper, than go missing.
    pub fn insist(&mut self, text: &str, spots: &[Spot], within: Area, ink: Ink) {
        if self.label(text, spots, within, ink) {
            return;
        }
        let mut rooms = spots.iter().map(|&spot| (spot, room_for(text, spot)));
        let free =
            rooms.find(|(_, room)| self.whole().encloses(room) && self.is_clear_of_text(room));
        if let Some((spot, room)) = free {
            self.rectangle(room, PAPER, 0.85);
            self.text(text, spot, ink);
        }
    }

    /// A chart that has only something to say.
    pub fn message(&mut self, lines: &[&str]) {
        let top = (self.size.height - LINE * 1.2 * (lines.len() - 1) as f64) / 2.0;
        for (at, line) in lines.iter().enumerate() {
            let spot = (
                (self.size.width / 2.0, top + LINE * 1.2 * at as f64),
                Anchor::Middle,
            );
            self.text(line, spot, MUTED);
        }
    }

    /// The shape and word of each status present, along the top.
    pub fn legend(&mut self, statuses: &[Status]) {
        let (mut x, mut y) = (7.0, 9.0);
        for status in Status::ALL
            .into_iter()
            .filter(|status| statuses.contains(status))
        {
            let width = 10.0 + width_of(status.label());
            if x + width > self.size.width {
                (x, y) = (7.0, y + LINE - 2.0);
            }
            self.mark((x, y), status);
            self.text(status.label(), ((x + 10.0, y), Anchor::Start), MUTED);
            x += width + 14.0;
        }
    }
}

/// Spots all round a point, nearest to above and to the right first.
pub fn beside((x, y): Point) -> [Spot; 8] {
    [
        ((x + 7.0, y - 11.0), Anchor::Start),
        ((x, y - 15.0), Anchor::Middle),
        ((x - 7.0, y + 12.0), Anchor::End),
        ((x + 12.0, y), Anchor::Start),
        ((x - 12.0, y), Anchor::End),
        ((x, y + 16.0), Anchor::Middle),
        ((x + 9.0, y + 14.0), Anchor::Start),
        ((x - 9.0, y - 14.0), Anchor::End),
    ]
}
