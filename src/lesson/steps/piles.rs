//! Simulated estimates as a figure and a table, for the two steps that show them.

use super::context::Context;
use crate::chart::canvas::{BLUE, Ink, MUTED, ORANGE};
use crate::chart::scale::tick_text;
use crate::explain::text::interviews;
use crate::explain::{RowKind, Table};
use crate::figure::{self, percent, percent_to, significant};
use crate::lesson::figures::piles::{Piles, Row};
use crate::lesson::simulation::Pile;
use crate::lesson::survey::Survey;

/// The name and the colour of each pile, in the order in which the steps give them.
const DESIGNS: [(&str, Ink); 4] = [
    ("Simple random", MUTED),
    ("Proportional", MUTED),
    ("Optimal", BLUE),
    ("With a minimum", ORANGE),
];
/// How long the piles take to build, in milliseconds.
pub const PILING_TIME: f64 = 2400.0;

/// An estimate or its standard error, in the outcome's unit.
fn amount(survey: &Survey, value: f64) -> String {
    match survey.is_proportion {
        true => percent_to(value, 3),
        false => significant(value, 3),
    }
}

/// Puts the piles on an empty figure, and makes their table. `growth` gives the share of each pile
/// that has arrived, or None for one that is withheld until a question is answered.
pub fn figure_and_table(
    survey: &Survey,
    piles: &[Pile],
    growth: &dyn Fn(usize) -> Option<f64>,
    empty: Piles,
) -> (Piles, Table) {
    let head = [
        "Design",
        "Interviews",
        "Simulated variance",
        "Variance by the formula",
    ];
    let (mut table, mut rows) = (Table::new("Simulated surveys", &head), Vec::new());
    for (at, (pile, (name, ink))) in piles.iter().zip(DESIGNS).enumerate() {
        let simulated = pile.simulated_variance();
        let error = format!("standard error {}", amount(survey, simulated.sqrt()));
        let size = match pile.variance {
            Some(_) => interviews(pile.interviews),
            None => format!("{} on average", figure::brief(pile.interviews, 2)),
        };
        let formula = pile.variance.map_or("–".into(), |it| significant(it, 4));
        let cells = [
            name.into(),
            figure::brief(pile.interviews, 2),
            significant(simulated, 4),
            formula,
        ];
        table.push(RowKind::Plain, cells);
        rows.push(Row {
            name: name.into(),
            size,
            error: match pile.variance {
                Some(it) => format!("{error} (formula {})", amount(survey, it.sqrt())),
                None => error,
            },
            estimates: growth(at).map_or(Vec::new(), |_| pile.estimates.clone()),
            growth: growth(at).unwrap_or(0.0),
            standard_error: pile.variance.map(f64::sqrt),
            ink,
        });
    }
    (Piles { rows, ..empty }, table)
}

/// A figure that has its axis, and no piles yet.
pub fn empty_figure(
    survey: &Survey,
    truth: f64,
    (low, high): (f64, f64),
    axis_title: String,
) -> Piles {
    let signed = |tick: f64| match tick < 0.0 {
        true => format!("−{}", tick_text(-tick)),
        false => tick_text(tick),
    };
    Piles {
        rows: Vec::new(),
        truth: (truth, format!("true value {}", amount(survey, truth))),
        range: if survey.is_proportion {
            (low.max(0.0), high.min(1.0))
        } else {
            (low, high)
        },
        grain: 0.0,
        counts_spikes: false,
        axis_title,
        tick: if survey.is_proportion {
            |tick| percent(tick, 7)
        } else {
            signed
        },
    }
}

/// The share of the runs that have arrived. The first few come slowly, so that each can be seen.
pub fn arrived(context: &Context) -> f64 {
    context
        .motion
        .from
        .map_or(context.motion.progress.powi(3), |_| 1.0)
}
