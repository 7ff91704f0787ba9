//! The rows and columns of the list to field: those of the file, and then those of the draw.

use crate::frame::draw::{DrawnStratum, Method, Pick, Sample};
use crate::solve::pause::pause;
use crate::table::quoted;

/// The columns that a draw adds. Only places have the last.
const ADDED: [&str; 6] = [
    "stratum",
    "probability",
    "weight",
    "fpc",
    "reserve",
    "clusters",
];
/// About ten milliseconds of writing.
const CELLS_BETWEEN_PAUSES: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value<'a> {
    Empty,
    Number(f64),
    /// Text that must stay text, such as a name or an identifier.
    Text(&'a str),
    /// The text of a cell that may be a number.
    Cell(&'a str),
}

pub struct Layout<'a> {
    pub sample: &'a Sample<'a>,
    pub headers: Vec<String>,
    /// Says which of the file's columns have made way for an added one, if any have.
    pub note: Option<String>,
}

impl<'a> Layout<'a> {
    pub fn new(sample: &'a Sample<'a>) -> Self {
        let added = &ADDED[..ADDED.len() - usize::from(sample.method != Method::BySize)];
        let (mut headers, mut renamed) = (sample.frame.units.headers(), Vec::new());
        // Stata ignores the letter case of a header.
        for at in 0..headers.len() {
            if added
                .iter()
                .any(|name| name.eq_ignore_ascii_case(&headers[at]))
            {
                let mut name = headers[at].clone();
                while headers
                    .iter()
                    .any(|other| other.eq_ignore_ascii_case(&name))
                {
                    name += "_list";
                }
                renamed.push(format!(
                    "{} is called {}",
                    quoted(&headers[at]),
                    quoted(&name)
                ));
                headers[at] = name;
            }
        }
        headers.extend(added.iter().map(|&name| name.into()));
        let count = renamed.len();
        let note = (count > 0).then(|| {
            format!(
                "The draw adds columns of its own, so in the sample the list's {}.",
                crate::figure::list(renamed, count)
            )
        });
        Self {
            sample,
            headers,
            note,
        }
    }

    pub fn row(&self, stratum: &'a DrawnStratum, pick: &Pick) -> impl Iterator<Item = Value<'a>> {
        let (sample, unit) = (self.sample, pick.unit as usize);
        let own = (0..sample.frame.units.width()).map(move |at| {
            match sample.frame.units.original(unit, at) {
                "" => Value::Empty,
                text if at == sample.id => Value::Text(text),
                text => Value::Cell(text),
            }
        });
        let unless_reserve = |value| {
            if pick.reserve == 0 {
                Value::Number(value)
            } else {
                Value::Empty
            }
        };
        let has_places = sample.method == Method::BySize;
        let added = [
            Value::Text(&stratum.name),
            unless_reserve(sample.probability(stratum, pick)),
            unless_reserve(stratum.weight()),
            if has_places {
                Value::Empty
            } else {
                Value::Number(stratum.units)
            },
            Value::Number(pick.reserve.into()),
        ];
        own.chain(added)
            .chain(has_places.then_some(Value::Number(pick.hits)))
    }

    /// Reports progress and pauses, once in many rows. `row` is counted from 0.
    pub async fn after_row(&self, row: usize, progress: &dyn Fn(f64)) {
        if (row + 1).is_multiple_of(CELLS_BETWEEN_PAUSES / self.headers.len() + 1) {
            progress(row as f64 / self.sample.row_count() as f64);
            pause().await;
        }
    }
}
