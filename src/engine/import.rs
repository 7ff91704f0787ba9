//! The requests that read a table.
//!
//! The engine keeps the file between them, and nothing else that matters: each request carries all
//! of the user's choices so far. So after a restart, opening the file again restores everything.

use std::cell::RefCell;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::frame::Lists;
use super::parcel;
use crate::design::{Design, Target, examples};
use crate::frame::Record;
use crate::table::check::{CheckStep, FileContents, Imported, OpenFile};
use crate::table::{Choice, Choices, PackedChoices, TableError};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum TableRequest {
    /// Opens the bytes of a file or of pasted text, and checks them.
    Open {
        /// The name of the file, if it has one.
        name: String,
        bytes: Vec<u8>,
        choices: Vec<PackedChoices>,
    },
    /// Checks the list of units that is kept for the request's design, starting from how it was read.
    Reopen(Vec<PackedChoices>),
    /// Reads the open file again.
    Check(Vec<PackedChoices>),
    /// Gives what the open file holds, or the check step if something still has to be settled.
    Import(Vec<PackedChoices>),
}

#[derive(Debug, Serialize, Deserialize)]
pub enum TableReply {
    Check(Box<CheckStep>),
    /// A design file, or the table's strata with the settings that the request's design hands on.
    Design(#[serde(with = "parcel::whole")] Box<Design>),
    /// The request's design, with its list opened or grouped again.
    Regrouped(#[serde(with = "parcel::whole")] Box<Design>),
    /// Targets to add to the request's design.
    Targets(#[serde(with = "targets")] Vec<Target>),
    /// No file is open, because this engine has taken the place of the one that opened it.
    NotOpen,
}

/// The file that is being imported.
#[derive(Default)]
pub struct TableImport {
    file: Option<Rc<RefCell<OpenFile>>>,
    name: String,
    reopened: Option<Reopened>,
    checked: Option<Checked>,
}

/// A kept list that is being read again.
struct Reopened {
    record: Record,
    /// The choices that its record makes, which come before the user's.
    choices: Vec<Choice>,
}

/// What the last check gave, and for which choices and design. It spares the import a second reading.
struct Checked {
    choices: Choices,
    design: Design,
    imported: Imported,
}

impl TableImport {
    fn reopening(design: &Design, lists: &Lists) -> Result<Self, TableError> {
        let record = Record::of(design)
            .ok()
            .flatten()
            .ok_or(TableError::ListGone)?;
        let (file, name) = lists.file_of(&record).ok_or(TableError::ListGone)?;
        let mut choices = record.read.choices()?;
        choices.extend(record.classes.map(Choice::Classes));
        Ok(Self {
            file: Some(file),
            name,
            reopened: Some(Reopened { record, choices }),
            checked: None,
        })
    }
}

pub fn answer(
    state: &mut TableImport,
    lists: &Lists,
    design: &Design,
    request: TableRequest,
    progress: &mut dyn FnMut(f64),
) -> Result<TableReply, TableError> {
    match request {
        TableRequest::Open { .. } => *state = TableImport::default(),
        TableRequest::Reopen(_) => *state = TableImport::reopening(design, lists)?,
        _ => {}
    }
    let (TableRequest::Open { choices, .. }
    | TableRequest::Reopen(choices)
    | TableRequest::Check(choices)
    | TableRequest::Import(choices)) = &request;
    let first = state.reopened.iter().flat_map(|it| it.choices.clone());
    let choices: Choices = first
        .chain(choices.iter().flat_map(PackedChoices::unpack))
        .collect();
    let is_import = matches!(request, TableRequest::Import(_));
    if let TableRequest::Open { name, bytes, .. } = request {
        match OpenFile::open(bytes, &choices, progress)? {
            FileContents::Design(design) => return Ok(TableReply::Design(design)),
            FileContents::Table(file) => {
                let file = Rc::new(RefCell::new(file));
                if choices == Choices::default() && lists.recognise(design, &file, &name) {
                    return Ok(TableReply::Regrouped(Box::new(design.clone())));
                }
                (state.file, state.name) = (Some(file), name)
            }
        }
    }
    let Some(file) = state.file.clone() else {
        return Ok(TableReply::NotOpen);
    };
    let imported = match state.checked.take() {
        Some(last) if is_import && last.choices == choices && last.design == *design => {
            last.imported
        }
        _ => {
            let reading = file
                .borrow_mut()
                .read(&choices, design, &settings_to_hand_on(design))?;
            match reading.imported {
                Some(imported) if is_import => imported,
                imported => {
                    state.checked = imported.map(|imported| Checked {
                        choices,
                        design: design.clone(),
                        imported,
                    });
                    return Ok(TableReply::Check(Box::new(reading.step)));
                }
            }
        }
    };
    let TableImport { name, reopened, .. } = std::mem::take(state);
    Ok(match imported {
        Imported::List(units) => {
            let before = reopened.as_ref().map(|it| (design, &it.record));
            let kept = Box::new(lists.keep(file, &name, *units, before));
            if before.is_some() {
                TableReply::Regrouped(kept)
            } else {
                TableReply::Design(kept)
            }
        }
        Imported::Design(design) => TableReply::Design(design),
        Imported::Targets(targets) => TableReply::Targets(targets),
    })
}

/// A design with no strata, such as the command line sends, is nothing but settings for the table.
fn settings_to_hand_on(design: &Design) -> Design {
    match design.strata.is_empty() {
        true => design.clone(),
        false => examples::settings_to_keep(design, examples::origin(design).as_ref()),
    }
}

/// For serde: targets travel in a design that has nothing else, which the page can read already.
mod targets {
    use serde::{Deserializer, Serializer};

    use super::{Design, Target, parcel};
    use crate::design::Goal;

    pub fn serialize<S: Serializer>(targets: &[Target], out: S) -> Result<S::Ok, S::Error> {
        let design = Design {
            targets: targets.to_vec(),
            ..Design::new(Goal::Targets(1.0), Default::default())
        };
        parcel::whole::serialize(&design, out)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<Vec<Target>, D::Error> {
        Ok(parcel::whole::deserialize(input)?.targets)
    }
}
