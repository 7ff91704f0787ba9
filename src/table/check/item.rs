//! What the check step shows, in a form that crosses from the worker to the page as one string.

/// Where an item goes, and what its members mean there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// These four are a label alone. `Ready` is there only if the table can be imported.
    Summary,
    Ready,
    Problem,
    Note,
    /// These five are a label and options, of which one is picked unless it is a question.
    Question,
    Field,
    RareField,
    Grouping,
    Format,
    /// The headers of the preview, and the field that each column fills.
    Titles,
    Roles,
    /// A row of the file: its line, then its cells. The label says why it is left out, if it is,
    /// and its one choice reverses that.
    Row,
    /// A row of the table of strata that grouping gives, headers first.
    Grouped,
}

const PARTS: [Part; 13] = [
    Part::Summary,
    Part::Ready,
    Part::Problem,
    Part::Note,
    Part::Question,
    Part::Field,
    Part::RareField,
    Part::Grouping,
    Part::Format,
    Part::Titles,
    Part::Roles,
    Part::Row,
    Part::Grouped,
];

/// One thing to show.
#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub part: Part,
    pub label: String,
    pub cells: Vec<String>,
    /// The place of the first option's choice. The others follow it.
    pub first_choice: usize,
    pub picked: usize,
}

/// ASCII's separators of records and of units.
const BETWEEN_ITEMS: char = '\u{1e}';
const BETWEEN_MEMBERS: char = '\u{1f}';

pub fn encode(items: &[Item]) -> String {
    let mut out = String::new();
    for item in items {
        let numbers = [item.part as usize, item.first_choice, item.picked].map(|n| n.to_string());
        for member in numbers.iter().chain([&item.label]).chain(&item.cells) {
            out.extend(member.chars().map(|c| if c.is_control() { ' ' } else { c }));
            out.push(BETWEEN_MEMBERS);
        }
        out.pop();
        out.push(BETWEEN_ITEMS);
    }
    out
}

pub fn decode(text: &str) -> Vec<Item> {
    let item = |text: &str| {
        let mut members = text.split(BETWEEN_MEMBERS);
        let mut number = || members.next()?.parse::<usize>().ok();
        Some(Item {
            part: *PARTS.get(number()?)?,
            first_choice: number()?,
            picked: number()?,
            label: members.next()?.into(),
            cells: members.map(String::from).collect(),
        })
    };
    text.split(BETWEEN_ITEMS).filter_map(item).collect()
}
