//! The cost curve C(λ), with λ̲, λ* and λ̄.

use super::canvas::{
    Anchor, Area, BLUE, Canvas, INK, MUTED, ORANGE, Point, Spot, beside, draw, fit, width_of,
};
use super::frame::{Axis, Frame};
use super::scale::{power_text, tick_text};
use super::{Chart, Scale, Size};
use crate::design::Goal;
use crate::figure::{scientific, shorten};
use crate::plan::{Outcome, Status, Survey};

/// Beyond this many strata, a histogram stands in for the dots.
pub const MOST_DOTS: usize = 60;
const MOST_NAMED: usize = 12;
const HEAD: f64 = 30.0;

/// A λ other than λ*, tried by hand or by Algorithm 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Trial {
    pub lambda: Option<f64>,
    pub bracket: Option<(f64, f64)>,
}

/// The λ axis: from left of λ̲ and λ* to right of λ̄. None when no stratum can move.
pub fn lambda_scale(outcome: &Outcome) -> Option<Scale> {
    let (low, high) = outcome.survey().steering().lambda_bounds()?;
    let star = outcome.plan().and_then(|plan| plan.relaxed.lambda);
    Some(Scale::logarithmic(
        low.min(star.unwrap_or(low)),
        high,
        (0.2, 0.12),
    ))
}

/// The horizontal line: the budget, the total, or what a precision target costs.
pub fn level(outcome: &Outcome) -> Option<(f64, String)> {
    let survey = outcome.survey();
    match survey.design.goal {
        goal @ Goal::Budget(budget) => {
            Some((budget, format!("Budget {}", survey.shown_goal(goal))))
        }
        goal @ Goal::SampleSize(total) => {
            Some((total, format!("Total {}", survey.shown_goal(goal))))
        }
        _ => {
            let cost = outcome.plan()?.relaxed.cost + survey.fixed();
            Some((cost, format!("Target costs {}", survey.shown_amount(cost))))
        }
    }
}

pub fn chart(outcome: &Outcome, trial: Option<Trial>, lit: Option<usize>, size: Size) -> Chart {
    let survey = outcome.survey();
    let (Some((low, high)), Some(x)) = (survey.steering().lambda_bounds(), lambda_scale(outcome))
    else {
        let description = "C(λ) is flat, because no stratum can gain from more interviews.";
        return draw(size, description.into(), &mut |canvas| {
            canvas.message(&["C(λ) is flat: every stratum", "is fixed or has no spread."]);
        });
    };
    let star = outcome.plan().and_then(|plan| plan.relaxed.lambda);
    let (floor, ceiling) = (survey.cost_at(high), survey.cost_at(x.value(0.0)));
    let level = level(outcome);
    // A level far from the curve stays at the edge, so that the curve keeps its shape.
    let near = level
        .as_ref()
        .map_or(floor, |(at, _)| at.clamp(floor / 10.0, ceiling * 10.0));
    let y = Scale::logarithmic(floor.min(near), ceiling.max(near), (0.16, 0.03));
    let description = describe(survey, [Some(low), star, Some(high)], level.as_ref());

    draw(size, description, &mut |canvas| {
        let title = "λ, the variance that one more unit buys";
        let x = Axis {
            scale: x,
            title,
            tick: &power_text,
        };
        let frame = Frame::draw(
            canvas,
            &x,
            &Axis {
                scale: y,
                title: "",
                tick: &tick_text,
            },
            HEAD,
        );
        canvas.x = Some(frame.x);
        let bands = regimes(canvas, &frame, floor, survey.cost_at(low));
        if let Some((from, to)) = trial.and_then(|trial| trial.bracket) {
            bracket(canvas, frame.column(from, to));
        }
        landmarks(canvas, &frame, [Some(low), star, Some(high)]);
        let at = |lambda| frame.at((lambda, survey.cost_at(lambda)));
        let kinks = kinks(survey);
        canvas.solid_line(&trace(&frame, &kinks, survey), INK, 2.0);

        let shown = trial.map_or(star, |trial| trial.lambda);
        let status = |h| Status::at(survey.steering(), h, shown.unwrap_or(f64::INFINITY));
        for &(h, lambda) in &kinks {
            canvas.mark(at(lambda), status(h));
            canvas.spots.push((h, Area::around(at(lambda), 10.0)));
        }
        if kinks.is_empty() {
            histogram(canvas, &frame, survey);
        }
        if let Some(lambda) = shown {
            canvas.ring(at(lambda), 6.5, if trial.is_some() { ORANGE } else { BLUE });
        }
        if let Some((value, text)) = &level {
            level_line(canvas, &frame, frame.y.pixel(*value), text);
        }

        let lit = lit.filter(|&h| h < survey.steering().len());
        if let Some((h, lambda)) =
            lit.and_then(|h| Some((h, survey.steering().leaves_minimum_at(h)?)))
        {
            canvas.mark(at(lambda), status(h));
            canvas.ring(at(lambda), 8.0, INK);
            let (x, y) = at(lambda);
            let spots = beside((x, y))
                .map(|((sx, sy), anchor)| ((x + (sx - x) * 1.3, y + (sy - y) * 1.3), anchor));
            canvas.insist(
                &shorten(&survey.design.label(h), 24),
                &spots,
                frame.area,
                INK,
            );
        }
        for (text, band) in bands {
            canvas.label(text, &corners(band), band, MUTED);
        }
        for &(h, lambda) in kinks
            .iter()
            .filter(|&&(h, _)| kinks.len() <= MOST_NAMED && lit != Some(h))
        {
            let name = shorten(&survey.design.label(h), 14);
            // Never to the left and below, which is under the mark before it.
            let [right, above, _, _, _, below, ..] = beside(at(lambda));
            canvas.label(&name, &[right, above, below], frame.area, MUTED);
        }
    })
}

