//! Seeded properties: exports import again unchanged, and no input makes a reader panic.

use proptest::prelude::*;

use super::files::WORKBOOKS;
use super::*;
use crate::design::Column;
use crate::engine::tests::exported;
use crate::export::Format;
use crate::table::clipboard::{self, Paste};
use crate::table::{ColumnRole, Content, cell};
use crate::testing::seeded;

/// Pieces that mean something to one step of the reader or another.
const PIECES: &[&str] = &[
    "Total",
    "name",
    "size",
    "N",
    "sd",
    "p",
    "mh",
    "Source: x",
    "# ",
    "2019",
    "007",
    "1",
    "2",
    "3",
    "1,234",
    "1.234",
    "0,5",
    "1e308",
    "-",
    "%",
    "=1+1",
    "+",
    "@",
    "'",
    "\"",
    " ",
    "é",
    "北",
    "<img src=x>",
    ",",
    ",",
    ";",
    "\t",
    "|",
    "\n",
    "\n",
    "\r",
    "_x000D_",
    "held_by",
    "n_relaxed",
    "year",
    "cv",
    "by",
    "S1",
    "#N/A",
    "(1)",
    "Urban",
    "Rural",
];

fn text(most: usize) -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(PIECES), 0..most).prop_map(|pieces| pieces.concat())
}

fn grid() -> impl Strategy<Value = String> {
    let row =
        prop::collection::vec(prop::sample::select(PIECES), 0..5).prop_map(|cells| cells.join(","));
    prop::collection::vec(row, 0..12).prop_map(|rows| rows.join("\n"))
}

fn stratum() -> impl Strategy<Value = Stratum> {
    let size = prop::sample::select(&[0.0, 1.234, 100.0, 200.0, 300.0, 2019.0, 1e11 / 3.0][..]);
    let spread = (prop::sample::select(&Field::SPREADS[..]), 0.0..1.0);
    (text(4), size, spread, extras()).prop_map(|(name, size, (field, spread), mut stratum)| {
        stratum.set(Field::Name, Entry::Text(&name));
        stratum.with(Field::Size, size).with(field, spread)
    })
}

fn extras() -> impl Strategy<Value = Stratum> {
    use Field::*;
    const VALUES: &[(Field, f64)] = &[
        (Mean, -1.5),
        (Cost, 1.125),
        (Min, 3.0),
        (Max, 40.0),
        (Deff, 1.5),
        (ResponseRate, 0.8),
        (Replacement, 1.0),
        (MaxMoe, 0.3),
        (OwnN, 7.0),
    ];
    let stated = prop::sample::subsequence(VALUES, 0..4);
    stated.prop_map(|values| {
        values
            .into_iter()
            .fold(Stratum::default(), |s, (field, x)| s.with(field, x))
    })
}

fn any_design() -> impl Strategy<Value = Design> {
    let strata = prop::collection::vec(stratum(), 1..7);
    (strata, extras(), text(3), any::<[bool; 5]>()).prop_map(
        |(strata, defaults, title, [a, b, c, has_outcomes, has_grouping])| {
            let mut design = Design {
                title,
                defaults,
                fixed_cost: if a { 12.5 } else { 0.0 },
                confidence: if b { 0.9 } else { 0.95 },
                assume_equal_sd: c,
                ..Design::new(Goal::Budget(5000.0), strata.into_iter().collect())
            };
            if has_outcomes {
                fill(&mut design, "Net income", Field::Sd, &[Entry::Number(4.5)]);
                fill(
                    &mut design,
                    "sd_2",
                    Field::Proportion,
                    &[Entry::Number(0.25)],
                );
            }
            if has_grouping {
                let labels = ["North", "north", "007", "Total"].map(Entry::Text);
                fill(&mut design, "Sub region", Field::Name, &labels);
            }
            design
        },
    )
}

/// Adds a grouping, for the field of names, or else an outcome, and repeats `entries` down it.
fn fill(design: &mut Design, name: &str, field: Field, entries: &[Entry<'_>]) {
    let column = match field {
        Field::Name => Column::Grouping(design.add_grouping(name)),
        _ => Column::Outcome(design.add_outcome(name), field),
    };
    for (row, &entry) in (0..design.strata.len()).zip(entries.iter().cycle()) {
        design.strata.set(row, column, entry);
    }
}

fn read_anything(bytes: &[u8]) {
    let grouped = Choice::Assign("#1".into(), ColumnRole::GroupBy);
    let sizes = ["#2", "#3"].map(|place| Choice::Column(Field::Size, place.into()));
    for made in [
        vec![],
        vec![grouped.clone()],
        vec![grouped, Choice::Assign("#2".into(), ColumnRole::Outcome)],
        vec![Choice::Header(2)],
        vec![Choice::Transpose(true)],
        vec![Choice::Content(Content::Targets)],
        sizes.into(),
    ] {
        reading_of(&blank(), bytes, &made, &|_| String::new());
    }
}

proptest! {
    #![proptest_config(seeded(1, 60))]

    #[test]
    fn an_export_imports_as_the_same_design(design in any_design()) {
        let Ok(crate::Outcome::Solved(_)) = crate::solve(&design) else {
            return Err(TestCaseError::reject("no plan"));
        };
        for format in [Format::Csv, Format::Xlsx] {
            let mut current = Design::new(Goal::Cv(0.1), Default::default());
            current.set_default_min(50.0);
            let reading = read_into(&current, &exported(&design, format), &[]).unwrap();
            let Some(Imported::Design(mut again)) = reading.imported else {
                panic!("{:?} {:?}", reading.step.question, reading.step.problems);
            };
            if format == Format::Csv {
                (again.goal, again.title) = (design.goal, design.title.clone());
            }
            prop_assert_eq!(&*again, &design);
        }
    }

    #[test]
    fn no_damage_to_a_workbook_makes_the_reader_panic(
        kind in 0..WORKBOOKS.len(),
        damage in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..12),
    ) {
        let mut bytes = WORKBOOKS[kind].to_vec();
        for (at, byte) in damage {
            *at.get_mut(&mut bytes) = byte;
        }
        read_anything(&bytes);
    }
}

proptest! {
    #![proptest_config(seeded(1, 500))]

    #[test]
    fn no_text_makes_a_reader_panic(text in prop_oneof![text(40), grid(), any::<String>()]) {
        read_anything(text.as_bytes());
        clipboard::read(&text, &[Field::Name, Field::Size, Field::TakeAll].map(Into::into), None);
        prop_assert!(cell::number(&text).is_none_or(f64::is_finite));
    }

    #[test]
    fn no_bytes_make_the_reader_panic(bytes in prop::collection::vec(any::<u8>(), 0..60)) {
        read_anything(&bytes);
    }

    #[test]
    fn a_number_reads_as_the_page_shows_it(x in prop::num::f64::NORMAL | prop::num::f64::NEGATIVE | prop::num::f64::POSITIVE, y in -1e9..1e9) {
        prop_assert_eq!(cell::number(&figure::exact(x)), Some(x));
        prop_assert_eq!(cell::number(&figure::exact(y)), Some(y));
    }

    #[test]
    fn a_copied_name_pastes_back(name in text(5)) {
        let name = name.trim();
        let rows = vec![Stratum::named(name)];
        let copied = clipboard::write(&[vec![name.into()]]);
        prop_assert_eq!(clipboard::read(&copied, &[Field::Name.into()], None), Paste::Cells { rows, width: 1 });
    }
}
