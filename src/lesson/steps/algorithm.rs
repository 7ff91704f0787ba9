//! Algorithm 1: its pseudocode, what each stage finds, and the table of halvings.

use super::context::Context;
use super::wording::three_digits;
use super::{rounding, zoom};
use crate::figure;
use crate::lesson::place::Place;
use crate::lesson::prose::{Prose, prose};
use crate::lesson::scene::{Cases, Link, Playback, Scene};
use crate::lesson::survey::{Survey, Unsuitable};
use crate::lesson::walk::{CASES, OPENING, Stage, TIGHT, Verdict, Walk, digits};
use crate::solve::single::{Ending, Iteration};

const TITLE: &str = "Algorithm 1: halving";
/// Next takes this many halvings one at a time, and then skips to the last.
const HALVINGS_SHOWN: usize = 7;
/// How long a halving takes to show, in milliseconds: time to follow three lines.
const HALVING_TIME: f64 = 1500.0;

const LINES: [&str; 9] = [
    "Start with the bracket from [low] to [high].",
    "If <i>C</i>([high]) &gt; [C], stop: no plan exists.",
    "If <i>C</i>([low]) ≤ [C], no minimum binds: use optimal allocation, and go to 9.",
    "Try the [lambda] in the middle of the bracket.",
    "Work out its cost [cost].",
    "Within a tolerance [=epsilon] of [C]? Go to 9.",
    "Over budget? Keep the upper half. Go to 4.",
    "Under budget? Keep the lower half. Go to 4.",
    "Round every sample down.",
];

/// The number of the line that takes effect, from 1. There is none when both ends pass their checks.
fn current_line(walk: &Walk, stage: Stage, progress: f64) -> Option<usize> {
    Some(match stage {
        Stage::Bracket => 1,
        Stage::Checks => match walk.trace.ending {
            Ending::NoSolution => 2,
            Ending::NeymanTchuprow => 3,
            _ => return None,
        },
        Stage::Halving(_) if progress < zoom::COSTED => 4,
        Stage::Halving(_) if progress < zoom::DECIDED => 5,
        Stage::Halving(at) => match walk.verdict(at) {
            Verdict::NearEnough | Verdict::Exhausted => 6,
            Verdict::Over => 7,
            Verdict::Under => 8,
        },
        Stage::Rounding => 9,
    })
}

fn pseudocode(current: Option<usize>) -> Prose {
    let line = |(at, &line): (usize, &&'static str)| {
        let start = if current == Some(at + 1) {
            "<li aria-current=\"step\">"
        } else {
            "<li>"
        };
        prose!(start) + prose!(line) + prose!("</li>")
    };
    prose!(
        "<p>To find [star], trap it in a range, the <b>bracket</b>, and keep halving that.</p><ol class=\"pseudocode\">"
    ) + LINES.iter().enumerate().map(line).sum()
        + prose!("</ol>")
}

fn finding(survey: &Survey, walk: &Walk, stage: Stage) -> Prose {
    let ((low, high), budget) = (survey.lambda_bounds, figure::exact(walk.budget));
    let cost = |lambda| walk.amount(survey.problem.cost_at(lambda));
    match (stage, walk.trace.ending) {
        (Stage::Bracket, _) => prose!(
            "The budget is {}, to be met within {}. The bracket runs from [low] = {} to [high] = {}.",
            budget,
            figure::brief(walk.tolerance, 3),
            three_digits(low),
            three_digits(high)
        ),
        (Stage::Checks, Ending::NoSolution) => prose!(
            "The minimums alone cost {}, which is more than the budget of {}. No plan exists.",
            cost(high),
            budget
        ),
        (Stage::Checks, Ending::NeymanTchuprow) => prose!(
            "Lifting every stratum off its minimum costs {}, which the budget of {} covers. No \
             minimum binds, so there is no need to search.",
            cost(low),
            budget
        ),
        (Stage::Checks | Stage::Rounding, _) => prose!(
            "The two ends cost {} and {}. The budget of {} lies between them, so neither \
             line 2 nor line 3 applies, and [star] is in the bracket.",
            cost(low),
            cost(high),
            budget
        ),
        (Stage::Halving(at), _) => {
            let step = &walk.trace.steps[at];
            let tried = prose!(
                "<b>Halving {}.</b> The middle costs {}",
                (at + 1).to_string(),
                walk.amount(step.cost)
            );
            tried
                + match walk.verdict(at) {
                    Verdict::Over => {
                        prose!(", which is over budget. So λ must rise, and the lower half goes.")
                    }
                    Verdict::Under => {
                        prose!(", which is under budget. So λ must fall, and the upper half goes.")
                    }
                    Verdict::NearEnough => prose!(
                        ", which is within [epsilon] of the budget. That is taken as [star]: {}.",
                        three_digits(step.lambda)
                    ),
                    Verdict::Exhausted => prose!(
                        ". A computer cannot halve this bracket again, so that is taken as [star]."
                    ),
                }
        }
    }
}

