//! One regional target under a budget, solved through its multiplier μ.
//!
//! The region's variance is its strata's part of V, divided by the square of its share. So adding
//! μ times it to the Lagrangian multiplies their a² by 1 + μ/W², and the paper's problem returns.

use super::survey::{Allocation, Group, Survey, Unsuitable};
use crate::solve::single::Term;

/// The largest factor on a that is tried. By then the other strata are all but at their minimums.
const MAX_FACTOR: f64 = 8.0;
/// Enough halvings to place the factor within 1e-11.
const HALVINGS: usize = 40;
/// A target must be able to cut the region's variance to this share, or there is little to see.
const MAX_VARIANCE_SHARE: f64 = 0.85;

pub struct Region<'a> {
    survey: &'a Survey,
    pub name: String,
    /// Whether the design has no grouping, so that its smaller strata stand in for a region.
    pub is_made_up: bool,
    /// Whether each stratum is in it.
    pub holds: Vec<bool>,
    /// Its share of the population.
    pub share: f64,
}

impl<'a> Region<'a> {
    /// The first of the survey's regions that a target could help, or else its smaller strata.
    pub fn of(survey: &'a Survey) -> Result<Self, Unsuitable> {
        let mut by_size = Vec::from_iter(0..survey.len());
        by_size.sort_by(|&a, &b| survey.strata[a].share.total_cmp(&survey.strata[b].share));
        by_size.truncate(survey.len() * 2 / 3);
        let smaller = ("the region".to_owned(), by_size);
        let region = |(name, members): &Group, is_made_up| {
            let mut holds = vec![false; survey.len()];
            members.iter().for_each(|&h| holds[h] = true);
            Self {
                survey,
                name: name.clone(),
                is_made_up,
                holds,
                share: members.iter().map(|&h| survey.strata[h].share).sum(),
            }
        };
        let stated = survey.regions.iter().map(|group| region(group, false));
        let mut regions = stated.chain([region(&smaller, true)]);
        let has_room = |region: &Self| {
            let (tightest, loosest) = region.variance_range();
            tightest > 0.0 && tightest < MAX_VARIANCE_SHARE * loosest
        };
        regions
            .find(has_room)
            .ok_or("has no region that a target could help")
    }

    /// The variance of the region's own estimate.
    pub fn variance(&self, n: &[f64]) -> f64 {
        let strata = self.survey.strata.iter().enumerate();
        let members = strata.filter(|&(h, _)| self.holds[h]);
        members
            .map(|(h, it)| (it.share / self.share).powi(2) * it.variance(n[h]))
            .sum()
    }

    /// The least variance that a target can ask for here, and the variance with no target.
    pub fn variance_range(&self) -> (f64, f64) {
        let variance = |factor| self.variance(&self.favoured(factor).n);
        (variance(MAX_FACTOR), variance(1.0))
    }

    /// The best plan when the a of each of the region's strata is multiplied by `factor`.
    fn favoured(&self, factor: f64) -> Allocation {
        let problem = self.survey.problem_with(&|h, term| Term {
            a: term.a * if self.holds[h] { factor } else { 1.0 },
            ..term
        });
        Allocation::best(&problem, self.survey.budget)
    }

    /// The best plan in which the region's variance is at most `limit`, and its μ. The variance
    /// never rises with μ, so bisection finds it.
    pub fn meeting(&self, limit: f64) -> (Allocation, f64) {
        let meets = |factor| self.variance(&self.favoured(factor).n) <= limit * (1.0 + 1e-12);
        if meets(1.0) {
            return (self.favoured(1.0), 0.0);
        }
        let (mut low, mut high) = (1.0, MAX_FACTOR);
        for _ in 0..HALVINGS {
            let middle = (low + high) / 2.0;
            if meets(middle) {
                high = middle;
            } else {
                low = middle;
            }
        }
        let mu = (high * high - 1.0) * self.share.powi(2);
        (self.favoured(high), mu)
    }
}
