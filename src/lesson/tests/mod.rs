mod claims;
mod labels;
mod links;
mod scenes;
mod simulation;
mod walk;

use super::survey::Survey;
use super::*;
use crate::chart::Size;
use crate::design::Design;
use crate::design::examples::EXAMPLES;

const DESKTOP: Size = Size {
    width: 680.0,
    height: 420.0,
};
const PHONE: Size = Size {
    width: 360.0,
    height: 380.0,
};

/// A step, with its question answered.
fn at(topic: Topic) -> Place {
    Place::default().answer_of(topic)
}

#[track_caller]
fn scene(lesson: &Lesson, place: Place) -> Scene {
    lesson.scene(place, Motion::STILL).expect("a scene")
}

/// Each example that the lesson can work with.
fn examples() -> Vec<(Design, Survey, Lesson)> {
    let usable = |design: Design| {
        let (survey, lesson) = (Survey::new(&design).ok()?, Lesson::new(Some(&design)));
        Some((design, survey, lesson))
    };
    let examples = Vec::from_iter(EXAMPLES.iter().filter_map(|it| usable((it.design)())));
    assert_eq!(examples.len(), 5);
    examples
}

/// Prose as a reader sees it.
fn plain(prose: &Prose) -> String {
    let pieces = prose.html().split('<');
    let text = pieces.map(|piece| piece.split_once('>').map_or(piece, |it| it.1));
    text.collect()
}
