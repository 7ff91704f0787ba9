//! A plan in words: its figures as people read them, the live sentence and the methods paragraph.

use super::{Infeasible, Outcome, Plan, Regime, Status, Survey};
use crate::design::{Bound, Goal};
use crate::figure::{self, count, percent, significant};

/// How many strata a sentence names before it counts the rest.
const NAMED: usize = 5;

impl Survey {
    /// A stratum's name, cut to fit in a sentence.
    pub fn short_name(&self, h: usize) -> String {
        figure::shorten(&self.design.label(h), 60)
    }

    /// The same, in quotes if it could be taken for two names or for a number.
    pub(super) fn listed_name(&self, h: usize) -> String {
        let name = self.short_name(h);
        match name.contains(',') || !name.contains(char::is_alphabetic) {
            true => format!("“{name}”"),
            false => name,
        }
    }

    /// The first of these strata by name, as a list in words, and how many there are.
    pub fn names(&self, mut rows: impl Iterator<Item = usize>, most: usize) -> (String, usize) {
        let named: Vec<String> = rows
            .by_ref()
            .take(most)
            .map(|h| self.listed_name(h))
            .collect();
        let total = named.len() + rows.count();
        (figure::list(named, total), total)
    }

    /// A margin of error: in percentage points for a proportion, else in the outcome's unit.
    pub fn shown_margin(&self, margin: f64) -> String {
        if self.model().is_proportion {
            format!("±{}%", significant(margin * 100.0, 3))
        } else {
            format!("±{}", significant(margin, 3))
        }
    }

    /// A point on C(λ) or a price, which is money unless the goal is a total. Relaxed amounts
    /// are not exact to the cent, so large ones are shown whole.
    pub fn shown_amount(&self, amount: f64) -> String {
        let amount = if amount >= 100.0 {
            amount.round()
        } else {
            figure::round_to(amount, 3)
        };
        if self.counts_interviews() {
            let noun = if amount == 1.0 {
                "interview"
            } else {
                "interviews"
            };
            format!("{} {noun}", figure::exact(amount))
        } else {
            figure::money(amount, &self.design.currency)
        }
    }

    /// Whether a goal of this kind reads best as a percentage.
    pub fn is_percentage(&self, goal: Goal) -> bool {
        matches!(goal, Goal::Cv(_)) || (goal.is_precision() && self.model().is_proportion)
    }

    /// A goal's value in its own unit, with every digit.
    pub fn shown_goal(&self, goal: Goal) -> String {
        match goal {
            _ if self.is_percentage(goal) => percent(goal.value(), 12),
            Goal::Budget(budget)
                if figure::fixed(budget, 2).len() >= figure::exact(budget).len() =>
            {
                figure::money(budget, &self.design.currency)
            }
            _ => figure::exact(goal.value()),
        }
    }

    /// The goal as it stands in a sentence: "a budget of 1,000".
    pub fn goal_phrase(&self) -> String {
        let goal = self.design.goal;
        format!("a {} of {}", noun(goal), self.shown_goal(goal))
    }
}

fn noun(goal: Goal) -> String {
    match goal {
        Goal::Cv(_) => goal.label().into(),
        _ => goal.label().to_ascii_lowercase(),
    }
}

impl Outcome {
    /// Which minimums bind and what they cost, or why there is no plan.
    pub(crate) fn sentence(&self) -> String {
        match self {
            Self::Solved(plan) => plan.sentence(),
            Self::Infeasible(infeasible) => infeasible.sentence(),
        }
    }
}

impl Infeasible {
    fn sentence(&self) -> String {
        let survey = &self.survey;
        let (asked, needs) = (survey.goal_phrase(), survey.shown_goal(self.fix()));
        match survey.design.goal {
            goal if goal.is_precision() => format!(
                "Even with every stratum at its maximum, {asked} is out of reach. \
                 The best possible is {needs}."
            ),
            _ if survey.fixed() > 0.0 => {
                format!("The minimums and the fixed cost need {needs}, so {asked} is too small.")
            }
            _ => format!("The minimums need {needs}, so {asked} is too small."),
        }
    }
}

impl Plan {
    /// The first strata of a status by name, and how many have it.
    fn with_status(&self, status: Status) -> (String, usize) {
        let (mut named, mut total) = (Vec::new(), 0);
        for h in 0..self.statuses.len() {
            if self.statuses[h] == status {
                total += 1;
                if total <= NAMED + 1 {
                    named.push(self.survey.listed_name(h));
                }
            }
        }
        // One more name is as short as "1 more".
        named.truncate(if total == NAMED + 1 { total } else { NAMED });
        (figure::list(named, total), total)
    }

