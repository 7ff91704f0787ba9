//! The cuts of one group as a shortest path (Bellman's recursion, as Fisher used it in 1958 to
//! group sorted values).
//!
//! A *node* is a place where a cut may go, and its *layer* is the number of classes below it. An
//! edge is a class, and its length is the least V + λ·c·n over whole n.

use std::ops::Range;

use super::group::{Class, Cuts, Group};
use super::moments::{Moments, RunningSum};
use crate::solve::float::at_most;
use crate::solve::work::Work;

/// The work of one edge: a root and four divisions.
pub const EDGE_WORK: usize = 8;

pub struct Graph<'a> {
    pub group: &'a Group<'a>,
    inverse_population: f64,
    /// The *penalty* λ·c of one interview, as of the latest [`Graph::measure`].
    pub penalty: f64,
    /// The cut that each node stands for. The first is 0 and the last is the number of runs.
    pub cuts: Vec<usize>,
    /// The units between each node and the next.
    blocks: Vec<Moments>,
    /// For each layer and node, the shortest path to the end. It is infinite where a node has been
    /// ruled out, and that lasts.
    pub to_end: Vec<Vec<f64>>,
    /// For each layer, the nodes outside which all have been ruled out.
    windows: Vec<Range<usize>>,
}

/// The shortest path, as cuts and an allocation.
pub struct Path {
    pub cuts: Cuts,
    pub classes: Vec<Class>,
    pub interviews: f64,
    pub variance: f64,
}

impl<'a> Graph<'a> {
    /// A graph in which any of `inner` may be a cut.
    pub fn new(group: &'a Group<'a>, inner: &[usize], inverse_population: f64) -> Self {
        let cuts = [&[0], inner, &[group.runs.len()]].concat();
        let last = cuts.len() - 1;
        let mut windows = vec![1..last; group.classes + 1];
        (windows[0], windows[group.classes]) = (0..1, last..last + 1);
        let open = |window: &Range<usize>| {
            let length = |node| {
                if window.contains(&node) {
                    0.0
                } else {
                    f64::INFINITY
                }
            };
            (0..=last).map(length).collect()
        };
        Self {
            group,
            inverse_population,
            penalty: 0.0,
            cuts,
            blocks: group.runs.classes(inner),
            to_end: windows.iter().map(open).collect(),
            windows,
        }
    }

    /// The length of the shortest path.
    pub fn length(&self) -> f64 {
        self.to_end[0][0]
    }

    /// The layers in which a class may still start at `node`.
    pub fn open_layers(&self, node: usize) -> Vec<usize> {
        (0..self.group.classes)
            .filter(|&layer| self.to_end[layer][node].is_finite())
            .collect()
    }

    /// The nodes at which a class may end that starts at `node` in one of `layers`.
    pub fn ends(&self, node: usize, layers: &[usize]) -> Range<usize> {
        let windows = layers.iter().map(|layer| &self.windows[layer + 1]);
        let start = windows
            .clone()
            .map(|it| it.start)
            .min()
            .unwrap_or(0)
            .max(node + 1);
        start..windows.map(|it| it.end).max().unwrap_or(0).max(start)
    }

    /// Calls `visit` with each class from `node` to one of `ends`, its best n and its length.
    #[inline(always)]
    pub fn visit_edges(
        &self,
        node: usize,
        ends: Range<usize>,
        mut visit: impl FnMut(usize, Class, f64, f64),
    ) {
        let (blocks, inverse_penalty) = (&self.blocks[node..ends.end - 1], 1.0 / self.penalty);
        let mut sum = RunningSum::before(blocks.iter().copied());
        for (end, block) in (node + 1..).zip(blocks) {
            sum.add(block);
            if end >= ends.start {
                let moments = sum.moments();
                if self.group.allows(&moments) {
                    let class = self.group.class(&moments, self.inverse_population);
                    let n = class.best_n(inverse_penalty);
                    visit(end, class, n, class.variance(n) + self.penalty * n);
                }
            }
        }
    }

    /// Fills in the length of each edge from `node` in any of `layers`, and gives the work done.
    fn fill_lengths(&self, node: usize, layers: &[usize], lengths: &mut [f64]) -> usize {
        let ends = self.ends(node, layers);
        lengths[ends.clone()].fill(f64::INFINITY);
        self.visit_edges(node, ends.clone(), |end, _, _, length| {
            lengths[end] = length
        });
        ends.len() * (EDGE_WORK + layers.len()) + self.group.classes
    }

