//! Puts the flags for the settings, the targets and the goal into a design.

use super::args::{GoalFlags, SettingFlags};
use super::error::{CommandError, tell};
use super::values::{DefaultFlag, TargetFlag};
use super::wording::{self, flag};
use crate::design::{Column, Design, Entry, Field, Goal, MAX_OUTCOMES, SizeKind, Target};
use crate::figure::{self, shorten};
use crate::table::targets::{DesignNames, measured_in_units, outcomes_of, relative_form};

pub fn settings(flags: &SettingFlags, design: &mut Design) -> Result<(), CommandError> {
    design.method = flags.method.unwrap_or(design.method);
    design.confidence = flags
        .confidence
        .map_or(design.confidence, |level| level.value);
    design.fixed_cost = flags.fixed_cost.unwrap_or(design.fixed_cost);
    let keeps_unit = flags.size_is.is_none_or(|kind| kind == SizeKind::Area);
    design.unit_area = flags.unit_area.or(design.unit_area.filter(|_| keeps_unit));
    design.size_is = flags
        .size_is
        .or(flags.unit_area.map(|_| SizeKind::Area))
        .or(design.size_is);

    let min = flags.min.map(|value| DefaultFlag {
        field: Field::Min,
        outcome: None,
        value,
    });
    let had_outcomes = !design.outcomes.is_empty();
    let mut given: Vec<Column> = Vec::new();
    for default in min.iter().chain(&flags.default) {
        let outcome = default
            .outcome
            .as_ref()
            .map(|name| outcome(design, name, default.field, had_outcomes));
        let column = Column::of(outcome.transpose()?, default.field);
        if given
            .iter()
            .any(|&other| other == column || other.is_spread_beside(column))
        {
            let what = if default.field.is_spread() {
                "the spread".into()
            } else {
                design.column_key(column)
            };
            return Err(CommandError::RepeatedDefault(what));
        }
        given.push(column);
        // A spread replaces a default spread of any other kind.
        for spread in Field::SPREADS
            .into_iter()
            .filter(|_| default.field.is_spread())
        {
            design
                .defaults
                .set(Column::of(column.outcome(), spread), Entry::Empty);
        }
        design.defaults.set(column, Entry::Number(default.value));
    }
    Ok(())
}

/// The place of the outcome that a default names. A spread for a new name adds an outcome.
fn outcome(
    design: &mut Design,
    name: &str,
    field: Field,
    had_outcomes: bool,
) -> Result<usize, CommandError> {
    let mut named = Target::overall(Goal::Cv(1.0));
    named.outcome = Some(name.into());
    let unknown = DesignNames::new(design).resolve(&mut named).err();
    let mut names = design.outcomes.iter().map(|outcome| Some(&outcome.name));
    if let Some(at) = names.position(|it| it == named.outcome.as_ref()) {
        return Ok(at);
    }
    // The first named outcome would take the place of the one that the rows describe.
    let has_own = !had_outcomes
        && Field::SPREADS
            .iter()
            .any(|&it| design.strata.cells(it).is_some());
    if has_own
        || design.outcomes.len() == MAX_OUTCOMES
        || !(field.is_spread() || field == Field::Mean)
    {
        let text = unknown.map_or_else(
            || format!("The design has no outcome “{name}”."),
            |it| it.text,
        );
        return Err(CommandError::Worded(format!(
            "--default {}_{name}: {text}",
            field.key()
        )));
    }
    tell(
        "notice",
        &format!("Added the outcome “{}”.", shorten(name, 60)),
    );
    Ok(design.add_outcome(name))
}

/// The targets of `--target`, spelled as the design spells their names.
pub fn targets(flags: &[TargetFlag], design: &Design) -> Result<Vec<Target>, CommandError> {
    let (names, is_in_units) = (DesignNames::new(design), measured_in_units(design));
    let resolve = |given: &TargetFlag| {
        let mut target = given.target.clone();
        if let Err(unknown) = names.resolve(&mut target) {
            let (flag, problem) = (target_flag(&given.target), wording::remark(&unknown));
            return Err(CommandError::Worded(format!("{flag}: {problem}")));
        }
        let in_units = outcomes_of(&target, design)
            .into_iter()
            .find(|&at| is_in_units[at]);
        let write = |limit| {
            target_flag(&Target {
                limit,
                ..target.clone()
            })
        };
        let outcome = in_units.map(|at| design.outcome_name(at));
        if given.is_percent {
            ask_about_percent(target.limit, outcome, &write)?;
        }
        Ok(target)
    };
    flags.iter().map(resolve).collect()
}

fn target_flag(target: &Target) -> String {
    let names = [
        ("by", &target.by),
        ("domain", &target.domain),
        ("outcome", &target.outcome),
    ];
    let names = names
        .into_iter()
        .filter_map(|(key, name)| Some(format!(",{key}={}", name.as_ref()?)));
    let (key, limit) = (target.limit.key(), limit_text(target.limit));
    flag(
        "target",
        &format!("{key}={limit}{}", names.collect::<String>()),
    )
}

fn limit_text(limit: Goal) -> String {
    match limit.is_relative() {
        true => format!(
            "{}%",
            figure::plain(figure::round_to(limit.value() * 100.0, 12))
        ),
        false => figure::plain(limit.value()),
    }
}

pub fn goal(flags: &GoalFlags, design: &mut Design) -> Result<(), CommandError> {
    let Some((goal, is_percent)) = flags.get() else {
        return Ok(());
    };
    if is_percent && relative_form(goal).is_some() {
        let outcome = measured_in_units(design)[0].then(|| design.outcome_name(0));
        let write = |goal: Goal| flag(&goal.key().replace('_', "-"), &limit_text(goal));
        ask_about_percent(goal, outcome, &write)?;
    }
    design.set_goal(goal);
    Ok(())
}

/// Fails with a question if a `limit` that was written in percent may be relative to the mean.
/// `in_units` names an outcome of it that is no proportion, and `write` gives the flag for a limit.
fn ask_about_percent(
    limit: Goal,
    in_units: Option<&str>,
    write: &dyn Fn(Goal) -> String,
) -> Result<(), CommandError> {
    let subject = match (in_units, limit) {
        (_, Goal::TotalMargin(_)) => "a total".into(),
        (Some(""), _) => "the outcome".into(),
        (Some(name), _) => format!("“{}”", shorten(name, 60)),
        (None, _) => return Ok(()),
    };
    let Some(relative) = relative_form(limit) else {
        return Ok(());
    };
    let (percent, units) = (limit_text(relative), limit_text(limit));
    let answers = [
        (format!("{percent} of the estimate"), write(relative)),
        (format!("{units} in its own units"), write(limit)),
    ];
    let text = format!(
        "The limit of {percent} is in percent, but {subject} is not a proportion. What does it mean?"
    );
    Err(CommandError::Worded(wording::asking(&text, answers)))
}
