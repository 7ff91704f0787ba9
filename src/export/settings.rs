//! What a design states beside its strata, in the forms that an export carries.
//! [`crate::table::settings`] reads them back.

use super::value::Value;
use crate::design::{Design, Field, Strata};
use crate::table::settings::DEFAULT_PREFIX;

/// The settings and defaults that shape the plan and fit in one cell each, by their keys.
pub fn flat(design: &Design) -> Vec<(String, Value<'_>)> {
    let usual = Design::new(design.goal, Strata::default());
    let unusual = |own: f64, usual: f64| (own != usual).then_some(Value::Number(own));
    let method = (design.method != usual.method).then_some(design.method.key());
    let settings = [
        ("fixed_cost", unusual(design.fixed_cost, usual.fixed_cost)),
        ("confidence", unusual(design.confidence, usual.confidence)),
        (
            "assume_equal_sd",
            design.assume_equal_sd.then_some(Value::Flag(true)),
        ),
        ("method", method.map(Value::Text)),
        ("size_is", design.size_is.map(|it| Value::Text(it.key()))),
        ("unit_area", design.unit_area.map(Value::Number)),
    ];
    let mut flat = Vec::new();
    for (key, value) in settings {
        flat.extend(value.map(|value| (key.to_owned(), value)));
    }
    for field in Field::all().filter(|&field| design.defaults.has(field)) {
        let key = [DEFAULT_PREFIX, field.key()].concat();
        flat.push((key, Value::of(field, design.defaults.get(field))));
    }
    flat
}

/// The design file of all that a design states beside its strata, on one line. A scenario keeps
/// its strata only if they differ from the design's.
pub fn beside_strata(design: &Design) -> String {
    let mut rest = Design {
        strata: Strata::default(),
        ..design.clone()
    };
    for scenario in rest
        .scenarios
        .iter_mut()
        .filter(|it| it.strata == design.strata)
    {
        scenario.strata = Strata::default();
    }
    rest.to_json().lines().map(str::trim).collect()
}

/// `text` in pieces of at most `most` bytes. None starts or ends with a space, which a
/// spreadsheet might drop.
pub fn pieces(mut text: &str, most: usize) -> Vec<&str> {
    let mut pieces = Vec::new();
    while text.len() > most {
        let is_visible = |at: usize| text.as_bytes()[at].is_ascii_graphic();
        let end = (1..=most).rfind(|&at| is_visible(at - 1) && is_visible(at));
        let (piece, rest) = text.split_at(end.unwrap_or(text.floor_char_boundary(most)));
        pieces.push(piece);
        text = rest;
    }
    pieces.push(text);
    pieces
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_piece_starts_or_ends_with_a_space() {
        assert_eq!(super::pieces("ab cd", 3), ["a", "b c", "d"]);
    }
}
