//! Numbers as people write them: either decimal mark, thousands marks, currency and percent signs.

use serde::{Deserialize, Serialize};

use crate::design::Field;
use crate::solve::decimal;

/// The character between a number's whole part and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Mark {
    Point,
    Comma,
}

impl Mark {
    pub fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }

    fn sign(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }
}

const CURRENCY_SIGNS: &str = "$€£¥￥¢₹₩₽₺₦₱₫₪₴₵₡₲₸฿৳円元";
const CURRENCY_WORDS: &str = "USD EUR GBP CHF CAD AUD NZD JPY CNY INR BRL MXN ZAR SEK NOK DKK PLN \
                              CZK HUF KES NGN XOF XAF US$ R$ C$ A$ CA$ AU$ NZ$ Rs. Rs Rp KSh Fr. \
                              kr. kr zł Kč Ft";

/// The finite number that `text` spells if `mark` is its decimal mark. A percentage is a fraction.
pub fn read(text: &str, mark: Mark) -> Option<f64> {
    let text = text.trim();
    if is_digits(text) {
        return decimal::parse(text).filter(|x: &f64| x.is_finite());
    }
    if !text.chars().any(|c| digit(c).is_some()) {
        return None;
    }
    if text.contains(['．', '，']) {
        return read(&text.replace('．', ".").replace('，', ","), mark);
    }
    let percent = without_percent(text);
    let (negative, rest) = signed(percent.unwrap_or(text));
    let (negative, rest) = match without_currency(rest) {
        Some(bare) if !negative => signed(bare),
        bare => (negative, bare.unwrap_or(rest)),
    };
    let (mantissa, exponent) = match rest.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, exponent.parse::<i16>().ok()?),
        None => (rest, 0),
    };
    let (whole, fraction) = mantissa.split_once(mark.sign()).unwrap_or((mantissa, ""));

    let mut plain = String::from(if negative { "-" } else { "" });
    push_whole(&mut plain, whole, mark)?;
    plain.push('.');
    for c in fraction.chars() {
        plain.push(digit(c)?);
    }
    // Moving the exponent gives the decimal answer, which dividing by 100 does not.
    let exponent = i32::from(exponent) - if percent.is_some() { 2 } else { 0 };
    if exponent != 0 {
        plain.extend(["e", &exponent.to_string()]);
    }
    decimal::parse(&plain).filter(|x: &f64| x.is_finite())
}

/// The number that `text` spells with `mark`, or failing that with the other.
pub fn read_either(text: &str, mark: Mark) -> Option<f64> {
    read(text, mark).or_else(|| read(text, mark.other()))
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit())
}

/// Whether digits are a code such as 007, whose zeros a number would lose.
pub fn has_leading_zero(text: &str) -> bool {
    text.len() > 1 && text.starts_with('0') && is_digits(text)
}

/// Whether shares that were rounded one by one add up to one of `wholes`, such as 1 or 100.
pub fn is_sum_of_shares(sum: f64, wholes: &[f64]) -> bool {
    wholes.iter().any(|whole| (sum / whole - 1.0).abs() < 0.02)
}

pub fn without_percent(text: &str) -> Option<&str> {
    let bare = text.strip_suffix(['%', '％', '٪']);
    bare.or_else(|| text.strip_prefix('%')).map(str::trim)
}

