//! Lists with a row for each unit or village, which are grouped into strata.

use super::*;

#[test]
fn units_give_a_size_a_mean_and_an_sd() {
    let frame = "id,zone,pay\n1,A,1\n2,B,7\n3,a,3\n4,A,5\n5,A,NA";
    let made = "--group-by zone --outcome pay";
    assert_eq!(given_with(frame, made), "A 4 sd=2 mean=3; B 1 sd=0 mean=7");
    assert!(notes(frame, made).contains("1 row has no value of “pay”"));
    assert_eq!(given_with(frame, "--group-by zone"), "A 4; B 1");
    assert!(given_with("zone,pay\nA,1\nA,high\nB,2", made).starts_with("! Line 3, pay"));
    assert_eq!(
        given_with("zone,pay\nA,yes\nA,no\nA,", made),
        "A 3 sd=0.707106781 mean=0.5"
    );
    assert_eq!(given_with("zone\nA\nB\nA", "--group-by zone"), "A 2; B 1");
    assert_eq!(
        given_with("zone,sex\nA,f\nB,m\nA,m", "--group-by zone"),
        "A 2; B 1"
    );
    assert_eq!(
        given("zone,pay\nA,12\nA,31\nB,25\nB,9"),
        "? --column size=pay"
    );
}

#[test]
fn large_means_do_not_spoil_the_sd() {
    let frame = "zone,pay\nA,1000000000001\nA,1000000000003\nA,1000000000002";
    assert!(given_with(frame, "--group-by zone --outcome pay").starts_with("A 3 sd=1 "));
}

#[test]
fn villages_add_up() {
    let frame =
        "zone,village,type,households,cost\nA,a,u,120,5\nA,b,r,347,5\nB,c,u,55,9\nTotal,,,522,";
    assert_eq!(
        given_with(frame, "--group-by zone"),
        "A 467 cost=5; B 55 cost=9"
    );
    assert_eq!(given_with(frame, "--group-by type"), "u 175; r 347");
    assert_eq!(
        given_with(frame, "--group-by zone --column size="),
        "A 2 cost=5; B 1 cost=9"
    );
    let crossed = given_with(frame, "--group-by zone --group-by type");
    assert!(crossed.starts_with("A · u 120 cost=5; A · r 347"));
}

#[test]
fn an_empty_group_cell_is_filled_down_or_kept_blank() {
    assert_eq!(
        given_with("zone,N\nA,120\n,347\nB,55\n,91", "--group-by zone"),
        "A 467; B 146"
    );
    assert_eq!(
        given_with("zone,N\nA,120\n,347\nA,55", "--group-by zone"),
        "A 175; (blank) 347"
    );
}

#[test]
fn a_name_typed_in_several_ways_is_one_group() {
    let frame = "zone,N\nSão Tomé,1\nSa\u{303}o Tome\u{301},20\nSÃO  TOMÉ.,300\nＳão\u{a0}Tomé,4000\nSao Tome,7";
    assert_eq!(
        given_with(frame, "--group-by zone"),
        "São Tomé 4321; Sao Tome 7"
    );
    assert!(notes(frame, "--group-by zone").contains("only typed differently"));
    assert_eq!(
        given_with("zone,N\n1.1,5\n11,7", "--group-by zone"),
        "1.1 5; 11 7"
    );
}

#[test]
fn one_value_gives_no_sd_for_several_units() {
    let made = "--group-by zone --outcome pay";
    let frame = "zone,pay\nA,1\nA,3\nB,7\nB,NA";
    assert_eq!(
        given_with(frame, made),
        "A 2 sd=1.41421356 mean=2; B 2 mean=7"
    );
    assert!(notes(frame, made).contains("there is none for “B”"));
}

#[test]
fn a_row_of_dashes_is_no_unit() {
    let made = "--group-by zone --outcome pay";
    let frame = "zone,age,pay\n,-,-\nA,40,1\nA,51,2\nA,33,3";
    assert_eq!(given_with(frame, made), "A 3 sd=1 mean=2");
}

#[test]
fn a_size_that_repeats_through_each_group_is_a_question() {
    const ASKED: &str = "? --group-size once | --group-size sum";
    let pilot = "zone,pay,N\nA,1,400\nA,3,400\nB,6,900\nB,7,900\nB,8,900";
    let first_rows = "zone,pay,N\nA,1,400\nA,3,\nB,6,900\nB,7,\nB,8,";
    let sampled = "A 400 sd=1.41421356 mean=2; B 900 sd=1 mean=7";
    let flags = |more| format!("--group-by zone --outcome pay {more}");
    check_with(
        &flags("--column size=N"),
        &[(pilot, ASKED), (first_rows, ASKED)],
    );
    check_with(
        &flags("--group-size once"),
        &[
            (pilot, sampled),
            (first_rows, sampled),
            (
                "zone,pay,N\nA,1,400\nA,3,410",
                "! Line 3, size: Found 410, but an earlier row",
            ),
        ],
    );
    check_with(
        &flags(""),
        &[
            (
                pilot,
                "? --column size=N --group-size once | --group-size count",
            ),
            ("zone,pay,N\nA,1,2\nA,3,2", "A 2 sd=1.41421356 mean=2"),
        ],
    );
    assert_eq!(given_with(pilot, "--group-by zone"), ASKED);
    assert_eq!(
        given_with(pilot, "--group-by zone --group-size sum"),
        "A 800; B 2700"
    );
    assert_eq!(
        given_with(pilot, "--group-by zone --group-size count"),
        "A 2; B 3"
    );
}

#[test]
fn a_code_for_no_answer_is_a_question() {
    let read = |values: &str, more: &str| {
        let rows: String = values.split(' ').map(|it| format!("A,{it}\n")).collect();
        given_with(
            format!("zone,age\n{rows}"),
            &format!("--group-by zone --outcome age {more}"),
        )
    };
    check_by(
        &|values| read(values, ""),
        &[
            ("30 -99 40", "? --missing=-99 | --missing="),
            ("30 -8 40 -9", "? --missing=-8 --missing=-9 | --missing="),
            ("30 999 40", "? --missing 999 | --missing="),
            ("81 99 90", "A 3 sd=9 mean=90"),
            ("-12 -9 -6", "A 3 sd=3 mean=-9"),
            ("-1 0 1", "A 3 sd=1 mean=0"),
        ],
    );
    assert_eq!(
        read("30 -99.0 40 DK 50", "--missing -99 --missing dk"),
        "A 5 sd=10 mean=40"
    );
    assert!(read("30 -99 39", "--missing=").ends_with("mean=-10"));
    assert_eq!(
        given_with("name,N,sd\nA,120,-9\nB,-9,2", "--missing -9"),
        "A 120"
    );
}

#[test]
fn labels_left_empty_within_blocks_are_filled_down() {
    let file = "region,type,N\nN,u,11\n,,23\n,r,47\nS,u,95\n,r,7\n,,160";
    assert_eq!(
        given_with(file, "--group-by region --group-by type"),
        "N · u 34; N · r 47; S · u 95; S · r 167"
    );
}
