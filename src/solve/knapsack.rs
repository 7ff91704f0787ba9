//! Unequal costs: a search among the steps ranked next to the cutoff.

use std::collections::BinaryHeap;

use super::priority::{Limit, Ranked};
use super::problem::Problem;
use super::whole::{Effort, Whole};

#[derive(Clone, Copy)]
struct State {
    spent: i128,
    gain: f64,
    trail: u32,
}

/// Improves the run `n`, whose next step has the priority `cutoff`.
pub fn solve(
    problem: &Problem,
    limit: Limit,
    mut n: Vec<f64>,
    cutoff: f64,
    effort: Effort,
) -> Whole {
    let money = problem.money();
    let (scale, variance, spent) = (money.scale(), problem.variance(&n), money.spent(&n));
    let value = match limit {
        Limit::Spending(_) => variance,
        Limit::Variance(_) => problem.cost(&n, 0.0),
    };
    // What a state improves, whether it is within the limit, and the most it could yet improve.
    let judge = |state: &State, up: f64, down: f64| match limit {
        Limit::Spending(allowance) => {
            let left = (allowance - spent - state.spent) as f64 / scale;
            let bound = state.gain + left * if left >= 0.0 { up } else { down };
            (state.gain, left >= 0.0, bound)
        }
        Limit::Variance(most) => {
            let (left, saved) = (most - variance + state.gain, -state.spent as f64 / scale);
            (
                saved,
                left >= 0.0,
                saved + left / if left >= 0.0 { down } else { up },
            )
        }
    };
    let mut ends = [n.clone(), n.clone()];
    let next = |side: usize, h: usize, n: f64| -> Option<Ranked> {
        match side {
            0 if problem.can_move(h) && n < problem.max[h] => {
                Some((problem.priority(h, n).to_bits(), h as u32))
            }
            1 if n > problem.min[h] => Some((!problem.priority(h, n - 1.0).to_bits(), h as u32)),
            _ => None,
        }
    };
    let mut heaps = [0, 1].map(|side| {
        (0..n.len())
            .filter_map(|h| next(side, h, n[h]))
            .collect::<BinaryHeap<_>>()
    });
    let mut states = vec![State {
        spent: 0,
        gain: 0.0,
        trail: 0,
    }];
    let mut trail = vec![(0u32, 0u32, 0u8)];
    let (mut best, mut best_trail) = (0.0, 0);
    let mut bound = judge(&states[0], cutoff, cutoff).2;
    let mut work: i64 = if effort == Effort::Quick {
        20_000
    } else {
        20_000_000
    };
    let mut side = 1;
    while !states.is_empty() && work > 0 {
        side = if heaps[1 - side].is_empty() {
            side
        } else {
            1 - side
        };
        let Some((_, row)) = heaps[side].pop() else {
            break;
        };
        let (h, sign) = (row as usize, [1.0, -1.0][side]);
        let gain = sign * problem.gain(h, ends[side][h] - side as f64);
        let price = sign as i128 * money.price(h);
        ends[side][h] += sign;
        heaps[side].extend(next(side, h, ends[side][h]));
        let up = heaps[0].peek().map_or(0.0, |step| f64::from_bits(step.0));
        let down = heaps[1]
            .peek()
            .map_or(f64::INFINITY, |step| f64::from_bits(!step.0));
        let mut merged = Vec::new();
        let (mut i, mut j, mut most_gain) = (0, 0, f64::NEG_INFINITY);
        bound = best;
        while i < states.len() || j < states.len() {
            let moved = i == states.len()
                || (j < states.len() && states[j].spent.saturating_add(price) < states[i].spent);
            let mut state = states[if moved { j } else { i }];
            if moved {
                j += 1;
                state.spent = state
                    .spent
                    .saturating_add(price)
                    .clamp(-(1 << 126), 1 << 126);
                state.gain += gain;
            } else {
                i += 1;
            }
            if state.gain <= most_gain {
                continue;
            }
            most_gain = state.gain;
            let (improves, within, could) = judge(&state, up, down);
            let (better, alive) = (
                within && improves > best,
                could > best + 5e-10 * (value - best),
            );
            if moved && (better || alive) {
                trail.push((state.trail, row, side as u8));
                state.trail = trail.len() as u32 - 1;
            }
            if better {
                (best, best_trail) = (improves, state.trail);
            }
            if alive {
                bound = could.max(bound);
                merged.pop_if(|last: &mut State| last.spent == state.spent);
                merged.push(state);
            }
        }
        work -= states.len() as i64 + 8;
        states = merged;
    }
    while best_trail != 0 {
        let (before, row, side) = trail[best_trail as usize];
        n[row as usize] += [1.0, -1.0][side as usize];
        best_trail = before;
    }
    let gap = (bound - best) / (value - best);
    Whole {
        n,
        gap: if gap >= 1e-9 { gap.min(1.0) } else { 0.0 },
    }
}
