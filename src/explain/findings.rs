//! One pass over a plan's strata that gathers all that its sentences need.

use crate::design::{Bound, BoundCauses, Field, Row};
use crate::plan::{Allocation, Planner, Status};

/// Lists of rows, in the design's order.
#[derive(Default)]
pub struct Findings {
    /// The strata at their minimums, by the requirement that holds them.
    pub held: Vec<(Bound, Vec<usize>)>,
    /// Those that no requirement lifts above the one interview or cluster that each stratum gets.
    pub at_least_possible: Vec<usize>,
    pub at_maximum: Vec<usize>,
    /// Those that are locked or taken whole by request.
    pub fixed: Vec<usize>,
    /// Those whose requirement cannot be met, by that requirement and by what stands in its way.
    pub short: Vec<((Bound, Bound), Vec<usize>)>,
    /// Those that have no cost, where others have one and there is no default.
    pub lacking_cost: Vec<usize>,
    /// Those whose variance cannot be estimated, from one interview or from one cluster.
    pub single_interview: Vec<usize>,
    pub single_cluster: Vec<usize>,
    pub more_than_units: Vec<usize>,
    /// The variance that the strata with no maximum would have at the solver's own limit.
    pub endless_variance: f64,
    /// What the minimums cost, by the requirement that sets them.
    pub minimum_spend: Vec<(Bound, f64)>,
    pub populated: usize,
    /// This and `cluster_sums` are complete only for a design with clusters.
    pub clusters: f64,
    /// The sums over all interviews of their cost, of their cluster's cost and of their ICC.
    cluster_sums: [f64; 3],
}

/// The entry of `key`, which is added if it is new.
pub(super) fn entry<K: PartialEq, V: Default>(entries: &mut Vec<(K, V)>, key: K) -> &mut V {
    let at = entries
        .iter()
        .position(|(other, _)| *other == key)
        .unwrap_or_else(|| {
            entries.push((key, V::default()));
            entries.len() - 1
        });
    &mut entries[at].1
}

impl Findings {
    pub fn new(planner: &Planner, allocation: &Allocation) -> Self {
        let (design, model) = (planner.design(), &planner.checked.model);
        let (problem, stated) = (planner.allocation_problem(), planner.stated_problem());
        let reader = planner.checked.reader();
        let may_lack_cost = design.states(Field::Cost) && !design.defaults.has(Field::Cost);
        let mut found = Self::default();
        for (h, &causes) in planner.bound_causes().iter().enumerate() {
            if causes.min == Bound::Empty {
                continue;
            }
            let (n, term) = (allocation.n[h], problem.term(h));
            found.populated += 1;
            found.add_bounds(h, causes, allocation.statuses[h], term.cost * term.min);
            if causes.max == Bound::Unlimited {
                let a = stated.term(h).a;
                found.endless_variance += a * a / term.max;
            }
            if may_lack_cost && reader.own(h, Field::Cost).is_none() {
                found.lacking_cost.push(h);
            }
            // Reading a whole row is slow, and few can have anything more to report.
            let units = reader.units_in(reader.size(h).unwrap_or(0.0));
            if model.has_clusters || n == 1.0 || (model.has_counts && n > units) {
                found.add_sample(h, &reader.row(h), n, model.has_counts);
            }
        }
        found
    }

    /// `spend` is what the stratum's minimum costs.
    fn add_bounds(&mut self, h: usize, causes: BoundCauses, status: Status, spend: f64) {
        match status {
            Status::AtMinimum if causes.is_required => entry(&mut self.held, causes.min).push(h),
            Status::AtMinimum => self.at_least_possible.push(h),
            Status::AtMaximum if causes.max != Bound::Unlimited => self.at_maximum.push(h),
            Status::Fixed => self.fixed.push(h),
            Status::Free | Status::AtMaximum => {}
        }
        if causes.is_unmet {
            entry(&mut self.short, (causes.min, causes.max)).push(h);
        }
        if causes.is_required {
            *entry(&mut self.minimum_spend, causes.min) += spend;
        }
    }

    fn add_sample(&mut self, h: usize, row: &Row, n: f64, has_counts: bool) {
        // A stratum that is taken whole has no variance to estimate.
        let is_sampled = !row.is_finite || n < row.units;
        if is_sampled && n == 1.0 {
            self.single_interview.push(h);
        } else if is_sampled && n <= row.cluster_size {
            self.single_cluster.push(h);
        }
        if has_counts && n > row.units && row.units >= 1.0 {
            self.more_than_units.push(h);
        }
        self.clusters += row.clusters(n);
        for (sum, value) in
            self.cluster_sums
                .iter_mut()
                .zip([row.cost, row.cluster_cost, row.main.icc])
        {
            *sum += n * value;
        }
    }

    /// The cluster size that buys precision most cheaply, b = √(cluster cost·(1 − ρ) / (c·ρ)), at
    /// the plan's mean costs and ICC. None unless visits cost something and neighbours are alike.
    pub fn best_cluster_size(&self, interviews: f64) -> Option<f64> {
        let [cost, visit, icc] = self.cluster_sums.map(|sum| sum / interviews);
        let size = (visit * (1.0 - icc) / (cost * icc)).sqrt().round();
        (visit > 0.0 && icc > 0.0).then(|| size.clamp(1.0, Field::ClusterSize.range().high))
    }

    /// The requirement whose minimums cost the most, if any lifts a stratum above one interview.
    pub fn costliest_requirement(&self) -> Option<Bound> {
        let costliest = self.minimum_spend.iter().max_by(|a, b| a.1.total_cmp(&b.1));
        costliest.map(|&(bound, _)| bound)
    }
}
