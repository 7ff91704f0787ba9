//! Fits cuts to a plan that the search cannot find itself, such as one with targets.

use super::advice::Score;
use super::cutter::Cutter;
use crate::solve::Effort;
use crate::solve::classes::{Group, best_cuts};
use crate::solve::pause::pause;
use crate::solve::single::Constraint;

/// How often all groups are cut again at once. The second round seldom changes anything.
const MAX_ROUNDS: usize = 3;
/// How many plans may be solved to save single interviews, which matters only in small designs.
const MAX_TRIALS: usize = 30;

/// Cuts, with their score and the interviews that their plan gives each group.
struct Fit {
    cuts: Vec<Vec<f64>>,
    score: Score,
    totals: Vec<f64>,
}

impl Cutter<'_> {
    /// Cuts each group again for the interviews that the real plan gives it, and then for one
    /// fewer, for as long as that improves the plan.
    pub(super) async fn fit_to_plan(
        &self,
        mut groups: Vec<Group<'_>>,
        cuts: Vec<Vec<f64>>,
    ) -> Vec<Vec<f64>> {
        // Each group is cut for a total of interviews, and under a total every cost must be 1.
        groups.iter_mut().for_each(|group| group.rules.cost = 1.0);
        let Some(mut fit) = self.fit(cuts.clone()).await else {
            return cuts;
        };
        for _ in 0..MAX_ROUNDS {
            let mut cuts = Vec::new();
            for (group, &total) in fit.totals.iter().enumerate() {
                cuts.push(self.cuts_for(&groups, group, total).await);
            }
            if !self.improve(&mut fit, cuts).await {
                break;
            }
        }
        // A group is tried again for as long as that helps.
        let mut group = 0;
        for _ in 0..MAX_TRIALS {
            if group == groups.len() || !self.uncut.design().goal.minimises_cost() {
                break;
            }
            let mut cuts = fit.cuts.clone();
            cuts[group] = self.cuts_for(&groups, group, fit.totals[group] - 1.0).await;
            if !self.improve(&mut fit, cuts).await {
                group += 1;
            }
        }
        fit.cuts
    }

    async fn cuts_for(&self, groups: &[Group<'_>], group: usize, total: f64) -> Vec<f64> {
        pause().await;
        let found = best_cuts(
            &groups[group..=group],
            Constraint::Total(total),
            Effort::Quick,
        )
        .await;
        self.values_in(group, &found.cuts[0])
    }

    async fn fit(&self, cuts: Vec<Vec<f64>>) -> Option<Fit> {
        let (planner, plan) = self.plan(&cuts, Effort::Quick).await?;
        let mut n = plan.n().iter();
        let totals = cuts
            .iter()
            .map(|cuts| n.by_ref().take(cuts.len() + 1).sum())
            .collect();
        Some(Fit {
            score: Score::of(&planner.checked, &plan),
            totals,
            cuts,
        })
    }

    /// Takes `cuts` if their plan is better, and says whether it is.
    async fn improve(&self, fit: &mut Fit, cuts: Vec<Vec<f64>>) -> bool {
        if cuts == fit.cuts {
            return false;
        }
        let better = self
            .fit(cuts)
            .await
            .filter(|next| Score::compare(Some(next.score), Some(fit.score)).is_lt());
        better.map(|next| *fit = next).is_some()
    }
}
