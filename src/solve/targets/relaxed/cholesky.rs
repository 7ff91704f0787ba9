//! A sparse LDLᵀ factorisation of G·D·Gᵀ + E, the matrix of a Newton step in the multipliers.
//!
//! It works row by row, with the pattern from the elimination tree (Liu, 1986). Constraints come
//! from the smallest domain to the largest, so nested domains cause no fill. The rows of one domain
//! share their pattern, so they are formed and factorised together, one in each lane of a vector.

use std::ops::Range;

use wide::f64x8 as Lanes;

use crate::solve::targets::model::{Model, Shape};
use crate::solve::work::Work;

const LANES: usize = 8;

/// A matrix that takes more multiplications than this to form and factorise is left to conjugate
/// gradients.
const MAX_WORK: u64 = 1_000_000_000;

/// The most entries in G or in L, which keeps each under 80 MB.
const MAX_ENTRIES: usize = 4_000_000;

/// Each pivot grows by this share of its diagonal entry, which is just above its rounding error.
/// Constraints that depend on each other would otherwise leave a pivot of pure noise.
const REGULARISATION: f64 = 1e-14;

/// A sparse matrix by rows.
struct Rows {
    starts: Vec<usize>,
    indices: Vec<u32>,
    values: Vec<f64>,
}

impl Rows {
    fn with_capacity(entries: usize) -> Self {
        Self {
            starts: vec![0],
            indices: Vec::with_capacity(entries),
            values: Vec::with_capacity(entries),
        }
    }

    #[inline]
    fn range(&self, row: usize) -> Range<usize> {
        self.starts[row]..self.starts[row + 1]
    }

    #[inline]
    fn entries(&self, row: usize) -> impl Iterator<Item = (usize, f64)> {
        let indices = &self.indices[self.range(row)];
        let values = &self.values[self.range(row)];
        indices
            .iter()
            .zip(values)
            .map(|(&j, &value)| (j as usize, value))
    }
}

pub struct Cholesky {
    /// The coefficients of each stratum.
    coefficients: Rows,
    /// The same for Gᵀ, at the last factorisation.
    gradients: Vec<f64>,
    shapes: Vec<Shape>,
    /// L, without its diagonal of ones.
    lower: Rows,
    inverse_pivots: Vec<f64>,
}

impl Cholesky {
    /// Finds the pattern, or returns `None` if the factorisation would be too large.
    pub async fn new(model: &Model, work: &mut Work) -> Option<Self> {
        let size = usize::try_from(model.size())
            .ok()
            .filter(|&size| size <= MAX_ENTRIES)?;
        let (mut coefficients, mut needed) = (Rows::with_capacity(size), 0);
        for h in 0..model.len() {
            for i in model.constraints_of(h) {
                coefficients.indices.push(i as u32);
                coefficients
                    .values
                    .push(model.coefficient(&model.constraints[i], h));
            }
            coefficients.starts.push(coefficients.indices.len());
            let count = coefficients.range(h).len();
            needed += (count as u64).pow(2) / 2;
            work.spend(4 * count).await;
        }

        let len = model.constraints.len();
        let mut lower = Rows::with_capacity(len);
        let mut parents = vec![len; len];
        let mut seen = vec![len; len];
        for (i, constraint) in model.constraints.iter().enumerate() {
            if i > model.on_domain(constraint.domain as u32).start {
                lower.indices.extend_from_within(lower.range(i - 1));
                lower.indices.push(i as u32 - 1);
                parents[i - 1] = i;
            } else {
                seen[i] = i;
                for &h in model.members(constraint) {
                    // The constraints of one stratum lie on one path of the tree, from its first.
                    let mut j = coefficients.indices[coefficients.starts[h as usize]] as usize;
                    while seen[j] != i {
                        seen[j] = i;
                        lower.indices.push(j as u32);
                        parents[j] = parents[j].min(i);
                        j = parents[j];
                    }
                }
                lower.indices[lower.starts[i]..].sort_unstable();
                work.add(2 * model.members(constraint).len());
            }
            lower.starts.push(lower.indices.len());
            let earlier = lower.indices[lower.range(i)].iter();
            needed += earlier
                .map(|&j| lower.range(j as usize).len() as u64)
                .sum::<u64>();
            if needed > MAX_WORK || lower.indices.len() > MAX_ENTRIES {
                return None;
            }
            work.spend(8 * lower.range(i).len()).await;
        }
        lower.values = vec![0.0; lower.indices.len()];
        Some(Self {
            gradients: vec![0.0; coefficients.values.len()],
            coefficients,
            shapes: model.constraints.iter().map(|c| c.shape).collect(),
            lower,
            inverse_pivots: vec![0.0; len],
        })
    }

