//! Scenarios beside the current plan, with their differences.

use std::collections::HashMap;
use std::rc::Rc;

use super::compare::solve_scenario;
use super::{Outcome, Plan};
use crate::design::{Design, Field, Stratum};
use crate::figure;

/// One line of a comparison.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Figure {
    Interviews,
    Cost,
    Margin,
    /// The sample of a stratum of the current design.
    Stratum(usize),
    /// The sample of the strata that the current design does not have.
    Others,
}

impl Figure {
    const TOTALS: [Self; 3] = [Self::Interviews, Self::Cost, Self::Margin];
}

/// A scenario's answer, or None if it holds a mistake.
pub type Solved = Option<Rc<Outcome>>;

/// The current plan in column 0, and a scenario in each other column.
pub struct Comparison {
    current: Rc<Outcome>,
    /// Each answer, with its row for each current stratum.
    columns: Vec<(Solved, Vec<Option<usize>>)>,
}

impl Comparison {
    pub fn solve(scenarios: &[Design]) -> Vec<Solved> {
        scenarios
            .iter()
            .map(|design| solve_scenario(design).map(Rc::new))
            .collect()
    }

    /// `solved` must come from the scenarios of the current design.
    pub fn new(current: &Rc<Outcome>, solved: &[Solved]) -> Self {
        let design = &current.survey().design;
        let designs = std::iter::once(design).chain(&design.scenarios);
        let answers = std::iter::once(Some(Rc::clone(current))).chain(solved.iter().cloned());
        let rows = designs.map(|other| matching_rows(design, other));
        Self {
            current: Rc::clone(current),
            columns: answers.zip(rows).collect(),
        }
    }

    fn design(&self) -> &Design {
        &self.current.survey().design
    }

    fn plan(&self, column: usize) -> Option<&Plan> {
        self.columns[column].0.as_ref()?.plan()
    }

    /// The name of each column.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let scenarios = self.design().scenarios.iter();
        std::iter::once("Current").chain(scenarios.map(|scenario| scenario.title.as_str()))
    }

    pub fn strata(&self) -> usize {
        self.design().strata.len()
    }

    /// The totals, then the first `most` strata.
    pub fn figures(&self, most: usize) -> impl Iterator<Item = Figure> {
        let has_others =
            (0..self.columns.len()).any(|at| self.value(Figure::Others, at) > Some(0.0));
        let strata = (0..self.strata().min(most)).map(Figure::Stratum);
        Figure::TOTALS
            .into_iter()
            .chain(strata)
            .chain(has_others.then_some(Figure::Others))
    }

    pub fn label(&self, figure: Figure) -> String {
        match figure {
            Figure::Interviews => "Interviews".into(),
            Figure::Cost => "Cost".into(),
            Figure::Margin => "Margin of error".into(),
            Figure::Stratum(row) => self.design().label(row),
            Figure::Others => "Strata not in the current design".into(),
        }
    }

    pub fn value(&self, figure: Figure, column: usize) -> Option<f64> {
        let (plan, rows) = (self.plan(column)?, &self.columns[column].1);
        Some(match figure {
            Figure::Interviews => plan.total,
            Figure::Cost => plan.cost(),
            Figure::Margin => plan.margin_of_error(),
            Figure::Stratum(row) => plan.n[rows[row]?],
            Figure::Others => {
                plan.total - rows.iter().flatten().map(|&row| plan.n[row]).sum::<f64>()
            }
        })
    }

    /// How much more a column has than the current plan.
    pub fn difference(&self, figure: Figure, column: usize) -> Option<f64> {
        let (value, current) = (self.value(figure, column)?, self.value(figure, 0)?);
        Some(figure::decimal_difference(value, current))
    }

    /// A value and its difference as people read them. The difference is empty if there is none.
    pub fn shown(&self, figure: Figure, column: usize) -> (String, String) {
        let (Some(plan), Some(value)) = (self.plan(column), self.value(figure, column)) else {
            let reason = match (figure, &self.columns[column].0) {
                (Figure::Interviews, Some(_)) => "out of reach",
                (Figure::Interviews, None) => "has a mistake",
                _ => "–",
            };
            return (reason.into(), String::new());
        };
        let text = |value| match figure {
            Figure::Cost => figure::money(value, &plan.survey.design.currency),
            Figure::Margin => plan.survey.shown_margin(value),
            _ => figure::fixed(value, 0),
        };
        let signed = |by: f64| {
            let sign = if by > 0.0 { '+' } else { '−' };
            let by = match figure {
                Figure::Margin if plan.survey.model().is_proportion => {
                    figure::brief(by.abs() * 100.0, 2) + " pts"
                }
                Figure::Margin => figure::brief(by.abs(), 2),
                _ => text(by.abs()),
            };
            format!(" {sign}{by}")
        };
        let difference = self.difference(figure, column).filter(|&by| by != 0.0);
        (text(value), difference.map(signed).unwrap_or_default())
    }
}

/// For each stratum of `base`, the row of `other` with the same name. Repeated names pair in order,
/// and a stratum that was only renamed pairs with the row in its place.
pub fn matching_rows(base: &Design, other: &Design) -> Vec<Option<usize>> {
    let (base, other) = (&base.strata, &other.strata);
    if base
        .iter()
        .map(Stratum::name)
        .eq(other.iter().map(Stratum::name))
    {
        return (0..base.len()).map(Some).collect();
    }
    let mut rows: HashMap<&str, Vec<usize>> = HashMap::new();
    for row in (0..other.len()).rev() {
        rows.entry(other[row].name()).or_default().push(row);
    }
    let next_row = |stratum: &Stratum| rows.get_mut(stratum.name()).and_then(Vec::pop);
    let mut matches: Vec<Option<usize>> = base.iter().map(next_row).collect();
    for &row in rows.values().flatten() {
        let size = other[row].number(Field::Size);
        if base
            .get(row)
            .is_some_and(|own| own.number(Field::Size) == size)
        {
            matches[row].get_or_insert(row);
        }
    }
    matches
}
