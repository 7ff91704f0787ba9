//! The search for the best cuts: first among a few, then near the best of those, then among all.

use super::criterion::{Candidate, Criterion, ROUNDING};
use super::graph::{Graph, Path};
use super::group::{Cuts, Group};
use super::{combine, labels, thinning};
use crate::solve::Effort;
use crate::solve::single::{Constraint, Problem};
use crate::solve::work::{MILLISECOND, Work};

/// A proof is tried in one group of up to this many runs, or in several whose numbers of runs have
/// no greater sum of squares. Such graphs have about 12 million edges to work out in each pass.
const MAX_PROVEN_RUNS: f64 = 5000.0;
/// The same for the first, thinned graphs, which take many more passes.
const MAX_THINNED_RUNS: f64 = 800.0;
/// How many cuts a thinned graph has for each class.
const MIN_CUTS_PER_CLASS: usize = 4;
const MAX_CUTS_PER_CLASS: usize = 30;
/// The first steps of a refinement are this share of a class, and each round divides them by
/// [`SHRINK`], which is less than the number of steps so that rounds overlap.
const FIRST_SHARE: f64 = 1.0 / 12.0;
const SHRINK: f64 = 3.0;
/// The work allowed to the exact search when it is to give a proof, and when it only polishes.
const PROOF_WORK: u64 = 3000 * MILLISECOND;
const POLISH_WORK: u64 = 2 * MILLISECOND;
/// A guard: rounding could otherwise keep the search for λ going.
const MAX_PASSES: usize = 100;
/// The least and the greatest factor by which λ moves until the goal is bracketed.
const MIN_FACTOR: f64 = 1.02;
const MAX_FACTOR: f64 = 16.0;
/// After this many falls in a row, money is probably no object, and λ = 0 is tried.
const MAX_FALLS: usize = 12;

#[derive(Clone, Debug, PartialEq)]
pub struct Solution {
    /// For each group. If the goal is out of reach, these come nearest to it.
    pub cuts: Vec<Cuts>,
    /// Whether the goal is met, and no other cuts and allocation do better.
    pub is_proven: bool,
}

/// The cuts whose best allocation in whole numbers is best for `constraint`.
///
/// There must be a group, and under a total every cost must be 1. A quick search tries every cut
/// only in a short list.
pub async fn best_cuts(groups: &[Group<'_>], constraint: Constraint, effort: Effort) -> Solution {
    let mut search = Search::new(groups, constraint);
    let to_cut = || groups.iter().filter(|group| group.classes > 1);
    let even_share = (MAX_THINNED_RUNS / (to_cut().count() as f64).sqrt()) as usize;
    let count = |group: &Group| {
        even_share.clamp(
            MIN_CUTS_PER_CLASS * group.classes,
            MAX_CUTS_PER_CLASS * group.classes,
        )
    };
    let is_short = to_cut().all(|group| group.runs.len() <= count(group));
    if !is_short {
        search
            .among(
                &|at| thinning::spread(&groups[at], count(&groups[at])),
                POLISH_WORK,
            )
            .await;
        let mut share = FIRST_SHARE;
        let longest = to_cut().map(|group| group.runs.len()).max().unwrap_or(0);
        while share * SHRINK * longest as f64 >= 1.0 {
            let cuts = search.cuts().to_vec();
            search
                .among(
                    &|at| thinning::around(&groups[at], &cuts[at], share),
                    POLISH_WORK,
                )
                .await;
            share /= SHRINK;
        }
    }
    let size: f64 = to_cut()
        .map(|group| group.runs.len() as f64)
        .map(|runs| runs * runs)
        .sum();
    let tries_all =
        is_short || (effort == Effort::Full && size <= MAX_PROVEN_RUNS * MAX_PROVEN_RUNS);
    let allowed = if effort == Effort::Full {
        PROOF_WORK
    } else {
        POLISH_WORK
    };
    let is_proven = tries_all
        && search
            .among(&|at| thinning::all(&groups[at]), allowed)
            .await;
    Solution {
        cuts: search.cuts().to_vec(),
        is_proven: is_proven && !search.criterion.is_raised,
    }
}

struct Search<'a> {
    groups: &'a [Group<'a>],
    inverse_population: f64,
    constraint: Constraint,
    criterion: Criterion,
    best: Option<Candidate>,
    /// The cuts of the latest shortest paths.
    latest: Vec<Cuts>,
    lambda: f64,
    /// A λ at which no interview above a minimum is worth its cost.
    greatest_lambda: f64,
    work: Work,
}

