//! Numbers as people read them.

use crate::solve::decimal;

/// Puts a comma between each three digits of a plain decimal's whole part.
fn group(plain: &str) -> String {
    let (sign, rest) = plain.strip_prefix('-').map_or(("", plain), |r| ("-", r));
    let whole = rest.find('.').unwrap_or(rest.len());
    let mut out = String::from(sign);
    for (at, digit) in rest.char_indices() {
        if at > 0 && at < whole && (whole - at).is_multiple_of(3) {
            out.push(',');
        }
        out.push(digit);
    }
    out
}

/// The shortest text that reads back as exactly `x`, with no thousands marks.
pub fn plain(x: f64) -> String {
    if x == 0.0 {
        "0".into()
    } else if (1e-7..1e18).contains(&x.abs()) {
        format!("{x}")
    } else {
        format!("{x:e}")
    }
}

/// Every digit of `x`, with thousands marks: `1,234.5`.
pub fn exact(x: f64) -> String {
    let text = plain(x);
    if text.contains('e') || !x.is_finite() {
        text
    } else {
        group(&text)
    }
}

/// `x` to a fixed number of decimals, with thousands marks.
pub fn fixed(x: f64, decimals: usize) -> String {
    group(&format!("{:.decimals$}", x + 0.0))
}

/// `x` rounded to `digits` significant digits.
pub fn round_to(x: f64, digits: usize) -> f64 {
    decimal::parse(&format!("{x:.*e}", digits.saturating_sub(1))).unwrap_or(x)
}

/// The least number of `digits` significant digits that is not below `x`.
pub fn round_up_to(x: f64, digits: usize) -> f64 {
    let near = round_to(x, digits);
    if near >= x {
        return near;
    }
    round_to(
        near + power_of_ten(magnitude(x) + 1 - digits as i32),
        digits,
    )
}

/// `a − b` for two decimals, without floating-point noise: 0.3 − 0.1 is 0.2.
pub fn decimal_difference(a: f64, b: f64) -> f64 {
    let digits = 15 + magnitude(a - b) - magnitude(a.abs().max(b.abs()));
    match usize::try_from(digits) {
        Ok(digits @ 1..) => round_to(a - b, digits),
        _ => 0.0,
    }
}

/// Ten to a whole power, as the decimal literal would give it.
pub fn power_of_ten(exponent: i32) -> f64 {
    decimal::parse(&format!("1e{exponent}")).unwrap_or(1.0)
}

/// The power of ten of the leading digit of `x`.
pub fn magnitude(x: f64) -> i32 {
    let text = format!("{x:e}");
    let exponent = text.split_once('e').and_then(|(_, e)| e.parse().ok());
    exponent.unwrap_or(0)
}

/// At least `digits` significant digits, and never fewer than the whole part has.
pub fn significant(x: f64, digits: usize) -> String {
    if x == 0.0 {
        return "0".into();
    }
    if !(1e-4..1e16).contains(&x.abs()) {
        return scientific(x, digits);
    }
    let decimals = digits as i32 - 1 - magnitude(round_to(x, digits));
    fixed(x, decimals.max(0) as usize)
}

/// Like [`significant`], without trailing zeros.
pub fn brief(x: f64, digits: usize) -> String {
    let text = significant(x, digits);
    if text.contains('.') && !text.contains('×') {
        text.trim_end_matches('0').trim_end_matches('.').into()
    } else {
        text
    }
}

/// Like [`brief`], but anything less than a `least` of 0.001, say, reads "under 0.001".
pub fn at_least(x: f64, least: f64, digits: usize) -> String {
    if x < least {
        format!("under {}", brief(least, digits))
    } else {
        brief(x, digits)
    }
}

/// `1.51×10⁻⁷`.
pub fn scientific(x: f64, digits: usize) -> String {
    let text = format!("{x:.*e}", digits.saturating_sub(1));
    match text.split_once('e') {
        Some((mantissa, "0")) => mantissa.into(),
        Some((mantissa, exponent)) => format!("{mantissa}×10{}", superscript(exponent)),
        None => text,
    }
}

