//! Size classes and the draw on the command line. The list is made up.

#![cfg(test)]
#![cfg(feature = "cli")]

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

const LIST: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/tests/fixtures/lists/villages.csv"
);

/// The exit status, the output and the messages of a command on the list, run in a scratch folder.
fn run(command: &str, flags: &str) -> (i32, String, String) {
    let mut program = Command::new(env!("CARGO_BIN_EXE_stratacalc"));
    program
        .current_dir(env!("CARGO_TARGET_TMPDIR"))
        .args([command, LIST]);
    let done = program.args(flags.split(' ')).output().unwrap();
    let [out, err] = [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (done.status.code().unwrap(), out, err)
}

fn scratch(name: &str) -> std::path::PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

#[test]
fn a_seed_draws_the_units_that_it_always_has() {
    let fixture: Value = serde_json::from_str(include_str!("fixtures/lists/draws.json")).unwrap();
    let draws = fixture["draws"].as_array().unwrap();
    assert_eq!(draws.len(), 3);
    for draw in draws {
        fs::write(scratch("pinned.json"), draw["design"].to_string()).unwrap();
        let (status, out, err) = run("draw", "--design pinned.json");
        assert!(status == 0 && !err.contains("changed"), "{err}");
        let units = Vec::from_iter(
            out.lines()
                .skip(1)
                .filter_map(|line| line.split(',').next()),
        );
        assert_eq!(units.join(" "), draw["units"], "{}", draw["method"]);
    }
}

#[test]
fn the_draw_takes_the_plan_that_solve_gives() {
    let flags = "--group-by region --cut households --classes 2 --min 2 --cv 0.05";
    let (_, out, err) = run("solve", &format!("{flags} --format json"));
    assert!(
        err.contains("proven to be the best") && err.contains("precision is that of “households”"),
        "{err}"
    );
    let plan: Value = serde_json::from_str(&out).unwrap();
    let (status, out, err) = run(
        "draw",
        &format!("{flags} --id code --seed 1 --record classes.txt"),
    );
    assert_eq!(
        (status, plan["strata"].as_array().unwrap().len()),
        (0, 6),
        "{err}"
    );
    for stratum in plan["strata"].as_array().unwrap() {
        let rows = out
            .lines()
            .filter(|line| line.contains(stratum["name"].as_str().unwrap()));
        assert_eq!(stratum["n"], rows.count());
    }
    assert!(
        fs::read_to_string(scratch("classes.txt"))
            .unwrap()
            .contains("Seed: 1\n")
    );
}

#[test]
fn a_design_that_was_typed_by_hand_is_matched_by_name() {
    let design = r#"{"goal": {"sample_size": 6}, "strata": [{"name": "South", "size": 9}, {"name": "Moon", "size": 9}]}"#;
    fs::write(scratch("typed.json"), design).unwrap();
    let flags = "--design typed.json --group-by region --group-size count --id code --seed 1";
    let (status, _, err) = run("draw", flags);
    assert!(
        status == 2 && err.contains("no units in “Moon” (row 2)"),
        "{err}"
    );
    fs::write(scratch("typed.json"), design.replace("Moon", "North")).unwrap();
    let (status, out, err) = run("draw", flags);
    assert!(
        status == 0 && out.lines().count() == 7 && err.contains("no row for “Côte”"),
        "{err}"
    );
}

#[test]
fn what_a_draw_lacks_is_named() {
    for (flags, status, message) in [
        ("--seed 1 --sample-size 9", 2, "--id HEADER"),
        ("--id code --sample-size 9", 2, "--seed 2024"),
        ("--id code --seed 1", 2, "states no goal"),
        ("--id name --seed 1 --sample-size 9", 2, "no column “name”"),
        ("--id ward --seed 1 --sample-size 9", 2, "repeats"),
        (
            "--id code --seed 1 --sample-size 9 --format json",
            2,
            "CSV or as a workbook",
        ),
        (
            "--id code --seed 1 --sample-size 9 --output a.csv --record a.csv",
            2,
            "uses already",
        ),
        (
            "--id code --seed 1 --sample-size 9 --group-by region --min 5",
            1,
            "infeasible",
        ),
    ] {
        let (found, out, err) = run("draw", flags);
        assert!(
            found == status && out.is_empty() && err.contains(message),
            "{flags}: {err}"
        );
    }
}

#[test]
fn a_flag_that_replaces_the_order_or_the_reserves_says_so() {
    let fixture: Value = serde_json::from_str(include_str!("fixtures/lists/draws.json")).unwrap();
    let mut design = fixture["draws"][0]["design"].clone();
    let mut messages = |draw: Value, flags: &str| {
        design["list"]["draw"] = draw;
        fs::write(scratch("replaced.json"), design.to_string()).unwrap();
        let (status, _, err) = run("draw", &format!("--design replaced.json{flags}"));
        assert_eq!(status, 0, "{err}");
        err
    };
    let ordered = serde_json::json!({"id": "code", "seed": 1, "order_by": ["ward"]});
    let reserved = serde_json::json!({"id": "code", "seed": 1, "reserve": 2});
    assert!(messages(ordered.clone(), " --reserve 0").contains("not in the design's order"));
    assert!(
        messages(reserved.clone(), " --order-by ward").contains("none of the design's reserves")
    );
    assert!(!messages(ordered, " --order-by code").contains("the design's"));
    assert!(!messages(reserved, " --reserve 3").contains("the design's"));
}
