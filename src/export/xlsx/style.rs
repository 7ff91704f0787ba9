//! How a workbook's cells look.

use super::package::{MAIN, PROLOGUE};
use crate::markup::escape;

/// The numbers below this one name the formats that every spreadsheet has built in.
const FIRST_OWN_FORMAT: usize = 164;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Look {
    /// A number format such as `#,##0`, or "" for the general one.
    pub format: String,
    pub align: Align,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Align {
    /// Numbers to the right, and text to the left.
    #[default]
    Usual,
    Left,
    Right,
    /// To the left, on as many lines as it takes.
    Wrapped,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Role {
    #[default]
    Plain,
    Strong,
    Title,
    /// Grey, for a remark.
    Aside,
    /// Bold and red.
    Warning,
    /// Bold and shaded, above a rule.
    Header,
    /// Bold, below a rule.
    Total,
}

impl Look {
    pub fn number(format: &str) -> Self {
        Self {
            format: format.into(),
            ..Self::default()
        }
    }

    pub fn aligned(align: Align) -> Self {
        Self {
            align,
            ..Self::default()
        }
    }

    fn wraps(&self) -> bool {
        self.align == Align::Wrapped || self.role == Role::Header
    }

    pub fn with_align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    pub fn in_role(self, role: Role) -> Self {
        Self { role, ..self }
    }
}

/// A [`Look`] that a workbook knows. The default is the plain one.
#[derive(Clone, Copy, Default)]
pub struct Style(usize);

impl std::fmt::Display for Style {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(out)
    }
}

/// Each look, and whether it keeps a text from becoming a formula when the cell is edited.
pub struct Styles(Vec<(Look, bool)>);

impl Styles {
    pub fn new() -> Self {
        Self(vec![Default::default()])
    }

    pub fn add(&mut self, look: Look) -> Style {
        self.find((look, false))
    }

    pub fn guarded(&mut self, style: Style) -> Style {
        self.find((self.0[style.0].0.clone(), true))
    }

    fn find(&mut self, wanted: (Look, bool)) -> Style {
        let known = self.0.iter().position(|known| *known == wanted);
        Style(known.unwrap_or_else(|| {
            self.0.push(wanted);
            self.0.len() - 1
        }))
    }

    pub fn wraps(&self, style: Style) -> bool {
        self.0[style.0].0.wraps()
    }

    pub fn shows_when_empty(&self, style: Style) -> bool {
        matches!(self.0[style.0].0.role, Role::Header | Role::Total)
    }

    pub fn xml(&self) -> String {
        let (mut formats, mut cells) = (Vec::new(), String::new());
        for (look, is_guarded) in &self.0 {
            let mut format = 0;
            if !look.format.is_empty() {
                format = FIRST_OWN_FORMAT + formats.len();
                formats.push(format!(
                    r#"<numFmt numFmtId="{format}" formatCode="{}"/>"#,
                    escape(&look.format)
                ));
            }
            // Places in the lists of fonts, fills and borders below.
            let (font, fill, border) = match look.role {
                Role::Plain => (0, 0, 0),
                Role::Strong => (1, 0, 0),
                Role::Title => (2, 0, 0),
                Role::Aside => (3, 0, 0),
                Role::Warning => (4, 0, 0),
                Role::Header => (1, 2, 1),
                Role::Total => (1, 0, 2),
            };
            let horizontal = ["general", "left", "right", "left"][look.align as usize];
            let vertical = if look.role == Role::Header {
                "bottom"
            } else {
                "top"
            };
            let wraps = u8::from(look.wraps());
            cells += &format!(
                r#"<xf numFmtId="{format}" fontId="{font}" fillId="{fill}" borderId="{border}" xfId="0" quotePrefix="{}" applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1"><alignment horizontal="{horizontal}" vertical="{vertical}" wrapText="{wraps}"/></xf>"#,
                u8::from(*is_guarded)
            );
        }
        let formats = match formats.len() {
            0 => String::new(),
            count => format!(r#"<numFmts count="{count}">{}</numFmts>"#, formats.concat()),
        };
        let fonts = [("", 11, "000000"), ("<b/>", 11, "000000"), ("<b/>", 16, "000000"), ("", 11, "5B6470"), ("<b/>", 11, "B3261E")]
            .map(|(weight, size, colour)| format!(r#"<font>{weight}<sz val="{size}"/><color rgb="FF{colour}"/><name val="Calibri"/><family val="2"/></font>"#))
            .concat();
        let fills = r#"<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill><fill><patternFill patternType="solid"><fgColor rgb="FFEAF1F7"/></patternFill></fill>"#;
        let borders = r#"<border/><border><bottom style="thin"/></border><border><top style="thin"/></border>"#;
        format!(
            r#"{PROLOGUE}<styleSheet xmlns="{MAIN}">{formats}<fonts count="5">{fonts}</fonts><fills count="3">{fills}</fills><borders count="3">{borders}</borders><cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs count="{}">{cells}</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>"#,
            self.0.len()
        )
    }
}
