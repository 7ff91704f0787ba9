//! Unequal costs: the optimum in whole numbers, with its proof.
//!
//! Choosing which steps to take is a knapsack problem. The greedy solution is the first
//! *incumbent*, the best allocation known, and Dantzig's bound says how much better any allocation
//! could be. The search closes the gap between the two. Each file uses only those listed before it:
//!
//! | File | Job |
//! |---|---|
//! | [`instance`] | The greedy solution, the items around it and their reduced costs |
//! | [`cutoff`] | The objective that a search must beat, and what it returns |
//! | [`granularity`] | Tightens bounds by the greatest common divisor of the prices |
//! | [`work`], [`context`] | Count work, pause, and start nested searches |
//! | [`queue`] | Gives the items in order of efficiency |
//! | [`decomposition`] | Chooses strata to decide first, and leaves the others to a subproblem |
//! | [`subproblem`], [`state_bound`] | Solve that subproblem, and bound a partial solution |
//! | [`decisions`], [`states`], [`expanding_core`] | The dynamic programme |
//! | [`lattice`], [`surrogate`] | Branch and bound for prices near multiples of one amount |
//! | [`strategy`], [`search`] | Try those methods in turn, with more work each round |
//! | [`leftover`] | Uses any slack that the search left |

mod context;
mod cutoff;
mod decisions;
mod decomposition;
mod expanding_core;
mod granularity;
mod instance;
mod lattice;
mod leftover;
mod queue;
mod search;
mod state_bound;
mod states;
mod strategy;
mod subproblem;
mod surrogate;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod usage;
mod work;

use super::limit::Limit;
use super::problem::Problem;
use crate::solve::float::{at_least, at_most};
use crate::solve::pause::Boxed;
use crate::solve::{Effort, MAX_PROVEN_GAP};
use cutoff::CutoffRule;
use instance::Knapsack;
use leftover::fill_leftover;
use search::{Search, new_context};

/// The work of a quick solve, which is about a millisecond and so fits in a frame of a drag.
const MAX_QUICK_WORK: i64 = 60_000;

/// The work of a full solve, which is a few seconds: about as long as anyone will wait.
const MAX_FULL_WORK: i64 = 100_000_000;

/// A quick solve within this relative gap skips [`fill_leftover`], which could not change the
/// first four digits of its objective.
const MAX_QUICK_GAP: f64 = 1e-5;

/// A design with more strata than this gets [`MAX_LARGE_PROOF_WORK`] to find a proof, and after
/// that stops at [`LARGE_DESIGN_TOLERANCE`]. With so many strata the gap is tiny from the start,
/// and closing it is slow.
const MAX_SMALL_DESIGN: usize = 1000;

/// Some tens of milliseconds, which is too short to be felt as a wait.
const MAX_LARGE_PROOF_WORK: i64 = 2_000_000;

/// Keeps a large design safely within a millionth of its optimum.
const LARGE_DESIGN_TOLERANCE: f64 = 5e-7;

/// The best allocation found within a feasible `limit`, and its relative gap, which is 0 if it is
/// proven. `lambda` is the relaxed λ*.
///
/// The box keeps the caller's future small. Hiding the type also keeps the search from being
/// compiled again in each crate that polls it.
pub fn solve(
    problem: &Problem,
    limit: Limit,
    lambda: f64,
    effort: Effort,
) -> Boxed<'_, (Vec<f64>, f64)> {
    Box::pin(search_and_fill(problem, limit, lambda, effort))
}

async fn search_and_fill(
    problem: &Problem,
    limit: Limit,
    lambda: f64,
    effort: Effort,
) -> (Vec<f64>, f64) {
    const PROOF: f64 = CutoffRule::PROOF.tolerance;
    let phases: &[(i64, f64)] = match effort {
        Effort::Quick => &[(MAX_QUICK_WORK, PROOF)],
        Effort::Full if problem.len() <= MAX_SMALL_DESIGN => &[(MAX_FULL_WORK, PROOF)],
        Effort::Full => &[
            (MAX_LARGE_PROOF_WORK, PROOF),
            (MAX_FULL_WORK, LARGE_DESIGN_TOLERANCE),
        ],
    };
    let (context, knapsack) = (new_context(), Knapsack::new(problem, limit, lambda));
    let mut search = Search::new(&context, &knapsack, CutoffRule::PROOF);
    for &(work, tolerance) in phases {
        search.rule.tolerance = tolerance;
        search.improve(work).await;
    }
    let (mut n, bound) = (search.incumbent, at_least(search.bound, 0.0));
    let mut relative_gap = 1.0 - bound / search.value;
    if (effort == Effort::Full || relative_gap > MAX_QUICK_GAP)
        && fill_leftover(&context.meter, problem, limit, lambda, &mut n).await
    {
        relative_gap = at_most(1.0 - bound / limit.objective(problem, &n), relative_gap);
    }
    match relative_gap >= MAX_PROVEN_GAP {
        true => (n, relative_gap),
        false => (n, 0.0),
    }
}
