//! What the page is showing, and the address fragment that restores it:
//! `v1=DESIGN&view=lesson&topic=algorithm&step=3&present`.

use crate::design::file::link;
use crate::design::{DOUBT, Doubt};
use crate::figure;
use crate::lesson::{Place, Topic};
use crate::solve::decimal;

/// The tabs above the plots.
pub const TABS: [(&str, &[Pane]); 6] = [
    ("Targets", &[Pane::Targets]),
    ("Allocation", &[Pane::Allocation]),
    ("Sample", &[Pane::Draw, Pane::Classes]),
    ("Trade-offs", &[Pane::TradeOffs, Pane::Doubts]),
    (
        "Compare",
        &[Pane::Scenarios, Pane::Methods, Pane::Table2, Pane::Table3],
    ),
    ("How it works", &[Pane::Lesson]),
];

/// One screenful under the tabs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pane {
    /// Targets for a design with domains, and otherwise Allocation.
    #[default]
    First,
    Targets,
    Allocation,
    Draw,
    Classes,
    TradeOffs,
    Doubts,
    Scenarios,
    Methods,
    Table2,
    Table3,
    /// It takes the whole window.
    Lesson,
}

impl Pane {
    /// Its name in a link, which must never change, and on the page.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Targets => ("targets", "Targets"),
            Self::Doubts => ("guesses", "What if the guesses are wrong?"),
            Self::First | Self::Allocation => ("allocation", "Allocation"),
            Self::Draw => ("draw", "Draw the units"),
            Self::Classes => ("classes", "Size classes"),
            Self::TradeOffs => ("trade-offs", "Budget and minimums"),
            Self::Scenarios => ("scenarios", "Scenarios"),
            Self::Methods => ("methods", "Other methods"),
            Self::Table2 => ("table-2", "Paper's Table 2"),
            Self::Table3 => ("table-3", "Paper's Table 3"),
            Self::Lesson => ("lesson", "Lesson"),
        }
    }

    pub fn label(self) -> &'static str {
        self.names().1
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct View {
    pub pane: Pane,
    /// The strata in the paper's tables: 0 for the paper's, and 1 for the design's own.
    pub case: usize,
    /// Where the lesson is, or where it was left.
    pub lesson: Place,
    pub doubt: Doubt,
    pub presenting: bool,
}

impl View {
    /// The same view with another pane, which opens on its first case.
    pub fn of(self, pane: Pane) -> Self {
        Self {
            pane,
            case: 0,
            ..self
        }
    }

    /// The fragment, without its `#`, for this view of a packed design.
    pub fn fragment(&self, packed: Option<&str>) -> String {
        let mut parts: Vec<String> = packed.map(String::from).into_iter().collect();
        if self.pane != Pane::default() {
            parts.push(format!("view={}", self.pane.names().0));
        }
        let mut place = Place {
            case: self.case,
            ..Place::default()
        };
        if self.pane == Pane::Lesson {
            place = self.lesson;
            parts.push(format!("topic={}", place.topic.key()));
            parts.extend(place.uses_paper.then(|| "paper".into()));
        }
        let count = |n: usize| (n > 0).then_some(n as f64);
        let numbers = [
            ("step", count(place.stage)),
            ("case", count(place.case)),
            ("value", place.value),
            ("tolerance", place.tolerance),
        ];
        for (key, value) in numbers {
            parts.extend(value.map(|value| format!("{key}={}", figure::plain(value))));
        }
        if self.doubt != Doubt::default() {
            let Doubt {
                sd,
                response_rate,
                cost,
            } = self.doubt;
            parts.push(format!(
                "doubt={}",
                [sd, response_rate, cost].map(figure::plain).join(",")
            ));
        }
        parts.extend(self.presenting.then(|| "present".into()));
        parts.join("&")
    }

    /// The view that a fragment names, and its packed design. Parts that it does not know are
    /// passed over, so that a newer link still opens its design.
    pub fn read(fragment: &str) -> (Self, Option<&str>) {
        let (mut view, mut packed) = (Self::default(), None);
        let (mut name, mut topic, mut place) = ("", None, Place::default());
        for part in fragment.trim_start_matches('#').split('&') {
            let (key, value) = part.split_once('=').unwrap_or((part, ""));
            let number = decimal::parse(value).filter(|x| (1e-300..1e300).contains(x));
            match key {
                "view" => name = value,
                "topic" => topic = Topic::ALL.into_iter().find(|topic| topic.1 == value),
                "paper" => place.uses_paper = true,
                "step" => place.stage = number.map_or(0, |step| step.min(1e6) as usize),
                "case" => place.case = number.map_or(0, |case| case.min(1e6) as usize),
                "value" | "lambda" => place.value = number,
                "tolerance" => place.tolerance = number,
                "doubt" => {
                    let shares = value.split(',').filter_map(decimal::parse);
                    if let [sd, response_rate, cost] =
                        Vec::from_iter(shares.filter(|&share| DOUBT.holds(share)))[..]
                    {
                        view.doubt = Doubt {
                            sd,
                            response_rate,
                            cost,
                        };
                    }
                }
                "present" => view.presenting = true,
                _ if link::is_packed(part) => packed = Some(part),
                _ => {}
            }
        }
        let lesson = match topic {
            Some((topic, _)) if name == Pane::Lesson.names().0 => Some(Place { topic, ..place }),
            _ => place.of_version_1(name),
        };
        if let Some(lesson) = lesson {
            (view.pane, view.lesson) = (Pane::Lesson, lesson);
        } else {
            let mut panes = TABS.iter().flat_map(|(_, panes)| panes.iter().copied());
            view.pane = panes.find(|it| it.names().0 == name).unwrap_or_default();
            view.case = place.case;
        }
        (view, packed)
    }
}
