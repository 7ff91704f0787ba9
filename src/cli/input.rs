//! Reads a design file or a table through the engine, as the page does. Where the page would show
//! the check step, this prints its notes, and fails with its question or its problems.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::args::{PercentMarginsFlag, Solve, is_standard_stream};
use super::error::{CommandError, tell};
use super::wording;
use crate::design::{Design, Goal, Target};
use crate::engine::{Engine, Reply, Request, TableReply, TableRequest};
use crate::figure;
use crate::solve::pause::finish;
use crate::table::check::CheckStep;
use crate::table::{Choice, ColumnRole, Content, MAX_FILE_BYTES, PackedChoices, TableError};

/// Where a design came from.
#[derive(Clone, Copy, PartialEq)]
pub enum InputKind {
    DesignFile,
    Table,
}

/// A design that holds only the goal of a table that records none: to meet its targets.
fn blank() -> Design {
    Design::new(Goal::Targets(1.0), Default::default())
}

/// The design that the main file states. The flags add to the choices in `first`, or overrule them.
pub fn design(
    engine: &Engine,
    args: &Solve,
    first: &[Choice],
) -> Result<(Design, InputKind), CommandError> {
    let (given, blank) = (args.table.choices()?, blank());
    let mut choices = [first, &given, &implied_choices(args)].concat();
    choices.sort_by_key(Choice::rank);
    let needs_table = |choice: &Choice| match choice {
        Choice::Encoding(_) => false,
        // It may be meant for the table of targets.
        Choice::Decimal(_) => args.targets.targets_file.is_none(),
        _ => true,
    };
    match open(engine, &blank, &args.file, &choices)? {
        TableReply::Design(_) if given.iter().any(needs_table) => Err(CommandError::NotATable),
        TableReply::Design(design) => Ok((*design, InputKind::DesignFile)),
        TableReply::Check(step) if step.content == Content::Targets => Err(CommandError::NotStrata),
        reply => match import(engine, &blank, reply, &choices, "")? {
            TableReply::Design(design) => Ok((*design, InputKind::Table)),
            other => Err(unexpected(&other)),
        },
    }
}

/// The design in a design file.
pub fn design_file(engine: &Engine, path: &Path) -> Result<Design, CommandError> {
    match open(engine, &blank(), path, &[])? {
        TableReply::Design(design) => Ok(*design),
        _ => Err(CommandError::NotADesign),
    }
}

/// What the flags for the settings and the targets mean for a table.
fn implied_choices(args: &Solve) -> Vec<Choice> {
    let (settings, targets) = (&args.settings, &args.targets);
    let mut choices = Vec::from_iter(settings.size_is.map(Choice::SizeIs));
    choices.extend(
        settings
            .unit_area
            .map(|area| Choice::UnitArea(figure::plain(area))),
    );
    let named = targets
        .target
        .iter()
        .filter_map(|flag| flag.target.by.clone());
    choices.extend(named.map(Choice::GroupingIfPresent));
    if targets.are_given() {
        let grouped = args
            .table
            .group_by
            .iter()
            .filter(|header| !header.is_empty());
        choices.extend(grouped.map(|header| Choice::Assign(header.clone(), ColumnRole::Grouping)));
    } else if settings
        .default
        .iter()
        .all(|default| default.outcome.is_none())
    {
        // Scripts find an only outcome under `sd` and `mean`, unless a flag needs its name.
        choices.push(Choice::UnnamedOutcome);
    }
    choices
}

/// The targets in the table at `path`, spelled as `design` spells their names.
pub fn targets(
    engine: &Engine,
    args: &Solve,
    path: &Path,
    design: &Design,
) -> Result<Vec<Target>, CommandError> {
    if is_standard_stream(path) && is_standard_stream(&args.file) {
        return Err(CommandError::InputTwice);
    }
    let mut choices = args.table.for_any_text();
    choices.push(Choice::Content(Content::Targets));
    let is_relative = args
        .targets
        .percent_margins
        .map(|it| it == PercentMarginsFlag::Relative);
    choices.extend(is_relative.map(Choice::RelativeMargins));
    let prefix = format!("{}: ", path.display());
    let named = |failure| match failure {
        CommandError::Worded(text) => CommandError::Worded(format!("{prefix}{text}")),
        other => other,
    };
    let opened = open(engine, design, path, &choices).map_err(named)?;
    match import(engine, design, opened, &choices, &prefix).map_err(named)? {
        TableReply::Targets(targets) => Ok(targets),
        _ => Err(CommandError::NotTargets),
    }
}

fn open(
    engine: &Engine,
    design: &Design,
    path: &Path,
    choices: &[Choice],
) -> Result<TableReply, CommandError> {
    let (bytes, choices) = (bytes(path)?, vec![PackedChoices::new(choices)]);
    let name = path.file_name().filter(|_| !is_standard_stream(path));
    let name = name.unwrap_or_default().to_string_lossy().into();
    ask(
        engine,
        design,
        TableRequest::Open {
            name,
            bytes,
            choices,
        },
    )
}

/// Imports a table that has been `opened`, if its check step allows. `prefix` starts each notice.
fn import(
    engine: &Engine,
    design: &Design,
    opened: TableReply,
    choices: &[Choice],
    prefix: &str,
) -> Result<TableReply, CommandError> {
    let TableReply::Check(step) = opened else {
        return Ok(opened);
    };
    report(&step, prefix)?;
    ask(
        engine,
        design,
        TableRequest::Import(vec![PackedChoices::new(choices)]),
    )
}

/// Prints the notes of a check step, or fails with its question or its problems.
fn report(step: &CheckStep, prefix: &str) -> Result<(), CommandError> {
    if let Some(question) = &step.question {
        return Err(CommandError::Worded(wording::question(question)));
    }
    for note in step.columns_read.iter().chain(&step.notes) {
        tell("notice", &format!("{prefix}{}", wording::remark(note)));
    }
    let problems: Vec<String> = step.problems.iter().map(wording::remark).collect();
    if !problems.is_empty() {
        return Err(CommandError::Worded(problems.join("\n")));
    }
    Ok(())
}

fn ask(
    engine: &Engine,
    design: &Design,
    request: TableRequest,
) -> Result<TableReply, CommandError> {
    match finish(engine.answer(design, Request::Table(request), &|_| {})) {
        Reply::Table(reply) => Ok(reply),
        Reply::Failed(reason) => Err(CommandError::Worded(reason)),
        other => Err(unexpected(&other)),
    }
}

pub fn unexpected(reply: &dyn std::fmt::Debug) -> CommandError {
    CommandError::Worded(format!("The engine answered {reply:?}."))
}

/// Reads no more than one byte past the limit, and nothing of a file that is known to exceed it.
fn bytes(path: &Path) -> Result<Vec<u8>, CommandError> {
    let failure = |source| CommandError::Read {
        path: path.display().to_string(),
        source,
    };
    let mut bytes = Vec::new();
    let input: Box<dyn Read> = if is_standard_stream(path) {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(failure)?;
        match usize::try_from(file.metadata().map_err(failure)?.len()) {
            Ok(length @ ..=MAX_FILE_BYTES) => bytes.reserve_exact(length),
            _ => return Err(CommandError::Worded(TableError::TooLarge.to_string())),
        }
        Box::new(file)
    };
    let mut limited = input.take(MAX_FILE_BYTES as u64 + 1);
    limited.read_to_end(&mut bytes).map_err(failure)?;
    Ok(bytes)
}