    fn sentence(&self) -> String {
        let survey = &self.survey;
        let (held, held_count) = self.with_status(Status::AtMinimum);
        let (capped, capped_count) = self.with_status(Status::AtMaximum);
        let mut parts = vec![match held_count {
            0 if self.regime() == Regime::NeymanTchuprow && self.effects.price == 0.0 => {
                let within = if capped_count > 0 {
                    ", within the maximums"
                } else {
                    ""
                };
                format!(
                    "No minimum binds: this is {} allocation{within}.",
                    self.free_rule()
                )
            }
            0 => "No stratum is held at its minimum.".into(),
            1 => format!("{held} is held at its minimum."),
            all if all == self.n.len() => "Every stratum is held at its minimum.".into(),
            _ => format!("{held} are held at their minimums."),
        }];
        match capped_count {
            0 => {}
            1 => parts.push(format!("{capped} is at its maximum.")),
            all if all == self.n.len() => parts = vec!["Every stratum is at its maximum.".into()],
            _ => parts.push(format!("{capped} are at their maximums.")),
        }
        if self.effects.price > 0.0 {
            let share = self.effects.price / (self.relaxed.cost + survey.fixed());
            let (verb, less) = if survey.counts_interviews() {
                ("take", "fewer")
            } else {
                ("cost", "less")
            };
            let is_fixed =
                |&h: &usize| self.statuses[h] == Status::Fixed && self.price(h).is_some();
            let or_fixed = match survey.names((0..self.n.len()).filter(is_fixed), 2) {
                (_, 0) => String::new(),
                (names, _) => format!(" or the fixed sample in {names}"),
            };
            parts.push(format!(
                "Without minimums{or_fixed}, the same overall precision would {verb} {} {less} ({}).",
                survey.shown_amount(self.effects.price),
                percent(share, 2)
            ));
        }
        parts.join(" ")
    }

    /// The rule that the free strata follow.
    fn free_rule(&self) -> &'static str {
        let rows = &self.survey.model().rows;
        let costs_steer = !self.survey.counts_interviews();
        let alike = rows.windows(2).all(|pair| {
            pair[0].deff == pair[1].deff && (pair[0].cost == pair[1].cost || !costs_steer)
        });
        if self.survey.design.assume_equal_sd && alike {
            "proportional"
        } else {
            "the Neyman–Tchuprow"
        }
    }

    /// "Best possible", or how far from it the plan can be.
    pub(crate) fn proof(&self) -> String {
        if self.gap() == 0.0 {
            return "Best possible".into();
        }
        let gap = figure::round_up_to(self.gap().max(1e-6) * 100.0, 1);
        format!("Within {}% of the best", figure::plain(gap))
    }

    /// A paragraph for the methods section of a proposal.
    pub(crate) fn methods(&self) -> String {
        let (survey, design) = (&self.survey, &self.survey.design);
        let model = survey.model();
        let rows = || model.rows.iter().filter(|row| row.size > 0.0);
        let replacement = match rows().filter(|row| row.inverse_size == 0.0).count() {
            0 => "without replacement",
            all if all == rows().count() => "with replacement",
            _ => "with replacement in some strata and without in others",
        };
        let aim = if design.goal.is_precision() {
            "the cost of reaching"
        } else {
            "the variance of the overall estimate for"
        };
        let mut parts = vec![
            format!(
                "We will complete {} in {}, sampled {replacement}.",
                count(self.total, "interview", "interviews"),
                figure::strata(rows().count())
            ),
            format!(
                "The allocation minimises {aim} {}, subject to each stratum's minimum and \
                 maximum sample size, by the method of Kolenikov and Griva (“Sampling with minimal \
                 strata size requirements”), solved in whole numbers.",
                survey.goal_phrase()
            ),
        ];
        let mut add = |applies: bool, text: &str| parts.extend(applies.then(|| text.to_owned()));
        add(
            self.gap() > 0.0,
            &format!("It is proven to be {}.", self.proof().to_ascii_lowercase()),
        );
        add(
            design.assume_equal_sd,
            "The allocation takes all stratum variances as equal.",
        );
        add(
            model.spread_assumed,
            "We assume a proportion of 0.5 in every stratum.",
        );
        add(
            rows().any(|row| row.deff != 1.0),
            "Variances include each stratum's design effect.",
        );
        let taken = rows().filter(|row| row.min_bound == Bound::TakeAll).count();
        add(
            taken > 0,
            &format!("Every unit is contacted in {}.", figure::strata(taken)),
        );
        let held = self.with_status(Status::AtMinimum).1;
        add(
            held > 0,
            &format!(
                "The minimum decides the sample in {}.",
                figure::strata(held)
            ),
        );
        let contacts = model
            .rows
            .iter()
            .zip(&self.n)
            .map(|(row, &n)| row.contacts(n));
        let contacts: f64 = contacts.sum();
        add(
            contacts > self.total,
            &format!(
                "Allowing for nonresponse, we will contact {}.",
                count(contacts, "unit", "units")
            ),
        );
        parts.push(format!(
            "The expected margin of error is {} at {} confidence, for a cost of {}.",
            survey.shown_margin(self.margin_of_error()),
            percent(design.confidence, 9),
            figure::money(self.cost(), &design.currency)
        ));
        parts.join(" ")
    }
}
