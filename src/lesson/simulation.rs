//! Runs a survey many times. `docs/lesson.md` describes the model.
//!
//! A run draws each stratum's sample mean from its sampling distribution, so that its time does not
//! grow with the number of interviews. Every design gets the same random numbers (the method of
//! common random numbers), so that chance moves the piles together and their differences show.

use std::f64::consts::{SQRT_2, TAU};

use super::survey::{Stratum, Survey, Unsuitable};
use crate::solve::random::Random;

pub const RUNS: usize = 1000;
/// The most strata whose runs take less than about a tenth of a second.
const MAX_SIMULATED: usize = 100;
/// A count with more variance than this is drawn from the normal distribution and rounded, which
/// adds 1/12 to its variance. Inversion would take hundreds of steps there.
const MAX_INVERTED_VARIANCE: f64 = 50.0;

/// The estimates that one design gives.
pub struct Pile {
    /// The sample size, which is an average for one stratum of a simple random sample.
    pub interviews: f64,
    /// One for each run that had any interview to estimate from.
    pub estimates: Vec<f64>,
    /// What the formula gives, if there is one.
    pub variance: Option<f64>,
}

impl Pile {
    /// The variance of the estimates.
    pub fn simulated_variance(&self) -> f64 {
        let count = self.estimates.len() as f64;
        let mean = self.estimates.iter().sum::<f64>() / count;
        let squares = self.estimates.iter().map(|it| (it - mean).powi(2));
        squares.sum::<f64>() / (count - 1.0).max(1.0)
    }
}

/// A standard normal number, by the Box–Muller transform.
fn normal(random: &mut Random) -> f64 {
    (-2.0 * libm::log(1.0 - random.share())).sqrt() * libm::cos(TAU * random.share())
}

/// The binomial count at the quantile at which a standard normal number is `z`.
fn binomial(trials: f64, chance: f64, z: f64) -> f64 {
    let variance = trials * chance * (1.0 - chance);
    if chance > 0.5 {
        return trials - binomial(trials, 1.0 - chance, -z);
    } else if variance > MAX_INVERTED_VARIANCE {
        let count = trials * chance + z * variance.sqrt();
        return count.round().clamp(0.0, trials);
    }
    // Inversion: take the chance of each count in turn from the quantile's probability.
    let mut left = libm::erfc(-z / SQRT_2) / 2.0;
    let (mut count, mut mass) = (0.0, libm::exp(trials * libm::log1p(-chance)));
    while left > mass && mass > 0.0 && count < trials {
        left -= mass;
        mass *= (trials - count) / (count + 1.0) * chance / (1.0 - chance);
        count += 1.0;
    }
    count
}

/// Whole numbers with the same total, by the method of largest remainders.
fn rounded(n: &[f64]) -> Vec<f64> {
    let mut whole = Vec::from_iter(n.iter().map(|n| n.floor()));
    let missing = n.iter().map(|n| n.fract()).sum::<f64>().round() as usize;
    let mut order = Vec::from_iter(0..n.len());
    order.sort_by(|&a, &b| n[b].fract().total_cmp(&n[a].fract()));
    order
        .into_iter()
        .take(missing)
        .for_each(|h| whole[h] += 1.0);
    whole
}

/// Draws estimates for a survey whose strata all have a mean.
pub struct Simulation<'a> {
    survey: &'a Survey,
    seed: u64,
}

impl<'a> Simulation<'a> {
    pub fn new(survey: &'a Survey, seed: usize) -> Result<Self, Unsuitable> {
        if survey.strata.iter().any(|stratum| stratum.mean.is_none()) {
            return Err("states no means to draw answers from");
        }
        let seed = seed as u64;
        Ok(Self { survey, seed })
    }

    /// The random numbers that decide in which strata a simple random sample lands.
    fn landing(&self) -> Random {
        Random(self.seed << 40)
    }

    /// The random numbers of one stratum, which no other stratum shares.
    fn noise(&self, h: usize) -> Random {
        Random(self.seed << 40 | (h as u64 + 1) << 20)
    }

    /// The sample mean of a stratum, when that has this variance.
    fn sample_mean(&self, stratum: &Stratum, variance: f64, z: f64) -> f64 {
        let mean = stratum.mean.unwrap_or(0.0);
        let effective = mean * (1.0 - mean) / variance;
        let trials = effective.round();
        // A yes-or-no answer is counted, if a whole sample size has that variance to within 1%.
        match self.survey.is_proportion && (trials / effective - 1.0).abs() <= 0.01 {
            true => binomial(trials, mean, z) / trials,
            false => mean + z * variance.sqrt(),
        }
    }

