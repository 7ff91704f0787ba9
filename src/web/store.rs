//! Holds the editor, applies actions to it, and has its questions answered.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use js_sys::Date;
use yew::prelude::*;

use super::shared::Shared;
use super::worker::{Client, Pending};
use crate::design::Design;
use crate::editor::{Action, Answered, Change, Editor, Revision, Structure};
use crate::engine::{Engine, Reply, Request};
use crate::solve::Effort;
use crate::solve::pause::{Boxed, finish};

/// The least time between two questions to the worker during a drag, in milliseconds. The eye sees
/// no more plans than this allows, and the frames between them are left to the slider.
const PACE: f64 = 43.0;
/// How long a slider's move waits to be drawn with the next answer, in milliseconds. After that it
/// is drawn by itself, so that its number keeps up however slow the worker is.
const MAX_UNDRAWN: u32 = 100;

/// The solve that the worker is busy with, or that it has failed at.
struct Solving {
    revision: Revision,
    effort: Effort,
    /// None once it has failed.
    pending: Option<Pending>,
}

struct Store {
    editor: RefCell<Rc<Editor>>,
    engine: Engine,
    worker: Client,
    solving: RefCell<Option<Solving>>,
    /// When the worker was last asked to solve.
    asked_at: Cell<f64>,
    /// The timer that holds the next question back.
    rest: RefCell<Option<Timeout>>,
    /// The worker's search for a new goal.
    goal: RefCell<Option<Pending>>,
    framed_download: RefCell<Option<Download>>,
    redraw: OnceCell<UseForceUpdateHandle>,
    /// The timer that draws a slider's move if no answer comes first.
    late_redraw: RefCell<Option<Timeout>>,
}

/// The name of a file that was saved from inside a frame, and its content if that is text.
pub type Download = (AttrValue, Option<AttrValue>);

/// The handle through which components act on the editor.
#[derive(Clone, PartialEq)]
pub struct Act(Shared<Store>);

/// The properties of a component that shows the whole editor.
#[derive(Clone, PartialEq, Properties)]
pub struct EditorProps {
    pub editor: Shared<Editor>,
    pub act: Act,
}

impl Act {
    pub fn new(editor: Editor, redraw: UseForceUpdateHandle) -> Self {
        let act = Self(Shared(Rc::new_cyclic(|store: &std::rc::Weak<Store>| {
            let store = store.clone();
            let tell = move |message: &str| {
                store
                    .upgrade()
                    .into_iter()
                    .for_each(|it| Self(Shared(it)).tell(message.into()))
            };
            Store {
                editor: RefCell::new(Rc::new(editor)),
                engine: Engine::light(),
                worker: Client::new(Box::new(tell)),
                solving: RefCell::default(),
                asked_at: Cell::default(),
                rest: RefCell::default(),
                goal: RefCell::default(),
                framed_download: RefCell::default(),
                redraw: OnceCell::new(),
                late_redraw: RefCell::default(),
            }
        })));
        act.seek_answer();
        act.0.redraw.get_or_init(|| redraw);
        act
    }

    pub fn editor(&self) -> Rc<Editor> {
        Rc::clone(&self.0.editor.borrow())
    }

    pub fn worker(&self) -> &Client {
        &self.0.worker
    }

    pub fn send(&self, action: Action) {
        if matches!(action, Action::Highlight(row) if row == self.0.editor.borrow().highlighted) {
            return;
        }
        self.apply(action);
        self.seek_answer();
        self.redraw();
    }

    /// A slider's handler, which makes the `change` for each position.
    ///
    /// The browser moves the thumb. So while the answers trail the drag, a move need not be drawn
    /// before the next answer is.
    pub fn slide(&self, change: Rc<dyn Fn(f64) -> Change>) -> Callback<f64> {
        let act = self.clone();
        Callback::from(move |position| {
            let was_trailing = act.editor().answers.is_trailing();
            act.apply(Action::Adjust(change(position)));
            act.seek_answer();
            if !was_trailing {
                return act.redraw();
            }
            let later = act.clone();
            let start = || Timeout::new(MAX_UNDRAWN, move || later.redraw());
            act.0.late_redraw.borrow_mut().get_or_insert_with(start);
        })
    }

    fn redraw(&self) {
        self.0.late_redraw.take();
        self.0.redraw.get().inspect(|it| it.force_update());
    }

    pub fn framed_download(&self) -> Option<Download> {
        self.0.framed_download.borrow().clone()
    }

    pub fn set_framed_download(&self, download: Option<Download>) {
        self.0.framed_download.replace(download);
        self.redraw();
    }

    pub fn tell(&self, message: String) {
        self.send(Action::Tell(Some(message)));
    }

