//! The import of one source: the user's choices so far, and the worker's latest reply.

use std::cell::RefCell;
use std::rc::Rc;

use js_sys::Array;
use web_sys::Blob;
use yew::{Callback, UseForceUpdateHandle};

use crate::editor::{Action, Change, Structure};
use crate::engine::{Reply, Request, TableReply, TableRequest};
use crate::table::PackedChoices;
use crate::table::check::CheckStep;
use crate::web::browser;
use crate::web::store::Act;
use crate::web::worker::Pending;

/// The element that is marked busy while the worker reads the table again.
pub const BODY: &str = "check";

#[derive(Clone, PartialEq)]
pub enum Source {
    File(web_sys::File),
    Pasted(Rc<str>),
    /// The list of units that the worker keeps for the design.
    Kept,
}

/// What the dialog shows.
#[derive(Default)]
pub struct Shown {
    /// The share of the file that has been read, once that is known.
    pub progress: Option<f64>,
    pub step: Option<Box<CheckStep>>,
    pub failure: Option<String>,
    /// How many replies have been shown.
    pub revision: usize,
}

/// What a job needs of the page.
pub struct JobOwner {
    pub act: Act,
    pub redraw: UseForceUpdateHandle,
    pub on_import: Callback<Action>,
}

pub struct Job {
    source: Source,
    owner: JobOwner,
    pub shown: RefCell<Shown>,
    choices: RefCell<Vec<PackedChoices>>,
    /// The requests that the worker has yet to answer. They are cancelled with the job.
    pending: RefCell<Vec<Pending>>,
}

/// What a request is for.
#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    Open,
    Check,
    Import,
    /// The import once more, after the file has been opened in a new worker.
    ImportAgain,
}

impl Job {
    /// Asks the worker to open the source.
    pub fn start(source: Source, owner: JobOwner) -> Rc<Self> {
        let job = Rc::new(Self {
            source,
            owner,
            shown: RefCell::default(),
            choices: RefCell::default(),
            pending: RefCell::default(),
        });
        job.send(Purpose::Open);
        job
    }

    pub fn choose(self: &Rc<Self>, choices: PackedChoices) {
        self.choices.borrow_mut().push(choices);
        self.send(Purpose::Check);
    }

    pub fn import(self: &Rc<Self>) {
        self.send(Purpose::Import);
    }

    pub fn is_ready(&self) -> bool {
        let shown = self.shown.borrow();
        shown
            .step
            .as_ref()
            .is_some_and(|it| it.import_label.is_some())
    }

    fn send(self: &Rc<Self>, purpose: Purpose) {
        set_busy("true");
        let (worker, design) = (self.owner.act.worker(), &self.owner.act.editor().design);
        let choices = self.choices.borrow().clone();
        let (job, count) = (Rc::downgrade(self), choices.len());
        let on_reply = Rc::new(move |reply| {
            job.upgrade()
                .inspect(|job| job.receive(reply, purpose, count));
        });
        let open = |name, choices| TableRequest::Open {
            name,
            bytes: Vec::new(),
            choices,
        };
        let (request, file) = match (purpose, &self.source) {
            (Purpose::Open, Source::File(file)) => {
                (open(file.name(), choices), Some(Blob::clone(file)))
            }
            (Purpose::Open, Source::Pasted(text)) => (
                open(String::new(), choices),
                Blob::new_with_str_sequence(&Array::of1(&(**text).into())).ok(),
            ),
            (Purpose::Open, Source::Kept) => (TableRequest::Reopen(choices), None),
            (Purpose::Check, _) => (TableRequest::Check(choices), None),
            _ => (TableRequest::Import(choices), None),
        };
        let pending = worker.send(design, Request::Table(request), file, on_reply);
        self.pending.borrow_mut().push(pending);
    }

    /// `count` is how many choices the request carried.
    fn receive(self: &Rc<Self>, reply: Reply, purpose: Purpose, count: usize) {
        let import = |action| self.owner.on_import.emit(action);
        match reply {
            Reply::Table(TableReply::Design(design)) => return import(Action::Import(design)),
            Reply::Table(TableReply::Regrouped(design)) => {
                return import(Action::Regrouped(design));
            }
            Reply::Table(TableReply::Targets(targets)) => {
                return import(Action::Set(Change::Structure(Structure::AddTargets(
                    targets,
                ))));
            }
            Reply::Table(TableReply::NotOpen) => {
                self.send(Purpose::Open);
                // Only once, so that an import that stops the worker is not repeated for ever.
                if purpose == Purpose::Import {
                    self.send(Purpose::ImportAgain);
                }
                return;
            }
            // A later choice is on its way, and this step would put its control back.
            Reply::Table(TableReply::Check(_)) if count < self.choices.borrow().len() => return,
            Reply::Table(TableReply::Check(step)) => {
                let shown = &mut *self.shown.borrow_mut();
                (shown.step, shown.failure) = (Some(step), None);
            }
            Reply::Progress(share) if self.shown.borrow().step.is_none() => {
                self.shown.borrow_mut().progress = Some(share);
            }
            Reply::Failed(reason) => {
                // The step stays as it was before the choice that failed.
                if purpose == Purpose::Check {
                    self.choices.borrow_mut().truncate(count - 1);
                }
                self.shown.borrow_mut().failure = Some(reason);
            }
            _ => return,
        }
        self.shown.borrow_mut().revision += 1;
        set_busy("false");
        self.owner.redraw.force_update();
    }
}

/// Set on the element itself: a render before the reply would put a changed control back.
fn set_busy(value: &str) {
    let _ = browser::by_id(BODY).map(|body| body.set_attribute("aria-busy", value));
}
