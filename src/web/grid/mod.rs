//! The strata grid. It draws only the rows in view, and the active one.

mod keys;
mod layout;
mod rows;
mod toolbar;

use std::rc::Rc;

use web_sys::{HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::browser;
use super::pace::paced;
use super::parts::{staleness, styled_button, symbol};
use super::plot::use_measured;
use super::shared::Shared;
use super::store::{Act, EditorProps};
use crate::chart::Size;
use crate::design::Column;
use crate::editor::{Action, Cell, CellReader, Editor, GridColumn};
use layout::Layout;

pub const ID: &str = "grid";
pub const SELECTOR: &str = "#grid";
const INPUT_ID: &str = "cell-input";

/// In pixels. The style sheet takes both from here.
const ROW_HEIGHT: usize = 28;
const ROWS_IN_VIEW: usize = 14;
/// Rows drawn beyond each edge, so that a scroll shows no gap.
const SPARE_ROWS: usize = 3;

fn cell_id(cell: Cell) -> String {
    format!("cell-{}-{}", cell.row, cell.column)
}

fn cell_of(event: &Event) -> Option<Cell> {
    let id = browser::closest(event, "[role=gridcell]")?.id();
    let (row, column) = id.strip_prefix("cell-")?.split_once('-')?;
    Some(Cell {
        row: row.parse().ok()?,
        column: column.parse().ok()?,
    })
}

/// A handler that makes a cell the active one, and moves the focus to it.
pub fn reveal(act: &Act, row: usize, column: Column) -> Callback<MouseEvent> {
    act.with(move |_| {
        browser::focus(ID);
        Action::Reveal { row, column }
    })
}

pub fn view(editor: &Rc<Editor>, act: &Act) -> Html {
    let may_lag = editor.is_dragging() && editor.design.strata.len() > ROWS_IN_VIEW;
    let (editor, act) = (Shared(Rc::clone(editor)), act.clone());
    paced(
        may_lag,
        Rc::new(move || html! { <Grid editor={editor.clone()} act={act.clone()} /> }),
    )
}

#[function_component]
fn Grid(EditorProps { editor, act }: &EditorProps) -> Html {
    let top = use_state_eq(|| 0);
    let sorted = use_state(|| None::<(GridColumn, bool)>);
    let (count, active) = (editor.design.strata.len(), editor.selection.active);

    // A box that is about to go would take the focus with it.
    if browser::focus_is_in("#cell-input") && keys::box_of(active).is_none() {
        browser::focus(ID);
    }
    use_effect_with(editor.work, |_| {
        browser::by_id(ID)
            .iter()
            .for_each(|grid| grid.set_scroll_top(0))
    });
    use_effect_with((active, editor.draft.is_some()), {
        let act = act.clone();
        move |&(active, is_open)| follow_active(active, is_open, &act)
    });

    let first = top
        .min(count.saturating_sub(ROWS_IN_VIEW))
        .saturating_sub(SPARE_ROWS);
    let window = first..count.min(first + ROWS_IN_VIEW + 2 * SPARE_ROWS);
    let before = Some(active.row).filter(|&row| row < window.start);
    let after = Some(active.row).filter(|&row| row >= window.end && row < count);
    let drawn = before.into_iter().chain(window).chain(after);
    let (columns, cells) = (editor.columns.shown(), CellReader::new(editor));
    let is_wide = use_state(|| false);
    let layout = Layout::new(editor, *is_wide);
    let node = use_node_ref();
    let scrolls = use_measured(&node, inner_size)
        .is_some_and(|size| size.width < layout.least_width() as f64);
    let rows: Html = drawn
        .map(|row| rows::view(editor, &cells, &layout, row, act))
        .collect();

    let head = columns.iter().enumerate().map(|(at, &by)| {
        let descending = *sorted == Some((by, false));
        let (act, sorted) = (act.clone(), sorted.setter());
        let onclick = move |_| {
            sorted.set(Some((by, descending)));
            act.send(Action::Sort { by, descending });
        };
        html! {
            <div role="columnheader" class={rows::class_of(by)} style={layout.pin(at)} title={format!("{} Click to sort.", by.help())} {onclick}>
                <span>{by.label(&editor.design)}{symbol(by.symbol())}</span>
            </div>
        }
    });
    let style = format!(
        "{}--row: {ROW_HEIGHT}px; --in-view: {ROWS_IN_VIEW}; --rows: {count}",
        layout.style()
    );
    let onscroll = {
        let top = top.setter();
        move |event: Event| {
            top.set(
                event
                    .target_unchecked_into::<HtmlElement>()
                    .scroll_top()
                    .max(0) as usize
                    / ROW_HEIGHT,
            )
        }
    };
    let handler = |handle: fn(&Event, &Editor, &Act)| {
        // The editor as it was drawn may be a few keys behind.
        let act = act.clone();
        Callback::from(move |event: Event| handle(&event, &act.editor(), &act))
    };
    let widen = (layout.cuts_names || *is_wide).then(|| {
        let label = if *is_wide {
            "Narrow the names"
        } else {
            "Widen the names"
        };
        styled_button(
            "quiet",
            label.into(),
            true,
            Callback::from(move |_| is_wide.set(!*is_wide)),
        )
    });
    let focus_box = handler(|_, editor, _| keys::focus_box(editor));
    let mouse = handler(keys::mouse).reform(|event: MouseEvent| event.into());
    html! {
        <section class={classes!("strata", staleness(editor), scrolls.then_some("scrolls"), layout.pins_results().then_some("pinned"))} aria-label="Strata and their samples">
            <div ref={node} id={ID} role="grid" aria-label="Strata" tabindex="0" aria-multiselectable="true"
                aria-rowcount={(count + 1).to_string()} aria-describedby="grid-help"
                aria-activedescendant={(!editor.design.strata.is_empty()).then(|| cell_id(active))} {style} {onscroll}
                onkeydown={handler(keys::key).reform(|event: KeyboardEvent| event.into())}
                onmousedown={mouse.clone()} onmouseover={mouse.clone()} ondblclick={mouse}
                onmouseleave={act.on(Action::Highlight(None))}
                onkeyup={focus_box.reform(|event: KeyboardEvent| event.into())} onmouseup={focus_box.reform(|event: MouseEvent| event.into())}
                onfocusin={act.on(Action::Highlight(Some(active.row)))} onfocusout={act.on(Action::Highlight(None))}>
                <div role="row" class="head" aria-rowindex="1">{for head}</div>
                <div role="rowgroup">{rows}</div>
            </div>
            {toolbar::view(&editor.0, act, widen)}
        </section>
    }
}

/// Only the width is wanted, so a change in height causes no redraw.
fn inner_size(grid: &HtmlElement) -> Option<Size> {
    Some(Size {
        width: grid.client_width().into(),
        height: 0.0,
    })
}

/// Brings the active cell into view and highlights its stratum, if the user is in the grid.
fn follow_active(active: Cell, is_open: bool, act: &Act) {
    // Moving the caret of a box that has the focus would end an input method's composition.
    if let Some(input) =
        keys::box_of(active).filter(|_| is_open && !browser::focus_is_in("#cell-input"))
    {
        let input: HtmlInputElement = wasm_bindgen::JsCast::unchecked_into(input);
        let _ = input.focus();
        let _ = input.set_selection_range(u32::MAX >> 1, u32::MAX >> 1);
    }
    keys::focus_box(&act.editor());
    if browser::focus_is_in(SELECTOR) {
        browser::reveal(&format!("#{}", cell_id(active)));
        act.send(Action::Highlight(Some(active.row)));
    }
}
