//! Multipliers as prices: of a minimum, of a regional target, and of the budget.

use super::context::{Context, minimum_slider};
use super::wording::{compared, note_maximums, precision, three_digits, whole};
use crate::chart::scale::Scale;
use crate::figure::{self, percent};
use crate::lesson::figures::bars::Bars;
use crate::lesson::figures::{axes, curves};
use crate::lesson::prose::prose;
use crate::lesson::region::Region;
use crate::lesson::scene::{Question, Readout, Scene};
use crate::lesson::slider::Slider;
use crate::lesson::survey::{Allocation, Unsuitable, argmax};
use crate::plan::Status;
use crate::solve::single::Term;

/// A figure has room for this many strata on any screen.
const ALWAYS_SHOWN: usize = 9;

pub fn who_pays(context: &Context) -> Result<Scene, Unsuitable> {
    let (survey, before) = (context.survey, context.survey.optimum());
    let held = before.with_status(Status::AtMinimum);
    let free = before.with_status(Status::Free);
    let term = |h: usize| survey.strata[h].term;
    // The raised minimum must cost less than the free strata can give up, so that only they pay.
    let spare: f64 = free
        .iter()
        .map(|&h| term(h).cost * (before.n[h] - term(h).min))
        .sum();
    let most = |h: usize| (term(h).min + (0.9 * spare / term(h).cost).floor()).min(term(h).max);
    let can_double = held
        .iter()
        .copied()
        .filter(|&h| most(h) >= 2.0 * term(h).min);
    let h = argmax(can_double, &|h| -survey.strata[h].gain(before.n[h]));
    let h = h.ok_or("has no binding minimum that it could afford to double")?;
    let (name, own) = (&survey.strata[h].name, term(h).min);
    let raised = |min: f64| {
        survey.problem_with(&|other, term| Term {
            min: if other == h { min } else { term.min },
            ..term
        })
    };
    let payers = |after: &Allocation| {
        Vec::from_iter((0..survey.len()).filter(|&it| after.n[it] < before.n[it] * (1.0 - 1e-9)))
    };
    let doubled = Allocation::best(&raised(2.0 * own), survey.budget);
    // Exactly one of the question's three answers must be right.
    if free.len() < 2 || free.len() + 1 == survey.len() || payers(&doubled) != free {
        return Err("has too few free or held strata to ask who pays");
    }
    let largest = argmax(free.iter().copied(), &|h| before.n[h]).unwrap_or(0);

    let slider = minimum_slider(name, (own, most(h).min(6.0 * own)));
    let slider = context.set(
        slider.mark(own, "now").mark(2.0 * own, "double"),
        2.0 * own,
        &whole,
    );
    let problem = raised(if context.is_asking() {
        own
    } else {
        slider.value
    });
    let plan = Allocation::best(&problem, survey.budget);
    let bars = match context.is_asking() {
        true => Bars {
            growth: 1.0,
            ..context.bars(&plan, None, &[h, largest])
        },
        false => Bars {
            before: "before",
            ..context.bars(&plan, Some(&before), &[h, largest])
        },
    };
    let bars = bars.with_minimums(&plan, &problem);
    let landed = Vec::from_iter(
        free.iter()
            .copied()
            .filter(|&h| plan.statuses[h] != Status::Free),
    );
    let rises = prose!(
        "[star] rises from {} to {}, so each free stratum gives up the same {}",
        three_digits(before.lambda),
        three_digits(plan.lambda),
        percent(1.0 - (before.lambda / plan.lambda).sqrt(), 2)
    );
    let finding = match landed.len() {
        _ if slider.value == own => prose!("The minimum is as it was, so nobody pays."),
        0 => rises + prose!(". Those at their minimums have nothing to give."),
        _ => {
            rises
                + prose!(
                    ", except that {} can only fall to the minimum.",
                    survey.names(&landed)
                )
        }
    };
    let star = three_digits(plan.lambda);
    let mut readouts = vec![Readout::new("is-star", prose!("Multiplier [star]"), star)];
    // There is room for one more: the margin of error, or failing that the variance.
    readouts.extend(precision(survey, problem.variance(&plan.n)).pop());
    let scene = Scene {
        text: prose!(
            "<p>{} is at its minimum [m] of {}. Suppose that the client asks for twice that, with no \
             more money.</p><p>You have all that you need to predict the new plan:</p>\
             <p class=\"formula\">[n] = max <span class=\"tall\">(</span>[m], \
             <frac>[W][S]<over><root>[star][c]</root></frac><span class=\"tall\">)</span></p>",
            name,
            whole(own)
        ),
        finding,
        notes: note_maximums(survey, &plan),
        readouts,
        slider: Some(slider),
        ..Bars {
            class: "is-n is-W is-S is-c is-star",
            ..bars
        }
        .scene("A minimum doubles: who pays?", "Interviews by stratum")
    };
    let question = Question {
        text: format!("The minimum in {name} doubles. Who gives up interviews?"),
        choices: vec![
            "Every other stratum".into(),
            "The free strata".into(),
            format!("Only {}", survey.strata[largest].name),
        ],
        correct: 1,
    };
    Ok(context.ask(question, scene))
}

