//! Where the result goes, and in which format.

use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use super::args::{FormatFlag, Solve, is_standard_stream};
use super::error::CommandError;
use crate::export::Format;

/// The format that the flags name. `usual` is the one where they name none.
pub fn format(args: &Solve, usual: FormatFlag) -> Result<Format, CommandError> {
    let file = args.output.as_deref().filter(|it| !is_standard_stream(it));
    Ok(
        match args.format.map_or_else(|| by_extension(file, usual), Ok)? {
            FormatFlag::Table => Format::Text,
            FormatFlag::Csv => Format::Csv,
            FormatFlag::Json => Format::Json,
            FormatFlag::Xlsx if file.is_none() && io::stdout().is_terminal() => {
                return Err(CommandError::WorkbookOnTerminal);
            }
            FormatFlag::Xlsx => Format::Xlsx,
            FormatFlag::Html => Format::Report,
        },
    )
}

/// A file to write, or standard output.
pub struct Output<'a> {
    /// Nothing for standard output.
    pub file: Option<&'a Path>,
}

impl<'a> Output<'a> {
    /// Fails if `path` is one of the `others` that the command uses.
    pub fn new(path: Option<&'a Path>, others: &[&Path]) -> Result<Self, CommandError> {
        let Some(file) = path.filter(|it| !is_standard_stream(it)) else {
            return Ok(Self { file: None });
        };
        let existing = file.canonicalize().ok();
        let is_same = |other: &&Path| {
            *other == file || (existing.is_some() && other.canonicalize().ok() == existing)
        };
        match others.iter().copied().find(is_same) {
            Some(other) => Err(CommandError::OutputIsInput(other.display().to_string())),
            None => Ok(Self { file: Some(file) }),
        }
    }

    /// With no plan to write, an existing file is left as it is.
    pub fn write(&self, bytes: &[u8]) -> Result<(), CommandError> {
        let (what, written) = match self.file {
            _ if bytes.is_empty() => return Ok(()),
            Some(path) => (path.display().to_string(), fs::write(path, bytes)),
            None => ("the result".into(), io::stdout().write_all(bytes)),
        };
        match written {
            // A reader such as `head` may stop early.
            Err(source) if source.kind() != io::ErrorKind::BrokenPipe => {
                Err(CommandError::Write { what, source })
            }
            _ => Ok(()),
        }
    }
}

fn by_extension(file: Option<&Path>, usual: FormatFlag) -> Result<FormatFlag, CommandError> {
    let extension = file.and_then(Path::extension).unwrap_or_default();
    Ok(match extension.to_string_lossy().to_lowercase().as_str() {
        "" => usual,
        "txt" => FormatFlag::Table,
        "csv" => FormatFlag::Csv,
        "json" => FormatFlag::Json,
        "xlsx" => FormatFlag::Xlsx,
        "html" | "htm" => FormatFlag::Html,
        other => return Err(CommandError::UnknownExtension(other.into())),
    })
}