    /// A handler that sends this action.
    pub fn on<E: 'static>(&self, action: Action) -> Callback<E> {
        let act = self.clone();
        Callback::from(move |_| act.send(action.clone()))
    }

    /// A handler that makes this change to the design's structure.
    pub fn restructure<E: 'static>(&self, change: Structure) -> Callback<E> {
        self.on(Action::Set(Change::Structure(change)))
    }

    /// A handler that sends what `action` makes of its input.
    pub fn with<T: 'static>(&self, action: impl Fn(T) -> Action + 'static) -> Callback<T> {
        let act = self.clone();
        Callback::from(move |input| act.send(action(input)))
    }

    /// Sets the goal that the engine gives for `request`, unless the design changes first.
    pub fn find_goal(&self, request: Request) {
        // This commits an open cell, so that the goal is found for the design that it will get.
        self.send(Action::Commit(None));
        let (editor, act) = (self.editor(), self.clone());
        let revision = editor.answers.revision();
        let set = move |reply| match reply {
            Reply::Goal(goal) if act.editor().answers.revision() == revision => {
                act.send(Action::Set(Change::Goal(goal)))
            }
            Reply::Failed(reason) => act.tell(reason),
            _ => {}
        };
        match Engine::is_light(&editor.design) {
            true => set(finish(self.answer_here(&editor.design, &request))),
            false => drop(self.0.goal.replace(Some(self.worker().ask(
                &editor.design,
                request,
                Rc::new(set),
            )))),
        }
    }

    /// Whether the worker has failed to answer the design as it stands.
    pub fn has_failed(&self) -> bool {
        matches!(
            *self.0.solving.borrow(),
            Some(Solving { pending: None, .. })
        )
    }

    /// Asks again after such a failure.
    pub fn retry(&self) {
        self.0.solving.take();
        self.send(Action::Tell(None));
    }

    fn apply(&self, action: Action) {
        Rc::make_mut(&mut self.0.editor.borrow_mut()).apply(action);
    }

    /// Boxed, so that the page holds one copy of the solver's state machine.
    fn answer_here<'a>(&'a self, design: &'a Design, request: &'a Request) -> Boxed<'a, Reply> {
        Box::pin(self.0.engine.answer_light(design, request))
    }

    fn accept(&self, design: &Design, revision: Revision, effort: Effort, reply: Reply) {
        let result = match reply {
            Reply::Solved(solved) => Ok(Rc::new(solved.of(design))),
            Reply::Faults(faults) => Err(faults.into()),
            _ => return,
        };
        self.apply(Action::Answer(Answered {
            revision,
            effort,
            result,
        }));
    }

    /// Answers the editor's question here if that is quick, and otherwise asks the worker.
    fn seek_answer(&self) {
        let editor = self.editor();
        let is_asked = matches!(*self.0.solving.borrow(), Some(Solving { revision, .. }) if revision == editor.answers.revision());
        if let Some(question) = editor
            .question()
            .filter(|_| !is_asked && Engine::is_light(&editor.design))
        {
            let effort = if question.wants_final {
                Effort::Full
            } else {
                Effort::Quick
            };
            if question.wants_final || !question.has_provisional {
                let reply = finish(self.answer_here(&editor.design, &Request::Solve(effort)));
                self.accept(&editor.design, question.revision, effort, reply);
            }
        }
        self.ask_worker();
    }

    /// A quick solve is left to finish, or a drag would never see one. Any other that is out of
    /// date is cancelled.
    fn ask_worker(&self) {
        let editor = self.editor();
        let wanted = editor.question().map(|it| {
            (
                it.revision,
                if it.has_provisional {
                    Effort::Full
                } else {
                    Effort::Quick
                },
            )
        });
        match (&*self.0.solving.borrow(), wanted) {
            (
                Some(Solving {
                    effort: Effort::Quick,
                    pending: Some(_),
                    ..
                }),
                Some(_),
            ) => return,
            (Some(asked), Some(wanted)) if (asked.revision, asked.effort) == wanted => return,
            _ => {}
        }
        self.0.solving.take();
        let Some((revision, effort)) = wanted else {
            return;
        };
        let rest = self.0.asked_at.get() + PACE - Date::now();
        if editor.is_dragging() && (1.0..=PACE).contains(&rest) {
            let act = self.clone();
            self.0
                .rest
                .replace(Some(Timeout::new(rest as u32, move || act.ask_worker())));
            return;
        }
        self.0.asked_at.set(Date::now());
        let (act, design) = (self.clone(), Rc::clone(&editor.design));
        let on_reply = move |reply| {
            if let Reply::Failed(reason) = reply {
                act.0.solving.replace(Some(Solving {
                    revision,
                    effort,
                    pending: None,
                }));
                return act.tell(reason);
            }
            act.0.solving.take();
            act.accept(&design, revision, effort, reply);
            act.ask_worker();
            act.redraw();
        };
        let pending = self
            .worker()
            .ask(&editor.design, Request::Solve(effort), Rc::new(on_reply));
        self.0.solving.replace(Some(Solving {
            revision,
            effort,
            pending: Some(pending),
        }));
    }
}
