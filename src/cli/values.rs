//! The values that flags take. Each error says what to write instead.

use crate::design::{Field, Goal, Method, SizeKind, Target};
use crate::table::{Choice, Filter, cell};

type Parsed<T> = Result<T, String>;

/// A number that may have been written as a percentage.
#[derive(Clone, Copy)]
pub struct Fraction {
    pub value: f64,
    pub is_percent: bool,
}

#[derive(Clone)]
pub struct TargetFlag {
    pub target: Target,
    pub is_percent: bool,
}

#[derive(Clone)]
pub struct DefaultFlag {
    pub field: Field,
    /// The outcome that a key such as `sd_income` names.
    pub outcome: Option<String>,
    pub value: f64,
}

/// A key of the design file, which a flag may write in any case and with hyphens.
fn key(text: &str) -> String {
    text.trim().to_ascii_lowercase().replace('-', "_")
}

fn split<'a>(text: &'a str, example: &str) -> Parsed<(&'a str, &'a str)> {
    text.split_once('=')
        .ok_or_else(|| format!("put = between the two, as in {example}"))
}

pub fn fraction(text: &str) -> Parsed<Fraction> {
    let is_percent = text.ends_with('%');
    let value = if is_percent {
        cell::number(text)
    } else {
        text.parse().ok()
    };
    let value = value.ok_or("use a number such as 0.03, or a percentage such as 3%")?;
    Ok(Fraction { value, is_percent })
}

pub fn method(text: &str) -> Parsed<Method> {
    let names = Method::ALL.map(|method| method.key().replace('_', "-"));
    Method::from_key(&key(text)).ok_or_else(|| format!("use one of {}", names.join(", ")))
}

pub fn size_kind(text: &str) -> Parsed<SizeKind> {
    let names = SizeKind::ALL.map(SizeKind::key);
    SizeKind::from_key(&key(text)).ok_or_else(|| format!("use one of {}", names.join(", ")))
}

fn field(text: &str) -> Parsed<Field> {
    Field::from_key(&key(text)).ok_or_else(|| {
        let keys: Vec<&str> = Field::all().map(Field::key).collect();
        format!(
            "“{text}” is not a field. The fields are {}",
            keys.join(", ")
        )
    })
}

pub fn column(text: &str) -> Parsed<(Field, String)> {
    let (name, header) = split(text, "size=Population")?;
    Ok((field(name)?, header.into()))
}

/// A factor for a field, or else for the column with that header.
pub fn scale(text: &str) -> Parsed<Choice> {
    let (name, factor) = text
        .rsplit_once('=')
        .map_or_else(|| split(text, "size=1000"), Ok)?;
    let factor = factor
        .parse()
        .ok()
        .filter(|x: &f64| x.is_normal() && *x > 0.0);
    let factor = factor.ok_or("use a number above 0, as in size=1000")?;
    Ok(match field(name) {
        Ok(field) => Choice::ScaleField(field, factor),
        Err(_) => Choice::ScaleColumn(name.into(), factor),
    })
}

pub fn filter(text: &str) -> Parsed<Filter> {
    let (column, value) = split(text, "year=2020")?;
    let negated = column.strip_suffix('!');
    Ok(Filter {
        column: negated.unwrap_or(column).into(),
        value: value.into(),
        keeps: negated.is_none(),
    })
}

pub fn default(text: &str) -> Parsed<DefaultFlag> {
    let (name, value) = split(text, "cost=35")?;
    let of_outcome = |own: Field| {
        let outcome = name.strip_prefix(own.key())?.strip_prefix('_')?;
        (!outcome.is_empty()).then(|| (own, Some(outcome.to_owned())))
    };
    let (field, outcome) = match field(name) {
        Ok(Field::Name) => return Err("a name has no default".into()),
        Ok(field) => (field, None),
        Err(error) => Field::OF_OUTCOME
            .into_iter()
            .find_map(of_outcome)
            .ok_or(error)?,
    };
    let value = cell::read(field, value)
        .number()
        .filter(|&x| field.allows(x));
    let value = value.ok_or_else(|| format!("use {}", field.range()))?;
    Ok(DefaultFlag {
        field,
        outcome,
        value,
    })
}

pub fn target(text: &str) -> Parsed<TargetFlag> {
    const NAMES: [&str; 3] = ["outcome", "by", "domain"];
    let kind = |name: &str| Goal::from_key(&key(name), 0.0).filter(|kind| kind.is_limit());
    let limits = Goal::KINDS.into_iter().filter(|kind| kind.is_limit());
    let limits = limits.map(Goal::key).collect::<Vec<_>>().join(", ");

    // A name may have commas in it, so a part with no = belongs to the one before.
    let mut parts: Vec<(&str, String)> = Vec::new();
    for part in text.split(',') {
        match (part.split_once('='), parts.last_mut()) {
            (None, Some((_, value))) => *value = format!("{value},{part}"),
            _ => parts
                .push(split(part, "cv=2%,by=Region").map(|(name, value)| (name, value.into()))?),
        }
    }
    let (mut names, mut limit) = ([None, None, None], None);
    for (name, value) in parts {
        let is_repeated = match (NAMES.iter().position(|&it| it == key(name)), kind(name)) {
            (Some(at), _) => names[at].replace(value.trim().to_owned()).is_some(),
            (_, Some(kind)) => limit.replace((kind, fraction(value.trim())?)).is_some(),
            _ => {
                return Err(format!(
                    "“{name}” is not a key. The keys are {}, {limits}",
                    NAMES.join(", ")
                ));
            }
        };
        if is_repeated {
            return Err(
                "a target has one limit, and each other key once. Repeat --target for another"
                    .into(),
            );
        }
    }
    let (kind, given) = limit.ok_or_else(|| format!("add a limit: one of {limits}"))?;
    if !kind.range().holds(given.value) {
        return Err(format!("for {}, use {}", kind.key(), kind.range()));
    }
    let [outcome, by, domain] = names.map(|name| name.filter(|name| !name.is_empty()));
    let target = Target {
        limit: kind.with(given.value),
        outcome,
        by,
        domain,
    };
    Ok(TargetFlag {
        target,
        is_percent: given.is_percent,
    })
}
