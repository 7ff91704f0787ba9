//! Tables of targets.

use super::*;
use crate::design::Target;
use crate::table::Content;

const STRATA: &str = "name,Region,Area,N,p Insured,mean_pay,sd_pay\n\
    a,North,Urban,11,0.4,900,400\nb,North,Rural,23,0.4,700,300\nc,South,Urban,47,0.3,950,500\nd,South,Rural,95,0.2,600,250";
const NUMBERED: &str = "STRATO,N,M1,M2,S1,S2,DOM1,DOM2\na,11,5,6,2,3,1,p\nb,23,5,6,2,3,2,p";

/// `cv=0.02 pay Region North`, with `*` for each name that is left out.
fn line(target: &Target) -> String {
    let names =
        [&target.outcome, &target.by, &target.domain].map(|it| it.as_deref().unwrap_or("*"));
    format!(
        "{}={} {}",
        target.limit.key(),
        target.limit.value(),
        names.join(" ")
    )
}

fn targets(strata: &str, file: &str, made: &[Choice]) -> String {
    reading_of(
        &design(strata, ""),
        file.as_bytes(),
        made,
        &|imported| match imported {
            Imported::Targets(targets) => targets.iter().map(line).collect::<Vec<_>>().join("; "),
            _ => "strata".into(),
        },
    )
}

#[test]
fn our_own_layout_has_keys_or_plain_labels() {
    check_by(
        &|file| targets(STRATA, file, &[]),
        &[
            (
                "outcome,by,domain,margin_of_error,cv,sample_size\nInsured,Region,,0.05,,\npay,,,,0.02,\n,Area,Rural,,,400",
                "margin_of_error=0.05 Insured Region *; cv=0.02 pay * *; sample_size=400 * Area Rural",
            ),
            (
                "Indicator\tBy\tDomain\tMargin of error\ninsured\teach region\tall\t±5 points\nInsured\tOverall\t\t3%\nInsured\tStratum\tB\t8",
                "margin_of_error=0.05 Insured Region *; margin_of_error=0.03 Insured * *; margin_of_error=0.08 Insured stratum b",
            ),
            (
                "Domain;CV (%)\nsouth;2,5\nArea;4\nTotal;1",
                "cv=0.025 * Region South; cv=0.04 * Area *; cv=0.01 * * *",
            ),
            (
                "Indicator,By,Domain,Margin\nInsured,Region,All regions,±5 points\nInsured,Region,Total,3%",
                "margin_of_error=0.05 Insured Region *; margin_of_error=0.03 Insured * *",
            ),
            ("Region,CV pay\nNorth,0.05", "cv=0.05 pay Region North"),
            (
                "Indicator,Measure,Limit\nEvery indicator,Relative margin,10%\n,Interviews,\"1,000\"",
                "relative_margin=0.1 * * *; sample_size=1000 * * *",
            ),
            ("Region,N,CV\nNorth,120,0.5", "strata"),
            ("Domain,Dwellings,CV\nNorth,120,0.5", "strata"),
        ],
    );
}

#[test]
fn tables_of_cv_limits_from_r_are_by_grouping_or_by_domain() {
    check_by(
        &|file| targets(NUMBERED, file, &[]),
        &[
            (
                "\"DOM\",\"CV1\",\"CV2\"\n\"DOM1\",0.1,1.5\n\"DOM2\",0.2,NA",
                "cv=0.1 Y1 DOM1 *; cv=1.5 Y2 DOM1 *; cv=0.2 Y1 DOM2 *",
            ),
            (
                "\"\",\"DOM\",\"CV1\",\"domainvalue\"\n\"1\",\"DOM1\",0.01,1\n\"2\",\"DOM1\",0.02,2",
                "cv=0.01 Y1 DOM1 1; cv=0.02 Y1 DOM1 2",
            ),
            (
                "DOM,CV3\nDOM1,0.1",
                "! Line 2: The design has no outcome “Y3”. Use one of “Y1” and “Y2”.",
            ),
        ],
    );
    assert_eq!(
        targets("N,M1,S1,DOM1\n11,5,2,1", "DOM,CV1\nDOM1,0.1", &[]),
        "cv=0.1 * DOM1 *"
    );
    assert_eq!(
        targets(STRATA, "DOM,CV2\nRegion,0.1", &[]),
        "cv=0.1 pay Region *"
    );
}

#[test]
fn an_unknown_name_or_a_bad_limit_is_named_with_the_fix() {
    check_by(
        &|file| targets(STRATA, file, &[]),
        &[
            (
                "by,cv\nProvince,0.1",
                "! Line 2: The design has no grouping “Province”. It can be divided by “Region”, “Area”",
            ),
            (
                "by,domain,cv\nRegion,East,0.1",
                "! Line 2: “Region” has no domain “East”. Use one of “North” and “South”.",
            ),
            (
                "domain,cv\nEast,0.1",
                "! Line 2: No grouping has a domain “East”",
            ),
            (
                "outcome,cv\nTotal pay,0.1",
                "! Line 2: The design has no outcome “Total pay”",
            ),
            (
                "by,domain,cv\nRegion,All Saints,0.1",
                "! Line 2: “Region” has no domain “All Saints”",
            ),
            ("by,cv\nRegion,NaN\nArea,0.1", "! Line 2, cv: Found “NaN”"),
            ("by,cv\nRegion,small", "! Line 2, cv: Found “small”"),
            (
                "by,sample_size\nRegion,40.5",
                "! Line 2, sample_size: Found “40.5”",
            ),
            (
                "by;sample_size\nRegion;1.000",
                "? --decimal point | --decimal comma",
            ),
        ],
    );
    let forced = targets(STRATA, "name,N\na,11", &[Choice::Content(Content::Targets)]);
    assert!(forced.starts_with("! No column holds limits"), "{forced}");
}

#[test]
fn a_margin_in_percent_of_a_mean_is_a_question() {
    let file = "outcome,by,margin\npay,Region,10%\n,Area,5%";
    let with = |made: &[Choice]| targets(STRATA, file, made);
    assert_eq!(
        with(&[]),
        "? --percent-margins relative | --percent-margins units"
    );
    assert_eq!(
        with(&[Choice::RelativeMargins(true)]),
        "relative_margin=0.1 pay Region *; margin_of_error=0.05 * Area *; relative_margin=0.05 pay Area *"
    );
    assert!(with(&[Choice::RelativeMargins(false)]).starts_with("margin_of_error=0.1 pay"));
    // A mean and an SD may state a proportion too.
    assert_eq!(
        targets("N,M1,S1\n11,0.2,0.4", "margin\n5%", &[]),
        "margin_of_error=0.05 * * *"
    );
}

#[test]
fn the_check_step_shows_sentences_and_marks_unknown_names() {
    let file = "outcome,by,domain,margin,sample size\nInsured,Region,,5%,\nSmokes,,,0.1,\n,Area,Rural,,400";
    let reading = read_into(&design(STRATA, ""), file.as_bytes(), &[]).unwrap();
    let rows = reading.step.previews[0].rows.iter();
    assert_eq!(
        rows.map(|row| [&*row.cells[0], &*row.badge])
            .collect::<Vec<_>>(),
        [
            ["±5 points for Insured in each Region", ""],
            ["±10 points for Smokes overall", "Unknown"],
            ["At least 400 interviews where Area is Rural", ""],
        ]
    );
    assert_eq!(reading.step.import_label.as_deref(), Some("Add 3 targets"));
}
