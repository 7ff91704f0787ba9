//! Solves a design that has targets, or that weighs several outcomes.

use super::answer::{Answer, Plan, Proof, Ray, Relaxed, Shortfall, TargetResult};
use super::planner::Planner;
use super::requirements::{Requirement, Requirements};
use super::term::Variant;
use crate::design::Goal;
use crate::solve::Effort;
use crate::solve::single::Constraint;
use crate::solve::targets::{
    self, Failure, Floor, Objective, Price, Problem, TARGET_ROUNDING, Target,
};

/// A design as the solver for targets takes it.
pub struct Posed<'a> {
    pub(super) planner: &'a Planner,
    requirements: &'a Requirements,
    /// Its targets are the requirements' precisions in order, and then a goal that is a precision.
    pub problem: Problem,
    /// The coefficients of what spare money is spent on.
    pub(super) objective: Vec<f64>,
}

impl<'a> Posed<'a> {
    pub fn new(planner: &'a Planner, requirements: &'a Requirements) -> Self {
        let (checked, estimates) = (&planner.checked, planner.estimates());
        let single = planner.problem(Variant {
            follows_rule: false,
            ..planner.variant()
        });
        let terms = || (0..checked.len()).map(|h| single.term(h));
        let mut problem = Problem {
            cost: terms().map(|term| term.cost).collect(),
            interviews: estimates.steps.clone(),
            min: terms().map(|term| term.min).collect(),
            max: terms().map(|term| term.max).collect(),
            inverse_size: terms().map(|term| term.inverse_size).collect(),
            fixed_cost: checked.fixed_spend(),
            outcomes: estimates.coefficients.clone(),
            domains: requirements
                .domains
                .iter()
                .map(|(_, rows)| rows.clone())
                .collect(),
            ..Problem::default()
        };
        for &Requirement {
            outcome,
            domain,
            limit,
            scale,
            ..
        } in &requirements.list
        {
            match outcome {
                Some(outcome) => problem.targets.push(Target {
                    outcome,
                    domain,
                    most: (limit / scale).powi(2),
                }),
                None => problem.floors.push(Floor {
                    domain,
                    fewest: limit,
                }),
            }
        }
        if let Constraint::Variance(most) = planner.constraint() {
            problem.targets.push(Target {
                outcome: 0,
                domain: problem.domains.len(),
                most,
            });
            problem.domains.push(estimates.everyone.clone());
        }
        Self {
            planner,
            requirements,
            problem,
            objective: objective(planner),
        }
    }

