//! Reads a design file. Only its shape is checked here, and `model/` checks its values.

use serde_json::value::RawValue;

use super::error::{FileError, Result};
use super::members::{Members, flag, list, number, quote_non_numbers, text, unexpected, unknown};
use super::read_strata::{grouping, share_strata, stratum};
use super::version::VERSION;
use crate::design::{
    CONFIDENCE, Design, FIXED_COST, Goal, IMPORTANCE, ListRecord, MAX_GROUPINGS, MAX_OUTCOMES,
    MAX_SCENARIOS, MAX_STRATA, MAX_TARGETS, Method, Outcome, SizeKind, Strata, Target, UNIT_AREA,
};
use crate::figure::exact;
use crate::solve::decimal;

const SETTINGS: &str = "version, title, goal, fixed_cost, confidence, method, assume_equal_sd, size_is, \
    unit_area, currency, outcomes, groupings, targets, loosen_targets, list, defaults, strata and scenarios";
const GOALS: &str = "one of budget, sample_size, standard_error, margin_of_error, cv, \
    relative_margin, total_margin and targets, as in {\"budget\": 1000}";
const METHODS: &str = "optimal, proportional, equal, square_root or power";
const LIMITS: &str =
    "margin_of_error, standard_error, cv, relative_margin, total_margin and sample_size";

impl Design {
    /// Reads the text of a design file.
    pub(crate) fn read(text: &str) -> Result<Self> {
        let text = text.trim_start_matches('\u{feff}');
        let quoted;
        let raw: &RawValue = match serde_json::from_str(text) {
            Ok(raw) => raw,
            Err(error) => {
                quoted = quote_non_numbers(text);
                serde_json::from_str(&quoted).map_err(|_| FileError::Syntax(error.to_string()))?
            }
        };
        design(raw, None)
    }
}

impl ListRecord {
    /// Takes what the editor and a plan's notices need. The rest is checked when the list is used.
    pub fn read(raw: &RawValue) -> Result<Self> {
        let place = &|| "list".into();
        let record = Members::of(raw, place)?;
        let reading = record.get("read");
        let reading = reading.map(|raw| Members::of(raw, place)).transpose()?;
        let member = |key| reading.as_ref()?.get(key);
        let outcomes = member("outcomes").map(|raw| list(raw, "outcomes", MAX_OUTCOMES));
        let main = outcomes.transpose()?.and_then(|all| all.first().copied());
        let cut = member("cut");
        Ok(Self {
            json: raw.to_owned().into(),
            cut: cut.map(|raw| text(raw, place)).transpose()?,
            awaits_cuts: cut.is_some() && record.get("cuts").is_none(),
            has_other_outcome: main.is_some_and(|main| Some(main.get()) != cut.map(RawValue::get)),
        })
    }
}

