//! Counts work, which decides when to pause and when to stop. Counting work instead of time gives
//! the same answer on every machine.
//!
//! The solvers for targets and for size classes use this counter. The knapsack search has its own,
//! for the reasons given there.

use crate::solve::pause::pause;

/// About a millisecond of work natively. A unit is about one multiplication and addition.
pub const MILLISECOND: u64 = 1_000_000;

#[derive(Default)]
pub struct Work {
    done: u64,
    paused_at: u64,
}

/// An amount of work done at which a search stops.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub struct Deadline(u64);

impl Work {
    /// Counts `units`, and pauses if it is time to.
    pub async fn spend(&mut self, units: usize) {
        self.add(units);
        if self.done - self.paused_at >= MILLISECOND {
            self.paused_at = self.done;
            pause().await;
        }
    }

    /// Counts `units` where it is not possible to pause.
    pub fn add(&mut self, units: usize) {
        self.done += units as u64;
    }

    pub fn after(&self, units: u64) -> Deadline {
        Deadline(self.done + units)
    }

    /// The deadline that comes after a `share` of the work that is left before `deadline`.
    pub fn part(&self, deadline: Deadline, share: f64) -> Deadline {
        self.after((deadline.0.saturating_sub(self.done) as f64 * share) as u64)
    }

    pub fn is_past(&self, deadline: Deadline) -> bool {
        self.done >= deadline.0
    }
}