    /// The mean of the whole population.
    pub fn truth(&self) -> f64 {
        let strata = self.survey.strata.iter();
        strata.map(|it| it.share * it.mean.unwrap_or(0.0)).sum()
    }

    /// The size of the simple random sample that costs the budget on average.
    fn simple_size(&self) -> f64 {
        let strata = self.survey.strata.iter();
        let cost: f64 = strata.map(|it| it.share * it.term.cost).sum();
        (self.survey.budget / cost).round().max(1.0)
    }

    /// The overall estimate under simple random sampling, and proportional and optimal allocation.
    pub fn overall(&self) -> Result<[Pile; 3], Unsuitable> {
        let survey = self.survey;
        if survey.len() > MAX_SIMULATED {
            return Err("has more than 100 strata to simulate");
        }

        let piles = [
            self.simple_random(),
            self.stratified(&survey.proportional(survey.budget).n),
            self.stratified(&survey.neyman().n),
        ];
        // A variance lost in the rounding of the mean would leave nothing to draw.
        let least = (self.truth() * 1e-6).powi(2);
        match piles.iter().all(|pile| pile.variance > Some(least)) {
            true => Ok(piles),
            false => Err("leaves almost no sampling error"),
        }
    }

    fn stratified(&self, n: &[f64]) -> Pile {
        let n = rounded(n);
        let mut estimates = vec![0.0; RUNS];
        for (h, stratum) in self.survey.strata.iter().enumerate() {
            let own = self.stratum(h, n[h]).estimates;
            for (estimate, own) in estimates.iter_mut().zip(own) {
                *estimate += stratum.share * own;
            }
        }
        Pile {
            interviews: n.iter().sum(),
            estimates,
            variance: Some(self.survey.problem.variance(&n)),
        }
    }

    /// The interviews fall among the strata by a multinomial draw, made as a chain of binomials.
    fn simple_random(&self) -> Pile {
        let (size, truth) = (self.simple_size(), self.truth());
        let (mut sums, mut left, mut share_left) = (vec![0.0; RUNS], vec![size; RUNS], 1.0);
        let (mut landing, mut unit_variance) = (self.landing(), 0.0);
        for (h, stratum) in self.survey.strata.iter().enumerate() {
            let is_last = h + 1 == self.survey.len();
            let chance = if is_last || stratum.share >= share_left {
                1.0
            } else {
                stratum.share / share_left
            };
            let (mut noise, within) = (self.noise(h), stratum.spread().powi(2));
            for (sum, left) in sums.iter_mut().zip(&mut left) {
                let (n, z) = (
                    binomial(*left, chance, normal(&mut landing)),
                    normal(&mut noise),
                );
                if n > 0.0 {
                    *sum += n * self.sample_mean(stratum, within / n, z);
                    *left -= n;
                }
            }
            share_left -= stratum.share;
            unit_variance +=
                stratum.share * (within + (stratum.mean.unwrap_or(0.0) - truth).powi(2));
        }
        // The finite population correction, in which W²/N_h adds up to 1/N.
        let strata = self.survey.strata.iter();
        let inverse_size: f64 = strata
            .map(|it| it.share.powi(2) * it.term.inverse_size)
            .sum();
        let correction = (1.0 - size * inverse_size).max(0.0);
        let estimate = |sum: f64| truth + (sum / size - truth) * correction.sqrt();
        Pile {
            interviews: size,
            estimates: sums.into_iter().map(estimate).collect(),
            variance: Some(unit_variance * correction / size),
        }
    }

    /// One stratum's own estimate, from `n` interviews.
    pub fn stratum(&self, h: usize, n: f64) -> Pile {
        let (stratum, mut noise) = (&self.survey.strata[h], self.noise(h));
        let variance = stratum.variance(n);
        let estimate = |_| self.sample_mean(stratum, variance, normal(&mut noise));
        Pile {
            interviews: n,
            estimates: (0..RUNS).map(estimate).collect(),
            variance: Some(variance),
        }
    }

    /// The same, from however many interviews of a simple random sample land in it.
    pub fn stratum_by_chance(&self, h: usize) -> Pile {
        let (stratum, size) = (&self.survey.strata[h], self.simple_size());
        let (mut landing, mut noise) = (self.landing(), self.noise(h));
        let estimate = |_| {
            let n = binomial(size, stratum.share, normal(&mut landing));
            let z = normal(&mut noise);
            (n > 0.0).then(|| self.sample_mean(stratum, stratum.variance(n), z))
        };
        Pile {
            interviews: size * stratum.share,
            estimates: (0..RUNS).filter_map(estimate).collect(),
            variance: None,
        }
    }
}
