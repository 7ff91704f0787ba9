//! The editor as Yew state, and the way components act on it.

use std::ops::Deref;
use std::rc::Rc;

use yew::prelude::*;

use crate::editor::{Action, Editor};

pub struct State(pub Rc<Editor>);

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        if matches!(action, Action::Light(row) if row == self.0.lit) {
            return self;
        }
        let mut editor = (*self.0).clone();
        editor.apply(action);
        Rc::new(Self(Rc::new(editor)))
    }
}

/// Sends actions to the editor.
#[derive(Clone, PartialEq)]
pub struct Act(pub UseReducerDispatcher<State>);

impl Act {
    pub fn send(&self, action: Action) {
        self.0.dispatch(action);
    }

    pub fn tell(&self, message: String) {
        self.send(Action::Tell(Some(message)));
    }

    /// A handler that sends this action.
    pub fn on<E: 'static>(&self, action: Action) -> Callback<E> {
        let act = self.clone();
        Callback::from(move |_| act.send(action.clone()))
    }

    /// A handler that sends what `action` makes of its input.
    pub fn with<T: 'static>(&self, action: impl Fn(T) -> Action + 'static) -> Callback<T> {
        let act = self.clone();
        Callback::from(move |input| act.send(action(input)))
    }
}

/// A property that counts as changed when it is another allocation, so that nothing large is
/// compared on a frame.
pub struct Shared<T: ?Sized>(pub Rc<T>);

impl<T: ?Sized> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}

impl<T: ?Sized> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T: ?Sized> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

/// The properties of a component that shows the whole editor.
#[derive(PartialEq, Properties)]
pub struct EditorProps {
    pub editor: Shared<Editor>,
    pub act: Act,
}
