//! The sliders of the common minimum and of one stratum's.

use std::rc::Rc;

use yew::prelude::*;

use super::number_box::NumberProps;
use super::slider::{Slider, slider_block};
use crate::design::Field;
use crate::editor::{Action, Change, Editor};
use crate::figure;
use crate::web::parts::{button, div, symbol, tag, text};
use crate::web::store::Act;

fn minimum_slider(
    act: &Act,
    label: String,
    value: f64,
    most: f64,
    change: Rc<dyn Fn(Option<f64>) -> Change>,
) -> Slider {
    Slider {
        label,
        ends: (1.0, most),
        position: value,
        spoken: figure::exact(value),
        style: None,
        on_move: act.slide(Rc::new(move |min| change(Some(min)))),
        on_done: act.on(Action::Release),
    }
}

pub fn common(editor: &Editor, act: &Act) -> Html {
    const LABEL: &str = "Minimum per stratum";
    let value = editor.design.common_min();
    let change = Rc::new(|value| Change::Default(Field::Min.into(), value));
    let number = NumberProps::new(
        act,
        format!("{LABEL} value"),
        Some(value),
        Field::Min.range(),
        change.clone(),
    );
    let slider = minimum_slider(act, LABEL.into(), value, editor.tracks.max_min, change);
    let title = tag("span", "label", vec![LABEL.into(), symbol("m")]);
    slider_block(title, number, slider, Html::default())
}

pub fn of_row(editor: &Editor, act: &Act) -> Html {
    let (design, row) = (&editor.design, editor.selection.active.row);
    if design.strata.is_blank(row) {
        return Html::default();
    }
    let label = format!(
        "Minimum for {}",
        figure::shorten(&design.strata.label(row), 40)
    );
    let (own, default) = (
        design
            .strata
            .number(row, Field::Lock)
            .or(design.strata.number(row, Field::Min)),
        design.common_min(),
    );
    let change = Rc::new(move |value| Change::RowMin(row, value));
    let number = NumberProps {
        when_empty: Some(figure::exact(default).into()),
        ..NumberProps::new(
            act,
            format!("{label} value"),
            own,
            Field::Min.range(),
            change.clone(),
        )
    };
    let slider = minimum_slider(
        act,
        label.clone(),
        own.unwrap_or(default),
        editor.tracks.max_row_min,
        change,
    );
    let below = match own {
        Some(_) => button(
            "Use the common minimum",
            act.on(Action::Set(Change::RowMin(row, None))),
        ),
        None => "Select a row to set its own.".into(),
    };
    let block = slider_block(
        text("span", "label", &label),
        number,
        slider,
        div("hint", vec![below]),
    );
    div("row-minimum", vec![block])
}
