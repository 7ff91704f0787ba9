//! A modal dialog.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub title: AttrValue,
    #[prop_or_default]
    pub class: &'static str,
    /// Called on Escape and by the close button. The dialog stays until it is no longer rendered.
    pub on_close: Callback<()>,
    pub children: Html,
}

#[function_component]
pub fn Dialog(props: &Props) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let opener = super::browser::document().and_then(|document| document.active_element());
        let dialog = node.cast::<HtmlDialogElement>();
        let _ = dialog.as_ref().map(HtmlDialogElement::show_modal);
        move || {
            dialog.iter().for_each(HtmlDialogElement::close);
            let _ = opener
                .map(|it| wasm_bindgen::JsCast::unchecked_into::<web_sys::HtmlElement>(it).focus());
        }
    });
    html! {
        <dialog ref={node} class={props.class} aria-labelledby="dialog-title"
            oncancel={props.on_close.reform(|_| ())}>
            <div class="dialog-head">
                <h2 id="dialog-title">{&props.title}</h2>
                <button type="button" class="quiet" aria-label="Close"
                    onclick={props.on_close.reform(|_| ())}>{"✕"}</button>
            </div>
            {props.children.clone()}
        </dialog>
    }
}
