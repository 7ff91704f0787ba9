//! The ratio test of the dual simplex method, in its long-step form (Kostina, 2002).
//!
//! As the multipliers move along a direction, the bound rises and the strata change position one
//! step at a time. Each such step lowers the bound's slope, and the one that ends the rise enters
//! the basis.

use super::node::{Basic, Node};
use super::table::Table;
use crate::solve::float::{at_least, at_most};
use crate::solve::targets::vector::add_multiple;
use crate::solve::work::Work;

/// A pivot under this share of the direction's size is taken for rounding error.
const LEAST_PIVOT: f64 = 1e-11;

/// A slope under `FLAT_SLOPE`, plus `FLAT_SHARE` of what it was at the start, is rounding error.
/// Following it would take the multipliers far out, where no bound can be confirmed.
const FLAT_SLOPE: f64 = 5e-11;
const FLAT_SHARE: f64 = 1e-12;

/// A test gives up after this many moves.
const MAX_MOVES: u32 = 20_000;

pub enum Entering {
    Slack(usize),
    /// The step above the position of this stratum.
    Step(usize),
}

/// Where a stratum next changes position.
#[derive(Clone, Copy)]
struct Breakpoint {
    length: f64,
    /// +1 or −1.
    way: f64,
}

const NEVER: Breakpoint = Breakpoint {
    length: f64::INFINITY,
    way: 0.0,
};

/// Its vectors are kept from one pivot to the next.
#[derive(Default)]
pub struct RatioTest {
    /// The change in each multiplier that moves, and in each stratum's a and c.
    direction: Vec<(usize, f64)>,
    a: Vec<f64>,
    c: Vec<f64>,
    least_pivot: f64,
    breakpoints: Vec<Breakpoint>,
}

impl RatioTest {
    /// Sets the change in each multiplier, and finds each stratum's first breakpoint.
    pub fn aim(
        &mut self,
        node: &Node,
        table: &Table,
        direction: impl Iterator<Item = (usize, f64)>,
    ) {
        self.direction.clear();
        self.direction
            .extend(direction.filter(|&(_, change)| change != 0.0));
        for sums in [&mut self.a, &mut self.c] {
            sums.clear();
            sums.resize(table.strata, 0.0);
        }
        self.least_pivot = 0.0;
        for &(row, change) in &self.direction {
            table.add_row(row, change, &mut self.a, &mut self.c);
            self.least_pivot = at_least(LEAST_PIVOT * change.abs(), self.least_pivot);
        }
        self.breakpoints.clear();
        for h in 0..table.strata {
            self.breakpoints.push(self.breakpoint(node, h));
        }
        // The strata with a basic step keep their positions.
        for &row in &node.active {
            if let Basic::Step(h) = node.basis[row] {
                self.breakpoints[h] = NEVER;
            }
        }
    }

    /// The length at which stratum `h` would go from `from` to `to`, and what that takes off the
    /// slope.
    fn crossing(&self, node: &Node, h: usize, from: f64, to: f64) -> (f64, f64) {
        let (product, units) = (from * to, to - from);
        let fall = units * (self.a[h] - self.c[h] * product);
        let loss = units * (node.c[h] * product - node.a[h]);
        match fall > self.least_pivot * product {
            true => (at_least(loss, 0.0) / fall, fall / product),
            false => (f64::INFINITY, 0.0),
        }
    }

    fn breakpoint(&self, node: &Node, h: usize) -> Breakpoint {
        let (k, mut first) = (node.positions[h], NEVER);
        for (way, is_open) in [(1.0, k < node.high[h]), (-1.0, k > node.low[h])] {
            if is_open {
                let length = self.crossing(node, h, k, k + way).0;
                if length < first.length {
                    first = Breakpoint { length, way };
                }
            }
        }
        first
    }

    /// Moves the multipliers and the positions while the bound rises, from this `slope`. Returns
    /// `None` if it rises by more than `gap`, or if the test gives up.
    pub fn run(
        &mut self,
        node: &mut Node,
        table: &Table,
        mut slope: f64,
        mut gap: f64,
        work: &mut Work,
    ) -> Option<Entering> {
        let (mut longest, mut blocking) = (f64::INFINITY, 0);
        for &(row, change) in &self.direction {
            if change < -self.least_pivot && node.multipliers[row] < -change * longest {
                (longest, blocking) = (node.multipliers[row] / -change, row);
            }
        }

        slope -= FLAT_SLOPE + FLAT_SHARE * slope;
        let (mut length, mut entering) = (0.0, None);
        for _ in 0..MAX_MOVES {
            let (mut first, mut next, mut second) = (None, longest, longest);
            for (h, breakpoint) in self.breakpoints.iter().enumerate() {
                if breakpoint.length < next {
                    (first, next, second) = (Some(h), breakpoint.length, next);
                } else {
                    second = at_most(breakpoint.length, second);
                }
            }
            work.add(2 * table.strata + table.rows / 2 + 50);
            let advance = at_least(next - length, 0.0);
            if slope * advance > gap {
                // Going past the cutoff by a little more lets a careful bound confirm it.
                length += at_most(at_least(2.0 * gap / slope, 0.0), advance);
                break;
            }
            (length, gap) = (length + advance, gap - slope * advance);
            let Some(h) = first else {
                entering = Some(Entering::Slack(blocking));
                break;
            };
            let (k, way) = (node.positions[h], self.breakpoints[h].way);
            let mut fall = self.crossing(node, h, k, k + way).1;
            if fall >= slope {
                node.move_to(table, h, at_most(k, k + way));
                entering = Some(Entering::Step(h));
                break;
            }
            // A stratum with many small steps takes all that come before another's at once.
            let (mut units, mut reached) = (way, length);
            while (node.low[h]..=node.high[h]).contains(&(k + 2.0 * units)) {
                let end = k + 2.0 * units;
                let last = self.crossing(node, h, end - way, end).0;
                let whole_fall = self.crossing(node, h, k, end).1;
                if last > second || last == f64::INFINITY || whole_fall >= slope {
                    break;
                }
                (units, reached, fall) = (2.0 * units, at_least(last, length), whole_fall);
            }
            node.move_to(table, h, k + units);
            slope -= fall;
            (length, gap) = (reached, gap - slope * (reached - length));
            self.breakpoints[h] = self.breakpoint(node, h);
        }
        for &(row, change) in &self.direction {
            node.multipliers[row] = at_least(node.multipliers[row] + length * change, 0.0);
        }
        if let Some(Entering::Slack(row)) = entering {
            node.multipliers[row] = 0.0;
        }
        add_multiple(&mut node.a, length, &self.a);
        add_multiple(&mut node.c, length, &self.c);
        entering
    }
}
