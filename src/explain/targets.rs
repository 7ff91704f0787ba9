//! What the overview adds for a design with groupings, targets or several outcomes.

use super::curve::CostCurve;
use super::domain_table::{self, DomainTable, Line, tightness};
use super::headline::Figure;
use super::overview::Overview;
use super::regime::Regime;
use super::remedy::{Fix, Remedy};
use super::{saving, text};
use crate::design::{CheckedDesign, Domain, Goal};
use crate::figure;
use crate::plan::{Answer, Plan, Planner, Proof, Shortfall, TargetResult};
use crate::solve::Effort;

/// The most lines that the page lists. The workbook has them all.
const MAX_LINES: usize = 100;

impl Overview {
    /// The overview of any design. Its notices name at most `max_named` strata.
    pub async fn new(planner: &Planner, answer: &Answer, effort: Effort, max_named: usize) -> Self {
        let (checked, design) = (&planner.checked, planner.design());
        let mut overview = Self::of_main_outcome(planner, answer, effort, max_named).await;
        if !design.has_domains() {
            return overview;
        }
        overview.notices.extend(unlabelled(planner, max_named));
        let lines = answer.plan().map(|plan| domain_table::lines(planner, plan));
        overview.domains = lines
            .as_ref()
            .map(|lines| DomainTable::new(checked, lines, MAX_LINES));
        if design.targets.is_empty() {
            if let Some(widest) = lines.and_then(|lines| widest_margin(checked, &lines)) {
                overview.sentence = join(&overview.sentence, &widest);
            }
            return overview;
        }

        let cheapest = cheapest(planner, effort).await;
        let needs = cheapest.as_ref().map(|plan| plan.cost);
        overview.regime_edges = edges(
            planner,
            &overview,
            least_spend(planner, effort).await,
            needs,
        );
        match answer {
            Answer::Solved(plan) => overview.add_targets(checked, plan, needs),
            Answer::OutOfReach(short) => overview.add_shortfall(planner, short, cheapest),
        }
        overview
    }

    fn add_targets(&mut self, checked: &CheckedDesign, plan: &Plan, needs: Option<f64>) {
        let all = plan.targets.len() as f64;
        let met = all - plan.missed() as f64;
        let count = format!("{} of {}", figure::fixed(met, 0), figure::fixed(all, 0));
        let (note, sentence) = if plan.stretch > 1.0 {
            let by = figure::at_least((plan.stretch - 1.0) * 100.0, 0.1, 2);
            self.regime = Regime::TargetsLoosened;
            let goal = needs.map(|needs| checked.design.goal.with(needs));
            self.remedies
                .extend(goal.map(|goal| Remedy::use_goal(checked, goal)));
            (
                format!("missed by up to {by}%"),
                loosened(checked, plan, &by, needs),
            )
        } else {
            self.regime = Regime::TargetsMet;
            let note = needs.filter(|_| !checked.design.goal.minimises_cost());
            (
                note.map(|needs| format!("they need {}", text::spend(checked, needs)))
                    .unwrap_or_default(),
                all_met(checked, plan),
            )
        };
        self.headline[3] = Figure::new("Targets met", count, note);
        self.sentence = join(&sentence, &self.sentence);
    }

    fn add_shortfall(&mut self, planner: &Planner, short: &Shortfall, cheapest: Option<Plan>) {
        let (checked, design) = (&planner.checked, planner.design());
        if let Some(missed) = &short.target {
            (self.sentence, self.curve) = (beyond_maximums(checked, missed), None);
            self.remedies = vec![settle_for_best(checked, missed)];
        } else if !design.goal.minimises_cost() && short.needs > planner.least_spend() {
            let (needs, asked) = (
                text::goal(checked, design.goal.with(short.needs)),
                text::goal_phrase(checked),
            );
            let cause = if design.loosen_targets {
                "The targets for numbers of interviews, which are never loosened,"
            } else {
                "The targets"
            };
            self.sentence = format!("{cause} need {needs}, so {asked} is too small.");
            if !design.loosen_targets
                && design
                    .targets
                    .iter()
                    .any(|target| target.limit.is_precision())
            {
                self.remedies.push(Remedy {
                    label: "Loosen the targets evenly".into(),
                    fix: Fix::LoosenTargets,
                });
            }
            // The curve of the cheapest plan that meets them, with the budget passing below its λ*.
            self.curve = cheapest.and_then(|plan| CostCurve::short_of(planner, &plan));
        }
    }
}

/// Two runs of sentences, either of which may be empty.
fn join(first: &str, second: &str) -> String {
    [first, " ", second].concat().trim().into()
}

/// The cheapest plan that meets the targets, if the goal limits the spending. Its cost counts
/// interviews if the goal does.
async fn cheapest(planner: &Planner, effort: Effort) -> Option<Plan> {
    let mut design = Some(planner.design())
        .filter(|design| !design.goal.minimises_cost())?
        .clone();
    saving::count_spending(&mut design);
    design.goal = Goal::Targets(1.0);
    planner.of(&design)?.solve(effort).await.into_plan()
}

/// Where the regimes end along the goal's slider.
fn edges(
    planner: &Planner,
    overview: &Overview,
    least_spend: f64,
    needs: Option<f64>,
) -> Vec<(Regime, f64)> {
    let (design, met) = (planner.design(), (Regime::TargetsMet, f64::INFINITY));
    match (design.goal, needs) {
        (Goal::Targets(_), _) => vec![(Regime::OutOfReach, 0.0), met],
        (goal, _) if goal.is_precision() => vec![overview.regime_edges[0], met],
        (_, None) => vec![(Regime::OutOfReach, f64::INFINITY)],
        (_, Some(needs)) if design.loosen_targets => {
            vec![
                (Regime::OutOfReach, least_spend.min(needs)),
                (Regime::TargetsLoosened, needs),
                met,
            ]
        }
        (_, Some(needs)) => vec![(Regime::OutOfReach, needs), met],
    }
}

