mod compare;
mod goals;
mod paper;
pub mod properties;
mod walk;

use super::*;

fn design(json: &str) -> Design {
    Design::from_json(json).unwrap()
}

fn planned(design: &Design) -> Plan {
    solve(design).unwrap().plan().expect("within reach").clone()
}

fn number(plan: &Plan, column: Column, h: usize) -> f64 {
    match plan.value(column, h) {
        Value::Number(x) => x,
        other => panic!("{column:?} of row {h} is {other:?}"),
    }
}

#[track_caller]
fn assert_close(found: f64, expected: f64, relative: f64) {
    let within = (found - expected).abs() <= relative * expected.abs();
    assert!(within, "{found} is not within {relative} of {expected}");
}
