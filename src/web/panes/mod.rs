//! The tabs and the pane that they show. A pane that is not shown does no work.

mod algorithm;
mod hand;
mod lesson;
mod paper;
mod rules;
mod scenarios;
mod tradeoffs;

use std::rc::Rc;

use yew::prelude::*;

pub use scenarios::scenario_table;

use super::parts::{choice, div, text};
use super::plot::Plot;
use super::state::{Act, Shared};
use crate::chart::curve::Trial;
use crate::chart::{Chart, Size, allocation, curve};
use crate::editor::view::{Pane, TABS, View};
use crate::editor::{Action, Editor};
use crate::plan::Outcome;

pub const CURVE: &str = "Cost curve C(λ)";
pub const SAMPLES: &str = "Interviews by stratum";

/// Beyond this many strata, the panes that solve many designs wait for a drag to pause.
const LIVE_UP_TO: usize = 1000;

/// What a pane shows.
#[derive(Clone, PartialEq, Properties)]
pub struct PaneProps {
    pub outcome: Shared<Outcome>,
    /// Whether the outcome answers the design as it stands.
    pub current: bool,
    pub view: View,
    pub lit: Option<usize>,
    /// Where the slider of the common minimum ends.
    pub most_min: f64,
    pub act: Act,
}

pub fn view(editor: &Editor, act: &Act) -> Html {
    let view = editor.view;
    let to = |label, pane: Pane, pressed| (label, pressed, act.on(Action::Show(view.of(pane))));
    let tabs = TABS
        .iter()
        .map(|(label, panes)| to(*label, panes[0], panes.contains(&view.pane)));
    let mut bar = vec![choice("tabs", "View", tabs.collect())];
    if let Some((_, panes)) = TABS
        .iter()
        .find(|(_, panes)| panes.len() > 1 && panes.contains(&view.pane))
    {
        let parts = panes
            .iter()
            .map(|&pane| to(pane.label(), pane, pane == view.pane));
        bar.push(choice("chips", "Part", parts.collect()));
    }

    let is_light = matches!(view.pane, Pane::Allocation | Pane::Hand | Pane::Why);
    let live = is_light || editor.design.strata.len() <= LIVE_UP_TO;
    let outcome = if live {
        &editor.outcome
    } else {
        &editor.settled
    };
    let props = outcome.clone().map(|outcome| PaneProps {
        outcome: Shared(outcome),
        current: editor.faults.is_empty(),
        view,
        lit: editor.lit.filter(|_| live),
        most_min: editor.tracks.most_min,
        act: act.clone(),
    });
    let stale = props.is_some() && !editor.faults.is_empty();
    let pane = match (view.pane, props) {
        (Pane::Table2 | Pane::Table3, props) => {
            html! { <paper::Paper own={props.map(|it| it.outcome)} {view} act={act.clone()} /> }
        }
        (_, None) => nothing("The plots appear once a stratum has a size and no cell is marked."),
        (Pane::Allocation, Some(props)) => html! { <Allocation ..props /> },
        (Pane::TradeOffs, Some(props)) => html! { <tradeoffs::TradeOffs ..props /> },
        (Pane::Scenarios, Some(props)) => html! { <scenarios::Scenarios ..props /> },
        (Pane::Rules, Some(props)) => html! { <rules::Rules ..props /> },
        (Pane::Lesson, Some(props)) => html! { <lesson::Lesson ..props /> },
        (Pane::Algorithm, Some(props)) => html! { <algorithm::Algorithm ..props /> },
        (Pane::Hand, Some(props)) => hand::by_hand(&props),
        (Pane::Why, Some(props)) => hand::why(&props),
    };
    html! {
        <section class="views" aria-label="Views">
            {text("h2", "unseen", view.pane.label())}
            {div("bar", bar)}
            {div(if stale { "pane stale" } else { "pane" }, vec![pane])}
        </section>
    }
}

/// A pane with nothing to show, and why.
fn nothing(reason: &str) -> Html {
    text("p", "nothing", reason)
}

const NEEDS_PLAN: &str =
    "This needs a goal that is within reach. The button above sets the nearest one.";

#[function_component]
fn Allocation(props: &PaneProps) -> Html {
    div(
        "plots",
        vec![
            props.curve(&props.outcome.0, None).html(),
            props.samples(&props.outcome.0).html(),
        ],
    )
}

impl PaneProps {
    fn show(&self, view: View) -> Callback<MouseEvent> {
        self.act.on(Action::Show(view))
    }

    fn plot(
        &self,
        title: &'static str,
        help: &'static str,
        draw: Rc<dyn Fn(Size) -> Chart>,
    ) -> Plot {
        let (draw, act) = (Shared(draw), self.act.clone());
        Plot {
            title,
            help,
            draw,
            current: self.current,
            act,
            on_pick: None,
            drags: false,
        }
    }

    fn curve(&self, outcome: &Rc<Outcome>, trial: Option<Trial>) -> Plot {
        let (outcome, lit) = (Rc::clone(outcome), self.lit);
        let help = match outcome.survey().model().rows.len() {
            ..=curve::MOST_DOTS => "Each mark is where a stratum leaves its minimum.",
            _ => "The grey bars show where strata leave their minimums.",
        };
        self.plot(
            CURVE,
            help,
            Rc::new(move |size| curve::chart(&outcome, trial, lit, size)),
        )
    }

    fn samples(&self, outcome: &Rc<Outcome>) -> Plot {
        let (outcome, lit) = (Rc::clone(outcome), self.lit);
        let survey = outcome.survey();
        let help = match outcome.plan() {
            None if survey.design.goal.is_precision() => {
                "There is no plan. These are the maximums."
            }
            None => "There is no plan. These are the minimums.",
            _ if survey.model().rows.len() > allocation::MOST_BARS => {
                "How many strata get each size of sample."
            }
            _ => "The faint part of a free bar is its minimum.",
        };
        self.plot(
            SAMPLES,
            help,
            Rc::new(move |size| allocation::samples(&outcome, lit, size)),
        )
    }

    fn samples_at(&self, lambda: f64) -> Plot {
        let (outcome, lit) = (self.outcome.clone(), self.lit);
        let draw = move |size| allocation::samples_at(outcome.survey(), lambda, lit, size);
        self.plot(
            "Interviews at this λ",
            "Relaxed, so not in whole numbers.",
            Rc::new(draw),
        )
    }

    /// None when the outcome has no λ*.
    fn gains(&self) -> Option<Plot> {
        let plan = self
            .outcome
            .plan()
            .filter(|plan| plan.relaxed.lambda.is_some())?
            .clone();
        let lit = self.lit;
        let draw = Rc::new(move |size| allocation::gains(&plan, lit, size));
        Some(self.plot(
            "What one more unit buys",
            "The variance removed in each stratum, as a share of λ*.",
            draw,
        ))
    }
}
