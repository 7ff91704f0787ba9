//! Which columns the grid shows. A rarely used one appears when it is filled or asked for.

use crate::design::{Column, Design, Field};
use crate::explain::ResultColumn;

/// A column of the grid. The inputs come before the results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum GridColumn {
    Input(Column),
    Result(ResultColumn),
}

impl GridColumn {
    /// Every column that a design's grid can show.
    pub fn all(design: &Design) -> impl Iterator<Item = Self> + use<> {
        let inputs = design.columns().into_iter().map(Self::Input);
        inputs.chain(ResultColumn::all().map(Self::Result))
    }

    pub fn input(self) -> Option<Column> {
        match self {
            Self::Input(column) => Some(column),
            Self::Result(_) => None,
        }
    }

    pub fn key(self, design: &Design) -> String {
        match self {
            Self::Input(column) => design.column_key(column),
            Self::Result(column) => column.key().into(),
        }
    }

    pub fn label(self, design: &Design) -> String {
        match self {
            Self::Input(column) => design.column_label(column),
            Self::Result(column) => column.label().into(),
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Input(Column::Field(field)) => field.spec().symbol,
            Self::Input(_) => "",
            Self::Result(column) => column.spec().symbol,
        }
    }

    pub fn help(self) -> &'static str {
        match self {
            Self::Input(Column::Grouping(_)) => {
                "Strata with the same label here form a domain, which can have targets of its own."
            }
            Self::Input(column) => column.field().spec().help,
            Self::Result(column) => column.spec().help,
        }
    }

    /// Whether both are spreads of one outcome.
    fn is_spread_beside(self, other: Self) -> bool {
        self.input()
            .zip(other.input())
            .is_some_and(|(a, b)| a.is_spread_beside(b))
    }
}

impl From<Field> for GridColumn {
    fn from(field: Field) -> Self {
        Self::Input(field.into())
    }
}

/// The columns on show, and those among them that must be. Both lists are sorted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Columns {
    shown: Vec<GridColumn>,
    /// Those that cannot be hidden, because they hold something that decides the answer.
    needed: Vec<GridColumn>,
}

fn insert(set: &mut Vec<GridColumn>, column: GridColumn) {
    if let Err(at) = set.binary_search(&column) {
        set.insert(at, column);
    }
}

/// The columns that cannot be hidden, in order.
fn needed(design: &Design, at_fault: &mut dyn Iterator<Item = Column>) -> Vec<GridColumn> {
    let mut needed = vec![
        Field::Name.into(),
        Field::Size.into(),
        GridColumn::Result(ResultColumn::N),
    ];
    // These are settings when they hold throughout, and are shown beside the grid.
    let is_setting = |field| field == Field::Replacement || Field::OF_CLUSTERS.contains(&field);
    let mut need = |column| insert(&mut needed, GridColumn::Input(column));
    for (column, _) in design.defaults.entries() {
        if !is_setting(column.field()) {
            need(column);
        }
    }
    for (column, _) in design.strata.columns() {
        need(*column);
    }
    for grouping in 0..design.groupings.len() {
        need(Column::Grouping(grouping));
    }
    at_fault.for_each(need);
    if design.states(Field::ClusterSize) {
        insert(&mut needed, GridColumn::Result(ResultColumn::Clusters));
    }
    needed
}

impl Columns {
    pub fn of(design: &Design) -> Self {
        use ResultColumn::{HeldBy, Moe, N, Price};
        let inputs = [Field::Cost, Field::Min].map(GridColumn::from);
        let shown = inputs
            .into_iter()
            .chain([N, HeldBy, Moe].map(GridColumn::Result))
            // Groupings and outcomes need the room, and with targets it is their prices that matter.
            .chain((!design.has_domains()).then_some(GridColumn::Result(Price)))
            .collect();
        Self {
            shown,
            needed: Vec::new(),
        }
        .updated(design, &mut std::iter::empty())
    }

    /// The same, with every column that the design fills or that has a fault, and none that it
    /// has lost.
    pub fn updated(&self, design: &Design, at_fault: &mut dyn Iterator<Item = Column>) -> Self {
        let mut next = Self {
            shown: self.shown.clone(),
            needed: needed(design, at_fault),
        };
        let is_new = |column: &GridColumn| !self.is_shown(*column);
        let new: Vec<GridColumn> = next.needed.iter().copied().filter(is_new).collect();
        next.shown.retain(|&column| match column {
            // A spread that has just been typed replaces an empty one of another kind.
            _ if new.iter().any(|new| new.is_spread_beside(column)) => false,
            GridColumn::Input(Column::Field(field)) => {
                design.outcomes.is_empty() || !(field.is_spread() || field == Field::Mean)
            }
            GridColumn::Input(Column::Outcome(outcome, _)) => outcome < design.outcomes.len(),
            // These are shown only while they are needed.
            GridColumn::Input(Column::Grouping(_)) | GridColumn::Result(ResultColumn::Clusters) => {
                false
            }
            GridColumn::Result(_) => true,
        });
        next.needed
            .iter()
            .for_each(|&column| insert(&mut next.shown, column));
        // Each outcome has a column in which to type its spread.
        for outcome in 0..design.outcome_count() {
            let proportion = GridColumn::Input(design.outcome_column(outcome, Field::Proportion));
            if !next
                .shown
                .iter()
                .any(|column| column.is_spread_beside(proportion))
            {
                next.show(proportion);
            }
        }
        // A new input brings out the result that goes with it.
        for (field, result) in [
            (Field::ResponseRate, ResultColumn::Contact),
            (Field::MaxCv, ResultColumn::Cv),
        ] {
            if new.contains(&field.into()) {
                next.show(GridColumn::Result(result));
            }
        }
        next
    }

    pub fn show(&mut self, column: GridColumn) {
        insert(&mut self.shown, column);
    }

    pub fn toggled(&self, column: GridColumn) -> Self {
        let mut next = self.clone();
        // With no spread typed yet, asking for one kind replaces the other.
        next.shown
            .retain(|&it| self.is_needed(it) || !(it == column || it.is_spread_beside(column)));
        if !self.is_shown(column) {
            next.show(column);
        }
        next
    }

    pub fn is_shown(&self, column: GridColumn) -> bool {
        self.shown.contains(&column)
    }

    pub fn is_needed(&self, column: GridColumn) -> bool {
        self.needed.contains(&column)
    }

    pub fn shown(&self) -> &[GridColumn] {
        &self.shown
    }

    pub fn inputs(&self) -> impl Iterator<Item = Column> + Clone + '_ {
        self.shown.iter().filter_map(|column| column.input())
    }

    /// The column of an outcome's spread, unless several are shown.
    pub fn spread(&self, outcome: Option<usize>) -> Option<Column> {
        let mut shown = self
            .inputs()
            .filter(|it| it.field().is_spread() && it.outcome() == outcome);
        shown.next().filter(|_| shown.next().is_none())
    }

    pub fn at(&self, position: usize) -> GridColumn {
        self.shown
            .get(position)
            .copied()
            .unwrap_or(Field::Name.into())
    }

    /// Where a column stands, or would.
    pub fn position(&self, column: GridColumn) -> usize {
        self.shown.partition_point(|&other| other < column)
    }
}
