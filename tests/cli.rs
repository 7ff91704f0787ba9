//! The command line, run as a user runs it. Every table here is made up.

#![cfg(test)]
#![cfg(feature = "cli")]

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

const DESIGN: &str = r#"{
    "version": 1, "goal": {"budget": 900}, "fixed_cost": 100, "defaults": {"min": 20, "cost": 4},
    "strata": [{"name": "=North", "size": 900, "sd": 1}, {"name": "South", "size": 12000, "sd": 2}]
}"#;

struct Run {
    status: i32,
    out: Vec<u8>,
    err: String,
}

/// Runs `solve` with the words of `line`, and with `input` as standard input.
fn solve(line: &str, input: impl AsRef<[u8]>) -> Run {
    let mut child = Command::new(env!("CARGO_BIN_EXE_stratacalc"))
        .arg("solve")
        .args(line.split(' '))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A command with a wrong flag ends before it reads.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    Run {
        status: output.status.code().unwrap(),
        out: output.stdout,
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

#[track_caller]
fn result(line: &str, input: impl AsRef<[u8]>) -> Value {
    let run = solve(&format!("{line} --format json"), input);
    assert_eq!(run.status, 0, "{}", run.err);
    serde_json::from_slice(&run.out).unwrap()
}

fn each(result: &Value, key: &str) -> Vec<f64> {
    let strata = result["strata"].as_array().unwrap().iter();
    strata
        .map(|stratum| stratum[key].as_f64().unwrap())
        .collect()
}

#[track_caller]
fn refuses(line: &str, input: impl AsRef<[u8]>, parts: &[&str]) {
    let run = solve(line, input);
    assert_eq!((run.status, run.out.len()), (2, 0), "{}", run.err);
    assert!(
        parts.iter().all(|part| run.err.contains(part)),
        "{}",
        run.err
    );
}

#[test]
fn a_design_is_solved_and_flags_override_it() {
    assert_eq!(each(&result("-", DESIGN), "n"), [20.0, 180.0]);
    assert_eq!(
        each(&result("- --sample-size 100 --min 30", DESIGN), "n"),
        [30.0, 70.0]
    );
    let table = String::from_utf8(solve("-", DESIGN).out).unwrap();
    assert!(
        table.contains("South") && table.contains("200 interviews"),
        "{table}"
    );
}

#[test]
fn a_goal_out_of_reach_ends_with_status_1() {
    let run = solve("- --budget 200 --format json", DESIGN);
    let result: Value = serde_json::from_slice(&run.out).unwrap();
    assert_eq!((run.status, result["needs"].as_f64()), (1, Some(260.0)));
    assert!(solve("- --budget 200 --format csv", DESIGN).out.is_empty());
}

#[test]
fn unusable_input_ends_with_status_2() {
    refuses("no-such-file.csv", "", &["no-such-file.csv"]);
    refuses(
        "-",
        DESIGN.replace("\"sd\": 1", "\"sd\": -1"),
        &["North", "sd", "-1"],
    );
    refuses("- --group-by zone", DESIGN, &["design file"]);
    refuses(
        "-",
        "name,size\nA,120",
        &["--budget", "--sample-size", "--cv"],
    );
    refuses(
        "- --cv 1 --column people=N",
        "",
        &["“people” is not a field"],
    );
    refuses("- --cv 1 --drop 5-2", "", &["2,5-9"]);
    refuses("- --cv 1 --scale size=0", "", &["above 0"]);
    refuses("- --cv 1 --encoding klingon", "N\n5", &["not an encoding"]);
}

#[test]
fn a_workbook_is_read_and_what_was_done_goes_to_standard_error() {
    let line = "tests/fixtures/tables/districts.ods --sample-size 60";
    assert_eq!(each(&result(line, ""), "size"), [1250.0, 3417.0, 860.0]);
    let told = solve(line, "").err;
    assert!(
        told.contains("size from “Households”") && told.contains("--keep 7"),
        "{told}"
    );
    refuses(
        &format!("{line} --sheet Other"),
        "",
        &["“Read me” and “Frame”"],
    );
}

#[test]
fn each_question_names_the_flag_that_answers_it() {
    let cases: [(&str, &str, &[f64]); 7] = [
        ("name,Men,Women\nA,120,130", "--column size=Women", &[130.0]),
        ("name;size\nA;1.200", "--decimal comma", &[1200.0]),
        ("Kommune,2019\nA,120\nB,347", "--header 1", &[120.0, 347.0]),
        (
            "name,Population (000s)\nA,1.5",
            "--scale size=1000",
            &[1500.0],
        ),
        ("size\n1213\n3478\n4691", "--drop 4", &[1213.0, 3478.0]),
        (
            "size\n1213\n3478\n4691",
            "--keep 4",
            &[1213.0, 3478.0, 4691.0],
        ),
        ("name,size\nA,120\nB,lots", "--drop 3", &[120.0]),
    ];
    for (table, flag, sizes) in cases {
        refuses("- --sample-size 9", table, &[flag]);
        assert_eq!(
            each(&result(&format!("- --sample-size 9 {flag}"), table), "size"),
            sizes
        );
    }
}

#[test]
fn a_frame_is_grouped() {
    let frame = "zone,sex,pay\nA,f,1\nB,f,7\nA,m,3\nA,m,5";
    let sizes = |flags| {
        each(
            &result(&format!("- --sample-size 3 {flags}"), frame),
            "size",
        )
    };
    assert_eq!(sizes("--group-by zone --outcome #3"), [3.0, 1.0]);
    assert_eq!(sizes("--group-by zone --group-by sex"), [1.0, 1.0, 2.0]);
    assert_eq!(sizes("--group-by zone --column size=pay"), [9.0, 7.0]);
}

#[test]
fn an_export_gives_the_same_result_again() {
    let csv = solve("- --format csv", DESIGN).out;
    assert!(
        str::from_utf8(&csv)
            .unwrap()
            .contains("\n'=North,900,1,20,")
    );
    assert_eq!(result("- --budget 900", &csv), result("-", DESIGN));
    let workbook = solve("- --format xlsx", DESIGN).out;
    assert_eq!(result("-", &workbook), result("-", DESIGN));
    assert_eq!(
        result("- --min 30", &workbook),
        result("- --min 30", DESIGN)
    );
}

#[test]
fn a_file_over_the_limit_is_refused_unread() {
    let path = format!("{}/over-the-limit.csv", env!("CARGO_TARGET_TMPDIR"));
    std::fs::File::create(&path)
        .unwrap()
        .set_len((256 << 20) + 1)
        .unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_stratacalc"))
        .args(["solve", &path])
        .output()
        .unwrap();
    std::fs::remove_file(path).unwrap();
    assert!(
        str::from_utf8(&output.stderr)
            .unwrap()
            .contains("larger than 256 MB")
    );
}
