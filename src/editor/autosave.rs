//! Keeps each piece of work in a slot of its own, so that nothing overwrites it.
//!
//! A slot's key is `stratacalc.work.` and an identifier. Its value has three lines: the time in
//! milliseconds since 1970, a label, and the packed design, which carries the version. A slot is
//! only ever rewritten by the tab that last wrote it, and only its owner removes it.

use crate::design::Design;
use crate::design::examples::EXAMPLES;
use crate::design::file::link::{self, LinkError, MAX_AUTOSAVE_BYTES};
use crate::figure;
use crate::solve::decimal;

const PREFIX: &str = "stratacalc.work.";

/// A key-value store, such as the browser's.
pub trait Store {
    fn keys(&self) -> Vec<String>;
    fn get(&self, key: &str) -> Option<String>;
    fn set(&self, key: &str, value: &str) -> Result<(), StoreError>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum StoreError {
    #[error(
        "The browser's storage is full, so changes are not autosaved. Earlier work is kept. \
         Save the design file under Export, or remove something under Recent."
    )]
    Full,
    #[error(
        "The browser blocks storage here, so work is not autosaved. \
         Save the design file under Export, or keep the link."
    )]
    Blocked,
}

/// A slot as it was when last read or written.
#[derive(Clone, Debug, PartialEq)]
pub struct Slot {
    pub key: String,
    /// When it was written. Zero if that cannot be read.
    pub time: f64,
    pub label: String,
}

impl Slot {
    /// The slot under a key, and its packed design.
    fn read(store: &dyn Store, key: &str) -> Option<(Self, String)> {
        let value = store.get(key)?;
        let mut lines = value.splitn(3, '\n');
        let time = lines.next().and_then(decimal::parse);
        let time = time.filter(|time: &f64| time.is_finite()).unwrap_or(0.0);
        let (label, packed) = lines
            .next()
            .zip(lines.next())
            .unwrap_or(("Damaged autosave", ""));
        let label = figure::shorten(label, 120);
        Some((
            Self {
                key: key.into(),
                time,
                label,
            },
            packed.into(),
        ))
    }

    pub fn under(store: &dyn Store, key: &str) -> Option<Self> {
        Self::read(store, key).map(|(slot, _)| slot)
    }

    /// The slot under a key, if nobody has written it since `time`.
    pub fn unchanged(store: &dyn Store, key: &str, time: f64) -> Option<Self> {
        Self::under(store, key).filter(|slot| slot.time == time)
    }

    pub fn open(&self, store: &dyn Store) -> Result<Design, String> {
        let packed = Self::read(store, &self.key).ok_or(LinkError::Damaged);
        let design = packed.and_then(|(_, packed)| link::unpack(&packed, MAX_AUTOSAVE_BYTES));
        design.map_err(|error| format!("An autosave {error} It is kept as it is, under Recent."))
    }
}

fn contents(store: &dyn Store) -> impl Iterator<Item = (Slot, String)> {
    let keys = store
        .keys()
        .into_iter()
        .filter(|key| key.starts_with(PREFIX));
    keys.filter_map(|key| Slot::read(store, &key))
}

/// Every slot, newest first. One whose time cannot be read may be the newest, so it leads.
pub fn slots(store: &dyn Store) -> Vec<Slot> {
    let time = |slot: &Slot| match slot.time {
        0.0 => f64::MAX,
        time => time,
    };
    let mut slots: Vec<Slot> = Vec::new();
    for (slot, _) in contents(store) {
        let at = slots.partition_point(|other| time(other) >= time(&slot));
        slots.insert(at, slot);
    }
    slots
}

/// The newest work that opens, and why a newer one did not.
pub fn latest(store: &dyn Store) -> (Option<Design>, Option<String>) {
    let mut trouble = None;
    for slot in slots(store) {
        match slot.open(store) {
            Ok(design) => return (Some(design), trouble),
            Err(message) => trouble = trouble.or(Some(message)),
        }
    }
    (None, trouble)
}

/// What saving did.
#[derive(Debug, PartialEq)]
pub enum Saved {
    /// The design takes no slot, since it is an example or this other slot has it already.
    Needless(Option<Slot>),
    In(Slot),
    /// Another tab had changed the slot, so the design went to a new one.
    Beside(Slot),
}

/// Saves a design in the tab's `own` slot, or in a new one named `fresh`.
pub fn save(
    store: &dyn Store,
    own: Option<&Slot>,
    (design, packed): (&Design, &str),
    (time, fresh): (f64, &str),
) -> Result<Saved, StoreError> {
    // Whether another tab has written the slot since this one did.
    let mut is_taken = false;
    if let Some(own) = own {
        if let Some((slot, stored)) = Slot::read(store, &own.key) {
            is_taken = slot != *own;
            if !is_taken && stored == packed {
                return Ok(Saved::In(slot));
            }
        }
    } else if is_example(design) {
        return Ok(Saved::Needless(None));
    } else if let Some((twin, _)) = contents(store).find(|(_, other)| other == packed) {
        return Ok(Saved::Needless(Some(twin)));
    }
    let key = match own {
        Some(own) if !is_taken => own.key.clone(),
        _ => format!("{PREFIX}{fresh}"),
    };
    let label = label(design);
    store.set(&key, &format!("{time}\n{label}\n{packed}"))?;
    let slot = Slot { key, time, label };
    Ok(if is_taken {
        Saved::Beside(slot)
    } else {
        Saved::In(slot)
    })
}

fn is_example(design: &Design) -> bool {
    EXAMPLES.iter().any(|example| (example.design)() == *design)
}

fn label(design: &Design) -> String {
    let title = if design.title.is_empty() {
        "Untitled"
    } else {
        &design.title
    };
    let (goal, strata) = (design.goal, figure::strata(design.strata.len()));
    let title = figure::shorten(title, 48).replace('\n', " ");
    format!(
        "{title} · {strata} · {} {}",
        goal.label(),
        figure::brief(goal.value(), 4)
    )
}
