//! What the words in a table's cells say about its rows.

use crate::table::number::is_digits;
use crate::table::words::{self, is_among};

const MISSING: &str = "- – — -- --- . .. ... … : / x ? na n/a n.a. n.a #n/a n.d. nd null none nil \
                       missing unknown tbd tbc k.a. (x) (na)";
const REMARKS: &str = "source sources note notes quelle stand anmerkung hinweis fuente nota fonte \
                       bron footnote copyright exported generated updated";
/// Words for a total that are also names of places or parts of them.
const VAGUE_TOTALS: &str =
    "all alle tous todos national nationwide combined whole sum suma soma ensemble";
const SETTINGS: &str = "assumptions parameters settings inputs budget cost costs confidence margin deff sample interviews";
const FILLERS: &str = "grand sub general général";

/// Whether a cell says that there is no value.
pub fn is_missing(text: &str) -> bool {
    text.is_empty() || (!text.starts_with(|c: char| c.is_ascii_digit()) && is_among(text, MISSING))
}

/// Whether a row that starts with `text` is a comment or a footnote.
pub fn is_remark(text: &str) -> bool {
    let lead = text.split_once(':').map(|(lead, _)| lead);
    let is_remark_word = |word| is_among(word, REMARKS);
    ["©", "```", "# ", "* ", "† "]
        .iter()
        .any(|sign| text.starts_with(sign))
        || lead.is_some_and(|lead| words::split(lead).any(is_remark_word))
}

/// Whether a label names a setting of the survey, as a block of assumptions below a table does.
pub fn is_setting(text: &str) -> bool {
    words::split(text).any(|word| is_among(word, SETTINGS))
}

/// A number that could be a year, as headers and footnotes have them.
pub fn is_year(text: &str) -> bool {
    text.len() == 4
        && text
            .parse()
            .is_ok_and(|year: u16| (1900..=2100).contains(&year))
}

/// What a row's label says about its being a total.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Label {
    Plain,
    /// No label where the others have one, or one such as “All regions”. It confirms a sum.
    Hint,
    /// Such as “of which urban”: the row is counted in another.
    Part,
    /// Nothing but a word for an average.
    Average,
    /// Such as “North, total”.
    Mention,
    /// Nothing but a word for a total.
    Total,
}

impl Label {
    pub fn of(text: &str) -> Self {
        let mut all = words::split(text);
        let is_vague = |word| is_among(word, VAGUE_TOTALS);
        let is_total = |word| words::mentions_total(word) && !is_vague(word);
        let is_bare = |word: &str| is_among(word, FILLERS) || is_digits(word);
        if words::split(text)
            .filter(|word| !is_digits(word))
            .any(is_total)
        {
            let is_all = all.all(|word| is_total(word) || is_bare(word));
            return if is_all { Self::Total } else { Self::Mention };
        }
        match (all.next(), all.next()) {
            (Some(first), Some(second))
                if is_among(first, "of") && is_among(second, "which whom") =>
            {
                Self::Part
            }
            (Some(first), _) if is_among(first, "davon darunter dont") => Self::Part,
            (Some(first), None)
                if is_among(first, "average mean median durchschnitt moyenne promedio") =>
            {
                Self::Average
            }
            (Some(first), _) if is_vague(first) => Self::Hint,
            _ => Self::Plain,
        }
    }
}
