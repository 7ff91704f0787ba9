//! The linear relaxation of a node, by the dual simplex method.
//!
//! Between whole numbers, 1/k is replaced by its chord. So each step from k to k + 1 is a variable
//! from 0 to 1, and the least cost is the best bound that the Lagrangian with whole k can give. The
//! steps are never listed: a stratum has a position, and at most the step above it is basic.

mod node;
mod ratio;
mod table;

use crate::solve::float::at_least;
use crate::solve::targets::vector::add_multiple;
use crate::solve::work::{Deadline, Work};
use node::Basic;
pub use node::Node;
use ratio::{Entering, RatioTest};
pub use table::Table;

/// A basic variable may be this far out of its bounds, in steps.
const FEASIBILITY_TOLERANCE: f64 = 1e-10;

/// It may also be out by this share of the norm of its row of the inverse, since its rounding error
/// grows with that norm.
const NORM_TOLERANCE: f64 = 1e-11;

/// The inverse is started afresh after this many pivots, before its errors grow.
const FRESH_PIVOTS: u32 = 400;

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Ending {
    /// The least cost is this, which is within the cutoff.
    Solved(f64),
    /// No plan is within the cutoff.
    CutOff,
    /// Rounding errors, ties or the deadline kept the method from ending.
    Stalled,
}

pub struct Simplex<'a> {
    table: &'a Table<'a>,
    test: RatioTest,
    /// Two vectors with an entry for each row, kept from one pivot to the next.
    scratch: [Vec<f64>; 2],
}

impl<'a> Simplex<'a> {
    pub fn new(table: &'a Table<'a>) -> Self {
        Self {
            table,
            test: RatioTest::default(),
            scratch: [vec![0.0; table.rows], vec![0.0; table.rows]],
        }
    }

    pub async fn solve(
        &mut self,
        node: &mut Node,
        cutoff: f64,
        deadline: Deadline,
        work: &mut Work,
    ) -> Ending {
        let (table, mut has_restarted) = (self.table, false);
        // Far more pivots than a solve from nothing takes, so only a cycle of ties reaches the end.
        for _ in 0..100 + 20 * (table.strata + node.active.len()) {
            let columns = node.active.len() + 2;
            work.spend(columns * (table.rows + table.strata / 2 + 20) + 15 * table.strata + 200)
                .await;
            if node.pivots >= FRESH_PIVOTS {
                node.restart(table);
            }
            let Some(place) = self.leaving(node) else {
                let bound = node.bound(table);
                return if bound > cutoff {
                    Ending::CutOff
                } else {
                    Ending::Solved(bound)
                };
            };
            if work.is_past(deadline) {
                break;
            }
            // The margin lets the careful bound confirm what the quick one finds.
            let gap = cutoff * (1.0 + 1e-11) - node.objective(table);
            if let Some(entering) = self.entering(node, place, gap, work) {
                self.exchange(node, place, entering);
            } else if node.bound(table) > cutoff {
                return Ending::CutOff;
            } else if std::mem::replace(&mut has_restarted, true) {
                break;
            } else {
                node.restart(table);
            }
        }
        node.restart(table);
        Ending::Stalled
    }

    /// The place of the basic variable that is furthest out of its bounds, by dual steepest edge
    /// (Forrest and Goldfarb, 1992).
    fn leaving(&mut self, node: &mut Node) -> Option<usize> {
        let norms = &mut self.scratch[0];
        norms.fill(1.0);
        for ((value, limit), load) in node.values.iter_mut().zip(&node.limits).zip(&node.loads) {
            *value = limit - load;
        }
        for &row in &node.active {
            (node.values[row], norms[row]) = (0.0, 0.0);
        }
        for (column, &row) in node.active.iter().enumerate() {
            let spare = node.limits[row] - node.loads[row];
            let entries = &node.inverse[column * norms.len()..];
            for ((value, norm), entry) in node.values.iter_mut().zip(norms.iter_mut()).zip(entries)
            {
                *value += spare * entry;
                *norm += entry * entry;
            }
        }
        let (mut worst, mut steepest) = (None, NORM_TOLERANCE * NORM_TOLERANCE);
        for (place, (&value, basic)) in node.values.iter().zip(&node.basis).enumerate() {
            let out = match basic {
                Basic::Slack => -value,
                Basic::Step(_) => at_least(-value, value - 1.0),
                Basic::Artificial => value.abs(),
            };
            if out > FEASIBILITY_TOLERANCE && out * out > steepest * norms[place] {
                (worst, steepest) = (Some(place), out * out / norms[place]);
            }
        }
        worst
    }

    /// Takes the variable at `place` out of the basis, and finds the one to enter. There is none if
    /// the bound rises by more than `gap` first, and the basis is then of no use.
    fn entering(
        &mut self,
        node: &mut Node,
        place: usize,
        gap: f64,
        work: &mut Work,
    ) -> Option<Entering> {
        let (table, value) = (self.table, node.values[place]);
        let mut slope = value.abs();
        match std::mem::replace(&mut node.basis[place], Basic::Artificial) {
            Basic::Slack => {
                node.active.push(place);
                node.inverse
                    .extend((0..table.rows).map(|row| f64::from(row == place)));
            }
            Basic::Step(h) if value > 0.0 => {
                node.move_to(table, h, node.positions[h] + 1.0);
                slope -= 1.0;
            }
            Basic::Step(_) | Basic::Artificial => {}
        }
        let columns = node
            .active
            .iter()
            .zip(node.inverse.chunks_exact(table.rows));
        let direction = columns.map(|(&row, column)| (row, -value.signum() * column[place]));
        self.test.aim(node, table, direction);
        self.test.run(node, table, slope, gap, work)
    }

    /// Puts `entering` at `place` in the basis, and updates the inverse.
    fn exchange(&mut self, node: &mut Node, place: usize, entering: Entering) {
        let (rows, [column, entries]) = (self.table.rows, &mut self.scratch);
        entries.fill(0.0);
        match entering {
            Entering::Slack(row) => entries[row] = 1.0,
            Entering::Step(h) => {
                let k = node.positions[h];
                self.table
                    .add_column(h, -1.0 / (k * (k + 1.0)), 1.0, entries);
            }
        }
        column.copy_from_slice(entries);
        node.active.iter().for_each(|&row| column[row] = 0.0);
        for (&row, inverse) in node.active.iter().zip(node.inverse.chunks_exact(rows)) {
            if entries[row] != 0.0 {
                add_multiple(column, entries[row], inverse);
            }
        }
        for inverse in node.inverse.chunks_exact_mut(rows) {
            if inverse[place] != 0.0 {
                let factor = inverse[place] / column[place];
                add_multiple(inverse, -factor, column);
                inverse[place] = factor;
            }
        }
        match entering {
            Entering::Step(h) => node.basis[place] = Basic::Step(h),
            Entering::Slack(row) => release(node, row, place),
        }
        node.pivots += 1;
    }
}

/// Moves the slack of `row`, which has entered at `place`, to the row's own place. The row's column
/// of the inverse is then that of the identity, and is dropped.
fn release(node: &mut Node, row: usize, place: usize) {
    let rows = node.basis.len();
    node.basis[place] = node.basis[row];
    node.basis[row] = Basic::Slack;
    for inverse in node.inverse.chunks_exact_mut(rows) {
        inverse.swap(row, place);
    }
    if let Some(column) = node.active.iter().position(|&active| active == row) {
        node.active.swap_remove(column);
        let last = node.active.len() * rows;
        node.inverse.copy_within(last.., column * rows);
        node.inverse.truncate(last);
    }
}
