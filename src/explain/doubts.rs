//! What if the guesses are wrong? The range of the outcome, the targets at risk, the guesses that
//! matter most, and what is lost against a plan made with the true values.

use serde::{Deserialize, Serialize};

use super::domain_table::tightness;
use super::headline::Figure;
use super::table::{RowKind, Table};
use super::text;
use crate::design::{CheckedDesign, Column, Design, Doubt, Field, Goal, OutcomeReader};
use crate::figure::{self, percent};
use crate::plan::{Factors, Plan, Planner, TargetResult, Trial};
use crate::solve::pause::pause;
use crate::solve::random::Random;

/// How many guesses and how many targets are listed.
const MAX_GUESSES: usize = 5;
const MAX_AT_RISK: usize = 12;
/// How many sets of true values are drawn. With many strata their errors average out, and a few
/// draws agree closely.
const DRAWS: usize = 100;
const DRAWS_FOR_MANY: usize = 10;
const MANY: usize = 300;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Doubts {
    /// The range of the margin, that of the cost, and the loss.
    pub figures: Vec<Figure>,
    pub sentence: String,
    pub guesses: Table,
    /// The targets that are met now and missed at worst, if there are any.
    pub at_risk: Option<Table>,
}

/// The true values when each guess is off by this share of its doubt.
fn factors(doubt: Doubt, [sd, response_rate, cost]: [f64; 3]) -> Factors {
    Factors {
        sd: 1.0 + sd * doubt.sd,
        response_rate: 1.0 + response_rate * doubt.response_rate,
        cost: 1.0 + cost * doubt.cost,
    }
}

impl Doubts {
    /// None for a design with no precision.
    pub async fn new(planner: &Planner, plan: &Plan, doubt: Doubt) -> Option<Self> {
        let checked = Some(&planner.checked).filter(|checked| checked.model.has_precision())?;
        let trial = Trial::new(planner, plan);
        // Fewer responses widen the margin and lower the bill, so these two corners span both.
        let best_and_dearest = trial.realise(&|_| factors(doubt, [-1.0, 1.0, 1.0]));
        let worst = trial.realise(&|_| factors(doubt, [1.0, -1.0, -1.0]));
        let (margin, money) = (
            |variance| text::margin_at(checked, variance),
            |cost: f64| text::money(checked, figure::round_to(cost, 4)),
        );
        let (typical, high) = losses(&trial, checked.len(), doubt).await?;
        let loss = |share: f64| figure::at_least(share * 100.0, 0.1, 2) + "%";
        let (at_risk, risky) = at_risk(checked, plan, &worst.achieved);

        let figures = vec![
            Figure::new(
                "Margin of error",
                format!(
                    "{} to {}",
                    margin(best_and_dearest.variance),
                    margin(worst.variance)
                ),
                format!("planned: {}", margin(plan.variance)),
            ),
            Figure::new(
                "Cost",
                format!("{} to {}", money(worst.cost), money(best_and_dearest.cost)),
                format!("planned: {}", text::money(checked, plan.cost)),
            ),
            Figure::new(
                "Lost by guessing",
                loss(typical),
                format!("of the cost; {} in a bad case", loss(high)),
            ),
        ];
        let risk = match (plan.targets.len(), risky) {
            (0, _) => String::new(),
            (_, 0) => " No target that is met is at risk.".into(),
            (all, count) => format!(
                " At worst, {} of the {} targets would go from met to missed.",
                figure::fixed(count as f64, 0),
                figure::fixed(all as f64, 0)
            ),
        };
        let sentence = format!(
            "The ranges assume that every guess is wrong in the same direction, and that the same people are contacted. \
             The loss is how much less the same precision would cost in a plan made with the true values. It comes from \
             trials in which each guess is off at random, and the bad case is the worst in ten.{risk}"
        );
        Some(Self {
            figures,
            sentence,
            guesses: guesses(checked, plan, &trial, doubt),
            at_risk: (risky > 0).then_some(at_risk),
        })
    }
}

/// The median and the 90th percentile of the regret, with each guess off uniformly within its doubt.
async fn losses(trial: &Trial<'_>, strata: usize, doubt: Doubt) -> Option<(f64, f64)> {
    let (mut random, mut regrets) = (Random(2014), Vec::new());
    for _ in 0..if strata > MANY { DRAWS_FOR_MANY } else { DRAWS } {
        let drawn: Vec<Factors> = (0..strata)
            .map(|_| factors(doubt, [(); 3].map(|()| 2.0 * random.share() - 1.0)))
            .collect();
        regrets.extend(trial.regret(&|h| drawn[h]).await);
        pause().await;
    }
    regrets.sort_by(f64::total_cmp);
    Some((
        *regrets.get(regrets.len() / 2)?,
        regrets[regrets.len() * 9 / 10],
    ))
}

