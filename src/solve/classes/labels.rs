//! The exact search within one group: a dynamic programme over (class, cut, interviews used), in
//! which the shortest paths to the end prune what cannot matter.

use super::graph::{EDGE_WORK, Graph};
use super::group::{Class, Cuts};
use crate::solve::work::{Deadline, Work};

/// The work of extending one label by one sample size: a division and a short search.
const LABEL_WORK: usize = 8;

/// The least variance with which a node is reached on some number of interviews.
#[derive(Clone, Copy)]
struct Label {
    interviews: f64,
    variance: f64,
    /// The node at which the last class starts, and the place of the label there.
    previous: (usize, usize),
}

/// A path through a group's graph with its samples: the best cuts for one number of interviews.
pub struct Route {
    pub cuts: Cuts,
    pub interviews: f64,
    pub variance: f64,
    /// How much longer it is than the shortest path.
    pub excess: f64,
}

/// Every route through a measured graph that is at most `slack` longer than the shortest path, and
/// that no route with fewer interviews equals. None if the deadline passes first.
pub async fn routes(
    graph: &Graph<'_>,
    slack: f64,
    work: &mut Work,
    deadline: Deadline,
) -> Option<Vec<Route>> {
    let classes = graph.group.classes;
    let last = graph.cuts.len() - 1;
    let longest = graph.length() + slack;
    let length = |label: &Label| label.variance + graph.penalty * label.interviews;
    let mut labels = vec![vec![Vec::new(); last + 1]; classes + 1];
    labels[0][0].push(Label {
        interviews: 0.0,
        variance: 0.0,
        previous: (0, 0),
    });
    let mut edges = Vec::new();
    for node in 0..last {
        for layer in graph.open_layers(node) {
            let (done, next) = labels.split_at_mut(layer + 1);
            let here = &mut done[layer][node];
            drop_dominated(here);
            let Some(shortest) = here.iter().map(length).reduce(f64::min) else {
                continue;
            };
            let (ends, to_end) = (graph.ends(node, &[layer]), &graph.to_end[layer + 1]);
            work.spend((ends.end - node) * EDGE_WORK).await;
            graph.visit_edges(node, ends, |end, class, n, length| {
                edges.extend(
                    (shortest + length + to_end[end] <= longest).then_some((end, class, n)),
                );
            });
            for (end, class, best_n) in edges.drain(..) {
                let max_length = longest - to_end[end];
                for n in samples(class, best_n, graph.penalty, max_length - shortest) {
                    let variance = class.variance(n);
                    for (place, label) in here.iter().enumerate() {
                        let longer = Label {
                            interviews: label.interviews + n,
                            variance: label.variance + variance,
                            previous: (node, place),
                        };
                        if length(&longer) <= max_length {
                            insert(&mut next[0][end], longer);
                        }
                    }
                    work.spend(here.len() * LABEL_WORK).await;
                    if work.is_past(deadline) {
                        return None;
                    }
                }
            }
        }
    }
    drop_dominated(&mut labels[classes][last]);
    let route = |end: &Label| {
        let (mut cuts, mut label) = (vec![0; classes - 1], end);
        for layer in (1..classes).rev() {
            let (node, place) = label.previous;
            (cuts[layer - 1], label) = (graph.cuts[node], &labels[layer][node][place]);
        }
        Route {
            cuts,
            interviews: end.interviews,
            variance: end.variance,
            excess: length(end) - graph.length(),
        }
    };
    Some(labels[classes][last].iter().map(route).collect())
}

/// The samples of a class whose V + penalty·n is at most `max_length`. That is convex in n, so they
/// lie on both sides of the best one.
fn samples(class: Class, best: f64, penalty: f64, max_length: f64) -> impl Iterator<Item = f64> {
    let fits = move |&n: &f64| {
        (class.min..=class.max).contains(&n) && class.variance(n) + penalty * n <= max_length
    };
    let from = |start: f64, step: f64| {
        std::iter::successors(Some(start), move |n| Some(n + step)).take_while(fits)
    };
    from(best, -1.0).chain(from(best + 1.0, 1.0).take_while(move |_| class.varies()))
}

/// Keeps `labels` in order of interviews, with the best for each number.
fn insert(labels: &mut Vec<Label>, label: Label) {
    // The numbers seldom have gaps, so the place is nearly always known without a search.
    let guess = labels
        .first()
        .map_or(0, |first| (label.interviews - first.interviews) as usize);
    let place = match labels.get(guess) {
        Some(other) if other.interviews == label.interviews => Ok(guess),
        _ => labels.binary_search_by(|other| other.interviews.total_cmp(&label.interviews)),
    };
    match place {
        Ok(at) if label.variance < labels[at].variance => labels[at] = label,
        Ok(_) => {}
        Err(at) => labels.insert(at, label),
    }
}

/// Drops each label whose variance is reached with fewer interviews.
fn drop_dominated(labels: &mut Vec<Label>) {
    labels.dedup_by(|label, cheaper| label.variance >= cheaper.variance);
}