/// A design, or a scenario of `parent`.
fn design(raw: &RawValue, parent: Option<&Design>) -> Result<Design> {
    let place = &|| parent.map_or("The design", |_| "A scenario").to_owned();
    let members = Members::of(raw, place)?;
    if let Some(version) = members.get("version") {
        match decimal::parse(version.get()) {
            Some(found) if found > f64::from(VERSION) => {
                return Err(FileError::NewerVersion(exact(found)));
            }
            Some(found) if found >= 1.0 && found.fract() == 0.0 => {}
            _ => return Err(unexpected("version", Some(version), "1 or 2")),
        }
    }
    members.refuse_repeats(place)?;

    let mut read = Design::new(Goal::Budget(0.0), Strata::default());
    for (key, raw) in members.stated() {
        let word = || text(raw, &|| key.into());
        match key {
            "version" | "defaults" | "strata" => {}
            "scenarios" if parent.is_none() => {}
            "title" => read.title = word()?,
            "currency" => read.currency = word()?,
            "goal" => read.goal = goal(raw)?,
            "fixed_cost" => read.fixed_cost = number(raw, key, FIXED_COST)?,
            "confidence" => read.confidence = number(raw, key, CONFIDENCE)?,
            "unit_area" => read.unit_area = Some(number(raw, key, UNIT_AREA)?),
            "assume_equal_sd" => read.assume_equal_sd = flag(raw, key)?,
            "loosen_targets" => read.loosen_targets = flag(raw, key)?,
            "method" => {
                let wrong = || unexpected(key, Some(raw), METHODS);
                read.method = Method::from_key(&word()?).ok_or_else(wrong)?;
            }
            "size_is" => {
                let wrong = || unexpected(key, Some(raw), "count, area or share");
                read.size_is = Some(SizeKind::from_key(&word()?).ok_or_else(wrong)?);
            }
            "list" => read.list = Some(ListRecord::read(raw)?),
            "outcomes" => read.outcomes = outcomes(raw)?,
            "groupings" => {
                for raw in list(raw, "groupings", MAX_GROUPINGS)? {
                    grouping(&mut read, &text(raw, &|| key.into())?)?;
                }
            }
            "targets" => {
                for raw in list(raw, "targets", MAX_TARGETS)? {
                    read.targets.push(target(raw, read.targets.len())?);
                }
            }
            _ => return Err(unknown(&place(), key, SETTINGS.into())),
        }
    }
    if members.get("goal").is_none() {
        return Err(unexpected("goal", None, GOALS));
    }
    match (members.get("strata"), parent) {
        (Some(raw), _) => {
            for (row, raw) in list(raw, "strata", MAX_STRATA)?.into_iter().enumerate() {
                let stratum = stratum(&mut read, raw, Some(row))?;
                read.strata.push(&stratum);
            }
        }
        (None, Some(parent)) => share_strata(&mut read, parent)?,
        (None, None) => return Err(unexpected("strata", None, "a list of strata")),
    }
    if let Some(raw) = members.get("defaults") {
        read.defaults = stratum(&mut read, raw, None)?;
    }
    if let Some(raw) = members.get("scenarios") {
        for raw in list(raw, "scenarios", MAX_SCENARIOS)? {
            let scenario = design(raw, Some(&read))?;
            read.scenarios.push(scenario);
        }
    }
    Ok(read)
}

fn goal(raw: &RawValue) -> Result<Goal> {
    let wrong = || unexpected("goal", Some(raw), GOALS);
    let members = Members::of(raw, &String::new).map_err(|_| wrong())?;
    let mut members = members.all();
    let (Some((key, value)), None) = (members.next(), members.next()) else {
        return Err(wrong());
    };
    let kind = Goal::from_key(key, 0.0).ok_or_else(wrong)?;
    Ok(kind.with(number(value, &format!("goal, {key}"), kind.range())?))
}

fn outcomes(raw: &RawValue) -> Result<Vec<Outcome>> {
    let mut outcomes: Vec<Outcome> = Vec::new();
    for raw in list(raw, "outcomes", MAX_OUTCOMES)? {
        let place = &|| format!("outcome {}", outcomes.len() + 1);
        let (mut name, mut importance) = (String::new(), None);
        for (key, raw) in Members::distinct(raw, place)?.stated() {
            match key {
                "name" => name = text(raw, place)?,
                "importance" => {
                    importance = Some(number(raw, &(place() + ", importance"), IMPORTANCE)?)
                }
                _ => return Err(unknown(&place(), key, "name and importance".into())),
            }
        }
        if name.is_empty() {
            return Err(unexpected(&(place() + ", name"), None, "a name in quotes"));
        } else if outcomes.iter().any(|other| other.name == name) {
            return Err(FileError::Repeated {
                place: "outcomes".into(),
                name,
            });
        }
        outcomes.push(Outcome { name, importance });
    }
    Ok(outcomes)
}

fn target(raw: &RawValue, at: usize) -> Result<Target> {
    let place = &|| format!("target {}", at + 1);
    let (mut limit, mut names) = (None::<Goal>, [None, None, None]);
    for (key, raw) in Members::distinct(raw, place)?.stated() {
        if let Some(at) = ["outcome", "by", "domain"]
            .iter()
            .position(|&name| name == key)
        {
            names[at] = Some(text(raw, place)?);
            continue;
        }
        let Some(kind) = Goal::from_key(key, 0.0).filter(|kind| kind.is_limit()) else {
            let known = format!("outcome, by, domain, {LIMITS}");
            return Err(unknown(&place(), key, known));
        };
        if let Some(first) = limit {
            return Err(FileError::TwoLimits {
                place: place(),
                first: first.key(),
                second: kind.key(),
            });
        }
        limit = Some(kind.with(number(raw, &format!("{}, {key}", place()), kind.range())?));
    }
    let limit =
        limit.ok_or_else(|| unexpected(&place(), None, &format!("one limit of {LIMITS}")))?;
    let [outcome, by, domain] = names;
    Ok(Target {
        limit,
        outcome,
        by,
        domain,
    })
}
