//! Encodings, workbooks and limits.

use std::io::{Cursor, Write};

use rust_xlsxwriter::Workbook;

use super::*;
use crate::design::MAX_STRATA;

pub const WORKBOOKS: [&[u8]; 3] = [
    include_bytes!("../../../tests/fixtures/tables/districts.xlsx"),
    include_bytes!("../../../tests/fixtures/tables/districts.xls"),
    include_bytes!("../../../tests/fixtures/tables/districts.ods"),
];

#[test]
fn names_survive_any_encoding() {
    for (label, names) in [
        ("windows-1252", ["Südhöhe", "Großmünde"]),
        ("windows-1251", ["Северный район", "Южный район"]),
        ("shift_jis", ["北の地区", "みなみの地区"]),
    ] {
        let text = format!("name;size\n{};120\n{};347", names[0], names[1]);
        let expected = format!("{} 120; {} 347", names[0], names[1]);
        let (legacy, ..) = encoding_rs::Encoding::for_label(label.as_bytes())
            .unwrap()
            .encode(&text);
        assert_eq!(given(&legacy), expected);
        assert!(notes(&legacy, "").contains("does not state its encoding"));
        assert_eq!(notes(&legacy, &format!("--encoding {label}")), "");
        for text in [format!("\u{feff}{text}"), text] {
            assert_eq!(given(&text), expected);
            for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_eq!(
                    given(text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()),
                    expected
                );
            }
        }
    }
    assert_eq!(
        given(b"name,size\n\xc3\xa9\xc3\xa8,120\n\xe9,347"),
        "éè 120; é 347"
    );
}

#[test]
fn a_design_file_opens_in_any_encoding() {
    let text = "\u{feff}{\"goal\": {\"budget\": 9}, \"strata\": []}";
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert!(matches!(
        OpenFile::open(bytes, &Choices::default(), &mut |_| {}),
        Ok(FileContents::Design(_))
    ));
}

#[test]
fn every_kind_of_workbook_gives_the_same() {
    for bytes in WORKBOOKS {
        assert_eq!(
            given(bytes),
            "Åby & Co 1250 sd=1.234; Brook 3417 sd=2.5; Cliff 860 sd=2.5"
        );
        assert!(given_with(bytes, "--column name=Code").starts_with("007 1250"));
        assert!(notes(bytes, "").contains("“Total” (line 7)"));
        assert!(given(&bytes[..bytes.len() / 2]).starts_with("! The workbook is damaged"));
    }
}

fn workbook(sheets: &[(&str, bool)], stray: Option<(u32, u16)>) -> Vec<u8> {
    let mut book = Workbook::new();
    for (size, &(name, is_hidden)) in (120..).zip(sheets) {
        let sheet = book
            .add_worksheet()
            .set_name(name)
            .unwrap()
            .set_hidden(is_hidden);
        sheet
            .set_active(!is_hidden)
            .write_row(0, 0, ["name", "size"])
            .unwrap();
        sheet.write(1, 0, "A").unwrap().write(1, 1, size).unwrap();
        if let Some((row, column)) = stray {
            sheet.write(row, column, "x").unwrap();
        }
    }
    book.save_to_buffer().unwrap()
}

#[test]
fn two_sheets_of_strata_are_a_question() {
    let both = workbook(&[("Old", false), ("New", false)], None);
    assert_eq!(given(&both), "? --sheet Old | --sheet New");
    assert_eq!(given_with(&both, "--sheet new"), "A 121");
    assert_eq!(
        given(workbook(&[("Old", true), ("New", false)], None)),
        "A 121"
    );
}

#[test]
fn a_cell_at_the_far_corner_of_a_sheet_is_left_out() {
    assert_eq!(
        given(workbook(&[("One", false)], Some((1_048_575, 16_383)))),
        "A 120"
    );
}

pub fn ods(rows: &str) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file("content.xml", zip::write::SimpleFileOptions::default())
        .unwrap();
    write!(zip, "<table:table>{rows}</table:table>").unwrap();
    zip.finish().unwrap().into_inner()
}

#[test]
fn what_a_workbook_unpacks_to_is_capped() {
    let repeated = ods(r#"<table:table-row table:number-rows-repeated="1000000">
        <table:table-cell table:number-columns-repeated="16000" office:value="1"/></table:table-row>"#);
    assert!(given(repeated).starts_with("! The file spans more than 100,000,000 cells"));

    // The size that the central directory states for the one part.
    let stating = |size: u32| {
        let mut bytes = ods(&" ".repeat(1000));
        let entry = bytes
            .windows(4)
            .position(|start| start == b"PK\x01\x02")
            .unwrap();
        bytes[entry + 24..entry + 28].copy_from_slice(&size.to_le_bytes());
        given(bytes)
    };
    assert!(stating(1 << 30).starts_with("! The file unpacks to more than 512 MB"));
    assert!(stating(10).starts_with("! The workbook is damaged"));
}

#[test]
fn too_many_strata_are_refused() {
    let file = format!("size\n{}", "7\n".repeat(MAX_STRATA + 1));
    assert!(given(file).starts_with("! The table gives more than 200,000 strata"));
}

#[test]
fn a_comment_does_not_turn_a_design_into_a_table() {
    let found = given("// draft, 2\n{\"goal\": {\"budget\": 9}, \"strata\": []}");
    assert!(found.starts_with("! This is not a design file"), "{found}");
}

#[test]
fn a_currency_sign_is_no_polish_letter() {
    for sign in [b"\xa3", b"\xa5", b"\x80"] {
        let file = [
            b"name,size,cost\nA,120,",
            &sign[..],
            b"31\nB,347,",
            sign,
            b"35",
        ]
        .concat();
        assert_eq!(given(file), "A 120 cost=31; B 347 cost=35");
    }
    let (polish, ..) = encoding_rs::WINDOWS_1250.encode("name,size\nŁódź,120\nŁomża,347");
    assert_eq!(given(polish), "Łódź 120; Łomża 347");
}

#[test]
fn other_formats_are_named() {
    let gzip = |start: &[u8]| {
        let packed = miniz_oxide::deflate::compress_to_vec(&start.repeat(50), 6);
        [&b"\x1f\x8b\x08\0\0\0\0\0\0\x03"[..], &packed].concat()
    };
    for (bytes, name) in [
        (&b"$FL2@(#) SPSS DATA FILE"[..], ".sav"),
        (b"<stata_dta><header><release>118", ".dta"),
        (b"\x72\x02\x01\0\x03\0", ".dta"),
        (&gzip(b"RDX3\nX\n"), "an R data file (.rda, .RData or .rds)"),
        (&gzip(b"name,size\n"), "a compressed file"),
        (b"BZh91AY&SY", ".rda"),
        (b"PAR1\x15\x04\x15", ".parquet"),
        (
            b"\xef\xbb\xbf\n<div>\n<table><tr><td>A</td><td>1,200</td>",
            "HTML",
        ),
        (b"<?xml version=\"1.0\"?><Workbook>", "XML"),
    ] {
        let found = given(bytes);
        assert!(
            found.starts_with("! This is ") && found.contains(name),
            "{found}"
        );
    }
    assert_eq!(given("<5,120\n5+,347"), "<5 120; 5+ 347");
}
