//! A thousand estimates for the stratum that optimal allocation serves worst.

use super::context::{Context, minimum_slider};
use super::piles::{PILING_TIME, arrived, empty_figure, figure_and_table};
use super::wording::whole;
use crate::explain::text::interviews;
use crate::figure::percent;
use crate::lesson::figures::piles::Piles;
use crate::lesson::prose::prose;
use crate::lesson::scene::{Question, Readout, Scene};
use crate::lesson::simulation::{RUNS, Simulation};
use crate::lesson::survey::{Allocation, Unsuitable, argmax};
use crate::plan::Status;
use crate::solve::single::Term;

pub fn scene(context: &Context) -> Result<Scene, Unsuitable> {
    let survey = context.survey;
    survey.require_spreads()?;
    let simulation = Simulation::new(survey, 0)?;
    let (proportional, optimal) = (survey.proportional(survey.budget), survey.neyman());
    // The stratum must be in most simple random samples, and be given visibly less by the optimum.
    let is_short_changed = |&h: &usize| {
        let (stratum, n) = (&survey.strata[h], optimal.n[h].round());
        stratum.can_move()
            && proportional.statuses[h] == Status::Free
            && n <= 0.8 * proportional.n[h].round()
            && stratum.variance(n).sqrt() > 1e-6 * stratum.mean.unwrap_or(0.0).abs()
    };
    let chosen = argmax((0..survey.len()).filter(is_short_changed), &|h| {
        -optimal.n[h]
    });
    let h = chosen.ok_or("has no stratum that optimal allocation cuts by much")?;
    let (stratum, few) = (&survey.strata[h], optimal.n[h].round());
    let (name, term) = (&stratum.name, stratum.term);
    // The slider starts at a minimum that makes a visible difference.
    let initial = if term.min >= 2.0 * few {
        term.min
    } else {
        4.0 * few
    };
    let spare = survey.budget - survey.without_minimums().cost_at(f64::INFINITY);
    let most = (4.0 * initial)
        .min(term.max)
        .min((0.5 * spare / term.cost).floor());
    if most < 2.0 * few {
        return Err("has no room to give its weakest stratum more");
    }
    let slider = minimum_slider(name, (optimal.n[h].ceil(), most));
    let slider = context.set(slider.mark(initial, &whole(initial)), initial, &whole);

    let piles = [
        simulation.stratum_by_chance(h),
        simulation.stratum(h, proportional.n[h].round()),
        simulation.stratum(h, few),
        simulation.stratum(h, slider.value.round()),
    ];
    let (truth, error) = (stratum.mean.unwrap_or(0.0), stratum.variance(few).sqrt());
    // A rare answer in a small sample puts estimates far out on one side.
    let step = if survey.is_proportion {
        1.15 / few
    } else {
        0.0
    };
    let range = (
        (truth - 3.4 * error).min(truth - step),
        (truth + 3.4 * error).max(truth + step),
    );
    let empty = Piles {
        counts_spikes: survey.is_proportion,
        ..empty_figure(survey, truth, range, format!("Estimate for {name}"))
    };
    // The first two piles arrive with the question, and the last two with its answer.
    let growth = |at: usize| match context.is_asking() {
        true => (at < 2).then(|| arrived(context)),
        false => Some(if at < 2 { 1.0 } else { arrived(context) }),
    };
    let shown = &piles[..if context.is_asking() { 3 } else { 4 }];
    let (figure, table) = figure_and_table(survey, shown, &growth, empty);

    let lifted = survey.problem_with(&|other, term| Term {
        min: if other == h { slider.value } else { 1.0 },
        ..term
    });
    let overall = lifted.variance(&Allocation::best(&lifted, survey.budget).n);
    let zeros = piles[2].estimates.iter().filter(|&&it| it == 0.0).count() as f64 / RUNS as f64;
    let mut finding = prose!("Optimal allocation gives {} only {}", name, interviews(few));
    if survey.is_proportion && zeros >= 0.1 {
        finding = finding
            + prose!(
                ", and {} of those surveys estimate exactly 0%",
                percent(zeros, 2)
            );
    }
    finding = finding
        + prose!(
            ". A minimum of {} takes its margin of error from {} to {}.",
            slider.text,
            survey.margin_text(stratum.variance(few)),
            survey.margin_text(stratum.variance(slider.value))
        );
    let missed = RUNS - piles[0].estimates.len();
    let note = || format!("{missed} of the simple random samples missed {name} altogether.");
    let scene = Scene {
        text: prose!(
            "<p>Optimal allocation serves the overall estimate and nothing else. But whoever pays \
             for a survey usually wants a figure for each stratum too.</p>\
             <p>Here are 1,000 estimates for {} alone, each from its [n] interviews. The standard \
             error sums up how far they miss, and a few large misses weigh heavily in it.</p>",
            name
        ),
        finding,
        notes: Vec::from_iter((missed > 0).then(note)),
        table: Some(table),
        readouts: vec![
            Readout::new(
                "",
                prose!("Its own margin"),
                survey.margin_text(stratum.variance(slider.value)),
            ),
            Readout::new("", prose!("Overall margin"), survey.margin_text(overall)),
        ],
        slider: Some(slider),
        duration: PILING_TIME / 1.5,
        ..Scene::new(
            &format!("Now look at {name} alone"),
            "1,000 estimates for one stratum",
            move |size| figure.chart(size),
        )
    };
    let question = Question {
        text: format!(
            "Against proportional, what does optimal allocation do to the estimate for {name}?"
        ),
        choices: ["Improves it", "Nothing", "Makes it worse"]
            .map(String::from)
            .into(),
        correct: 2,
    };
    Ok(context.ask(question, scene))
}
