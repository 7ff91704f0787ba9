//! The figure of Algorithm 1 at one moment of one stage.

use super::wording::three_digits;
use crate::chart::scale::Scale;
use crate::figure;
use crate::lesson::figures::axes::along;
use crate::lesson::figures::bracket::Bracket;
use crate::lesson::scene::ease;
use crate::lesson::survey::Survey;
use crate::lesson::walk::{Stage, Verdict, Walk, digits};

/// The moments of a halving, as shares of its time: the view has closed in on the bracket and its
/// middle is drawn, the middle's cost is known, and one half is dropped.
const ZOOMED: f64 = 0.35;
pub const COSTED: f64 = 0.55;
pub const DECIDED: f64 = 0.8;
/// The room on each side of the bracket, as a share of its width.
const MARGIN: f64 = 0.12;

/// The figure and its caption.
pub fn bracket(survey: &Survey, walk: &Walk, stage: Stage, progress: f64) -> (Bracket, String) {
    let halving = match stage {
        Stage::Halving(at) => Some((at, walk.trace.steps[at])),
        _ => None,
    };
    let ends_at = |at: usize| (walk.trace.steps[at].low, walk.trace.steps[at].high);
    let (low, high) = halving.map_or(survey.lambda_bounds, |(at, _)| ends_at(at));
    let (wider_low, wider_high) =
        halving.map_or((low, high), |(at, _)| ends_at(at.saturating_sub(1)));
    // The view closes in from the bracket of the halving before.
    let to_go = 1.0 - ease(progress / ZOOMED);
    let from = low + (wider_low - low) * to_go;
    let to = high + (wider_high - high) * to_go;
    // Strata that are all alike have a bracket of no width.
    let width = if to > from { to - from } else { to };
    let share = |lambda: f64| ((lambda - from) / width + MARGIN) / (1.0 + 2.0 * MARGIN);
    let point = |lambda: f64| (share(lambda), survey.problem.cost_at(lambda) - walk.budget);

    // The curve is steep on the left of a wide bracket, so the points are closer there.
    let start = (from - MARGIN * width)
        .max(survey.lambda_bounds.0)
        .max(from * 0.8);
    let end = to + MARGIN * width;
    let spaced = |step: f64| start + (end - start) * step.powi(3);
    let mut lambdas = Vec::from_iter(
        along(Scale::linear(0.0, 1.0))
            .map(spaced)
            .chain([low, high]),
    );
    lambdas.sort_by(f64::total_cmp);

    let middle = halving.map_or(low, |(_, step)| step.lambda);
    let [low_text, middle_text, high_text] =
        digits([low, middle, high]).map(|parts| parts.concat());
    let costed = |lambda: f64| {
        let cost = walk.amount(survey.problem.cost_at(lambda));
        (point(lambda), format!("costs {cost}"))
    };
    let verdict = halving
        .filter(|_| progress >= DECIDED)
        .map(|(at, _)| walk.verdict(at));
    let is_found = matches!(verdict, Some(Verdict::NearEnough | Verdict::Exhausted));
    let kept = match verdict {
        Some(Verdict::Over) => (middle, high),
        Some(Verdict::Under) => (low, middle),
        _ => (low, high),
    };
    let name = if is_found { "λ* =" } else { "middle" };
    let bracket = Bracket {
        curve: lambdas.into_iter().map(point).collect(),
        ends: [(point(low), low_text), (point(high), high_text)],
        middle: halving
            .filter(|_| progress >= ZOOMED)
            .map(|_| (share(middle), format!("{name} {middle_text}"))),
        costs: match stage {
            Stage::Checks => vec![costed(low), costed(high)],
            Stage::Halving(_) if progress >= COSTED => vec![costed(middle)],
            _ => Vec::new(),
        },
        kept: (share(kept.0), share(kept.1)),
        tolerance: walk.tolerance,
        is_found,
        budget_label: format!("budget {}", survey.money(walk.budget)),
        description: format!(
            "C(λ) across the bracket, from {} to {}.",
            three_digits(low),
            three_digits(high)
        ),
    };
    let caption = match halving {
        Some((at @ 1.., _)) => {
            let times = libm::exp2(at as f64);
            format!(
                "The bracket, magnified {} times",
                figure::significant(times, 1)
            )
        }
        _ => "The bracket on the cost curve, with λ on an even scale".into(),
    };
    (bracket, caption)
}
