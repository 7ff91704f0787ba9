//! Two strata on a plane, where λ is a tangent and ν is the push of a wall.

use super::context::{Context, minimum_slider};
use super::wording::{three_digits, whole};
use crate::figure;
use crate::lesson::figures::plane::Plane;
use crate::lesson::pair::Pair;
use crate::lesson::prose::prose;
use crate::lesson::scene::{Readout, Scene};
use crate::lesson::slider::Slider;
use crate::lesson::survey::Unsuitable;

fn scene(context: &Context, title: &str, pair: &Pair, plan: [f64; 2], wall: Option<f64>) -> Scene {
    let plane = Plane {
        pair: pair.clone(),
        plan,
        wall,
        budget_label: format!("budget {}", context.survey.money(pair.budget)),
    };
    let caption = match wall {
        Some(_) => "Drag the wall to the right",
        None => "Drag the point along the budget line",
    };
    Scene::new(title, caption, move |size| plane.chart(size))
}

pub fn tangent(context: &Context) -> Result<Scene, Unsuitable> {
    let pair = Pair::of(context.survey)?;
    let ([across, up], end, best) = (&pair.names, pair.intercepts()[0], pair.tangent());
    let ends = ((0.08 * end).ceil(), (0.9 * end).floor());
    let slider = Slider::linear(format!("Interviews in {across}"), "is-n", ends, 1.0);
    let start = figure::round_to(0.72 * end, 2).round();
    let slider = context.set(slider.mark(best, "tangent"), start, &whole);
    let plan = pair.on_line(slider.value);
    let gains = pair.gains(plan);
    let (better, worse) = if gains[0] > gains[1] { (0, 1) } else { (1, 0) };
    let more = match gains[better] / gains[worse] {
        times @ 2.0.. => [figure::brief(times, 2) + " times as much", "as".into()],
        times => [figure::percent(times - 1.0, 2) + " more", "than".into()],
    };
    let finding = match slider.value == best {
        true => prose!(
            "The curve touches the line, and the arrows point opposite ways. Money does the same good in both \
             strata, so no move helps: [lambda] = {}.",
            three_digits(gains[0])
        ),
        false => prose!(
            "The curve crosses the line, and the arrows are not opposite. Money does {} good in {} \
             {} in {}, so move some there.",
            more[0],
            pair.names[better],
            more[1],
            pair.names[worse]
        ),
    };
    let gain = |at: usize| {
        Readout::new(
            "is-lambda",
            prose!("Gain in {}", figure::shorten(&pair.names[at], 14)),
            three_digits(gains[at]),
        )
    };
    let scene = Scene {
        text: prose!(
            "<p>Keep only {} and {}. Each point is a plan, with [n] interviews in each. Plans on \
             the straight line spend {}, the pair's part of the budget [C]. Plans on one curve have the same \
             variance [V]. One arrow points to lower variance, and the other to lower cost.</p>\
             <p>At the best plan, a curve just touches the line: it is <b>tangent</b> to it. There, both \
             strata have the \
             same <b>gain</b>: the variance that one more unit of money removes. That common gain \
             is the <b>Lagrange multiplier</b> [=lambda] (lambda).</p>",
            across,
            up,
            context.survey.money(pair.budget)
        ),
        finding,
        notes: vec!["Rounded samples may not add up exactly.".into()],
        readouts: vec![gain(0), gain(1)],
        slider: Some(slider),
        ..scene(context, "Two strata, one picture", &pair, plan, None)
    };
    Ok(context.demonstrate("Go to the tangent", best, scene))
}

pub fn wall(context: &Context) -> Result<Scene, Unsuitable> {
    let pair = Pair::of(context.survey)?;
    let ([across, _], [own, other], best) = (&pair.names, pair.terms, pair.tangent());
    // The wall stops short of the other wall, and of the axis.
    let most = ((pair.budget - other.cost * other.min) / own.cost).min(0.85 * pair.intercepts()[0]);
    let slider = minimum_slider(across, (1.0, most.floor()));
    let slider = context.set(slider.mark(best, "tangent"), own.min, &whole);
    let (plan, lambda, nu) = pair.optimum_with_wall(slider.value);
    let finding = match nu > 0.0 {
        true => prose!(
            "The wall holds {} at {}, past the tangent at {}. The best plan is the corner of the wall and the budget line, and \
             [nu] = {}.",
            across,
            slider.text,
            whole(best),
            three_digits(nu)
        ),
        false => prose!(
            "{} wants {} interviews anyway, so a minimum of {} costs nothing: [nu] = 0.",
            across,
            whole(best),
            slider.text
        ),
    };
    let pushed = slider.dragged_to(best + 0.55 * (slider.high - best));
    let wall = Some(slider.value);
    let scene = Scene {
        text: prose!(
            "<p>A minimum [m] is a wall that the plan may not cross. Think of the plan as a ball: \
             the variance [V] pulls it, and the budget line pushes back with strength [lambda].</p>\
             <p>Once it is past the tangent, the wall pushes too. Its push is a second \
             multiplier, [=nu] (nu): the variance added by raising that minimum by one.</p>"
        ),
        finding,
        readouts: vec![
            Readout::new(
                "is-lambda",
                prose!("Budget's [lambda]"),
                three_digits(lambda),
            ),
            Readout::new("is-nu", prose!("Wall's [nu]"), three_digits(nu)),
        ],
        slider: Some(slider),
        ..scene(context, "A minimum is a wall", &pair, plan, wall)
    };
    Ok(context.demonstrate("Push the wall", pushed, scene))
}
