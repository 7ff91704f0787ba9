//! What the text in a number box means: an amount, or a change to the one that was there.

use crate::design::Range;
use crate::figure::round_to;
use crate::table::cell;

/// How a box shows its number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    Plain,
    /// A fraction as a percentage. A bare number is one too.
    Percent,
    /// The same, where the unit stands beside the box.
    Points,
    /// An SD, which can also be given as the range of most values.
    Spread,
}

/// The value of `text`, in a box that held `before` when the typing began.
///
/// `60k` is 60,000. With a sign, `-15%` and `+5000` are changes, unless the box allows negatives.
pub fn value(text: &str, before: Option<f64>, range: Range, unit: Unit) -> Option<f64> {
    let text = text.trim();
    let sign = text
        .chars()
        .next()
        .filter(|sign| "+-−–".contains(*sign) && !range.holds(-1.0));
    let value = match (sign, before) {
        (Some(sign), Some(before)) => {
            let change = change(&text[sign.len_utf8()..], before, unit)?;
            let changed = round_to(before + if sign == '+' { change } else { -change }, 12);
            // A share of a count is seldom whole.
            if range.holds(changed) {
                changed
            } else {
                Some(changed).filter(|&it| it > 0.0)?.round()
            }
        }
        _ if unit == Unit::Spread => amount(text).or_else(|| sd_of_range(text))?,
        _ if unit == Unit::Plain || text.contains('%') => amount(text)?,
        // A rate or a proportion under 1 is a fraction, but a margin of 0.5 is half a point.
        _ => match amount(text)? {
            fraction if range.is_fraction() && fraction < 1.0 => fraction,
            percentage => round_to(percentage / 100.0, 15),
        },
    };
    range.holds(value).then_some(value)
}

/// The size of a change that is typed after its sign. `15%` is a share of the value `before`, and a
/// bare number is in the box's unit.
fn change(text: &str, before: f64, unit: Unit) -> Option<f64> {
    let scale = match unit {
        _ if text.contains('%') => before,
        Unit::Percent | Unit::Points => 0.01,
        Unit::Plain | Unit::Spread => 1.0,
    };
    Some(amount(text).filter(|&it| it >= 0.0)? * scale)
}

/// As `str::rsplit_once`, whose backward search would add to the page's download.
fn split_at_last<'a>(text: &'a str, mark: &str) -> Option<(&'a str, &'a str)> {
    let (at, _) = text.match_indices(mark).last()?;
    Some((&text[..at], &text[at + mark.len()..]))
}

/// A number, with k, m or bn after it for thousands, millions or billions.
fn amount(text: &str) -> Option<f64> {
    let text = text.trim().to_ascii_lowercase();
    let scaled = |(suffix, factor): (&str, f64)| {
        let (digits, rest) = split_at_last(&text, suffix)?;
        let is_suffix = digits.trim_end().ends_with(|c: char| c.is_ascii_digit())
            && !rest.starts_with(char::is_alphanumeric);
        let number = cell::number(&[digits, rest].concat().to_ascii_uppercase())?;
        is_suffix.then(|| round_to(number * factor, 15))
    };
    [("k", 1e3), ("m", 1e6), ("bn", 1e9)]
        .into_iter()
        .find_map(scaled)
        .or_else(|| cell::number(&text.to_ascii_uppercase()))
}

/// The SD that goes with a typical range, such as `200 to 1,800`. About 95% of values lie within
/// two SDs of the mean, so it is a quarter of the range.
pub fn sd_of_range(text: &str) -> Option<f64> {
    let ends = |mark| {
        let (low, high) = split_at_last(text, mark)?;
        Some((amount(low)?, amount(high)?)).filter(|(low, high)| low < high)
    };
    let (low, high) = [" to ", "..", "–", "-"].into_iter().find_map(ends)?;
    Some(round_to((high - low) / 4.0, 12))
}

/// The currency that is written with an amount: the `$` of `$60,000`, or the `CHF` of `60k CHF`.
pub fn currency(text: &str) -> Option<&str> {
    let is_mark = |c: char| c.is_ascii_digit() || c.is_whitespace() || "+-−–.,'’%".contains(c);
    let mut words = text.split(is_mark).map(|word| {
        word.strip_prefix(['k', 'm'])
            .filter(|rest| !rest.starts_with(char::is_alphabetic))
            .unwrap_or(word)
    });
    words.find(|word| {
        !["", "e", "k", "m", "bn"]
            .iter()
            .any(|other| word.eq_ignore_ascii_case(other))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::{CONFIDENCE, DOUBT, Field, Goal};

    #[test]
    fn a_box_takes_amounts_and_changes() {
        let budget = |text| value(text, Some(60_000.0), Goal::Budget(0.0).range(), Unit::Plain);
        for (text, expected) in [
            ("-15%", 51_000.0),
            ("− 15 %", 51_000.0),
            ("+5000", 65_000.0),
            ("-5k", 55_000.0),
            ("+10%", 66_000.0),
            ("60k", 60_000.0),
            ("1.1M", 1_100_000.0),
            ("$72.5k", 72_500.0),
            ("$60,000", 60_000.0),
            ("2 bn", 2e9),
            ("45k EUR", 45_000.0),
            ("-$500", 59_500.0),
            ("2e3", 2000.0),
        ] {
            assert_eq!(budget(text), Some(expected), "{text}");
        }
        for text in ["-", "k", "-120%", "-60000.4", "5 km", "--5", "+"] {
            assert_eq!(budget(text), None, "{text}");
        }
        assert_eq!(
            value(
                "-15%",
                Some(1001.0),
                Goal::SampleSize(0.0).range(),
                Unit::Plain
            ),
            Some(851.0)
        );
        assert_eq!(
            value("-5", Some(20.0), Field::Mean.range(), Unit::Plain),
            Some(-5.0)
        );
    }

    #[test]
    fn a_bare_number_in_a_percentage_box_is_a_percentage() {
        let margin = |text| {
            value(
                text,
                Some(0.05),
                Goal::MarginOfError(0.0).range(),
                Unit::Percent,
            )
        };
        assert_eq!(
            ["3", "0.5", "3%", "+1", "-10%"].map(margin),
            [0.03, 0.005, 0.03, 0.06, 0.045].map(Some)
        );
        assert_eq!(
            ["0.9", "90"].map(|text| value(text, None, CONFIDENCE, Unit::Percent)),
            [Some(0.9); 2]
        );
        assert_eq!(value("20", None, DOUBT, Unit::Percent), Some(0.2));
    }

    #[test]
    fn a_range_gives_an_sd() {
        assert_eq!(
            ["200-1800", "200 to 1,800", "-10 to 30", "2k–10k"].map(sd_of_range),
            [400.0, 400.0, 10.0, 2000.0].map(Some)
        );
        assert_eq!(["5", "9-2", "1e-3", "a-b"].map(sd_of_range), [None; 4]);
    }

    #[test]
    fn an_amount_names_its_currency() {
        assert_eq!(
            ["$60,000", "60k CHF", "60k€", "-£500", "R$ 9"].map(currency),
            ["$", "CHF", "€", "£", "R$"].map(Some)
        );
        assert_eq!(["60k", "1.2M", "-15%", "2e3"].map(currency), [None; 4]);
    }
}
