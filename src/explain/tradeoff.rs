//! How precision answers to the budget and to the common minimum. The curves are relaxed.

use serde::{Deserialize, Serialize};

use super::table::{MAX_LISTED, RowKind, Table};
use super::{ResultColumn, Results, saving, text};
use crate::design::{CheckedDesign, Entry, Field, Goal};
use crate::figure;
use crate::plan::{Plan, Planner, relaxed_point};
use crate::solve::pause::pause;

const BUDGET_POINTS: usize = 40;
const MINIMUM_POINTS: usize = 32;
/// How many points of a curve its table lists.
const LISTED_POINTS: usize = 9;

/// A curve as (x, y) points, in rising x.
pub type Points = Vec<(f64, f64)>;

/// All that the Trade-offs view shows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TradeOffs {
    pub by_budget: Curves,
    pub by_minimum: Curves,
    /// For a design whose strata share a cluster size.
    pub by_cluster_size: Option<Curves>,
    /// The minimums that have a price, highest first.
    pub prices: Vec<Price>,
    pub price_table: Table,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Price {
    pub row: usize,
    pub name: String,
    pub value: f64,
    pub text: String,
}

/// Curves over one pair of axes. The first is the design's own.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Curves {
    pub title: String,
    pub x_title: String,
    pub y_title: String,
    pub y_is_percentage: bool,
    pub series: Vec<(String, Points)>,
    /// Where the design stands, with its label.
    pub current: Option<((f64, f64), String)>,
    /// Where the horizontal axis ends.
    pub reach: f64,
    /// Whether the goal is out of reach to the right of the curve.
    pub ends_out_of_reach: bool,
    pub description: String,
    pub table: Table,
}

/// What one axis of a trade-off measures.
#[derive(Clone, Copy, PartialEq)]
enum Quantity {
    Spend,
    Margin,
    Minimum,
    ClusterSize,
}

impl Quantity {
    fn title(self, checked: &CheckedDesign) -> &'static str {
        match self {
            Self::Spend if checked.counts_interviews() => "Total sample size",
            Self::Spend if checked.design.goal.minimises_cost() => "Cost",
            Self::Spend => "Budget",
            Self::Margin => "Margin of error",
            Self::Minimum => "Minimum per stratum",
            Self::ClusterSize => "Interviews in a cluster",
        }
    }

    fn shown(self, checked: &CheckedDesign, value: f64) -> String {
        match self {
            Self::Spend => text::relaxed_spend(checked, value),
            Self::Margin => text::margin(checked, value),
            Self::Minimum | Self::ClusterSize => figure::fixed(value, 0),
        }
    }
}

impl TradeOffs {
    /// The curves up to these ends of their axes. None when the design has no precision.
    pub async fn new(
        planner: &Planner,
        plan: Option<&Plan>,
        max_spend: f64,
        max_minimum: f64,
    ) -> Option<Self> {
        let checked = Some(&planner.checked).filter(|checked| checked.model.has_precision())?;
        let (prices, price_table) = prices(checked, plan);
        let mut all = Self {
            by_budget: by_budget(planner, plan, max_spend).await,
            by_minimum: by_minimum(planner, max_minimum).await,
            by_cluster_size: by_cluster_size(planner, plan).await,
            prices,
            price_table,
        };
        // The dot is on the relaxed curve, but its label gives the figure of the headline.
        let curves = [&mut all.by_budget, &mut all.by_minimum]
            .into_iter()
            .chain(&mut all.by_cluster_size);
        for (curves, plan) in curves.filter_map(|curves| Some((curves, plan?))) {
            let figure = match curves.y_title == Quantity::Margin.title(checked) {
                true => text::margin_at(checked, plan.variance),
                false => text::money(checked, plan.cost),
            };
            curves
                .current
                .iter_mut()
                .for_each(|(_, label)| *label = format!("Now {figure}"));
        }
        Some(all)
    }
}

