//! Which column each field comes from.

use super::headers::Rank;
use super::profile::{Column, Table};
use super::report::{Question, Report};
use super::{names, sizes};
use crate::design::{Field, Kind};
use crate::table::Choices;
use crate::table::error::{Result, TableError};

/// The columns in use.
#[derive(Debug, Default)]
pub struct Mapping {
    columns: [Option<usize>; Field::COUNT],
    /// A column to the left of the names that tells repeated names apart.
    pub outer_name: Option<usize>,
    pub groups: Vec<usize>,
    pub outcome: Option<usize>,
}

/// A mapping being worked out.
pub struct Mapper<'a> {
    pub table: &'a Table<'a>,
    pub mapping: Mapping,
    pub report: &'a mut Report,
    choices: &'a Choices,
}

impl Mapping {
    /// Takes the columns that the user chose, and recognises the rest.
    pub fn new(table: &Table<'_>, choices: &Choices, report: &mut Report) -> Result<Self> {
        let find = |name: &str| (!name.is_empty()).then(|| table.find(name)).transpose();
        let mut mapping = Self {
            groups: choices
                .group_by
                .iter()
                .map(|name| table.find(name))
                .collect::<Result<_>>()?,
            outcome: find(&choices.outcome)?,
            ..Self::default()
        };
        if mapping.outcome.is_some() && mapping.groups.is_empty() {
            return Err(TableError::OutcomeWithoutGroups);
        }
        for (column, name) in mapping.columns.iter_mut().zip(&choices.columns) {
            *column = find(name.as_deref().unwrap_or(""))?;
        }
        let mut mapper = Mapper {
            table,
            mapping,
            report,
            choices,
        };
        mapper.recognise();
        Ok(mapper.mapping)
    }

    pub fn column(&self, field: Field) -> Option<usize> {
        self.columns[field as usize]
    }

    pub fn fields(&self) -> impl Iterator<Item = (Field, usize)> + Clone {
        Field::all().filter_map(|field| Some((field, self.column(field)?)))
    }

    pub fn uses(&self, at: usize) -> bool {
        let others = [self.outer_name, self.outcome];
        self.columns.contains(&Some(at)) || self.groups.contains(&at) || others.contains(&Some(at))
    }
}

impl<'a> Mapper<'a> {
    fn recognise(&mut self) {
        if self.table.is_export {
            for field in Field::all() {
                let own = self
                    .free()
                    .find(|(_, column)| column.title.eq_ignore_ascii_case(field.key()));
                self.set(field, own.map(|(at, _)| at));
            }
            return;
        }
        self.bounds_by_case();
        self.numbered_outcomes();
        for rank in [Rank::Own, Rank::Known, Rank::Hint] {
            Field::all()
                .skip(2)
                .for_each(|field| self.by_header(field, rank));
        }
        if self.is_open(Field::Size) {
            let size = sizes::column(self);
            self.set(Field::Size, size);
        }
        self.drop_shares_of_size();
        self.keep_one_spread();
        self.doubt_summary_statistics();
        if self.is_open(Field::Name) && self.mapping.groups.is_empty() {
            let (name, outer) = names::columns(self).unzip();
            self.set(Field::Name, name);
            self.mapping.outer_name = outer.flatten();
        }
        self.describe();
    }

    /// Whether the field has no column yet, and the user has not said that it has none.
    fn is_open(&self, field: Field) -> bool {
        let is_chosen = |field: Field| {
            self.choices.columns[field as usize]
                .as_ref()
                .is_some_and(|name| !name.is_empty())
        };
        let is_spread = Field::SPREADS.contains(&field);
        let is_computed = self.mapping.outcome.is_some() && (is_spread || field == Field::Mean);
        let is_taken = is_computed || (is_spread && Field::SPREADS.into_iter().any(is_chosen));
        self.mapping.column(field).is_none()
            && self.choices.columns[field as usize].is_none()
            && !is_taken
    }

    fn set(&mut self, field: Field, column: Option<usize>) {
        if self.is_open(field) {
            self.mapping.columns[field as usize] = column;
        }
    }

    /// Takes back a column that the user did not choose, and says whether it did.
    fn unset(&mut self, field: Field) -> bool {
        let is_own = self.choices.columns[field as usize].is_none();
        is_own && self.mapping.columns[field as usize].take().is_some()
    }

