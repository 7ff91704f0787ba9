//! Totals and subtotals, and strata that only look like them.

use super::*;

const FOUR: &str = "a 1213; b 3478; c 559; d 917";

/// A table from `name size; name size`.
fn table(rows: &str) -> String {
    let row = |row: &str| {
        row.rsplit_once(' ')
            .map(|(name, size)| format!("{name},{size}\n"))
    };
    format!(
        "name,size\n{}",
        rows.split("; ").filter_map(row).collect::<String>()
    )
}

/// An expected value of "all" says that every row is kept as it is.
#[track_caller]
fn check_rows(cases: &[(&str, &str)]) {
    let tables: Vec<String> = cases.iter().map(|(rows, _)| table(rows)).collect();
    let cases = tables.iter().zip(cases).map(|(table, &(rows, expected))| {
        (
            table.as_str(),
            if expected == "all" { rows } else { expected },
        )
    });
    check(&cases.collect::<Vec<_>>());
}

#[test]
fn labelled_totals_are_left_out() {
    check_rows(&[
        ("a 1213; b 3478; c 559; d 917; TOTAL 6167", FOUR),
        ("Insgesamt 6167; a 1213; b 3478; c 559; d 917", FOUR),
        (
            "a 1213; b 3478; East total 4691; c 559; d 917; Sub-total 1476; Grand Total 6167",
            FOUR,
        ),
        (
            "a 1213; Subtotal 1213; b 3478; c 559; d 917; Subtotal 4954; Total 6167",
            FOUR,
        ),
        ("a 1213; b 3478; c 559; d 917; Total 7000", FOUR),
        ("a 100; b 200; All regions 300", "a 100; b 200"),
        ("a 100; b 200;  300", "a 100; b 200"),
        ("a 100; b 200; Total 300; Total 600", "a 100; b 200"),
        ("a 100; Total 100", "a 100"),
    ]);
    check(&[
        (
            "name,size,sd\na,100,2\nb,150,3\nc,70,3\nUtopia,320,",
            "a 100 sd=2; b 150 sd=3; c 70 sd=3",
        ),
        (
            "Region,Sex,N\nA,Total,30\nA,Men,10\nA,Women,20\nB,Total,70\nB,Men,40\nB,Women,30",
            "A · Men 10; A · Women 20; B · Men 40; B · Women 30",
        ),
        ("Region,Sex,N\nA,Total,30\nB,Total,70", "A 30; B 70"),
        (
            "id,size\n1,100\n2,250\n3,70\nTotal,420",
            "1 100; 2 250; 3 70",
        ),
    ]);
}

#[test]
fn unlabelled_totals_are_found_by_their_sums() {
    check_rows(&[
        ("a 1213; b 3478; c 559; d 917; Utopia 6167", FOUR),
        ("Utopia 6168; a 1213; b 3478; c 559; d 917", FOUR),
        ("a 1213; b 3478; E 4691; c 559; d 917; W 1476", FOUR),
        (
            "Utopia 6167; E 4691; a 1213; b 3478; W 1476; c 559; d 917",
            FOUR,
        ),
        (
            "a 1213; b 3478; E 4691; c 559; d 917; W 1476; Utopia 6167",
            FOUR,
        ),
        (
            "Utopia 6167; E 1772; W 4395; a 1213; b 3478; c 559; d 917",
            FOUR,
        ),
        (
            "a 100; b 200; E 300; c 300; d 400; W 700; Total 1000",
            "a 100; b 200; c 300; d 400",
        ),
    ]);
    let told = notes(table("a 1213; b 3478; c 559; d 917; Utopia 6167"), "");
    assert_eq!(told, "Left out 1 row that is a total: “Utopia” (line 6).");
}

#[test]
fn regions_are_found_among_their_members() {
    let rows = "a 1213071; E 1772384; b 3478529; Utopia 6167946; c 559313; W 4395562; d 917033";
    assert_eq!(given(table(rows)), "? --drop 3,5,7 | --keep 3,5,7");
}

#[test]
fn thin_evidence_is_a_question() {
    check_rows(&[
        ("Capital 1000; a 500; b 300; c 200", "? --drop 2 | --keep 2"),
        (
            "a 1213; b 3478; c 559; d 917; E 1772; W 4395",
            "? --drop 6-7 | --keep 6-7",
        ),
        ("a 1213; b 3478; c 4691", "? --drop 4 | --keep 4"),
        (
            "a 1213; b 3478; c 4691; d 917; e 2203",
            "? --drop 4 | --keep 4",
        ),
        (
            "a 100; b 200; E 300; c 300; d 400; W 700",
            "? --drop 4,7 | --keep 4,7",
        ),
        (
            "a 1213; b 3478; Total Oil 2000; d 917",
            "? --drop 4 | --keep 4",
        ),
        ("a 120; b 347; Average 233.5", "? --drop 4 | --keep 4"),
        (
            "young 1200; old 5400; adults 6000; All ages 7100",
            "? --drop 5 | --keep 5",
        ),
        (
            "a 1213; of which urban 400; b 3478",
            "? --drop 3 | --keep 3",
        ),
        (
            "a 1213; b 3478; c 559; d 917; Utopia 6200",
            "? --drop 6 | --keep 6",
        ),
    ]);
}

#[test]
fn strata_that_add_up_by_chance_stay() {
    check_rows(&[
        ("a 100; b 200; c 300", "all"),
        ("a 5000; b 3000; c 2000", "all"),
        ("a 100; b 200; c 300; d 400; e 500", "all"),
        ("a 500; b 500; c 500; d 500", "all"),
        ("a 1213; b 1213", "all"),
        (
            "a 1213071; b 3478529; c 559313; d 1213071; e 3478529; f 559313",
            "all",
        ),
        ("a 1213; Total Oil 20; d 917", "all"),
        ("Soma 1213; All Saints 3478; Totalán 917", "all"),
    ]);
}