/// Margin of error against the budget or the total, with and without the minimums.
async fn by_budget(planner: &Planner, plan: Option<&Plan>, reach: f64) -> Curves {
    let checked = &planner.checked;
    let current = plan.map(|plan| (plan.relaxed.spend, checked.margin(plan.relaxed.variance)));
    let mut with = margin_by_spend(planner, 0.0, reach).await;
    // The margin soars at the least budgets, which would flatten the rest of both curves.
    let tallest = current.map_or(f64::INFINITY, |(_, margin)| 4.0 * margin);
    let soaring = with.partition_point(|&(_, margin)| margin > tallest);
    with.drain(..soaring.min(with.len() * 3 / 4));
    let start = with.first().map_or(0.0, |&(spend, _)| spend);
    let mut series: Vec<(String, Points)> = vec![("With minimums".into(), with)];
    if let Some(unbound) = planner.of(&checked.design.without_minimums()) {
        series.push((
            "Without".into(),
            margin_by_spend(&unbound, start, reach).await,
        ));
    }
    // Where the minimums make no visible difference, one curve will do.
    let is_same = |pair: [Option<&(f64, f64)>; 2]| matches!(pair, [Some(a), Some(b)] if (a.1 - b.1).abs() < 0.01 * a.1);
    if let [(name, with), (_, without)] = &mut series[..]
        && is_same([with.first(), without.first()])
    {
        *name = String::new();
        series.truncate(1);
    }
    let axes = (Quantity::Spend, Quantity::Margin);
    curves(
        checked,
        "Margin by budget",
        axes,
        series,
        current,
        reach.max(start),
    )
}

/// The margin of error for spending from `low` to `high`, or as much of that as can be spent.
pub async fn margin_by_spend(planner: &Planner, low: f64, high: f64) -> Points {
    let (checked, fixed) = (&planner.checked, planner.checked.fixed_spend());
    let low = low.max(planner.least_spend());
    let mut points = Points::new();
    for step in 0..=BUDGET_POINTS {
        // Equal ratios put more points at small budgets, where the curve bends.
        let ratio = libm::pow(
            (high.max(low) - fixed) / (low - fixed),
            step as f64 / BUDGET_POINTS as f64,
        );
        let spend = (fixed + (low - fixed) * ratio).max(low);
        let goal = if checked.counts_interviews() {
            Goal::SampleSize(spend.round())
        } else {
            Goal::Budget(spend)
        };
        let other = planner.changed(&|design| (design.goal, design.loosen_targets) = (goal, true));
        if let Some(other) = other
            && let Some((spend, variance)) = relaxed_point(&other).await
            && points.last().is_none_or(|last| spend > last.0)
        {
            points.push((spend, checked.margin(variance)));
        }
        pause().await;
    }
    points
}

async fn by_minimum(planner: &Planner, reach: f64) -> Curves {
    let (checked, design) = (&planner.checked, planner.design());
    let (title, y) = match design.goal.minimises_cost() {
        true => ("Cost by minimum", Quantity::Spend),
        false => ("Margin by minimum", Quantity::Margin),
    };
    let current = at_minimum(
        planner,
        design.default_of(Field::Min).unwrap_or(1.0).max(1.0),
    )
    .await;
    let series = vec![(String::new(), result_by_minimum(planner, reach).await)];
    curves(
        checked,
        title,
        (Quantity::Minimum, y),
        series,
        current,
        reach,
    )
}

/// A common minimum, and what the goal leaves to vary there: the cost or the margin of error.
async fn at_minimum(planner: &Planner, min: f64) -> Option<(f64, f64)> {
    pause().await;
    let (spend, variance) =
        relaxed_point(&planner.changed(&|design| design.set_default_min(min))?).await?;
    Some((
        min,
        if planner.design().goal.minimises_cost() {
            spend
        } else {
            planner.checked.margin(variance)
        },
    ))
}

/// [`at_minimum`] from 1 to `high`, or to the last minimum that the goal allows.
pub async fn result_by_minimum(planner: &Planner, high: f64) -> Points {
    let mut end = high.floor().max(1.0);
    if at_minimum(planner, end).await.is_none() {
        let mut allowed = 1.0;
        while end - allowed > 1.0 {
            let middle = ((allowed + end) / 2.0).floor();
            match at_minimum(planner, middle).await {
                Some(_) => allowed = middle,
                None => end = middle,
            }
        }
        end = allowed;
    }
    let along = |step| (1.0 + (end - 1.0) * step as f64 / MINIMUM_POINTS as f64).round();
    let mut minimums: Vec<f64> = (0..=MINIMUM_POINTS).map(along).collect();
    minimums.dedup();
    let mut points = Points::new();
    for min in minimums {
        points.extend(at_minimum(planner, min).await);
    }
    points
}

