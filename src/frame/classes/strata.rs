//! Makes a design's strata from a list and its cuts, and keeps what their owner has typed.

use crate::design::{Column, Design, Entry, Field, Strata, Stratum};
use crate::frame::list::Frame;
use crate::frame::matching::{Matching, stratum_names};
use crate::frame::record::Record;

/// `design`, whose strata follow `old`, with the strata that the frame has under `new`.
///
/// Sizes, means and SDs come from the list. Any other cell stays with its class if the group keeps
/// its number of classes, and otherwise stays only if all of the group's classes agree on it.
pub fn rebuild(design: &Design, frame: &Frame, old: &Record, new: &Record) -> Design {
    let before = Matching::new(design, frame, old);
    let base = &frame.units.design;
    let mut rebuilt = Design {
        strata: Strata::default(),
        ..new.stored_in(design)
    };
    if old.read.cut.is_none() && new.read.cut.is_some() {
        // Each group now has several strata, so the columns that made the groups become groupings.
        for name in base
            .groupings
            .iter()
            .filter(|name| !design.groupings.contains(name))
        {
            rebuilt.add_grouping(name);
        }
    }
    let groupings = Vec::from_iter(
        base.groupings
            .iter()
            .map(|name| rebuilt.groupings.iter().position(|it| it == name)),
    );
    let outcomes =
        Vec::from_iter((0..frame.units.outcomes.len()).map(|at| outcome_of(design, frame, at)));
    // The old statistics of these outcomes are cleared, in whatever form they were stated.
    let replaced = outcomes
        .iter()
        .flatten()
        .copied()
        .chain(old.read.is_cut_the_outcome().then_some(0));
    let statistics = |outcome| {
        Field::SPREADS
            .into_iter()
            .chain([Field::Mean])
            .map(move |it| design.outcome_column(outcome, it))
    };
    let replaced: Vec<Column> = replaced.flat_map(statistics).collect();

    for (group, cuts) in new.cuts(frame).iter().enumerate() {
        let rows = &before.rows[before.starts[group]..before.starts[group + 1]];
        let (shared, summaries) = (shared_cells(design, rows), summaries(frame, group, cuts));
        for (class, (name, summary)) in stratum_names(frame, group, cuts)
            .iter()
            .zip(summaries)
            .enumerate()
        {
            let mut stratum = match (rows.get(class), &shared) {
                (Some(&Some(row)), _) if rows.len() == cuts.len() + 1 => {
                    cells(design.strata.entries(row))
                }
                (_, Some(shared)) => shared.clone(),
                (_, None) => cells(
                    base.strata
                        .entries(group)
                        .filter(|it| matches!(it.0, Column::Field(_))),
                ),
            };
            replaced
                .iter()
                .for_each(|&column| stratum.set(column, Entry::Empty));
            for (from, to) in groupings.iter().enumerate() {
                if let Some(column) = to
                    .map(Column::Grouping)
                    .filter(|&column| !stratum.has(column))
                {
                    stratum.set(column, base.strata.get(group, Column::Grouping(from)));
                }
            }
            stratum.set(Field::Name, Entry::Text(name));
            stratum.set(Field::Size, summary.size.into());
            for (outcome, values) in outcomes.iter().zip(summary.outcomes) {
                for (field, value) in STATISTICS.into_iter().zip(values) {
                    if let Some(at) = *outcome {
                        stratum.set(design.outcome_column(at, field), value.into());
                    }
                }
            }
            rebuilt.strata.push(&stratum);
        }
    }
    rebuilt
}

/// The design's outcome for one of the list's. Where either names no outcomes, it is the main one.
pub fn outcome_of(design: &Design, frame: &Frame, outcome: usize) -> Option<usize> {
    let Some(name) = frame.units.outcome_names.get(outcome) else {
        return Some(0);
    };
    let named = design.outcomes.iter().position(|other| other.name == *name);
    named.or((outcome == 0 && design.outcomes.is_empty()).then_some(0))
}

fn cells<'a>(entries: impl Iterator<Item = (Column, Entry<'a>)>) -> Stratum {
    let mut stratum = Stratum::default();
    entries.for_each(|(column, entry)| stratum.set(column, entry));
    stratum
}

/// The cells on which all of `rows` agree, if there are any rows. A fixed sample belongs to one
/// stratum, and so is not among them.
fn shared_cells(design: &Design, rows: &[Option<usize>]) -> Option<Stratum> {
    let (strata, rows) = (&design.strata, rows.iter().flatten().copied());
    let first = rows.clone().next()?;
    let is_fixed = |field| match field {
        Field::Lock | Field::OwnN => true,
        Field::Min | Field::Max => strata.is_locked(first) && !strata.has(first, Field::Lock),
        _ => false,
    };
    let is_shared = |&(column, entry): &(Column, Entry)| {
        !is_fixed(column.field()) && rows.clone().all(|row| strata.get(row, column) == entry)
    };
    Some(cells(strata.entries(first).filter(is_shared)))
}

const STATISTICS: [Field; 2] = [Field::Mean, Field::Sd];

/// What the list says of one stratum.
struct Summary {
    size: Option<f64>,
    /// The [`STATISTICS`] of each outcome.
    outcomes: Vec<[Option<f64>; 2]>,
}

fn summaries(frame: &Frame, group: usize, cuts: &[f64]) -> Vec<Summary> {
    let (base, outcomes) = (&frame.units.design, 0..frame.units.outcomes.len());
    if cuts.is_empty() {
        let statistics =
            |at| STATISTICS.map(|field| base.strata.number(group, base.outcome_column(at, field)));
        return vec![Summary {
            size: base.strata.number(group, Field::Size),
            outcomes: outcomes.map(statistics).collect(),
        }];
    }
    let positions = frame.sorted()[group].positions(cuts);
    let moments = Vec::from_iter(outcomes.map(|at| frame.moments(group, at, &positions)));
    let summary = |class: usize| Summary {
        size: Some(moments[0][class].units),
        outcomes: moments
            .iter()
            .map(|of_outcome| [of_outcome[class].known_mean(), of_outcome[class].known_sd()])
            .collect(),
    };
    (0..=cuts.len()).map(summary).collect()
}
