//! The whole page, and what it listens for on the window.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, File};
use yew::prelude::*;

use super::dialog::Dialog;
use super::grid::Grid;
use super::import::{Import, Source};
use super::parts::{div, named_button, tag, text};
use super::session::{self, Session};
use super::share::Share;
use super::state::{Act, Shared, State};
use super::{browser, controls, files, grid, header, panes, report, result};
use crate::editor::view::View;
use crate::editor::{Action, Editor};

/// What covers the calculator.
#[derive(Clone)]
pub enum Overlay {
    None,
    Share,
    Report,
    Check(Source),
}

#[function_component]
pub fn App() -> Html {
    let session = use_mut_ref(Session::default);
    let state = use_reducer(|| State(Rc::new(session.borrow_mut().start())));
    let (editor, act) = (Rc::clone(&state.0), Act(state.dispatcher()));
    let overlay = use_state(|| Overlay::None);
    let show = Callback::from({
        let overlay = overlay.setter();
        move |next| overlay.set(next)
    });
    let open = Callback::from({
        let (act, check) = (
            act.clone(),
            show.reform(|file| Overlay::Check(Source::File(file))),
        );
        move |file| files::open(file, act.clone(), check.clone())
    });

    let latest = use_mut_ref(|| Rc::clone(&editor));
    latest.replace(Rc::clone(&editor));
    use_memo((), |()| listeners(&act, &latest, &session, &show, &open));
    use_effect({
        let (editor, act) = (Rc::clone(&editor), act.clone());
        move || Session::observe(&session, &editor, &act)
    });

    let close = Callback::from({
        let (act, show) = (act.clone(), show.clone());
        move |()| {
            act.send(Action::DropTable);
            show.emit(Overlay::None);
        }
    });
    let pasted = editor
        .table
        .clone()
        .map(|text| Overlay::Check(Source::Pasted(text)));
    let cover = match (
        pasted.unwrap_or_else(|| (*overlay).clone()),
        editor.current(),
    ) {
        (Overlay::Report, Some(outcome)) => return report::view(&editor, outcome, &close),
        (Overlay::None | Overlay::Report, _) => Html::default(),
        (Overlay::Share, _) => html! {
            <Dialog title="Share" on_close={close}>
                <Share editor={Shared(Rc::clone(&editor))} act={act.clone()} />
            </Dialog>
        },
        (Overlay::Check(source), _) => {
            let (act, done) = (act.clone(), close.clone());
            let on_import = move |design| {
                act.send(Action::Open(Box::new(design)));
                done.emit(());
            };
            html! { <Import {source} design={Rc::clone(&editor.design)} {on_import} on_close={close} /> }
        }
    };

    let presenting = editor.view.presenting;
    let mut below = vec![
        panes::view(&editor, &act),
        result::notices(editor.current()),
    ];
    if !presenting {
        below.push(html! { <Grid editor={Shared(Rc::clone(&editor))} act={act.clone()} /> });
    }
    let top = div(
        "top",
        vec![result::view(&editor, &act), controls::view(&editor, &act)],
    );
    let main = tag("main", "", vec![top, div("work", below)]);
    let parts = vec![
        header::view(&editor, &act, &show, &open),
        message(&editor, &act),
        main,
        cover,
    ];
    div(
        if presenting {
            "page presenting"
        } else {
            "page"
        },
        parts,
    )
}

fn message(editor: &Editor, act: &Act) -> Html {
    let Some(message) = &editor.message else {
        return Html::default();
    };
    let dismiss = named_button(
        "Dismiss",
        "Dismiss the message".into(),
        true,
        act.on(Action::Tell(None)),
    );
    let class = if message.is_passing {
        "message passing"
    } else {
        "message"
    };
    html! { <div {class} role="alert">{text("p", "", message)}{dismiss}</div> }
}

fn listeners(
    act: &Act,
    latest: &Rc<RefCell<Rc<Editor>>>,
    session: &Rc<RefCell<Session>>,
    show: &Callback<Overlay>,
    open: &Callback<File>,
) -> Vec<EventListener> {
    let listen = |name: &'static str| {
        let (act, latest, session) = (act.clone(), Rc::clone(latest), Rc::clone(session));
        let (show, open) = (show.clone(), open.clone());
        let handler = move |event: &Event| match name {
            "hashchange" => session::follow_link(&act),
            "pagehide" | "visibilitychange" => {
                // After a crash the session may still be borrowed, and then what is stored stands.
                session
                    .try_borrow_mut()
                    .iter_mut()
                    .for_each(|session| session.autosave(&act));
            }
            "dragover" | "drop" => dropped(event.unchecked_ref(), &open),
            _ if browser::focus_is_in("dialog, .own-keys") => {}
            "keydown" => {
                let view = latest.borrow().view;
                keys(event.unchecked_ref(), view, &act);
            }
            _ => {
                let editor = Rc::clone(&latest.borrow());
                clipboard(event.unchecked_ref(), &editor, &act, &show);
            }
        };
        browser::listen(name, Box::new(handler))
    };
    let names = [
        "hashchange",
        "pagehide",
        "visibilitychange",
        "dragover",
        "drop",
        "keydown",
        "copy",
        "cut",
        "paste",
    ];
    names.into_iter().filter_map(listen).collect()
}

fn dropped(event: &DragEvent, open: &Callback<File>) {
    let Some(data) = event
        .data_transfer()
        .filter(|data| data.types().includes(&"Files".into(), 0))
    else {
        return;
    };
    event.prevent_default();
    if let Some(file) = data
        .files()
        .and_then(|files| files.get(0))
        .filter(|_| event.type_() == "drop")
    {
        open.emit(file);
    }
}

fn keys(event: &KeyboardEvent, view: View, act: &Act) {
    if view.presenting && event.key() == "Escape" && !browser::focus_is_in("[type=text]") {
        act.send(Action::Show(View {
            presenting: false,
            ..view
        }));
    }
    if !(event.ctrl_key() || event.meta_key()) || event.alt_key() {
        return;
    }
    act.send(match event.key().as_str() {
        "z" | "Z" if !event.shift_key() => Action::Undo,
        "z" | "Z" | "y" | "Y" => Action::Redo,
        _ => return,
    });
    event.prevent_default();
}

/// The grid copies, cuts and pastes ranges. A table pasted anywhere else goes to the check step.
fn clipboard(event: &ClipboardEvent, editor: &Editor, act: &Act, show: &Callback<Overlay>) {
    let Some(data) = event.clipboard_data() else {
        return;
    };
    let (in_grid, in_box) = (
        browser::focus_is_in(grid::SELECTOR),
        browser::focus_is_in("[type=text]"),
    );
    let kind = event.type_();
    if kind == "paste" {
        let text = data.get_data("text/plain").unwrap_or_default();
        let is_range = text.trim_end().contains(['\t', '\n']);
        if in_grid && (is_range || !in_box) && !text.is_empty() {
            browser::focus(grid::ID);
            act.send(Action::Paste(text.into()));
        } else if is_range && !in_box {
            show.emit(Overlay::Check(Source::Pasted(text.into())));
        } else {
            return;
        }
    } else if in_grid && !in_box {
        if data.set_data("text/plain", &editor.copy()).is_ok() && kind == "cut" {
            act.send(Action::Clear);
        }
    } else {
        return;
    }
    event.prevent_default();
}
