//! What the reader tells the user, and what it asks. The page shows a message's offers as buttons,
//! and the command line as flags.

use serde::{Deserialize, Serialize};

use super::choice::{Choice, PackedChoices};
use crate::figure::{self, shorten};

/// Text from the file, fit to stand in a sentence.
pub fn quoted(text: &str) -> String {
    format!("“{}”", shorten(text, 60))
}

/// The first `most` of some texts in quotes, and how many more there are.
pub fn quoted_list(texts: impl IntoIterator<Item = impl AsRef<str>>, most: usize) -> String {
    let mut texts = texts.into_iter();
    let listed = Vec::from_iter(texts.by_ref().take(most).map(|it| quoted(it.as_ref())));
    let count = listed.len() + texts.count();
    figure::list(listed, count)
}

/// An option, and the choices that picking it makes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Offer {
    pub label: String,
    pub choices: PackedChoices,
}

impl Offer {
    pub fn new(label: impl Into<String>, choices: &[Choice]) -> Self {
        let (label, choices) = (label.into(), PackedChoices::new(choices));
        Self { label, choices }
    }
}

/// The setting that a remark is about, where no single offer could change it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Topic {
    Encoding,
    Sheet,
    Header,
    Columns,
    /// No column of sizes was found, or several were.
    Sizes,
    Areas,
    /// Rows may need to be grouped into strata.
    GroupBy,
    /// The rows of each group were counted.
    CountedRows,
    /// A target needs a grouping that the design lacks.
    Groupings,
    /// Too many rows were left out to offer them all back.
    LeftOutRows,
}

/// A note, a problem or a question.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Remark {
    pub text: String,
    /// For the command line. The page has a control instead, so this is not sent to it.
    #[serde(skip)]
    pub topic: Option<Topic>,
    /// The answers to a question. For a note or a problem, what can be done about it, labelled as
    /// a command: "Keep it".
    pub offers: Vec<Offer>,
}

impl Remark {
    pub fn new(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            topic: None,
            offers: Vec::new(),
        }
    }

    pub fn about(mut self, topic: Topic) -> Self {
        self.topic = Some(topic);
        self
    }

    pub fn offering(mut self, label: impl Into<String>, choices: &[Choice]) -> Self {
        self.offers.push(Offer::new(label, choices));
        self
    }
}

impl From<String> for Remark {
    fn from(text: String) -> Self {
        Self::new(text)
    }
}

/// Everything to tell the user about one reading of a table.
#[derive(Debug, Default)]
pub struct ReadingLog {
    pub notes: Vec<Remark>,
    /// The first question. Any later one may rest on its answer, so it is not kept.
    pub question: Option<Remark>,
    /// The first cells that hold what they may not, and how many there are in all.
    pub bad_cells: Vec<Remark>,
    pub bad_cell_count: usize,
}

impl ReadingLog {
    /// Enough to show a pattern, and few enough to read.
    const MAX_BAD_CELLS: usize = 10;

    pub fn note(&mut self, note: impl Into<Remark>) {
        self.notes.push(note.into());
    }

    pub fn ask(&mut self, question: Remark) {
        self.question.get_or_insert(question);
    }

    pub fn bad_cell(&mut self, problem: impl FnOnce() -> Remark) {
        self.bad_cell_count += 1;
        if self.bad_cell_count <= Self::MAX_BAD_CELLS {
            self.bad_cells.push(problem());
        }
    }
}
