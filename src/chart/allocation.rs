//! Charts of the strata: their samples, what one more unit buys in each, and their prices.

use super::bars::{Bar, Bars, rows_in};
use super::canvas::{Anchor, Area, Canvas, INK, draw, fit, ink_of};
use super::frame::{Axis, Frame};
use super::scale::tick_text;
use super::{Chart, Scale, Size};
use crate::figure::{self, fixed, percent};
use crate::plan::{Column, Outcome, Plan, Status, Survey};

/// Beyond this many strata, a chart summarises.
pub const MOST_BARS: usize = 80;
/// How many strata a description reads out.
const DESCRIBED: usize = 12;

/// The plan's whole numbers, or the minimums when they cannot be afforded.
pub fn samples(outcome: &Outcome, lit: Option<usize>, size: Size) -> Chart {
    match outcome.plan() {
        Some(plan) => {
            let samples = (&plan.n[..], &plan.statuses[..]);
            sample_chart(&plan.survey, "Interviews by stratum", samples, lit, size)
        }
        None if outcome.survey().design.goal.is_precision() => {
            samples_at(outcome.survey(), 0.0, lit, size)
        }
        None => samples_at(outcome.survey(), f64::INFINITY, lit, size),
    }
}

/// The relaxed allocation at λ.
pub fn samples_at(survey: &Survey, lambda: f64, lit: Option<usize>, size: Size) -> Chart {
    let problem = survey.steering();
    let title = match lambda {
        0.0 => "Interviews that the maximums allow",
        f64::INFINITY => "Interviews that the minimums need",
        _ => "Interviews by stratum at this λ",
    };
    let of = |h| (problem.n_at(h, lambda), Status::at(problem, h, lambda));
    let (n, statuses): (Vec<_>, Vec<_>) = (0..problem.len()).map(of).unzip();
    sample_chart(survey, title, (&n, &statuses), lit, size)
}

/// The sample of each stratum, and where it stands.
type Samples<'a> = (&'a [f64], &'a [Status]);

fn sample_chart(
    survey: &Survey,
    title: &str,
    (n, statuses): Samples,
    lit: Option<usize>,
    size: Size,
) -> Chart {
    let rows = &survey.model().rows;
    let shown = (0..rows.len()).filter(|&h| rows[h].size > 0.0);
    if shown.clone().nth(MOST_BARS).is_some() {
        let lit = lit
            .filter(|&h| h < rows.len())
            .map(|h| (survey.short_name(h), n[h]));
        return histogram(title, (n, statuses), lit, size);
    }
    let bar = |row: usize| {
        let (value, status) = (n[row], statuses[row]);
        let base = if value > rows[row].min {
            rows[row].min
        } else {
            0.0
        };
        let text = fixed(value, usize::from(value.fract() != 0.0));
        Bar {
            row,
            name: survey.short_name(row),
            base,
            value,
            text,
            status,
        }
    };
    let bars: Vec<Bar> = shown.map(bar).collect();
    let end = bars.iter().map(|bar| bar.value).fold(1.0, f64::max);
    let across = "Strata, largest sample first";
    bar_chart(
        title,
        &Bars {
            bars,
            end,
            reference: None,
            lit,
            across,
            tick: &tick_text,
        },
        size,
    )
}

fn bar_chart(title: &str, bars: &Bars, size: Size) -> Chart {
    let told = bars.bars.iter().take(DESCRIBED);
    let told = told.map(|bar| format!("{} {} ({})", bar.name, bar.text, bar.status.label()));
    let description = format!("{title}: {}.", figure::list(told, bars.bars.len()));
    draw(size, description, &mut |canvas| bars.draw(canvas))
}

