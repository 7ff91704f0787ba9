//! Branch and bound, depth first, with reliability branching (Achterberg, Koch and Martin, 2005).
//!
//! Every node is a least-cost problem. Under a budget the elastic limits sit just under the best
//! level so far and the cutoff is the budget, so one search serves every goal.

use super::incumbent::Incumbent;
use super::lattice;
use super::pseudocosts::{Pseudocosts, Side, Split};
use super::simplex::{Ending, Node, Simplex, Table};
use crate::solve::float::at_most;
use crate::solve::targets::lagrangian::Lagrangian;
use crate::solve::targets::model::Model;
use crate::solve::targets::vector::dot;
use crate::solve::work::{Deadline, Work};

/// A table with more entries than this allows too few nodes to be of use.
const MAX_ENTRIES: usize = 60_000;

/// The most numbers that the waiting nodes may hold, which is 64 MB.
const MAX_WAITING: usize = 8_000_000;

/// A value this near a whole number is worth trying as one.
const INTEGRALITY_TOLERANCE: f64 = 1e-7;

/// A thorough search solves each side of a split this many times before it trusts the pseudocosts.
const RELIABLE: u32 = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    /// Dives at once.
    Brief,
    /// Also branches on sums, and tries splits before it chooses. That pays only in a long search.
    Thorough,
}

struct Child {
    node: Node,
    /// The branch that made it, and its parent's bound.
    origin: Option<(Split, Side, f64)>,
}

struct Tree<'a> {
    simplex: Simplex<'a>,
    table: &'a Table<'a>,
    sums: &'a [Vec<f64>],
    pseudocosts: Pseudocosts,
    reliable: u32,
    waiting: Vec<Child>,
    deadline: Deadline,
}

pub fn can_search(model: &Model) -> bool {
    model.len().saturating_mul(model.constraints.len()) <= MAX_ENTRIES
}

/// Searches until the incumbent is proven or the `deadline` passes, unless the model is too large.
pub async fn search(best: &mut Incumbent<'_>, depth: Depth, deadline: Deadline, work: &mut Work) {
    let model = best.model;
    if best.is_finished(deadline, work) || !can_search(model) {
        return;
    }
    let (sums, reliable) = match depth {
        Depth::Brief => (Vec::new(), 0),
        Depth::Thorough => (
            lattice::sums(best, work.part(deadline, 0.5), work).await,
            RELIABLE,
        ),
    };
    let table = Table::new(model, &best.plan.k, &sums);
    work.spend(8 * table.rows * model.len() + 2000).await;
    let high = model.affordable(best.cutoff());
    let mut tree = Tree {
        simplex: Simplex::new(&table),
        table: &table,
        sums: &sums,
        pseudocosts: Pseudocosts::new(model.len() + sums.len()),
        reliable,
        waiting: Vec::new(),
        deadline,
    };
    let mut child = Child {
        node: Node::new(
            &table,
            table.scaled(&best.lagrangian.multipliers),
            &best.plan.k,
            high,
        ),
        origin: None,
    };
    let mut ending = tree.solve(&mut child, best, work).await;
    if let Ending::Solved(_) = ending {
        best.lagrangian =
            Lagrangian::new(model, table.unscaled(&child.node.multipliers), work).await;
        best.raise_bound_by_lagrangian(work).await;
    }
    while tree.waiting.len() * child.node.size() <= MAX_WAITING {
        tree.expand(child.node, ending, best, work).await;
        let Some(next) = tree.waiting.pop() else {
            return best.raise_bound(best.value);
        };
        if best.is_finished(deadline, work) {
            return;
        }
        child = next;
        ending = tree.solve(&mut child, best, work).await;
    }
}

