//! Frames with a row for each unit or village.

use super::*;

fn by(header: &str) -> Choice {
    Choice::GroupBy(0, header.into())
}

#[test]
fn units_give_a_size_a_mean_and_an_sd() {
    let frame = "id,zone,pay\n1,A,1\n2,B,7\n3,a,3\n4,A,5\n5,A,NA";
    let made = [by("zone"), Choice::Outcome("pay".into())];
    assert_eq!(given_with(frame, &made), "A 4 sd=2 mean=3; B 1 sd=0 mean=7");
    assert!(notes(frame, &made).contains("1 row has no outcome"));
    assert_eq!(given_with(frame, &[by("zone")]), "A 4; B 1");
    assert!(given_with("zone,pay\nA,1\nA,high\nB,2", &made).starts_with("! Line 3, outcome"));
    assert_eq!(
        given_with("zone,pay\nA,yes\nA,no\nA,", &made),
        "A 3 sd=0.707106781 mean=0.5"
    );
    assert_eq!(given_with("zone\nA\nB\nA", &[by("zone")]), "A 2; B 1");
    assert_eq!(
        given_with("zone,sex\nA,f\nB,m\nA,m", &[by("zone")]),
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
    assert!(
        given_with(frame, &[by("zone"), Choice::Outcome("pay".into())]).starts_with("A 3 sd=1 ")
    );
}

#[test]
fn villages_add_up() {
    let frame =
        "zone,village,type,households,cost\nA,a,u,120,5\nA,b,r,347,5\nB,c,u,55,9\nTotal,,,522,";
    assert_eq!(
        given_with(frame, &[by("zone")]),
        "A 467 cost=5; B 55 cost=9"
    );
    assert_eq!(given_with(frame, &[by("type")]), "u 175; r 347");
    assert_eq!(
        given_with(frame, &[by("zone"), column(Field::Size, "")]),
        "A 2 cost=5; B 1 cost=9"
    );
    let crossed = given_with(frame, &[by("zone"), Choice::GroupBy(1, "type".into())]);
    assert!(crossed.starts_with("A · u 120 cost=5; A · r 347"));
}

#[test]
fn an_empty_group_cell_is_merged_or_missing() {
    assert_eq!(
        given_with("zone,N\nA,120\n,347\nB,55\n,91", &[by("zone")]),
        "A 467; B 146"
    );
    assert_eq!(
        given_with("zone,N\nA,120\n,347\nA,55", &[by("zone")]),
        "A 175; (blank) 347"
    );
}

#[test]
fn a_name_typed_in_several_ways_is_one_group() {
    let frame = "zone,N\nSão Tomé,1\nSa\u{303}o Tome\u{301},20\nSÃO  TOMÉ.,300\nＳão\u{a0}Tomé,4000\nSao Tome,7";
    assert_eq!(
        given_with(frame, &[by("zone")]),
        "São Tomé 4321; Sao Tome 7"
    );
    assert!(notes(frame, &[by("zone")]).contains("only typed differently"));
    assert_eq!(
        given_with("zone,N\n1.1,5\n11,7", &[by("zone")]),
        "1.1 5; 11 7"
    );
}

#[test]
fn one_value_gives_no_sd_for_several_units() {
    let made = [by("zone"), Choice::Outcome("pay".into())];
    let frame = "zone,pay\nA,1\nA,3\nB,7\nB,NA";
    assert_eq!(
        given_with(frame, &made),
        "A 2 sd=1.41421356 mean=2; B 2 mean=7"
    );
    assert!(notes(frame, &made).contains("there is none for “B”"));
}

#[test]
fn a_row_of_dashes_is_no_unit() {
    let made = [by("zone"), Choice::Outcome("pay".into())];
    let frame = "zone,age,pay\n,-,-\nA,40,1\nA,51,2\nA,33,3";
    assert_eq!(given_with(frame, &made), "A 3 sd=1 mean=2");
}
