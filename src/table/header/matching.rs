//! Which field a header names and how surely, and what it says about the column's unit.

use super::synonyms;
use super::tokens::words;
use crate::design::Field;
use crate::table::number::is_digits;
use crate::table::vocabulary::is_year;

/// Headers that may mean a size, and may mean much else.
const VAGUE_SIZES: &str = "area total count number units frequency share weight w wh people \
                           persons hectares pixels anzahl superficie surface flache";
const SIZE_WORDS: &str = "population pop size households household hh inhabitants residents \
                          einwohner bevolkerung poblacion total count number area people persons";
/// Words that make a column something other than a stratum's size.
const NOT_SIZES: &str = "density growth change rate mean average avg median per sample sampled \
                         interviews allocation income price budget cost age";
const CODES: &str = "id ids code codes fips zip postcode geoid ags key index label rank year \
                     date lat lon lng latitude longitude pcode iso codigo";
const AREAS: &str = "area areas superficie surface flache oppervlakte extent acreage";
const AREA_UNITS: &str = "ha hectare hectares hectareas hektar acre acres km2 km² m2 m² sqkm sqm \
                          sqmi sq square";
/// Words that make “area” a place, as in “Households in the area”.
const COUNTED: &str = "population pop households hh people persons inhabitants residents number \
                       count units plots pixels per";
const PERIODS: &str = "year years yr jahr annee ano anio anno jaar ar rok vuosi tahun год 年 \
                       period periode periodo timeperiod time date refdate wave round quarter month";
/// Words for a multiple, from the largest down. Lakhs and crores are South Asian.
const MULTIPLES: [(f64, &str); 4] = [
    (1e7, "crore crores"),
    (
        1e6,
        "million millions millionen mio mn mln millones milhoes milioni miljoen miljoner milyon \
         juta triệu млн",
    ),
    (1e5, "lakh lakhs"),
    (
        1e3,
        "thousand thousands 000 000s 1000 1000s ths thous tsd tausend milliers miles mil milhares \
         migliaia duizend duizenden tusen tusental tusind tuhatta tys tis ezer ribu ribuan nghin \
         тыс тысяч тис ألف آلاف بالألف بالآلاف",
    ),
];
/// The same in scripts that have no spaces between their words.
const UNSPACED_MULTIPLES: [(f64, &str); 3] = [
    (1e6, "百万 百萬"),
    (1e4, "万人 万户 万戸 萬人 만명"),
    (1e3, "千人 千户 千戸 千世帯 천명 천가구 พันคน"),
];

/// How surely a header names a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum HeaderMatch {
    None,
    /// It has a telling word among others, as “Cost per visit” does.
    Hint,
    Synonym,
    /// It is the field's own key or label.
    Own,
}

/// A header, reduced for matching.
#[derive(Clone, Debug, Default)]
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

    /// A header of one row.
    pub fn of(text: &str) -> Self {
        Self::new(text, text)
    }

    /// Whether the whole header is one of `list`.
    pub fn is(&self, list: &str) -> bool {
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
        let contains = |list: &str| {
            let mut known = list.split(' ');
            known.any(|known| self.words.iter().any(|word| word.contains(known)))
        };
        let unspaced = UNSPACED_MULTIPLES.iter().find(|(_, list)| contains(list));
        let found = unspaced.or_else(|| MULTIPLES.iter().find(|(_, list)| self.has(list)));
        // “Per 1000” is a rate, and “square miles” are not the Spanish for thousands.
        let is_other = self.has("per") || (self.has("square sq") && self.has("miles"));
        found.map(|&(multiple, _)| multiple).filter(|_| !is_other)
    }

    pub fn is_area(&self) -> bool {
        let is_place = self.has("urban rural n");
        (self.has(AREA_UNITS) || (self.has(AREAS) && !is_place))
            && !self.has(COUNTED)
            && !self.is_percent()
    }

    pub fn is_code(&self) -> bool {
        let is_numbered = self.has("no nr") && !self.has("of");
        (self.has(CODES) || is_numbered) && self.names(Field::Size) == HeaderMatch::None
    }

    pub fn is_remark(&self) -> bool {
        self.has("note notes comment comments remarks source footnote footnotes")
    }

    /// Whether it is nothing but a word for a year or another period.
    pub fn is_period(&self) -> bool {
        self.is(PERIODS)
    }

    /// Whether it names a grouping: `DOM1` in SamplingStrata and R2BEAT, or our `domain_Region`.
    pub fn is_grouping(&self) -> bool {
        let is_prefixed = self.words.len() > 1 && self.words[0] == "domain";
        let is_about_domain =
            self.words.len() == 2 && (self.has("name id code") || self.has(SIZE_WORDS));
        (is_prefixed && !is_about_domain) || self.key.strip_prefix("dom").is_some_and(is_digits)
    }

    pub fn cannot_be_size(&self) -> bool {
        (self.has(NOT_SIZES) || self.is_period() || self.is_grouping())
            && self.names(Field::Size) == HeaderMatch::None
    }

    /// Whether it is a field's key, its label or a synonym, which is more than a hint.
    pub fn is_called(&self, field: Field) -> bool {
        self.names(field) >= HeaderMatch::Synonym
    }

    pub fn names_a_field(&self) -> bool {
        Field::all().any(|field| self.is_called(field))
    }

    pub fn names(&self, field: Field) -> HeaderMatch {
        let is = |own: &str| {
            let letters = own.chars().filter(char::is_ascii_alphabetic);
            letters.map(|c| c.to_ascii_lowercase()).eq(self.key.chars())
        };
        let found = if is(field.key()) || is(field.label()) {
            HeaderMatch::Own
        } else if self.is(synonyms::of(field)) {
            HeaderMatch::Synonym
        } else if self.hints_at(field) {
            HeaderMatch::Hint
        } else {
            HeaderMatch::None
        };
        match field {
            Field::Size if self.has("sample density") => HeaderMatch::None,
            // “Var. %” is a change.
            Field::Variance if self.is_percent() => HeaderMatch::None,
            Field::Size if self.is_percent() => found.min(HeaderMatch::Hint),
            _ => found,
        }
    }

    /// The fields of an outcome have no hints here. `Statistic` reads those.
    fn hints_at(&self, field: Field) -> bool {
        let of_sample = || self.has("sample interviews n completes");
        match field {
            Field::Name => self.has("name names stratum strata label"),
            Field::Size => {
                self.is(VAGUE_SIZES)
                    || (self.has(SIZE_WORDS) && !self.has(NOT_SIZES) && !self.has(CODES))
            }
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
