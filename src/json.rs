//! JSON laid out for people: one stratum a line, and whole numbers with no decimal point.

use std::io::{Result, Write};

use serde::Serialize;
use serde_json::Serializer;
use serde_json::ser::Formatter;

use crate::figure;

/// The members whose object is long enough to get a line for each of its own members. For a list,
/// this applies to each object in it.
const EXPANDED: [&str; 2] = ["scenarios", "relaxed"];

/// `value` as the text of a file. A number that is not finite is written as null.
pub fn to_text(value: &impl Serialize) -> String {
    let mut text = Vec::new();
    // Writing to memory cannot fail, and every key is a string.
    let _ = value.serialize(&mut Serializer::with_formatter(
        &mut text,
        Layout::default(),
    ));
    text.push(b'\n');
    String::from_utf8(text).unwrap_or_default()
}

#[derive(Default)]
struct Layout {
    /// The lists and objects that are open, outermost first.
    open: Vec<Container>,
    /// Whether the string being written is a key.
    in_key: bool,
    /// Whether the latest key is one of [`EXPANDED`].
    key_expands: bool,
}

struct Container {
    has_lines: bool,
    /// For a list, whether its objects have lines too.
    expands_items: bool,
    is_empty: bool,
}

impl Layout {
    fn begin<W: ?Sized + Write>(&mut self, out: &mut W, is_list: bool) -> Result<()> {
        let key_expands = std::mem::take(&mut self.key_expands);
        let has_lines = self.open.last().is_none_or(|parent| {
            parent.has_lines && (is_list || key_expands || parent.expands_items)
        });
        let expands_items = is_list && key_expands;
        self.open.push(Container {
            has_lines,
            expands_items,
            is_empty: true,
        });
        out.write_all(if is_list { b"[" } else { b"{" })
    }

    fn next<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        let Some(container) = self.open.last_mut() else {
            return Ok(());
        };
        if !std::mem::take(&mut container.is_empty) {
            out.write_all(if container.has_lines { b"," } else { b", " })?;
        }
        if container.has_lines {
            self.new_line(out)
        } else {
            Ok(())
        }
    }

    fn end<W: ?Sized + Write>(&mut self, out: &mut W, bracket: &[u8]) -> Result<()> {
        if self
            .open
            .pop()
            .is_some_and(|ended| ended.has_lines && !ended.is_empty)
        {
            self.new_line(out)?;
        }
        out.write_all(bracket)
    }

    fn new_line<W: ?Sized + Write>(&self, out: &mut W) -> Result<()> {
        out.write_all(b"\n")?;
        self.open.iter().try_for_each(|_| out.write_all(b"  "))
    }
}

impl Formatter for Layout {
    fn write_f64<W: ?Sized + Write>(&mut self, out: &mut W, value: f64) -> Result<()> {
        out.write_all(figure::plain(value).as_bytes())
    }

    fn write_string_fragment<W: ?Sized + Write>(&mut self, out: &mut W, text: &str) -> Result<()> {
        self.key_expands |= self.in_key && EXPANDED.contains(&text);
        out.write_all(text.as_bytes())
    }

    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.begin(out, true)
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, _: bool) -> Result<()> {
        self.next(out)
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.end(out, b"]")
    }

    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.begin(out, false)
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, _: bool) -> Result<()> {
        (self.in_key, self.key_expands) = (true, false);
        self.next(out)
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.in_key = false;
        out.write_all(b": ")
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.end(out, b"}")
    }
}

/// The members of an object, in order.
pub type Object<'a> = Vec<(&'a str, Json<'a>)>;

/// A JSON value whose objects keep their order, and whose long lists are made as they are written.
pub enum Json<'a> {
    Null,
    Flag(bool),
    Number(f64),
    Text(std::borrow::Cow<'a, str>),
    /// JSON that is written as it is.
    Raw(&'a serde_json::value::RawValue),
    Object(Object<'a>),
    /// A list of this many items, and the function that gives each.
    List(usize, Box<dyn Fn(usize) -> Json<'a> + 'a>),
}

impl<'a> Json<'a> {
    pub fn list(len: usize, item: impl Fn(usize) -> Self + 'a) -> Self {
        Self::List(len, Box::new(item))
    }
}

impl Serialize for Json<'_> {
    fn serialize<S: serde::Serializer>(&self, out: S) -> std::result::Result<S::Ok, S::Error> {
        match self {
            Self::Null => out.serialize_unit(),
            Self::Flag(flag) => out.serialize_bool(*flag),
            Self::Number(number) => out.serialize_f64(*number),
            Self::Text(text) => out.serialize_str(text),
            Self::Raw(raw) => raw.serialize(out),
            Self::Object(members) => {
                out.collect_map(members.iter().map(|(key, value)| (key, value)))
            }
            Self::List(len, item) => out.collect_seq((0..*len).map(item)),
        }
    }
}

impl From<f64> for Json<'_> {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<bool> for Json<'_> {
    fn from(flag: bool) -> Self {
        Self::Flag(flag)
    }
}

impl<'a> From<&'a str> for Json<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Json<'_> {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

impl<'a, T: Into<Json<'a>>> From<Option<T>> for Json<'a> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}
