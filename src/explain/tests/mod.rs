mod goals;
mod measures;
mod methods;
mod paper;
mod promises;
pub mod properties;
mod targets;
mod what_ifs;

use super::effects::Effects;
use super::*;
use crate::design::{Design, Goal};
use crate::figure;
use crate::plan::{Answer, Plan, Planner, Planners};
use crate::solve::Effort;
use crate::solve::pause::finish;
use crate::testing::Z;

pub fn design(json: &str) -> Design {
    Design::from_json(json).unwrap()
}

pub fn planner(design: &Design) -> Planner {
    Planners::new().of(design).unwrap()
}

/// None if the design holds a mistake.
pub fn try_solve(design: &Design) -> Option<Solution> {
    let planner = Planners::new().of(design).ok()?;
    let answer = finish(planner.solve(Effort::Full));
    let overview = finish(Overview::new(&planner, &answer, Effort::Full, 5));
    Some(Solution {
        checked: planner.checked,
        answer,
        overview,
    })
}

#[track_caller]
pub fn solve(design: &Design) -> Solution {
    try_solve(design).expect("no mistake")
}

#[track_caller]
pub fn planned(design: &Design) -> Plan {
    finish(planner(design).solve(Effort::Full))
        .into_plan()
        .expect("within reach")
}

fn effects(design: &Design) -> Effects {
    Effects::new(&planner(design), &planned(design))
}

fn number(solution: &Solution, column: ResultColumn, h: usize) -> f64 {
    match solution.results().unwrap().value(column, h) {
        Value::Number(x) => x,
        other => panic!("{column:?} of row {h} is {other:?}"),
    }
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64, relative: f64) {
    let within = (found - expected).abs() <= relative * expected.abs();
    assert!(within, "{found} is not within {relative} of {expected}");
}
