//! Lets a part of the page lag behind a drag.
//!
//! Laying out a screenful of changed figures is the slowest part of a frame, and nobody reads them
//! sixty times a second. The headline and the plots follow every answer.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::shared::Shared;

/// How far a part may lag, in milliseconds.
const LAG: u32 = 200;

/// What `draw` gives, or while `may_lag` what it gave a moment ago.
pub fn paced(may_lag: bool, draw: Rc<dyn Fn() -> Html>) -> Html {
    html! { <Paced {may_lag} draw={Shared(draw)} /> }
}

#[derive(PartialEq, Properties)]
struct Props {
    may_lag: bool,
    draw: Shared<dyn Fn() -> Html>,
}

/// While it lags, this draws only when its timer ends.
struct Paced(Option<Timeout>);

impl Component for Paced {
    type Message = ();
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self(None)
    }

    fn changed(&mut self, context: &Context<Self>, _: &Props) -> bool {
        if !context.props().may_lag {
            self.0 = None;
            return true;
        }
        let link = context.link().clone();
        self.0
            .get_or_insert_with(|| Timeout::new(LAG, move || link.send_message(())));
        false
    }

    fn update(&mut self, _: &Context<Self>, (): ()) -> bool {
        self.0 = None;
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        (context.props().draw.0)()
    }
}