/// What the minimums and the targets for numbers of interviews cost. No loosening of the precision
/// targets brings a plan below it.
async fn least_spend(planner: &Planner, effort: Effort) -> f64 {
    let floors_alone =
        planner.changed(&|design| design.targets.retain(|target| !target.limit.is_precision()));
    match floors_alone.filter(|it| !it.design().targets.is_empty()) {
        Some(floors_alone) => cheapest(&floors_alone, effort)
            .await
            .map_or(f64::INFINITY, |plan| plan.cost),
        None => planner.least_spend(),
    }
}

fn loosened(checked: &CheckedDesign, plan: &Plan, by: &str, needs: Option<f64>) -> String {
    let missed = plan.targets.iter().filter(|it| !it.is_met);
    let worst = missed.max_by(|a, b| tightness(a).total_cmp(&tightness(b)));
    let example = worst.map_or(String::new(), |it| {
        // Rounding must not make a miss read as the limit itself.
        let achieved = match figure::round_to(it.achieved, 3) {
            nearest if nearest > it.limit => nearest,
            _ => figure::round_up_to(it.achieved, 3),
        };
        let [achieved, asked] = [achieved, it.limit].map(|value| text::limit(checked, it, value));
        format!(": {achieved} instead of {asked}")
    });
    let meeting = needs.map_or(String::new(), |needs| {
        format!(" Meeting them takes {}.", text::spend(checked, needs))
    });
    let noun = text::noun(checked.design.goal);
    let how = match plan.proof {
        Proof::FollowsRule => "by up to",
        _ => "by",
    };
    let has_floors = plan.targets.iter().any(|it| it.outcome.is_none());
    let target = if has_floors {
        "precision target"
    } else {
        "target"
    };
    format!(
        "The {noun} is too small for the targets, so every {target} is loosened {how} {by}%{example}.{meeting}"
    )
}

fn all_met(checked: &CheckedDesign, plan: &Plan) -> String {
    let met = if plan.targets.len() == 1 {
        "The target is met."
    } else {
        "Every target is met."
    };
    let priced = plan
        .targets
        .iter()
        .filter_map(|it| Some((it, it.price.filter(|&price| price > 0.0)?)));
    let Some((dearest, price)) = priced.max_by(|a, b| a.1.total_cmp(&b.1)) else {
        return met.into();
    };
    format!(
        "{met} The dearest is the one for {}: {} is worth about {}.",
        text::subject(&checked.design, dearest.outcome, dearest.domain),
        if dearest.outcome.is_some() {
            "loosening it by 1%"
        } else {
            "asking for one interview fewer"
        },
        text::relaxed_spend(checked, price)
    )
}

fn beyond_maximums(checked: &CheckedDesign, missed: &TargetResult) -> String {
    format!(
        "Even with every stratum at its maximum, the target of {} for {} is out of reach. The best possible is {}.",
        text::limit(checked, missed, missed.limit),
        text::subject(&checked.design, missed.outcome, missed.domain),
        text::limit(checked, missed, best_limit(missed))
    )
}

/// The tightest limit, in few digits, that the maximums can meet.
fn best_limit(missed: &TargetResult) -> f64 {
    if missed.outcome.is_some() {
        figure::round_up_to(missed.achieved, 3)
    } else {
        missed.achieved
    }
}

fn settle_for_best(checked: &CheckedDesign, missed: &TargetResult) -> Remedy {
    let best = best_limit(missed);
    // The limit in force is the line's own times the goal's factor, so that factor is divided out.
    let stated = checked.design.targets[missed.line].limit.value();
    Remedy {
        label: format!("Use {} there", text::limit(checked, missed, best)),
        fix: Fix::Limit {
            line: missed.line,
            outcome: missed.outcome,
            domain: missed.domain,
            value: figure::round_up_to(best * stated / missed.limit, 12),
        },
    }
}

/// A sentence on the domain with the widest margin, which the headline's overall margin hides.
fn widest_margin(checked: &CheckedDesign, lines: &[Line]) -> Option<String> {
    let of_main = lines
        .iter()
        .filter(|line| line.outcome == Some(0) && line.domain != Domain::Everyone);
    let widest = of_main.max_by(|a, b| a.achieved.value().total_cmp(&b.achieved.value()))?;
    Some(format!(
        "In {}, the margin is {}.",
        widest.domain.phrase(&checked.design),
        text::margin(checked, widest.achieved.value())
    ))
}

/// A notice for each grouping that leaves some strata in none of its domains.
fn unlabelled(planner: &Planner, max_named: usize) -> Vec<String> {
    let (design, everyone) = (planner.design(), &planner.estimates().everyone);
    let notice = |(grouping, name): (usize, &String)| {
        let rows = everyone.iter().map(|&h| h as usize);
        let rows: Vec<usize> = rows
            .filter(|&h| design.domain_of(h, grouping).is_empty())
            .collect();
        let (names, name) = (
            text::names(design, &rows, max_named),
            figure::shorten(name, 40),
        );
        match rows.len() {
            0 => None,
            all if all == everyone.len() => Some(format!(
                "Type a label under {name} for each stratum, to see its precision by {name}."
            )),
            1 => Some(format!(
                "{names} has no label under {name}, so it is in none of its domains."
            )),
            _ => Some(format!(
                "{names} have no label under {name}, so they are in none of its domains."
            )),
        }
    };
    design
        .groupings
        .iter()
        .enumerate()
        .filter_map(notice)
        .collect()
}
