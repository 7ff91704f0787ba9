//! The view of the draw.

use super::command::Command;
use super::list::{column_options, warning};
use super::node::{Node, button, div, element, labelled, select, text, text_box};
use crate::explain::{MAX_LISTED, RowKind, Table};
use crate::figure::{self, shorten};
use crate::frame::draw::{Method, Sample};
use crate::frame::error::FrameError;
use crate::frame::list::Frame;
use crate::frame::output::{Account, Layout, SampleFormat, Value};
use crate::frame::record::DrawSettings;

/// How many of the list's own columns the preview has, beside the identifier.
const MAX_PREVIEWED: usize = 6;

pub fn draw(
    frame: &Frame,
    settings: &DrawSettings,
    drawn: Result<(&Sample, &Account), &FrameError>,
) -> Vec<Node> {
    let controls = controls(frame, settings);
    let (sample, account) = match drawn {
        Ok(drawn) => drawn,
        Err(error) => {
            return vec![
                controls,
                div("", [warning(error.to_string(), [])]).with("role", "alert"),
                div("", []),
                div("", []),
            ];
        }
    };
    let save = |class, label, format| button(class, label).doing(&Command::Save(format));
    let saves = [
        save("primary", "Download CSV", SampleFormat::Csv),
        save("", "Download workbook", SampleFormat::Xlsx),
        save("", "Download the record", SampleFormat::Record),
    ];
    let summary = element(
        "p",
        "",
        [
            text("b", "", &*account.summary),
            Node::Text(format!(" {}.", account.method)),
        ],
    );
    let code = |title: &str, lines: &str| {
        text("pre", "", lines)
            .with("tabindex", 0)
            .with("role", "region")
            .with("aria-label", title)
    };
    let (in_r, in_stata) = ("The design in R", "The design in Stata");
    let scripts = [
        text("h3", "", in_r),
        code(in_r, &account.r),
        element(
            "details",
            "",
            [
                text("summary", "", in_stata),
                code(in_stata, &account.stata),
            ],
        ),
        text("p", "help", &*account.weights),
    ];
    vec![
        controls,
        div("", account.warnings.iter().map(|words| warning(words, []))).with("role", "alert"),
        div(
            "verdict",
            [
                summary.with("role", "status").with("aria-label", "Draw"),
                div("toolbar", saves),
            ],
        ),
        div(
            "plots",
            [
                div(
                    "",
                    [text("h3", "", "Units drawn"), Node::Table(preview(sample))],
                ),
                div("scripts", scripts),
            ],
        ),
    ]
}

fn controls(frame: &Frame, settings: &DrawSettings) -> Node {
    let name = |column: Option<&String>| match column.map(|it| frame.units.find(it)) {
        Some(Ok(at)) => frame.units.column(at).name,
        _ => column.cloned().unwrap_or_default(),
    };
    let identifiers = column_options(frame, "Choose a column", &|_| true);
    let mut orders = column_options(frame, "Random", &|_| true);
    orders[1..]
        .iter_mut()
        .for_each(|(_, label)| *label = format!("Systematic, by {label}"));
    let mut controls = vec![
        labelled(
            "Identifier",
            select(
                identifiers,
                &name(settings.id.as_ref()),
                &Command::Identifier,
            ),
        ),
        labelled(
            "Order",
            select(orders, &name(settings.order_by.first()), &Command::Order),
        ),
        labelled("Seed", text_box(settings.seed, &Command::Seed)),
    ];
    // Reserves that the method does not allow are an error, and the box stays open to mend it.
    let has_reserves = settings.reserve > 0 || Method::of(frame, settings) == Method::SimpleRandom;
    let reserves =
        text_box(settings.reserve, &Command::Reserve).with_if(!has_reserves, "disabled", "");
    controls.push(labelled("Reserves per stratum", reserves));
    let help = match has_reserves {
        true => "The same seed draws the same units.",
        false => "The same seed draws the same units. A systematic draw has no reserves.",
    };
    controls.push(text("p", "help", help));
    div("fields", controls)
}

/// The first rows of the sample: the identifier, the draw's columns, and then some of the list's.
fn preview(sample: &Sample) -> Table {
    let (layout, width) = (Layout::new(sample), sample.frame.units.width());
    let own = (0..width).filter(|&at| at != sample.id).take(MAX_PREVIEWED);
    let is_telling = |&at: &usize| match &*layout.headers[at] {
        "fpc" => !sample.frame.has_places(),
        "reserve" => sample.strata.iter().any(|stratum| stratum.reserves() > 0),
        _ => true,
    };
    let columns = Vec::from_iter(
        [sample.id]
            .into_iter()
            .chain((width..layout.headers.len()).filter(is_telling))
            .chain(own),
    );
    let headers = Vec::from_iter(columns.iter().map(|&at| shorten(&layout.headers[at], 24)));
    let mut table = Table::new(
        "Units drawn",
        &Vec::from_iter(headers.iter().map(String::as_str)),
    );
    for (stratum, pick) in sample.rows().take(MAX_LISTED) {
        let values = Vec::from_iter(layout.row(stratum, pick));
        let shown = |&at: &usize| match values[at] {
            Value::Empty => String::new(),
            Value::Number(x) => figure::brief(x, 3),
            Value::Text(text) | Value::Cell(text) => shorten(text, 40),
        };
        table.push(
            if pick.reserve == 0 {
                RowKind::Plain
            } else {
                RowKind::Rest
            },
            columns.iter().map(shown),
        );
    }
    table.note_rest(sample.row_count(), MAX_LISTED);
    table
}
