//! The files that tie a workbook's sheets together.

pub const PROLOGUE: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>"#;
pub const MAIN: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const MEDIA: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/// A sheet's name and layout. The name must be one that spreadsheets allow.
#[derive(Default)]
pub struct SheetSetup {
    pub name: &'static str,
    /// In characters, from the first column on.
    pub widths: Vec<usize>,
    /// Whether its first row and column stay in view, and the row repeats on each printed page.
    pub is_table: bool,
    pub is_hidden: bool,
}

impl SheetSetup {
    pub fn table(name: &'static str, widths: Vec<usize>) -> Self {
        Self {
            name,
            widths,
            is_table: true,
            is_hidden: false,
        }
    }
}

/// Every file but the sheets themselves, by its name.
pub fn parts(sheets: &[SheetSetup], styles: String) -> [(&'static str, String); 5] {
    let (mut types, mut links, mut list, mut titles) =
        <(String, String, String, String)>::default();
    for (at, sheet) in sheets.iter().enumerate() {
        let (number, name) = (at + 1, sheet.name);
        let state = if sheet.is_hidden { "hidden" } else { "visible" };
        types += &format!(
            r#"<Override PartName="/xl/worksheets/sheet{number}.xml" ContentType="{MEDIA}.worksheet+xml"/>"#
        );
        links += &link(
            number,
            "worksheet",
            &format!("worksheets/sheet{number}.xml"),
        );
        list += &format!(
            r#"<sheet name="{name}" sheetId="{number}" state="{state}" r:id="rId{number}"/>"#
        );
        if sheet.is_table {
            titles += &format!(
                r#"<definedName name="_xlnm.Print_Titles" localSheetId="{at}">'{name}'!$1:$1</definedName>"#
            );
        }
    }
    links += &link(sheets.len() + 1, "styles", "styles.xml");
    if !titles.is_empty() {
        titles = format!("<definedNames>{titles}</definedNames>");
    }
    let types = format!(
        r#"{PROLOGUE}<Types xmlns="{PACKAGE}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/><Override PartName="/xl/workbook.xml" ContentType="{MEDIA}.sheet.main+xml"/><Override PartName="/xl/styles.xml" ContentType="{MEDIA}.styles+xml"/>{types}</Types>"#
    );
    let book = format!(
        r#"{PROLOGUE}<workbook xmlns="{MAIN}" xmlns:r="{RELATIONS}"><bookViews><workbookView/></bookViews><sheets>{list}</sheets>{titles}</workbook>"#
    );
    [
        ("[Content_Types].xml", types),
        (
            "_rels/.rels",
            relations(&link(1, "officeDocument", "xl/workbook.xml")),
        ),
        ("xl/workbook.xml", book),
        ("xl/_rels/workbook.xml.rels", relations(&links)),
        ("xl/styles.xml", styles),
    ]
}

fn link(number: usize, kind: &str, target: &str) -> String {
    format!(r#"<Relationship Id="rId{number}" Type="{RELATIONS}/{kind}" Target="{target}"/>"#)
}

fn relations(links: &str) -> String {
    format!(r#"{PROLOGUE}<Relationships xmlns="{PACKAGE}/relationships">{links}</Relationships>"#)
}
