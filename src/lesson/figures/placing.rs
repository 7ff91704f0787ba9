//! Where to put a label, so that no line runs through it if that can be helped.

use crate::chart::canvas::{Anchor, Spot, room_for};
use crate::chart::geometry::Point;

/// Places all round a point, at a distance, starting above and to the right.
pub fn around((x, y): Point, reach: f64) -> [Spot; 6] {
    [
        ((x + reach, y - reach), Anchor::Start),
        ((x - reach, y - reach), Anchor::End),
        ((x - reach, y + reach), Anchor::End),
        ((x + reach, y + reach), Anchor::Start),
        ((x, y - reach - 8.0), Anchor::Middle),
        ((x, y + reach + 8.0), Anchor::Middle),
    ]
}

/// Places along a level line that a falling curve crosses. Such a curve leaves room under the line
/// on the left and over it on the right, so those come first: just inside the two upright lines at
/// `inner`, and then at the ends.
pub fn along_level([(left, y), (right, _)]: [Point; 2], inner: [f64; 2]) -> [Spot; 8] {
    let (over, under) = (y - 10.0, y + 11.0);
    let start = |x: f64, y| ((x + 6.0, y), Anchor::Start);
    let end = |x: f64, y| ((x - 6.0, y), Anchor::End);
    [
        start(inner[0], under),
        end(inner[1], over),
        start(left, under),
        end(right, over),
        start(inner[0], over),
        end(inner[1], under),
        start(left, over),
        end(right, under),
    ]
}

/// Whether any of `lines` runs through `words` written at `spot`.
pub fn is_crossed(words: &str, spot: Spot, lines: &[&[Point]]) -> bool {
    let room = room_for(words, spot);
    let enters = |piece: &[Point]| {
        let ((x0, y0), (x1, y1)) = (piece[0], piece[1]);
        // The part of the piece that lies between the two sides of the room.
        let (from, to) = (x0.min(x1).max(room.left), x0.max(x1).min(room.right));
        let [a, b] = match x0 == x1 {
            true => [y0, y1],
            false => [from, to].map(|x| y0 + (y1 - y0) * (x - x0) / (x1 - x0)),
        };
        from <= to && a.min(b) <= room.bottom && a.max(b) >= room.top
    };
    lines.iter().any(|line| line.windows(2).any(enters))
}

/// The same spots, with those that are clear of `lines` first.
pub fn clear_first(words: &str, spots: &[Spot], lines: &[&[Point]]) -> Vec<Spot> {
    let mut spots = spots.to_vec();
    spots.sort_by_key(|&spot| is_crossed(words, spot, lines));
    spots
}
