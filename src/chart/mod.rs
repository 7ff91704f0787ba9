//! A plan as SVG, drawn with plotters. Colours are fixed values, so a chart stands alone as a
//! file; the page's style sheet maps them to its theme.

pub mod allocation;
mod bars;
mod canvas;
pub mod curve;
mod frame;
mod scale;
pub mod svg;
#[cfg(test)]
mod tests;
pub mod tradeoff;

pub use canvas::Area;
pub use scale::Scale;

/// The width and height of a chart, in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

/// A drawn chart, with what the page needs to answer the pointer.
#[derive(Clone, Debug, PartialEq)]
pub struct Chart {
    /// What plotters wrote after the opening tag.
    markup: String,
    pub size: Size,
    /// What it shows, in words.
    pub description: String,
    /// Where each stratum that has a mark of its own is drawn.
    pub spots: Vec<(usize, Area)>,
    /// The horizontal axis, where a position on it means something.
    pub x: Option<Scale>,
    /// The room that each piece of text takes.
    #[cfg(test)]
    labels: Vec<(String, Area)>,
}

impl Chart {
    /// The stratum drawn nearest to a point, among those under it.
    pub fn row_at(&self, x: f64, y: f64) -> Option<usize> {
        let under = self.spots.iter().filter(|(_, area)| area.holds(x, y));
        let distance = |area: &Area| (area.left + area.right - 2.0 * x).abs();
        let nearest = under.min_by(|a, b| distance(&a.1).total_cmp(&distance(&b.1)));
        nearest.map(|&(row, _)| row)
    }
}