pub fn target(context: &Context) -> Result<Scene, Unsuitable> {
    let survey = context.survey;
    survey.require_spreads()?;
    let (region, before) = (Region::of(survey)?, survey.optimum());
    let (tightest, loosest) = region.variance_range();
    let [tightest, loosest] = [tightest, loosest].map(|variance| survey.margin(variance));
    let variance_of = |margin: f64| (margin / survey.z).powi(2);
    let room = loosest - tightest;
    let ends = (tightest + 0.05 * room, loosest + 0.3 * room);
    let slider = Slider::linear(format!("Target for {}", region.name), "is-T", ends, 0.0);
    let slider = slider.mark(loosest, "met anyway");
    let initial = slider.dragged_to(tightest + 0.4 * room);
    let slider = context.set(slider, initial, &|margin| {
        survey.margin_text(variance_of(margin))
    });
    let (plan, mu) = region.meeting(variance_of(slider.value));
    let [variance, unbound] = [&plan, &before].map(|it| survey.problem.variance(&it.n));

    let members = Vec::from_iter((0..survey.len()).filter(|&h| region.holds[h]));
    // Where the figure may show only a selection, one of the region's strata must be in it.
    let named = if survey.len() > ALWAYS_SHOWN {
        &members[..1]
    } else {
        &[]
    };
    let bars = Bars {
        class: "is-n is-W is-S is-c is-lambda is-mu",
        before: "with no target",
        shaded: region.name.clone(),
        ..context.bars(&plan, Some(&before), named)
    };
    let mut bars = bars.with_minimums(&plan, &survey.problem);
    members.iter().for_each(|&h| bars.bars[h].is_shaded = true);
    let finding = match mu > 0.0 {
        true => prose!(
            "The target takes the margin of error of {} from {} to {}. The overall variance is {} without it.",
            region.name,
            survey.margin_text(variance_of(loosest)),
            slider.text,
            compared(variance, unbound)
        ),
        false => prose!("The plan meets this target anyway, so it costs nothing: [mu] = 0."),
    };
    let mut notes = note_maximums(survey, &plan);
    let note = match region.is_made_up {
        true => {
            "The smaller strata stand in for a region. The slider shows T as a margin of error."
        }
        false => "The slider shows T as a margin of error.",
    };
    notes.push(note.into());
    Ok(Scene {
        text: prose!(
            "<p>This goes beyond the paper. With a share [=WR] of the population, {} wants its own \
             variance [=VR] to be at most [=T]. That is the region's part of the overall variance, divided \
             by [WR]<squared>.</p>\
             <p>A new multiplier [=mu] (mu) adds [mu] ([VR] − [T]) to the Lagrangian. The \
             region's free strata then get</p>\
             <p class=\"formula\">[n] = <frac>[W][S]<over><root>[lambda][c]</root></frac> \
             <root>1 + [mu] / [WR]<squared></root></p>\
             <p>Each further target is one more multiplier.</p>",
            region.name
        ),
        finding,
        notes,
        readouts: vec![
            Readout::new("is-mu", prose!("Target's [mu]"), three_digits(mu)),
            Readout::new(
                "is-lambda",
                prose!("Budget's [lambda]"),
                three_digits(plan.lambda),
            ),
        ],
        slider: Some(slider),
        ..bars.scene(
            "A target is one more multiplier",
            "Interviews with a regional target",
        )
    })
}

pub fn price(context: &Context) -> Result<Scene, Unsuitable> {
    let (survey, problem) = (context.survey, &context.survey.problem);
    let slider = context.budget_slider(survey.cost_range().0);
    let least_variance = |budget: f64| problem.spending(budget).variance;
    let budgets = axes::along(Scale::linear(slider.low, slider.high));
    let points = Vec::from_iter(budgets.map(|budget| (budget, least_variance(budget))));
    let (budget, lambda) = (slider.value, Allocation::best(problem, slider.value).lambda);
    let (variance, more) = (least_variance(budget), figure::round_to(budget / 100.0, 1));
    if points[points.len() - 1].1 <= 0.0 {
        return Err("leaves almost no sampling error");
    }
    Ok(Scene {
        text: prose!(
            "<p>Solve the problem at every budget [C], and plot the least variance [V]. The slope \
             of that curve is −[star]. It tells you what more money is worth, with no need to solve \
             again.</p>\
             <p>That is the idea to keep. <b>Every constraint has a multiplier, and the multiplier \
             is its price:</b> [lambda] for the budget, [nu] for a minimum, [mu] for a target. One \
             that does not bind has a price of 0.</p>"
        ),
        finding: prose!(
            "[star] predicts that spending {} more would remove {} of variance. Solving again gives {}.",
            survey.money(more),
            three_digits(lambda * more),
            three_digits(variance - least_variance(budget + more))
        ),
        readouts: vec![
            Readout::new("is-V", prose!("Variance [V]"), three_digits(variance)),
            Readout::new(
                "is-star is-lambda",
                prose!("Multiplier [star]"),
                three_digits(lambda),
            ),
        ],
        slider: Some(slider),
        ..Scene::new(
            "A multiplier is a price",
            "Drag across to change the budget",
            move |size| curves::price(&points, (budget, variance), lambda, size),
        )
    })
}
