//! Reads a decimal number exactly as the standard library does.
//!
//! The library's reader has a table that would add 10 KB to the page's download. So short numbers
//! take the fast path of Clinger (1990), and in a browser the rest go to JavaScript's reader, which
//! also rounds correctly.

/// An `f64` holds any whole number of this many digits exactly.
const MAX_DIGITS: usize = 15;
/// It holds the powers of ten up to this one exactly.
const MAX_POWER: u32 = 22;

/// The nearest number to `text`, or None if `str::parse::<f64>` would refuse it.
pub fn parse(text: &str) -> Option<f64> {
    let (sign, unsigned) = match text.strip_prefix('-') {
        Some(rest) => (-1.0, rest),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    };
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent_digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
    let digits = whole.bytes().chain(fraction.bytes());
    let count = whole.len() + fraction.len();
    if count == 0
        || exponent_digits.is_empty()
        || !digits
            .clone()
            .chain(exponent_digits.bytes())
            .all(|it| it.is_ascii_digit())
    {
        let words = [
            ("inf", f64::INFINITY),
            ("infinity", f64::INFINITY),
            ("nan", f64::NAN),
        ];
        let word = words
            .into_iter()
            .find(|(word, _)| word.eq_ignore_ascii_case(unsigned));
        return word.map(|(_, value)| sign * value);
    }
    let power = exponent
        .parse::<i16>()
        .ok()
        .filter(|_| count <= MAX_DIGITS)
        .map(|it| i32::from(it) - fraction.len() as i32);
    let Some(power) = power.filter(|power| power.unsigned_abs() <= MAX_POWER) else {
        return parse_long(text);
    };
    // Both operands are exact, so the one rounding of their product or quotient is the right one.
    let value = sign * digits.fold(0.0, |sum, digit| sum * 10.0 + f64::from(digit - b'0'));
    let scale = (0..power.abs()).fold(1.0, |scale, _| scale * 10.0);
    Some(if power < 0 {
        value / scale
    } else {
        value * scale
    })
}

#[cfg(all(target_arch = "wasm32", feature = "page"))]
fn parse_long(text: &str) -> Option<f64> {
    Some(js_sys::parse_float(text))
}

#[cfg(not(all(target_arch = "wasm32", feature = "page")))]
fn parse_long(text: &str) -> Option<f64> {
    text.parse().ok()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(1, 4000))]

        #[test]
        fn it_agrees_with_the_standard_library(
            text in "[+-]?[0-9]{0,12}\\.?[0-9]{0,9}([eE][+-]?[0-9]{0,2})?|[-+.eE 0-9]{0,5}|-?(inf|Infinity|NaN|1e99999)"
        ) {
            prop_assert_eq!(format!("{:?}", super::parse(&text)), format!("{:?}", text.parse::<f64>().ok()));
        }
    }
}
