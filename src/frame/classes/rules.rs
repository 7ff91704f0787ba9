//! What the search for cuts takes from a design, and whether that is all that the design says.

use super::strata::outcome_of;
use crate::design::{CheckedDesign, Field, Method, Row, floor_product};
use crate::frame::list::Frame;
use crate::solve::MAX_SAMPLE;
use crate::solve::classes::Rules;

/// Why cuts are not proven best.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Caveat {
    LongList,
    Targets,
    Clusters,
    Rule,
    OtherOutcome,
    Unanswered,
    OwnSettings,
}

impl Caveat {
    /// A clause to follow "because".
    pub fn reason(self) -> &'static str {
        match self {
            Self::LongList => "there are too many ways to cut this list to rule them all out",
            Self::Targets => {
                "they are chosen for the main indicator, and the targets only share out the interviews"
            }
            Self::Clusters => "the search does not count in whole clusters",
            Self::Rule => {
                "they are chosen for the optimal allocation, which the design does not use"
            }
            Self::OtherOutcome => "the main indicator is not the one that the list has values of",
            Self::Unanswered => {
                "some units have no value of the indicator, so its mean moves with the cuts"
            }
            Self::OwnSettings => {
                "some classes have limits, costs or sizes that the search does not know"
            }
        }
    }
}

/// How the classes of each group are sampled, given a design with a row for each group.
pub fn of_groups(uncut: &CheckedDesign, frame: &Frame) -> Vec<Rules> {
    let reader = uncut.reader();
    let of_group = |group: usize| {
        let row = reader.row(group);
        let strata = &frame.units.design.strata;
        let units = strata.number(group, Field::Size).unwrap_or(0.0);
        let max = stated_max(uncut, group);
        let min = uncut
            .design
            .value_of(group, Field::Min)
            .unwrap_or(1.0)
            .ceil()
            .max(1.0);
        let min = (row.clusters(min) * row.cluster_size).min(max);
        let mut respondents = Vec::new();
        if row.is_finite && row.response_rate < 1.0 {
            respondents.extend(
                (0..=units as usize)
                    .map(|count| floor_product(row.response_rate, count as f64).max(1.0)),
            );
        }
        let least_units = if respondents.is_empty() {
            min
        } else {
            respondents.partition_point(|&most| most < min) as f64
        };
        Rules {
            cost: cost(uncut, &row),
            deff: row.main.deff,
            min,
            max,
            is_finite: row.is_finite,
            respondents,
            least_units: least_units.max(2.0),
        }
    };
    (0..frame.group_count()).map(of_group).collect()
}

fn stated_max(checked: &CheckedDesign, row: usize) -> f64 {
    checked
        .design
        .value_of(row, Field::Max)
        .map_or(MAX_SAMPLE, f64::floor)
}

/// The cost of an interview, with its share of a visit.
fn cost(checked: &CheckedDesign, row: &Row) -> f64 {
    if checked.counts_interviews() {
        1.0
    } else {
        row.spend(row.cluster_size) / row.cluster_size
    }
}

/// What in a design's goal or settings the search cannot take into account, if anything.
pub fn design_caveat(checked: &CheckedDesign, frame: &Frame) -> Option<Caveat> {
    let design = &checked.design;
    let has_blanks = || frame.units.outcomes[0].iter().any(|value| value.is_nan());
    let caveats = [
        (Caveat::Targets, design.has_targets()),
        (Caveat::Clusters, checked.model.has_clusters),
        (
            Caveat::Rule,
            design.method != Method::Optimal || design.assume_equal_sd,
        ),
        (
            Caveat::OtherOutcome,
            outcome_of(design, frame, 0) != Some(0),
        ),
        (
            Caveat::Unanswered,
            design.goal.is_relative() && has_blanks(),
        ),
    ];
    caveats.into_iter().find(|it| it.1).map(|it| it.0)
}

/// Whether each class of the design `checked`, which has these `cuts`, is sampled as its group's
/// `rules` say.
///
/// A further requirement that does not bind is no obstacle: it could only make other cuts worse.
pub fn hold_in(checked: &CheckedDesign, rules: &[Rules], cuts: &[Vec<f64>]) -> bool {
    let reader = checked.reader();
    let of_rows = rules
        .iter()
        .zip(cuts)
        .flat_map(|(rules, cuts)| std::iter::repeat_n(rules, cuts.len() + 1));
    of_rows.enumerate().all(|(h, rules)| {
        let row = reader.row(h);
        let respondents = rules.respondents.get(row.size as usize).copied();
        let max = if rules.is_finite {
            rules.max.min(respondents.unwrap_or(row.size))
        } else {
            rules.max
        };
        (cost(checked, &row), row.main.deff, stated_max(checked, h))
            == (rules.cost, rules.deff, rules.max)
            && (row.min, row.max) == (rules.min.min(max), max)
            && (row.is_finite, row.units, row.cluster_size) == (rules.is_finite, row.size, 1.0)
    })
}
