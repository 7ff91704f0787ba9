//! Which cuts to try, where there are too many to try them all.

use super::group::{Cuts, Group};

/// How many steps a refinement tries on each side of a cut.
const REACH: usize = 4;

/// Every cut that a group has.
pub fn all(group: &Group) -> Cuts {
    (1..group.runs.len())
        .filter(|_| group.classes > 1)
        .collect()
}

/// About `count` cuts over the whole group, among which some make its number of classes.
///
/// They lie at even steps of a mixture of two scales. One is the number of units, which suits any
/// outcome. The other is cum √f (Dalenius and Hodges, 1959), which gives a long tail its share.
pub fn spread(group: &Group, count: usize) -> Cuts {
    let runs = group.runs;
    if runs.len() <= count || group.classes == 1 {
        return all(group);
    }
    let units = |cut: usize| runs.moments[cut - 1].units;
    let root = |cut: usize| (units(cut) * (runs.values[cut] - runs.values[cut - 1])).sqrt();
    let total = |scale: &dyn Fn(usize) -> f64| (1..runs.len()).map(scale).sum::<f64>();
    let half = count as f64 / 2.0;
    let (per_unit, per_root) = (half / total(&units), half / total(&root));
    let mut cuts = runs.earliest_cuts(group.classes, group.rules.least_units);
    let mut travelled = 0.0;
    for cut in 1..runs.len() {
        travelled += units(cut) * per_unit + root(cut) * per_root;
        if travelled >= 1.0 {
            travelled = 0.0;
            cuts.push(cut);
        }
    }
    in_order(cuts)
}

/// `cuts`, and others at a few steps to each side. A step is `share` of the class on that side.
pub fn around(group: &Group, cuts: &[usize], share: f64) -> Cuts {
    let bounds = [&[0], cuts, &[group.runs.len()]].concat();
    let mut near = cuts.to_vec();
    for &[below, cut, above] in bounds.array_windows() {
        let step = |width: usize| ((width as f64 * share) as usize).max(1);
        for steps in 1..=REACH {
            near.push(cut.saturating_sub(steps * step(cut - below)));
            near.push(cut + steps * step(above - cut));
        }
    }
    near.retain(|cut| (1..group.runs.len()).contains(cut));
    in_order(near)
}

fn in_order(mut cuts: Cuts) -> Cuts {
    cuts.sort_unstable();
    cuts.dedup();
    cuts
}
