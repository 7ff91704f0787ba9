//! A plan as a bar for each stratum, which is the figure of most steps.

use super::context::Context;
use super::tables::table_of;
use super::wording::{change, whole};
use crate::figure;
use crate::lesson::figures::Lane;
use crate::lesson::figures::bars::{Bar, Bars};
use crate::lesson::figures::strata::Column;
use crate::lesson::scene::Scene;
use crate::lesson::survey::{Allocation, Stratum, Survey};
use crate::plan::Status;
use crate::solve::single::Problem;

impl Context<'_> {
    /// A bar for each stratum's interviews, over an outline of those `before`. The text speaks of
    /// the `named` strata.
    pub fn bars(&self, now: &Allocation, before: Option<&Allocation>, named: &[usize]) -> Bars {
        let bar = |h: usize| {
            let (value, before) = (now.n[h], before.map(|it| it.n[h]));
            Bar {
                value,
                text: whole(value),
                aside: before.map_or(String::new(), |before| change(before, value)),
                // A plan with no minimums has one of 1, which is not worth a colour.
                status: if now.statuses[h] == Status::AtMinimum {
                    Status::Free
                } else {
                    now.statuses[h]
                },
                minimum: 0.0,
                before,
                is_shaded: false,
            }
        };
        Bars {
            lanes: lanes(self.survey, named),
            bars: (0..self.survey.len()).map(bar).collect(),
            class: "is-n",
            growth: self.growth(),
            ..Bars::default()
        }
    }
}

impl Bars {
    /// The same bars with their minimums and statuses shown.
    pub(super) fn with_minimums(mut self, now: &Allocation, problem: &Problem) -> Self {
        for (h, bar) in self.bars.iter_mut().enumerate() {
            (bar.status, bar.minimum) = (now.statuses[h], problem.term(h).min);
        }
        self
    }

    /// A scene with these bars as its figure and its table.
    pub(super) fn scene(self, title: &str, caption: &'static str) -> Scene {
        let mut columns = self.columns.clone();
        // A column is left out unless every bar has a value for it.
        let mut add = |title, value: fn(&Bar) -> Option<f64>| {
            let cell = |bar| value(bar).map(|it| (it, figure::exact((it * 10.0).round() / 10.0)));
            let cells: Option<Vec<_>> = self.bars.iter().map(cell).collect();
            columns.extend(cells.map(|cells| Column {
                class: "",
                title,
                cells,
            }));
        };
        add("Minimum", |bar| Some(bar.minimum).filter(|&it| it > 0.0));
        add("Before", |bar| bar.before);
        add("Interviews", |bar| Some(bar.value));
        let table = table_of(&self.lanes, &columns, caption);
        let scene = Scene::new(title, caption, move |size| self.chart(caption, size));
        Scene {
            table: Some(table),
            ..scene
        }
    }
}

pub fn lanes(survey: &Survey, named: &[usize]) -> Vec<Lane> {
    let lane = |(h, stratum): (usize, &Stratum)| Lane {
        name: stratum.name.clone(),
        rank: stratum.term.a / stratum.term.cost.sqrt(),
        is_named: named.contains(&h),
    };
    survey.strata.iter().enumerate().map(lane).collect()
}
