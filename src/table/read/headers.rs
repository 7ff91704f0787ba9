//! Which field a column's header names, and how surely.

use super::vocabulary::is_year;
use crate::design::Field;

/// Headers that may mean a size, and may mean much else.
const VAGUE_SIZES: &str = "area total count number units freq frequency share weight w wh people \
                           persons hectares pixels anzahl superficie surface flache";
const SIZE_WORDS: &str = "population pop size households household hh inhabitants residents \
                          einwohner bevolkerung poblacion total count number area people persons";
/// Words that make a column something other than a stratum's size.
const NOT_SIZES: &str = "density growth change rate mean average avg median per sample sampled \
                         interviews allocation income price budget cost age";
const CODES: &str = "id ids code codes fips zip postcode geoid ags key index label rank year \
                     date lat lon lng latitude longitude pcode iso codigo";

/// How surely a header names a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    None,
    /// It has a telling word among others, as “SD of income” does.
    Hint,
    /// It is one of the field's other headers.
    Known,
    /// It is the field's own key or label.
    Own,
}

/// A header, reduced for matching.
#[derive(Debug, Default)]
pub struct Header {
    /// Its letters and digits outside brackets, less any year, in their own case.
    pub letters: String,
    /// The same in lower case.
    pub key: String,
    /// The words of all its rows, in lower case and with no accents.
    words: Vec<String>,
    has_percent_sign: bool,
}

impl Header {
    /// `main` is the cell in the row that names the columns, and `whole` has the other rows too.
    pub fn new(main: &str, whole: &str) -> Self {
        let bare = main.split(['(', '[']).next().unwrap_or("");
        let letters: String = words(bare).filter(|word| !is_year(word)).collect();
        Self {
            key: letters.to_lowercase(),
            letters,
            words: words(whole).map(|word| word.to_lowercase()).collect(),
            has_percent_sign: whole.contains('%'),
        }
    }

    fn is(&self, list: &str) -> bool {
        !self.key.is_empty() && list.split(' ').any(|known| known == self.key)
    }

    /// Whether any of its words is in `list`.
    pub fn has(&self, list: &str) -> bool {
        list.split(' ')
            .any(|known| self.words.iter().any(|word| word == known))
    }

    pub fn is_percent(&self) -> bool {
        self.has_percent_sign || self.has("percent percentage pct prozent porcentaje")
    }

    /// The multiple that a header such as “Population (thousands)” counts in.
    pub fn multiple(&self) -> Option<f64> {
        let millions = self
            .has("million millions millionen mio millones")
            .then_some(1e6);
        let thousands =
            self.has("thousand thousands 000 000s 1000 1000s tsd tausend milliers miles");
        millions.or((thousands && !self.has("per square sq")).then_some(1e3))
    }

    pub fn is_code(&self) -> bool {
        let is_numbered = self.has("no nr") && !self.has("of");
        (self.has(CODES) || is_numbered) && self.rank(Field::Size) == Rank::None
    }

    pub fn is_remark(&self) -> bool {
        self.has("note notes comment comments remarks source")
    }

    pub fn cannot_be_size(&self) -> bool {
        self.has(NOT_SIZES) && self.rank(Field::Size) == Rank::None
    }

    /// The 2 of SamplingStrata's `S2` or `M2`, for that letter.
    pub fn outcome_number(&self, letter: char) -> Option<u8> {
        self.key.strip_prefix(letter)?.parse().ok()
    }

    pub fn names_a_field(&self) -> bool {
        Field::all().any(|field| self.rank(field) >= Rank::Known)
    }

    pub fn rank(&self, field: Field) -> Rank {
        let is = |own: &str| {
            let letters = own.chars().filter(char::is_ascii_alphabetic);
            letters.map(|c| c.to_ascii_lowercase()).eq(self.key.chars())
        };
        let rank = if is(field.key()) || is(field.label()) {
            Rank::Own
        } else if self.is(field.spec().headers) {
            Rank::Known
        } else if self.hints_at(field) {
            Rank::Hint
        } else {
            Rank::None
        };
        match field {
            Field::Size if self.has("sample density") => Rank::None,
            // “Var. %” is a change.
            Field::Variance if self.is_percent() => Rank::None,
            Field::Size if self.is_percent() => rank.min(Rank::Hint),
            _ => rank,
        }
    }

    fn hints_at(&self, field: Field) -> bool {
        let of_sample = || self.has("sample interviews n completes");
        match field {
            Field::Name => self.has("name names stratum strata label"),
            Field::Size => {
                self.is(VAGUE_SIZES)
                    || (self.has(SIZE_WORDS) && !self.has(NOT_SIZES) && !self.has(CODES))
            }
            Field::Proportion => {
                self.has("proportion prevalence") && !self.has("population total sample area")
            }
            Field::Sd => {
                self.has("sd stdev stddev deviation") || (self.has("std st") && self.has("dev"))
            }
            Field::Variance => self.has("variance"),
            Field::Mean => self.has("mean average") && !self.has("cost"),
            Field::Cost => {
                self.has("cost") && self.has("per unit interview") && !self.has("total fixed")
            }
            Field::Min => self.has("min minimum") && of_sample() && !self.has("effective"),
            Field::Max => self.has("max maximum") && of_sample(),
            Field::ResponseRate => self.has("response") && self.has("rate") && !self.has("non"),
            _ => false,
        }
    }
}

/// The runs of letters and digits in `text`, with accents and subscripts made plain.
fn words(text: &str) -> impl Iterator<Item = String> {
    let is_accent = |c: char| ('\u{300}'..='\u{36f}').contains(&c);
    let runs = text.split(move |c: char| !c.is_alphanumeric() && !is_accent(c));
    let runs = runs.filter(|run| !run.is_empty());
    runs.map(move |run| run.chars().filter(|&c| !is_accent(c)).map(plain).collect())
}

fn plain(c: char) -> char {
    match c {
        'à'..='å' | 'À'..='Å' => 'a',
        'ç' | 'Ç' => 'c',
        'è'..='ë' | 'È'..='Ë' => 'e',
        'ì'..='ï' | 'Ì'..='Ï' => 'i',
        'ñ' | 'Ñ' => 'n',
        'ò'..='ö' | 'Ò'..='Ö' => 'o',
        'ù'..='ü' | 'Ù'..='Ü' => 'u',
        'ₕ' => 'h',
        _ => c,
    }
}
