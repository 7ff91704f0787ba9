//! Random designs with crossing domains, duplicate targets, floors, clusters, and locked and empty
//! strata.

use super::*;
use crate::solve::random::Congruential;

/// The sizes of a family of designs. Each range is of powers of ten.
pub struct Family {
    pub most_strata: usize,
    pub units: (f64, f64),
    /// How many units a stratum may have beyond its minimum, at most.
    pub width: f64,
    pub costs: (f64, f64),
    pub coefficients: (f64, f64),
}

/// Small enough to try every plan.
pub const TINY: Family = Family {
    most_strata: 5,
    units: (0.0, 1.0),
    width: 5.0,
    costs: (0.0, 2.0),
    coefficients: (-3.0, 0.0),
};

pub const ORDINARY: Family = Family {
    most_strata: 12,
    units: (0.5, 3.0),
    width: MAX_SAMPLE,
    ..TINY
};

/// The whole of every allowed range.
pub const EXTREME: Family = Family {
    most_strata: 8,
    units: (0.0, 15.0),
    width: MAX_SAMPLE,
    costs: (-6.0, 12.0),
    coefficients: (-140.0, 36.0),
};

fn power(random: &mut Congruential, (low, high): (f64, f64)) -> f64 {
    libm::pow(10.0, low + (high - low) * random.share())
}

/// A random part of a range, so that some designs are even and others are not.
fn part(random: &mut Congruential, (low, high): (f64, f64)) -> (f64, f64) {
    let [a, b] = [(); 2].map(|()| low + (high - low) * random.share());
    (a.min(b), a.max(b))
}

impl Family {
    /// A design whose maximums meet its targets, and a budget from too little to ample.
    pub fn design(&self, seed: u64) -> (Problem, f64) {
        let random = &mut Congruential::new(seed);
        let (mut problem, plan) = self.strata(random);
        let coefficients = part(random, self.coefficients);
        for _ in 0..1 + random.below(3) {
            let mut q =
                |&k: &f64| f64::from(k > 0.0 && random.share() > 0.1) * power(random, coefficients);
            problem.outcomes.push(plan.iter().map(&mut q).collect());
        }
        for count in [1, 2, 3, problem.len()] {
            let first = problem.domains.len();
            problem.domains.resize(first + count, Vec::new());
            for h in 0..problem.len() {
                problem.domains[first + random.below(count)].push(h as u32);
            }
        }
        for _ in 0..random.below(9) {
            let mut target = Target {
                outcome: random.below(problem.outcomes.len()),
                // The domains of single strata come last, and are chosen less often.
                domain: (problem.domains.len() as f64 * random.share() * random.share()) as usize,
                most: 0.0,
            };
            target.most = problem.achieved(&target, &plan) * (1.0 + 0.3 * random.share());
            problem
                .targets
                .extend(vec![target; 1 + random.below(8) / 7]);
        }
        for _ in 0..random.below(5).saturating_sub(2) {
            let mut floor = Floor {
                domain: random.below(6),
                fewest: 0.0,
            };
            floor.fewest =
                (problem.interviews_in(&floor, &plan) * (1.0 - 0.3 * random.share())).floor();
            problem.floors.push(floor);
        }
        let cost: f64 = plan
            .iter()
            .zip(&problem.cost)
            .map(|(k, cost)| k * cost)
            .sum();
        let budget = problem.fixed_cost + cost * (0.5 + 0.7 * random.share());
        (problem, budget.ceil().min(1e15))
    }

    /// The strata, and a plan within their bounds.
    fn strata(&self, random: &mut Congruential) -> (Problem, Vec<f64>) {
        let (units, costs) = (part(random, self.units), part(random, self.costs));
        let (pricing, has_clusters) = (random.below(4), random.share() < 0.3);
        let (mut problem, mut plan) = (Problem::default(), Vec::new());
        problem.fixed_cost = [0.0, 12.5][random.below(2)];
        for _ in 0..2 + random.below(self.most_strata - 1) {
            let mut min = power(random, units).floor();
            let k = min + (random.share() * self.width.min(4.0 * min + 1.0)).floor();
            let k = k.min(MAX_SAMPLE);
            let mut max = [k + 1.0, 3.0 * k, MAX_SAMPLE][random.below(3)]
                .min(min + self.width)
                .min(MAX_SAMPLE);
            let k = match random.below(20) {
                0 => 0.0,
                _ => k,
            };
            if k == 0.0 || random.share() < 0.08 {
                (min, max) = (k, k);
            }
            let has_size = 0.0 < max && max < MAX_SAMPLE;
            problem.inverse_size.push(if has_size {
                [0.0, 0.5, 1.0][random.below(3)] / max
            } else {
                0.0
            });
            problem.interviews.push(if has_clusters {
                [8.0, 12.0][random.below(2)]
            } else {
                1.0
            });
            problem.cost.push(match pricing {
                0 => 1.0,
                1 => [35.0, 55.0, 90.0][random.below(3)],
                2 => ((100.0 * power(random, costs)).round() / 100.0).max(0.01),
                _ => power(random, costs),
            });
            problem.min.push(min);
            problem.max.push(max);
            plan.push(k);
        }
        (problem, plan)
    }
}