fn describe(survey: &Survey, lambdas: [Option<f64>; 3], level: Option<&(f64, String)>) -> String {
    let [low, star, high] = lambdas;
    let point = |lambda: Option<f64>| {
        let cost = |at| survey.shown_amount(survey.cost_at(at));
        lambda.map_or_else(String::new, |at| {
            format!("{}, where it is {}", scientific(at, 3), cost(at))
        })
    };
    let meeting = match (level, star) {
        (Some((_, text)), Some(_)) => format!("{text}: λ* = {}.", point(star)),
        (Some((_, text)), None) => format!("{text} lies under the curve, so there is no λ*."),
        (None, _) => "No point on it reaches the target, so there is no λ*.".into(),
    };
    format!(
        "C(λ), the cost of the allocation at each λ, falls from λ̲ = {}, to λ̄ = {}. {meeting}",
        point(low),
        point(high)
    )
}

/// Shades the three ranges of budget, and returns their names with their areas.
fn regimes(canvas: &Canvas, frame: &Frame, floor: f64, neyman: f64) -> [(&'static str, Area); 3] {
    let bands = [
        ("Too little", frame.band(0.0, floor)),
        ("Minimums bind", frame.band(floor, neyman)),
        ("Neyman–Tchuprow", frame.band(neyman, f64::MAX)),
    ];
    for ((_, band), (ink, opacity)) in
        bands
            .iter()
            .zip([(MUTED, 0.14), (ORANGE, 0.07), (BLUE, 0.1)])
    {
        canvas.rectangle(*band, ink, opacity);
    }
    bands
}

fn corners(band: Area) -> Vec<Spot> {
    let rows = [
        band.top + 11.0,
        (band.top + band.bottom) / 2.0,
        band.bottom - 9.0,
    ];
    let along = |step: usize| band.right - 6.0 - step as f64 * 24.0;
    let spots = (0..40).flat_map(|step| rows.map(|y| ((along(step), y), Anchor::End)));
    spots.collect()
}

fn bracket(canvas: &Canvas, column: Area) {
    canvas.rectangle(column, ORANGE, 0.2);
    for x in [column.left, column.right] {
        canvas.line(&[(x, column.top), (x, column.bottom)], ORANGE, 1.2);
    }
}

/// The lines at λ̲, λ* and λ̄, and their labels in a row above, pushed apart where they would meet.
fn landmarks(canvas: &mut Canvas, frame: &Frame, lambdas: [Option<f64>; 3]) {
    const GAP: f64 = 8.0;
    let narrow = canvas.size.width < 340.0;
    let mut marks: Vec<(usize, f64, String)> = Vec::new();
    for (which, lambda) in lambdas.into_iter().enumerate() {
        let Some(lambda) = lambda else { continue };
        let (star, digits) = (
            if which == 1 { "*" } else { "" },
            if narrow { 2 } else { 3 },
        );
        let equals = if canvas.size.width < 420.0 { "" } else { " =" };
        let mark = (
            which,
            frame.x.pixel(lambda),
            format!("λ{star}{equals} {}", scientific(lambda, digits)),
        );
        marks.insert(marks.partition_point(|other| other.1 <= mark.1), mark);
    }
    let widths: Vec<f64> = marks.iter().map(|(_, _, text)| width_of(text)).collect();
    let mut lefts: Vec<f64> = Vec::new();
    let mut free = 0.0_f64;
    for ((_, x, _), width) in marks.iter().zip(&widths) {
        lefts.push(free.max(x - width / 2.0));
        free = free.max(x - width / 2.0) + width + GAP;
    }
    free = canvas.size.width;
    for (left, width) in lefts.iter_mut().zip(&widths).rev() {
        *left = left.min(free - width);
        free = *left - GAP;
    }

    for (((which, x, text), left), width) in marks.into_iter().zip(lefts).zip(widths) {
        let (ink, weight) = if which == 1 {
            (BLUE, 1.5)
        } else {
            (MUTED, 0.8)
        };
        let leader = (x.clamp(left + 4.0, left + width - 14.0), HEAD - 10.0);
        canvas.line(&[leader, (x, HEAD)], ink, weight);
        canvas.solid_line(&[(x, HEAD), (x, frame.area.bottom)], ink, weight);
        let ink = if which == 1 { BLUE } else { INK };
        if left >= 0.0 {
            canvas.text(&text, ((left, 10.0), Anchor::Start), ink);
            // The bars are lines, since few fonts place combining marks well on a λ.
            if let Some(y) = [Some(16.0), None, Some(2.2)][which] {
                canvas.line(&[(left, y), (left + 7.0, y)], ink, 1.1);
            }
        }
    }
}

/// Where each stratum leaves its minimum, unless there are too many to draw.
fn kinks(survey: &Survey) -> Vec<(usize, f64)> {
    let problem = survey.steering();
    let all = (0..problem.len()).filter_map(|h| Some((h, problem.leaves_minimum_at(h)?)));
    let kinks: Vec<_> = all.take(MOST_DOTS + 1).collect();
    if kinks.len() > MOST_DOTS {
        Vec::new()
    } else {
        kinks
    }
}

fn trace(frame: &Frame, kinks: &[(usize, f64)], survey: &Survey) -> Vec<Point> {
    // Each point is a pass over the strata, and thousands of them make a smooth curve.
    let samples = if survey.steering().len() > 2000 {
        28
    } else {
        64
    };
    let even = frame.x.over(0.0, f64::from(samples));
    let mut lambdas: Vec<f64> = (0..=samples).map(|step| even.value(step.into())).collect();
    for &(_, kink) in kinks {
        lambdas.insert(lambdas.partition_point(|&other| other < kink), kink);
    }
    let costs = survey.costs_at(&lambdas);
    lambdas
        .into_iter()
        .zip(costs)
        .map(|point| frame.at(point))
        .collect()
}

/// How many strata leave their minimums at each λ, along the foot of the plot.
fn histogram(canvas: &mut Canvas, frame: &Frame, survey: &Survey) {
    const BINS: usize = 40;
    /// Its shape is settled long before every stratum is counted.
    const MOST_COUNTED: usize = 4000;
    let (problem, bins) = (survey.steering(), frame.x.over(0.0, BINS as f64));
    let mut counts = [0.0; BINS];
    let rows = (0..problem.len()).step_by(problem.len().div_ceil(MOST_COUNTED));
    for lambda in rows.filter_map(|h| problem.leaves_minimum_at(h)) {
        counts[(bins.pixel(lambda) as usize).min(BINS - 1)] += 1.0;
    }
    let tallest = counts.into_iter().fold(1.0, f64::max);
    for (bin, count) in counts.into_iter().enumerate() {
        let column = frame.column(bins.value(bin as f64), bins.value(bin as f64 + 0.85));
        let top = column.bottom - 16.0 * count / tallest;
        canvas.rectangle(Area { top, ..column }, MUTED, 0.5);
        canvas.keep_off(Area { top, ..column });
    }
}

fn level_line(canvas: &mut Canvas, frame: &Frame, y: f64, text: &str) {
    let Area { left, right, .. } = frame.area;
    canvas.solid_line(&[(left, y), (right, y)], BLUE, 1.5);
    let along = |step: usize| left + 6.0 + step as f64 * 12.0;
    let spots =
        (0..60).flat_map(|step| [-10.0, 10.0].map(|dy| ((along(step), y + dy), Anchor::Start)));
    canvas.insist(
        &fit(text, right - left - 12.0),
        &spots.collect::<Vec<_>>(),
        frame.area,
        BLUE,
    );
}
