//! All that the opening screen says about an answer.

use serde::{Deserialize, Serialize};

use super::change::Changes;
use super::curve::{CostCurve, Kink};
use super::domain_table::DomainTable;
use super::findings::Findings;
use super::headline::{self, Figure};
use super::regime::{self, Regime};
use super::remedy::{self, Remedy};
use super::results::Results;
use super::sample_sizes::SampleSizes;
use super::sentence::{self, Savings};
use super::{notice, saving};
use crate::design::CheckedDesign;
use crate::plan::{Allocation, Answer, Plan, Planner, Proof};
use crate::solve::Effort;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Overview {
    pub headline: [Figure; 4],
    pub sentence: String,
    /// For a goal out of reach.
    pub remedies: Vec<Remedy>,
    pub notices: Vec<String>,
    pub regime: Regime,
    /// The regimes in rising order of the goal's value, each with the value at which it ends.
    pub regime_edges: Vec<(Regime, f64)>,
    pub curve: Option<CostCurve>,
    /// For a design with too many strata to draw one by one.
    pub sample_sizes: Option<SampleSizes>,
    /// What dropping every minimum would save, and what the optimum would against a rule.
    pub minimums_cost: Option<f64>,
    pub optimum_saves: Option<f64>,
    pub changes: Option<Changes>,
    pub best_cluster_size: Option<f64>,
    /// For a design with groupings, targets or several outcomes.
    pub domains: Option<DomainTable>,
    /// Whether more effort could give a better plan.
    pub can_improve: bool,
}

impl Overview {
    /// What can be said of one outcome overall. The notices name at most `max_named` strata.
    pub async fn of_main_outcome(
        planner: &Planner,
        answer: &Answer,
        effort: Effort,
        max_named: usize,
    ) -> Self {
        let (checked, plan) = (&planner.checked, answer.plan());
        let found = Findings::new(planner, allocation(answer));
        let regime_edges = regime::edges(planner, found.endless_variance);
        let (mut savings, mut remedies, mut changes) = (Savings::default(), Vec::new(), None);
        let (headline, sentence) = match answer {
            Answer::Solved(plan) => {
                // With targets, it is their prices that matter, and another solve would take long.
                if !checked.design.has_targets() {
                    savings.without_minimums =
                        saving::without_minimums(planner, plan, effort).await;
                }
                changes = Changes::from_pin(planner, plan, effort).await;
                savings.of_optimum = saving::of_optimum(planner, plan, effort).await;
                (
                    headline::of_plan(checked, plan, &found, savings),
                    sentence::of_plan(checked, plan, &found, savings),
                )
            }
            Answer::OutOfReach(short) => {
                let is_endless = regime_edges[0].1 == 0.0;
                if !is_endless {
                    remedies.extend(remedy::meet_goal(planner, short));
                }
                // Finding how far to relax takes many passes, so it waits for a drag to pause.
                if effort == Effort::Full
                    && !checked.design.goal.minimises_cost()
                    && short.needs == planner.least_spend()
                    && let Some(requirement) = found.costliest_requirement()
                {
                    remedies.extend(remedy::relax(planner, requirement).await);
                }
                (
                    Figure::blanks(),
                    sentence::of_shortfall(checked, short, &found, is_endless),
                )
            }
        };
        let amount = |saving: Option<saving::Saving>| saving.map(|it| it.amount.max(0.0));
        Self {
            headline,
            sentence,
            remedies,
            changes,
            best_cluster_size: plan.and_then(|plan| found.best_cluster_size(plan.total)),
            domains: None,
            notices: notice::notices(checked, plan, &found, max_named),
            regime: Regime::of(plan),
            regime_edges,
            curve: CostCurve::new(planner, plan),
            sample_sizes: SampleSizes::new(allocation(answer)),
            minimums_cost: amount(savings.without_minimums),
            optimum_saves: amount(savings.of_optimum),
            can_improve: effort == Effort::Quick
                && plan.is_some_and(|plan| plan.gap > 0.0 && plan.proof != Proof::FollowsRule),
        }
    }
}

fn allocation(answer: &Answer) -> &Allocation {
    match answer {
        Answer::Solved(plan) => &plan.allocation,
        Answer::OutOfReach(short) => &short.nearest,
    }
}

/// A design with its answer, explained.
#[derive(Clone, Debug, PartialEq)]
pub struct Solution {
    pub checked: CheckedDesign,
    pub answer: Answer,
    pub overview: Overview,
}

impl Solution {
    /// How many strata a notice names on the page.
    pub const NAMED_ON_PAGE: usize = sentence::MAX_NAMED;

    pub fn plan(&self) -> Option<&Plan> {
        self.answer.plan()
    }

    /// The plan's allocation, or the nearest to a goal that is out of reach.
    pub fn allocation(&self) -> &Allocation {
        allocation(&self.answer)
    }

    /// Where a stratum leaves its minimum on the cost curve, if it can.
    pub fn kink(&self, row: usize) -> Option<Kink> {
        let marked = self
            .overview
            .curve
            .as_ref()?
            .kinks
            .iter()
            .find(|kink| kink.row == row);
        marked.cloned().or_else(|| {
            let results = self.results().filter(|_| row < self.checked.len())?;
            Kink::new(&self.checked, row, &results.term(row, &results.row(row)))
        })
    }

    pub fn results(&self) -> Option<Results<'_>> {
        Some(Results::new(&self.checked, self.plan()?))
    }
}
