//! Large made-up designs in the shapes of real ones, for the tests and the benchmark.

use crate::solve::random::Congruential;
use crate::solve::targets::{Problem, Target};

/// A design of equal costs and minimums of 2, with a target for each outcome in each domain.
pub struct Shape<'a> {
    pub strata: usize,
    pub outcomes: usize,
    /// The median size of a stratum, and the factor by which sizes commonly differ from it.
    pub sizes: (f64, f64),
    /// The number of domains in each grouping, and the CV that each must meet.
    pub groupings: &'a [(usize, f64)],
}

/// Municipalities in seven regions: 28 targets.
pub const MUNICIPALITIES: Shape = Shape {
    strata: 641,
    outcomes: 4,
    sizes: (3.0, 2.5),
    groupings: &[(7, 0.03)],
};

/// Schools by county and type, in which most strata are tiny: 244 targets.
pub const SCHOOLS: Shape = Shape {
    strata: 1482,
    outcomes: 4,
    sizes: (2.0, 3.0),
    groupings: &[(1, 0.005), (3, 0.01), (57, 0.04)],
};

impl Shape<'_> {
    pub fn problem(&self) -> Problem {
        let mut random = Congruential::new(self.strata as u64);
        // The sum of three uniform numbers is near enough to normal.
        let mut around = |median: f64, factor: f64| {
            let normal = 2.0 * (random.share() + random.share() + random.share()) - 3.0;
            median * libm::pow(factor, normal)
        };
        let sizes: Vec<f64> = (0..self.strata)
            .map(|_| around(self.sizes.0, self.sizes.1).round().max(1.0))
            .collect();
        // Every mean is 1, so a CV is a standard error.
        let mut column = |outcome: usize| -> Vec<f64> {
            let typical = 0.5 - 0.15 * outcome as f64 / self.outcomes as f64;
            let totals = sizes.iter().map(|size| size * around(typical, 1.6));
            totals.map(|total| total * total).collect()
        };
        let mut problem = Problem {
            cost: vec![1.0; self.strata],
            interviews: vec![1.0; self.strata],
            min: sizes.iter().map(|size| size.min(2.0)).collect(),
            max: sizes.clone(),
            inverse_size: sizes.iter().map(|size| 1.0 / size).collect(),
            outcomes: (0..self.outcomes).map(&mut column).collect(),
            ..Problem::default()
        };
        for &(count, cv) in self.groupings {
            let mut domains = vec![Vec::new(); count];
            for h in 0..self.strata {
                // Squaring a share makes some domains several times as large as others.
                let share = random.share();
                domains[(count as f64 * share * (share + 1.0) / 2.0) as usize].push(h as u32);
            }
            for strata in domains {
                let error = cv * strata.iter().map(|&h| sizes[h as usize]).sum::<f64>();
                problem
                    .targets
                    .extend((0..self.outcomes).map(|outcome| Target {
                        outcome,
                        domain: problem.domains.len(),
                        most: error * error,
                    }));
                problem.domains.push(strata);
            }
        }
        problem
    }
}
