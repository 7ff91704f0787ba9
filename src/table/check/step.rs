//! What the check step shows. The worker words all of it, and the page only lays it out.

use serde::{Deserialize, Serialize};

use crate::table::choice::{Content, PackedChoices};
use crate::table::message::{Offer, Remark};

/// One reading of a table, and the ways to change it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct CheckStep {
    /// Only the command line needs this, so it is not sent to the page.
    #[serde(skip)]
    pub content: Content,
    /// One sentence on what the table gives.
    pub summary: Vec<Phrase>,
    /// The groupings and outcomes that it gives, if any.
    pub detail: String,
    /// The label of the button that imports, if the table can be imported.
    pub import_label: Option<String>,
    pub question: Option<Remark>,
    pub problems: Vec<Remark>,
    pub notes: Vec<Remark>,
    /// What the controls show about the columns, as a sentence for the command line.
    #[serde(skip)]
    pub columns_read: Option<Remark>,
    pub sections: Vec<ControlSection>,
    pub previews: Vec<Preview>,
}

/// A figure to stand out, if there is one, and the words that follow it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Phrase {
    pub figure: String,
    pub words: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ControlSection {
    pub title: String,
    pub help: String,
    pub is_folded: bool,
    pub controls: Vec<Control>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Control {
    pub label: String,
    pub input: ControlInput,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum ControlInput {
    /// The first option is the one that changes nothing.
    Select { options: Vec<Offer>, picked: usize },
    /// What is typed goes into `choices`.
    Text {
        value: String,
        example: String,
        choices: PackedChoices,
    },
}

/// Some rows of the file, or of what it gives.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    pub title: String,
    /// How many rows it shows, of how many.
    pub caption: String,
    pub columns: Vec<PreviewColumn>,
    pub rows: Vec<PreviewRow>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PreviewColumn {
    pub title: String,
    /// What a column of the file is used for.
    pub role: String,
    pub is_used: bool,
    pub is_numeric: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PreviewRow {
    /// For a row of the file: its line, and the choice that leaves it out or takes it back.
    pub toggle: Option<Offer>,
    pub is_kept: bool,
    /// Why it is left out, or what is wrong with it.
    pub badge: String,
    pub cells: Vec<String>,
}

impl CheckStep {
    /// A step that shows nothing yet.
    pub(super) fn of(content: Content) -> Self {
        Self {
            content,
            ..Self::default()
        }
    }
}

impl Phrase {
    pub(super) fn new(figure: impl Into<String>, words: impl Into<String>) -> Self {
        let (figure, words) = (figure.into(), words.into());
        Self { figure, words }
    }
}
