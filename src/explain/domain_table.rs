//! The precision of each outcome in each domain, set against any target for it.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::table::{RowKind, Table, TableCell};
use super::text;
use crate::design::{CheckedDesign, Domain, Goal};
use crate::figure;
use crate::plan::{Members, Plan, Planner, TargetResult};

/// Up to this many lines stay in the design's order. With more, the dearest come first.
const MAX_IN_ORDER: usize = 40;
/// A target is only just met when less than this share of its limit is to spare.
const NARROW: f64 = 0.01;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DomainTable {
    pub table: Table,
    /// One for each row of the table that is a line.
    pub gauges: Vec<Gauge>,
}

/// A dot for the precision achieved, and a tick for the limit, each from 0 to 1. Left is better.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Gauge {
    pub dot: f64,
    pub target: Option<(f64, Verdict)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Verdict {
    Met,
    JustMet,
    Missed,
}

impl Verdict {
    pub fn of(result: &TargetResult) -> Self {
        match result.is_met {
            false => Self::Missed,
            true if result.binds || tightness(result) > 1.0 - NARROW => Self::JustMet,
            true => Self::Met,
        }
    }

    pub fn label(self) -> &'static str {
        ["met", "just met", "missed"][self as usize]
    }

    /// Its name in style sheets.
    pub fn key(self) -> &'static str {
        ["met", "just-met", "missed"][self as usize]
    }
}

/// What is achieved over what is allowed, which is above 1 for a miss.
pub fn tightness(result: &TargetResult) -> f64 {
    if result.outcome.is_some() {
        result.achieved / result.limit
    } else {
        result.limit / result.achieved
    }
}

/// One outcome, or the number of interviews, in one domain.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub domain: Domain,
    pub outcome: Option<usize>,
    pub interviews: f64,
    /// In the measure of its target, or as a margin of error if it has none.
    pub achieved: Goal,
    pub target: Option<&'a TargetResult>,
}

/// A line for each target, and for each other outcome overall and in each domain of a grouping.
pub fn lines<'a>(planner: &Planner, plan: &'a Plan) -> Vec<Line<'a>> {
    /// Beyond this, lines with no target are left out: nobody reads them, and a drag would slow.
    const MAX_LINES: usize = 2000;
    let (checked, design, estimates) = (&planner.checked, planner.design(), planner.estimates());
    let groups = (0..design.groupings.len()).flat_map(|grouping| estimates.domains(grouping));
    let has_strata = plan
        .targets
        .iter()
        .any(|it| matches!(it.domain, Domain::Stratum(_)));
    let domains = std::iter::once(estimates.whole_population())
        .chain(groups)
        .chain(estimates.strata().filter(|_| has_strata));
    let mut targets: HashMap<Domain, Vec<&TargetResult>> = HashMap::new();
    plan.targets
        .iter()
        .for_each(|it| targets.entry(it.domain).or_default().push(it));

    let mut lines = Vec::new();
    for Members { domain, rows } in domains {
        let interviews = rows.iter().map(|&h| plan.n()[h as usize]).sum();
        let own = targets.remove(&domain).unwrap_or_default();
        for outcome in (0..design.outcome_count()).map(Some).chain([None]) {
            let line = |achieved, target| Line {
                domain,
                outcome,
                interviews,
                achieved,
                target,
            };
            let (before, these) = (lines.len(), own.iter().filter(|it| it.outcome == outcome));
            lines.extend(
                these.map(|&it| line(design.targets[it.line].limit.with(it.achieved), Some(it))),
            );
            let has_target = lines.len() > before;
            let is_wanted = before < MAX_LINES && !matches!(domain, Domain::Stratum(_));
            let measure = Goal::MarginOfError(0.0);
            if let Some(outcome) = outcome.filter(|_| is_wanted && !has_target)
                && let Some(scale) = estimates.scale(checked, measure, outcome, rows)
            {
                let margin = scale * estimates.variance(outcome, rows, plan.n()).sqrt();
                lines.push(line(measure.with(margin), None));
            }
        }
    }
    lines
}

impl Line<'_> {
    /// "Region: North", or "Overall".
    pub fn place(&self, checked: &CheckedDesign) -> String {
        let (design, label) = (&checked.design, self.domain.label(&checked.design));
        match (self.domain, label) {
            (Domain::Group { .. }, Some(label)) => {
                format!("{}: {label}", self.domain.by(design).unwrap_or(""))
            }
            (_, label) => label.unwrap_or("Overall".into()),
        }
    }

    pub fn subject<'a>(&self, checked: &'a CheckedDesign) -> &'a str {
        match self.outcome.map(|at| checked.design.outcome_name(at)) {
            None => "Interviews",
            Some("") => "Precision",
            Some(name) => name,
        }
    }
}

