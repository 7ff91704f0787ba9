//! The search is held against full enumeration, which shares no arithmetic with it.

use proptest::prelude::*;

use super::search::Solution;
use super::*;
use crate::solve::pause::finish;
use crate::solve::random::Random;
use crate::solve::single::Constraint;
use crate::solve::{Effort, MAX_SAMPLE};
use crate::testing::seeded;

/// A group as plain numbers: each unit's value and outcome, in order of value.
#[derive(Clone, Debug)]
struct Units {
    units: Vec<(f64, f64)>,
    rules: Rules,
    classes: usize,
}

/// For each cost in tenths, the least variance.
type Frontier = std::collections::BTreeMap<i64, f64>;

fn plain_rules() -> Rules {
    Rules {
        cost: 1.0,
        deff: 1.0,
        min: 2.0,
        max: MAX_SAMPLE,
        is_finite: true,
        respondents: Vec::new(),
        least_units: 2.0,
    }
}

fn join(a: &Frontier, b: &Frontier) -> Frontier {
    let mut joined = Frontier::new();
    for (cost, variance) in a {
        merge(
            &mut joined,
            b.iter()
                .map(|(other, more)| (cost + other, variance + more)),
        );
    }
    joined
}

fn merge(frontier: &mut Frontier, points: impl IntoIterator<Item = (i64, f64)>) {
    for (cost, variance) in points {
        let least = frontier.entry(cost).or_insert(variance);
        *least = least.min(variance);
    }
}

impl Units {
    fn by_value(&self) -> impl Iterator<Item = &[(f64, f64)]> {
        self.units.chunk_by(|a, b| a.0 == b.0)
    }

    fn runs(&self) -> Runs {
        let moments =
            |run: &[(f64, f64)]| Moments::merged(run.iter().map(|unit| Moments::of_unit(unit.1)));
        Runs {
            values: self.by_value().map(|run| run[0].0).collect(),
            moments: self.by_value().map(moments).collect(),
        }
    }

    /// Every sample of the class between two cuts. Empty if the class is not allowed.
    fn class(&self, start: usize, end: usize, population: f64) -> Frontier {
        let runs = self.by_value().take(end).skip(start);
        let (rules, all) = (
            &self.rules,
            Vec::from_iter(runs.flatten().map(|unit| unit.1)),
        );
        let answers = Vec::from_iter(all.iter().filter(|y| !y.is_nan()));
        let (size, count) = (all.len() as f64, answers.len() as f64);
        if self.classes > 1 && (size < rules.least_units || count < 2.0) {
            return Frontier::new();
        }
        let mean = answers.iter().copied().sum::<f64>() / count;
        let spread =
            answers.iter().map(|&y| (y - mean).powi(2)).sum::<f64>() / (count - 1.0).max(1.0);
        let (max, correction) = match rules.is_finite {
            true => (
                rules
                    .max
                    .min(*rules.respondents.get(all.len()).unwrap_or(&size)),
                1.0 / size,
            ),
            false => (rules.max, 0.0),
        };
        let point = |n: i64| {
            let variance =
                (size / population).powi(2) * spread * rules.deff * (1.0 / n as f64 - correction);
            ((rules.cost * 10.0).round() as i64 * n, variance)
        };
        (rules.min.min(max) as i64..=max as i64)
            .map(point)
            .collect()
    }

    fn with_cuts(&self, cuts: &[usize], population: f64) -> Frontier {
        let bounds = [&[0], cuts, &[self.by_value().count()]].concat();
        let classes = bounds
            .windows(2)
            .map(|pair| self.class(pair[0], pair[1], population));
        classes.reduce(|a, b| join(&a, &b)).unwrap()
    }

    /// Every set of cuts that starts with `first`, with every allocation.
    fn with_any_cuts(&self, first: &[usize], population: f64) -> Frontier {
        if first.len() + 1 == self.classes {
            return self.with_cuts(first, population);
        }
        let mut frontier = Frontier::new();
        for cut in first.last().map_or(1, |last| last + 1)..self.by_value().count() {
            merge(
                &mut frontier,
                self.with_any_cuts(&[first, &[cut]].concat(), population),
            );
        }
        frontier
    }
}

/// The best cost and variance on a frontier, if any meets the constraint. Under a budget or a total
/// only the variance is minimised, so the cost is given as 0.
fn pick(frontier: &Frontier, constraint: Constraint) -> Option<(i64, f64)> {
    let mut points = frontier.iter().map(|(&cost, &variance)| (cost, variance));
    let most = match constraint {
        Constraint::Variance(most) => return points.find(|point| point.1 <= most),
        Constraint::Total(total) => total,
        Constraint::Budget { budget, fixed } => budget - fixed,
    };
    let variances = points
        .filter(|point| point.0 as f64 <= most * 10.0 + 1e-6)
        .map(|point| point.1);
    variances.reduce(f64::min).map(|variance| (0, variance))
}

fn solve(groups: &[Units], constraint: Constraint, effort: Effort) -> Solution {
    let runs: Vec<Runs> = groups.iter().map(Units::runs).collect();
    let posed = groups.iter().zip(&runs).map(|(it, runs)| Group {
        runs,
        rules: it.rules.clone(),
        classes: it.classes,
    });
    finish(best_cuts(&Vec::from_iter(posed), constraint, effort))
}

