//! The lesson in the browser. It is a program of its own, so that it is no part of the first load.
//!
//! `host` is the page's side. The rest runs in the lesson's program, in an element beside the
//! page's, since two copies of Yew would take each other's events if one were inside the other.
//! The two sides speak in address fragments, through `boot.js`.

mod app;
mod controls;
mod figure;
mod host;
mod layout;
mod message;

use js_sys::Function;
use wasm_bindgen::prelude::*;
use yew::{AppHandle, Callback, Renderer};

use super::browser;
use super::shared::Shared;
use crate::design::Design;
use crate::editor::view::View;
use crate::lesson::Lesson;
use app::{App, Props};

pub use host::LessonHost;

#[wasm_bindgen]
extern "C" {
    /// Hands `boot.js` the function that shows the lesson.
    #[wasm_bindgen(js_name = stratacalcLessonStarted)]
    fn started(show: JsValue);
}

/// Gives the lesson its element, and waits to be shown.
pub fn run() {
    super::report_crashes();
    let root = browser::document().and_then(|document| {
        let root = document.create_element("div").ok()?;
        document.body()?.append_child(&root).ok()?;
        Some(root)
    });
    let mut shown: Option<AppHandle<App>> = None;
    // The design is empty if it is too large to hand over. With no arguments, the lesson goes.
    let show = move |design: Option<String>, fragment: Option<String>, report: Option<Function>| {
        shown.take().into_iter().for_each(AppHandle::destroy);
        let (Some(root), Some(design), Some(fragment), Some(report)) =
            (&root, design, fragment, report)
        else {
            return;
        };
        let props = Props {
            lesson: Shared(Lesson::new(Design::read(&design).ok().as_ref()).into()),
            view: View::read(&fragment).0,
            report: Callback::from(move |view: View| {
                let _ = report.call1(&JsValue::NULL, &view.fragment(None).into());
            }),
        };
        shown = Some(Renderer::<App>::with_root_and_props(root.clone(), props).render());
    };
    started(Closure::<dyn FnMut(_, _, _)>::new(show).into_js_value());
}
