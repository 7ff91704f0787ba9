//! The strata, and three ways to share a budget among them.

use super::bars::lanes;
use super::context::Context;
use super::tables::{columns, table_of};
use super::wording::{compared, how_many_are, note_maximums, precision, whole};
use crate::explain::text::interviews;
use crate::figure::{self, percent, significant};
use crate::lesson::figures::bars::Bars;
use crate::lesson::figures::strata;
use crate::lesson::prose::prose;
use crate::lesson::scene::{Question, Scene};
use crate::lesson::slider::Slider;
use crate::lesson::survey::{Allocation, Unsuitable, argmax};
use crate::plan::Status;
use crate::solve::single::Term;

pub fn strata(context: &Context) -> Result<Scene, Unsuitable> {
    let (survey, growth) = (context.survey, context.growth());
    let (lanes, columns) = (lanes(survey, &[]), columns(survey));
    let table = table_of(&lanes, &columns, "The strata");
    let draw = move |size| strata::chart(&lanes, &columns, growth, size);
    let budget = survey.money(survey.budget);
    let mut notes = survey.notes.clone();
    if survey.has_design_effects {
        notes.push("Each spread includes its design effect.".into());
    }
    Ok(Scene {
        text: prose!(
            "<p>A survey has a fixed budget, and a population divided into groups called \
             <b>strata</b>. How many interviews should each get? The answer comes down to one \
             number, a <b>Lagrange multiplier</b>.</p>\
             <p>Three things describe a stratum [=h]: its share [=W] of the population, the spread \
             [=S] of its answers (their standard deviation), and the cost [=c] of one interview \
             there.</p>"
        ),
        finding: match survey.is_paper {
            true => prose!(
                "This is the paper's example. The strata are nine US states, the survey asks who \
                 is Hispanic, and the budget is {}.",
                budget
            ),
            false => prose!(
                "These are your {}, with {} to spend on interviews. The lesson never changes your \
                 design.",
                figure::strata(survey.len()),
                budget
            ),
        },
        notes,
        table: Some(table),
        ..Scene::new(
            "Where should the next interview go?",
            "Point at a symbol, or tap it, to find it here",
            draw,
        )
    })
}

pub fn proportional(context: &Context) -> Result<Scene, Unsuitable> {
    let survey = context.survey;
    let slider = context.budget_slider(survey.without_minimums().cost_at(f64::INFINITY));
    let plan = survey.proportional(slider.value);
    let largest = argmax(0..survey.len(), &|h| survey.strata[h].share).unwrap_or(0);
    let bars = Bars {
        columns: columns(survey)[..2].into(),
        keeps_shares: true,
        axis_end: survey.proportional(slider.high).n[largest],
        ..context.bars(&plan, None, &[largest])
    };
    let mut notes =
        vec!["The lesson allows fractions of an interview, and shows them rounded.".into()];
    notes.extend(note_maximums(survey, &plan));
    if plan.statuses.contains(&Status::AtMinimum) {
        notes.push("Every stratum gets at least one interview.".into());
    }
    if survey.strata.iter().any(|it| it.term.inverse_size > 0.0) {
        notes.push("Sampling without replacement takes a constant off this variance.".into());
    }
    Ok(Scene {
        text: prose!(
            "<p>Give each stratum [=n] interviews. The overall estimate weights each stratum's \
             mean by [W]. It varies from sample to sample, with <b>variance</b> [=V]:</p>\
             <p class=\"formula\">[V] = <sum><frac>([W][S])<squared><over>[n]</frac></p>\
             <p>The ∑ adds one such term for each stratum. The <b>margin of error</b> is {} times the \
             square root of [V], so less variance is better. But the interviews must fit the budget \
             [=C]. The obvious plan shares them out in proportion to size.</p>",
            significant(survey.z, 3)
        ),
        finding: prose!(
            "{} has {} of the population, and gets {} of the {}.",
            survey.strata[largest].name,
            percent(survey.strata[largest].share, 2),
            whole(plan.n[largest]),
            interviews(plan.n.iter().sum::<f64>().round())
        ),
        notes,
        readouts: precision(survey, survey.problem.variance(&plan.n)),
        slider: Some(slider),
        ..bars.scene(
            "Start in proportion to size",
            "Interviews under proportional allocation",
        )
    })
}