/// A signed whole number in raised digits.
pub fn superscript(number: &str) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raise = |c: char| c.to_digit(10).map_or('⁻', |digit| RAISED[digit as usize]);
    number.chars().map(raise).collect()
}

/// A fraction as a percentage of `digits` significant digits.
pub fn percent(fraction: f64, digits: usize) -> String {
    format!("{}%", brief(fraction * 100.0, digits))
}

/// Like [`percent`], with trailing zeros, so that a column of them lines up.
pub fn percent_to(fraction: f64, digits: usize) -> String {
    format!("{}%", significant(fraction * 100.0, digits))
}

/// An amount of money: whole, or with cents where it has them, under its label.
pub fn money(amount: f64, currency: &str) -> String {
    let text = if amount.fract() == 0.0 {
        fixed(amount, 0)
    } else if amount.abs() < 0.01 {
        brief(amount, 2)
    } else {
        fixed(amount, 2)
    };
    match currency_follows(currency) {
        true => format!("{text}\u{a0}{currency}"),
        false => format!("{currency}{text}"),
    }
}

/// Whether a currency goes after the amount, as "CHF" and "kr." do. A symbol such as "$" goes before.
pub fn currency_follows(currency: &str) -> bool {
    currency.ends_with(|last: char| last.is_alphabetic() || last == '.')
}

/// `1 stratum`, `1,200 strata`.
pub fn count(n: f64, one: &str, many: &str) -> String {
    format!("{} {}", fixed(n, 0), if n == 1.0 { one } else { many })
}

/// [`count`] of strata.
pub fn strata(n: usize) -> String {
    count(n as f64, "stratum", "strata")
}

/// `A, B and C`, or `A, B and 7 more` when `total` exceeds the names given.
pub fn list(names: impl IntoIterator<Item = String>, total: usize) -> String {
    joined(names.into_iter().collect(), total)
}

/// The part of [`list`] that is not generic, so that the page has one copy of it.
fn joined(mut names: Vec<String>, total: usize) -> String {
    if total > names.len() {
        names.push(format!("{} more", fixed((total - names.len()) as f64, 0)));
    }
    match names.pop() {
        Some(last) if !names.is_empty() => format!("{} and {last}", names.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// `text` cut to `most` characters, the last of them an ellipsis.
pub fn shorten(text: &str, most: usize) -> String {
    if text.chars().nth(most).is_none() {
        return text.into();
    }
    let kept = text.chars().take(most.saturating_sub(1));
    kept.chain(['…']).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_well() {
        assert_eq!(exact(-1234567.25), "-1,234,567.25");
        assert_eq!(exact(1e300), "1e300");
        assert_eq!(significant(0.09996, 3), "0.100");
        assert_eq!(significant(123456.7, 3), "123,457");
        assert_eq!(brief(2.5, 4), "2.5");
        assert_eq!(brief(1.51e-7, 3), "1.51×10⁻⁷");
        assert_eq!(percent(0.02166, 3), "2.17%");
    }

    #[test]
    fn rounding_up_never_falls_short() {
        assert_eq!(round_up_to(0.55312, 3), 0.554);
        assert_eq!(round_up_to(0.553, 3), 0.553);
        assert_eq!(round_up_to(999.2, 3), 1000.0);
    }

    #[test]
    fn signs_lead_money_and_words_follow_it() {
        assert_eq!(money(1234.5, "$"), "$1,234.50");
        assert_eq!(money(900.0, "CHF"), "900\u{a0}CHF");
        assert_eq!(money(0.004, ""), "0.004");
    }

    #[test]
    fn lists_say_how_many_they_leave_out() {
        let names = || ["A", "B"].map(String::from);
        assert_eq!(list(names(), 2), "A and B");
        assert_eq!(list(names(), 9), "A, B and 7 more");
    }
}
