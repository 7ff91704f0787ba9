//! Writes a design file. A setting at its default is left out.

use crate::design::{Column, Design, Entry, Kind, Outcome, Strata, Target};
use crate::json::{self, Json, Object};

impl Design {
    /// The text of the design file.
    pub fn to_json(&self) -> String {
        json::to_text(&design(self, None))
    }
}

/// A design, or a scenario of `parent`, which leaves out strata that are the parent's.
fn design<'a>(design: &'a Design, parent: Option<&'a Design>) -> Json<'a> {
    let usual = Design::new(design.goal, Strata::default());
    let mut members: Object = Vec::new();
    let mut add = |key, is_stated: bool, value| members.extend(is_stated.then_some((key, value)));
    let Design {
        goal,
        outcomes,
        groupings,
        targets,
        defaults,
        strata,
        scenarios,
        ..
    } = design;

    add(
        "version",
        parent.is_none(),
        f64::from(design.version()).into(),
    );
    add(
        "title",
        !design.title.is_empty(),
        design.title.as_str().into(),
    );
    add(
        "goal",
        true,
        Json::Object(vec![(goal.key(), goal.value().into())]),
    );
    add(
        "fixed_cost",
        design.fixed_cost != usual.fixed_cost,
        design.fixed_cost.into(),
    );
    add(
        "confidence",
        design.confidence != usual.confidence,
        design.confidence.into(),
    );
    add(
        "method",
        design.method != usual.method,
        design.method.key().into(),
    );
    add("assume_equal_sd", design.assume_equal_sd, true.into());
    add(
        "size_is",
        design.size_is.is_some(),
        design.size_is.map(|kind| kind.key()).into(),
    );
    add(
        "unit_area",
        design.unit_area.is_some(),
        design.unit_area.into(),
    );
    add(
        "currency",
        !design.currency.is_empty(),
        design.currency.as_str().into(),
    );
    add(
        "outcomes",
        !outcomes.is_empty(),
        Json::list(outcomes.len(), |at| outcome(&outcomes[at])),
    );
    add(
        "groupings",
        !groupings.is_empty(),
        Json::list(groupings.len(), |at| groupings[at].as_str().into()),
    );
    add(
        "targets",
        !targets.is_empty(),
        Json::list(targets.len(), |at| target(&targets[at])),
    );
    add("loosen_targets", design.loosen_targets, true.into());
    if let Some(list) = &design.list {
        add("list", true, Json::Raw(&list.json));
    }
    add(
        "defaults",
        !defaults.is_blank(),
        stratum(design, &mut defaults.entries()),
    );
    add(
        "strata",
        parent.is_none_or(|parent| !has_same_strata(design, parent)),
        Json::list(strata.len(), |row| {
            stratum(design, &mut strata.entries(row))
        }),
    );
    add(
        "scenarios",
        !scenarios.is_empty(),
        Json::list(scenarios.len(), |at| {
            self::design(&scenarios[at], Some(design))
        }),
    );
    Json::Object(members)
}

fn has_same_strata(a: &Design, b: &Design) -> bool {
    let has_same_outcomes = a.outcomes.len() == b.outcomes.len()
        && a.outcomes
            .iter()
            .zip(&b.outcomes)
            .all(|(a, b)| a.name == b.name);
    has_same_outcomes && a.groupings == b.groupings && a.strata == b.strata
}

fn outcome(outcome: &Outcome) -> Json<'_> {
    let mut members = vec![("name", outcome.name.as_str().into())];
    members.extend(
        outcome
            .importance
            .map(|weight| ("importance", weight.into())),
    );
    Json::Object(members)
}

fn target(target: &Target) -> Json<'_> {
    let mut members: Object = Vec::new();
    for (key, name) in [
        ("outcome", &target.outcome),
        ("by", &target.by),
        ("domain", &target.domain),
    ] {
        members.extend(name.as_deref().map(|name| (key, name.into())));
    }
    members.push((target.limit.key(), target.limit.value().into()));
    Json::Object(members)
}

fn stratum<'a>(
    design: &'a Design,
    entries: &mut dyn Iterator<Item = (Column, Entry<'a>)>,
) -> Json<'a> {
    let (mut own, mut domains, mut outcomes): (Object, Object, Object) = Default::default();
    for (column, entry) in entries {
        let value = match entry {
            Entry::Number(x) if column.kind() == Kind::Flag && column.field().allows(x) => {
                (x == 1.0).into()
            }
            Entry::Number(x) => x.into(),
            Entry::Text(text) => text.into(),
            Entry::Empty => Json::Null,
        };
        match column {
            Column::Field(field) => own.push((field.key(), value)),
            Column::Grouping(at) => domains.push((&design.groupings[at], value)),
            Column::Outcome(at, field) => match (outcomes.last_mut(), design.outcome_name(at)) {
                (Some((last, Json::Object(fields))), name) if *last == name => {
                    fields.push((field.key(), value))
                }
                (_, name) => outcomes.push((name, Json::Object(vec![(field.key(), value)]))),
            },
        }
    }
    for (key, members) in [("domains", domains), ("outcomes", outcomes)] {
        if !members.is_empty() {
            own.push((key, Json::Object(members)));
        }
    }
    Json::Object(own)
}
