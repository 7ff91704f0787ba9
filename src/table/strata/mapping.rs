//! What each column of a table is used for.

use crate::design::{Column, Field};
use crate::table::choice::GroupSize;
use crate::table::sheet::Sheet;

/// The parts of a name that comes from several columns, as one text.
pub fn join_name<'a>(parts: impl IntoIterator<Item = &'a str>) -> String {
    let stated = parts.into_iter().filter(|part| !part.is_empty());
    stated.collect::<Vec<_>>().join(" · ")
}

/// A column that fills a field other than the name and the size.
#[derive(Clone, Debug, PartialEq)]
pub struct InputColumn {
    pub at: usize,
    pub field: Field,
    /// The name of its outcome, or nothing if the field is the stratum's own.
    pub outcome: String,
    /// The only one of several sizes that it applies to, as “Rural cost” does.
    pub part: Option<usize>,
    pub is_chosen: bool,
}

/// Several columns of sizes divide each row into parts, such as urban and rural.
#[derive(Clone, Debug, Default)]
pub struct Parts {
    /// The name of the grouping that they make, and the label of each.
    pub grouping: String,
    pub labels: Vec<String>,
}

/// Columns are given by their places in the sheet.
#[derive(Debug, Default)]
pub struct Mapping {
    /// The columns whose labels, joined, name a stratum.
    pub names: Vec<usize>,
    pub sizes: Vec<usize>,
    /// Whether the column of sizes is only the likeliest, while a question about it is open.
    pub is_size_in_doubt: bool,
    /// Empty unless there are several sizes.
    pub parts: Parts,
    pub inputs: Vec<InputColumn>,
    /// The names of the outcomes. Empty if there is one and it has no name.
    pub outcomes: Vec<String>,
    pub groupings: Vec<usize>,
    pub group_by: Vec<usize>,
    /// Whether the rows are units even if `group_by` is empty.
    pub lists_units: bool,
    /// The column that is cut into size classes, and whether it stands in for an outcome.
    pub cut: Option<usize>,
    pub is_cut_the_outcome: bool,
    pub group_size: GroupSize,
    /// The columns of which each group gets the mean and SD, in the order of `outcomes`.
    pub unit_outcomes: Vec<usize>,
    /// The columns that the user does not want used.
    pub ignored: Vec<usize>,
}

impl Mapping {
    pub fn is_grouped(&self) -> bool {
        !self.group_by.is_empty() || self.lists_units
    }

    /// The outcomes of units that the user chose.
    pub fn named_outcomes(&self) -> &[usize] {
        if self.is_cut_the_outcome {
            &[]
        } else {
            &self.unit_outcomes
        }
    }

    /// Whether each row has a size of its own, which counts towards the total.
    pub fn adds_sizes(&self) -> bool {
        !self.sizes.is_empty() && self.group_size == GroupSize::Sum
    }

    /// How many strata a row or a group gives.
    pub fn part_count(&self) -> usize {
        self.sizes.len().max(1)
    }

    /// Whether the numbers in a column are read.
    pub fn reads_numbers(&self, at: usize) -> bool {
        self.sizes.contains(&at)
            || self.unit_outcomes.contains(&at)
            || self.cut == Some(at)
            || self.inputs.iter().any(|input| input.at == at)
    }

    pub fn uses(&self, at: usize) -> bool {
        let labels = [&self.names, &self.groupings, &self.group_by];
        self.reads_numbers(at) || labels.iter().any(|columns| columns.contains(&at))
    }

    /// Whether the reader may still find a use for a column.
    pub fn is_free(&self, at: usize) -> bool {
        !self.uses(at) && !self.ignored.contains(&at)
    }

    /// What a row's own cells call it, for a message.
    pub fn row_name(&self, sheet: &Sheet, row: usize) -> String {
        join_name(self.names.iter().map(|&at| sheet.cell(row, at).text()))
    }

    /// The first column that fills a field.
    pub fn column_of(&self, field: Field) -> Option<usize> {
        let input = self.inputs.iter().find(|input| input.field == field);
        input.map(|input| input.at)
    }

    /// The column of the design that an input fills.
    pub fn destination(&self, input: &InputColumn) -> Column {
        let outcome = self.outcomes.iter().position(|name| *name == input.outcome);
        Column::of(outcome, input.field)
    }
}
