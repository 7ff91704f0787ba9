//! How the format spells a column's name, a number and a text.

use std::fmt::Write as _;

use crate::markup::escape;

/// A column's name, from A for column 0.
pub struct Letters(pub usize);

impl std::fmt::Display for Letters {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.0 >= 26 {
            Self(self.0 / 26 - 1).fmt(out)?;
        }
        out.write_char(char::from(b'A' + (self.0 % 26) as u8))
    }
}

/// A number with every digit, and an exponent in place of a long run of zeros.
pub struct Number(pub f64);

impl std::fmt::Display for Number {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.0 == 0.0 || (1e-6..1e17).contains(&self.0.abs()) {
            true => write!(out, "{}", self.0),
            false => write!(out, "{:E}", self.0),
        }
    }
}

/// Text for a cell. The format spells a character that XML cannot hold as `_x001B_`, so an
/// underscore that starts such a spelling is spelled that way too.
pub fn encode(text: &str) -> String {
    let starts_spelling = |rest: &[u8]| {
        rest.len() >= 7
            && rest[1] == b'x'
            && rest[2..6].iter().all(u8::is_ascii_hexdigit)
            && rest[6] == b'_'
    };
    let mut spelled = String::with_capacity(text.len());
    for (at, c) in text.char_indices() {
        let is_barred = matches!(c, '\0'..='\u{8}' | '\u{b}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}');
        match is_barred || (c == '_' && starts_spelling(&text.as_bytes()[at..])) {
            true => drop(write!(spelled, "_x{:04X}_", u32::from(c))),
            false => spelled.push(c),
        }
    }
    escape(&spelled)
}
