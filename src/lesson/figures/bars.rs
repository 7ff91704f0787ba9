//! A bar for each stratum, over the outline of what it was before.

use super::lanes::{Lane, Layout, lay_out};
use super::marks::{NARROW, Swatch, block, label, legend, line, outline, text};
use super::strata::Column;
use crate::chart::canvas::{
    Anchor, BLUE, Canvas, GREEN, INK, MUTED, ORANGE, draw, ink_of, width_of,
};
use crate::chart::geometry::Area;
use crate::chart::scale::Scale;
use crate::chart::{Chart, Size};
use crate::figure;
use crate::plan::Status;

const PALE: f64 = 0.42;
const SHADE: f64 = 0.12;
/// A description names this many strata, and the table has the rest.
const MAX_DESCRIBED: usize = 12;

#[derive(Clone)]
pub struct Bar {
    pub value: f64,
    pub text: String,
    /// Lighter text that follows, such as the change.
    pub aside: String,
    pub status: Status,
    /// The part of the bar that is its minimum, or 0.
    pub minimum: f64,
    pub before: Option<f64>,
    pub is_shaded: bool,
}

#[derive(Clone, Default)]
pub struct Bars {
    pub lanes: Vec<Lane>,
    pub bars: Vec<Bar>,
    /// The classes of the symbols that the bars stand for.
    pub class: &'static str,
    /// Numbers to print beside the names.
    pub columns: Vec<Column>,
    /// A phone has room for the column of shares or for the others. This chooses the shares.
    pub keeps_shares: bool,
    /// The legend's words for the outlines, if there are any.
    pub before: &'static str,
    /// The legend's words for the shaded lanes, if there are any.
    pub shaded: String,
    /// The axis reaches at least this far, so that it holds still under a slider.
    pub axis_end: f64,
    /// The label of a line at 1, up to which a short bar's gap is drawn.
    pub reference: Option<String>,
    /// How far the bars have moved from their outlines, from 0 to 1.
    pub growth: f64,
}

impl Bars {
    pub fn describe(&self, title: &str) -> String {
        let entry = |(lane, bar): (&Lane, &Bar)| format!("{} {}", lane.name, bar.text);
        let entries = self
            .lanes
            .iter()
            .zip(&self.bars)
            .take(MAX_DESCRIBED)
            .map(entry);
        format!("{title}: {}.", figure::list(entries, self.bars.len()))
    }

    pub fn chart(&self, title: &str, size: Size) -> Chart {
        draw(size, self.describe(title), &mut |canvas| {
            self.paint(canvas, canvas.whole())
        })
    }

    fn legend(&self, canvas: &mut Canvas, area: Area) -> f64 {
        let has_minimums = self.bars.iter().any(|bar| bar.minimum > 0.0);
        let shows_status = has_minimums || self.reference.is_some();
        // The two usual statuses are always listed, so that the bars do not jump as one appears.
        let is_listed = |status: &Status| match status {
            Status::AtMinimum | Status::Free => shows_status,
            _ => self.bars.iter().any(|bar| bar.status == *status),
        };
        let statuses = Status::ALL.into_iter().filter(is_listed);
        let mut entries = Vec::from_iter(statuses.map(|it| (Swatch::Status(it), "", it.label())));
        if has_minimums {
            entries.push((Swatch::Block(BLUE, PALE), "is-m", "minimum"));
        }
        if self.reference.is_some() {
            entries.push((
                Swatch::Outline(ORANGE),
                "is-nu",
                "gain that is lacking, ν/c",
            ));
        }
        if !self.before.is_empty() {
            entries.push((Swatch::Outline(INK), "", self.before));
        }
        if !self.shaded.is_empty() {
            entries.push((Swatch::Block(GREEN, 2.0 * SHADE), "is-WR", &self.shaded));
        }
        legend(canvas, area, &entries)
    }

    /// Prints the columns, and returns where the bars can start.
    fn print_columns(columns: &[&Column], canvas: &mut Canvas, layout: &Layout) -> f64 {
        let mut right = layout.area.left;
        for Column {
            class,
            title,
            cells,
        } in columns
        {
            let widths = layout.rows.iter().map(|&(h, _)| width_of(&cells[h].1));
            right += widths.fold(width_of(title), f64::max) + 8.0;
            text(
                canvas,
                class,
                title,
                ((right, layout.area.top - 6.0), Anchor::End),
                MUTED,
            );
            for &(h, y) in &layout.rows {
                text(canvas, class, &cells[h].1, ((right, y), Anchor::End), MUTED);
            }
        }
        right + 6.0
    }

