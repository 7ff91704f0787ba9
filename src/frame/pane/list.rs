//! What both views say about the list itself, and about anything that is wrong.

use super::command::{COMMAND, Command, OPEN, REGROUP};
use super::node::{Node, button, div, element, text};
use crate::figure::{self, count, exact, shorten};
use crate::frame::list::Frame;
use crate::frame::record::Record;
use crate::table::{Offer, Remark, UnitColumn, quoted};

/// How many columns a drop-down offers. A browser draws this many options with no delay.
const MAX_OFFERED: usize = 200;

/// The options for the columns that `is_offered` picks, after one for no column.
pub fn column_options(
    frame: &Frame,
    none: &str,
    is_offered: &dyn Fn(&UnitColumn) -> bool,
) -> Vec<(String, String)> {
    let columns = (0..frame.units.width().min(MAX_OFFERED))
        .map(|at| frame.units.column(at))
        .filter(|it| is_offered(it));
    [(String::new(), none.into())]
        .into_iter()
        .chain(columns.map(|it| (it.name, it.label)))
        .collect()
}

fn file_button(class: &str, label: &str) -> Node {
    let input = element("input", "unseen", [])
        .with("type", "file")
        .with(COMMAND, OPEN);
    element("label", class, [Node::Text(label.into()), input])
}

pub fn warning(words: impl Into<String>, buttons: impl IntoIterator<Item = Node>) -> Node {
    element(
        "p",
        "warning",
        [Node::Text(words.into())].into_iter().chain(buttons),
    )
}

fn reread(label: &str) -> Node {
    button("", label).doing(&Command::Reread(Vec::new()))
}

fn problems(remarks: &[Remark]) -> Node {
    let offer =
        |offer: &Offer| button("", &*offer.label).doing(&Command::Reread(offer.choices.unpack()));
    div(
        "",
        remarks
            .iter()
            .map(|it| warning(&*it.text, it.offers.iter().map(offer))),
    )
    .with("role", "alert")
}

/// The view of a design whose list is not open, or cannot be read as the design records.
pub fn ask_for_file(record: &Record, remarks: &[Remark], has_file: bool) -> Vec<Node> {
    let name = if record.file.is_empty() {
        "a pasted table".into()
    } else {
        quoted(&record.file)
    };
    let words = format!(
        "These strata come from {name}, a list of {}.",
        count(record.rows as f64, "row", "rows")
    );
    let regroup = has_file.then(|| button("", "Group it afresh…").with(COMMAND, REGROUP));
    let parts = [
        text("p", "", words),
        text(
            "p",
            "help",
            "A design never holds the list itself. Open the file again to change its classes or to draw from it.",
        ),
        div(
            "toolbar",
            [file_button("button primary", "Open the list…")]
                .into_iter()
                .chain(regroup),
        ),
    ];
    vec![problems(remarks), div("nothing", [div("", parts)])]
}

/// A view, under a line on the list and whatever is wrong. `file` is the name of the open file.
pub fn under_heading(
    frame: &Frame,
    record: &Record,
    file: &str,
    remarks: &[Remark],
    view: Vec<Node>,
) -> Vec<Node> {
    let (units, rows) = (&frame.units, count(frame.len() as f64, "row", "rows"));
    let mut about = format!(" has {rows}");
    let groups = &units.reading.group_by;
    if !groups.is_empty() {
        about += &format!(
            ", grouped by {}",
            figure::list(groups.iter().map(|name| quoted(name)), groups.len())
        );
    }
    if let Some(cut) = units.cut.as_ref().filter(|cut| cut.left_out > 0) {
        about += &format!(
            ". Another {} with no usable {} cannot be drawn",
            exact(cut.left_out as f64),
            units.title(cut.at)
        );
    }
    let name = if file.is_empty() {
        "The pasted list".into()
    } else {
        shorten(file, 60)
    };
    let line = [
        element("span", "", [text("b", "", name), Node::Text(about + ".")]),
        button("link", "Regroup…").with(COMMAND, REGROUP),
        file_button("button link", "Open a newer file…"),
    ];
    let change = record
        .change(frame)
        .map(|words| warning(words, [reread("Update the strata")]));
    vec![
        div("about", line),
        div("", change).with("role", "status"),
        problems(remarks),
        div("view", view),
    ]
}

/// Says how the design's rows differ from the list's strata, and offers to mend that.
pub fn mismatch(words: String) -> Node {
    warning(words, [offer_to_rebuild()])
}

pub fn offer_to_rebuild() -> Node {
    reread("Make the strata from the list again")
}

pub fn offer_best_cuts(words: String, classes: usize) -> Node {
    warning(
        words,
        [button("", "Use the best cuts").doing(&Command::Classes(Some(classes)))],
    )
}

/// A slot above a view. It is there even when empty, so that the controls below it are not drawn
/// afresh and keep the focus.
pub fn aside(content: Option<Node>) -> Node {
    div("aside", content)
}
