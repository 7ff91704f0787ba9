//! A mapping while it is being worked out.

use crate::design::Field;
use crate::table::choice::{Choice, Choices, ColumnRole, GroupSize};
use crate::table::error::Result;
use crate::table::header::Header;
use crate::table::message::{ReadingLog, Remark};
use crate::table::source::{SourceColumn, SourceTable};
use crate::table::strata::mapping::{InputColumn, Mapping};

/// How many columns a question offers. The controls have them all.
pub const MAX_ANSWERS: usize = 40;

/// A column's header without the label of the part that it is for: “cost” for “Rural cost”.
pub struct PartHeader {
    pub title: String,
    pub header: Header,
    pub part: Option<usize>,
}

pub struct Recogniser<'a> {
    pub table: &'a SourceTable<'a>,
    pub choices: &'a Choices,
    pub log: &'a mut ReadingLog,
    pub mapping: Mapping,
    /// One for each column.
    pub headers: Vec<PartHeader>,
    /// Whether a second table, with labels of its own, stands beside this one.
    has_side_table: bool,
}

impl<'a> Recogniser<'a> {
    /// Starts from the roles that the user chose.
    pub fn new(
        table: &'a SourceTable<'_>,
        choices: &'a Choices,
        log: &'a mut ReadingLog,
    ) -> Result<Self> {
        let mut roles: Vec<(usize, ColumnRole)> = Vec::new();
        for (name, role) in &choices.roles {
            match (table.find(name)?, *role) {
                (at, None) => roles.retain(|&(other, _)| other != at),
                (at, Some(role)) if !roles.contains(&(at, role)) => roles.push((at, role)),
                _ => {}
            }
        }
        let mut mapping = Mapping::default();
        let is_counted = choices.group_size == Some(GroupSize::Count);
        for (at, role) in roles {
            match role {
                ColumnRole::Unused => mapping.ignored.push(at),
                ColumnRole::Grouping => mapping.groupings.push(at),
                ColumnRole::GroupBy => mapping.group_by.push(at),
                ColumnRole::Outcome => mapping.unit_outcomes.push(at),
                ColumnRole::Field(Field::Name) => mapping.names.push(at),
                ColumnRole::Field(Field::Size) => mapping.sizes.extend((!is_counted).then_some(at)),
                ColumnRole::Field(field) => mapping.inputs.push(InputColumn {
                    at,
                    field,
                    outcome: String::new(),
                    part: None,
                    is_chosen: true,
                }),
            }
        }
        mapping.cut = choices
            .cut
            .as_ref()
            .map(|name| table.find(name))
            .transpose()?;
        mapping.lists_units = choices.lists_units || mapping.cut.is_some();
        if let Some(cut) = mapping.cut.filter(|_| mapping.unit_outcomes.is_empty()) {
            (mapping.unit_outcomes, mapping.is_cut_the_outcome) = (vec![cut], true);
        }
        if mapping.is_grouped() {
            mapping.names.clear();
        }
        let header = |column: &SourceColumn| PartHeader {
            title: column.title.clone(),
            header: column.header.clone(),
            part: None,
        };
        Ok(Self {
            table,
            choices,
            log,
            mapping,
            headers: table.columns.iter().map(header).collect(),
            has_side_table: (table.columns.iter()).any(|it| it.is_aside && it.numbers < it.filled),
        })
    }

    /// Whether the reader is still to look for a field's column.
    pub fn is_open(&self, field: Field) -> bool {
        !self.choices.settled_fields.contains(&field)
    }

    /// The columns that have no use yet.
    pub fn free(&self) -> impl Iterator<Item = (usize, &'a SourceColumn)> + Clone {
        let all = self.table.columns.iter().enumerate();
        all.filter(|&(at, column)| {
            self.mapping.is_free(at) && !(column.is_aside && self.has_side_table)
        })
    }

    pub fn take(&mut self, at: usize, field: Field, outcome: &str) {
        self.mapping.inputs.push(InputColumn {
            at,
            field,
            outcome: outcome.into(),
            part: self.headers[at].part,
            is_chosen: false,
        });
    }

    /// Takes back a column's use, unless the user chose it, and says whether it did.
    pub fn release(&mut self, at: usize) -> bool {
        let inputs = &mut self.mapping.inputs;
        let count = inputs.len();
        inputs.retain(|input| input.at != at || input.is_chosen);
        inputs.len() < count
    }

    /// Adds an answer for each of `columns` to a question about a field.
    pub fn offer_columns(&self, question: Remark, field: Field, columns: &[usize]) -> Remark {
        let offered = columns.iter().take(MAX_ANSWERS);
        offered.fold(question, |question, &at| {
            let choice = Choice::Column(field, self.table.name(at));
            question.offering(self.table.label(at), &[choice])
        })
    }

    /// Asks which of `columns`, if any, holds a field.
    pub fn ask(&mut self, field: Field, columns: &[usize]) {
        let (key, help) = (field.key(), field.spec().help);
        let question = Remark::new(format!("Which column, if any, holds the {key}? {help}"));
        let question = self.offer_columns(question, field, columns);
        let none = Choice::Column(field, String::new());
        self.log.ask(question.offering("None", &[none]));
    }

    /// The numbers in some columns, for each sampled row that has them all.
    pub fn numbers<const N: usize>(&self, columns: [Option<usize>; N]) -> Vec<[f64; N]> {
        let numbers = |&row: &usize| {
            let mut values = [0.0; N];
            for (value, at) in values.iter_mut().zip(columns) {
                *value = self.table.sheet.cell(row, at?).any_number()?;
            }
            Some(values)
        };
        self.table.sample.iter().filter_map(numbers).collect()
    }
}
