//! The optimum beside other ways to allocate.

use yew::prelude::*;

use super::plots::PaneProps;
use crate::design::{Field, Method};
use crate::editor::{Action, Change};
use crate::engine::{Reply, Request};
use crate::explain::RowKind;
use crate::web::parts::{button, details, div, named_button, text};
use crate::web::reply::use_reply;
use crate::web::{grid, table};

#[function_component]
pub fn Methods(PaneProps { editor, act, .. }: &PaneProps) -> Html {
    use_reply(editor, act, Request::Methods).view(&|reply| {
        let Reply::Methods(methods) = &**reply else {
            return Html::default();
        };
        let use_method = |row: usize, column: usize| match Method::ALL.get(row.wrapping_sub(1)) {
            Some(&method) if column == 0 && method != editor.design.method => {
                let name = format!("Use {} allocation", method.label().to_ascii_lowercase());
                named_button(
                    "Use",
                    name,
                    true,
                    act.on(Action::Set(Change::Method(method))),
                )
            }
            _ => Html::default(),
        };
        let own = methods.lacks_own.map(|row| {
            button(
                "Type your own allocation",
                grid::reveal(act, row, Field::OwnN.into()),
            )
        });
        let in_use = match methods
            .summary
            .rows
            .iter()
            .any(|(kind, _)| *kind == RowKind::Summary)
        {
            true => "The shaded one is in use.",
            false => "Your plan takes the spreads as equal, so it is none of these.",
        };
        let parts = vec![
            text(
                "p",
                "help",
                &format!(
                    "Each rule keeps your goal, minimums and maximums, in whole numbers. {in_use}"
                ),
            ),
            table::with_extras(&methods.summary, &use_method),
            own.unwrap_or_default(),
            details(
                "Interviews by stratum under each",
                vec![table::view(&methods.by_stratum)],
            ),
        ];
        div("rules", parts)
    })
}
