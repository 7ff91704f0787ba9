//! The one error that callers of the library see.

use super::{Design, Fault, FileError};

/// How many faults an error lists before it counts the rest.
const LISTED: usize = 10;

/// Why a design cannot be read or solved. Its text names the place, the cause and the fix.
#[derive(Clone, Debug, thiserror::Error)]
#[error(transparent)]
pub struct Error(Reason);

#[derive(Clone, Debug, thiserror::Error)]
enum Reason {
    #[error(transparent)]
    File(FileError),
    #[error("{0}")]
    Faults(String),
}

impl Error {
    pub(crate) fn of_faults(faults: &[Fault], design: &Design) -> Self {
        let listed = faults.iter().take(LISTED);
        let mut lines: Vec<String> = listed.map(|fault| fault.message(design)).collect();
        if faults.len() > LISTED {
            lines.push(format!("And {} more.", faults.len() - LISTED));
        }
        Self(Reason::Faults(lines.join("\n")))
    }
}

impl Design {
    /// Reads the text of a design file.
    ///
    /// # Errors
    /// If the text is not JSON, has an unknown field or comes from a newer release.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        Self::read(text).map_err(|error| Error(Reason::File(error)))
    }
}
