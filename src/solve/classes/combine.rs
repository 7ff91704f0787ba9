//! The exact search across groups: a multiple-choice knapsack, solved by keeping the pairs of
//! price and variance that no other pair beats in both (Nemhauser and Ullmann, 1969).

use super::criterion::{Candidate, Criterion};
use super::labels::Route;
use crate::solve::work::{Deadline, Work};

/// The work of making one state and sorting it among the others.
const STATE_WORK: usize = 60;
/// States take 48 bytes each, so this many take about 100 MB.
const MAX_STATES: usize = 2_000_000;

/// A route for each of the groups so far.
#[derive(Clone, Copy, Default)]
struct State {
    price: i128,
    variance: f64,
    excess: f64,
    /// The route of the latest group, and the state of the groups before it.
    route: usize,
    previous: usize,
}

/// The search ran out of work or memory.
pub struct Unfinished;

/// The best choice of one route for each group, among those that meet the goal and whose excesses
/// add up to at most `slack`.
pub async fn best(
    routes: &[Vec<Route>],
    criterion: &Criterion,
    slack: f64,
    work: &mut Work,
    deadline: Deadline,
) -> Result<Option<Candidate>, Unfinished> {
    let (mut stages, mut kept) = (vec![vec![State::default()]], 0);
    for (group, routes) in routes.iter().enumerate() {
        let mut next = Vec::new();
        for (previous, state) in stages[group].iter().enumerate() {
            let extend = |(at, route): (usize, &Route)| State {
                price: state
                    .price
                    .saturating_add(criterion.price(group, route.interviews)),
                variance: state.variance + route.variance,
                excess: state.excess + route.excess,
                route: at,
                previous,
            };
            next.extend(
                routes
                    .iter()
                    .enumerate()
                    .map(extend)
                    .filter(|it| it.excess <= slack),
            );
            work.spend(routes.len() * STATE_WORK).await;
            if work.is_past(deadline) || kept + next.len() > MAX_STATES {
                return Err(Unfinished);
            }
        }
        next.sort_by(|a, b| {
            a.price
                .cmp(&b.price)
                .then(a.variance.total_cmp(&b.variance))
        });
        next.dedup_by(|state, cheaper| state.variance >= cheaper.variance);
        next.shrink_to_fit();
        kept += next.len();
        stages.push(next);
    }

    let meeting = stages[routes.len()]
        .iter()
        .filter(|it| criterion.is_met(it.price, it.variance));
    let better = |a, b| {
        let figures = |state: &State| (state.price, state.variance);
        if criterion.prefers(figures(b), figures(a)) {
            b
        } else {
            a
        }
    };
    Ok(meeting.reduce(better).map(|last| {
        let (mut cuts, mut state) = (vec![Vec::new(); routes.len()], last);
        for group in (0..routes.len()).rev() {
            cuts[group].clone_from(&routes[group][state.route].cuts);
            state = &stages[group][state.previous];
        }
        Candidate {
            cuts,
            price: last.price,
            variance: last.variance,
        }
    }))
}
