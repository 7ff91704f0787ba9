//! Finds the sums of strata that are best to branch on, as in Lenstra's algorithm (1983).
//!
//! The plans that could beat the incumbent lie in a thin sliver around the relaxed optimum. With
//! large samples it is many units wide along every stratum, so branching on strata goes on for
//! long. But some sums with small whole coefficients, such as the total of the strata that cost the
//! same, take only one or two values in it. Lattice basis reduction finds those sums.

use super::incumbent::{Incumbent, SearchGoal};
use crate::solve::float::{at_least, at_most};
use crate::solve::targets::vector::{add_multiple, dot};
use crate::solve::work::{Deadline, Work};

/// The most strata whose sums are sought. Reduction takes about the fourth power of their number.
const MAX_STRATA: usize = 40;

/// Sums with a larger coefficient would lose too many digits in the simplex method.
const MAX_COEFFICIENT: f64 = 1e4;

/// The coefficients of each sum.
pub async fn sums(best: &Incumbent<'_>, deadline: Deadline, work: &mut Work) -> Vec<Vec<f64>> {
    let (model, k, lagrangian) = (best.model, &best.plan.k, &best.lagrangian);
    // How much more than the Lagrangian bound a better plan may cost.
    let gap = match best.goal {
        SearchGoal::LeastCost => best.cutoff() - lagrangian.least_cost(model, best.value, true),
        SearchGoal::LeastLevel(_) => {
            (best.value - lagrangian.least_level(model, best.cutoff(), true))
                * lagrangian.level_price
        }
    };
    // How far each stratum can move before its reduced cost alone uses up the gap.
    let reach = |h: usize| {
        let slope = (lagrangian.c[h] - lagrangian.a[h] / (k[h] * k[h])).abs();
        let curved = (gap * k[h] * k[h] * k[h] / lagrangian.a[h]).sqrt();
        let at_bound = k[h] == model.min[h] || k[h] == model.max[h];
        let range = at_most(model.max[h] - model.min[h], k[h]);
        at_most(
            at_most(curved, if at_bound { gap / slope } else { range }),
            range,
        )
    };
    let mut free: Vec<usize> = (0..model.len()).collect();
    free.sort_unstable_by(|&a, &b| reach(b).total_cmp(&reach(a)).then(a.cmp(&b)));
    free.truncate(MAX_STRATA);
    // A stratum that cannot move half a unit is as good as settled.
    free.retain(|&h| reach(h) >= 0.5);
    let len = free.len();
    if len < 2 || gap <= 0.0 {
        return Vec::new();
    }

    // The sliver is about the ellipsoid xᵀ·M·x ≤ 1, in which a sum d ranges over √(dᵀ·M⁻¹·d). M is
    // diagonal but for one term for each binding constraint, so Sherman and Morrison give M⁻¹.
    let mut gram = vec![vec![0.0; len]; len];
    for (place, &h) in free.iter().enumerate() {
        gram[place][place] = reach(h) * reach(h);
    }
    let mut normals = vec![
        free.iter()
            .map(|&h| model.strata.cost[h] / gap)
            .collect::<Vec<_>>(),
    ];
    for (i, constraint) in model.constraints.iter().enumerate() {
        let scale = best.lagrangian.multipliers[i] / gap;
        let entry = |&h: &usize| match model.members(constraint).binary_search(&(h as u32)) {
            Ok(_) => scale * model.gain(constraint, h, k[h]),
            Err(_) => 0.0,
        };
        if scale > 0.0 {
            normals.push(free.iter().map(entry).collect());
        }
    }

    for normal in normals {
        let image: Vec<f64> = gram.iter().map(|row| dot(row, &normal)).collect();
        // A slack lies within half the gap of its middle. The factor keeps the matrix definite.
        let divisor = 0.25 + dot(&image, &normal) * (1.0 + 1e-10);
        for (row, entry) in gram.iter_mut().zip(&image) {
            add_multiple(row, -entry / divisor, &image);
        }
        work.spend(2 * len * len).await;
    }

    let mut sums = Vec::new();
    for vector in reduce(&gram, deadline, work).await {
        let largest = vector
            .iter()
            .fold(0.0, |most, entry| at_least(entry.abs(), most));
        if vector.iter().filter(|&&entry| entry != 0.0).count() > 1 && largest <= MAX_COEFFICIENT {
            let mut sum = vec![0.0; model.len()];
            free.iter()
                .zip(vector)
                .for_each(|(&h, entry)| sum[h] = entry);
            sums.push(sum);
        }
    }
    sums
}

/// A basis of the whole vectors that is short under the metric `gram`, by the reduction of Lenstra,
/// Lenstra and Lovász (1982). Rounding can only make it less short: any whole vectors will do.
async fn reduce(gram: &[Vec<f64>], deadline: Deadline, work: &mut Work) -> Vec<Vec<f64>> {
    let len = gram.len();
    let mut basis: Vec<Vec<f64>> = (0..len)
        .map(|i| (0..len).map(|j| f64::from(i == j)).collect())
        .collect();
    // The Gram–Schmidt coefficients of each vector, and the square of its orthogonal part.
    let (mut projections, mut squares) = (vec![vec![0.0; len]; len], vec![0.0; len]);
    let mut i = 0;
    // Exact arithmetic would end far sooner, so only rounding can use up these turns.
    for _ in 0..20 * len * len {
        if i == len || work.is_past(deadline) {
            break;
        }
        let image: Vec<f64> = gram.iter().map(|row| dot(row, &basis[i])).collect();
        let (mut own, mut products) = (vec![0.0; len], Vec::new());
        for j in 0..i {
            products.push(dot(&basis[j], &image) - dot(&projections[j][..j], &products));
            own[j] = products[j] / squares[j];
        }
        squares[i] = dot(&basis[i], &image) - dot(&own[..i], &products);
        let (earlier, rest) = basis.split_at_mut(i);
        for j in (0..i).rev() {
            let times = own[j].round();
            if times != 0.0 {
                add_multiple(&mut rest[0], -times, &earlier[j]);
                add_multiple(&mut own[..j], -times, &projections[j]);
                own[j] -= times;
            }
        }
        work.spend(3 * len * len + 300).await;
        // Lovász's condition, with the usual factor a little under 1.
        if i > 0 && squares[i] < (0.9 - own[i - 1] * own[i - 1]) * squares[i - 1] {
            basis.swap(i, i - 1);
            i -= 1;
        } else {
            projections[i] = own;
            i += 1;
        }
    }
    basis.retain(|vector| vector.iter().all(|entry| entry.is_finite()));
    basis
}
