//! Columns of labels as groupings, and several columns of sizes.

use super::*;
use crate::design::{MAX_GROUPINGS, SizeKind};

/// `Region: North North South | Area: ...`
fn groupings(file: &str, flags: &str) -> String {
    let design = design(file, flags);
    let grouping = |(at, name)| {
        let labels = (0..design.strata.len()).map(|row| design.domain_of(row, at));
        format!("{name}: {}", labels.collect::<Vec<_>>().join(" "))
    };
    let all = design.groupings.iter().enumerate().map(grouping);
    all.collect::<Vec<_>>().join(" | ")
}

#[test]
fn labels_that_repeat_are_groupings() {
    check_by(
        &|file| groupings(file, ""),
        &[
            (
                "name,Region,N\na,N,11\nb,n,23\nc,S,47\nd,S,95",
                "Region: N N S S",
            ),
            (
                "Region,name,N\nN,a,11\n,b,23\nS,c,47\n,d,95",
                "Region: N N S S",
            ),
            (
                "Region,Type,N\nN,u,11\nN,r,23\nS,u,47\nS,r,95",
                "Region: N N S S | Type: u r u r",
            ),
            (
                "name,zone,X1,N\na,1,1,11\nb,1,2,23\nc,2,1,47\nd,2,2,95",
                "zone: 1 1 2 2",
            ),
            (
                "STRATUM,N,DOM1,DOM2\n1,11,1,a\n2,23,1,b",
                "DOM1: 1 1 | DOM2: a b",
            ),
            ("name,domain_Size band,N\na,1,11\nb,2,23", "Size band: 1 2"),
            (
                "name,Region,Code,N\na,N,R1,11\nb,N,R1,23\nc,S,R2,47\nd,S,R2,95",
                "Region: N N S S",
            ),
        ],
    );
}

#[test]
fn identifiers_remarks_and_the_only_names_are_not_groupings() {
    check_by(
        &|file| groupings(file, ""),
        &[
            ("name,Capital,N\na,k,11\nb,l,23\nc,m,47\nd,n,95", ""),
            ("name,Country,N\na,k,11\nb,k,23\nc,k,47\nd,k,95", ""),
            ("name,N,Notes\na,11,ok\nb,23,ok\nc,47,old\nd,95,old", ""),
            ("name,N,Flag\na,11,new\nb,23,\nc,47,old\nd,95,", ""),
            ("Region,N\nN,11\nN,23\nS,47\nS,95", ""),
        ],
    );
    let file = "name,Capital,Region,N\na,k,N,11\nb,l,N,23\nc,m,S,47\nd,n,S,95";
    assert_eq!(
        groupings(file, "--grouping Capital --ignore Region"),
        "Capital: k l m n"
    );
}

#[test]
fn grouped_rows_keep_the_labels_that_hold_throughout_a_group() {
    let file = "Region,zone,sex,pay\nN,a,f,1\nN,a,m,2\nN,b,f,3\nS,c,f,4\nS,d,f,5";
    assert_eq!(groupings(file, "--group-by zone"), "Region: N N S S");
    assert_eq!(
        groupings(file, "--group-by Region --group-by sex"),
        "Region: N N S | sex: f m f"
    );
    says(
        file,
        "--group-by zone --grouping sex",
        "“sex” differs within a stratum",
    );
}

#[test]
fn groupings_stop_at_the_limit() {
    // Each column divides the 32 rows in a way of its own.
    let cells = |row: u32| {
        (1..=22).map(move |mask: u32| ["e", "o"][(row & mask).count_ones() as usize % 2])
    };
    let row = |row: u32| {
        format!(
            "s{row},{},{}\n",
            1009 + row * row * 7,
            cells(row).collect::<Vec<_>>().join(",")
        )
    };
    let headers: Vec<String> = (1..=22).map(|at| format!("g{at}")).collect();
    let file = format!(
        "name,N,{}\n{}",
        headers.join(","),
        (0..32).map(row).collect::<String>()
    );
    assert_eq!(design(&file, "").groupings.len(), MAX_GROUPINGS);
    says(&file, "", "leaves out “g21” and “g22”");
}

#[test]
fn several_sizes_give_a_stratum_each_and_a_grouping() {
    let both = |file: &str| groupings(file, "--column size=#2 --column size=#3");
    check_by(
        &both,
        &[
            (
                "name,Urban households,Rural HH\na,11,23",
                "Area: Urban Rural",
            ),
            ("name,pop_male,pop_female\na,11,23", "Sex: Male Female"),
            ("name,idps,returnees\na,11,23", "Group: idps returnees"),
            (
                "name,Small farms 2020,Large farms 2020\na,11,23",
                "Group: Small Large",
            ),
            ("name,Age 0-14,Age 15+\na,11,23", "Age: 0-14 15+"),
            (
                ",Households,\nname,Urban,Rural\na,11,23",
                "Area: Urban Rural",
            ),
            (
                "a,11,23\nb,5,7",
                "Group: Column 2 Column 3 Column 2 Column 3",
            ),
        ],
    );
    check_with(
        "--column size=Urban --column size=Rural",
        &[
            (
                "name,Urban,Rural,sd\na,11,23,2\nb,-,47,3\nTotal,11,70,",
                "a · Urban 11 sd=2; a · Rural 23 sd=2; b · Rural 47 sd=3",
            ),
            (
                "name,Urban,Rural,Urban cost,cost_rural,sd_urban,sd_rural\na,11,23,35,55,2,3",
                "a · Urban 11 sd=2 cost=35; a · Rural 23 sd=3 cost=55",
            ),
        ],
    );
    let villages = "zone,Urban,Rural\na,11,23\na,5,7\nb,47,95";
    assert_eq!(
        given_with(
            villages,
            "--group-by zone --column size=Urban --column size=Rural"
        ),
        "a · Urban 16; a · Rural 30; b · Urban 47; b · Rural 95"
    );
}

#[test]
fn columns_that_divide_each_row_are_offered_together() {
    let first = |file: &str| given(file).split(" | ").next().unwrap().to_owned();
    check_by(
        &first,
        &[
            (
                "name,Urban,Rural,Total\na,11,23,34",
                "? --column size=Urban --column size=Rural",
            ),
            (
                "name,All,Owned,Rented\na,34,11,23",
                "? --column size=Owned --column size=Rented",
            ),
            ("name,2019,2020\na,11,23", "? --column size=2019"),
        ],
    );
    says(
        "name,Households,Urban,Rural\na,34,11,23",
        "",
        "“Urban” and “Rural” may divide each row",
    );
}

#[test]
fn a_header_that_names_an_area_makes_the_sizes_areas() {
    let kind = |header: &str| design(format!("name,{header}\na,42"), "--column size=#2").size_is;
    for header in [
        "area",
        "area_ha",
        "Forest (acres)",
        "Fläche in km²",
        "Hectares",
        "N (ha)",
        "Urban area (km2)",
    ] {
        assert_eq!(kind(header), Some(SizeKind::Area), "{header}");
    }
    for header in [
        "N",
        "Households in area",
        "Urban area",
        "pixels",
        "Plots per ha",
    ] {
        assert_eq!(kind(header), None, "{header}");
    }
    says("name,area\na,42", "", "are taken as areas");
}