impl Tree<'_> {
    async fn solve(&mut self, child: &mut Child, best: &Incumbent<'_>, work: &mut Work) -> Ending {
        self.table.set_limits(best.level(), &mut child.node.limits);
        let cutoff = best.cutoff();
        let ending = self
            .simplex
            .solve(&mut child.node, cutoff, self.deadline, work)
            .await;
        if let Some((split, side, before)) = child.origin {
            let rise = match ending {
                Ending::Solved(bound) => bound - before,
                // It would have risen past the cutoff, by an amount that is not known.
                Ending::CutOff => 2.0 * (cutoff - before),
                Ending::Stalled => 0.0,
            };
            self.pseudocosts.record(split, side, rise);
        }
        ending
    }

    /// Adds the nodes that cover what is left of this one, the most promising last.
    async fn expand(
        &mut self,
        mut node: Node,
        ending: Ending,
        best: &mut Incumbent<'_>,
        work: &mut Work,
    ) {
        let bound = match ending {
            Ending::CutOff => return,
            Ending::Solved(bound) => Some(bound),
            Ending::Stalled => None,
        };
        if let Some(bound) = bound {
            // The margin covers the rounding of the reduced costs.
            node.fix(best.cutoff() * (1.0 + 1e-12) - bound);
        }
        let k = node.solution();
        work.add(node.size() / 2 + (20 + self.sums.len()) * k.len() + 600);
        let mut splits = self.splits(&k, &node);
        if splits
            .iter()
            .any(|split| split.nearest() >= INTEGRALITY_TOLERANCE)
        {
            splits.retain(|split| split.nearest() >= INTEGRALITY_TOLERANCE);
        } else if best
            .offer(k.iter().map(|k| k.round()).collect(), work)
            .await
        {
            return self.waiting.push(Child { node, origin: None });
        } else {
            // The solution is whole within the tolerance, but rounding it is no improvement. So any
            // stratum with a fraction may be split, and if none has one the widest range is cut.
            splits.retain(|split| split.subject < k.len());
            if splits.is_empty() {
                splits.extend(cut_widest(&k, &node));
            }
        }
        for &split in splits.iter().filter(|_| bound.is_some()) {
            for (side, other) in [(Side::Lower, Side::Upper), (Side::Upper, Side::Lower)] {
                if self.pseudocosts.count(split, side) < self.reliable
                    && !work.is_past(self.deadline)
                {
                    let mut child = self.child(node.clone(), split, side, bound);
                    work.add(node.size() / 2 + 600);
                    if self.solve(&mut child, best, work).await == Ending::CutOff {
                        return self.waiting.push(self.child(node, split, other, bound));
                    }
                }
            }
        }
        if let Some((split, [later, sooner])) = self.pseudocosts.choose(&splits) {
            self.waiting
                .push(self.child(node.clone(), split, later, bound));
            self.waiting.push(self.child(node, split, sooner, bound));
        }
    }

    /// A split for each stratum and sum that is not whole in the solution `k`.
    fn splits(&self, k: &[f64], node: &Node) -> Vec<Split> {
        let values = k
            .iter()
            .copied()
            .chain(self.sums.iter().map(|sum| dot(sum, k)));
        let splits = values.enumerate().map(|(subject, value)| Split {
            subject,
            below: value.floor(),
            fraction: value - value.floor(),
        });
        // Rounding can leave the solution just outside a range, where a split would not narrow it.
        let narrows = |split: &Split| match split.subject.checked_sub(k.len()) {
            None => split.below < node.high[split.subject],
            Some(sum) => {
                let limits = &node.limits[self.table.sum_row(sum)..];
                split.below < limits[0] && split.below >= -limits[1]
            }
        };
        splits
            .filter(|split| split.fraction > 0.0 && narrows(split))
            .collect()
    }

    fn child(&self, mut node: Node, split: Split, side: Side, bound: Option<f64>) -> Child {
        let (h, below, table) = (split.subject, split.below, self.table);
        match (h.checked_sub(table.strata), side) {
            (None, Side::Lower) => node.narrow(table, h, 0.0, below),
            (None, Side::Upper) => node.narrow(table, h, below + 1.0, f64::INFINITY),
            (Some(sum), Side::Lower) => node.limits[table.sum_row(sum)] = below,
            (Some(sum), Side::Upper) => node.limits[table.sum_row(sum) + 1] = -(below + 1.0),
        }
        let origin = bound.map(|bound| (split, side, bound));
        Child { node, origin }
    }
}

/// A split beside the solution `k` of the stratum with the widest range, unless all are fixed.
fn cut_widest(k: &[f64], node: &Node) -> Option<Split> {
    let width = |h: usize| node.high[h] - node.low[h];
    let widest = (0..k.len()).max_by(|&a, &b| width(a).total_cmp(&width(b)));
    widest.filter(|&h| width(h) > 0.0).map(|h| Split {
        subject: h,
        below: at_most(k[h].round(), node.high[h] - 1.0),
        fraction: 0.5,
    })
}
