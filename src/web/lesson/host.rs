//! The page's side of the lesson: it loads the lesson's program, and keeps the address at its step.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use js_sys::Promise;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::design::Design;
use crate::editor::Action;
use crate::editor::view::{Pane, View};
use crate::lesson::MAX_STRATA;
use crate::web::browser;
use crate::web::parts::{button, tag, text};
use crate::web::store::EditorProps;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = stratacalcLesson)]
    fn show(design: &str, fragment: &str, report: JsValue) -> Promise;
    #[wasm_bindgen(js_name = stratacalcLesson)]
    fn hide();
}

/// Takes the lesson away, and returns the focus to its tab once the page is drawn again.
fn leave() {
    hide();
    let focus = || {
        let tab = browser::document()?
            .query_selector(".tabs > :last-child")
            .ok()??;
        tab.unchecked_into::<HtmlElement>().focus().ok()
    };
    Timeout::new(0, move || focus().unwrap_or_default()).forget();
}

#[function_component]
pub fn LessonHost(EditorProps { editor, act }: &EditorProps) -> Html {
    // None while it loads, and then whether it could be loaded.
    let has_loaded = use_state(|| None);
    // What the lesson shows. A change that it did not report itself comes from a new link.
    let shown = use_mut_ref(|| None);
    use_effect_with((), |()| leave);
    use_effect({
        let (editor, act) = (editor.clone(), act.clone());
        let (shown, has_loaded) = (Rc::clone(&shown), has_loaded.setter());
        move || {
            let now = Some((editor.answers.revision(), editor.view));
            if shown.replace(now) == now {
                return;
            }
            let report = move |fragment: String| {
                let (before, (view, _)) = (act.editor(), View::read(&fragment));
                let view = match view.pane {
                    Pane::Lesson => view,
                    _ => View {
                        lesson: before.view.lesson,
                        ..view
                    },
                };
                shown.replace(Some((before.answers.revision(), view)));
                act.send(Action::Show(view));
            };
            let mut design = String::new();
            if editor.design.strata.len() <= MAX_STRATA {
                let scenarios = Vec::new();
                design = Design {
                    scenarios,
                    ..(*editor.design).clone()
                }
                .to_json();
            }
            let report = Closure::<dyn Fn(String)>::new(report).into_js_value();
            let loading = JsFuture::from(show(&design, &editor.view.fragment(None), report));
            spawn_local(async move { has_loaded.set(Some(loading.await.is_ok())) });
        }
    });
    let said = match *has_loaded {
        Some(true) => return Html::default(),
        Some(false) => html! {
            <p role="alert">{"The lesson could not be loaded. Check the connection, and reload the page. Your design is safe."}</p>
        },
        None => text("p", "", "Loading the lesson…"),
    };
    let back = act.on(Action::Show(editor.view.of(Pane::First)));
    let parts = vec![
        text("h1", "", "How it works"),
        said,
        button("Back to the calculator", back),
    ];
    tag("main", "curtain", parts)
}
