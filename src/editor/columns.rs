//! Which columns the grid shows. A rarely used one appears when it is filled or asked for.

use crate::design::{Design, Field};
use crate::plan::Column;

/// A column of the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GridColumn {
    Input(Field),
    Result(Column),
}

impl GridColumn {
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        Field::all()
            .map(Self::Input)
            .chain(Column::all().map(Self::Result))
    }

    pub fn field(self) -> Option<Field> {
        match self {
            Self::Input(field) => Some(field),
            Self::Result(_) => None,
        }
    }

    /// Its key, label, symbol and explanation.
    fn words(self) -> [&'static str; 4] {
        match self {
            Self::Input(f) => [f.key(), f.label(), f.spec().symbol, f.spec().help],
            Self::Result(c) => [c.key(), c.label(), c.spec().symbol, c.spec().help],
        }
    }

    pub fn key(self) -> &'static str {
        self.words()[0]
    }

    pub fn label(self) -> &'static str {
        self.words()[1]
    }

    pub fn symbol(self) -> &'static str {
        self.words()[2]
    }

    pub fn help(self) -> &'static str {
        self.words()[3]
    }

    fn bit(self) -> u64 {
        match self {
            Self::Input(field) => 1 << field as usize,
            Self::Result(column) => 1 << (Field::COUNT + column as usize),
        }
    }
}

fn bits(fields: impl IntoIterator<Item = Field>) -> u64 {
    fields
        .into_iter()
        .fold(0, |all, field| all | GridColumn::Input(field).bit())
}

/// A set of columns, one bit each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Columns {
    shown: u64,
    /// Those that cannot be hidden, because they hold something that decides the answer.
    needed: u64,
}

impl Columns {
    pub fn of(design: &Design) -> Self {
        let results = [Column::N, Column::HeldBy, Column::Moe, Column::Price];
        let mut columns = Self {
            shown: bits([Field::Cost, Field::Min]),
            needed: 0,
        };
        results
            .into_iter()
            .for_each(|column| columns.show(GridColumn::Result(column)));
        columns.update(design, std::iter::empty());
        columns
    }

    /// Shows every column that the design fills or that has a fault.
    pub fn update(&mut self, design: &Design, at_fault: impl Iterator<Item = Field>) {
        let in_rows = design.strata.iter().fold(0, |all, row| all | row.filled());
        // Sampling with replacement throughout is a setting, shown among the options.
        let inherited = design.defaults.filled() & !bits([Field::Replacement]);
        let filled = in_rows | inherited | bits(at_fault);
        let newly = filled & !self.shown;
        self.needed =
            filled | bits([Field::Name, Field::Size]) | GridColumn::Result(Column::N).bit();

        let spreads = bits(Field::SPREADS);
        if newly & spreads != 0 {
            self.shown &= !spreads;
        }
        self.shown |= self.needed;
        if self.shown & spreads == 0 {
            self.show(GridColumn::Input(Field::Proportion));
        }
        for (field, column) in [
            (Field::ResponseRate, Column::Contact),
            (Field::MaxCv, Column::Cv),
        ] {
            if newly & bits([field]) != 0 {
                self.show(GridColumn::Result(column));
            }
        }
    }

    pub fn show(&mut self, column: GridColumn) {
        self.shown |= column.bit();
    }

    pub fn toggle(&mut self, column: GridColumn) {
        let spreads = bits(Field::SPREADS);
        if column.bit() & spreads != 0 && self.needed & spreads == 0 {
            // With no spread typed yet, asking for one kind replaces the other.
            self.shown &= !spreads;
        }
        self.shown = (self.shown ^ column.bit()) | self.needed;
    }

    pub fn is_shown(&self, column: GridColumn) -> bool {
        self.shown & column.bit() != 0
    }

    pub fn is_needed(&self, column: GridColumn) -> bool {
        self.needed & column.bit() != 0
    }

    /// The inputs, then the results.
    pub fn shown(&self) -> impl Iterator<Item = GridColumn> + Clone + '_ {
        GridColumn::all().filter(|&column| self.is_shown(column))
    }

    pub fn fields(&self) -> impl Iterator<Item = Field> + Clone + '_ {
        self.shown().filter_map(GridColumn::field)
    }

    /// The kind of spread shown, unless several are.
    pub fn spread(&self) -> Option<Field> {
        let mut shown = self.fields().filter(|field| Field::SPREADS.contains(field));
        shown.next().filter(|_| shown.next().is_none())
    }

    pub fn at(&self, position: usize) -> GridColumn {
        self.shown()
            .nth(position)
            .unwrap_or(GridColumn::Input(Field::Name))
    }

    /// Where a column stands, or would.
    pub fn position(&self, column: GridColumn) -> usize {
        (self.shown & (column.bit() - 1)).count_ones() as usize
    }
}