    pub(super) fn objective(&self) -> Objective<'_> {
        let design = self.planner.design();
        match design.goal.minimises_cost() {
            true => Objective::LeastCost,
            false => Objective::LeastVariance {
                q: &self.objective,
                budget: design.goal.value(),
                loosen: design.loosen_targets,
            },
        }
    }

    /// What the relaxed optimum spends, and its main outcome's variance.
    pub async fn relaxed_point(&self) -> Option<(f64, f64)> {
        if self.planner.variant().follows_rule {
            let relaxed = self.follow_rule().ok()?.relaxed;
            return Some((relaxed.spend, relaxed.variance));
        }
        let relaxed = self.problem.solve_relaxed(self.objective()).await.ok()?;
        Some((
            relaxed.cost,
            self.planner.stated_problem().variance(&relaxed.k),
        ))
    }

    pub async fn solve(&self, effort: Effort) -> Answer {
        let best = self.problem.solve(self.objective(), effort).await;
        let plan = match self.planner.variant().follows_rule {
            true => self.follow_rule().map(|plan| Plan {
                gap: best.map_or(0.0, |best| self.gap(&plan, &best)),
                ..plan
            }),
            false => best
                .map(|best| self.plan(best))
                .map_err(|failure| match failure {
                    Failure::TooLittleMoney { needs } => Some(needs),
                    _ => None,
                }),
        };
        plan.map_or_else(
            |needs| Answer::OutOfReach(self.shortfall(needs)),
            Answer::Solved,
        )
    }

    fn plan(&self, best: targets::Solution) -> Plan {
        let (planner, relaxed) = (self.planner, best.relaxed);
        let stated = planner.stated_problem();
        let (cost, variance) = (
            stated.cost(&best.k, planner.design().fixed_cost),
            stated.variance(&best.k),
        );
        let results = self.results_in(
            &self.problem,
            &best.k,
            Some((&relaxed.targets, &relaxed.floors)),
        );
        let (allocation, free) = planner.allocation(best.k, &relaxed.k);
        let (total, relaxed_variance) = (allocation.n.iter().sum(), stated.variance(&relaxed.k));
        let ray = Ray {
            a: relaxed.a,
            steps: relaxed.k,
        };
        let lambda_bounds = planner.along(&ray).lambda_bounds();
        Plan {
            allocation,
            total,
            cost,
            variance,
            gap: best.gap,
            proof: if planner.checked.model.has_precision()
                || planner.design().goal.minimises_cost()
            {
                Proof::Optimal
            } else {
                Proof::OptimalForEqualSpreads
            },
            relaxed: Relaxed {
                lambda: lambda_bounds.map(|_| relaxed.lambda),
                lambda_bounds,
                spend: relaxed.cost,
                variance: relaxed_variance,
                marginal_gain: Some(relaxed.lambda),
                has_slack: false,
                free_share: free / total,
                ray: Some(ray),
            },
            stretch: best.stretch,
            targets: results,
        }
    }

    /// How an allocation in steps fares against each requirement, in this problem or a copy of it.
    pub fn results_in(
        &self,
        problem: &Problem,
        k: &[f64],
        prices: Option<(&[Price], &[Price])>,
    ) -> Vec<TargetResult> {
        let (mut targets, mut floors) = (0.., 0..);
        let result = |requirement: &Requirement| {
            let (achieved, is_met, price) = if requirement.outcome.is_some() {
                let at = targets.next().unwrap_or(0);
                let variance = problem.achieved(&problem.targets[at], k);
                (
                    requirement.scale * variance.sqrt(),
                    meets(variance, &problem.targets[at]),
                    prices.map(|it| it.0[at]),
                )
            } else {
                let at = floors.next().unwrap_or(0);
                let interviews = problem.interviews_in(&problem.floors[at], k);
                (
                    interviews,
                    interviews >= requirement.limit,
                    prices.map(|it| it.1[at]),
                )
            };
            TargetResult {
                line: requirement.line,
                outcome: requirement.outcome,
                domain: self.requirements.domains[requirement.domain].0,
                limit: requirement.limit,
                achieved,
                is_met,
                binds: price.is_some_and(|price| price.multiplier > 0.0),
                price: price.map(|price| price.saving),
            }
        };
        self.requirements.list.iter().map(result).collect()
    }

    /// Too little money if `money_needed` says so, and otherwise a target beyond the maximums.
    fn shortfall(&self, money_needed: Option<f64>) -> Shortfall {
        let (planner, goal) = (self.planner, self.planner.design().goal);
        if let Some(needs) = money_needed {
            return Shortfall {
                needs,
                target: None,
                nearest: planner.allocation_at(f64::INFINITY),
            };
        }
        let most = self.max_steps();
        let missed: Vec<TargetResult> = self
            .results_in(&self.problem, &most, None)
            .into_iter()
            .filter(|it| !it.is_met)
            .collect();
        let miss = |result: &TargetResult| {
            if result.outcome.is_some() {
                result.achieved / result.limit
            } else {
                f64::INFINITY
            }
        };
        let worst = missed
            .into_iter()
            .reduce(|a, b| if miss(&b) > miss(&a) { b } else { a });
        let needs = match (&worst, goal) {
            (Some(worst), Goal::Targets(factor)) => factor * miss(worst),
            (Some(_), _) => f64::INFINITY,
            // Only the goal itself is left.
            (None, _) => {
                planner.checked.model.precision_scale(goal).unwrap_or(1.0)
                    * planner.stated_problem().variance(&most).sqrt()
            }
        };
        Shortfall {
            needs,
            target: worst,
            nearest: planner.allocation(most.clone(), &most).0,
        }
    }

    /// The most steps that each stratum can get.
    pub(super) fn max_steps(&self) -> Vec<f64> {
        match self.planner.variant().follows_rule {
            true => self.planner.allocation_problem().allocation_at(0.0),
            false => self.problem.max.clone(),
        }
    }
}

pub(super) fn meets(variance: f64, target: &Target) -> bool {
    // Twice the solver's allowance, since it adds up the same terms in another order.
    variance <= target.most * (1.0 + 2.0 * TARGET_ROUNDING)
}

/// The main outcome's coefficients, or those of Σ importance × CV².
fn objective(planner: &Planner) -> Vec<f64> {
    let (design, coefficients) = (planner.design(), &planner.estimates().coefficients);
    if !design.weighs_outcomes() {
        return coefficients[0].clone();
    }
    let mut sum = vec![0.0; planner.checked.len()];
    for ((outcome, facts), coefficients) in design
        .outcomes
        .iter()
        .zip(&planner.checked.model.outcomes)
        .zip(coefficients)
    {
        if let (Some(importance), Some(mean)) =
            (outcome.importance.filter(|&it| it > 0.0), facts.mean)
        {
            sum.iter_mut()
                .zip(coefficients)
                .for_each(|(sum, q)| *sum += importance * q / (mean * mean));
        }
    }
    sum
}
