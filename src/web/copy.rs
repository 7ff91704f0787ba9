//! Text for the user to copy: a link, or a file that the browser may have refused to save.

use wasm_bindgen::prelude::wasm_bindgen;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::parts::{dismiss_button, div, styled_button, tag, text};
use super::store::Act;

#[wasm_bindgen]
extern "C" {
    /// Fails without HTTPS, and in a frame that has not been allowed the clipboard.
    #[wasm_bindgen(catch, js_namespace = ["navigator", "clipboard"], js_name = writeText)]
    fn write_text(text: &str) -> Result<js_sys::Promise, JsValue>;
    /// The older way, which copies the selection and needs no permission.
    #[wasm_bindgen(js_namespace = document, js_name = execCommand)]
    fn run_command(name: &str) -> bool;
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: AttrValue,
    pub action: &'static str,
    pub value: AttrValue,
}

/// A text with a button that copies it. If the browser refuses, the text is left selected.
#[function_component]
pub fn CopyBox(
    Props {
        label,
        action,
        value,
    }: &Props,
) -> Html {
    let (said, node) = (use_state(|| ""), use_node_ref());
    let copy = {
        let (said, node, value) = (said.setter(), node.clone(), value.clone());
        move |_| {
            node.cast::<HtmlTextAreaElement>()
                .inspect(|it| drop(it.focus().map(|()| it.select())));
            let (said, is_copied, written) =
                (said.clone(), run_command("copy"), write_text(&value));
            spawn_local(async move {
                let is_written = match written {
                    Ok(written) => JsFuture::from(written).await.is_ok(),
                    Err(_) => false,
                };
                said.set(match is_copied || is_written {
                    true => "Copied.",
                    false => "The browser would not copy it. The text is selected, so press Ctrl+C or ⌘C.",
                });
            });
        }
    };
    let select = |event: FocusEvent| {
        event
            .target()
            .inspect(|it| it.unchecked_ref::<HtmlTextAreaElement>().select());
    };
    let field = html! { <textarea ref={node} readonly=true rows="2" value={value.clone()} onfocus={select} /> };
    let parts = vec![
        tag("label", "", vec![text("span", "label", label), field]),
        styled_button("primary", (*action).into(), true, copy.into()),
        html! { <p class="help" aria-live="polite">{*said}</p> },
    ];
    div("share", parts)
}

/// A site that shows the page in a frame can block its downloads, and the browser does not say so.
/// So after each download there, this offers another way to the file.
pub fn download_fallback(act: &Act) -> Html {
    let Some((name, content)) = act.framed_download() else {
        return Html::default();
    };
    let way = match content {
        Some(_) => "Copy the text into a file of that name",
        None => "Copy the link under Share, and open it in a tab of its own",
    };
    let advice =
        format!("If {name} was not saved, the site around this page blocks downloads. {way}.");
    let field = content
        .map(|value| html! { <CopyBox label="Text of the file" action="Copy text" {value} /> });
    let act = act.clone();
    let dismiss = dismiss_button(Callback::from(move |_| act.set_framed_download(None)));
    html! { <div class="message" role="alert">{div("", vec![text("p", "", &advice), field.unwrap_or_default()])}{dismiss}</div> }
}
