//! The buttons under the grid, and the line that explains the active column.

use std::rc::Rc;

use yew::prelude::*;

use super::ID;
use crate::design::{Design, Field};
use crate::editor::{Action, Change, Columns, Editor, GridColumn};
use crate::figure;
use crate::web::browser;
use crate::web::menu::{item, menu};
use crate::web::parts::{checkbox, div, styled_button, symbol, tag, text};
use crate::web::state::Act;

pub fn view(editor: &Rc<Editor>, act: &Act) -> Html {
    let (selected, column) = (editor.selected_rows().len(), editor.active_column());
    let rows = if selected > 1 {
        figure::count(selected as f64, "row", "rows")
    } else {
        "row".into()
    };
    let in_grid = |label: String, enabled, action: Action| {
        let onclick = act.with(move |_| {
            browser::focus(ID);
            action.clone()
        });
        styled_button("quiet", label.into(), enabled, onclick)
    };
    let can_lock = editor
        .current()
        .is_some_and(|outcome| outcome.plan().is_some())
        && selected > 0;
    let lock = if editor.is_locked() { "Unlock" } else { "Lock" };
    let (sorter, chooser, columns) = (act.clone(), act.clone(), editor.columns);
    let buttons = vec![
        in_grid("+ Add stratum".into(), true, Action::AddRow),
        in_grid(format!("Remove {rows}"), selected > 0, Action::RemoveRows),
        in_grid(
            format!("{lock} {rows}"),
            can_lock || editor.is_locked(),
            Action::ToggleLock,
        ),
        text("span", "count", &count(&editor.design)),
        spread(editor.columns, act),
        menu("Sort", move |_| sorting(column, &sorter)),
        menu("Columns", move |_| choices(columns, &chooser)),
    ];
    html! {
        <>
            {div("toolbar", buttons)}
            <p id="grid-help" class="help"><b>{column.label()}{": "}</b>{column.help()}</p>
        </>
    }
}

/// Replacement throughout has no column, so it is named here.
fn count(design: &Design) -> String {
    let strata = figure::strata(design.strata.iter().filter(|row| !row.is_blank()).count());
    match design.defaults.number(Field::Replacement) {
        Some(1.0) => strata + ", with replacement",
        _ => strata,
    }
}

/// Says what kind of spread the column holds.
fn spread(columns: Columns, act: &Act) -> Html {
    let Some(shown) = columns.spread() else {
        return Html::default();
    };
    let onchange = act.with(move |event: Event| {
        let select: web_sys::HtmlSelectElement = event.target_unchecked_into();
        let field = Field::from_key(&select.value()).unwrap_or(shown);
        match columns.is_needed(GridColumn::Input(shown)) {
            true => Action::Set(Change::Spread(field)),
            false => Action::ToggleColumn(GridColumn::Input(field)),
        }
    });
    let names = ["a proportion", "an SD", "a variance"];
    let options = Field::SPREADS.into_iter().zip(names).map(|(field, name)| {
        // The key renews the option, since `selected` only says how it starts.
        let key = format!("{name}{}", field == shown);
        html! { <option {key} value={field.key()} selected={field == shown}>{name}</option> }
    });
    html! { <label class="spread">{"The spread is "}<select {onchange}>{for options}</select></label> }
}

fn sorting(by: GridColumn, act: &Act) -> Html {
    let order = |(name, descending)| {
        item(
            &format!("{}, {name}", by.label()),
            "",
            true,
            act.on(Action::Sort { by, descending }),
        )
    };
    let help = text(
        "p",
        "help",
        "Sorts by the selected column. A click on a heading does too.",
    );
    [("ascending", false), ("descending", true)]
        .map(order)
        .into_iter()
        .chain([help])
        .collect()
}

fn choices(columns: Columns, act: &Act) -> Html {
    let group = |title, inputs: bool| {
        let these = GridColumn::all().filter(|column| column.field().is_some() == inputs);
        let boxes = these.map(|column| {
            let label = vec![
                column.label().into(),
                symbol(column.symbol()),
                " ".into(),
                text("small", "", column.help()),
            ];
            let toggle = act.on(Action::ToggleColumn(column));
            checkbox(
                label.into_iter().collect(),
                columns.is_shown(column),
                !columns.is_needed(column),
                toggle,
            )
        });
        tag(
            "fieldset",
            "",
            std::iter::once(text("legend", "", title))
                .chain(boxes)
                .collect(),
        )
    };
    div(
        "columns",
        vec![group("Inputs", true), group("Results", false)],
    )
}
