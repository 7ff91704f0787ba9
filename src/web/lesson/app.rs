//! The lesson's state: the place, the motion towards it, and the keys that move through it.

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use super::layout::{self, Shown};
use super::message::Message;
use crate::editor::view::{Pane, View};
use crate::lesson::{Lesson, Motion, Place, Scene, Symbol};
use crate::web::browser;
use crate::web::shared::Shared;

/// How long a playing algorithm rests on each stage, in milliseconds.
const PAUSE: u32 = 700;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub lesson: Shared<Lesson>,
    pub view: View,
    pub report: Callback<View>,
}

pub struct App {
    place: Place,
    scene: Option<Scene>,
    motion: Motion,
    /// When the motion began, in milliseconds.
    began: f64,
    awaits_frame: bool,
    /// The reader's answer to the step's question.
    guess: Option<usize>,
    highlighted: Option<&'static Symbol>,
    shows_table: bool,
    is_playing: bool,
    /// Runs between two stages while the algorithm plays.
    pause: Option<Timeout>,
    /// The element to focus once it is drawn.
    focus: Option<&'static str>,
    /// Whether to scroll to the figure and its finding once they are drawn, as a phone needs.
    must_reveal: bool,
    _keys: Option<EventListener>,
}

/// What a key asks for. The arrows are left to a control that has the focus, and ↑ and ↓ to a page
/// that can scroll.
fn message_of(event: &KeyboardEvent) -> Option<Message> {
    let scrolls = || {
        let page = browser::document().and_then(|document| document.document_element());
        page.is_some_and(|page| page.scroll_height() > page.client_height())
    };
    Some(match event.key().as_str() {
        _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return None,
        "PageDown" => Message::Next,
        "PageUp" => Message::Back,
        "Escape" if !browser::focus_is_in("[type=text]") => Message::Leave {
            ends_presentation: true,
        },
        _ if browser::focus_is_in("input, select, .table") => return None,
        "ArrowRight" => Message::Next,
        "ArrowLeft" => Message::Back,
        "ArrowDown" if !scrolls() => Message::Next,
        "ArrowUp" if !scrolls() => Message::Back,
        _ => return None,
    })
}

fn scroll_to_top() {
    web_sys::window().inspect(|window| window.scroll_to_with_x_and_y(0.0, 0.0));
}

/// Scrolls to the figure and its finding, and says whether that has moved the page by a line or more.
fn reveal_finding() -> bool {
    const LINE: f64 = 24.0;
    let position = || {
        web_sys::window()
            .and_then(|window| window.scroll_y().ok())
            .unwrap_or(0.0)
    };
    let before = position();
    browser::reveal(".lesson-figure");
    browser::reveal(&format!("#{}", layout::FINDING));
    position() - before >= LINE
}

impl App {
    /// Starts the motion to the present place. The slider glides `from` a value if there is one.
    fn start_motion(&mut self, from: Option<f64>) {
        self.began = js_sys::Date::now();
        self.motion = match browser::media_matches("(prefers-reduced-motion: reduce)") {
            true => Motion::STILL,
            false => Motion {
                progress: 0.0,
                from,
            },
        };
    }

    fn go(&mut self, context: &Context<Self>, place: Place, is_animated: bool) {
        let before = std::mem::replace(&mut self.place, place);
        if place.topic != before.topic {
            (self.highlighted, self.shows_table) = (None, false);
            scroll_to_top();
        }
        self.must_reveal = is_animated && place.topic == before.topic;
        // The control that has the focus may be about to go.
        if browser::focus_is_in(".lesson-question") {
            self.focus = Some(layout::FINDING);
        }
        if place.topic != before.topic && browser::focus_is_in("main") {
            self.focus = Some(layout::TITLE);
        }
        let slider = self.scene.as_ref().and_then(|scene| scene.slider.as_ref());
        let only_slides = Place {
            value: before.value,
            ..place
        } == before;
        // A guess answers one asking of one question, about one design.
        if !only_slides {
            self.guess = None;
        }
        match is_animated {
            true => self.start_motion(slider.map(|it| it.value).filter(|_| only_slides)),
            false => self.motion = Motion::STILL,
        }
        let Props { view, report, .. } = context.props();
        report.emit(View {
            lesson: place,
            ..*view
        });
    }

