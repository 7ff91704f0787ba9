//! The check step.

use std::rc::Rc;

use yew::prelude::*;

use crate::design::Design;

#[derive(Clone, PartialEq)]
pub enum Source {
    File(web_sys::File),
    Pasted(Rc<str>),
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub source: Source,
    pub design: Rc<Design>,
    pub on_import: Callback<Design>,
    pub on_close: Callback<()>,
}

#[function_component]
pub fn Import(props: &Props) -> Html {
    html! {
        <super::dialog::Dialog title="Tables cannot be read yet" on_close={props.on_close.clone()}>
            {"Open a design file."}
        </super::dialog::Dialog>
    }
}
