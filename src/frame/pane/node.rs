//! Markup as plain data. The page makes a text node of each text, so none is ever read as HTML.

use serde::{Deserialize, Serialize};

use super::command::{COMMAND, Command};
use crate::explain::Table;
use crate::figure::shorten;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Node {
    Text(String),
    Table(Table),
    Element {
        tag: String,
        attributes: Vec<(String, String)>,
        children: Vec<Node>,
    },
}

impl Node {
    pub(super) fn with(mut self, name: &str, value: impl ToString) -> Self {
        if let Self::Element { attributes, .. } = &mut self {
            attributes.push((name.into(), value.to_string()));
        }
        self
    }

    pub(super) fn with_if(self, is_wanted: bool, name: &str, value: &str) -> Self {
        if is_wanted {
            self.with(name, value)
        } else {
            self
        }
    }

    pub(super) fn doing(self, command: &Command) -> Self {
        self.with(COMMAND, command.to_text())
    }
}

pub fn element(tag: &str, class: &str, children: impl IntoIterator<Item = Node>) -> Node {
    let (attributes, children) = (Vec::new(), children.into_iter().collect());
    Node::Element {
        tag: tag.into(),
        attributes,
        children,
    }
    .with_if(!class.is_empty(), "class", class)
}

pub fn div(class: &str, children: impl IntoIterator<Item = Node>) -> Node {
    element("div", class, children)
}

pub fn text(tag: &str, class: &str, text: impl Into<String>) -> Node {
    element(tag, class, [Node::Text(text.into())])
}

pub fn button(class: &str, label: impl Into<String>) -> Node {
    text("button", class, label).with("type", "button")
}

/// A control under its label.
pub fn labelled(label: &str, control: Node) -> Node {
    element(
        "label",
        "",
        [text("span", "", label), control.with("aria-label", label)],
    )
}

pub fn text_box(value: impl ToString, command: &Command) -> Node {
    element("input", "", [])
        .with("type", "text")
        .with("inputmode", "decimal")
        .with("value", value)
        .doing(command)
}

/// A drop-down of options, each a value and a label.
///
/// `picked` is added if it is not among them, as when a newer file lacks a column. The browser would
/// otherwise show the first option, which is not in force and could not be picked.
pub fn select(
    options: impl IntoIterator<Item = (String, String)>,
    picked: &str,
    command: &Command,
) -> Node {
    let mut options = Vec::from_iter(options);
    if options.iter().all(|(value, _)| value != picked) {
        options.push((picked.into(), shorten(picked, 40)));
    }
    let option = |(value, label): (String, String)| {
        text("option", "", label)
            .with_if(value == picked, "selected", "")
            .with("value", value)
    };
    element("select", "", options.into_iter().map(option)).doing(command)
}
