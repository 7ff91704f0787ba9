//! `stratacalc draw`: from a list of units and a plan to the sample to field.

use std::process::ExitCode;

use super::args::{Draw, FormatFlag};
use super::error::{CommandError, tell};
use super::input::{self, InputKind};
use super::output::{self, Output};
use super::planning;
use crate::design::Design;
use crate::engine::{Engine, sample};
use crate::export::Format;
use crate::frame::output::{Account, SampleFormat, write};
use crate::frame::{DrawSettings, FrameError, Record};
use crate::solve::Effort;
use crate::solve::pause::finish;
use crate::table::Choice;

pub fn draw(args: &Draw) -> Result<ExitCode, CommandError> {
    let (engine, solve) = (Engine::new(), &args.solve);
    let (format, usual_name) = match output::format(solve, FormatFlag::Csv)? {
        Format::Csv => (SampleFormat::Csv, "sample.csv"),
        Format::Xlsx => (SampleFormat::Xlsx, "sample.xlsx"),
        _ => return Err(CommandError::NotASampleFormat),
    };
    let (output, record_output) = outputs(args)?;

    let planned = args
        .design
        .as_deref()
        .map(|path| input::design_file(&engine, path))
        .transpose()?;
    let recorded = planned.as_ref().map(Record::of).transpose()?.flatten();
    let settings = settings(args, recorded.as_ref())?;
    let (list, own) = read_list(&engine, args, recorded.as_ref())?;
    let frame = engine.lists().frame(&own)?;
    if let Some(change) = recorded.as_ref().and_then(|it| it.change(&frame)) {
        tell("notice", &change);
    }
    let (design, kind) = match planned {
        Some(design) => (
            Design {
                list: None,
                ..design
            },
            InputKind::DesignFile,
        ),
        None => (list, InputKind::Table),
    };
    let design = planning::complete(&engine, solve, design, kind)?;
    // This tells the plan's notices, or why there is no plan. Its table is not needed.
    let plan = planning::export(&engine, &design, Format::Text)?;
    if plan.shortfall.is_some() {
        return Ok(ExitCode::from(1));
    }

    let record = recorded
        .or(Record::of(&design)?)
        .unwrap_or(own.clone())
        .with_draw(settings);
    let sample = finish(sample(
        &frame,
        &record,
        &design,
        engine.planners(),
        Effort::Full,
    ))?;
    let name = output
        .file
        .map_or(usual_name.into(), |it| it.to_string_lossy());
    let account = Account::new(&sample, &own.file, &name, format == SampleFormat::Xlsx);
    account.warnings.iter().for_each(|it| tell("warning", it));
    output.write(&finish(write(&sample, &account, format, &|_| {}))?)?;
    tell(
        "notice",
        &format!(
            "Drew {} {}, with seed {}.",
            account.summary, account.method, sample.seed
        ),
    );
    match record_output {
        Some(output) => output.write(account.text().as_bytes())?,
        None if format == SampleFormat::Csv => tell(
            "notice",
            "For a record of the draw, with the lines for R and Stata, use --record FILE.",
        ),
        None => {}
    }
    Ok(ExitCode::SUCCESS)
}

/// Where the sample goes, and its record if that is wanted.
fn outputs(args: &Draw) -> Result<(Output<'_>, Option<Output<'_>>), CommandError> {
    let mut used = Vec::from_iter(args.solve.inputs().chain(args.design.as_deref()));
    let sample = Output::new(args.solve.output.as_deref(), &used)?;
    let Some(path) = args.record.as_deref() else {
        return Ok((sample, None));
    };
    used.extend(sample.file);
    let record = Output::new(Some(path), &used)?;
    if sample.file.is_none() && record.file.is_none() {
        return Err(CommandError::OutputTwice);
    }
    Ok((sample, Some(record)))
}

/// The settings of the draw. Where a flag is left out, the design's record applies.
fn settings(args: &Draw, recorded: Option<&Record>) -> Result<DrawSettings, CommandError> {
    let usual = recorded.map(|it| it.draw.clone());
    let id = args
        .id
        .clone()
        .or(usual.as_ref().and_then(|it| it.id.clone()));
    let seed = args.seed.or(usual.as_ref().map(|it| it.seed));
    // Reserves and an order exclude each other, so a flag for either replaces both.
    let (has_reserve, has_order) = (args.reserve.is_some(), !args.order_by.is_empty());
    if has_reserve && !has_order && recorded.is_some_and(|it| !it.draw.order_by.is_empty()) {
        tell(
            "notice",
            "With --reserve the draw is not in the design's order, so it takes other units. To keep that order, leave --reserve out.",
        );
    } else if has_order && !has_reserve && recorded.is_some_and(|it| it.draw.reserve > 0) {
        tell(
            "notice",
            "With --order-by the draw has none of the design's reserves. To keep them, leave --order-by out.",
        );
    }
    let usual = usual.filter(|_| !has_reserve && !has_order);
    let given = || DrawSettings {
        reserve: args.reserve.unwrap_or(0),
        order_by: args.order_by.clone(),
        ..DrawSettings::default()
    };
    Ok(DrawSettings {
        id: Some(id.ok_or(CommandError::NoIdentifier)?),
        seed: seed.ok_or(CommandError::NoSeed)?,
        ..usual.unwrap_or_else(given)
    })
}

/// The strata of the list, and its record. It is read as the design records, unless the flags group it.
fn read_list(
    engine: &Engine,
    args: &Draw,
    recorded: Option<&Record>,
) -> Result<(Design, Record), CommandError> {
    let mut first = vec![Choice::Units(true)];
    match recorded {
        Some(record) if args.solve.table.group_by.is_empty() => {
            first = record.read.choices().map_err(FrameError::from)?
        }
        Some(record) => first.extend(record.read.cut.clone().map(Choice::Cut)),
        None => {}
    }
    let (design, kind) = input::design(engine, &args.solve, &first)?;
    let record = Record::of(&design)?.filter(|_| kind == InputKind::Table);
    let record = record
        .filter(|it| engine.lists().file_of(it).is_some())
        .ok_or(CommandError::NotAList)?;
    Ok((design, record))
}
