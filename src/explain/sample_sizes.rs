//! How many strata get each size of sample, for a design with too many to draw one by one.

use serde::{Deserialize, Serialize};

use crate::plan::Allocation;

/// Beyond this many sampled strata, their samples are summarised.
const MAX_BARS: usize = 80;
const MAX_BINS: usize = 24;
/// Nearly all samples are smaller than this. Their bins are looked up, not searched for.
const SMALL: usize = 1024;

/// A histogram on a logarithmic scale, of the strata that are sampled.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SampleSizes {
    /// Whole numbers, from the smallest sample to one more than the largest.
    pub edges: Vec<f64>,
    /// For each bin, the strata of each status.
    pub counts: Vec<[u32; 4]>,
}

impl SampleSizes {
    /// None if there are few enough strata for each to have a bar.
    pub fn new(Allocation { n, statuses }: &Allocation) -> Option<Self> {
        n.iter().filter(|&&n| n > 0.0).nth(MAX_BARS)?;
        let (mut least, mut most) = (f64::MAX, 1.0);
        for &n in n {
            least = if 0.0 < n && n < least { n } else { least };
            most = if n > most { n } else { most };
        }
        let end = most.floor() + 1.0;
        // The bins cover at least a factor of 10, as the axis does.
        let span = libm::log10(end / least).max(1.0);
        let edge = |bin: usize| {
            // The small addition keeps a whole number from being rounded down to the one before.
            (least * libm::pow(10.0, span * bin as f64 / MAX_BINS as f64) + 1e-9).floor()
        };
        let mut edges: Vec<f64> = (0..MAX_BINS).map(edge).filter(|&at| at < end).collect();
        edges.push(end);
        edges.dedup();

        let bin_of = |n: f64| edges.partition_point(|&edge| edge <= n).max(1) - 1;
        let small: Vec<usize> = (0..SMALL).map(|n| bin_of(n as f64)).collect();
        let mut counts = vec![[0; 4]; edges.len() - 1];
        for (&n, &status) in n.iter().zip(statuses).filter(|(n, _)| **n > 0.0) {
            let bin = small.get(n as usize).map_or_else(|| bin_of(n), |&bin| bin);
            counts[bin][status as usize] += 1;
        }
        Some(Self { edges, counts })
    }

    /// The smallest sample and the largest.
    pub fn range(&self) -> (f64, f64) {
        (self.edges[0], self.edges[self.counts.len()] - 1.0)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::plan::Status;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(32, 100))]

        #[test]
        fn each_sampled_stratum_is_counted_in_its_bin(
            strata in proptest::collection::vec((0.0..1.0_f64, 0..4_usize), 120..200),
            (least, digits) in (1..2000_u32, 0.0..11.0_f64),
        ) {
            let size = |share: f64| if share < 0.1 { 0.0 } else { (f64::from(least) * 10_f64.powf(digits * share)).floor() };
            let (n, statuses): (Vec<f64>, Vec<Status>) = strata.iter().map(|&(share, at)| (size(share), Status::ALL[at])).unzip();
            let sizes = SampleSizes::new(&Allocation { n: n.clone(), statuses: statuses.clone() }).unwrap();
            let sampled = n.iter().copied().filter(|&n| n > 0.0);
            prop_assert_eq!(sizes.range(), (sampled.clone().fold(f64::MAX, f64::min), sampled.fold(0.0, f64::max)));
            for (counts, edges) in sizes.counts.iter().zip(sizes.edges.windows(2)) {
                let count = |status| n.iter().zip(&statuses).filter(|&(n, &it)| it == status && (edges[0]..edges[1]).contains(n)).count() as u32;
                prop_assert_eq!(*counts, Status::ALL.map(count));
            }
        }
    }
}
