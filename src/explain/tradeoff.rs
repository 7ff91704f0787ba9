//! The Trade-offs view: what the budget, the common minimum and the cluster size do to precision or
//! cost, and the prices of the minimums. The curves are relaxed.

use serde::{Deserialize, Serialize};

use super::sweep::{self, Points};
use super::table::{MAX_LISTED, RowKind, Table};
use super::{ResultColumn, Results, saving, text};
use crate::design::{CheckedDesign, Field};
use crate::figure;
use crate::plan::{Plan, Planner};

/// How many points of a curve its table lists.
const LISTED_POINTS: usize = 9;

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
        Some(Self {
            by_budget: by_budget(planner, plan, max_spend).await,
            by_minimum: by_minimum(planner, plan, max_minimum).await,
            by_cluster_size: by_cluster_size(planner, plan).await,
            prices,
            price_table,
        })
    }
}

/// Margin of error against the budget or the total, with and without the minimums.
async fn by_budget(planner: &Planner, plan: Option<&Plan>, reach: f64) -> Curves {
    let checked = &planner.checked;
    let current = plan.map(|plan| (plan.relaxed.spend, checked.margin(plan.relaxed.variance)));
    let mut with = sweep::margin_by_spend(planner, 0.0, reach).await;
    // The margin soars at the least budgets, which would flatten the rest of both curves.
    let tallest = current.map_or(f64::INFINITY, |(_, margin)| 4.0 * margin);
    let soaring = with.partition_point(|&(_, margin)| margin > tallest);
    with.drain(..soaring.min(with.len() * 3 / 4));
    let start = with.first().map_or(0.0, |&(spend, _)| spend);
    let mut series: Vec<(String, Points)> = vec![("With minimums".into(), with)];
    if let Some(unbound) = planner.of(&checked.design.without_minimums()) {
        series.push((
            "Without".into(),
            sweep::margin_by_spend(&unbound, start, reach).await,
        ));
    }
    // Where the minimums make no visible difference, one curve will do.
    if let [(name, with), (_, without)] = &mut series[..]
        && let (Some((_, with)), Some((_, without))) = (with.first(), without.first())
        && (with - without).abs() < 0.01 * with
    {
        *name = String::new();
        series.truncate(1);
    }
    let axes = (Quantity::Spend, Quantity::Margin);
    let reach = reach.max(start);
    curves(
        checked,
        plan,
        "Margin by budget",
        axes,
        series,
        current,
        reach,
    )
}

async fn by_minimum(planner: &Planner, plan: Option<&Plan>, reach: f64) -> Curves {
    let (checked, design) = (&planner.checked, planner.design());
    let (title, y) = match design.goal.minimises_cost() {
        true => ("Cost by minimum", Quantity::Spend),
        false => ("Margin by minimum", Quantity::Margin),
    };
    let own = design.common_min().max(1.0);
    let current = sweep::at_minimum(planner, own).await;
    let points = sweep::result_by_minimum(planner, reach).await;
    let (axes, series) = ((Quantity::Minimum, y), vec![(String::new(), points)]);
    curves(checked, plan, title, axes, series, current, reach)
}

/// What the same precision costs with clusters of other sizes. It is flat near its least.
async fn by_cluster_size(planner: &Planner, plan: Option<&Plan>) -> Option<Curves> {
    let (design, plan) = (
        planner.design(),
        plan.filter(|_| !planner.checked.counts_interviews())?,
    );
    let own = design.defaults.number(Field::ClusterSize)?;
    let same_precision = planner.of(&saving::at_same_precision(design.clone(), plan))?;
    let reach = (2.5 * own).ceil().max(sweep::CLUSTER_POINTS as f64);
    let mut points = sweep::cost_by_cluster_size(&same_precision, own, reach).await;
    let current = points.iter().copied().find(|point| point.0 == own);
    // Tiny clusters cost so much that they would flatten the rest.
    points.retain(|point| current.is_none_or(|(_, spend)| point.1 <= 2.0 * spend));
    let axes = (Quantity::ClusterSize, Quantity::Spend);
    Some(curves(
        &same_precision.checked,
        Some(plan),
        "Cost by cluster size",
        axes,
        vec![(String::new(), points)],
        current,
        reach,
    ))
}

/// Adds the titles, the description and the table to some series.
fn curves(
    checked: &CheckedDesign,
    plan: Option<&Plan>,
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
    // The dot is on the relaxed curve, but its label gives the figure of the headline.
    let label = |relaxed| match plan {
        Some(plan) if y == Quantity::Margin => text::margin_at(checked, plan.variance),
        Some(plan) => text::money(checked, plan.cost),
        None => y.shown(checked, relaxed),
    };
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
        current: current.map(|now| (now, format!("Now {}", label(now.1)))),
        reach,
        ends_out_of_reach: x == Quantity::Minimum,
        table,
    }
}

/// The dearest minimums, as bars and as a table.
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