/// The table of the targets most at risk, and how many are.
fn at_risk(checked: &CheckedDesign, plan: &Plan, worst: &[f64]) -> (Table, usize) {
    let miss = |at: usize| {
        tightness(&TargetResult {
            achieved: worst[at],
            ..plan.targets[at]
        })
    };
    let mut risky: Vec<usize> = (0..worst.len())
        .filter(|&at| plan.targets[at].is_met && miss(at) > 1.0 + 1e-9)
        .collect();
    risky.sort_by(|&a, &b| miss(b).total_cmp(&miss(a)));
    let mut table = Table::new(
        "Targets at risk",
        &["Target", "Limit", "Planned", "At worst"],
    );
    for &at in risky.iter().take(MAX_AT_RISK) {
        let (target, design) = (&plan.targets[at], &checked.design);
        let measure = |value| design.targets[target.line].limit.with(value);
        let achieved = |value| text::achieved(checked, target.outcome, measure(value));
        table.push(
            RowKind::Plain,
            [
                text::subject(design, target.outcome, target.domain),
                text::limit(checked, target, target.limit),
                achieved(target.achieved),
                achieved(worst[at]),
            ],
        );
    }
    table.note_rest(risky.len(), MAX_AT_RISK);
    (table, risky.len())
}

/// One kind of input that is guessed.
struct GuessKind {
    name: &'static str,
    column: Column,
    /// The true values when this input alone is as bad as feared.
    factors: Factors,
    /// The same in words: "20% higher".
    error: String,
}

/// One guess, and what its being wrong adds to the plan's cost and variance.
struct Guess<'a> {
    kind: &'a GuessKind,
    /// None for a default, which is one guess however many strata share it.
    row: Option<usize>,
    cost: f64,
    variance: f64,
}

impl GuessKind {
    fn all(design: &Design, doubt: Doubt) -> [Self; 3] {
        let spread = OutcomeReader::new(design, 0).spread_field();
        [
            Self {
                name: "Spread",
                column: design.outcome_column(0, spread),
                factors: factors(doubt, [1.0, 0.0, 0.0]),
                error: percent(doubt.sd, 3) + " higher",
            },
            Self {
                name: "Response rate",
                column: Field::ResponseRate.into(),
                factors: factors(doubt, [0.0, -1.0, 0.0]),
                error: percent(doubt.response_rate, 3) + " lower",
            },
            Self {
                name: "Cost",
                column: Field::Cost.into(),
                factors: factors(doubt, [0.0, 0.0, 1.0]),
                error: percent(doubt.cost, 3) + " higher",
            },
        ]
    }

    /// The default's guess, and then that of each stratum that states its own.
    fn guesses(&self, design: &Design, trial: &Trial) -> Vec<Guess<'_>> {
        let guess = |row, cost, variance| Guess {
            kind: self,
            row,
            cost,
            variance,
        };
        let mut guesses = vec![guess(None, 0.0, 0.0)];
        for h in 0..design.strata.len() {
            let before = trial.parts(h, Factors::AS_GUESSED);
            let after = trial.parts(h, self.factors);
            let (cost, variance) = (after.0 - before.0, after.1 - before.1);
            if design.strata.has(h, self.column) {
                guesses.push(guess(Some(h), cost, variance));
            } else {
                guesses[0].cost += cost;
                guesses[0].variance += variance;
            }
        }
        guesses
    }
}

/// The single guesses whose being wrong moves the margin or the cost the most.
fn guesses(checked: &CheckedDesign, plan: &Plan, trial: &Trial, doubt: Doubt) -> Table {
    /// A smaller share of the margin or the cost would not show in the digits that are printed.
    const LEAST_EFFECT: f64 = 1e-4;
    let design = &checked.design;
    // The shares by which the margin and the cost grow.
    let wider = |guess: &Guess| match plan.variance > 0.0 {
        true => (1.0 + guess.variance / plan.variance).sqrt() - 1.0,
        false => 0.0,
    };
    let dearer = |guess: &Guess| guess.cost / plan.cost;
    let effect = |guess: &Guess| wider(guess).max(dearer(guess));
    let kinds = GuessKind::all(design, doubt);
    let mut all = Vec::from_iter(kinds.iter().flat_map(|kind| kind.guesses(design, trial)));
    all.retain(|guess| effect(guess) > LEAST_EFFECT);
    all.sort_by(|a, b| effect(b).total_cmp(&effect(a)));

    let mut table = Table::new(
        "The guesses that matter most",
        &["Guess", "If it is", "Then"],
    );
    for guess in all.iter().take(MAX_GUESSES) {
        let kind = guess.kind;
        let place = match guess.row {
            Some(h) => text::name(design, h),
            None if design.strata.cells(kind.column).is_none() => "every stratum".into(),
            None => "the strata that state none".into(),
        };
        let then = if wider(guess) >= dearer(guess) {
            let margin = Goal::MarginOfError(checked.margin(plan.variance + guess.variance));
            format!("the margin is {}", text::achieved(checked, Some(0), margin))
        } else {
            let cost = figure::round_to(guess.cost, 3);
            format!("it costs {} more", text::money(checked, cost))
        };
        let subject = format!("{} in {place}", kind.name);
        table.push(RowKind::Plain, [subject, kind.error.clone(), then]);
    }
    table
}
