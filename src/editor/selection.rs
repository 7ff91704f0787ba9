//! The active cell and the range around it.

use std::ops::RangeInclusive;

use super::{Columns, Editor, GridColumn};
use crate::design::Field;

/// How far the Page keys move.
const PAGE: usize = 10;

/// A position in the grid. `column` counts the columns shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    pub row: usize,
    pub column: usize,
}

/// The rectangle between where a selection began and the active cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Selection {
    pub anchor: Cell,
    pub active: Cell,
}

/// A move of the active cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    RowStart,
    RowEnd,
    First,
    Last,
    /// The next input cell, wrapping to the next row.
    Next,
    Previous,
}

impl Selection {
    pub fn all(last: Cell) -> Self {
        Self {
            anchor: last,
            active: Cell::default(),
        }
    }

    pub fn rows(&self) -> RangeInclusive<usize> {
        self.anchor.row.min(self.active.row)..=self.anchor.row.max(self.active.row)
    }

    pub fn columns(&self) -> RangeInclusive<usize> {
        self.anchor.column.min(self.active.column)..=self.anchor.column.max(self.active.column)
    }

    pub fn holds(&self, cell: Cell) -> bool {
        self.rows().contains(&cell.row) && self.columns().contains(&cell.column)
    }
}

impl Editor {
    pub(super) fn last_cell(&self) -> Cell {
        Cell {
            row: self.design.strata.len().saturating_sub(1),
            column: self.columns.shown().count() - 1,
        }
    }

    /// The column of the active cell.
    pub fn active_column(&self) -> GridColumn {
        self.columns.at(self.selection.active.column)
    }

    /// The selected rows that exist.
    pub fn selected_rows(&self) -> std::ops::Range<usize> {
        let (rows, count) = (self.selection.rows(), self.design.strata.len());
        count.min(*rows.start())..count.min(rows.end() + 1)
    }

    pub(super) fn select(&mut self, cell: Cell, extend: bool) {
        let last = self.last_cell();
        let inside = |cell: Cell| Cell {
            row: cell.row.min(last.row),
            column: cell.column.min(last.column),
        };
        self.selection.active = inside(cell);
        self.selection.anchor = inside(if extend { self.selection.anchor } else { cell });
    }

    pub(super) fn reveal(&mut self, row: usize, field: Field) {
        self.columns.show(GridColumn::Input(field));
        let column = self.columns.position(GridColumn::Input(field));
        self.select(Cell { row, column }, false);
    }

    pub(super) fn go(&mut self, to: Move, extend: bool) {
        let (Cell { row, column }, last) = (self.selection.active, self.last_cell());
        let last_input = self.columns.fields().count() - 1;
        let (row, column) = match to {
            Move::Up => (row.saturating_sub(1), column),
            Move::Down => (row + 1, column),
            Move::Next if column >= last_input && row < last.row => (row + 1, 0),
            Move::Previous if column == 0 && row > 0 => (row - 1, last_input),
            Move::Left | Move::Previous => (row, column.saturating_sub(1)),
            Move::Right | Move::Next => (row, column + 1),
            Move::PageUp => (row.saturating_sub(PAGE), column),
            Move::PageDown => (row + PAGE, column),
            Move::RowStart => (row, 0),
            Move::RowEnd => (row, last.column),
            Move::First => (0, 0),
            Move::Last => (last.row, last.column),
        };
        self.select(Cell { row, column }, extend);
    }

    /// Changes which columns are shown, keeping the selection on the same ones.
    pub(super) fn change_columns(&mut self, change: impl FnOnce(&mut Columns)) {
        let before = self.columns;
        change(&mut self.columns);
        let follow = |cell: Cell| Cell {
            column: self.columns.position(before.at(cell.column)),
            ..cell
        };
        let active = follow(self.selection.active);
        self.selection.anchor = follow(self.selection.anchor);
        self.select(active, true);
    }
}
