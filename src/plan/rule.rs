//! The plan of a design that has targets and follows a rule, such as proportional allocation.

use super::answer::{Plan, Proof};
use super::single;
use super::targets::{Posed, meets};
use crate::solve::single::{IntegerSolution, RelaxedSolution};
use crate::solve::targets::{self, Objective, Target};

impl Posed<'_> {
    /// The factor by which `k` misses the precision targets, or 1 if it meets them.
    fn stretch(&self, k: &[f64]) -> f64 {
        let miss = |target: &Target| {
            let variance = self.problem.achieved(target, k);
            if meets(variance, target) {
                1.0
            } else {
                (variance / target.most).sqrt()
            }
        };
        self.problem.targets.iter().map(miss).fold(1.0, f64::max)
    }

    /// A rule takes its steps in priority order, until every target is met or the money ends.
    /// It fails with the money needed, or with none if no amount would do.
    pub(super) fn follow_rule(&self) -> Result<Plan, Option<f64>> {
        let (planner, problem, design) = (
            self.planner,
            self.planner.allocation_problem(),
            self.planner.design(),
        );
        let may_loosen = design.loosen_targets && !design.goal.minimises_cost();
        let has_floors = |k: &[f64]| {
            self.problem
                .floors
                .iter()
                .all(|it| self.problem.interviews_in(it, k) >= it.fewest)
        };
        let passes = |k: &[f64]| has_floors(k) && (may_loosen || self.stretch(k) == 1.0);
        let most = self.max_steps();
        if !has_floors(&most) || self.stretch(&most) > 1.0 {
            return Err(None);
        }
        let (k, lambda) = if design.goal.minimises_cost() {
            (
                problem.first_integer_passing(&passes),
                problem.first_relaxed_passing(&passes),
            )
        } else {
            let constraint = planner.constraint();
            let spent = problem
                .solve_relaxed(constraint)
                .ok()
                .map(|it| (problem.solve_in_priority_order(constraint, &it), it.lambda));
            let needs = || {
                problem.cost(
                    &problem.first_integer_passing(&passes),
                    self.problem.fixed_cost,
                )
            };
            spent
                .filter(|(k, _)| passes(k))
                .ok_or_else(|| Some(needs()))?
        };
        let at = lambda.unwrap_or(f64::INFINITY);
        let relaxed = RelaxedSolution {
            lambda,
            cost: problem.cost_at(at),
            variance: planner.variance_at(at),
        };
        let (stretch, targets) = (self.stretch(&k), self.results_in(&self.problem, &k, None));
        let mut plan = single::plan(
            planner,
            IntegerSolution { n: k, gap: 0.0 },
            Proof::FollowsRule,
            &relaxed,
        );
        // What one fewer would save depends on which target ends the rule's steps.
        (plan.relaxed.marginal_gain, plan.relaxed.has_slack) = (None, false);
        Ok(Plan {
            stretch,
            targets,
            ..plan
        })
    }

    /// How far a rule's plan can be from the optimum, in what the goal minimises.
    pub(super) fn gap(&self, plan: &Plan, best: &targets::Solution) -> f64 {
        let variance = |k: &[f64]| self.problem.variance(&self.objective, k);
        let (value, bound) = match self.objective() {
            Objective::LeastCost => (plan.cost, best.cost * (1.0 - best.gap)),
            _ if best.stretch > 1.0 => (plan.stretch, best.stretch * (1.0 - best.gap)),
            _ if plan.stretch > 1.0 => (plan.stretch, 1.0),
            _ => (
                variance(&self.planner.in_steps(plan.n())),
                variance(&best.k) * (1.0 - best.gap),
            ),
        };
        (1.0 - bound / value).max(0.0)
    }
}
