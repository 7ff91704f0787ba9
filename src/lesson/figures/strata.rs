//! The strata as they are given: a column of bars for each thing that describes them.

use super::lanes::{Lane, lay_out};
use super::marks::{NARROW, block, text};
use crate::chart::canvas::{Anchor, BLUE, INK, MUTED, draw, width_of};
use crate::chart::geometry::Area;
use crate::chart::{Chart, Size};

/// One quantity in every stratum.
#[derive(Clone)]
pub struct Column {
    pub class: &'static str,
    pub title: &'static str,
    pub cells: Vec<(f64, String)>,
}

pub fn chart(lanes: &[Lane], columns: &[Column], growth: f64, size: Size) -> Chart {
    let description = "The share of the population, the spread and the cost of each stratum.";
    draw(size, description.into(), &mut |canvas| {
        let layout = lay_out(
            canvas,
            Area {
                top: 24.0,
                ..canvas.whole()
            },
            lanes,
        );
        let width = (layout.area.right - layout.area.left) / columns.len() as f64;
        let gap = if canvas.size.width < NARROW {
            4.0
        } else {
            18.0
        };
        for (at, column) in columns.iter().enumerate() {
            let (class, cells) = (column.class, &column.cells);
            let left = layout.area.left + 4.0 + width * at as f64;
            text(
                canvas,
                &format!("{class} strong"),
                column.title,
                ((left, 10.0), Anchor::Start),
                INK,
            );
            let shown = || layout.rows.iter().map(|&(h, y)| (&cells[h], y));
            let most = shown()
                .map(|(cell, _)| cell.0)
                .fold(f64::MIN_POSITIVE, f64::max);
            let widest = shown()
                .map(|(cell, _)| width_of(&cell.1))
                .fold(0.0, f64::max);
            let room = (width - widest - gap - 8.0).max(0.0);
            for ((value, words), y) in shown() {
                let right = left + (room * value / most * growth).max(0.5);
                let bar = Area::between((left, y - layout.half), (right, y + layout.half));
                block(canvas, class, bar, BLUE, 1.0 - 0.3 * at as f64);
                text(
                    canvas,
                    class,
                    words,
                    ((right + 4.0, y), Anchor::Start),
                    MUTED,
                );
            }
        }
    })
}
