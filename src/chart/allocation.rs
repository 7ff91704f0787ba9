//! Charts of the strata: their samples and their prices.

use super::axes::{Axes, Axis};
use super::bars::{Bar, Bars, rows_in};
use super::canvas::{Anchor, Canvas, INK, draw, fit, ink_of};
use super::geometry::{Area, Size};
use super::scale::Scale;
use super::scale::tick_text;
use super::shape::Chart;
use crate::design::CheckedDesign;
use crate::explain::tradeoff::Price;
use crate::explain::{SampleSizes, Solution, text};
use crate::figure::{self, fixed};
use crate::plan::{Allocation, Status};

/// How many strata a description reads out.
const DESCRIBED: usize = 12;

/// The plan's whole numbers, or the allocation nearest to a goal that is out of reach.
pub fn samples(solution: &Solution, highlighted: Option<usize>, size: Size) -> Chart {
    let title = match solution.plan() {
        Some(_) => "Interviews by stratum",
        None if solution.checked.design.goal.minimises_cost() => {
            "Interviews that the maximums allow"
        }
        None => "Interviews that the minimums need",
    };
    let (checked, allocation) = (&solution.checked, solution.allocation());
    let n = &allocation.n;
    if let Some(sizes) = &solution.overview.sample_sizes {
        let highlighted = highlighted
            .filter(|&h| h < n.len())
            .map(|h| (text::name(&checked.design, h), n[h]));
        return histogram(title, sizes, highlighted, size);
    }
    let rows = Vec::from_iter((0..n.len()).filter(|&h| n[h] > 0.0));
    of_rows(checked, title, allocation, &rows, highlighted, size)
}

/// A bar for each of `rows`, in that order.
pub fn of_rows(
    checked: &CheckedDesign,
    title: &str,
    allocation: &Allocation,
    rows: &[usize],
    highlighted: Option<usize>,
    size: Size,
) -> Chart {
    let (Allocation { n, statuses }, reader) = (allocation, checked.reader());
    let bar = |&row: &usize| {
        let (value, status) = (n[row], statuses[row]);
        let min = reader.row(row).min;
        let base = if value > min { min } else { 0.0 };
        let text = fixed(value, usize::from(value.fract() != 0.0));
        Bar {
            row,
            name: text::name(&checked.design, row),
            base,
            value,
            text,
            status,
        }
    };
    let bars: Vec<Bar> = rows.iter().map(bar).collect();
    let end = bars.iter().map(|bar| bar.value).fold(1.0, f64::max);
    let across = "Strata, largest sample first";
    bar_chart(
        title,
        &Bars {
            bars,
            end,
            highlighted,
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
fn histogram(
    title: &str,
    sizes: &SampleSizes,
    highlighted: Option<(String, f64)>,
    size: Size,
) -> Chart {
    let (counts, (least, most)) = (&sizes.counts, sizes.range());
    let x = Scale::logarithmic(least, most + 1.0, (0.02, 0.02));
    let (mut totals, mut tallest) = ([0; 4], 1);
    for bin in counts {
        totals
            .iter_mut()
            .zip(bin)
            .for_each(|(total, count)| *total += count);
        tallest = tallest.max(bin.iter().sum());
    }
    let total = |status: Status| f64::from(totals[status as usize]);
    let present: Vec<Status> = Status::ALL
        .into_iter()
        .filter(|&s| total(s) > 0.0)
        .collect();
    let told = present
        .iter()
        .map(|&s| format!("{} {}", fixed(total(s), 0), s.label()));
    let description = format!(
        "{title}: {} with {} to {} each; {}.",
        figure::strata(totals.iter().sum::<u32>() as usize),
        fixed(least, 0),
        fixed(most, 0),
        figure::list(told, 0)
    );
    draw(size, description, &mut |canvas| {
        canvas.legend(&present);
        let x = Axis {
            scale: x,
            title: "Interviews in the stratum",
            tick: &tick_text,
        };
        let y = Axis {
            scale: Scale::linear(0.0, f64::from(tallest) * 1.15),
            title: "Strata",
            tick: &tick_text,
        };
        let axes = Axes::draw(canvas, &x, &y, 50.0);
        stack(canvas, &axes, sizes);
        if let Some((name, n)) = &highlighted {
            let (at, Area { top, bottom, .. }) = (axes.x.pixel(*n), axes.area);
            canvas.line(&[(at, top), (at, bottom)], INK, 1.5);
            let spots = [
                ((at + 5.0, top + 7.0), Anchor::Start),
                ((at - 5.0, top + 7.0), Anchor::End),
            ];
            let text = format!("{}: {}", fit(name, 110.0), fixed(*n, 0));
            canvas.insist(&text, &spots, axes.area, INK);
        }
    })
}

/// The bins' counts, with each status on top of those before it.
fn stack(canvas: &Canvas, axes: &Axes, SampleSizes { edges, counts }: &SampleSizes) {
    for status in Status::ALL {
        let mut bars = Vec::new();
        for (bin, edges) in counts.iter().zip(edges.windows(2)) {
            let below: u32 = bin[..status as usize].iter().sum();
            let Area { left, right, .. } = axes.column(edges[0], edges[1]);
            bars.push(Area {
                left,
                top: axes.y.pixel((below + bin[status as usize]).into()),
                right: (right - 1.0).max(left + 1.0),
                bottom: axes.y.pixel(below.into()),
            });
        }
        canvas.histogram(&bars, ink_of(status), 1.0);
    }
}

/// The dearest minimums, as many as fit.
pub fn prices(prices: &[Price], highlighted: Option<usize>, size: Size) -> Chart {
    let bar = |price: &Price| Bar {
        row: price.row,
        name: price.name.clone(),
        base: 0.0,
        value: price.value,
        text: price.text.clone(),
        status: Status::AtMinimum,
    };
    let bars: Vec<Bar> = prices
        .iter()
        .take(rows_in(size.height).min(12))
        .map(bar)
        .collect();
    let Some(end) = bars.first().map(|bar| bar.value) else {
        let text = "No minimum has a price.";
        return draw(size, text.into(), &mut |canvas| canvas.message(&[text]));
    };
    let bars = Bars {
        bars,
        end,
        highlighted,
        across: "",
        tick: &tick_text,
    };
    bar_chart(
        "Price of each interview of a minimum, dearest first",
        &bars,
        size,
    )
}
