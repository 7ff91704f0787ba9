//! Each target as a sentence made of controls: ±5 points for every indicator in each Region.

use std::rc::Rc;

use yew::prelude::*;

use super::number_box::NumberProps;
use super::slider::Slider;
use crate::design::{BY_STRATUM, Design, Goal, Target};
use crate::editor::typed::Unit;
use crate::editor::{Action, Change, Editor, Structure, Track};
use crate::explain::text::is_percentage;
use crate::figure::{self, shorten};
use crate::web::parts::{button, checkbox, div, remove_button, select, tag, text};
use crate::web::shared::Shared;
use crate::web::store::{Act, EditorProps};

/// How many targets show at first, and how many more each time that more are asked for.
const FIRST: usize = 5;
const MORE: usize = 50;
/// The most domains of one grouping that the list offers. A pasted table can name any.
const MAX_OFFERED: usize = 60;

const MEASURES: [Goal; 6] = [
    Goal::MarginOfError(0.05),
    Goal::RelativeMargin(0.1),
    Goal::TotalMargin(1000.0),
    Goal::Cv(0.05),
    Goal::StandardError(0.025),
    Goal::SampleSize(100.0),
];

/// What a target's lists offer.
struct Offers {
    outcomes: Vec<Option<String>>,
    /// Each as a `by` and a `domain`.
    places: Vec<(Option<String>, Option<String>)>,
}

impl Offers {
    fn of(design: &Design) -> Self {
        let names = design
            .outcomes
            .iter()
            .map(|outcome| Some(outcome.name.clone()));
        let kinds = design
            .groupings
            .iter()
            .map(String::as_str)
            .chain([BY_STRATUM]);
        let mut places = vec![(None, None)];
        places.extend(kinds.clone().map(|by| (Some(by.into()), None)));
        for by in kinds {
            places.extend(
                design
                    .labels(by, MAX_OFFERED)
                    .into_iter()
                    .map(|label| (Some(by.into()), Some(label))),
            );
        }
        Self {
            outcomes: std::iter::once(None).chain(names).collect(),
            places,
        }
    }
}

pub fn view(editor: &Rc<Editor>, act: &Act) -> Html {
    match editor.design.targets.is_empty() {
        true => Html::default(),
        false => html! { <Targets editor={Shared(Rc::clone(editor))} act={act.clone()} /> },
    }
}

#[function_component]
fn Targets(EditorProps { editor, act }: &EditorProps) -> Html {
    let (design, shown) = (&editor.design, use_state(|| FIRST));
    let offers = use_memo(
        (
            design.strata.clone(),
            design.outcomes.clone(),
            design.groupings.clone(),
        ),
        |_| Offers::of(design),
    );
    let facts = editor
        .answers
        .latest()
        .map_or(&[][..], |solution| &solution.checked.model.outcomes);
    // The newest is always in view, so that one that has just been added can be set.
    let listed = design
        .targets
        .iter()
        .enumerate()
        .filter(|(at, _)| *at < *shown || at + 1 == design.targets.len());
    let lines = listed.map(|(at, target)| {
        let is_named = |at: usize| target.outcome.as_deref().is_none_or(|name| name == design.outcome_name(at));
        let is_proportion = facts.iter().enumerate().all(|(at, facts)| facts.is_proportion || !is_named(at));
        html! { <Line key={at} {at} target={target.clone()} {is_proportion} offers={Shared(Rc::clone(&offers))} act={act.clone()} /> }
    });
    let lines = div("", lines.collect());
    let mut links = vec![button(
        "Add a target",
        act.restructure(Structure::AddTarget),
    )];
    if let hidden @ 1.. = design.targets.len().saturating_sub(*shown + 1) {
        let label = format!("Show {} more", figure::fixed(hidden.min(MORE) as f64, 0));
        links.push(button(
            label,
            Callback::from(move |_| shown.set(*shown + MORE)),
        ));
    }
    let mut parts = vec![text("h2", "", "Targets"), lines, div("hint", links)];
    if !design.goal.minimises_cost() {
        let loosen = act.restructure(Structure::LoosenTargets(!design.loosen_targets));
        parts.push(checkbox(
            "Loosen them evenly if money is short".into(),
            design.loosen_targets,
            true,
            loosen,
        ));
    }
    div("part targets", parts)
}

#[derive(PartialEq, Properties)]
struct LineProps {
    at: usize,
    target: Target,
    /// Whether its outcomes are proportions, so that a margin is in points.
    is_proportion: bool,
    offers: Shared<Offers>,
    act: Act,
}