/// What the same precision costs with clusters of other sizes. It is flat near its least.
async fn by_cluster_size(planner: &Planner, plan: Option<&Plan>) -> Option<Curves> {
    /// Enough sizes for a smooth curve.
    const SIZES: usize = 30;
    let (design, plan) = (
        planner.design(),
        plan.filter(|_| !planner.checked.counts_interviews())?,
    );
    let own = design.defaults.number(Field::ClusterSize)?;
    let same_precision = planner.of(&saving::at_same_precision(design.clone(), plan))?;
    let reach = (2.5 * own).ceil().max(SIZES as f64);
    let mut sizes: Vec<f64> = (1..=SIZES)
        .map(|step| (reach * step as f64 / SIZES as f64).ceil())
        .collect();
    sizes.insert(sizes.partition_point(|&size| size < own), own);
    sizes.dedup();
    let mut points = Points::new();
    for size in sizes {
        if let Some(other) = same_precision
            .changed(&|design| design.defaults.set(Field::ClusterSize, Entry::Number(size)))
        {
            points.extend(relaxed_point(&other).await.map(|(spend, _)| (size, spend)));
        }
        pause().await;
    }
    let current = points.iter().copied().find(|point| point.0 == own);
    // Tiny clusters cost so much that they would flatten the rest.
    points.retain(|point| current.is_none_or(|(_, spend)| point.1 <= 2.0 * spend));
    let axes = (Quantity::ClusterSize, Quantity::Spend);
    Some(curves(
        &same_precision.checked,
        "Cost by cluster size",
        axes,
        vec![(String::new(), points)],
        current,
        reach,
    ))
}

fn curves(
    checked: &CheckedDesign,
    title: &str,
    (x, y): (Quantity, Quantity),
    series: Vec<(String, Points)>,
    current: Option<(f64, f64)>,
    reach: f64,
) -> Curves {
    let point = |&(at, value): &(f64, f64)| {
        format!("{} at {}", y.shown(checked, value), x.shown(checked, at))
    };
    let span = match (series[0].1.first(), series[0].1.last()) {
        (Some(first), Some(last)) => format!("from {} to {}", point(first), point(last)),
        _ => "out of reach throughout".into(),
    };
    let now = current.map_or(String::new(), |now| format!(" Now {}.", point(&now)));
    let (x_title, y_title) = (x.title(checked), y.title(checked));
    let mut table = Table::new(title, &[x_title, y_title]);
    for (at, (_, points)) in series.iter().enumerate() {
        let without = if at > 0 { ", no minimums" } else { "" };
        for point in points
            .iter()
            .step_by(points.len().div_ceil(LISTED_POINTS).max(1))
        {
            table.push(
                RowKind::Plain,
                [
                    x.shown(checked, point.0) + without,
                    y.shown(checked, point.1),
                ],
            );
        }
    }
    Curves {
        title: title.into(),
        description: format!(
            "{y_title} against {}: {span}.{now}",
            x_title.to_ascii_lowercase()
        ),
        x_title: x_title.into(),
        y_title: y_title.into(),
        y_is_percentage: y == Quantity::Margin && checked.model.main().is_proportion,
        series,
        current: current.map(|now| (now, format!("Now {}", y.shown(checked, now.1)))),
        reach,
        ends_out_of_reach: x == Quantity::Minimum,
        table,
    }
}

pub fn prices(checked: &CheckedDesign, plan: Option<&Plan>) -> (Vec<Price>, Table) {
    let mut table = Table::new("Prices of the minimums", &["Stratum", "Price"]);
    let Some(results) = plan.map(|plan| Results::new(checked, plan)) else {
        return (Vec::new(), table);
    };
    let priced = |h| Some((h, results.price(h, &results.row(h))?));
    let mut priced: Vec<(usize, f64)> = (0..checked.len()).filter_map(priced).collect();
    priced.sort_by(|a, b| b.1.total_cmp(&a.1));
    let price = |&(row, value)| Price {
        row,
        value,
        name: text::name(&checked.design, row),
        text: results.shown(ResultColumn::Price, row),
    };
    let prices: Vec<Price> = priced.iter().take(MAX_LISTED).map(price).collect();
    for price in &prices {
        table.push(RowKind::Plain, [price.name.as_str(), &price.text]);
    }
    table.note_rest(priced.len(), MAX_LISTED);
    (prices, table)
}