impl DomainTable {
    /// The table of the first `most` lines.
    pub fn new(checked: &CheckedDesign, lines: &[Line], most: usize) -> Self {
        let mut lines = lines.to_vec();
        if lines.len() > MAX_IN_ORDER.min(most) {
            let urgency = |line: &Line| {
                line.target
                    .map(|it| (it.price.unwrap_or(0.0), tightness(it)))
            };
            lines.sort_by(|a, b| {
                urgency(b)
                    .partial_cmp(&urgency(a))
                    .unwrap_or(std::cmp::Ordering::Equal)
            });
        }
        let targets = || lines.iter().filter_map(|line| line.target);
        let has_targets = targets().next().is_some();
        let has_prices = targets().any(|it| it.price.is_some());
        let has_subjects =
            checked.design.outcomes.len() > 1 || lines.iter().any(|line| line.outcome.is_none());
        let (name, achieved) = match has_targets {
            true => ("Targets", "Achieved"),
            false => ("Precision by domain", "Margin of error"),
        };
        // The title of each of `cells`, and whether its column is shown.
        let columns = [
            ("Domain", true),
            ("Indicator", has_subjects),
            ("Interviews", true),
            (achieved, true),
            ("Target", has_targets),
            ("Status", has_targets),
            ("1% looser saves", has_prices),
        ];
        let shown = |cells: [TableCell; 7]| {
            let cells = cells.into_iter().zip(columns);
            cells.filter_map(|(cell, (_, is_shown))| is_shown.then_some(cell))
        };
        let mut table = Table::new(name, &[]);
        table
            .head
            .extend(shown(columns.map(|(title, _)| title.into())));
        for line in lines.iter().take(most) {
            table.push(RowKind::Plain, shown(cells(checked, line)));
        }
        table.note_rest(lines.len(), most);
        Self {
            table,
            gauges: gauges(&lines, most),
        }
    }
}

fn cells(checked: &CheckedDesign, line: &Line) -> [TableCell; 7] {
    let status = match line.target.map(Verdict::of) {
        Some(Verdict::Missed) => TableCell {
            warning: Verdict::Missed.label().into(),
            ..TableCell::default()
        },
        verdict => verdict.map_or("", Verdict::label).into(),
    };
    let price = match line
        .target
        .and_then(|it| it.price)
        .filter(|&price| price > 0.0)
    {
        Some(price) => TableCell::noted(
            text::relaxed_spend(checked, price),
            if line.outcome.is_none() {
                "an interview"
            } else {
                ""
            },
        ),
        None => TableCell::default(),
    };
    [
        figure::shorten(&line.place(checked), 60).into(),
        figure::shorten(line.subject(checked), 40).into(),
        figure::fixed(line.interviews, 0).into(),
        text::achieved(checked, line.outcome, line.achieved).into(),
        line.target
            .map(|it| text::limit(checked, it, it.limit))
            .unwrap_or_default()
            .into(),
        status,
        price,
    ]
}

/// Every tick stands in one place, so that the eye can run down them. A line with no target is
/// drawn against the widest margin of its outcome.
fn gauges(lines: &[Line], most: usize) -> Vec<Gauge> {
    let tightest = lines
        .iter()
        .filter_map(|line| line.target.map(tightness))
        .fold(1.0, f64::max);
    // The tick leaves room on its right for the worst miss, of 15% at least and threefold at most.
    let tick = 0.92 / tightest.clamp(1.15, 3.0);
    let mut widest: HashMap<Option<usize>, f64> = HashMap::new();
    for line in lines
        .iter()
        .filter(|line| matches!(line.achieved, Goal::MarginOfError(_)))
    {
        let widest = widest.entry(line.outcome).or_default();
        *widest = widest.max(line.target.map_or(line.achieved.value(), |it| it.limit));
    }
    let gauge = |line: &Line| match line.target {
        Some(result) => Gauge {
            dot: (tick * tightness(result)).min(1.0),
            target: Some((tick, Verdict::of(result))),
        },
        None => Gauge {
            dot: tick * line.achieved.value() / widest[&line.outcome].max(f64::MIN_POSITIVE),
            target: None,
        },
    };
    lines.iter().take(most).map(gauge).collect()
}
