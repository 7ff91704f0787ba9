//! The view of the size classes.

use super::command::Command;
use super::histogram::Histogram;
use super::list::{column_options, warning};
use super::node::{Node, button, div, element, labelled, select, text};
use crate::design::{MAX_CLASSES, OFFERED_CLASSES};
use crate::figure::{count, shorten};
use crate::frame::classes::{BestCuts, Cutter, Score, Verdict};
use crate::frame::error::FrameError;
use crate::frame::list::Frame;
use crate::frame::record::Record;
use crate::solve::Effort;

/// How many groups “Group shown” offers.
const MAX_GROUPS: usize = 1000;

/// The view of a list whose rows are places.
pub fn places() -> Vec<Node> {
    let words = "Size classes sort single units. The rows of this list are places, which are drawn by their size already.";
    vec![text("p", "nothing", words)]
}

/// The view of a list with no classes: none has been asked for, or they cannot be made.
pub fn uncut(frame: &Frame, record: &Record, error: Option<FrameError>) -> Vec<Node> {
    let words = "Where units differ much in size, as firms and farms do, size classes can save most of the sample. \
                 Choose a column to cut, such as turnover or employees.";
    let body = error.map_or_else(
        || text("p", "nothing", words),
        |error| warning(error.to_string(), []).with("role", "alert"),
    );
    // The empty element takes the place of the verdict in a view that has classes.
    vec![controls(frame, record, None), div("", []), body]
}

fn controls(frame: &Frame, record: &Record, shown_group: Option<usize>) -> Node {
    let cut = frame
        .units
        .cut
        .as_ref()
        .map(|cut| frame.units.column(cut.at).name);
    let columns = column_options(frame, "Nothing", &|it| {
        it.may_be_cut || Some(&it.name) == cut.as_ref()
    });
    let mut controls = vec![labelled(
        "Column to cut",
        select(columns, cut.as_deref().unwrap_or(""), &Command::CutColumn),
    )];
    if cut.is_some() {
        let classes = record.class_count();
        let label = if frame.group_count() > 1 {
            "Classes in each group"
        } else {
            "Classes"
        };
        let counts = (1..=OFFERED_CLASSES.max(classes + 2).min(MAX_CLASSES))
            .map(|it| (it.to_string(), it.to_string()));
        controls.push(labelled(
            label,
            select(counts, &classes.to_string(), &Command::Classes(None)),
        ));
    }
    if let Some(shown) = shown_group.filter(|_| frame.group_count() > 1) {
        let groups = (0..frame.group_count().min(MAX_GROUPS))
            .map(|it| (it.to_string(), shorten(frame.group_name(it), 40)));
        controls.push(labelled(
            "Group shown",
            select(groups, &shown.to_string(), &Command::ShowGroup),
        ));
    }
    div("fields", controls)
}

pub struct ClassesView<'a> {
    pub cutter: &'a Cutter<'a>,
    /// The best cuts for the record's number of classes.
    pub found: &'a BestCuts,
    /// What the best cuts found achieve with other numbers of classes.
    pub by_count: &'a [(usize, Option<Score>)],
    pub group: usize,
    pub effort: Effort,
}

impl ClassesView<'_> {
    pub async fn nodes(&self) -> Vec<Node> {
        let (cutter, frame) = (self.cutter, self.cutter.frame);
        let cuts = cutter.record.cuts(frame);
        let group = self.group.min(frame.group_count() - 1);
        let verdict = cutter.verdict(&cuts, self.found, self.effort).await;
        let samples = cutter.samples(&cuts, self.effort).await;
        let first: usize = cuts[..group].iter().map(|it| it.len() + 1).sum();
        let column = frame
            .units
            .cut
            .as_ref()
            .map_or(String::new(), |cut| frame.units.title(cut.at));
        let histogram = Histogram {
            sorted: &frame.sorted()[group],
            group,
            title: if frame.group_count() > 1 {
                format!("{column} in {}", shorten(frame.group_name(group), 40))
            } else {
                column
            },
            cuts: &cuts[group],
            samples: samples.get(first..).unwrap_or_default(),
        };
        let mark = if verdict.is_proven() { "proven" } else { "" };
        let sentence = text("p", mark, verdict.sentence(&cutter.uncut.checked))
            .with("role", "status")
            .with("aria-label", "Cuts");
        let note = cutter
            .short_groups(&self.found.cuts)
            .map(|words| text("p", "help", words));
        vec![
            controls(frame, cutter.record, Some(group)),
            div(
                "verdict",
                [
                    sentence,
                    div("toolbar", self.offers(&cuts, &verdict).await),
                    div("", note),
                ],
            ),
            div("plots", [histogram.figure(), self.curve(verdict.best)]),
        ]
    }

    /// A button for each way to change all cuts at once, with what it would cost.
    async fn offers(&self, cuts: &[Vec<f64>], verdict: &Verdict) -> Vec<Node> {
        let best = Command::Classes(Some(self.cutter.record.class_count()));
        let mut offers = Vec::from_iter(
            verdict
                .can_improve()
                .then(|| button("primary", "Use the best cuts").doing(&best)),
        );
        let mut last = cuts.to_vec();
        for (digits, words) in [(2, "two digits"), (1, "one digit")] {
            let rounded = self.cutter.rounded(cuts, digits);
            if rounded != last && rounded != cuts {
                let score = self.cutter.score(&rounded, self.effort).await;
                let cost = Score::difference(&self.cutter.uncut.checked, score, verdict.own);
                let label = [
                    Node::Text(format!("Round to {words} ")),
                    text("small", "", cost),
                ];
                offers.push(
                    element("button", "", label)
                        .with("type", "button")
                        .doing(&Command::Round(digits)),
                );
            }
            last = rounded;
        }
        offers
    }

    /// A bar for each number of classes, which is also the button that picks it.
    fn curve(&self, best: Option<Score>) -> Node {
        let (checked, current) = (&self.cutter.uncut.checked, self.cutter.record.class_count());
        let mut scores = [self.by_count, &[(current, best)]].concat();
        scores.sort_by_key(|it| it.0);
        let figures = Vec::from_iter(scores.iter().map(|it| {
            it.1.map_or((0.0, "out of reach".into()), |it| it.figure(checked))
        }));
        let longest = figures
            .iter()
            .map(|it| it.0)
            .fold(f64::MIN_POSITIVE, f64::max);
        let bar = |(&(classes, _), (value, words)): (&(usize, _), (f64, String))| {
            let bar = element("i", "", []).with("style", format!("--share:{:.4}", value / longest));
            element(
                "button",
                "",
                [
                    text("span", "", count(classes as f64, "class ", "classes ")),
                    bar,
                    Node::Text(words),
                ],
            )
            .with("type", "button")
            .with("aria-pressed", classes == current)
            .doing(&Command::Classes(Some(classes)))
        };
        let title = format!("{} by number of classes", Score::measure(checked));
        let caption = [
            text("h3", "", &*title),
            text(
                "p",
                "help",
                "With the best cuts found for each. Click to use one.",
            ),
        ];
        let bars = div("counts", scores.iter().zip(figures).map(bar))
            .with("role", "group")
            .with("aria-label", title);
        element("figure", "", [element("figcaption", "", caption), bars])
    }
}
