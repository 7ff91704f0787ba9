//! The shapes that plotters wrote, as an SVG file or one by one.
//!
//! The page takes them one by one and changes only what differs from the frame before, which
//! saves the browser from building and laying out the whole chart again.

use super::Chart;
use super::canvas::unit;

pub const FONT: &str = "system-ui, Segoe UI, Roboto, Helvetica Neue, Arial, sans-serif";

/// The attributes of a shape. plotters adds the font, which is set once on the root instead.
pub const ATTRIBUTES: [&str; 15] = [
    "x",
    "y",
    "width",
    "height",
    "dy",
    "text-anchor",
    "font-size",
    "opacity",
    "fill",
    "stroke",
    "stroke-width",
    "points",
    "cx",
    "cy",
    "r",
];
const OWN_FONT: &str = " font-family=\"sans-serif\"";
const TAGS: [&str; 5] = ["rect", "text", "polyline", "polygon", "circle"];

/// One element of a chart.
pub struct Shape<'a> {
    pub tag: &'static str,
    /// The value of each of the [`ATTRIBUTES`] that it has.
    pub values: [Option<&'a str>; ATTRIBUTES.len()],
    /// What a text says, with no escapes.
    pub text: Option<String>,
}

impl Chart {
    /// The part of the plane that the shapes fill.
    pub fn view_box(&self) -> String {
        let (width, height) = unit((self.size.width, self.size.height));
        format!("0 0 {width} {height}")
    }

    /// The chart as a file.
    pub fn svg(&self) -> String {
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{}\" height=\"{}\" viewBox=\"{}\" \
             font-family=\"{FONT}\" stroke-linejoin=\"round\">{}",
            self.size.width,
            self.size.height,
            self.view_box(),
            self.markup.replace(OWN_FONT, "")
        )
    }

    pub fn shapes(&self) -> impl Iterator<Item = Shape<'_>> {
        // A text's own brackets and quotes are escaped, so these are all markup.
        self.markup.split('<').filter_map(|element| {
            let (start, text) = element.split_once('>')?;
            let (tag, attributes) = start.split_once(' ')?;
            let mut shape = Shape {
                tag: TAGS.into_iter().find(|&known| known == tag)?,
                values: Default::default(),
                text: (tag == "text").then(|| unescaped(text.trim_matches('\n'))),
            };
            let mut parts = attributes.split('"');
            while let (Some(key), Some(value)) = (parts.next(), parts.next()) {
                let key = key.trim_matches([' ', '=']);
                if let Some(at) = ATTRIBUTES.iter().position(|&known| known == key) {
                    shape.values[at] = Some(value);
                }
            }
            Some(shape)
        })
    }
}

fn unescaped(text: &str) -> String {
    let escapes = [
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&quot;", "\""),
        ("&apos;", "'"),
        ("&amp;", "&"),
    ];
    let escapes = escapes.into_iter().filter(|_| text.contains('&'));
    escapes.fold(text.into(), |text: String, (escape, sign)| {
        text.replace(escape, sign)
    })
}