/// The first `count` halvings. The digits that a bracket's ends share are faint.
fn log(walk: &Walk, count: usize) -> Prose {
    let row = |(at, step): (usize, &Iteration)| {
        let cell = |[same, own, power]: [String; 3]| {
            prose!(
                "<td><span>{}</span><b>{}</b><span>{}</span></td>",
                same,
                own,
                power
            )
        };
        let verdict = match walk.verdict(at) {
            Verdict::Over => "over budget",
            Verdict::Under => "under budget",
            Verdict::NearEnough => "within ε",
            Verdict::Exhausted => "cannot halve",
        };
        let cells = digits([step.low, step.lambda, step.high]).map(cell);
        let cost = walk.amount(step.cost);
        prose!("<tr><th scope=\"row\">{}</th>", (at + 1).to_string())
            + cells.into_iter().sum()
            + prose!("<td>{}</td><td>{}</td></tr>", cost, verdict)
    };
    let head = prose!(
        "<table aria-label=\"Halvings\"><thead><tr><th scope=\"col\">Try</th>\
         <th scope=\"col\">Lower λ</th><th scope=\"col\">Middle λ</th><th scope=\"col\">Upper λ</th>\
         <th scope=\"col\">Cost</th><th scope=\"col\">Verdict</th></tr></thead><tbody>"
    );
    let rows = walk.trace.steps.iter().enumerate().take(count).map(row);
    head + rows.sum() + prose!("</tbody></table>")
}

pub fn scene(context: &Context) -> Result<Scene, Unsuitable> {
    let survey = context.survey;
    let case = Some(context.place.case)
        .filter(|&case| case < CASES.len())
        .unwrap_or(0);
    let walk = Walk::new(survey, case, context.place.tolerance);
    let (last, halvings) = (walk.last(), walk.trace.steps.len());
    let place = context.place.at_stage(context.place.stage.min(last));
    let (number, progress) = (place.stage, context.motion.progress);
    let stage = walk.stage(number);
    let scene = match stage {
        Stage::Rounding => rounding::scene(context, &walk, TITLE),
        _ => {
            let (bracket, caption) = zoom::bracket(survey, &walk, stage, progress);
            Scene {
                finding: finding(survey, &walk, stage),
                duration: if matches!(stage, Stage::Halving(_)) {
                    HALVING_TIME
                } else {
                    0.0
                },
                ..Scene::new(TITLE, &caption, move |size| bracket.chart(size))
            }
        }
    };

    let link = |label, stage: usize| Link {
        label,
        to: place.at_stage(stage),
    };
    let skip_from = OPENING + HALVINGS_SHOWN - 1;
    let has_search = || !Walk::new(survey, TIGHT, None).trace.steps.is_empty();
    let next = match stage {
        _ if number == last && halvings == 0 && case == 0 && has_search() => Some(Link {
            label: "Try a tight budget",
            to: Place {
                case: TIGHT,
                ..place.at_stage(0)
            },
        }),
        _ if number == last => None,
        Stage::Bracket => Some(link("Check the ends", 1)),
        _ if number + 1 == last => Some(link("Round down", last)),
        _ if number >= skip_from => Some(link("Skip to the last", last - 1)),
        _ => Some(link("Halve", number + 1)),
    };
    let back = match number {
        _ if number + 1 == last && number > skip_from => Some(skip_from),
        _ => number.checked_sub(1),
    };
    Ok(Scene {
        text: pseudocode(current_line(&walk, stage, progress)),
        buttons: vec![
            link("Rewind", 0),
            link("Step back", number.saturating_sub(1)),
            link("Step", last.min(number + 1)),
            link("Finish", last),
        ],
        cases: Some(Cases {
            label: "Budget to run with",
            names: CASES.into(),
            chosen: case,
        }),
        playback: Some(Playback {
            onward: (number < last).then(|| place.at_stage(number + 1)),
            default_tolerance: walk.default_tolerance,
            log: log(&walk, (number + 1).saturating_sub(OPENING)),
        }),
        next,
        back: back.map(|stage| place.at_stage(stage)),
        ..scene
    })
}
