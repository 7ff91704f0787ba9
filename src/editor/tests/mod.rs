mod autosave;
mod cells;
mod rows;
mod sliders;
mod stored;

use super::*;
use crate::design::examples;
use crate::plan::Column;

fn northeast() -> Editor {
    Editor::new(examples::northeast(), View::default())
}

fn enter(editor: &mut Editor, row: usize, field: Field, text: &str) {
    editor.apply(Action::Reveal { row, field });
    editor.apply(Action::Edit(Some(text.into())));
    editor.apply(Action::Commit(Some(Move::Down)));
}

fn column(editor: &Editor, column: GridColumn) -> String {
    let rows = 0..editor.design.strata.len();
    rows.map(|row| editor.shown(row, column).0)
        .collect::<Vec<_>>()
        .join(" ")
}

fn names(editor: &Editor) -> String {
    column(editor, GridColumn::Input(Field::Name))
}

fn samples(editor: &Editor) -> String {
    column(editor, GridColumn::Result(Column::N))
}

const SOLVED: &str = "58 50 93 50 159 349 141 50 50";
