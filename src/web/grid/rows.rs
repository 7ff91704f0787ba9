//! One row of the grid.

use yew::prelude::*;

use super::{INPUT_ID, ROW_HEIGHT, cell_id};
use crate::design::{Field, Place};
use crate::editor::{Action, Cell, Editor, GridColumn};
use crate::plan::Column;
use crate::web::browser;
use crate::web::parts::yes_no;
use crate::web::state::Act;

pub fn class_of(column: GridColumn) -> &'static str {
    match column {
        GridColumn::Input(Field::Name) => "name",
        GridColumn::Input(_) => "input",
        GridColumn::Result(Column::N) => "output sample",
        GridColumn::Result(Column::HeldBy) => "output held",
        GridColumn::Result(_) => "output",
    }
}

pub fn view(editor: &Editor, columns: &[GridColumn], row: usize, act: &Act) -> Html {
    let cells = columns
        .iter()
        .enumerate()
        .map(|(at, &column)| cell(editor, Cell { row, column: at }, column, act));
    html! {
        <div role="row" key={row} aria-rowindex={(row + 2).to_string()}
            class={(editor.lit == Some(row)).then_some("lit")} style={format!("top: {}px", row * ROW_HEIGHT)}>
            {for cells}
        </div>
    }
}

fn cell(editor: &Editor, cell: Cell, column: GridColumn, act: &Act) -> Html {
    let (row, faults) = (cell.row, editor.faults_in(cell.row));
    let (text, inherited) = editor.shown(row, column);
    let is_active = editor.selection.active == cell;
    let is_bad = column.field().is_some_and(|field| {
        faults
            .iter()
            .any(|it| it.place == Place::Cell { row, field })
    });

    let mut class = String::from(class_of(column));
    class.extend(
        [(inherited, " inherited"), (is_active, " active")]
            .map(|(on, name)| if on { name } else { "" }),
    );
    if let Some(plan) = editor
        .grid_plan()
        .filter(|_| column == GridColumn::Result(Column::HeldBy) && !text.is_empty())
    {
        class.extend([" is-", plan.statuses[row].key()]);
    }
    let content = match (&editor.draft, faults.first()) {
        (Some(draft), _) if is_active => html! {
            <input id={INPUT_ID} type="text" autocomplete="off" spellcheck="false" value={draft.text.clone()}
                inputmode={(column != GridColumn::Input(Field::Name) && column.field().is_some_and(|it| it.kind() != crate::design::Kind::Flag)).then_some("decimal")}
                aria-label={format!("{}, row {}", column.label(), row + 1)}
                oninput={act.with(|event: InputEvent| Action::Type(browser::value(&event)))}
                onblur={act.on(Action::Commit(None))} />
        },
        _ => Html::from(text),
    };
    // The message lies over the row's results, which are out of date and are never typed in.
    let advice = faults
        .first()
        .filter(|_| column == GridColumn::Result(Column::N));
    let advice = advice.map(|fault| fault.advice(&editor.design));
    let fault_id = format!("fault-{row}");
    html! {
        <div role="gridcell" id={cell_id(cell)} data-field={column.key()} {class}
            aria-selected={yes_no(editor.selection.holds(cell))} aria-readonly={column.field().is_none().then_some("true")}
            aria-invalid={is_bad.then_some("true")} aria-describedby={is_bad.then(|| fault_id.clone())}>
            {content}
            if let Some(advice) = advice { <span class="fault" id={fault_id}>{advice}</span> }
        </div>
    }
}
