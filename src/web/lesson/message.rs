//! What the reader can do in the lesson.

use yew::prelude::*;

use crate::lesson::{Place, Symbol};

#[derive(Clone, Copy)]
pub enum Message {
    /// Goes to a place, with motion.
    Go(Place),
    /// The same at once, for a slider or a box.
    Set(Place),
    Next,
    Back,
    Guess(usize),
    Highlight(Option<&'static Symbol>),
    ToggleTable,
    TogglePlay,
    /// The pause between two stages of a playing algorithm is over.
    NextStage,
    /// It is time to draw the next frame of a motion.
    Frame,
    Leave {
        ends_presentation: bool,
    },
}

/// A handler that sends one message.
pub fn on<E: 'static>(send: &Callback<Message>, message: Message) -> Callback<E> {
    send.reform(move |_| message)
}
