//! What the user decides about a table, with a control in the page or a flag on the command line.

use serde::{Deserialize, Serialize};

use super::lines::Lines;
use super::number::Mark;
use crate::design::{Field, SizeKind};

/// One decision. A column is named by its header, or by its place as `#3`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Choice {
    /// The empty name asks for detection.
    Encoding(String),
    Sheet(String),
    /// Whether to swap the rows and the columns.
    Transpose(bool),
    /// The last line of the header, or 0 if there is none.
    Header(u32),
    Content(Content),
    /// The column of a field, or the empty name for none. The reader then looks for no other.
    /// A column of sizes joins those chosen before it, and any other replaces them.
    Column(Field, String),
    /// Gives a column a role, beside those that it and other columns have.
    Assign(String, ColumnRole),
    /// Takes back the roles that were chosen for a column.
    Unassign(String),
    /// Makes a grouping of the column with this header, if there is one.
    GroupingIfPresent(String),
    /// Leaves a table's only outcome without a name, so that its keys are `sd` and `mean`.
    UnnamedOutcome,
    Filter(Filter),
    /// Takes back the filters on a column.
    Unfilter(String),
    Keep(Lines),
    Drop(Lines),
    Decimal(Option<Mark>),
    /// What to multiply a field's numbers by.
    ScaleField(Field, f64),
    ScaleColumn(String, f64),
    /// The codes for no answer. An empty one among them stops the reader from asking about more.
    Missing(Vec<String>),
    SizeIs(#[serde(with = "SizeKindDef")] SizeKind),
    /// The area of one unit as it was typed, or nothing.
    UnitArea(String),
    GroupSize(GroupSize),
    /// Whether the rows are units even if nothing groups them. They then make one stratum.
    Units(bool),
    /// The column to cut into size classes, or the empty name for none.
    Cut(String),
    Classes(usize),
    /// Leaves out the rows that have no usable value in that column.
    DropUnclassified,
    /// Whether a target's margin in percent, on an outcome that is no proportion, is relative to
    /// the mean. Otherwise it is in the outcome's units.
    RelativeMargins(bool),
}

impl Choice {
    /// Sorting by this puts the choices that take back earlier ones first, so that none is lost.
    #[cfg(feature = "cli")]
    pub fn rank(&self) -> u8 {
        match self {
            Self::Sheet(_) => 0,
            Self::Transpose(_) => 1,
            Self::Encoding(_) | Self::Header(_) => 2,
            _ => 3,
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "SizeKind")]
enum SizeKindDef {
    Count,
    Area,
    Share,
}

/// What a table lists.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Content {
    #[default]
    Strata,
    Targets,
}

/// What a column is used for.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum ColumnRole {
    Unused,
    Field(Field),
    /// Its labels are the domains of a grouping.
    Grouping,
    /// The rows that share its label become one stratum.
    GroupBy,
    /// Each group gets the mean and SD of its values.
    Outcome,
}

/// Where the size of a group of rows comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum GroupSize {
    #[default]
    Sum,
    /// The rows repeat the size of their whole group, as those of a pilot sample do.
    Once,
    Count,
}

/// Picks the rows that have a value in a column.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Filter {
    pub column: String,
    pub value: String,
    /// Whether those rows are the ones to keep, or the ones to leave out.
    pub keeps: bool,
}

/// The choices that one option makes, as bytes. The page only hands them back, so its download
/// holds no code for [`Choice`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PackedChoices {
    bytes: Vec<u8>,
    /// What was typed, if the option is a text box.
    pub typed: Option<String>,
}

impl PackedChoices {
    pub fn new(choices: &[Choice]) -> Self {
        // Writing to memory cannot fail.
        let bytes = postcard::to_allocvec(choices).unwrap_or_default();
        Self { bytes, typed: None }
    }

    pub fn unpack(&self) -> Vec<Choice> {
        let mut choices: Vec<Choice> = postcard::from_bytes(&self.bytes).unwrap_or_default();
        match (choices.last_mut(), &self.typed) {
            (Some(Choice::UnitArea(area)), Some(typed)) => *area = typed.trim().into(),
            (Some(Choice::Missing(codes)), Some(typed)) => {
                let listed = typed.split([',', ';']).map(str::trim);
                *codes = listed.filter(|it| !it.is_empty()).map(Into::into).collect();
            }
            _ => {}
        }
        choices
    }
}

/// Every decision so far.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Choices {
    pub encoding: String,
    pub sheet: Option<String>,
    pub transpose: Option<bool>,
    pub header: Option<u32>,
    pub content: Option<Content>,
    /// In the order chosen. An entry with no role takes back the earlier ones for its column.
    pub roles: Vec<(String, Option<ColumnRole>)>,
    /// The fields whose columns the reader is not to look for.
    pub settled_fields: Vec<Field>,
    pub groupings_if_present: Vec<String>,
    pub has_unnamed_outcome: bool,
    /// In the order chosen. An entry with no filter takes back the earlier ones for its column.
    pub filters: Vec<(String, Option<Filter>)>,
    /// Lines to keep (true) or to drop. A later entry overrules an earlier one.
    rows: Vec<(Lines, bool)>,
    pub decimal: Option<Mark>,
    pub field_scales: [Option<f64>; Field::COUNT],
    pub column_scales: Vec<(String, f64)>,
    pub missing: Vec<String>,
    pub size_is: Option<SizeKind>,
    pub unit_area: String,
    pub group_size: Option<GroupSize>,
    pub lists_units: bool,
    pub cut: Option<String>,
    pub classes: Option<usize>,
    pub drops_unclassified: bool,
    pub has_relative_margins: Option<bool>,
}

