//! Pasting a range of cells. A whole table goes to the check step instead.

use std::rc::Rc;

use super::selection::Cell;
use super::state::{DoubtfulPaste, Editor};
use crate::design::{Column, Stratum};
use crate::table::clipboard::{self, Paste};
use crate::table::{Mark, cell};

impl Editor {
    pub(super) fn paste(&mut self, text: Rc<str>, answer: Option<Mark>) {
        self.doubtful_paste = None;
        let start = Cell {
            row: *self.selection.rows().start(),
            column: *self.selection.columns().start(),
        };
        let columns: Vec<Column> = self.columns.inputs().skip(start.column).collect();
        let (rows, width) = match clipboard::read(&text, &columns, answer) {
            Paste::Cells { rows, width } => (rows, width),
            Paste::Doubtful(number, readings) => {
                return self.doubtful_paste = Some(DoubtfulPaste {
                    text,
                    number,
                    readings,
                });
            }
            Paste::Table => return self.table = Some(text),
        };
        // One value that is pasted over a range fills it.
        if let ([only], 1) = (rows.as_slice(), width)
            && self.selection.anchor != self.selection.active
        {
            let text = text.trim_end_matches(['\r', '\n']);
            return self.fill(&|column| match column == columns[0] {
                true => only.get(column),
                false => cell::read(column.field(), text),
            });
        }
        if rows.is_empty() || width == 0 || self.refuses_rows(start.row + rows.len()) {
            return;
        }
        self.edit(&mut |design| {
            for (row, pasted) in (start.row..).zip(&rows) {
                if row == design.strata.len() {
                    design.strata.push(&Stratum::default());
                }
                for &column in &columns[..width] {
                    design.strata.set(row, column, pasted.get(column));
                }
            }
        });
        self.select(
            Cell {
                row: start.row + rows.len() - 1,
                column: start.column + width - 1,
            },
            false,
        );
        self.select(start, true);
    }
}
