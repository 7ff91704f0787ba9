//! A whole design, and the list of its columns.

use super::cells::Entry;
use super::column::Column;
use super::field::Field;
use super::goal::Goal;
use super::list::ListRecord;
use super::settings::{BY_STRATUM, Method, Outcome, SizeKind, Target};
use super::strata::Strata;
use super::stratum::Stratum;

/// A survey as its owner states it. It may hold mistakes, which solving reports.
#[derive(Clone, Debug, PartialEq)]
pub struct Design {
    pub(crate) title: String,
    pub(crate) goal: Goal,
    pub(crate) fixed_cost: f64,
    pub(crate) confidence: f64,
    pub(crate) assume_equal_sd: bool,
    pub(crate) method: Method,
    /// If unstated, the sizes are shares when all are below 1, and otherwise counts.
    pub(crate) size_is: Option<SizeKind>,
    /// The area of one unit, such as a plot or a pixel. It makes the sizes areas.
    pub(crate) unit_area: Option<f64>,
    /// A label for amounts of money. It changes no number.
    pub(crate) currency: String,
    /// The first is the main one. With none, the strata's own fields describe a single outcome.
    pub(crate) outcomes: Vec<Outcome>,
    /// The names of the ways to group the strata into domains, such as "Region".
    pub(crate) groupings: Vec<String>,
    pub(crate) targets: Vec<Target>,
    /// Whether too small a budget loosens the precision targets evenly, instead of failing.
    pub(crate) loosen_targets: bool,
    pub(crate) defaults: Stratum,
    pub(crate) strata: Strata,
    /// How the strata were made from a list of units, if they were.
    pub(crate) list: Option<ListRecord>,
    /// Pinned what-ifs, named by their titles. They have no scenarios of their own.
    pub(crate) scenarios: Vec<Design>,
}

impl Design {
    /// A design with these strata and every setting at its default.
    pub(crate) fn new(goal: Goal, strata: Strata) -> Self {
        Self {
            title: String::new(),
            goal,
            fixed_cost: 0.0,
            confidence: 0.95,
            assume_equal_sd: false,
            method: Method::Optimal,
            size_is: None,
            unit_area: None,
            currency: String::new(),
            outcomes: Vec::new(),
            groupings: Vec::new(),
            targets: Vec::new(),
            loosen_targets: false,
            defaults: Stratum::default(),
            strata,
            list: None,
            scenarios: Vec::new(),
        }
    }

    /// Replaces the goal.
    pub fn set_goal(&mut self, goal: Goal) {
        self.goal = goal;
    }

    /// Sets the minimum of every stratum that states none of its own.
    pub fn set_default_min(&mut self, min: f64) {
        self.defaults.set(Field::Min, Entry::Number(min));
    }

    /// The minimum of every stratum that states none of its own.
    pub(crate) fn common_min(&self) -> f64 {
        self.default_of(Field::Min).unwrap_or(1.0)
    }

    /// The value of a field for a stratum that leaves it out.
    pub(crate) fn default_of(&self, field: Field) -> Option<f64> {
        self.defaults.number(field).or(field.spec().fallback)
    }

    /// The value of a field in a row, its own or inherited.
    pub(crate) fn value_of(&self, row: usize, field: Field) -> Option<f64> {
        self.strata
            .number(row, field)
            .or_else(|| self.default_of(field))
    }

    /// Whether a row takes a column's default. It does not if it is blank, fills the column itself,
    /// or states the same outcome's spread in another way.
    pub(crate) fn inherits(&self, row: usize, column: Column) -> bool {
        let replaces =
            |(other, _): (Column, Entry)| other == column || other.is_spread_beside(column);
        !self.strata.is_blank(row) && !self.strata.entries(row).any(replaces)
    }

    /// Whether the defaults or any row fill a column.
    pub(crate) fn states(&self, column: impl Into<Column>) -> bool {
        let column = column.into();
        self.defaults.has(column) || self.strata.cells(column).is_some()
    }

    /// Every column that the design can have, filled or not, in the order of the grid.
    pub(crate) fn columns(&self) -> Vec<Column> {
        let mut columns = Vec::new();
        for field in Field::all() {
            columns.push(field.into());
            if field == Field::Name {
                columns.extend((0..self.groupings.len()).map(Column::Grouping));
            } else if field == Field::Mean {
                for at in 0..self.outcomes.len() {
                    columns.extend(Field::OF_OUTCOME.map(|field| Column::Outcome(at, field)));
                }
            }
        }
        columns
    }

    /// A column's name for scripts: `size`, `sd_income` or `domain_Region`.
    pub(crate) fn column_key(&self, column: Column) -> String {
        match column {
            Column::Field(field) => field.key().into(),
            Column::Outcome(at, field) => format!("{}_{}", field.key(), self.outcomes[at].name),
            Column::Grouping(at) => format!("domain_{}", self.groupings[at]),
        }
    }

    /// A column's name for people: "Size", "SD: income" or "Region".
    pub(crate) fn column_label(&self, column: Column) -> String {
        match column {
            Column::Field(field) => field.label().into(),
            Column::Outcome(at, field) => format!("{}: {}", field.label(), self.outcomes[at].name),
            Column::Grouping(at) => self.groupings[at].clone(),
        }
    }

    /// How many outcomes there are, counting the unnamed one of a design that lists none.
    pub(crate) fn outcome_count(&self) -> usize {
        self.outcomes.len().max(1)
    }