#[function_component]
fn Line(
    props @ LineProps {
        at,
        target,
        is_proportion,
        offers,
        act,
    }: &LineProps,
) -> Html {
    let (at, limit, name) = (*at, target.limit, format!("Target {}", at + 1));
    // The track stays put during a drag, and moves only for a limit that is off it.
    let track = use_mut_ref(|| (limit, Track::around(limit)));
    let is_on_track = |(kind, track): &(Goal, Track)| {
        kind.is_same_kind(limit) && (track.low()..=track.high()).contains(&limit.value())
    };
    if !is_on_track(&track.borrow()) {
        track.replace((limit, Track::around(limit)));
    }
    let stops = track.borrow().1.clone();

    let own = target.clone();
    let change = Rc::new(move |value: Option<f64>| {
        Change::Structure(Structure::SetTarget(
            at,
            Target {
                limit: limit.with(value.unwrap_or_default()),
                ..own.clone()
            },
        ))
    });
    let mut number = NumberProps::new(
        act,
        format!("{name} value"),
        Some(limit.value()),
        limit.range(),
        change.clone(),
    );
    let in_points = is_percentage(limit, *is_proportion);
    number.unit = if in_points { Unit::Points } else { Unit::Plain };
    let slider = Slider {
        label: name.clone(),
        ends: (0.0, stops.end() as f64),
        position: stops.position(limit.value()) as f64,
        spoken: if in_points {
            figure::percent(limit.value(), 12)
        } else {
            figure::exact(limit.value())
        },
        style: None,
        on_move: act.slide(Rc::new(move |at| change(Some(stops.value(at as usize))))),
        on_done: number.on_done.clone(),
    };

    let margin = if *is_proportion { "points" } else { "units" };
    let units = [
        margin,
        "% of the mean",
        "on the total",
        "% CV",
        "standard error",
        "interviews or more",
    ];
    let measure = MEASURES
        .iter()
        .position(|it| it.is_same_kind(limit))
        .unwrap_or(0);
    let measures = select(
        "Measure",
        &mut units.into_iter().map(String::from),
        measure,
        picker(props, |target, at, _| target.limit = MEASURES[at]),
    );
    let sign = (measure < 3).then(|| text("b", "", "±"));
    let first = vec![
        sign.unwrap_or_default(),
        number.html(),
        measures,
        remove_button(
            &name.to_ascii_lowercase(),
            act.restructure(Structure::RemoveTarget(at)),
        ),
    ];

    let mut second = Vec::new();
    if limit.is_precision() && (offers.outcomes.len() > 2 || target.outcome.is_some()) {
        let label = |name: &Option<String>| {
            name.as_deref()
                .map_or("every indicator".into(), |name| shorten(name, 30))
        };
        let pick = picker(props, |target, at, offers| {
            offers
                .outcomes
                .get(at)
                .into_iter()
                .for_each(|it| target.outcome.clone_from(it))
        });
        second.push(tag(
            "span",
            "",
            vec![
                "for ".into(),
                listed("Indicator", &offers.outcomes, &target.outcome, &label, pick),
            ],
        ));
    }
    let label =
        |place: &(Option<String>, Option<String>)| match (place.0.as_deref(), place.1.as_deref()) {
            (None, None) => "the whole population".into(),
            (Some(by), None) => format!("each {}", shorten(by, 30)),
            (by, Some(domain)) => {
                format!("{} {}", shorten(by.unwrap_or(""), 20), shorten(domain, 30))
            }
        };
    let pick = picker(props, |target, at, offers| {
        offers
            .places
            .get(at)
            .into_iter()
            .for_each(|it| (target.by, target.domain) = it.clone())
    });
    let places = listed(
        "Domain",
        &offers.places,
        &(target.by.clone(), target.domain.clone()),
        &label,
        pick,
    );
    second.push(tag("span", "", vec!["in ".into(), places]));
    html! { <div class="target" role="group" aria-label={name + " as a sentence"}>{div("line", first)}{div("line scope", second)}{slider.html()}</div> }
}

/// A handler that changes the target by the position of an option.
fn picker(props: &LineProps, pick: fn(&mut Target, usize, &Offers)) -> Callback<usize> {
    let (at, target, offers) = (props.at, props.target.clone(), props.offers.clone());
    props.act.with(move |position| {
        let mut target = target.clone();
        pick(&mut target, position, &offers);
        Action::Set(Change::Structure(Structure::SetTarget(at, target)))
    })
}

/// A list of what is offered. What the target names comes last if it is not among them.
fn listed<T: PartialEq>(
    name: &'static str,
    offered: &[T],
    own: &T,
    label: &dyn Fn(&T) -> String,
    pick: Callback<usize>,
) -> Html {
    let position = offered.iter().position(|it| it == own);
    let mut labels = offered
        .iter()
        .chain(position.is_none().then_some(own))
        .map(label);
    select(name, &mut labels, position.unwrap_or(offered.len()), pick)
}
