//! The linear system of a Newton step, (G·D·Gᵀ + E)·x = b, where G holds the constraints' gradients.

use super::cholesky::Cholesky;
use crate::solve::targets::model::{ByShape, Model};
use crate::solve::targets::vector::{add_multiple, dot, products};
use crate::solve::work::{Deadline, Work};

/// Conjugate gradients stop when the residual's square has fallen by this factor.
const RESIDUAL_FALL: f64 = 1e-14;

/// They take this many steps even past the deadline.
const MIN_STEPS: u32 = 4;
const MAX_STEPS: u32 = 300;

pub struct NewtonSystem<'a> {
    model: &'a Model,
    /// −1/k², the derivative of each stratum's 1/k.
    pub slopes: Vec<f64>,
    pub d: Vec<f64>,
    pub e: Vec<f64>,
    /// Without it the matrix is never formed, and conjugate gradients solve the system.
    cholesky: Option<Cholesky>,
    diagonal: Vec<f64>,
}

impl<'a> NewtonSystem<'a> {
    pub async fn new(model: &'a Model, work: &mut Work) -> Self {
        let ones = vec![1.0; model.len()];
        Self {
            model,
            slopes: ones.clone(),
            d: ones,
            e: vec![1.0; model.constraints.len()],
            cholesky: Cholesky::new(model, work).await,
            diagonal: Vec::new(),
        }
    }

    /// Readies the system for solving, once its slopes, D and E are set.
    pub async fn prepare(&mut self, work: &mut Work) {
        let (model, slopes) = (self.model, &self.slopes);
        if let Some(cholesky) = &mut self.cholesky {
            return (cholesky.factorise(model, slopes, &self.d, &self.e, work)).await;
        }
        self.diagonal.clone_from(&self.e);
        for (constraint, diagonal) in model.constraints.iter().zip(&mut self.diagonal) {
            for h in model.members(constraint).iter().map(|&h| h as usize) {
                let gradient = model.coefficient(constraint, h) * constraint.shape.slope(slopes[h]);
                *diagonal += gradient * self.d[h] * gradient;
            }
            work.spend(2 * model.members(constraint).len()).await;
        }
    }

    /// G·`change`: how each load follows a change in k.
    pub async fn times(&self, change: &[f64], work: &mut Work) -> Vec<f64> {
        let variance = products(&self.slopes, change);
        self.model.sums(&variance, change, work).await
    }

    /// Gᵀ·`x`, given the model's combination of `x`.
    pub fn transposed(&self, combined: &ByShape) -> impl Iterator<Item = f64> {
        let parts = (combined.variance.iter().zip(&self.slopes)).zip(&combined.linear);
        parts.map(|((a, slope), c)| a * slope + c)
    }

    pub async fn solve(&self, b: Vec<f64>, deadline: Deadline, work: &mut Work) -> Vec<f64> {
        match &self.cholesky {
            Some(cholesky) => cholesky.solve(b, work).await,
            None => self.conjugate_gradients(b, deadline, work).await,
        }
    }

    /// The method of Hestenes and Stiefel (1952), with the diagonal as its preconditioner.
    async fn conjugate_gradients(
        &self,
        mut residual: Vec<f64>,
        deadline: Deadline,
        work: &mut Work,
    ) -> Vec<f64> {
        let (mut x, mut direction) = (vec![0.0; residual.len()], vec![0.0; residual.len()]);
        let (mut first, mut last) = (0.0, f64::INFINITY);
        for step in 0..MAX_STEPS {
            let scaled: Vec<f64> = (residual.iter().zip(&self.diagonal))
                .map(|(residual, diagonal)| residual / diagonal)
                .collect();
            let square = dot(&residual, &scaled);
            if step == 0 {
                first = square;
            }
            if square <= RESIDUAL_FALL * first || (step >= MIN_STEPS && work.is_past(deadline)) {
                break;
            }
            for (direction, scaled) in direction.iter_mut().zip(scaled) {
                *direction = scaled + square / last * *direction;
            }
            last = square;
            let combined = self.model.combine(&direction, work).await;
            let pulled: Vec<f64> = self.transposed(&combined).collect();
            let mut image = self.times(&products(&pulled, &self.d), work).await;
            work.add(4 * pulled.len() + 10 * image.len());
            for i in 0..image.len() {
                image[i] += self.e[i] * direction[i];
            }
            let length = square / dot(&direction, &image);
            add_multiple(&mut x, length, &direction);
            add_multiple(&mut residual, -length, &image);
        }
        x
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::pause::finish;
    use crate::solve::targets::presolve::Presolved;
    use crate::solve::targets::tests::made_up::Shape;

    /// Eleven outcomes fill more than one panel of the factorisation.
    #[test]
    fn conjugate_gradients_and_the_factorisation_agree() {
        let shape = Shape {
            strata: 60,
            outcomes: 11,
            sizes: (200.0, 2.0),
            groupings: &[(1, 0.01), (3, 0.02), (4, 0.025)],
        };
        let (problem, work) = (shape.problem(), &mut Work::default());
        let model = finish(Presolved::new(&problem, None, false, work))
            .unwrap()
            .model;
        let [direct, iterative] = [true, false].map(|is_direct| {
            let mut system = finish(NewtonSystem::new(&model, work));
            system.cholesky.take_if(|_| !is_direct);
            system.slopes.fill(-1e-3);
            finish(system.prepare(work));
            let b = (0..system.e.len()).map(|i| 1.0 + i as f64).collect();
            finish(system.solve(b, work.after(u64::MAX / 2), work))
        });
        let size = dot(&direct, &direct).sqrt();
        assert!(
            direct
                .iter()
                .zip(&iterative)
                .all(|(a, b)| (a - b).abs() < 1e-6 * size)
        );
    }
}