    /// The columns not yet in use.
    pub fn free(&self) -> impl Iterator<Item = (usize, &'a Column)> + Clone {
        let all = self.table.columns.iter().enumerate();
        all.filter(|&(at, _)| !self.mapping.uses(at))
    }

    /// Asks which of `columns` holds `field`. `none` is the answer that none does, if that can be.
    pub fn ask(&mut self, field: Field, columns: &[usize], none: Option<&str>) {
        let named = columns
            .iter()
            .take(40)
            .map(|&at| (self.table.name(at), self.table.label(at)));
        let candidates = named
            .chain(none.map(|label| (String::new(), label.into())))
            .collect();
        self.report.ask(Question::Column { field, candidates });
    }

    fn by_header(&mut self, field: Field, rank: Rank) {
        let fits = |column: &Column| {
            let is_plain = rank == Rank::Own || field.kind() == Kind::Flag;
            // A letter alone may be a code or a flag, so it needs numbers below it.
            column.header.rank(field) == rank
                && (is_plain || (column.filled > 0 && column.has_figures()))
        };
        let found: Vec<usize> = self
            .free()
            .filter(|(_, c)| fits(c))
            .map(|(at, _)| at)
            .collect();
        let has_spread = Field::SPREADS
            .iter()
            .any(|&f| self.mapping.column(f).is_some());
        let is_idle = rank == Rank::Hint
            && match field {
                Field::Mean => !has_spread || found.len() > 1,
                _ => has_spread && Field::SPREADS.contains(&field),
            };
        if self.is_open(field) && !is_idle {
            if found.len() > 1 {
                self.ask(field, &found, Some("None"));
            }
            self.set(field, found.first().copied());
        }
    }

    /// `mh` is the minimum and `Mh` the maximum. Where the case is lost, the lesser is the minimum.
    fn bounds_by_case(&mut self) {
        for key in ["mh", "m"] {
            let found = self
                .free()
                .filter(|(_, column)| column.header.key == key && column.is_numeric());
            let mut found: Vec<(usize, &Column)> = found.collect();
            found.sort_by(|(_, a), (_, b)| a.sum.total_cmp(&b.sum));
            let spelled = |letters| {
                found
                    .iter()
                    .find(|(_, c)| c.header.letters == letters)
                    .map(|(at, _)| *at)
            };
            let (min, max) = match (found.as_slice(), key) {
                ([(low, _), (high, _)], _) => match (spelled("mh"), spelled("Mh")) {
                    (Some(min), Some(max)) => (Some(min), Some(max)),
                    _ => (Some(*low), Some(*high)),
                },
                ([(only, _)], "mh") if spelled("MH").is_some() && self.is_open(Field::Min) => {
                    self.ask(Field::Min, &[*only], Some("None"));
                    continue;
                }
                _ => (spelled("mh"), spelled("Mh")),
            };
            self.set(Field::Min, min);
            self.set(Field::Max, max);
        }
    }

    /// SamplingStrata has a mean `M1` and an SD `S1` for the first outcome, `M2` and `S2` for the next.
    fn numbered_outcomes(&mut self) {
        let columns = &self.table.columns;
        let find = |letter, n| {
            columns
                .iter()
                .position(|c| c.header.outcome_number(letter) == Some(n))
        };
        let count = (1..u8::MAX).take_while(|&n| find('s', n).is_some()).count();
        let has_other = |c: &Column| {
            Field::SPREADS
                .iter()
                .any(|&f| c.header.rank(f) >= Rank::Known)
        };
        if let Some(first) =
            find('s', 1).filter(|_| self.is_open(Field::Sd) && !columns.iter().any(has_other))
        {
            self.set(Field::Sd, Some(first));
            if count > 1 {
                let text = format!(
                    "Took {} as the SD, the first of {count} outcomes.",
                    self.table.title(first)
                );
                self.report
                    .hint(text, "For another, use --column sd=S2.".into());
            }
        } else if let Some(lone) =
            find('s', 2).filter(|_| count == 0 && !columns.iter().any(has_other))
            && self.is_open(Field::Variance)
        {
            self.ask(Field::Variance, &[lone], Some("None"));
        }
        let number = self
            .mapping
            .column(Field::Sd)
            .and_then(|at| columns[at].header.outcome_number('s'));
        self.set(Field::Mean, number.and_then(|n| find('m', n)));
    }