    /// Finds the shortest path from each node to the end at this λ. Each edge is worked out once
    /// for all layers.
    pub async fn measure(&mut self, lambda: f64, work: &mut Work) {
        self.penalty = lambda * self.group.rules.cost;
        let mut lengths = vec![0.0; self.cuts.len()];
        for node in (0..self.blocks.len()).rev() {
            let layers = self.open_layers(node);
            let done = self.fill_lengths(node, &layers, &mut lengths);
            for layer in layers {
                let ends = self.ends(node, &[layer]);
                self.to_end[layer][node] =
                    least_sum(&lengths[ends.clone()], &self.to_end[layer + 1][ends]);
            }
            work.spend(done).await;
        }
    }

    /// The shortest path of a graph that has been measured, unless it has none.
    pub fn path(&self) -> Option<Path> {
        let mut path = Path {
            cuts: Vec::new(),
            classes: Vec::new(),
            interviews: 0.0,
            variance: 0.0,
        };
        let mut node = 0;
        for layer in 0..self.group.classes {
            let (mut shortest, mut best) = (f64::INFINITY, None);
            self.visit_edges(node, self.ends(node, &[layer]), |end, class, n, length| {
                let total = length + self.to_end[layer + 1][end];
                if total < shortest {
                    (shortest, best) = (total, Some((end, class, n)));
                }
            });
            let (end, class, n) = best?;
            path.cuts.push(self.cuts[end]);
            path.classes.push(class);
            path.interviews += n;
            path.variance += class.variance(n);
            node = end;
        }
        path.cuts.pop();
        Some(path)
    }

    /// Rules out each node through which every path is more than `slack` longer than the shortest.
    pub async fn prune(&mut self, slack: f64, work: &mut Work) {
        let (longest, count) = (self.length() + slack, self.cuts.len());
        let mut from_start = vec![vec![f64::INFINITY; count]; self.group.classes + 1];
        let (mut lengths, mut kept) = (vec![0.0; count], Vec::new());
        from_start[0][0] = 0.0;
        for node in 0..count - 1 {
            for (to_end, from_start) in self.to_end.iter_mut().zip(&from_start) {
                if from_start[node] + to_end[node] > longest {
                    to_end[node] = f64::INFINITY;
                }
            }
            let layers = self.open_layers(node);
            kept.extend((!layers.is_empty()).then_some(node));
            let done = self.fill_lengths(node, &layers, &mut lengths);
            for layer in layers {
                let (ends, so_far) = (self.ends(node, &[layer]), from_start[layer][node]);
                for (shortest, length) in from_start[layer + 1][ends.clone()]
                    .iter_mut()
                    .zip(&lengths[ends])
                {
                    *shortest = at_most(so_far + length, *shortest);
                }
            }
            work.spend(done).await;
        }
        kept.push(count - 1);
        self.keep(&kept);
    }

    /// Drops all other nodes.
    fn keep(&mut self, nodes: &[usize]) {
        let between =
            |pair: &[usize]| Moments::merged(self.blocks[pair[0]..pair[1]].iter().copied());
        self.blocks = nodes.windows(2).map(between).collect();
        self.cuts = nodes.iter().map(|&node| self.cuts[node]).collect();
        for (to_end, window) in self.to_end.iter_mut().zip(&mut self.windows) {
            *to_end = nodes.iter().map(|&node| to_end[node]).collect();
            let first = to_end.iter().position(|length| length.is_finite());
            let last = to_end.iter().rposition(|length| length.is_finite());
            *window = first.unwrap_or(0)..last.map_or(0, |last| last + 1);
        }
    }
}

/// The least of `a[i] + b[i]`. Four minimums are kept, so that the processor need not wait for each.
fn least_sum(a: &[f64], b: &[f64]) -> f64 {
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut least = [f64::INFINITY; 4];
    for (a, b) in a_blocks.iter().zip(b_blocks) {
        least = std::array::from_fn(|lane| at_most(a[lane] + b[lane], least[lane]));
    }
    let rest = a_rest.iter().zip(b_rest).map(|(a, b)| a + b);
    rest.chain(least).fold(f64::INFINITY, at_most)
}
