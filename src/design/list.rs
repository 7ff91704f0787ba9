//! A design's record of the list of units that its strata come from.

use std::sync::Arc;

use serde_json::value::RawValue;

/// More classes than this gain nothing that a survey could measure.
pub const MAX_CLASSES: usize = 30;
/// More are seldom worth having, so a list offers them only once they are in use.
pub const OFFERED_CLASSES: usize = 12;
/// Enough classes for most of what any number would gain.
pub const USUAL_CLASSES: usize = 4;

/// The record as it stands in the design file. `frame::Record` reads it, so that a page with no
/// list downloads no code for it.
#[derive(Clone, Debug)]
pub struct ListRecord {
    pub json: Arc<RawValue>,
    /// The column that is cut into size classes, if any is.
    pub cut: Option<String>,
    /// Whether that column has yet to be cut.
    pub awaits_cuts: bool,
    /// Whether the main outcome is a column other than the one that is cut.
    pub has_other_outcome: bool,
}

impl PartialEq for ListRecord {
    fn eq(&self, other: &Self) -> bool {
        self.json.get() == other.json.get()
    }
}