impl Choices {
    /// Whether the user keeps a line or drops it, if they said.
    pub fn keeps(&self, line: u32) -> Option<bool> {
        let latest = self.rows.iter().rfind(|(lines, _)| lines.contains(line));
        latest.map(|&(_, keep)| keep)
    }

    fn make(&mut self, choice: Choice) {
        match choice {
            Choice::Encoding(name) => {
                self.forget_headers();
                self.encoding = name;
            }
            Choice::Sheet(name) => {
                self.start_again();
                self.sheet = Some(name);
            }
            Choice::Transpose(is_transposed) => {
                if is_transposed != (self.transpose == Some(true)) {
                    self.start_again();
                }
                self.transpose = Some(is_transposed);
            }
            Choice::Header(line) => {
                self.forget_headers();
                self.header = Some(line);
            }
            Choice::Content(content) => self.content = Some(content),
            Choice::Column(field, column) => self.settle(field, column),
            Choice::Assign(column, role) => self.roles.push((column, Some(role))),
            Choice::Unassign(column) => self.unassign(column),
            Choice::GroupingIfPresent(header) => self.groupings_if_present.push(header),
            Choice::UnnamedOutcome => self.has_unnamed_outcome = true,
            Choice::Filter(filter) => self.filters.push((filter.column.clone(), Some(filter))),
            Choice::Unfilter(column) => self.filters.push((column, None)),
            Choice::Keep(lines) => self.rows.push((lines, true)),
            Choice::Drop(lines) => self.rows.push((lines, false)),
            Choice::Decimal(mark) => self.decimal = mark,
            Choice::ScaleField(field, by) => self.field_scales[field as usize] = Some(by),
            Choice::ScaleColumn(column, by) => self.column_scales.push((column, by)),
            Choice::Missing(codes) => self.missing = codes,
            Choice::SizeIs(kind) => {
                self.size_is = Some(kind);
                self.unit_area.clear();
            }
            Choice::UnitArea(area) => self.unit_area = area,
            Choice::GroupSize(rule) => self.group_size = Some(rule),
            Choice::Units(are_units) => {
                self.lists_units = are_units;
                self.forget_groups();
            }
            Choice::Cut(column) => {
                self.cut = Some(column).filter(|it| !it.is_empty());
                self.drops_unclassified = false;
                self.forget_groups();
            }
            Choice::Classes(count) => self.classes = Some(count),
            Choice::DropUnclassified => self.drops_unclassified = true,
            Choice::RelativeMargins(is_relative) => self.has_relative_margins = Some(is_relative),
        }
    }

    /// Another sheet, or the same one transposed, is another table.
    fn start_again(&mut self) {
        *self = Self {
            encoding: std::mem::take(&mut self.encoding),
            sheet: self.sheet.take(),
            ..Self::default()
        };
    }

    /// Drops the choices that name a column by a header, which is about to change.
    fn forget_headers(&mut self) {
        let is_place = |column: &str| column.starts_with('#');
        for (_, role) in self.roles.extract_if(.., |(column, _)| !is_place(column)) {
            self.settled_fields
                .retain(|&field| role != Some(ColumnRole::Field(field)));
        }
        self.filters.retain(|(column, _)| is_place(column));
        self.column_scales.retain(|(column, _)| is_place(column));
        self.cut.take_if(|column| !is_place(column));
    }

    fn settle(&mut self, field: Field, column: String) {
        let role = Some(ColumnRole::Field(field));
        if field != Field::Size || column.is_empty() {
            self.roles.retain(|(_, other)| *other != role);
        }
        self.field_scales[field as usize] = None;
        self.settled_fields.push(field);
        if !column.is_empty() {
            if field == Field::Size && self.group_size == Some(GroupSize::Count) {
                self.group_size = None;
            }
            // A stratum has one spread, so choosing one kind settles the other kinds too.
            let spreads = Field::SPREADS.into_iter().filter(|_| field.is_spread());
            self.settled_fields.extend(spreads);
            self.roles.push((column, role));
        }
    }

    fn unassign(&mut self, column: String) {
        self.roles.retain(|(other, _)| *other != column);
        self.roles.push((column, None));
        self.forget_groups();
    }

    /// Outcomes and a group's size mean nothing once the rows are no longer grouped.
    fn forget_groups(&mut self) {
        let is_grouped = self.lists_units
            || self.cut.is_some()
            || self
                .roles
                .iter()
                .any(|it| it.1 == Some(ColumnRole::GroupBy));
        if !is_grouped {
            self.roles.retain(|it| it.1 != Some(ColumnRole::Outcome));
            self.group_size = None;
        }
    }
}

impl FromIterator<Choice> for Choices {
    fn from_iter<I: IntoIterator<Item = Choice>>(made: I) -> Self {
        let mut choices = Self::default();
        made.into_iter().for_each(|choice| choices.make(choice));
        choices
    }
}
