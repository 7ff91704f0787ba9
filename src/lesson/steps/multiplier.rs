//! From the Lagrangian to n(λ), to C(λ), to the KKT conditions.

use super::bars::lanes;
use super::context::Context;
use super::tables::table_at;
use super::wording::{how_many_are, note_maximums, three_digits, whole};
use crate::explain::text::interviews;
use crate::figure::{at_least, percent};
use crate::lesson::figures::bars::Bars;
use crate::lesson::figures::by_lambda::{self, CostCurve, LambdaAxis};
use crate::lesson::figures::{axes, curves};
use crate::lesson::prose::prose;
use crate::lesson::scene::{Readout, Scene};
use crate::lesson::slider::Slider;
use crate::lesson::survey::{Allocation, Unsuitable, argmax};
use crate::lesson::topic::Topic;
use crate::lesson::walk::TOLERANCE;
use crate::plan::Status;

/// How far the λ axis reaches beyond λ̲, λ* and λ̄, as a share of their span.
const MARGIN: f64 = 0.14;

/// The slider and the axis for a λ that starts at `initial`.
fn lambda_track(context: &Context, star: f64, initial: f64) -> (Slider, LambdaAxis) {
    let bounds @ (low, high) = context.survey.lambda_bounds;
    let beyond = libm::pow((high / low.min(star)).max(10.0), MARGIN);
    let ends = (low.min(star) / beyond, high * beyond);
    let slider = Slider::logarithmic("λ".into(), "is-lambda", ends);
    let slider = match context.place.topic == Topic::Cost {
        true => slider.mark(star, "λ*"),
        false => slider,
    };
    let slider = context.set(
        slider.mark(low, "λ̲").mark(high, "λ̄"),
        initial,
        &three_digits,
    );
    let axis = LambdaAxis {
        ends,
        bounds,
        lambda: slider.value,
    };
    (slider, axis)
}

pub fn lagrangian(context: &Context) -> Result<Scene, Unsuitable> {
    let (survey, best) = (context.survey, context.survey.optimum());
    let largest = argmax(best.with_status(Status::Free), &|h| best.n[h]);
    let h = largest
        .filter(|&h| best.n[h] >= 10.0)
        .ok_or("has no free stratum with 10 interviews")?;
    let (name, term) = (survey.strata[h].name.clone(), survey.strata[h].term);
    let initial = best.lambda;
    let slider = Slider::logarithmic("λ".into(), "is-lambda", (initial / 4.0, initial * 4.0));
    let slider = context.set(slider, initial, &three_digits);
    let lambda = slider.value;
    let n = term.a / (lambda * term.cost).sqrt();
    let is_bounded = n < term.min || n > term.max;
    let note = || format!("This sets aside the minimum and the maximum of {name}.");
    Ok(Scene {
        text: prose!(
            "<p>The budget ties all the strata together. Lagrange's idea is to drop it as a rule, \
             and instead to charge [lambda] in variance for each unit of money. We then minimise the <b>Lagrangian</b>:</p>\
             <p class=\"formula\">[=L] = [V] + [lambda] (<sum>[c][n] − [C])</p>\
             <p>Now each stratum can be solved alone. As [n] grows, its term of [V] falls \
             and its <b>bill</b>, [lambda][c][n], rises. Their sum is least where the derivative is 0:</p>\
             <p class=\"formula\"><frac>([W][S])<squared><over>[n]<squared></frac> = [lambda][c]</p>"
        ),
        finding: prose!(
            "At this charge, {} buys {}. At a higher one it buys fewer.",
            name,
            interviews(n.round())
        ),
        notes: Vec::from_iter(is_bounded.then(note)),
        readouts: vec![Readout::new("is-n", prose!("Interviews [n]"), whole(n))],
        slider: Some(slider),
        ..Scene::new(
            "Put a charge on money",
            "One stratum's part of the Lagrangian",
            move |size| curves::lagrangian(&name, term, lambda, initial, size),
        )
    })
}

pub fn samples(context: &Context) -> Result<Scene, Unsuitable> {
    let (survey, star) = (context.survey, context.survey.optimum().lambda);
    let (slider, axis) = lambda_track(context, star, star);
    let at = Allocation::at(&survey.problem, slider.value);
    let lanes = lanes(survey, &[]);
    let terms = Vec::from_iter(survey.strata.iter().map(|it| it.term));
    let total = at.n.iter().sum::<f64>().round();
    let mut notes = note_maximums(survey, &at);
    if survey.strata.iter().any(|it| it.term.a == 0.0) {
        notes.push("A stratum with no spread stays at its minimum for every λ.".into());
    }
    Ok(Scene {
        text: prose!(
            "<p>Solve the last step's equation for [n], and never let it fall under the minimum [m]:</p>\
             <p class=\"formula\">[n](λ) = max <span class=\"tall\">(</span>[m], \
             <frac>[W][S]<over><root>[lambda][c]</root></frac><span class=\"tall\">)</span></p>\
             <p>The fraction is optimal allocation again. As [lambda] rises, each stratum slides \
             down its line until it reaches its minimum. The first does so at a λ that we call [=low], \
             and the last at [=high].</p>"
        ),
        finding: prose!(
            "{} at the minimum. Together the strata buy {}.",
            how_many_are(at.with_status(Status::AtMinimum).len(), survey),
            interviews(total)
        ),
        notes,
        table: Some(table_at(survey, &at)),
        readouts: vec![Readout::new("is-n", prose!("All interviews"), whole(total))],
        slider: Some(slider),
        ..Scene::new(
            "One λ sets every sample",
            "Drag across to move λ",
            move |size| by_lambda::samples(&lanes, &terms, axis, size),
        )
    })
}