fn signed(text: &str) -> (bool, &str) {
    match text.strip_prefix(['-', '−', '–']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn without_currency(text: &str) -> Option<&str> {
    let is_digit = |c: char| c.is_ascii_digit();
    if text.starts_with(is_digit) && text.ends_with(is_digit) {
        return None;
    }
    let is_sign = |c| CURRENCY_SIGNS.contains(c);
    let mut words = CURRENCY_WORDS.split(' ');
    words
        .find_map(|word| text.strip_prefix(word).or_else(|| text.strip_suffix(word)))
        .or_else(|| text.strip_prefix(is_sign))
        .or_else(|| text.strip_suffix(is_sign))
        .map(str::trim)
}

/// A Latin, Arabic, Persian, Devanagari, Bengali or full-width digit, as a Latin one.
fn digit(c: char) -> Option<char> {
    let zeros = ['0', '٠', '۰', '०', '০', '０'].into_iter();
    let mut offsets = zeros.map(|zero| u32::from(c).wrapping_sub(zero.into()));
    offsets.find_map(|offset| char::from_digit(offset, 10))
}

/// Adds the digits of a whole part, whose marks must stand between thousands (or lakhs).
fn push_whole(plain: &mut String, whole: &str, mark: Mark) -> Option<()> {
    let is_mark = |c: char| c == mark.other().sign() || " \u{a0}\u{2009}\u{202f}'’٬".contains(c);
    let marks = whole.chars().filter(|&c| is_mark(c)).count();
    for (at, group) in whole.split(is_mark).enumerate() {
        let fits = match group.chars().count() {
            _ if marks == 0 => true,
            length if at == 0 => (1..=3).contains(&length) && !group.starts_with('0'),
            length => length == 3 || (length == 2 && at < marks && whole.contains(',')),
        };
        for c in group.chars() {
            plain.push(digit(c)?);
        }
        fits.then_some(())?;
    }
    Some(())
}

/// What the cells of one column show about their decimal mark.
#[derive(Clone, Copy, Debug, Default)]
pub struct Evidence {
    /// A cell reads only with a decimal point, as 0.5 and 1,234,567 do.
    point: bool,
    comma: bool,
    /// The mark in a cell that reads both ways, as 1,234 and 1.234 do.
    doubtful: Option<Mark>,
    /// Such a cell ends in 0, as 1.200 does.
    padded: bool,
    /// Some number with neither mark is below 1,000, is from 100 to 999, or is 1,000 or more.
    small: bool,
    hundreds: bool,
    large: bool,
}

impl Evidence {
    pub fn add(&mut self, text: &str) {
        match (read(text, Mark::Point), read(text, Mark::Comma)) {
            (Some(_), None) => self.point = true,
            (None, Some(_)) => self.comma = true,
            (Some(a), Some(b)) if a == b => {
                self.small |= a != 0.0 && a.abs() < 1000.0;
                self.hundreds |= (100.0..1000.0).contains(&a.abs());
                self.large |= a.abs() >= 1000.0;
            }
            (Some(_), Some(_)) => {
                let has_comma = text.contains(',');
                self.doubtful = Some(if has_comma { Mark::Comma } else { Mark::Point });
                self.padded |= text.ends_with('0');
            }
            (None, None) => {}
        }
    }

    /// The mark that some cell proves and none contradicts.
    pub fn proof(&self) -> Option<Mark> {
        let mark = if self.point { Mark::Point } else { Mark::Comma };
        (self.point != self.comma).then_some(mark)
    }

    /// The mark that all the columns with a proof agree on.
    pub fn shared(columns: &[Self]) -> Option<Mark> {
        let all = Self {
            point: columns.iter().any(|column| column.point),
            comma: columns.iter().any(|column| column.comma),
            ..Self::default()
        };
        all.proof()
    }

    /// Reads a cell of the column. Where no cell reads both ways, each may have its own mark.
    pub fn read(&self, text: &str, mark: Mark) -> Option<f64> {
        match self.doubtful {
            Some(_) => read(text, mark),
            None => read_either(text, mark),
        }
    }

    /// The decimal mark of a column of `field`, or nothing if the user must be asked.
    ///
    /// `shared` is what the rest of the table proves. `usual` says that nothing about the source
    /// hints at decimal commas, so that a count of 1,234 and an SD of 1.234 are what they seem.
    pub fn mark(&self, field: Field, shared: Option<Mark>, usual: bool) -> Option<Mark> {
        let Some(seen) = self.doubtful else {
            return self.proof().or(Some(Mark::Point));
        };
        if self.point || self.comma {
            return self.proof();
        }
        let counts = matches!(
            field,
            Field::Size | Field::Min | Field::Max | Field::MinEffective | Field::OwnN
        );
        // Beside 850, a count of 1.234 is over a thousand: as a decimal, 850 would be 850.000.
        if counts && self.small && !self.large {
            return (shared != Some(seen)).then_some(seen.other());
        }
        // These never reach a thousand.
        if field.range().is_fraction() || matches!(field, Field::Deff | Field::UnitCv) {
            return Some(seen);
        }
        // Any other number beside 850 may be over a thousand too. So may 1.200 beside 85, since a
        // program that wrote 85 would write 1.2.
        let may_be_thousands =
            seen == Mark::Point && !self.large && (self.hundreds || (self.small && self.padded));
        let is_familiar = field == Field::Cost || counts == (seen == Mark::Comma);
        let as_it_seems = usual && is_familiar && !may_be_thousands;
        shared.or(as_it_seems.then_some(Mark::Point))
    }
}