    /// One bar and its text. It reaches `half` above and below `y`.
    fn paint_bar(
        &self,
        canvas: &mut Canvas,
        bar: &Bar,
        class: &str,
        scale: Scale,
        (y, half): (f64, f64),
    ) {
        let part = |from: f64, to: f64| {
            Area::between((scale.pixel(from), y - half), (scale.pixel(to), y + half))
        };
        let start = bar.before.unwrap_or(0.0);
        let value = start + (bar.value - start) * self.growth;
        let (minimum, ink) = (bar.minimum.min(value), ink_of(bar.status));
        let opacity = match bar.status {
            Status::Free => PALE,
            _ => 1.0,
        };
        let both = format!("{class} is-m");
        block(canvas, &both, part(0.0, minimum), ink, opacity);
        block(canvas, class, part(minimum, value), ink, 1.0);
        if bar.before.is_some() {
            outline(canvas, "dashed", part(0.0, start), INK);
        } else if self.reference.is_some() && bar.status == Status::AtMinimum {
            block(canvas, "is-nu", part(value, 1.0), ORANGE, SHADE);
            outline(canvas, "is-nu dashed", part(value, 1.0), ORANGE);
        }
        // The text follows the bar, its outline and the reference line, whichever ends last.
        let reference = if self.reference.is_some() { 1.0 } else { 0.0 };
        let x = scale.pixel(value.max(start).max(reference)) + 6.0;
        text(canvas, class, &bar.text, ((x, y), Anchor::Start), INK);
        if !bar.aside.is_empty() {
            let spot = ((x + width_of(&bar.text) + 6.0, y), Anchor::Start);
            text(canvas, "", &bar.aside, spot, MUTED);
        }
    }

    pub fn paint(&self, canvas: &mut Canvas, mut area: Area) {
        // A phone has room for few columns, and none whose cells are all alike.
        let is_printed = |column: &&Column| {
            let varies = column.cells.iter().any(|cell| cell.1 != column.cells[0].1);
            area.right - area.left >= NARROW
                || (varies && (column.class == "is-W") == self.keeps_shares)
        };
        let (printed, omitted): (Vec<_>, Vec<_>) = self.columns.iter().partition(is_printed);
        let has_columns = !printed.is_empty();
        area.top += self.legend(canvas, area);
        if has_columns || self.reference.is_some() {
            area.top += 18.0;
        }
        let layout = lay_out(canvas, area, &self.lanes);
        // The bars stand for the symbols of the omitted columns too.
        let class = Vec::from_iter(omitted.iter().map(|it| it.class).chain([self.class])).join(" ");
        let left = if has_columns {
            Self::print_columns(&printed, canvas, &layout)
        } else {
            layout.area.left
        };
        let shown = || layout.rows.iter().map(|&(h, y)| (&self.bars[h], y));
        let widths = shown().map(|(bar, _)| width_of(&bar.text) + width_of(&bar.aside));
        // The room for the text changes in large steps, so that the bars seldom jump.
        let room = (widths.fold(0.0, f64::max) / 24.0).ceil() * 24.0 + 14.0;
        let ends = shown().map(|(bar, _)| bar.value.max(bar.before.unwrap_or(0.0)));
        let scale = Scale::linear(0.0, ends.fold(self.axis_end, f64::max))
            .over(left + 14.0, (area.right - room).max(left + 15.0));

        for (bar, y) in shown() {
            if bar.is_shaded {
                let reach = layout.pitch / 2.0 - 0.5;
                let lane = Area::between((area.left, y - reach), (area.right, y + reach));
                block(canvas, "is-WR is-VR", lane, GREEN, SHADE);
            }
            self.paint_bar(canvas, bar, &class, scale, (y, layout.half));
            if bar.minimum > 0.0 || bar.status != Status::Free || self.reference.is_some() {
                let class = if bar.status == Status::AtMinimum {
                    "is-m"
                } else {
                    ""
                };
                canvas.classed(class, &mut |canvas| {
                    canvas.mark((left + 4.0, y), bar.status)
                });
            }
        }
        if let Some(words) = &self.reference {
            let (x, Area { top, bottom, .. }) = (scale.pixel(1.0), layout.area);
            line(
                canvas,
                "is-star is-lambda",
                &[(x, top), (x, bottom)],
                INK,
                1.8,
            );
            let spots = [Anchor::Middle, Anchor::End].map(|anchor| ((x, top - 8.0), anchor));
            label(canvas, "is-star is-lambda", words, &spots, INK);
        }
    }
}