    /// The numbers in some columns, for each sampled row that has them all.
    fn numbers<const N: usize>(&self, fields: [Field; N]) -> Vec<[f64; N]> {
        let value = |row, field| {
            self.table
                .sheet
                .cell(row, self.mapping.column(field)?)
                .any_number()
        };
        let row = |&row: &usize| {
            let values: Option<Vec<f64>> = fields.iter().map(|&field| value(row, field)).collect();
            values?.try_into().ok()
        };
        self.table.sample.iter().filter_map(row).collect()
    }

    /// A “proportion” that is each stratum's share of the population says nothing about an outcome.
    fn drop_shares_of_size(&mut self) {
        let rows = self.numbers([Field::Size, Field::Proportion]);
        let [sizes, shares] = rows
            .iter()
            .fold([0.0; 2], |[a, b], [size, share]| [a + size, b + share]);
        let is_whole = [1.0, 2.0, 100.0, 200.0]
            .iter()
            .any(|whole| (shares / whole - 1.0).abs() < 0.02);
        let follows = rows
            .iter()
            .all(|[size, share]| (size / sizes - share / shares).abs() < 0.006);
        let varies = rows.windows(2).any(|pair| pair[0][1] != pair[1][1]);
        let column = self.mapping.column(Field::Proportion);
        if let Some(at) = column.filter(|_| is_whole && follows && varies && rows.len() > 2)
            && self.unset(Field::Proportion)
        {
            let title = self.table.title(at);
            self.report.note(format!("Column {title} is each stratum's share of the total size, so it is not taken as the proportion."));
        }
    }

    /// A stratum has one spread. Several columns can stay if each row fills only one.
    fn keep_one_spread(&mut self) {
        use Field::{Proportion, Sd, Variance};
        for pair @ [_, other] in [[Sd, Variance], [Sd, Proportion], [Variance, Proportion]] {
            if !self.numbers(pair).is_empty() {
                self.unset(other);
            }
        }
    }

    /// Beside a mean, “min” and “max” may describe the outcome and not the sample.
    fn doubt_summary_statistics(&mut self) {
        let rows = self.numbers([Field::Min, Field::Mean, Field::Max]);
        let has_median = self
            .table
            .columns
            .iter()
            .any(|column| column.header.has("median q1 p50"));
        let is_no_count = |x: &f64| x.fract() != 0.0 || *x < 0.0;
        let is_odd = rows
            .iter()
            .any(|[min, _, max]| is_no_count(min) || is_no_count(max));
        // The range of a sample spans a few of its SDs.
        let spans = self.numbers([Field::Min, Field::Sd, Field::Max]);
        let fits_sd = spans.len() > 1
            && spans
                .iter()
                .all(|[min, sd, max]| (2.0 * sd..12.0 * sd).contains(&(max - min)));
        if !rows.is_empty()
            && rows.iter().all(|row| row.is_sorted())
            && (has_median || is_odd || fits_sd)
        {
            for field in [Field::Min, Field::Max] {
                if let Some(at) = self.mapping.column(field).filter(|_| self.unset(field)) {
                    self.ask(field, &[at], Some("None"));
                }
            }
        }
    }

    /// Says where each field came from and which numbers were passed over, unless it is plain.
    fn describe(&mut self) {
        let table = self.table;
        let fields = self.mapping.fields();
        if fields
            .clone()
            .any(|(field, at)| !table.columns[at].title.eq_ignore_ascii_case(field.key()))
        {
            let source = |(field, at): (Field, usize)| {
                let outer = self.mapping.outer_name.filter(|_| field == Field::Name);
                let outer = outer.map_or(String::new(), |outer| table.title(outer) + " with ");
                format!("{} from {outer}{}", field.key(), table.title(at))
            };
            let sources: Vec<String> = fields.map(source).collect();
            // The page shows this in its controls.
            let hint = format!(
                "Read {}. To change one, use --column FIELD=HEADER.",
                sources.join(", ")
            );
            self.report.hint(String::new(), hint);
        }
        let is_unused = |column: &Column| column.is_numeric() && !column.is_code();
        let unused: Vec<usize> = self
            .free()
            .filter(|(_, c)| is_unused(c))
            .map(|(at, _)| at)
            .collect();
        if !unused.is_empty() && self.report.questions.is_empty() {
            self.report.note(format!(
                "Numbers not used: {}.",
                table.titles(unused.into_iter())
            ));
        }
    }
}