pub fn neyman(context: &Context) -> Result<Scene, Unsuitable> {
    let survey = context.survey;
    survey.require_spreads()?;
    let before = survey.proportional(survey.budget);
    let stated = survey.neyman();
    let loss = |h: usize| before.n[h].round() - stated.n[h].round();
    let loser = argmax(0..survey.len(), &loss).unwrap_or(0);
    let gainer = argmax(0..survey.len(), &|h| -loss(h)).unwrap_or(0);
    let (name, own) = (&survey.strata[loser].name, survey.strata[loser].spread());
    if loss(loser) < (0.02 * before.n[loser]).max(2.0) || loss(gainer) >= 0.0 || own == 0.0 {
        return Err("has spreads and costs too alike to change the plan");
    }

    let slider = Slider::linear(
        format!("Spread in {name}"),
        "is-S",
        (own / 4.0, own * 2.0),
        0.0,
    );
    let text = |spread| significant(spread, 2);
    let slider = context.set(slider.mark(own, &text(own)), own, &text);
    let problem = survey.problem_with(&|h, term| Term {
        a: term.a * if h == loser { slider.value / own } else { 1.0 },
        min: 1.0,
        ..term
    });
    let plan = Allocation::best(&problem, survey.budget);
    let mut columns = columns(survey);
    columns[1].cells[loser].1.clone_from(&slider.text);

    // The third choice is the smallest stratum that is not also a right answer.
    let others = (0..survey.len()).filter(|&h| h != gainer && loss(h) < loss(loser));
    let mut choices = vec![loser, gainer];
    choices.extend(argmax(others, &|h| -survey.strata[h].share));
    choices.sort_unstable();
    let question = Question {
        text: "Going from proportional to optimal, which of these loses the most interviews?"
            .into(),
        choices: Vec::from_iter(choices.iter().map(|&h| survey.strata[h].name.clone())),
        correct: choices.partition_point(|&h| h < loser),
    };
    let (bars, caption) = match context.is_asking() {
        true => (
            Bars {
                growth: 1.0,
                ..context.bars(&before, None, &choices)
            },
            "Interviews under proportional allocation",
        ),
        false => (
            Bars {
                before: "proportional",
                ..context.bars(&plan, Some(&before), &choices)
            },
            "Interviews under optimal allocation",
        ),
    };
    let bars = Bars {
        columns: columns.into(),
        axis_end: stated.n.iter().copied().fold(0.0, f64::max),
        ..bars
    };
    let variance = problem.variance(&plan.n);
    let scene = Scene {
        text: prose!(
            "<p>An interview does more in a stratum that is large or varied, and money goes further \
             in one that is cheap. Neyman and Tchuprow showed that [V] is least when</p>\
             <p class=\"formula\">[n] is in proportion to <frac>[W][S]<over><root>[c]</root></frac></p>\
             <p>This is <b>optimal allocation</b>. Step 10 derives it.</p>"
        ),
        finding: prose!(
            "With a spread of {}, {} goes from {} to {} interviews. For the same money, the \
             variance is {} it was.",
            slider.text,
            name,
            whole(before.n[loser]),
            whole(plan.n[loser]),
            compared(variance, problem.variance(&before.n))
        ),
        notes: note_maximums(survey, &plan),
        readouts: precision(survey, variance),
        slider: Some(slider),
        ..bars.scene("Go where the uncertainty is", caption)
    };
    Ok(context.ask(question, scene))
}

pub fn minimums(context: &Context) -> Result<Scene, Unsuitable> {
    let survey = context.survey;
    let before = survey.neyman();
    let movable = || survey.strata.iter().filter(|it| it.term.min < it.term.max);
    let first = movable().next().map_or(1.0, |it| it.term.min);
    let is_common = movable().all(|it| it.term.min == first);
    // The slider gives a common minimum, or else a percentage of each stratum's own.
    let initial = if is_common { first } else { 100.0 };
    let problem_at = |value: f64| {
        survey.problem_with(&|_, term| match term.min < term.max {
            true => Term {
                min: (term.min * value / initial).round().clamp(1.0, term.max),
                ..term
            },
            false => term,
        })
    };
    let (least, _) = survey.cost_range();
    let scaled: f64 = movable().map(|it| it.term.cost * it.term.min).sum();
    // Rounding can add half an interview to each scaled minimum.
    let rounding: f64 = movable()
        .map(|it| if is_common { 0.0 } else { it.term.cost / 2.0 })
        .sum();
    let most = (initial * (1.0 + (survey.budget - least - rounding) / scaled)).floor();
    if most < initial.max(3.0) {
        return Err("has no money to raise its minimums");
    }
    let label = if is_common {
        "Minimum per stratum"
    } else {
        "Minimums, against your own"
    };
    let text = |value| whole(value) + if is_common { "" } else { "%" };
    let slider =
        Slider::linear(label.into(), "is-m", (1.0, most), 1.0).mark(initial, &text(initial));
    let slider = context.set(slider, initial, &text);

    let problem = problem_at(slider.value);
    let plan = Allocation::best(&problem, survey.budget);
    let variance = problem.variance(&plan.n);
    let bars = Bars {
        class: "is-n is-C",
        columns: columns(survey)[2..].into(),
        before: "with no minimums",
        ..context.bars(&plan, Some(&before), &[])
    };
    let bars = bars.with_minimums(&plan, &problem);
    let finding = match plan.with_status(Status::AtMinimum).len() {
        0 => prose!("No minimum binds. Raise the slider until one does."),
        count => prose!(
            "{} at the minimum. The variance is {} with no minimums.",
            how_many_are(count, survey),
            compared(variance, problem.variance(&before.n))
        ),
    };
    Ok(Scene {
        text: prose!(
            "<p>So each stratum is promised at least [=m] interviews. That is the paper's problem:</p>\
             <p class=\"formula\">make [V] least, with<br><sum>[c][n] = [C] and [n] ≥ [m]</p>\
             <p>Lifting the strata that fall short takes money from the rest, which can push more of them \
             down to their own minimums. A minimum that holds its stratum up is said to <b>bind</b>. \
             A stratum that no limit holds is <b>free</b>.</p>"
        ),
        finding,
        notes: note_maximums(survey, &plan),
        readouts: precision(survey, variance),
        slider: Some(slider),
        ..bars.scene(
            "Promise every stratum a minimum",
            "Interviews with minimums",
        )
    })
}