/// Checks the answer to a goal that lies `share` of the way along the whole frontier. Its
/// `kind` is 0 for a total, 1 for a budget, and otherwise a precision.
fn check(mut groups: Vec<Units>, kind: usize, share: f64) {
    if kind == 0 {
        groups.iter_mut().for_each(|group| group.rules.cost = 1.0);
    }
    let population = groups.iter().map(|group| group.units.len() as f64).sum();
    let total = |each: &dyn Fn(usize) -> Frontier| {
        (0..groups.len())
            .map(each)
            .reduce(|a, b| join(&a, &b))
            .unwrap()
    };
    let all = total(&|at| groups[at].with_any_cuts(&[], population));
    let ((&least, &loosest), (&most, _)) = (
        all.first_key_value().unwrap(),
        all.last_key_value().unwrap(),
    );
    let spend = (least as f64 + share * (most - least) as f64)
        .round()
        .max(0.0)
        / 10.0;
    let constraint = match kind {
        0 => Constraint::Total(spend.round()),
        1 => Constraint::Budget {
            budget: spend + 0.25,
            fixed: 0.25,
        },
        // The odd factor keeps the limit from tying with a point on the frontier.
        _ => Constraint::Variance((loosest * share.abs().powi(3) * 0.987_654_321).max(1e-20)),
    };
    let found = solve(&groups, constraint, Effort::Full);
    let own = total(&|at| groups[at].with_cuts(&found.cuts[at], population));
    assert!(!own.is_empty(), "{found:?} has a class that is not allowed");
    match (pick(&all, constraint), pick(&own, constraint)) {
        (Some(best), Some(own)) => {
            assert!(found.is_proven, "{constraint:?}");
            assert_eq!(own.0, best.0, "{constraint:?}");
            assert!(
                own.1 <= best.1 * (1.0 + 1e-8) + 1e-20,
                "{own:?} is not {best:?} for {constraint:?}"
            );
        }
        (best, _) => assert!(
            best.is_none() && !found.is_proven,
            "{found:?} misses {constraint:?}"
        ),
    }
}

fn group(most_units: usize, most_classes: usize) -> impl Strategy<Value = Units> {
    let units = prop::collection::vec((0..25_u32, 0..12_u32), 1..=most_units);
    let cost = prop::sample::select(vec![1.0, 1.0, 2.5, 7.0, 0.3]);
    let shape = (0..5_usize, 1..4_u32, 0..8_usize, 1..=most_classes);
    (units, cost, shape).prop_map(|(mut drawn, cost, (outcome, min, variant, classes))| {
        drawn.sort_unstable();
        let unit = |&(step, noise): &(u32, u32)| {
            let (x, noise) = (f64::from(step * step * step), f64::from(noise));
            let blank_or_noisy = if noise < 3.0 { f64::NAN } else { x * noise };
            (
                x,
                [x, x, 1e9 + x, f64::from(noise > 7.0), blank_or_noisy][outcome],
            )
        };
        let min = f64::from(min);
        let mut rules = Rules {
            cost,
            min,
            least_units: min.max(2.0),
            ..plain_rules()
        };
        match variant {
            0 => (rules.is_finite, rules.max) = (false, 7.0),
            1 => (rules.max, rules.deff) = (min + 1.0, 1.5),
            2 => {
                rules.respondents = (0..=drawn.len())
                    .map(|units| (units / 2).max(1) as f64)
                    .collect();
                rules.least_units = 2.0 * min;
            }
            _ => {}
        }
        let mut group = Units {
            units: drawn.iter().map(unit).collect(),
            rules,
            classes,
        };
        group.classes = group
            .runs()
            .earliest_cuts(classes, group.rules.least_units)
            .len()
            + 1;
        group
    })
}

proptest! {
    #![proptest_config(seeded(14, 250))]

    #[test]
    fn one_group_matches_full_enumeration(group in group(20, 4), kind in 0..3_usize, share in -0.1..1.1) {
        check(vec![group], kind, share);
    }

    #[test]
    fn groups_with_unequal_costs_match_full_enumeration(
        groups in prop::collection::vec(group(12, 3), 2..=4),
        kind in 0..3_usize,
        share in -0.1..1.1,
    ) {
        check(groups, kind, share);
    }
}

/// Made-up values with a long tail, each its own outcome.
fn skewed(seed: u64, count: usize, classes: usize) -> Units {
    let mut random = Random(seed);
    let mut values = Vec::from_iter((0..count).map(|_| (1e4 / (1.001 - random.share())).round()));
    values.sort_by(f64::total_cmp);
    Units {
        units: values.iter().map(|&x| (x, x)).collect(),
        rules: plain_rules(),
        classes,
    }
}

#[test]
fn a_list_that_is_thinned_first_matches_full_enumeration() {
    for seed in 0..6 {
        let mut group = skewed(seed, 100, 2 + seed as usize % 2);
        group.rules.max = 5.0;
        check(vec![group], seed as usize % 3, 0.6);
    }
}

#[test]
fn thinning_comes_close_and_claims_no_proof() {
    for (seed, total) in [(1, 20.0), (2, 60.0), (3, 150.0)] {
        let (groups, constraint) = ([skewed(seed, 500, 5)], Constraint::Total(total));
        let [quick, full] =
            [Effort::Quick, Effort::Full].map(|effort| solve(&groups, constraint, effort));
        let variance = |it: &Solution| {
            pick(&groups[0].with_cuts(&it.cuts[0], 500.0), constraint)
                .unwrap()
                .1
        };
        assert!(full.is_proven && !quick.is_proven);
        assert!(
            (1.0..1.02).contains(&(variance(&quick) / variance(&full))),
            "{quick:?} {full:?}"
        );
    }
    assert!(
        !solve(
            &[skewed(4, 12_000, 3)],
            Constraint::Total(100.0),
            Effort::Full
        )
        .is_proven
    );
}
