//! Finds the best cuts for a design, and what any others would cost it.

use super::advice::{Score, Verdict};
use super::rules::{self, Caveat};
use super::strata::rebuild;
use crate::design::{Design, Fault, Goal, MAX_STRATA};
use crate::figure::{self, count};
use crate::frame::error::{FrameError, Result};
use crate::frame::list::{Frame, SortedGroup};
use crate::frame::matching::listed;
use crate::frame::record::Record;
use crate::plan::{Plan, Planner, Planners};
use crate::solve::Effort;
use crate::solve::classes::{Cuts, Group, Rules, best_cuts};
use crate::solve::pause::pause;
use crate::solve::single::Constraint;
use crate::table::quoted;

/// A first guess at the interviews in a class, for a design whose only goal is its targets.
const USUAL_SAMPLE: f64 = 15.0;

/// A design and its list, ready to be cut.
pub struct Cutter<'a> {
    pub frame: &'a Frame,
    design: &'a Design,
    /// The record that the design's strata were made with.
    old: &'a Record,
    /// The record that the cuts go into. It may have another column or number of classes.
    pub record: &'a Record,
    /// The design with a row for each group.
    pub uncut: Planner,
    pub(super) rules: Vec<Rules>,
}

/// The best cuts that a search found: for each group, the least value of each class but the first.
#[derive(Clone, Debug)]
pub struct BestCuts {
    pub cuts: Vec<Vec<f64>>,
    caveat: Option<Caveat>,
}

impl<'a> Cutter<'a> {
    /// `frame` must have a column to cut.
    pub fn new(
        design: &'a Design,
        frame: &'a Frame,
        old: &'a Record,
        record: &'a Record,
        planners: &Planners,
    ) -> Result<Self> {
        let mut uncut = rebuild(design, frame, old, &record.with_cuts(frame, &[]));
        (uncut.list, uncut.scenarios) = (None, Vec::new());
        let uncut = planners
            .of(&uncut)
            .map_err(|faults| FrameError::Design(Fault::list(&faults, &uncut)))?;
        Ok(Self {
            frame,
            design,
            old,
            record,
            rules: rules::of_groups(&uncut.checked, frame),
            uncut,
        })
    }

    /// The design with these cuts.
    pub fn design_with(&self, cuts: &[Vec<f64>]) -> Design {
        rebuild(
            self.design,
            self.frame,
            self.old,
            &self.record.with_cuts(self.frame, cuts),
        )
    }

    pub(super) async fn plan(&self, cuts: &[Vec<f64>], effort: Effort) -> Option<(Planner, Plan)> {
        let planner = self.uncut.of(&self.design_with(cuts))?;
        pause().await;
        let plan = planner.solve(effort).await.into_plan()?;
        Some((planner, plan))
    }

    /// What these cuts achieve, unless the goal is then out of reach.
    pub async fn score(&self, cuts: &[Vec<f64>], effort: Effort) -> Option<Score> {
        self.plan(cuts, effort)
            .await
            .map(|(planner, plan)| Score::of(&planner.checked, &plan))
    }

    /// The interviews in each class under these cuts, group after group.
    pub async fn samples(&self, cuts: &[Vec<f64>], effort: Effort) -> Vec<f64> {
        self.plan(cuts, effort)
            .await
            .map(|(_, plan)| plan.allocation.n)
            .unwrap_or_default()
    }

    /// How `cuts` stand against those that were found best.
    pub async fn verdict(&self, cuts: &[Vec<f64>], found: &BestCuts, effort: Effort) -> Verdict {
        let solved = self.plan(&found.cuts, effort).await;
        let best = solved
            .as_ref()
            .map(|(planner, plan)| Score::of(&planner.checked, plan));
        let own = if cuts == found.cuts {
            best
        } else {
            self.score(cuts, effort).await
        };
        let has_own_settings = solved.is_some_and(|(planner, _)| {
            !rules::hold_in(&planner.checked, &self.rules, &found.cuts)
        });
        let is_unproven = best.is_some_and(|best| !best.is_proven);
        let caveat = found
            .caveat
            .or(has_own_settings.then_some(Caveat::OwnSettings));
        Verdict {
            own,
            best,
            caveat: caveat.or(is_unproven.then_some(Caveat::LongList)),
        }
    }

