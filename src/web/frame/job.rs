//! The pane's exchange with the worker. One request is under way at a time, so each command sees the
//! design that the one before it made.

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::File;
use yew::prelude::*;

use crate::design::Design;
use crate::editor::view::Pane;
use crate::editor::{Action, Recut, Revision};
use crate::engine::{FrameReply, FrameRequest, FrameView, Reply, Request};
use crate::frame::pane::{COMMAND, Node, REGROUP};
use crate::solve::Effort;
use crate::web::store::Act;
use crate::web::worker::Pending;
use crate::web::{browser, files};

/// A click on a control, or a new value in one.
#[derive(Clone)]
pub struct Input {
    pub command: String,
    pub value: String,
    file: Option<File>,
    /// False while a slider is still held, or a box is still being typed in.
    is_final: bool,
}

#[derive(Default)]
pub struct State {
    pub nodes: Vec<Node>,
    /// How many views have come.
    pub views: usize,
    pub progress: Option<f64>,
    /// Why nothing more is asked until something changes.
    pub stopped: Option<String>,
    /// The box or slider whose value the view does not have yet.
    pub touched: Option<Input>,
    /// The commands that have not been answered. The first may be under way.
    waiting: Vec<Input>,
    /// The request under way, and whether it is a command.
    pending: Option<(Pending, bool)>,
    /// What was wanted when the last request went. None once a command has been answered.
    asked: Option<(Revision, FrameView, Effort)>,
}

impl State {
    pub fn is_busy(&self) -> bool {
        self.pending.is_some()
    }

    fn awaits_command(&self) -> bool {
        matches!(self.pending, Some((_, true)))
    }

    fn stop(&mut self, reason: String) {
        (self.pending, self.touched, self.stopped) = (None, None, Some(reason));
        self.waiting.clear();
    }
}

pub struct Job {
    act: Act,
    redraw: UseForceUpdateHandle,
    pub state: RefCell<State>,
}

impl Job {
    pub fn new(act: Act, redraw: UseForceUpdateHandle) -> Self {
        Self {
            act,
            redraw,
            state: RefCell::default(),
        }
    }

    /// Takes a click, an input or a change anywhere in the pane.
    pub fn handle(&self, event: &Event) {
        let kind = event.type_();
        let controls = match &*kind {
            "click" => "button",
            "input" => "[type=range], [type=text]",
            _ => "input, select",
        };
        let Some(command) =
            browser::closest(event, controls).and_then(|it| it.get_attribute(COMMAND))
        else {
            return;
        };
        if command == REGROUP {
            return self.act.send(Action::Regroup);
        }
        let picker = browser::closest(event, "[type=file]").and(browser::input(event));
        let file = picker.as_ref().and_then(|picker| picker.files()?.get(0));
        // Otherwise the same file could not be picked again.
        picker.inspect(|picker| picker.set_value(""));
        let value = if kind == "click" {
            String::new()
        } else {
            browser::value(event)
        };
        let input = Input {
            command,
            value,
            file,
            is_final: kind != "input",
        };
        let mut state = self.state.borrow_mut();
        if kind == "input" || browser::closest(event, "[type=range], [type=text]").is_some() {
            state.touched = Some(input.clone());
        }
        if input.is_final || browser::closest(event, "[type=range]").is_some() {
            // Of a drag, only the latest position matters.
            let under_way = usize::from(state.awaits_command());
            if state.waiting.len() > under_way {
                state.waiting.pop_if(|last| !last.is_final);
            }
            state.waiting.push(input);
        }
        drop(state);
        self.redraw.force_update();
    }

    pub fn stop_or_resume(&self) {
        let mut state = self.state.borrow_mut();
        if state.stopped.take().is_some() {
            state.asked = None;
        } else {
            state.stop("Cancelled.".into());
        }
        drop(state);
        self.redraw.force_update();
    }

    /// Sends the next request, if one is due.
    pub fn advance(self: &Rc<Self>) {
        let (editor, state) = (self.act.editor(), &mut *self.state.borrow_mut());
        let view = if editor.pane() == Pane::Draw {
            FrameView::Draw
        } else {
            FrameView::Classes
        };
        let effort = if editor.is_dragging() {
            Effort::Quick
        } else {
            Effort::Full
        };
        let wanted = Some((editor.answers.revision(), view, effort));
        // During a drag a view is left to finish, or none would come until the drag ends.
        let is_urgent = state.waiting.iter().any(|it| it.is_final);
        if state.awaits_command() || (state.is_busy() && editor.is_dragging() && !is_urgent) {
            return;
        }
        // Two moves of a cut always have a view between them, so that the plot follows the drag.
        let next = state
            .waiting
            .first()
            .filter(|_| is_urgent || state.asked.is_some())
            .cloned();
        let request = match next.clone() {
            Some(Input {
                file: Some(file), ..
            }) => FrameRequest::Open {
                name: file.name(),
                bytes: Vec::new(),
            },
            Some(Input { command, value, .. }) => FrameRequest::Do { command, value },
            None if state.asked == wanted => return,
            None => FrameRequest::Show(view, effort),
        };
        let job = Rc::downgrade(self);
        let design = Rc::clone(&editor.design);
        let is_command = next.is_some();
        let on_reply = Rc::new(move |reply| {
            job.upgrade().inspect(|job| job.receive(reply, &design));
        });
        let file = next.and_then(|it| it.file).map(Into::into);
        (state.pending, state.progress, state.stopped, state.asked) = (None, None, None, wanted);
        state.pending = Some((
            self.act
                .worker()
                .send(&editor.design, Request::Frame(request), file, on_reply),
            is_command,
        ));
    }

    fn receive(&self, reply: Reply, design: &Rc<Design>) {
        let (mut state, mut action) = (self.state.borrow_mut(), None);
        let is_command = state.awaits_command();
        match reply {
            Reply::Progress(share) => state.progress = Some(share),
            Reply::Failed(reason) => state.stop(reason),
            Reply::Frame(FrameReply::View(nodes)) => {
                (state.nodes, state.views, state.pending) = (nodes, state.views + 1, None);
                if state.waiting.is_empty() {
                    state.touched.take_if(|touched| touched.is_final);
                }
            }
            // The design has changed meanwhile, so the request goes again.
            _ if !Rc::ptr_eq(design, &self.act.editor().design) => {
                (state.pending, state.asked) = (None, None)
            }
            reply => {
                (state.pending, state.asked) = (None, None);
                let is_final = !is_command || state.waiting.remove(0).is_final;
                action = match reply {
                    Reply::Frame(FrameReply::Changed(design)) => Some(Action::Recut(
                        design,
                        if is_final {
                            Recut::Final
                        } else {
                            Recut::Moving
                        },
                    )),
                    Reply::Frame(FrameReply::Completed(design)) => {
                        Some(Action::Recut(design, Recut::OfImport))
                    }
                    Reply::Frame(FrameReply::File { name, bytes }) => {
                        drop(state);
                        files::save(&bytes, &name, &self.act);
                        return self.redraw.force_update();
                    }
                    _ => is_final.then_some(Action::Release),
                };
            }
        }
        drop(state);
        action.into_iter().for_each(|action| self.act.send(action));
        self.redraw.force_update();
    }
}