#[test]
fn the_user_has_the_last_word() {
    let file = table("a 1213; b 3478; c 559; Total 5250");
    assert!(given_with(&file, "--keep 5").ends_with("Total 5250"));
    assert_eq!(given_with(&file, "--drop 2,3"), "c 559");
}

/// Sizes from a seeded generator, spread over two powers of ten from `least`.
fn sizes(seed: u64, least: f64) -> impl Iterator<Item = u64> {
    let states = std::iter::successors(Some(seed), |x| {
        Some(
            x.wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1_442_695_040_888_963_407),
        )
    });
    states
        .skip(2)
        .map(move |x| (least * 100_f64.powf((x >> 11) as f64 / (1_u64 << 53) as f64)) as u64)
}

/// How many of 600 seeded tables are read right, asked about and read wrong.
fn tally(with_subtotals: bool) -> [usize; 3] {
    let mut tally = [0; 3];
    for seed in 0..600 {
        let (count, least) = ([4, 9, 30, 120][seed % 4], [5.0, 300.0, 20_000.0][seed % 3]);
        let strata: Vec<u64> = sizes(seed as u64, least).take(count).collect();
        let mut rows: Vec<String> = Vec::new();
        for members in strata.chunks(2 + count / 7) {
            let total = format!("r {}", members.iter().sum::<u64>());
            rows.extend((with_subtotals && seed % 5 < 2).then(|| total.clone()));
            rows.extend(members.iter().map(|size| format!("s {size}")));
            rows.extend((with_subtotals && seed % 5 >= 2).then_some(total));
        }
        let found = given(table(&rows.join("; ")));
        rows.retain(|row| row.starts_with('s'));
        tally[if found == rows.join("; ") {
            0
        } else if found.starts_with('?') {
            1
        } else {
            2
        }] += 1;
    }
    tally
}

#[test]
fn random_tables_are_read_right_or_asked_about() {
    let (plain, with_subtotals) = (tally(false), tally(true));
    println!("right, asked, wrong: {plain:?} without subtotals, {with_subtotals:?} with");
    assert!(plain[2] == 0 && plain[1] <= 12, "{plain:?}");
    assert!(
        with_subtotals[2] == 0 && with_subtotals[1] <= 60,
        "{with_subtotals:?}"
    );
}

/// A nation, two provinces and four districts, each with its rural and urban parts.
const PLACES: [(&str, &str, [u32; 2]); 7] = [
    ("Nation", "Orvania", [61432, 37333]),
    ("Province", "Upper", [33107, 19103]),
    ("District", "a", [21894, 8224]),
    ("District", "b", [11213, 10879]),
    ("Province", "Lower", [28325, 18230]),
    ("District", "c", [15006, 12735]),
    ("District", "d", [13319, 5495]),
];

#[test]
fn totals_are_found_in_crossed_layers() {
    for (total, has_level, is_by_part) in [
        (Some("Total"), true, false),
        (Some("Total"), false, false),
        (Some("Persons"), true, true),
        (Some("Both"), false, true),
        (Some(""), false, false),
        (None, true, false),
        (None, false, false),
    ] {
        let mut rows = Vec::new();
        for (level, name, [rural, urban]) in PLACES {
            let parts = total
                .map(|it| (it, rural + urban))
                .into_iter()
                .chain([("Rural", rural), ("Urban", urban)]);
            let level = if has_level { level } else { "x" };
            rows.extend(
                parts.map(|(part, size)| (part, format!("{level},{name},{part},{size}\n"))),
            );
        }
        if is_by_part {
            rows.sort_by_key(|&(part, _)| part);
        }
        let file = format!(
            "Level,Name,Part,N\n{}",
            rows.into_iter().map(|it| it.1).collect::<String>()
        );
        let strata = design(&file, "").strata;
        let sum: f64 = (0..strata.len())
            .filter_map(|row| strata.number(row, Field::Size))
            .sum();
        assert_eq!((strata.len(), sum), (8, 98765.0), "{file}");
        assert_eq!(
            given_with(&file, "--group-by Name"),
            "a 30118; b 22092; c 27741; d 18814"
        );
    }
}

#[test]
fn crossed_strata_that_add_up_by_chance_stay() {
    let file = "Region,Type,N\nA,u,100\nA,r,200\nB,u,200\nB,r,100\nC,u,300\nC,r,400";
    assert_eq!(design(file, "").strata.len(), 6);
}

#[test]
fn another_column_confirms_a_total_with_a_slip_in_it() {
    let rows =
        "name,2020,2021\na,5275,5334\nb,14799,14936\nc,5534,5580\nd,6394,6494\nOrvania,32002,";
    let read = |last: &str| given_with(format!("{rows}{last}"), "--column size=2021");
    check_by(
        &read,
        &[
            ("323445", "a 5334; b 14936; c 5580; d 6494"),
            ("3234", "? --drop 6 | --keep 6"),
        ],
    );
    let short = "name,2020,2021\na,5275,5334\nb,14799,14936\nOrvania,20074,202700";
    assert_eq!(
        given_with(short, "--column size=2021"),
        "? --drop 4 | --keep 4"
    );
    let shares = "name,N,Share\na,213,20.1\nb,478,17.4\nc,559,12.5\nd,917,50.0";
    assert_eq!(given(shares), "a 213; b 478; c 559; d 917");
}
