//! A design's strata laid out for the solver. None of this depends on the goal.

use std::cell::OnceCell;
use std::sync::Arc;

use super::estimates::Estimates;
use super::minimums;
use super::term::{Variant, Weights};
use crate::design::{BoundCauses, Check, CheckedDesign, Design, Fault, Model};
use crate::solve::float::sum_whole;
use crate::solve::single::Problem;

pub struct Problems {
    /// The design that they were laid out for. Any other with the same model can use them.
    pub design: Design,
    pub model: Arc<Model>,
    /// One for each stratum.
    pub causes: Vec<BoundCauses>,
    /// One for each [`Variant`], laid out when it is first asked for.
    variants: [OnceCell<Problem>; 4],
    steps: OnceCell<Vec<f64>>,
    /// Every outcome and domain, for a design that has several.
    estimates: OnceCell<Estimates>,
}

impl Problems {
    /// Checks the strata, and lays out the stated problem in the same pass.
    pub fn new(design: &Design) -> Result<Self, Vec<Fault>> {
        let mut check = Check::begin(design)?;
        let (weights, variants) = (
            Weights::stated(check.population()),
            <[OnceCell<_>; 4]>::default(),
        );
        let mut causes = Vec::with_capacity(design.strata.len());
        if check.population() > 0.0 {
            let terms = check.by_ref().map(|row| {
                causes.push(row.causes());
                weights.term(&row, Variant::default())
            });
            variants[0].get_or_init(|| Problem::new(terms));
        }
        let model = Arc::new(check.finish()?);
        Ok(Self {
            design: design.clone(),
            model,
            causes,
            variants,
            steps: OnceCell::new(),
            estimates: OnceCell::new(),
        })
    }

    /// The layout of a design that differs from this one only in its minimums. It takes a small part
    /// of the time of [`Self::new`], which keeps their sliders quick. None for any other design.
    pub fn with_minimums_of(&self, design: &Design) -> Option<Self> {
        let stated = self.variants[0].get()?;
        let (minimums, causes) = minimums::moved(&self.design, stated, &self.causes, design)?;
        let moved = |cell: &OnceCell<Problem>| match cell.get() {
            Some(problem) => OnceCell::from(problem.with_minimums(&minimums)),
            None => OnceCell::new(),
        };
        Some(Self {
            design: design.clone(),
            model: Arc::new(Model {
                least_sample: sum_whole(&minimums),
                ..Model::clone(&self.model)
            }),
            causes,
            variants: self.variants.each_ref().map(moved),
            steps: OnceCell::new(),
            estimates: OnceCell::new(),
        })
    }

    pub fn get(&self, checked: &CheckedDesign, mut variant: Variant) -> &Problem {
        variant.counts_interviews &= !self.model.has_unit_costs;
        let slot = usize::from(variant.counts_interviews) + 2 * usize::from(variant.follows_rule);
        self.variants[slot].get_or_init(|| {
            let (reader, weights) = (checked.reader(), Weights::of(checked));
            Problem::new((0..checked.len()).map(|h| weights.term(&reader.row(h), variant)))
        })
    }

    pub fn estimates(&self, checked: &CheckedDesign) -> &Estimates {
        self.estimates.get_or_init(|| Estimates::new(checked))
    }

    /// The interviews in one step of each stratum. None without clusters, where each is 1.
    pub fn steps(&self, checked: &CheckedDesign) -> Option<&[f64]> {
        let read = || {
            let reader = checked.reader();
            (0..checked.len()).map(|h| reader.row(h).step()).collect()
        };
        self.model
            .has_clusters
            .then(|| &self.steps.get_or_init(read)[..])
    }
}
