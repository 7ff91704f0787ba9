//! A step of the primal-dual interior-point method, with the predictor and corrector of Mehrotra
//! (1992).
//!
//! The strata are separable, so they are eliminated, and the linear system has one unknown for each
//! constraint. Duplicate targets and flat floors, which defeat Newton's method on the dual, need no
//! special care.

use super::iterate::{Iterate, Pairs};
use super::newton::NewtonSystem;
use crate::solve::float::{at_least, at_most};
use crate::solve::targets::model::{ByShape, Model};
use crate::solve::targets::vector::{add_multiple, dot, greatest_fall};
use crate::solve::work::{Deadline, Work};

/// A step stops short of the boundary by a share in this range, which is smaller the further the
/// predictor lowers the products. No step aims at less than `MIN_SHORTFALL` of the present products.
const MIN_SHORTFALL: f64 = 1e-4;
const MAX_SHORTFALL: f64 = 0.02;

/// A step takes at most this share off a k or the level, since 1/k is far from linear beyond.
const MAX_FALL: f64 = 0.7;

/// A predictor shorter than this overstates the second-order term, which is then scaled down.
const SHORT_PREDICTOR: f64 = 0.3;

/// A change in every unknown. That in k is the change in the slacks of the minimums.
struct Direction {
    pairs: Pairs,
    level: f64,
    pull: ByShape,
}

pub struct Stepper<'a> {
    system: NewtonSystem<'a>,
    /// The reciprocals of the pairs and of k.
    inverses: Pairs,
    inverse_k: Vec<f64>,
    /// How the multipliers answer a change in the level. It is empty under least cost.
    response: Vec<f64>,
}

impl<'a> Stepper<'a> {
    pub async fn new(model: &'a Model, work: &mut Work) -> Self {
        Self {
            system: NewtonSystem::new(model, work).await,
            inverses: Pairs::default(),
            inverse_k: Vec::new(),
            response: Vec::new(),
        }
    }

    /// Takes one step, and returns its length from 0 to 1. `deadline` limits the linear solves.
    pub async fn advance(
        &mut self,
        now: &mut Iterate<'_>,
        deadline: Deadline,
        work: &mut Work,
    ) -> f64 {
        self.linearise(now, deadline, work).await;
        let mut products = vec![0.0; now.weights.len()];
        let predictor = self.direction(now, &products, deadline, work).await;
        let length = at_most(self.longest(now, &predictor), 1.0);
        let change = &predictor.pairs;

        // The first-order change in each product is minus the product, so only this term is left.
        let second_order = dot(&change.slacks, &change.multipliers);
        let fall = 1.0 - length
            + length * length * second_order / dot(&now.pairs.slacks, &now.pairs.multipliers);
        let centre = now.centre() * at_least(fall * fall * fall, MIN_SHORTFALL);
        let trust = if length < SHORT_PREDICTOR {
            length
        } else {
            1.0
        };
        let changes = change.slacks.iter().zip(&change.multipliers);
        for ((product, weight), (slack, multiplier)) in
            products.iter_mut().zip(&now.weights).zip(changes)
        {
            *product = centre * weight - trust * slack * multiplier;
        }
        let step = self.direction(now, &products, deadline, work).await;
        let shortfall = at_most(at_least(fall, MIN_SHORTFALL), MAX_SHORTFALL);
        let length = at_most(self.longest(now, &step) * (1.0 - shortfall), 1.0);
        if !(dot(&step.pairs.slacks, &step.pairs.multipliers) + step.level).is_finite() {
            return 0.0;
        }

        add_multiple(&mut now.k, length, &step.pairs.slacks);
        add_multiple(&mut now.pairs.slacks, length, &step.pairs.slacks);
        add_multiple(&mut now.pairs.multipliers, length, &step.pairs.multipliers);
        add_multiple(&mut now.pull.variance, length, &step.pull.variance);
        add_multiple(&mut now.pull.linear, length, &step.pull.linear);
        now.level += length * step.level;
        work.add(8 * products.len());
        now.loads = now.model.loads(&now.k, work).await;
        length
    }