    /// The name of an outcome, or "" for the unnamed one.
    pub(crate) fn outcome_name(&self, outcome: usize) -> &str {
        self.outcomes
            .get(outcome)
            .map_or("", |outcome| &outcome.name)
    }

    /// The column in which an outcome, named or not, states `field`.
    pub(crate) fn outcome_column(&self, outcome: usize, field: Field) -> Column {
        Column::of((outcome < self.outcomes.len()).then_some(outcome), field)
    }

    /// `name`, with a number after it if an outcome has that name already.
    pub(crate) fn unused_outcome_name(&self, name: &str) -> String {
        unused(name, &|name| self.outcomes.iter().any(|it| it.name == name))
    }

    /// `name`, with a number after it if it is reserved or a grouping has it already.
    pub(crate) fn unused_grouping_name(&self, name: &str) -> String {
        let is_taken =
            |name: &str| name == BY_STRATUM || self.groupings.iter().any(|it| it == name);
        unused(name, &is_taken)
    }

    /// Adds an outcome, under a numbered name if this one is taken, and returns its position.
    pub(crate) fn add_outcome(&mut self, name: &str) -> usize {
        self.outcomes.push(Outcome {
            name: self.unused_outcome_name(name),
            importance: None,
        });
        self.outcomes.len() - 1
    }

    /// Adds a grouping, under a numbered name if this one is taken, and returns its position.
    pub(crate) fn add_grouping(&mut self, name: &str) -> usize {
        self.groupings.push(self.unused_grouping_name(name));
        self.groupings.len() - 1
    }

    /// The label of a row under a grouping, its own or inherited, or "" if it is in no domain.
    pub(crate) fn domain_of(&self, row: usize, grouping: usize) -> &str {
        let column = Column::Grouping(grouping);
        match (self.strata.get(row, column), self.defaults.get(column)) {
            (Entry::Text(label), _) | (_, Entry::Text(label)) => label,
            _ => "",
        }
    }

    /// The first `most` domains that a target could name under `by`.
    pub(crate) fn labels(&self, by: &str, most: usize) -> Vec<String> {
        let grouping = self.groupings.iter().position(|name| name == by);
        let mut labels: Vec<String> = Vec::new();
        for row in (0..self.strata.len()).filter(|&row| !self.strata.is_blank(row)) {
            let label = grouping.map_or(self.strata.name(row), |at| self.domain_of(row, at));
            if labels.len() == most {
                break;
            } else if !label.is_empty() && !labels.iter().any(|other| other == label) {
                labels.push(label.into());
            }
        }
        labels
    }

    /// Whether its strata are size classes of a list.
    pub(crate) fn has_classes(&self) -> bool {
        self.list.as_ref().is_some_and(|list| list.cut.is_some())
    }

    /// Whether it takes more than one multiplier to solve: it has targets, or weighs its outcomes.
    pub(crate) fn has_targets(&self) -> bool {
        !self.targets.is_empty() || matches!(self.goal, Goal::Targets(_)) || self.weighs_outcomes()
    }

    /// Whether spare money goes to several outcomes by their importance, not to the main one.
    pub(crate) fn weighs_outcomes(&self) -> bool {
        !self.goal.minimises_cost() && self.outcomes.iter().any(|it| it.importance.is_some())
    }

    /// Whether there is any precision to show beyond that of one outcome overall.
    pub(crate) fn has_domains(&self) -> bool {
        self.has_targets() || !self.groupings.is_empty() || self.outcomes.len() > 1
    }

    /// Moves the cells of each column, in the rows and the defaults, to the column that `to` gives,
    /// or drops them if it gives none.
    pub(crate) fn move_columns(&mut self, to: &dyn Fn(Column) -> Option<Column>) {
        let (mut strata, mut defaults) = (Strata::blank(self.strata.len()), Stratum::default());
        for (column, cells) in self.strata.columns() {
            if let Some(to) = to(*column) {
                strata.set_cells(to, Some(cells.clone()));
            }
        }
        for (column, entry) in self.defaults.entries() {
            if let Some(to) = to(column) {
                defaults.set(to, entry);
            }
        }
        (self.strata, self.defaults) = (strata, defaults);
    }

    /// Empties every column of these fields, in the rows and the defaults.
    pub(crate) fn clear_fields(&mut self, fields: &[Field]) {
        self.move_columns(&|column| (!fields.contains(&column.field())).then_some(column));
    }

    /// Whether the strata of both come to the same numbers, whatever their goals and targets.
    pub(crate) fn has_same_model(&self, other: &Self) -> bool {
        self.confidence == other.confidence
            && (self.size_is, self.unit_area) == (other.size_is, other.unit_area)
            && (self.method, self.assume_equal_sd) == (other.method, other.assume_equal_sd)
            && self.outcomes.len() == other.outcomes.len()
            && self.groupings.len() == other.groupings.len()
            && self.defaults == other.defaults
            && self.strata == other.strata
    }
}

/// `name`, or the first of "name 2", "name 3" and so on that is not taken.
fn unused(name: &str, is_taken: &dyn Fn(&str) -> bool) -> String {
    let (mut candidate, mut number) = (name.to_owned(), 1_usize);
    while is_taken(&candidate) {
        number += 1;
        candidate = format!("{name} {number}");
    }
    candidate
}