pub fn cost(context: &Context) -> Result<Scene, Unsuitable> {
    let (survey, star) = (context.survey, context.survey.optimum().lambda);
    let (problem, budget) = (&survey.problem, survey.budget);
    let (slider, x) = lambda_track(context, star, survey.lambda_bounds.1);
    let (at, cost) = (Allocation::at(problem, x.lambda), problem.cost_at(x.lambda));
    let mut lambdas = Vec::from_iter(axes::along(x.scale()).chain([star, x.lambda, x.bounds.1]));
    lambdas.sort_by(f64::total_cmp);
    let bars = Bars {
        axis_end: survey.optimum().n.into_iter().fold(0.0, f64::max),
        growth: 1.0,
        ..context.bars(&at, None, &[])
    };
    let curve = CostCurve {
        x,
        points: Vec::from_iter(lambdas.into_iter().map(|it| (it, problem.cost_at(it)))),
        star,
        budget: (budget, format!("budget {}", survey.money(budget))),
        cost: (cost, survey.money(cost)),
        bars: bars.with_minimums(&at, problem),
    };
    let spends = prose!("This λ spends {}", survey.money(cost));
    let verdict = match cost - budget {
        over if over.abs() <= budget * TOLERANCE => {
            prose!(", which is the budget. It is [star], and the bars are the best plan.")
        }
        over @ 0.0.. => prose!(", which is {} over budget. Raise λ.", survey.money(over)),
        under => prose!(", which leaves {} unused. Lower λ.", survey.money(-under)),
    };
    let scene = Scene {
        text: prose!(
            "<p>Add up what the strata buy, and the cost of the survey depends on [lambda] alone:</p>\
             <p class=\"formula\">[=cost] = <sum>[c][n](λ)</p>\
             <p>A low charge overspends, and a high one leaves money unused. The right one is \
             [=star], where the curve meets the budget [C].</p>\
             <p>A problem with {} unknowns has become one equation with one.</p>",
            whole(survey.len() as f64)
        ),
        finding: spends + verdict,
        notes: note_maximums(survey, &at),
        table: Some(table_at(survey, &at)),
        readouts: vec![
            Readout::new("is-cost", prose!("Cost [cost]"), survey.money(cost)),
            Readout::new("is-C", prose!("Budget [C]"), survey.money(budget)),
        ],
        slider: Some(slider),
        ..Scene::new(
            "Find the λ that spends the budget",
            "Drag across the curve to move λ",
            move |size| curve.chart(size),
        )
    };
    Ok(context.demonstrate("Go to λ*", star, scene))
}

pub fn conditions(context: &Context) -> Result<Scene, Unsuitable> {
    /// A stratum at its maximum can gain far more than λ*, and its bar stops here.
    const LONGEST: f64 = 1.6;
    let survey = context.survey;
    let slider = context.budget_slider(survey.cost_range().0);
    let best = Allocation::best(&survey.problem, slider.value);
    let share = |h: usize| survey.strata[h].gain(best.n[h]) / best.lambda;
    let held = best.with_status(Status::AtMinimum);
    let furthest = argmax(held.iter().copied(), &|h| -share(h));
    let mut bars = Bars {
        class: "is-W is-S is-c is-n",
        reference: Some(format!("λ* = {}", three_digits(best.lambda))),
        axis_end: 1.0,
        ..context.bars(&best, None, furthest.as_slice())
    };
    for (h, bar) in bars.bars.iter_mut().enumerate() {
        (bar.value, bar.status) = (share(h).min(LONGEST), best.statuses[h]);
        bar.text = if share(h) < 0.001 {
            "<0.1%".into()
        } else {
            percent(share(h), 2)
        };
    }
    let tied = prose!(
        "{} free, with a gain of [star].",
        how_many_are(best.with_status(Status::Free).len(), survey)
    );
    let short = match furthest {
        Some(h) => prose!(
            " {} gains only {}% of that, and its [nu] is {}.",
            survey.strata[h].name,
            at_least(100.0 * share(h), 0.1, 2),
            three_digits(survey.strata[h].multiplier(best.lambda))
        ),
        None => prose!(" No minimum binds, so every [nu] is 0."),
    };
    let caption = "Each stratum's gain, as a share of λ*";
    Ok(Scene {
        text: prose!(
            "<p>Each minimum adds a term −[nu]([n] − [m]) to the Lagrangian. Setting its derivative to 0, as in step 9, \
             gives the <b>Karush–Kuhn–Tucker (KKT) conditions</b> for a plan that spends [C]:</p>\
             <p class=\"formula\"><frac>([W][S])<squared><over>[c][n]<squared></frac> = [star] − \
             <frac>[nu]<over>[c]</frac><br>[nu] ≥ 0, and [nu] = 0 if [n] &gt; [m]</p>\
             <p>The left side is a stratum's gain. Free strata all gain the same, so moving \
             money among them is no help. One at its minimum gains less, but cannot shrink.</p>"
        ),
        finding: tied + short,
        notes: note_maximums(survey, &best),
        table: Some(table_at(survey, &best)),
        readouts: vec![Readout::new(
            "is-star",
            prose!("Multiplier [star]"),
            three_digits(best.lambda),
        )],
        slider: Some(slider),
        ..Scene::new("Why no plan does better", caption, move |size| {
            bars.chart(caption, size)
        })
    })
}
