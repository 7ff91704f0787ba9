//! The whole page.

use std::rc::Rc;

use yew::prelude::*;

use super::dialog::Dialog;
use super::import::{Import, Source};
use super::keeper::Keeper;
use super::lesson::LessonHost;
use super::overlay::Overlay;
use super::parts::{dismiss_button, div, tag, text};
use super::report::Report;
use super::share::Share;
use super::shared::Shared;
use super::store::Act;
use super::{clipboard, controls, copy, files, grid, header, listeners, panes, result};
use crate::editor::autosave::Slot;
use crate::editor::view::Pane;
use crate::editor::{Action, Editor};

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The state to start from, and the autosave's slot that it came from if that is the tab's own.
    pub first: Shared<Editor>,
    pub slot: Option<Slot>,
}

#[function_component]
pub fn App(Props { first, slot }: &Props) -> Html {
    let (keeper, redraw) = (
        use_mut_ref(|| Keeper::new(first, slot.clone())),
        use_force_update(),
    );
    let act = Act::clone(&use_memo((), |()| Act::new(Editor::clone(first), redraw)));
    let editor = act.editor();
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

    use_memo((), |()| listeners::listen(&act, &keeper, &show, &open));
    use_effect({
        let act = act.clone();
        move || Keeper::observe(&keeper, &act.editor(), &act)
    });

    if editor.view.pane == Pane::Lesson {
        let message = message(&editor, &act);
        return html! { <>{message}<LessonHost editor={Shared(editor)} {act} /></> };
    }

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
    let kept = editor.is_regrouping.then_some(Overlay::Check(Source::Kept));
    let cover = match pasted.or(kept).unwrap_or_else(|| (*overlay).clone()) {
        Overlay::Report => {
            return html! { <>{copy::download_fallback(&act)}<Report editor={Shared(editor)} {act} on_close={close} /></> };
        }
        Overlay::None => clipboard::question(&editor, &act, close),
        Overlay::Share => html! {
            <Dialog title="Share" on_close={close}>
                <Share editor={Shared(Rc::clone(&editor))} act={act.clone()} />
            </Dialog>
        },
        Overlay::Check(source) => {
            let (sender, done) = (act.clone(), close.clone());
            let on_import = move |action| {
                sender.send(action);
                done.emit(());
            };
            html! { <Import {source} act={act.clone()} {on_import} on_close={close} /> }
        }
    };

    let presenting = editor.view.presenting;
    let mut below = vec![panes::view(&editor, &act), result::notices(&editor)];
    if !presenting {
        below.push(grid::view(&editor, &act));
    }
    let top = div(
        "top",
        vec![result::view(&editor, &act), controls::view(&editor, &act)],
    );
    let main = tag("main", "", vec![top, div("work", below)]);
    let parts = vec![
        header::view(&editor, &act, &show, &open),
        message(&editor, &act),
        copy::download_fallback(&act),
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
    let dismiss = dismiss_button(act.on(Action::Tell(None)));
    let class = if message.is_passing {
        "message passing"
    } else {
        "message"
    };
    html! { <div {class} role="alert">{text("p", "", message)}{dismiss}</div> }
}