/// The cost and the variance of the shortest paths at some λ.
#[derive(Clone, Copy)]
struct Point {
    cost: f64,
    variance: f64,
}

impl Point {
    fn value(self, lambda: f64) -> f64 {
        self.variance + lambda * self.cost
    }
}

impl<'a> Search<'a> {
    fn new(groups: &'a [Group<'a>], constraint: Constraint) -> Self {
        let wholes = Vec::from_iter(groups.iter().flat_map(|group| group.runs.classes(&[])));
        let inverse_population = 1.0 / wholes.iter().map(|whole| whole.units).sum::<f64>();
        let (mut minimums, mut spread, mut greatest_lambda) = (Vec::new(), 0.0, f64::MIN_POSITIVE);
        for (group, whole) in groups.iter().zip(&wholes) {
            let term = group
                .class(whole, inverse_population)
                .term(group.rules.cost);
            minimums.push(term.min * group.classes as f64);
            // L classes divide the spread by about L.
            spread += term.a * term.cost.sqrt() / group.classes as f64;
            // No class has a greater S² than the sum of squares of its group.
            greatest_lambda = greatest_lambda.max(term.a * term.a * whole.answers / term.cost);
        }
        let criterion = Criterion::new(groups, &minimums, constraint);
        let earliest = |group: &Group| {
            group
                .runs
                .earliest_cuts(group.classes, group.rules.least_units)
        };
        Self {
            groups,
            inverse_population,
            constraint,
            best: None,
            latest: groups.iter().map(earliest).collect(),
            lambda: criterion
                .rough_lambda(spread)
                .min(greatest_lambda)
                .max(f64::MIN_POSITIVE),
            greatest_lambda,
            criterion,
            work: Work::default(),
        }
    }

    fn cuts(&self) -> &[Cuts] {
        self.best.as_ref().map_or(&self.latest, |best| &best.cuts)
    }

    fn offer(&mut self, candidate: Candidate) {
        let figures = |it: &Candidate| (it.price, it.variance);
        let is_better =
            |best: &Candidate| self.criterion.prefers(figures(&candidate), figures(best));
        if self.criterion.is_met(candidate.price, candidate.variance)
            && self.best.as_ref().is_none_or(is_better)
        {
            self.best = Some(candidate);
        }
    }

    /// How far above the bound a better answer can lie, once there is an answer.
    fn slack(&self, bound: f64) -> Option<f64> {
        Some(
            self.criterion
                .slack(self.best.as_ref()?, self.lambda, bound),
        )
    }

    /// Searches the cuts that `allowed` gives for each group, and says whether it has proved that
    /// none of them is better than the best so far.
    async fn among(&mut self, allowed: &dyn Fn(usize) -> Cuts, exact_work: u64) -> bool {
        let mut graphs = Vec::new();
        for (at, group) in self.groups.iter().enumerate() {
            graphs.push(Graph::new(group, &allowed(at), self.inverse_population));
            self.work.spend(4 * group.runs.len()).await;
        }
        let Some(bound) = self.raise_bound(&mut graphs).await else {
            return false;
        };
        // A narrow search is far quicker, and what it finds narrows the search that is needed.
        let (deadline, mut searched) = (self.work.after(exact_work), 0.0);
        while let Some(needed) = self.slack(bound) {
            if needed <= searched {
                return true;
            }
            searched = needed.min(
                (4.0 * searched)
                    .max(needed / 16.0)
                    .max(bound * ROUNDING)
                    .max(f64::MIN_POSITIVE),
            );
            let (slack, mut routes) = (searched + bound * ROUNDING / 2.0, Vec::new());
            for graph in &graphs {
                match labels::routes(graph, slack, &mut self.work, deadline).await {
                    Some(found) => routes.push(found),
                    None => return false,
                }
            }
            match combine::best(&routes, &self.criterion, slack, &mut self.work, deadline).await {
                Ok(found) => found.into_iter().for_each(|it| self.offer(it)),
                Err(combine::Unfinished) => return false,
            }
        }
        false
    }

    /// Finds the λ with the best bound, by Kelley's cutting planes, and gives the least V + λ·cost
    /// there. The graphs are left measured at that λ, without the nodes that it rules out.
    async fn raise_bound(&mut self, graphs: &mut [Graph<'_>]) -> Option<f64> {
        // The latest points that spend too much and too little. Each is a line in λ above the bound,
        // and the next λ is where the two cross.
        let (mut over, mut under) = (None::<Point>, None::<Point>);
        let mut factor = if self.best.is_some() { MIN_FACTOR } else { 2.0 };
        for pass in 1.. {
            let (point, overspends) = self.shortest_paths(graphs).await?;
            let bound = point.value(self.lambda);
            match self.slack(bound) {
                Some(..=0.0) => return Some(bound),
                // The margin keeps the best answer's own nodes, so that a path always remains.
                Some(slack) => {
                    for graph in graphs.iter_mut() {
                        graph
                            .prune(slack + 2.0 * ROUNDING * (bound + slack), &mut self.work)
                            .await;
                    }
                }
                None => {}
            }
            // No λ can give a bound above that crossing.
            let is_best_bound = under.is_some()
                && over.is_some_and(|over| bound >= over.value(self.lambda) * (1.0 - ROUNDING));
            *(if overspends { &mut over } else { &mut under }) = Some(point);
            let next = match (over, under) {
                (Some(over), Some(under)) => {
                    (under.variance - over.variance) / (over.cost - under.cost)
                }
                (Some(_), None) if self.lambda == 0.0 => self.greatest_lambda,
                (Some(_), None) => (self.lambda * factor).min(self.greatest_lambda),
                (None, _) if pass >= MAX_FALLS => 0.0,
                (None, _) => self.lambda / factor,
            };
            if is_best_bound
                || next == self.lambda
                || !(0.0..f64::INFINITY).contains(&next)
                || pass == MAX_PASSES
            {
                return Some(bound);
            }
            (self.lambda, factor) = (next, (factor * factor).min(MAX_FACTOR));
        }
        None
    }

    /// Measures every graph at the current λ, and tries the cuts that it gives. Also says whether
    /// λ should rise.
    async fn shortest_paths(&mut self, graphs: &mut [Graph<'_>]) -> Option<(Point, bool)> {
        let (mut paths, mut price) = (Vec::new(), 0_i128);
        let mut point = Point {
            cost: 0.0,
            variance: 0.0,
        };
        for (at, graph) in graphs.iter_mut().enumerate() {
            graph.measure(self.lambda, &mut self.work).await;
            let path = graph.path()?;
            price = price.saturating_add(self.criterion.price(at, path.interviews));
            point.cost += graph.group.rules.cost * path.interviews;
            point.variance += path.variance;
            paths.push(path);
        }
        self.latest = paths.iter().map(|path| path.cuts.clone()).collect();
        self.offer(Candidate {
            cuts: self.latest.clone(),
            price,
            variance: point.variance,
        });
        if let Some(candidate) = self.allocate(&paths).await {
            self.offer(candidate);
        }
        Some((point, self.criterion.overspends(price, point.variance)))
    }

    /// The classes of `paths` with an allocation made for the goal, if that is within their reach.
    async fn allocate(&self, paths: &[Path]) -> Option<Candidate> {
        let (mut terms, mut owners) = (Vec::new(), Vec::new());
        for (at, (path, group)) in paths.iter().zip(self.groups).enumerate() {
            terms.extend(
                path.classes
                    .iter()
                    .map(|class| class.term(group.rules.cost)),
            );
            owners.resize(terms.len(), at);
        }
        let problem = Problem::new(terms);
        let relaxed = problem.solve_relaxed(self.constraint).ok()?;
        let n = problem
            .solve_integer(self.constraint, &relaxed, Effort::Quick)
            .await
            .n;
        let prices = owners
            .iter()
            .zip(&n)
            .map(|(&at, &n)| self.criterion.price(at, n));
        Some(Candidate {
            cuts: self.latest.clone(),
            price: prices.fold(0, i128::saturating_add),
            variance: problem.variance(&n),
        })
    }
}
