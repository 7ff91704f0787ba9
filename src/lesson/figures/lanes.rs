//! One named lane for each stratum, or for as many as there is room for.

use super::marks::text;
use crate::chart::canvas::{Anchor, Canvas, INK, MUTED, width_of};
use crate::chart::geometry::Area;
use crate::figure::fixed;
use crate::names;

/// The least height of a lane that holds a line of text, and the most that looks like a list.
const PITCH: (f64, f64) = (15.0, 52.0);
/// A longer list is harder to read than a selection from it.
const MAX_LANES: usize = 20;

#[derive(Clone)]
pub struct Lane {
    pub name: String,
    /// Orders the strata when only a selection is shown. It does not change with the step's control.
    pub rank: f64,
    /// Whether the text speaks of it, so that it must be shown.
    pub is_named: bool,
}

/// All strata in their own order if they fit. Otherwise those that are named, and others evenly
/// spread, from the highest rank to the lowest.
pub fn select(lanes: &[Lane], most: usize) -> Vec<usize> {
    let mut order = Vec::from_iter(0..lanes.len());
    if lanes.len() <= most {
        return order;
    }
    order.sort_by(|&a, &b| lanes[b].rank.total_cmp(&lanes[a].rank));
    let spread = most
        .saturating_sub(lanes.iter().filter(|it| it.is_named).count())
        .max(2);
    let places = Vec::from_iter((0..spread).map(|at| at * (lanes.len() - 1) / (spread - 1)));
    let is_shown = |&(place, h): &(usize, usize)| lanes[h].is_named || places.contains(&place);
    Vec::from_iter(
        order
            .into_iter()
            .enumerate()
            .filter(is_shown)
            .map(|it| it.1),
    )
}

/// The lanes as they were laid out.
pub struct Layout {
    /// Each stratum that is shown, with the middle of its lane.
    pub rows: Vec<(usize, f64)>,
    pub pitch: f64,
    /// Half the height of a bar.
    pub half: f64,
    /// What is left of the area, beside the names.
    pub area: Area,
}

/// Writes the names down the left of `area`.
pub fn lay_out(canvas: &mut Canvas, mut area: Area, lanes: &[Lane]) -> Layout {
    let room = |area: Area| (((area.bottom - area.top) / PITCH.0) as usize).min(MAX_LANES);
    let is_selection = lanes.len() > room(area);
    area.bottom -= if is_selection { 16.0 } else { 0.0 };
    let shown = select(lanes, room(area));
    if is_selection {
        let words = format!(
            "{} of the {} strata",
            shown.len(),
            fixed(lanes.len() as f64, 0)
        );
        text(
            canvas,
            "",
            &words,
            ((area.right, area.bottom + 9.0), Anchor::End),
            MUTED,
        );
    }
    let all = Vec::from_iter(shown.iter().map(|&h| lanes[h].name.as_str()));
    let widest = all.iter().map(|name| width_of(name)).fold(0.0, f64::max);
    let width = widest.min((area.right - area.left) * 0.38);
    let pitch = ((area.bottom - area.top) / shown.len() as f64).min(PITCH.1);
    let middle = |(at, h): (usize, usize)| (h, area.top + pitch * (at as f64 + 0.5));
    let rows = Vec::from_iter(shown.iter().copied().enumerate().map(middle));
    for &(h, y) in &rows {
        let name = names::abbreviate(&lanes[h].name, &all, &|name| width_of(name) <= width);
        let class = if lanes[h].is_named {
            "is-h strong"
        } else {
            "is-h"
        };
        text(
            canvas,
            class,
            &name,
            ((area.left + width + 4.0, y), Anchor::End),
            INK,
        );
    }
    area.left += width + 10.0;
    area.bottom = area.top + pitch * rows.len() as f64;
    Layout {
        rows,
        pitch,
        half: (pitch * 0.32).min(12.0),
        area,
    }
}
