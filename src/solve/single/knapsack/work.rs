//! Counting work, which decides when a search stops and when it pauses.
//!
//! A unit of work is one state carried through one item, which takes 10 to 40 ns.
//!
//! This is not [`Work`](crate::solve::work::Work), which has a far smaller unit and one owner.
//! Nested searches share this meter, and it also counts work that brings a pause nearer but no
//! deadline.

use std::cell::Cell;

use crate::solve::pause::pause;

/// The work of looking at one stratum in a pass, which takes a few divisions.
pub const STRATUM_WORK: i64 = 4;

/// The work of a short search. It is under a millisecond, and enough to prove most designs.
pub const SHORT_SEARCH_WORK: i64 = 30_000;

/// The work between two pauses, which is about a millisecond at most.
pub const PAUSE_INTERVAL: i64 = 32_000;

/// The work of finding a greedy solution for this many `strata`: two passes, and allocations that
/// take about as long as 16 strata more.
pub fn setup_work(strata: usize) -> i64 {
    2 * STRATUM_WORK * (strata as i64 + 16)
}

/// The work done by a search and by all the searches nested in it.
#[derive(Default)]
pub struct WorkMeter {
    charged: Cell<i64>,
    since_pause: Cell<i64>,
}

impl WorkMeter {
    /// The work charged so far. A search stops when this reaches its deadline.
    pub fn charged(&self) -> i64 {
        self.charged.get()
    }

    /// Counts `work` towards the deadlines and towards the next pause.
    pub fn charge(&self, work: i64) {
        self.charged.set(self.charged.get() + work);
        self.note_uncharged(work);
    }

    /// Counts `work` towards the next pause only, so it cannot change an answer.
    pub fn note_uncharged(&self, work: i64) {
        self.since_pause.set(self.since_pause.get() + work);
    }

    /// Pauses if [`PAUSE_INTERVAL`] has passed since the last pause.
    pub async fn pause_if_due(&self) {
        if self.since_pause.get() >= PAUSE_INTERVAL {
            self.since_pause.set(0);
            pause().await;
        }
    }
}
