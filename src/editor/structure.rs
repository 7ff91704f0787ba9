//! Adding, renaming and removing a design's outcomes, groupings, targets and clusters.
//!
//! A target follows whatever it names through a renaming. If that is removed, the target stays,
//! and the check says what it lacks.

use crate::design::{
    Column, Design, Entry, Field, Goal, MAX_GROUPINGS, MAX_OUTCOMES, OutcomeReader, Target,
};

/// What a new cluster design starts with: a common size in household surveys, and an ICC near
/// their average.
const CLUSTER_SIZE: f64 = 12.0;
const ICC: f64 = 0.06;

#[derive(Clone, Debug)]
pub enum Structure {
    AddOutcome,
    RenameOutcome(usize, String),
    RemoveOutcome(usize),
    /// Makes an outcome the first, to which the headline refers.
    MakeMain(usize),
    Importance(usize, Option<f64>),
    AddGrouping,
    RenameGrouping(usize, String),
    RemoveGrouping(usize),
    AddTarget,
    /// Each replaces any line that has the same outcome, domain and measure.
    AddTargets(Vec<Target>),
    SetTarget(usize, Target),
    RemoveTarget(usize),
    LoosenTargets(bool),
    AddClusters,
    ClusterSize(f64),
    RemoveClusters,
}

impl Structure {
    pub(super) fn apply(self, design: &mut Design) {
        match self {
            Self::AddOutcome if design.outcomes.len() < MAX_OUTCOMES => add_outcome(design),
            Self::RenameOutcome(at, name) if at < design.outcomes.len() => {
                rename_outcome(design, at, name.trim())
            }
            Self::RemoveOutcome(at) if at < design.outcomes.len() => remove_outcome(design, at),
            Self::MakeMain(at) if at < design.outcomes.len() => make_main(design, at),
            Self::Importance(at, weight) if at < design.outcomes.len() => {
                design.outcomes[at].importance = weight
            }
            Self::AddGrouping if design.groupings.len() < MAX_GROUPINGS => {
                let is_first = design.groupings.is_empty();
                design.add_grouping(if is_first { "Region" } else { "Group" });
            }
            Self::RenameGrouping(at, name) if at < design.groupings.len() => {
                rename_grouping(design, at, name.trim())
            }
            Self::RemoveGrouping(at) if at < design.groupings.len() => remove_grouping(design, at),
            Self::AddTarget => add_target(design, next_target(design)),
            Self::AddTargets(targets) => merge_targets(design, targets),
            Self::SetTarget(at, target) if at < design.targets.len() => design.targets[at] = target,
            Self::RemoveTarget(at) if at < design.targets.len() => {
                design.targets.remove(at);
                design.loosen_targets &= !design.targets.is_empty();
            }
            Self::LoosenTargets(loosen) => design.loosen_targets = loosen,
            Self::AddClusters => {
                set_cluster_size(design, CLUSTER_SIZE);
                design.defaults.set(Field::Icc, Entry::Number(ICC));
            }
            Self::ClusterSize(size) => set_cluster_size(design, size),
            Self::RemoveClusters => design.clear_fields(&Field::OF_CLUSTERS),
            _ => {}
        }
    }
}

/// Where the item at `position` stands once the one at `removed` has gone.
fn after_removal(position: usize, removed: usize) -> Option<usize> {
    (position != removed).then(|| position - usize::from(position > removed))
}

/// The first time, the unnamed outcome gets a name too, and takes its spreads and means with it.
fn add_outcome(design: &mut Design) {
    if design.outcomes.is_empty() {
        design.add_outcome("Indicator 1");
        design.move_columns(&|column| match column.field() {
            field if field.is_spread() || field == Field::Mean => Some(Column::Outcome(0, field)),
            _ => Some(column),
        });
    }
    let at = design.add_outcome(&format!("Indicator {}", design.outcomes.len() + 1));
    design
        .defaults
        .set(Column::Outcome(at, Field::Proportion), Entry::Number(0.5));
}

fn remove_outcome(design: &mut Design, at: usize) {
    design.outcomes.remove(at);
    design.move_columns(&|column| match column {
        Column::Outcome(other, field) => {
            after_removal(other, at).map(|other| Column::Outcome(other, field))
        }
        _ => Some(column),
    });
}

fn make_main(design: &mut Design, at: usize) {
    let outcome = design.outcomes.remove(at);
    design.outcomes.insert(0, outcome);
    design.move_columns(&|column| match column {
        Column::Outcome(other, field) => {
            let position = after_removal(other, at).map_or(0, |other| other + 1);
            Some(Column::Outcome(position, field))
        }
        _ => Some(column),
    });
}

fn rename_outcome(design: &mut Design, at: usize, name: &str) {
    if !name.is_empty() && name != design.outcomes[at].name {
        let new = design.unused_outcome_name(name);
        for target in &mut design.targets {
            follow_renaming(&mut target.outcome, &design.outcomes[at].name, &new);
        }
        design.outcomes[at].name = new;
    }
}

fn remove_grouping(design: &mut Design, at: usize) {
    design.groupings.remove(at);
    design.move_columns(&|column| match column {
        Column::Grouping(other) => after_removal(other, at).map(Column::Grouping),
        _ => Some(column),
    });
}

fn rename_grouping(design: &mut Design, at: usize, name: &str) {
    if !name.is_empty() && name != design.groupings[at] {
        let new = design.unused_grouping_name(name);
        for target in &mut design.targets {
            follow_renaming(&mut target.by, &design.groupings[at], &new);
        }
        design.groupings[at] = new;
    }
}

fn follow_renaming(reference: &mut Option<String>, old: &str, new: &str) {
    if reference.as_deref() == Some(old) {
        *reference = Some(new.into());
    }
}

/// A new target is for the first grouping that has none, with the last target's limit.
fn next_target(design: &Design) -> Target {
    let is_free = |name: &&String| {
        design
            .targets
            .iter()
            .all(|target| target.by.as_ref() != Some(name))
    };
    let by = design.groupings.iter().find(is_free).cloned();
    let is_proportion = |at| OutcomeReader::new(design, at).spread_field() == Field::Proportion;
    let usual = match (0..design.outcome_count()).all(is_proportion) {
        true => Goal::MarginOfError(0.05),
        false => Goal::RelativeMargin(0.1),
    };
    Target {
        by,
        ..Target::overall(design.targets.last().map_or(usual, |last| last.limit))
    }
}

fn add_target(design: &mut Design, target: Target) {
    // The first target turns loosening on, so that too small a budget still leaves a plan to see.
    design.loosen_targets |= design.targets.is_empty();
    design.targets.push(target);
}

fn merge_targets(design: &mut Design, targets: Vec<Target>) {
    design.loosen_targets |= design.targets.is_empty();
    let is_twin = |a: &Target, b: &Target| {
        a.limit.is_same_kind(b.limit)
            && (&a.outcome, &a.by, &a.domain) == (&b.outcome, &b.by, &b.domain)
    };
    design
        .targets
        .retain(|old| !targets.iter().any(|new| is_twin(old, new)));
    design.targets.extend(targets);
}

/// A stratum needs two clusters for its variance to be estimated. So a new cluster design has at
/// least that minimum, and a minimum of exactly two clusters follows their size.
fn set_cluster_size(design: &mut Design, size: f64) {
    let min = design.common_min();
    let must_follow = match design.defaults.number(Field::ClusterSize) {
        None => min < 2.0 * size,
        Some(before) => min == 2.0 * before,
    };
    if must_follow {
        design.set_default_min(2.0 * size);
    }
    design.defaults.set(Field::ClusterSize, Entry::Number(size));
}