    /// The best cuts into this many classes. A group that cannot have so many gets as many as it
    /// can.
    pub async fn best(&self, classes: usize, effort: Effort) -> Result<BestCuts> {
        let groups = self.groups(classes)?;
        pause().await;
        let caveat = rules::design_caveat(&self.uncut.checked, self.frame);
        let constraint = match self.design.goal {
            Goal::Targets(_) => {
                let spend = |group: &Group| {
                    group.classes as f64 * group.rules.min.max(USUAL_SAMPLE) * group.rules.cost
                };
                Constraint::Budget {
                    budget: groups.iter().map(spend).sum::<f64>().min(1e15),
                    fixed: 0.0,
                }
            }
            _ => self.uncut.constraint(),
        };
        let solution = best_cuts(&groups, constraint, effort).await;
        let mut cuts = self.values(&solution.cuts);
        if caveat.is_some() {
            cuts = self.fit_to_plan(groups, cuts).await;
        }
        Ok(BestCuts {
            cuts,
            caveat: caveat.or((!solution.is_proven).then_some(Caveat::LongList)),
        })
    }

    /// The cuts of a group as values, given the number of runs below each.
    pub(super) fn values_in(&self, group: usize, positions: &[usize]) -> Vec<f64> {
        let value = |&at: &usize| self.value_at(group, at);
        positions.iter().map(value).collect()
    }

    fn values(&self, positions: &[Cuts]) -> Vec<Vec<f64>> {
        let of_group = |(group, cuts): (usize, &Cuts)| self.values_in(group, cuts);
        positions.iter().enumerate().map(of_group).collect()
    }

    fn groups(&self, classes: usize) -> Result<Vec<Group<'a>>> {
        let group = |(sorted, rules): (&'a SortedGroup, &Rules)| Group {
            runs: &sorted.runs,
            rules: rules.clone(),
            classes: sorted.runs.earliest_cuts(classes, rules.least_units).len() + 1,
        };
        let groups: Vec<Group> = self
            .frame
            .sorted()
            .iter()
            .zip(&self.rules)
            .map(group)
            .collect();
        let found = groups.iter().map(|group| group.classes).sum();
        let fullest =
            (0..groups.len()).max_by_key(|&at| (groups[at].classes, groups[at].runs.len()));
        match fullest {
            _ if found > MAX_STRATA => Err(FrameError::TooManyStrata {
                found,
                most: MAX_STRATA,
            }),
            Some(at) if groups[at].classes < classes => {
                Err(self.too_few(at, classes, groups[at].classes))
            }
            _ => Ok(groups),
        }
    }

    /// Why the group that allows the most classes allows only `most`.
    fn too_few(&self, group: usize, classes: usize, most: usize) -> FrameError {
        let (frame, values) = (self.frame, self.frame.sorted()[group].runs.len());
        let units = Vec::from_iter(
            (0..frame.len() as u32)
                .filter(|&unit| frame.units.groups[unit as usize] as usize == group),
        );
        let name = match frame.group_count() {
            1 => String::new(),
            _ => format!(
                " of {}, the group that allows the most classes",
                quoted(frame.group_name(group))
            ),
        };
        let rows = format!(
            "the {}{name} ({})",
            count(units.len() as f64, "row", "rows"),
            frame.lines(&units)
        );
        match &frame.units.cut {
            Some(cut) if values < classes => FrameError::FewValues {
                column: frame.units.title(cut.at),
                rows,
                values,
                most,
            },
            _ => FrameError::FewUnits {
                needs: self.needs(group),
                rows,
                most,
            },
        }
    }

    /// What a class of a group must have.
    pub(super) fn needs(&self, group: usize) -> String {
        let has_blanks = self.frame.sorted()[group]
            .runs
            .moments
            .iter()
            .any(|run| run.answers < run.units);
        let answers = if has_blanks {
            ", two of them with a value of the indicator"
        } else {
            ""
        };
        format!(
            "at least {} units{answers}",
            figure::fixed(self.rules[group].least_units, 0)
        )
    }

    /// Names the groups that have fewer classes than were asked for, if any do.
    pub fn short_groups(&self, cuts: &[Vec<f64>]) -> Option<String> {
        let classes = self.record.class_count();
        let short = (0..cuts.len()).filter(|&group| cuts[group].len() + 1 < classes);
        let names = listed(short.map(|group| self.frame.group_name(group)))?;
        Some(format!(
            "There are too few units or different values for {classes} classes in {names}, so there are fewer there."
        ))
    }
}
