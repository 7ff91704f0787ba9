//! Writes a design file, one stratum a line.

use super::{Design, Entry, Field, Kind, Stratum, VERSION};
use crate::figure;

/// A JSON object being written. Whole numbers have no decimal point, and a number that does not
/// exist is null.
pub struct Object {
    text: String,
    /// What stands before each member: a line break and an indent, or nothing for one line.
    indent: &'static str,
}

impl Object {
    pub fn inline() -> Self {
        Self::indented("")
    }

    pub fn indented(indent: &'static str) -> Self {
        let text = String::from("{");
        Self { text, indent }
    }

    /// Adds a member whose value is already JSON.
    pub fn raw(&mut self, key: &str, json: &str) -> &mut Self {
        if self.text.len() > 1 {
            let comma = if self.indent.is_empty() { ", " } else { "," };
            self.text.push_str(comma);
        }
        self.text.extend([self.indent, "\"", key, "\": ", json]);
        self
    }

    pub fn number(&mut self, key: &str, value: impl Into<Option<f64>>) -> &mut Self {
        match value.into().filter(|x| x.is_finite()) {
            Some(value) => self.raw(key, &figure::plain(value)),
            None => self.raw(key, "null"),
        }
    }

    pub fn flag(&mut self, key: &str, value: bool) -> &mut Self {
        self.raw(key, if value { "true" } else { "false" })
    }

    pub fn text(&mut self, key: &str, value: &str) -> &mut Self {
        self.raw(key, &Self::quote(value))
    }

    /// Adds a list of values that are already JSON, one a line.
    pub fn list(&mut self, key: &str, items: &mut dyn Iterator<Item = String>) -> &mut Self {
        self.raw(key, "[");
        let mut comma = "";
        for item in items {
            self.text.extend([comma, self.indent, "  ", &item]);
            comma = ",";
        }
        if !comma.is_empty() {
            self.text.push_str(self.indent);
        }
        self.text.push(']');
        self
    }

    pub fn finish(&mut self) -> String {
        let outdent = self.indent.strip_suffix("  ").unwrap_or("");
        self.text.extend([outdent, "}"]);
        std::mem::take(&mut self.text)
    }

    /// `text` as a JSON string.
    pub fn quote(text: &str) -> String {
        serde_json::to_string(text).unwrap_or_default()
    }
}

impl Design {
    /// The text of the design file.
    pub fn to_json(&self) -> String {
        let mut file = Object::indented("\n  ");
        file.number("version", f64::from(VERSION));
        self.write(&mut file, None);
        if !self.scenarios.is_empty() {
            let mut scenarios = self.scenarios.iter().map(|scenario| {
                let mut object = Object::indented("\n      ");
                scenario.write(&mut object, Some(self));
                object.finish()
            });
            file.list("scenarios", &mut scenarios);
        }
        file.finish() + "\n"
    }

    /// Writes what differs from the defaults. A scenario leaves out strata equal to its parent's.
    fn write(&self, out: &mut Object, parent: Option<&Self>) {
        let usual = Self::new(self.goal, super::Strata::default());
        if !self.title.is_empty() {
            out.text("title", &self.title);
        }
        let mut goal = Object::inline();
        goal.number(self.goal.key(), self.goal.value());
        out.raw("goal", &goal.finish());
        if self.fixed_cost != usual.fixed_cost {
            out.number("fixed_cost", self.fixed_cost);
        }
        if self.confidence != usual.confidence {
            out.number("confidence", self.confidence);
        }
        if self.assume_equal_sd {
            out.flag("assume_equal_sd", true);
        }
        if !self.currency.is_empty() {
            out.text("currency", &self.currency);
        }
        if !self.defaults.is_blank() {
            out.raw("defaults", &stratum(&self.defaults));
        }
        if parent.is_none_or(|parent| parent.strata != self.strata) {
            out.list("strata", &mut self.strata.iter().map(stratum));
        }
    }
}

pub fn stratum(stratum: &Stratum) -> String {
    let mut out = Object::inline();
    for field in Field::all() {
        match stratum.get(field) {
            Entry::Empty => continue,
            Entry::Number(x) if field.kind() == Kind::Flag && field.allows(x) => {
                out.flag(field.key(), x == 1.0)
            }
            Entry::Number(x) => out.number(field.key(), x),
            Entry::Text(text) => out.text(field.key(), text),
        };
    }
    out.finish()
}
