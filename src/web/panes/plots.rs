//! What every pane is given, and the plots that several of them show.

use std::rc::Rc;

use yew::prelude::*;

use crate::chart::{Chart, Size, allocation, curve};
use crate::editor::Editor;
use crate::explain::Solution;
use crate::web::parts::text;
use crate::web::plot::Plot;
use crate::web::shared::Shared;
use crate::web::store::Act;

/// Up to this many bars, their plot grows so that each keeps its name.
const MAX_NAMED_BARS: usize = 60;

#[derive(Clone, PartialEq, Properties)]
pub struct PaneProps {
    pub editor: Shared<Editor>,
    /// The newest solution, current or not.
    pub solution: Shared<Solution>,
    pub act: Act,
}

/// A pane with nothing to show, and why.
pub fn nothing(reason: &str) -> Html {
    text("p", "nothing", reason)
}

impl PaneProps {
    pub fn plot(
        &self,
        title: impl Into<AttrValue>,
        help: &'static str,
        draw: Rc<dyn Fn(Size) -> Chart>,
    ) -> Plot {
        Plot {
            title: title.into(),
            help,
            draw: Shared(draw),
            current: self.editor.answers.current().is_some(),
            act: self.act.clone(),
            on_pick: None,
            bars: 0,
        }
    }

    pub fn curve(&self) -> Plot {
        let solution = self.solution.clone();
        let highlighted = self.editor.highlighted.and_then(|row| solution.kink(row));
        let help = match &solution.overview.curve {
            Some(curve) if curve.kinks.is_empty() => {
                "The grey bars show where strata leave their minimums."
            }
            _ => "Each mark is where a stratum leaves its minimum.",
        };
        let draw =
            move |size| curve::chart(solution.overview.curve.as_ref(), highlighted.as_ref(), size);
        self.plot("Cost curve C(λ)", help, Rc::new(draw))
    }

    pub fn samples(&self) -> Plot {
        let (solution, highlighted) = (self.solution.clone(), self.editor.highlighted);
        let help = match solution.plan() {
            None if solution.checked.design.goal.minimises_cost() => {
                "There is no plan. These are the maximums."
            }
            None => "There is no plan. These are the minimums.",
            _ if solution.overview.sample_sizes.is_some() => {
                "How many strata get each size of sample."
            }
            _ => "The faint part of a free bar is its minimum.",
        };
        let bars = Some(solution.checked.len())
            .filter(|&count| count <= MAX_NAMED_BARS)
            .unwrap_or(0);
        let plot = self.plot(
            "Interviews by stratum",
            help,
            Rc::new(move |size| allocation::samples(&solution, highlighted, size)),
        );
        Plot { bars, ..plot }
    }
}
