//! A node of the search: its ranges and limits, and the state of the simplex method in it.

use super::table::Table;
use crate::solve::float::{at_least, at_most};
use crate::solve::targets::lagrangian::{ROUNDING, best_whole};

/// A reduced cost under this share of the cost is taken for a tie.
const TIE: f64 = 1e-11;

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Basic {
    /// The slack of the row in whose place it stands.
    Slack,
    /// The step above the position of this stratum.
    Step(usize),
    /// A variable that must be 0: a step that the bounds rule out, or a stand-in that lets a row
    /// start with a multiplier.
    Artificial,
}

#[derive(Clone)]
pub struct Node {
    pub low: Vec<f64>,
    pub high: Vec<f64>,
    pub limits: Vec<f64>,
    pub multipliers: Vec<f64>,
    /// Each stratum's whole k, which minimises its Lagrangian a/k + c·k.
    pub(super) positions: Vec<f64>,
    pub(super) a: Vec<f64>,
    pub(super) c: Vec<f64>,
    /// The load of each row at the positions.
    pub(super) loads: Vec<f64>,
    /// The value of each basic variable, and the variable.
    pub(super) values: Vec<f64>,
    pub(super) basis: Vec<Basic>,
    /// The rows whose slacks are not basic, and the column of the basis's inverse for each. Its
    /// other columns are those of the identity.
    pub(super) active: Vec<usize>,
    pub(super) inverse: Vec<f64>,
    pub(super) pivots: u32,
}

impl Node {
    /// Starts from any `multipliers`. Where they leave a stratum's position open, `near` decides.
    pub fn new(table: &Table, multipliers: Vec<f64>, near: &[f64], high: Vec<f64>) -> Self {
        let mut node = Self {
            low: table.model.min.clone(),
            high,
            limits: vec![f64::INFINITY; table.rows],
            multipliers,
            positions: near.to_vec(),
            a: Vec::new(),
            c: Vec::new(),
            loads: Vec::new(),
            basis: Vec::new(),
            values: vec![0.0; table.rows],
            active: Vec::new(),
            inverse: Vec::new(),
            pivots: 0,
        };
        node.restart(table);
        node
    }

    /// Keeps the multipliers, and makes the basis the identity.
    pub(super) fn restart(&mut self, table: &Table) {
        // A multiplier that overflowed is of no use, and 0 is as valid as any.
        self.multipliers
            .iter_mut()
            .filter(|m| !m.is_finite())
            .for_each(|m| *m = 0.0);
        self.active = (0..table.rows)
            .filter(|&row| self.multipliers[row] > 0.0)
            .collect();
        self.basis = vec![Basic::Slack; table.rows];
        self.inverse = vec![0.0; self.active.len() * table.rows];
        for (column, &row) in self.active.iter().enumerate() {
            self.basis[row] = Basic::Artificial;
            self.inverse[column * table.rows + row] = 1.0;
        }
        self.price(table);
        self.loads = vec![0.0; table.rows];
        for h in 0..table.strata {
            let (a, c, noise) = (self.a[h], self.c[h], TIE * table.model.strata.cost[h]);
            let least = best_whole(a, c + noise, self.low[h], self.high[h]);
            let most = best_whole(a, c - noise, self.low[h], self.high[h]);
            let k = at_most(at_least(self.positions[h], least), most);
            self.positions[h] = k;
            table.add_column(h, table.model.unit_variance(h, k), k, &mut self.loads);
        }
        self.pivots = 0;
    }

    fn price(&mut self, table: &Table) {
        self.a.clear();
        self.a.resize(table.strata, 0.0);
        self.c.clone_from(&table.model.strata.cost);
        for &row in &self.active {
            table.add_row(row, self.multipliers[row], &mut self.a, &mut self.c);
        }
    }

    pub(super) fn move_to(&mut self, table: &Table, h: usize, k: f64) {
        let old = std::mem::replace(&mut self.positions[h], k);
        if k != old {
            table.add_column(h, (old - k) / (k * old), k - old, &mut self.loads);
        }
    }

    /// Narrows the range of stratum `h` to one that it overlaps.
    pub fn narrow(&mut self, table: &Table, h: usize, low: f64, high: f64) {
        (self.low[h], self.high[h]) = (at_least(low, self.low[h]), at_most(high, self.high[h]));
        let k = self.positions[h];
        if k < self.low[h] || k >= self.high[h] {
            if let Some(basic) = self
                .basis
                .iter_mut()
                .find(|basic| **basic == Basic::Step(h))
            {
                *basic = Basic::Artificial;
            }
            self.move_to(table, h, at_most(at_least(k, self.low[h]), self.high[h]));
        }
    }

    /// The solution, in real numbers.
    pub fn solution(&self) -> Vec<f64> {
        let mut k = self.positions.clone();
        for &row in &self.active {
            if let Basic::Step(h) = self.basis[row] {
                k[h] += at_most(at_least(self.values[row], 0.0), 1.0);
            }
        }
        k
    }

    /// The Lagrangian bound, from the multipliers alone, so that no error in the basis can make it
    /// too high.
    pub(super) fn bound(&mut self, table: &Table) -> f64 {
        self.price(table);
        let (mut sum, mut magnitude) = (0.0, 0.0);
        for &row in &self.active {
            sum -= self.multipliers[row] * self.limits[row];
            magnitude += (self.multipliers[row] * self.limits[row]).abs();
        }
        for h in 0..table.strata {
            let k = best_whole(self.a[h], self.c[h], self.low[h], self.high[h]);
            let variance = self.a[h] * table.model.unit_variance(h, k);
            sum += variance + self.c[h] * k;
            magnitude += variance + (self.c[h] * k).abs();
        }
        sum - ROUNDING * magnitude
    }

    /// The Lagrangian at the positions, which is the bound but for rounding.
    pub(super) fn objective(&self, table: &Table) -> f64 {
        let penalty = |&row: &usize| self.multipliers[row] * (self.loads[row] - self.limits[row]);
        table.model.cost(&self.positions) + self.active.iter().map(penalty).sum::<f64>()
    }

    /// Narrows each range to where the Lagrangian is within `gap` of its least (reduced-cost
    /// fixing).
    pub fn fix(&mut self, gap: f64) {
        for h in 0..self.positions.len() {
            let (a, c, k) = (self.a[h], self.c[h], self.positions[h]);
            let loss = |other: f64| (other - k) * (c - a / (k * other));
            // Halving the distance gets near enough to the root, with no square root to round.
            let furthest = |mut end: f64| loop {
                let middle = k + ((end - k) / 2.0).trunc();
                if end == k || loss(end) <= gap {
                    return end;
                } else if loss(middle) > gap {
                    end = middle;
                } else {
                    return end - (end - k).signum();
                }
            };
            (self.low[h], self.high[h]) = (furthest(self.low[h]), furthest(self.high[h]));
        }
    }

    /// About how many numbers it holds.
    pub fn size(&self) -> usize {
        self.inverse.len() + 5 * self.low.len() + 6 * self.loads.len()
    }
}
