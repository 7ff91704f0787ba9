//! What keeps a design from being solved: the place, the cause and the fix.

use super::{CONFIDENCE, Design, Entry, FIXED_COST, Field, Kind, Range, Stratum};
use crate::figure::{exact, shorten};

/// A mistake in a design.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fault {
    pub place: Place,
    pub cause: Cause,
}

/// Where a mistake is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    Cell { row: usize, field: Field },
    Default(Field),
    Goal,
    FixedCost,
    Confidence,
    Strata,
}

/// What is wrong.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    NotAllowed,
    NoSize,
    NoSpread,
    TwoSpreads,
    MinAboveMax,
    MaxOfZero,
    NoMean,
    MeanOfZero,
    NoStrata,
}

impl Fault {
    /// The row of the stratum at fault, if one is.
    pub fn row(&self) -> Option<usize> {
        match self.place {
            Place::Cell { row, .. } => Some(row),
            _ => None,
        }
    }

    /// The place, the cause and the fix.
    pub fn message(&self, design: &Design) -> String {
        let place = match self.place {
            Place::Cell { row, field } => {
                let name = shorten(&design.label(row), 60);
                format!("{name} (row {}), {}", row + 1, field.key())
            }
            Place::Default(field) => format!("defaults, {}", field.key()),
            Place::Goal => format!("goal, {}", design.goal.key()),
            Place::FixedCost => "fixed_cost".into(),
            Place::Confidence => "confidence".into(),
            Place::Strata => "strata".into(),
        };
        format!("{place}: {}", self.advice(design))
    }

    /// The cause and the fix, for showing at the place itself.
    pub fn advice(&self, design: &Design) -> String {
        let own = self.row().and_then(|row| design.strata.get(row));
        let stratum = own.unwrap_or(&design.defaults);
        let stated = |field| exact(design.value_of(stratum, field).unwrap_or_default());
        match self.cause {
            Cause::NotAllowed => match self.place {
                Place::Cell { field, .. } | Place::Default(field) => not_allowed(stratum, field),
                Place::FixedCost => outside(design.fixed_cost, FIXED_COST),
                Place::Confidence => outside(design.confidence, CONFIDENCE) + " 95% is 0.95.",
                Place::Goal | Place::Strata => outside(design.goal.value(), design.goal.range()),
            },
            Cause::NoSize => "The size is missing. Enter the number of units, or 0.".into(),
            Cause::NoSpread => "The spread is missing. Other strata have one, so this one needs \
                                an sd, a variance or a proportion too."
                .into(),
            Cause::TwoSpreads => {
                "There are two spreads. Keep one of sd, variance and proportion.".into()
            }
            Cause::MinAboveMax => format!(
                "No whole number lies from the min of {} to the max of {}. \
                 Raise the max or lower the min.",
                stated(Field::Min),
                stated(Field::Max)
            ),
            Cause::MaxOfZero => "Found 0, but every stratum with units gets an interview. \
                                 Use 1 or more, or remove the stratum."
                .into(),
            Cause::NoMean => "The mean is missing. A CV divides by it, so enter one.".into(),
            Cause::MeanOfZero => {
                "The mean is 0, so there is no CV. Use a margin of error instead.".into()
            }
            Cause::NoStrata => "There is nothing to sample. Add a stratum with a size.".into(),
        }
    }
}

fn outside(value: f64, range: Range) -> String {
    format!("Found {}. Use {range}.", exact(value))
}

fn not_allowed(stratum: &Stratum, field: Field) -> String {
    let found = match (stratum.get(field), field.kind()) {
        (Entry::Number(x), Kind::Number(range)) if range.is_too_small(x) => {
            let least = exact(range.low);
            return format!("Found {}. Use 0, or at least {least}.", exact(x));
        }
        (Entry::Number(x), _) => exact(x),
        (Entry::Text(text), _) => {
            let (shown, allowed) = (shorten(text, 40), field.allowed());
            return format!(
                "Found the text “{shown}”. Use {allowed}{}.",
                about_quotes(text)
            );
        }
        (Entry::Empty, _) => "nothing".into(),
    };
    format!("Found {found}. Use {}.", field.allowed())
}

/// Ends the advice on a `text` that would do as a number if a design file did not have it in quotes.
pub fn about_quotes(text: &str) -> &'static str {
    match text.parse().is_ok_and(f64::is_finite) {
        true => ", without quotes",
        false => "",
    }
}
