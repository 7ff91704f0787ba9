//! The check step: a dialog that shows how the worker read a table, and passes on what to change.

mod view;

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::browser;
use super::dialog::Dialog;
use super::worker::{Reply, Request, Worker};
use crate::design::{Design, examples};
use crate::figure::shorten;
use crate::table::check::{self, Item};

/// The element that is marked busy while the worker reads the table again.
const BODY: &str = "check";
/// The element to deal with next: the question, or else the button that imports.
const NEXT: &str = "check-next";

#[derive(Clone, PartialEq)]
pub enum Source {
    File(web_sys::File),
    Pasted(Rc<str>),
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub source: Source,
    /// The current design. Its goal and settings stay, unless the file has its own.
    pub design: Rc<Design>,
    pub on_import: Callback<Design>,
    pub on_close: Callback<()>,
}

/// How far the reading has come.
enum Stage {
    /// With the share read, once that is known.
    Reading(Option<f64>),
    Checking(Vec<Item>),
    Failed(String),
}

/// The reading of one source.
struct Job {
    stage: Stage,
    worker: Option<Rc<Worker>>,
    is_cancelled: bool,
    /// Whether the focus has yet to move to what the check shows.
    is_new: bool,
}

type SharedJob = Rc<RefCell<Job>>;

#[function_component]
pub fn Import(props: &Props) -> Html {
    let redraw = use_force_update();
    let job: SharedJob = use_memo(props.source.clone(), |_| {
        RefCell::new(Job {
            stage: Stage::Reading(None),
            worker: None,
            is_cancelled: false,
            is_new: true,
        })
    });
    use_effect_with(props.source.clone(), {
        let (job, on_import) = (Rc::clone(&job), props.on_import.clone());
        move |source| {
            spawn_local(follow(Rc::clone(&job), source.clone(), redraw, on_import));
            move || {
                let mut job = job.borrow_mut();
                job.is_cancelled = true;
                job.worker.iter().for_each(|worker| worker.stop());
            }
        }
    });
    use_effect({
        let job = Rc::clone(&job);
        move || {
            let mut job = job.borrow_mut();
            // An answered question goes away, and takes the focus with it.
            if matches!(job.stage, Stage::Checking(_))
                && (std::mem::take(&mut job.is_new) || !browser::focus_is_in("dialog *"))
            {
                browser::focus(NEXT);
            }
        }
    });

    let (asking, design) = (Rc::clone(&job), Rc::clone(&props.design));
    let act = Callback::from(move |choice: Option<usize>| {
        let Some(worker) = &asking.borrow().worker else {
            return;
        };
        set_busy("true");
        match choice {
            Some(place) => worker.send(Request::Choose, &(place as f64).into()),
            None => worker.send(
                Request::Finish,
                &examples::settings_to_keep(&design).to_json().into(),
            ),
        }
    });
    let title = match &props.source {
        Source::File(file) => format!("Import {}", shorten(&file.name(), 60)),
        Source::Pasted(_) => "Import the pasted table".into(),
    };
    let body = view::stage(&job.borrow().stage, &act, &props.on_close);
    html! { <Dialog {title} class="import" on_close={props.on_close.clone()}>{body}</Dialog> }
}

/// Set on the element itself: a render before the reply would put a changed control back.
fn set_busy(value: &str) {
    let _ = browser::by_id(BODY).map(|body| body.set_attribute("aria-busy", value));
}

/// Starts the worker on `source`, and shows each of its replies.
async fn follow(
    job: SharedJob,
    source: Source,
    redraw: UseForceUpdateHandle,
    on_import: Callback<Design>,
) {
    let show = |stage| {
        job.borrow_mut().stage = stage;
        set_busy("false");
        redraw.force_update();
    };
    let worker = match Worker::start().await {
        Ok(worker) if job.borrow().is_cancelled => return worker.stop(),
        Ok(worker) => Rc::new(worker),
        Err(message) => return show(Stage::Failed(message)),
    };
    job.borrow_mut().worker = Some(Rc::clone(&worker));
    let payload: JsValue = match source {
        Source::File(file) => file.into(),
        Source::Pasted(text) => (*text).into(),
    };
    worker.send(Request::Open, &payload);
    loop {
        let (reply, payload) = worker.reply().await;
        let text = payload.as_string().unwrap_or_default();
        match reply {
            Reply::Progress if matches!(job.borrow().stage, Stage::Checking(_)) => {}
            Reply::Progress => show(Stage::Reading(payload.as_f64())),
            Reply::Check => show(Stage::Checking(check::decode(&text))),
            Reply::Design => match Design::read(&text) {
                Ok(design) => return on_import.emit(design),
                Err(error) => return show(Stage::Failed(error.to_string())),
            },
            Reply::Bytes | Reply::Failed => return show(Stage::Failed(text)),
        }
    }
}