/// How many strata get each size of sample, by status.
fn histogram(title: &str, (n, statuses): Samples, lit: Option<(String, f64)>, size: Size) -> Chart {
    const MOST_BINS: usize = 24;
    let (mut least, mut most, mut sampled) = (f64::MAX, 1.0, 0);
    for &n in n {
        least = if 0.0 < n && n < least { n } else { least };
        most = if n > most { n } else { most };
        sampled += usize::from(n > 0.0);
    }
    let x = Scale::logarithmic(least, most + 1.0, (0.02, 0.02));
    // Edges at whole numbers, so that no bin is narrower than one interview.
    let even = Scale::logarithmic(least, most + 1.0, (0.0, 0.0)).over(0.0, MOST_BINS as f64);
    let mut edges: Vec<f64> = (0..MOST_BINS)
        .map(|bin| (even.value(bin as f64) + 1e-9).floor().max(1.0))
        .collect();
    edges.push(most.floor() + 1.0);
    edges.dedup();
    let mut counts = vec![[0.0; 4]; edges.len()];
    let edges_up_to = |n: f64| edges.partition_point(|&edge| edge <= n);
    // Nearly all samples are small, and a search for each would be the slowest part of a frame.
    let small: Vec<usize> = (0..1024).map(|n| edges_up_to(n.into())).collect();
    for (&n, &status) in n.iter().zip(statuses) {
        let below = match small.get(n as usize) {
            Some(&below) => below,
            None => edges_up_to(n),
        };
        if below > 0 {
            counts[below - 1][status as usize] += 1.0;
        }
    }

    let total = |status: Status| counts.iter().map(|bin| bin[status as usize]).sum::<f64>();
    let present: Vec<Status> = Status::ALL
        .into_iter()
        .filter(|&s| total(s) > 0.0)
        .collect();
    let told = present
        .iter()
        .map(|&s| format!("{} {}", fixed(total(s), 0), s.label()));
    let description = format!(
        "{title}: {} with {} to {} each; {}.",
        figure::strata(sampled),
        fixed(least, 0),
        fixed(most, 0),
        figure::list(told, 0)
    );
    let tallest = counts
        .iter()
        .map(|bin| bin.iter().sum())
        .fold(1.0, f64::max);
    draw(size, description, &mut |canvas| {
        canvas.legend(&present);
        let x = Axis {
            scale: x,
            title: "Interviews in the stratum",
            tick: &tick_text,
        };
        let y = Axis {
            scale: Scale::linear(0.0, tallest * 1.15),
            title: "Strata",
            tick: &tick_text,
        };
        let frame = Frame::draw(canvas, &x, &y, 50.0);
        for (bin, edges) in counts.iter().zip(edges.windows(2)) {
            stack(canvas, &frame, frame.column(edges[0], edges[1]), bin);
        }
        if let Some((name, n)) = &lit {
            let (at, Area { top, bottom, .. }) = (frame.x.pixel(*n), frame.area);
            canvas.line(&[(at, top), (at, bottom)], INK, 1.5);
            let spots = [
                ((at + 5.0, top + 7.0), Anchor::Start),
                ((at - 5.0, top + 7.0), Anchor::End),
            ];
            let text = format!("{}: {}", fit(name, 110.0), fixed(*n, 0));
            canvas.insist(&text, &spots, frame.area, INK);
        }
    })
}

fn stack(canvas: &Canvas, frame: &Frame, column: Area, counts: &[f64; 4]) {
    let mut below = 0.0;
    for (status, count) in Status::ALL.into_iter().zip(counts) {
        let (top, bottom) = (frame.y.pixel(below + count), frame.y.pixel(below));
        let right = (column.right - 1.0).max(column.left + 1.0);
        canvas.rectangle(
            Area {
                top,
                bottom,
                right,
                ..column
            },
            ink_of(status),
            1.0,
        );
        below += count;
    }
}

/// The variance that one more unit of money buys in each stratum, as a share of λ*.
pub fn gains(plan: &Plan, lit: Option<usize>, size: Size) -> Chart {
    let (problem, lambda) = (plan.survey.steering(), plan.lambda());
    let stride = problem.len().div_ceil(MOST_BARS);
    let rows = (0..problem.len())
        .step_by(stride)
        .filter(|&h| problem.term(h).max > 0.0);
    let bar = |row: usize| {
        let (term, n) = (problem.term(row), problem.n_at(row, lambda));
        let value = term.a * term.a / (term.cost * n * n) / lambda;
        let text = if value < 1e-3 {
            "<0.1%".into()
        } else {
            percent(value, 2)
        };
        let (name, status) = (
            plan.survey.short_name(row),
            Status::at(problem, row, lambda),
        );
        Bar {
            row,
            name,
            base: 0.0,
            value,
            text,
            status,
        }
    };
    let bars: Vec<Bar> = rows.map(bar).collect();
    let end = bars
        .iter()
        .map(|bar| bar.value)
        .fold(1.0, f64::max)
        .min(2.0);
    let across = match stride {
        1 => "Strata, greatest gain first".into(),
        _ => format!("One stratum in {stride}, greatest gain first"),
    };
    let (reference, tick) = (Some((1.0, "λ*")), &|share| percent(share, 3));
    let title = "Variance bought by one more unit, as a share of λ*";
    bar_chart(
        title,
        &Bars {
            bars,
            end,
            reference,
            lit,
            across: &across,
            tick,
        },
        size,
    )
}

/// The dearest minimums, as many as fit.
pub fn prices(plan: &Plan, lit: Option<usize>, size: Size) -> Chart {
    let bar = |(row, value)| {
        let (name, text) = (plan.survey.short_name(row), plan.shown(Column::Price, row));
        Bar {
            row,
            name,
            base: 0.0,
            value,
            text,
            status: Status::AtMinimum,
        }
    };
    let bars: Vec<Bar> = plan
        .dearest(rows_in(size.height).min(12))
        .0
        .into_iter()
        .map(bar)
        .collect();
    let Some(end) = bars.first().map(|bar| bar.value) else {
        let text = "No minimum has a price.";
        return draw(size, text.into(), &mut |canvas| canvas.message(&[text]));
    };
    let bars = Bars {
        bars,
        end,
        reference: None,
        lit,
        across: "",
        tick: &tick_text,
    };
    bar_chart(
        "Saving from lowering each minimum by one, dearest first",
        &bars,
        size,
    )
}