    async fn linearise(&mut self, now: &Iterate<'_>, deadline: Deadline, work: &mut Work) {
        let (len, inverses, system) = (now.k.len(), &mut self.inverses, &mut self.system);
        for (inverses, values) in [
            (&mut inverses.slacks, &now.pairs.slacks),
            (&mut inverses.multipliers, &now.pairs.multipliers),
            (&mut self.inverse_k, &now.k),
        ] {
            inverses.clear();
            inverses.extend(values.iter().map(|value| 1.0 / value));
            work.spend(2 * values.len()).await;
        }
        let ratio = |pair: usize| now.pairs.multipliers[pair] * inverses.slacks[pair];
        for (h, inverse) in self.inverse_k.iter().enumerate() {
            let curvature = 2.0 * now.pull.variance[h] * inverse * inverse * inverse;
            system.slopes[h] = -inverse * inverse;
            system.d[h] = 1.0 / (curvature + ratio(h) + ratio(len + h));
        }
        for (i, e) in system.e.iter_mut().enumerate() {
            *e = 1.0 / ratio(2 * len + i);
        }
        work.spend(4 * len).await;
        system.prepare(work).await;
        if !now.elastic.is_empty() {
            self.response = system.solve(now.elastic.clone(), deadline, work).await;
        }
    }

    /// Newton's direction towards these `products` of the pairs.
    async fn direction(
        &self,
        now: &Iterate<'_>,
        products: &[f64],
        deadline: Deadline,
        work: &mut Work,
    ) -> Direction {
        let (len, system, inverses) = (now.k.len(), &self.system, &self.inverses);
        // How k would change if the constraints' multipliers did not.
        let mut slacks = Vec::with_capacity(products.len());
        let push = |pair: usize| products[pair] * inverses.slacks[pair];
        let gradients = system.transposed(&now.pull).enumerate();
        slacks.extend(
            gradients.map(|(h, gradient)| system.d[h] * (push(h) - push(len + h) - gradient)),
        );
        let mut b = system.times(&slacks, work).await;
        for (i, constraint) in now.model.constraints.iter().enumerate() {
            let slack = products[2 * len + i] * inverses.multipliers[2 * len + i];
            b[i] += now.loads[i] + slack - constraint.limit_at(now.level);
        }
        let mut changes = system.solve(b, deadline, work).await;
        let mut level = 0.0;
        if !self.response.is_empty() {
            // The elastic multipliers keep their sum, which is the condition for the least level.
            level = dot(&now.elastic, &changes) / dot(&now.elastic, &self.response);
            add_multiple(&mut changes, -level, &self.response);
        }
        let pull = now.model.combine(&changes, work).await;
        for ((slack, d), pulled) in slacks
            .iter_mut()
            .zip(&system.d)
            .zip(system.transposed(&pull))
        {
            *slack -= d * pulled;
        }
        slacks.extend_from_within(..);
        slacks[len..]
            .iter_mut()
            .for_each(|change| *change = -*change);

        // Each pair's other side follows from its product.
        let mut multipliers = Vec::with_capacity(products.len());
        let bounds = slacks
            .iter()
            .zip(products)
            .zip(now.pairs.multipliers.iter().zip(&inverses.slacks));
        multipliers.extend(bounds.map(|((change, product), (multiplier, inverse))| {
            (product - multiplier * change) * inverse - multiplier
        }));
        for (pair, change) in (2 * len..).zip(changes) {
            let slack = now.pairs.slacks[pair];
            slacks.push((products[pair] - slack * change) * inverses.multipliers[pair] - slack);
            multipliers.push(change);
        }
        work.spend(6 * products.len()).await;
        let pairs = Pairs {
            slacks,
            multipliers,
        };
        Direction { pairs, level, pull }
    }

    /// The length at which a slack or a multiplier reaches 0, or a k or the level falls too far.
    fn longest(&self, now: &Iterate, direction: &Direction) -> f64 {
        let changes = &direction.pairs;
        let slacks = greatest_fall(&changes.slacks, &self.inverses.slacks);
        let multipliers = greatest_fall(&changes.multipliers, &self.inverses.multipliers);
        let k = greatest_fall(&changes.slacks[..now.k.len()], &self.inverse_k);
        let curved = at_least(-direction.level / now.level, k) / MAX_FALL;
        1.0 / at_least(at_least(slacks, multipliers), curved)
    }
}
