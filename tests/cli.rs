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
    run("solve", line, input)
}

fn run(command: &str, line: &str, input: impl AsRef<[u8]>) -> Run {
    let mut child = Command::new(env!("CARGO_BIN_EXE_stratacalc"))
        .arg(command)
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
    let cases: [(&str, &str, &[f64]); 10] = [
        (
            "name,Men,Women\nA,120,130",
            "--column size=Men --column size=Women",
            &[120.0, 130.0],
        ),
        (
            "name,year,N\nA,2010,120\nA,2020,130",
            "--where year=2020",
            &[130.0],
        ),
        (",A,B\nN,120,130", "--transpose", &[120.0, 130.0]),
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

const DISTRICTS: &str = "District,Region,Area,Households,Cost,p Insured,mean_pay,sd_pay\n\
    Nu,North,urban,5200,35,0.4,900,400\nNr,North,rural,14100,55,0.4,700,350\n\
    Su,South,urban,9100,35,0.4,950,500\nSr,South,rural,30400,55,0.4,600,250";
const STANDS: &str = "stand,N,mean,sd\nridge,420,2800,1260\nslope,160,5100,3570\nflat,310,1400,420";

/// A path for a test's own file.
fn scratch(name: &str) -> String {
    format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"))
}

fn total(line: &str, input: &str) -> f64 {
    each(&result(line, input), "n").iter().sum()
}

#[test]
fn the_settings_of_a_design_file_have_flags() {
    let flags = "--budget 900 --fixed-cost 100 --default min=20 --default cost=4 --confidence 90%";
    let table = "name,size,sd\n=North,900,1\nSouth,12000,2";
    let design = DESIGN.replace("\"version\": 1", "\"confidence\": 0.9");
    assert_eq!(result(&format!("- {flags}"), table), result("-", design));
    let sizes = "size\n900\n10000";
    let shared = |method| {
        each(
            &result(&format!("- --sample-size 130 --method {method}"), sizes),
            "n",
        )
    };
    assert_eq!(
        [shared("equal"), shared("square-root")],
        [[65.0, 65.0], [30.0, 100.0]]
    );
    refuses("- --cv 1 --method best", sizes, &["square-root"]);
    refuses("- --cv 1 --min 2 --default min=3", sizes, &["min", "twice"]);
    refuses(
        "- --cv 1 --default response_rate=70",
        sizes,
        &["70% is 0.7"],
    );
    refuses("- --cv 1 --column sd=a --column sd=b", sizes, &["sd twice"]);
    refuses(
        "- --cv 1 --relative-margin 1",
        sizes,
        &["cannot be used with"],
    );
}

#[test]
fn a_default_may_name_its_outcome() {
    let (sizes, flags) = (
        "size\n1000000",
        "- --target margin_of_error=5%,outcome=Smokes",
    );
    let defaults = "--default proportion_Insured=40% --default proportion_Smokes=15%";
    // 1.96² × 0.15 × 0.85 / 0.05² is 195.9.
    assert_eq!(total(&format!("{flags} {defaults}"), sizes), 196.0);
    refuses(
        "- --cv 1 --default sd_pay=4",
        "size,sd\n90,2",
        &["no outcome “pay”"],
    );
}

#[test]
fn areas_set_a_maximum_only_with_a_unit() {
    let areas = "stand,area_ha,mean,sd\nridge,42,2800,1260\nslope,16,5100,3570\nflat,31,1400,420";
    assert_eq!(total("- --cv 0.05", areas), 103.0);
    assert_eq!(total("- --cv 0.05 --unit-area 0.1", areas), 87.0);
    assert!(total("- --cv 0.05 --size-is count", areas) < 60.0);
    assert!(solve("- --cv 0.05", areas).err.contains("--unit-area"));
}

#[test]
fn a_margin_in_percent_of_a_mean_is_a_question() {
    refuses(
        "- --margin-of-error 10%",
        STANDS,
        &["--relative-margin 10%", "--margin-of-error 0.1"],
    );
    refuses("- --standard-error 5%", STANDS, &["--cv 5%"]);
    refuses("- --total-margin 10%", STANDS, &["--relative-margin 10%"]);
    refuses(
        "- --target margin_of_error=10%,by=Region",
        DISTRICTS,
        &["“pay”", "--target relative_margin=10%,by=Region"],
    );
    assert_eq!(total("- --relative-margin 10%", STANDS), 84.0);
    // The total is 2,426,000.
    assert_eq!(total("- --total-margin 242600", STANDS), 84.0);
    assert_eq!(
        result("- --margin-of-error 5%", DISTRICTS),
        result("- --margin-of-error 0.05", DISTRICTS)
    );
}

#[test]
fn targets_come_from_flags_or_a_table_and_are_the_goal() {
    let path = scratch("targets.csv");
    let table = "Indicator,By,Margin of error,CV\nInsured,Region,5%,\npay,Area,,2%";
    std::fs::write(&path, table).unwrap();
    let flags =
        "--target margin_of_error=5%,by=region,outcome=Insured --target cv=2%,by=Area,outcome=pay";
    let by_flags = result(&format!("- {flags}"), DISTRICTS);
    assert_eq!(result(&format!("- --targets {path}"), DISTRICTS), by_flags);
    assert_eq!(by_flags["targets"].as_array().unwrap().len(), 4);

    let short = format!(
        "- {flags} --budget {}",
        by_flags["cost"].as_f64().unwrap() / 2.0
    );
    assert_eq!(solve(&short, DISTRICTS).status, 1);
    assert!(
        result(&format!("{short} --loosen-targets"), DISTRICTS)["stretch"].as_f64() > Some(1.3)
    );

    refuses(
        "- --target cv=2%,by=Zone",
        DISTRICTS,
        &["no grouping “Zone”", "“Region”"],
    );
    refuses(
        "- --target cv=2%,by=Region,domain=East",
        DISTRICTS,
        &["no domain “East”"],
    );
    refuses("- --target by=Region", DISTRICTS, &["add a limit"]);
    refuses("- --cv 1", table, &["table of targets", "--targets"]);
    refuses(
        &format!("- --targets {path}"),
        STANDS,
        &["targets.csv: Line 2", "no outcome “Insured”"],
    );
}

#[test]
fn a_target_can_name_any_column_of_labels_and_an_only_outcome() {
    let units = "zone,code,pay\nA,7,1\nA,7,3\nA,7,8\nB,7,7\nB,7,9\nB,7,20";
    let line = "- --group-by zone --outcome pay";
    let targets = "--target cv=1%,by=zone,outcome=pay --target sample_size=2,by=code";
    assert_eq!(total(&format!("{line} {targets}"), units), 6.0);
    // With no target, scripts find the outcome under its plain keys.
    let csv = solve(&format!("{line} --sample-size 4 --format csv"), units).out;
    assert!(str::from_utf8(&csv).unwrap().contains(",size,sd,mean,n,"));
}

#[test]
fn the_output_file_picks_its_format_by_its_extension() {
    for (name, start) in [
        ("plan.csv", "name,"),
        ("plan.JSON", "{"),
        ("plan.xlsx", "PK"),
        ("plan.html", "<!"),
    ] {
        let run = solve(&format!("- --output {}", scratch(name)), DESIGN);
        assert_eq!((run.status, run.out.len()), (0, 0), "{}", run.err);
        assert!(
            std::fs::read(scratch(name))
                .unwrap()
                .starts_with(start.as_bytes()),
            "{name}"
        );
    }
    let path = scratch("plan.dat");
    refuses(&format!("- --output {path}"), DESIGN, &[".dat", "--format"]);
    assert_eq!(
        solve(&format!("- --output {path} --format csv"), DESIGN).status,
        0
    );
    refuses(
        &format!("{path} --output {path} --format csv"),
        "",
        &["would replace"],
    );
    // With no plan, the earlier one stays.
    assert_eq!(
        solve(
            &format!("- --output {path} --format csv --budget 1"),
            DESIGN
        )
        .status,
        1
    );
    assert!(std::fs::read(path).unwrap().starts_with(b"name,"));
}

const VILLAGES: &str = "tests/fixtures/lists/villages.csv";

/// A design that records how the villages are grouped and drawn.
fn design_of_villages() -> String {
    let fixture: Value = serde_json::from_str(include_str!("fixtures/lists/draws.json")).unwrap();
    fixture["draws"][0]["design"].to_string()
}

#[test]
fn a_flag_for_reading_a_list_keeps_the_grouping_that_its_design_records() {
    let draw = |flags| {
        run(
            "draw",
            &format!("{VILLAGES} --design -{flags}"),
            design_of_villages(),
        )
    };
    let expected = draw("").out;
    for flags in [" --encoding utf-8", " --header 1", " --sheet="] {
        let run = draw(flags);
        assert_eq!((run.status, &run.out), (0, &expected), "{}", run.err);
    }
}

#[test]
fn the_record_of_a_draw_goes_to_standard_output_if_the_sample_does_not() {
    let line = format!("{VILLAGES} --design - --record -");
    let both = run("draw", &line, design_of_villages());
    assert!(
        both.status == 2 && both.err.contains("only one"),
        "{}",
        both.err
    );
    let line = format!("{line} --output {}", scratch("sample.csv"));
    let record = run("draw", &line, design_of_villages()).out;
    assert!(str::from_utf8(&record).unwrap().contains("Seed: 2024"));
}
