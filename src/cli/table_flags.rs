//! The flags for reading a table, and the choices that they make.

use clap::ValueEnum;
use clap::builder::{BoolishValueParser, NonEmptyStringValueParser};

use super::error::CommandError;
use super::values;
use crate::design::{Field, MAX_CLASSES};
use crate::table::{Choice, ColumnRole, Filter, GroupSize, Lines, Mark};

#[derive(clap::Args)]
#[command(next_help_heading = "Reading a table")]
pub struct TableFlags {
    /// The column of a field, as in size=Population. HEADER may be #3, or empty for no column.
    /// Repeat size to make a stratum of each
    #[arg(long, value_name = "FIELD=HEADER", value_parser = values::column)]
    column: Vec<(Field, String)>,
    /// Make a grouping of this column's labels, for targets to name
    #[arg(long, value_name = "HEADER")]
    grouping: Vec<String>,
    /// Leave this column unused
    #[arg(long, value_name = "HEADER")]
    ignore: Vec<String>,
    /// Make one stratum of the rows that share this column's value. Repeat it to cross columns
    #[arg(long, value_name = "HEADER")]
    pub group_by: Vec<String>,
    /// A column whose mean and SD each group gets. Repeat it for several outcomes
    #[arg(long, value_name = "HEADER")]
    outcome: Vec<String>,
    /// Cut this column into the size classes that are best for the goal, within any groups
    #[arg(long, value_name = "HEADER", requires = "classes", value_parser = NonEmptyStringValueParser::new())]
    pub cut: Option<String>,
    /// How many size classes to make
    #[arg(long, value_name = "L", requires = "cut", value_parser = clap::value_parser!(u8).range(1..=MAX_CLASSES as i64))]
    classes: Option<u8>,
    /// Leave out the rows whose value in the column to cut is empty, negative or no number
    #[arg(long)]
    drop_unclassified: bool,
    /// Where a group's size comes from
    #[arg(long, value_name = "RULE", requires = "group_by")]
    group_size: Option<GroupSizeFlag>,
    /// Keep the rows that have this value, as in year=2020, or with != those that do not
    #[arg(long = "where", value_name = "HEADER=VALUE", value_parser = values::filter)]
    filters: Vec<Filter>,
    /// Take these lines as strata, as in 2,5-9
    #[arg(long, value_name = "LINES")]
    keep: Vec<Lines>,
    /// Leave these lines out
    #[arg(long, value_name = "LINES")]
    drop: Vec<Lines>,
    /// A code for no answer, such as -99. Repeat it for more, or leave it empty if there is none
    #[arg(long, value_name = "VALUE")]
    missing: Vec<String>,
    /// Read the strata from across the columns. --transpose=no says that they run down the rows
    #[arg(long, value_name = "yes|no", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "yes", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    transpose: Option<bool>,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The last line of the header, or 0 if there is none
    #[arg(long, value_name = "LINE")]
    header: Option<u32>,
    /// The decimal mark
    #[arg(long, value_name = "MARK")]
    decimal: Option<DecimalFlag>,
    /// Multiply the numbers of a field or of one column, as in size=1000 or proportion=0.01
    #[arg(long, value_name = "FIELD=X", value_parser = values::scale)]
    scale: Vec<Choice>,
    /// The encoding of a text file, such as windows-1252
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum DecimalFlag {
    Point,
    Comma,
}

#[derive(Clone, Copy, ValueEnum)]
enum GroupSizeFlag {
    /// Add up the sizes of its rows
    Sum,
    /// Take the size that its rows repeat
    Once,
    /// Count its rows
    Count,
}

impl TableFlags {
    /// The choices for how text is written, which hold for every file of one command.
    pub fn for_any_text(&self) -> Vec<Choice> {
        let mark = self.decimal.map(|mark| match mark {
            DecimalFlag::Point => Mark::Point,
            DecimalFlag::Comma => Mark::Comma,
        });
        let encoding = self.encoding.clone().map(Choice::Encoding);
        encoding
            .into_iter()
            .chain(mark.map(|mark| Choice::Decimal(Some(mark))))
            .collect()
    }

    /// The choices for the table of strata. Those that take back earlier ones come first.
    pub fn choices(&self) -> Result<Vec<Choice>, CommandError> {
        let mut all = Vec::from_iter(self.sheet.clone().map(Choice::Sheet));
        all.extend(self.transpose.map(Choice::Transpose));
        all.extend(self.for_any_text());
        all.extend(self.header.map(Choice::Header));
        for (at, (field, header)) in self.column.iter().enumerate() {
            if *field != Field::Size && self.column[..at].iter().any(|it| it.0 == *field) {
                return Err(CommandError::RepeatedColumn(field.key()));
            }
            all.push(Choice::Column(*field, header.clone()));
        }
        all.extend(self.cut.clone().map(Choice::Cut));
        all.extend(self.classes.map(|count| Choice::Classes(count.into())));
        all.extend(self.drop_unclassified.then_some(Choice::DropUnclassified));
        for (headers, role) in [
            (&self.grouping, ColumnRole::Grouping),
            (&self.ignore, ColumnRole::Unused),
            (&self.group_by, ColumnRole::GroupBy),
            (&self.outcome, ColumnRole::Outcome),
        ] {
            let headers = headers.iter().filter(|header| !header.is_empty());
            all.extend(headers.map(|header| Choice::Assign(header.clone(), role)));
        }
        all.extend(self.group_size.map(|rule| {
            Choice::GroupSize(match rule {
                GroupSizeFlag::Sum => GroupSize::Sum,
                GroupSizeFlag::Once => GroupSize::Once,
                GroupSizeFlag::Count => GroupSize::Count,
            })
        }));
        all.extend(self.filters.iter().cloned().map(Choice::Filter));
        all.extend(self.keep.iter().cloned().map(Choice::Keep));
        all.extend(self.drop.iter().cloned().map(Choice::Drop));
        all.extend((!self.missing.is_empty()).then(|| Choice::Missing(self.missing.clone())));
        all.extend(self.scale.iter().cloned());
        Ok(all)
    }
}