    /// Builds the scene, and arranges for the next frame or the next stage.
    fn refresh(&mut self, context: &Context<Self>) {
        self.scene = context.props().lesson.scene(self.place, self.motion);
        self.is_playing &= self.onward().is_some();
        let link = context.link().clone();
        self.pause = None;
        if self.motion.progress >= 1.0 {
            let advance = move || link.send_message(Message::NextStage);
            self.pause = self.is_playing.then(|| Timeout::new(PAUSE, advance));
        } else if !std::mem::replace(&mut self.awaits_frame, true) {
            let frame = Closure::once_into_js(move || link.send_message(Message::Frame));
            web_sys::window().map(|window| window.request_animation_frame(frame.unchecked_ref()));
        }
    }

    fn onward(&self) -> Option<Place> {
        self.scene.as_ref()?.playback.as_ref()?.onward
    }
}

impl Component for App {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let link = context.link().clone();
        let keys = move |event: &Event| {
            if let Some(message) = event.dyn_ref().and_then(message_of) {
                event.prevent_default();
                link.send_message(message);
            }
        };
        let mut app = Self {
            place: context.props().view.lesson,
            scene: None,
            motion: Motion::STILL,
            began: 0.0,
            awaits_frame: false,
            guess: None,
            highlighted: None,
            shows_table: false,
            is_playing: false,
            pause: None,
            focus: Some(layout::TITLE),
            must_reveal: false,
            _keys: browser::listen("keydown", Box::new(keys)),
        };
        scroll_to_top();
        app.start_motion(None);
        app.refresh(context);
        app
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let (props, place) = (context.props(), self.place);
        let Some(scene) = &self.scene else {
            return false;
        };
        let to = match message {
            Message::Go(to) | Message::Set(to) => Some(to),
            // On a phone the finding starts out of sight, and must not be passed unseen.
            Message::Next if reveal_finding() => return false,
            Message::Next => props.lesson.next(place, scene).map(|link| link.to),
            Message::Back => props.lesson.back(place, scene),
            Message::Guess(_) => Some(place.at_stage(1)),
            Message::NextStage => self.onward(),
            Message::TogglePlay => {
                self.is_playing = !self.is_playing;
                Some(self.onward().unwrap_or(place.at_stage(0))).filter(|_| self.is_playing)
            }
            Message::Frame => {
                let elapsed = (js_sys::Date::now() - self.began) / scene.duration.max(1.0);
                self.motion.progress = elapsed.clamp(self.motion.progress, 1.0);
                self.awaits_frame = false;
                None
            }
            Message::Highlight(highlighted) => {
                return std::mem::replace(&mut self.highlighted, highlighted) != highlighted;
            }
            Message::ToggleTable => {
                self.shows_table = !self.shows_table;
                return true;
            }
            Message::Leave { ends_presentation } => {
                let presenting = props.view.presenting && !ends_presentation;
                props.report.emit(View {
                    presenting,
                    ..props.view.of(Pane::First)
                });
                return false;
            }
        };
        // Anything that the reader does stops a playing algorithm.
        self.is_playing &= matches!(
            message,
            Message::NextStage | Message::TogglePlay | Message::Frame
        );
        if let Some(to) = to {
            self.go(context, to, !matches!(message, Message::Set(_)));
        }
        if let Message::Guess(guess) = message {
            self.guess = Some(guess);
        }
        self.refresh(context);
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let shown = |scene| Shown {
            lesson: &context.props().lesson,
            place: self.place,
            scene,
            guess: self.guess,
            highlighted: self.highlighted,
            shows_table: self.shows_table,
            is_playing: self.is_playing,
            is_moving: self.motion.progress < 1.0,
            send: context.link().callback(|message| message),
        };
        self.scene
            .iter()
            .map(|scene| layout::view(&shown(scene)))
            .collect()
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        self.focus.take().into_iter().for_each(browser::focus);
        if std::mem::take(&mut self.must_reveal) {
            reveal_finding();
        }
    }
}