    /// `slopes` are the derivatives of 1/k, `d` is D, and `e` is the diagonal E.
    pub async fn factorise(
        &mut self,
        model: &Model,
        slopes: &[f64],
        d: &[f64],
        e: &[f64],
        work: &mut Work,
    ) {
        for (h, &slope) in slopes.iter().enumerate() {
            let gradients = &mut self.gradients[self.coefficients.range(h)];
            for (gradient, (i, value)) in gradients.iter_mut().zip(self.coefficients.entries(h)) {
                *gradient = value * self.shapes[i].slope(slope);
            }
        }
        work.spend(self.gradients.len()).await;
        let mut rows = vec![Lanes::ZERO; e.len()];
        // Where each stratum has its entries for the constraints in hand.
        let mut places = self.coefficients.starts.clone();
        for (domain, strata) in model.strata.domains.iter().enumerate() {
            let all = model.on_domain(domain as u32);
            for first in all.clone().step_by(LANES) {
                let panel = first..all.end.min(first + LANES);
                for strata in strata.chunks(1024) {
                    work.spend(self.form(strata, panel.len(), d, &mut places, &mut rows))
                        .await;
                }
                work.spend(self.eliminate(panel, e, &mut rows)).await;
            }
        }
    }

    /// Adds the part of these `strata` in the next `count` rows of G·D·Gᵀ, up to the diagonal.
    /// Returns the work that it took.
    fn form(
        &self,
        strata: &[u32],
        count: usize,
        d: &[f64],
        places: &mut [usize],
        rows: &mut [Lanes],
    ) -> usize {
        let mut done = 0;
        for h in strata.iter().map(|&h| h as usize) {
            // Lanes past `count` hold the gradients that follow, and their results are not used.
            let own = match self.gradients[places[h]..].first_chunk() {
                Some(&own) => own,
                None => std::array::from_fn(|lane| {
                    *self.gradients.get(places[h] + lane).unwrap_or(&0.0)
                }),
            };
            let factors = Lanes::from_array(own) * d[h];
            places[h] += count;
            let range = self.coefficients.starts[h]..places[h];
            done += 2 * range.len() + 10;
            let indices = &self.coefficients.indices[range.clone()];
            for (&j, &gradient) in indices.iter().zip(&self.gradients[range]) {
                rows[j as usize] += factors * gradient;
            }
        }
        done
    }

    /// Turns the `rows` of a `panel` into rows of L, and clears them. Returns the work that it took.
    fn eliminate(&mut self, panel: Range<usize>, e: &[f64], rows: &mut [Lanes]) -> usize {
        let (lower, mut done) = (&mut self.lower, 0);
        let mut subtract = |lower: &Rows, j: usize, rows: &mut [Lanes]| {
            rows[j] = lower
                .entries(j)
                .fold(rows[j], |sum, (k, value)| sum - rows[k] * value);
            done += 2 * lower.range(j).len() + 20;
        };
        for &j in &lower.indices[lower.range(panel.start)] {
            subtract(lower, j as usize, rows);
        }
        for (lane, i) in panel.clone().enumerate() {
            for at in lower.range(i) {
                let j = lower.indices[at] as usize;
                lower.values[at] = rows[j].as_array()[lane] * self.inverse_pivots[j];
            }
            let diagonal = rows[i].as_array()[lane] + e[i];
            subtract(lower, i, rows);
            let pivot = rows[i].as_array()[lane] + e[i];
            self.inverse_pivots[i] = 1.0 / (pivot.abs() + REGULARISATION * diagonal);
        }
        let last = panel.end - 1;
        lower.entries(last).for_each(|(j, _)| rows[j] = Lanes::ZERO);
        rows[last] = Lanes::ZERO;
        done
    }

    pub async fn solve(&self, mut x: Vec<f64>, work: &mut Work) -> Vec<f64> {
        for i in 0..x.len() {
            x[i] = self
                .lower
                .entries(i)
                .fold(x[i], |sum, (j, value)| sum - value * x[j]);
        }
        for (x, inverse) in x.iter_mut().zip(&self.inverse_pivots) {
            *x *= inverse;
        }
        for i in (0..x.len()).rev() {
            let known = x[i];
            self.lower
                .entries(i)
                .for_each(|(j, value)| x[j] -= value * known);
        }
        work.spend(2 * self.lower.indices.len() + 10 * x.len())
            .await;
        x
    }
}
