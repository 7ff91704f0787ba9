//! A model of one variance constraint is the one-outcome problem, whose own solver proves far
//! larger designs than branch and bound does.

use super::incumbent::{Incumbent, SearchGoal};
use crate::solve::Effort;
use crate::solve::single::{Constraint, Problem, Term};
use crate::solve::targets::model::Shape;
use crate::solve::work::{Deadline, MILLISECOND, Work};

/// What that solver may take at each effort, since it does not report its work.
const QUICK_WORK: u64 = MILLISECOND / 4;
const FULL_WORK: u64 = 300 * MILLISECOND;

/// Does nothing to any other model, or to one whose numbers are outside that solver's ranges.
pub async fn search(best: &mut Incumbent<'_>, deadline: Deadline, work: &mut Work) {
    let model = best.model;
    let [only] = &model.constraints[..] else {
        return;
    };
    let terms: Vec<Term> = (0..model.len())
        .map(|h| Term {
            a: model.coefficient(only, h).abs().sqrt(),
            cost: model.strata.cost[h],
            min: model.min[h],
            max: model.max[h],
            inverse_size: model.strata.inverse_size[h],
        })
        .collect();
    let is_in_range =
        |term: &Term| term.cost <= 1e12 && (term.a == 0.0 || (1e-70..1e18).contains(&term.a));
    let covers_all = only.shape == Shape::Variance && model.members(only).len() == model.len();
    if !covers_all || !terms.iter().all(is_in_range) {
        return;
    }
    let target = match best.goal {
        SearchGoal::LeastCost => Constraint::Variance(only.limit - only.offset),
        SearchGoal::LeastLevel(budget) if budget as f64 <= 1e15 => Constraint::Budget {
            budget: budget as f64,
            fixed: 0.0,
        },
        SearchGoal::LeastLevel(_) => return,
    };
    let problem = Problem::new(terms);
    let Ok(relaxed) = problem.solve_relaxed(target) else {
        return;
    };
    for (effort, needs) in [(Effort::Quick, QUICK_WORK), (Effort::Full, FULL_WORK)] {
        if best.is_proven() || work.after(needs) > deadline {
            return;
        }
        let solution = problem.solve_integer(target, &relaxed, effort).await;
        let kept = 1.0 - solution.gap;
        let bound = match best.goal {
            SearchGoal::LeastCost => kept * model.cost(&solution.n),
            SearchGoal::LeastLevel(_) => kept * problem.variance(&solution.n) + only.offset,
        };
        // A quick proof takes next to nothing.
        let done = if solution.gap == 0.0 && effort == Effort::Quick {
            0
        } else {
            needs
        };
        work.spend(done as usize + 100 * model.len()).await;
        best.offer(solution.n, work).await;
        best.raise_bound(bound);
    }
}
