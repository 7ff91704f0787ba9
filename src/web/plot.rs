//! A chart in a box that it is drawn to fit, answering the pointer.

use std::rc::Rc;

use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{HtmlElement, ResizeObserver};
use yew::prelude::*;
use yew::virtual_dom::{AttributeOrProperty, Attributes, VTag};

use super::files;
use super::parts::{div, named_button, text};
use super::shared::Shared;
use super::store::Act;
use crate::chart::{ATTRIBUTES, Chart, FONT, Shape, Size};
use crate::editor::Action;
use crate::solve::decimal;

/// The font size at which a chart is drawn one to one. Larger type scales the whole chart up.
const FONT_SIZE: f64 = 12.0;

#[derive(PartialEq, Properties)]
pub struct Plot {
    pub title: AttrValue,
    /// A line on how to read it.
    pub help: &'static str,
    pub draw: Shared<dyn Fn(Size) -> Chart>,
    /// Whether it shows the design as it stands, and so may be exported.
    pub current: bool,
    pub act: Act,
    /// Takes the value under a click on the horizontal axis.
    pub on_pick: Option<Callback<f64>>,
    /// How many named bars the box must have room for.
    pub bars: usize,
}

impl Plot {
    pub fn html(self) -> Html {
        html! { <Figure ..self /> }
    }
}

pub fn image(chart: &Chart) -> Html {
    html! {
        <div class="chart" role="img" aria-label={chart.description.clone()}>
            <svg aria-hidden="true" viewBox={chart.view_box()} font-family={FONT} stroke-linejoin="round">
                {for chart.shapes.iter().map(element)}
            </svg>
        </div>
    }
}

fn element(shape: &Shape) -> Html {
    let value = |value: &Option<String>| {
        Some(AttributeOrProperty::Attribute(AttrValue::Rc(
            value.as_deref()?.into(),
        )))
    };
    let mut element = VTag::new(shape.tag);
    element.set_attributes(Attributes::Dynamic {
        keys: &ATTRIBUTES,
        values: shape.values.iter().map(value).collect(),
    });
    element.add_children(shape.text.as_deref().map(Html::from));
    element.into()
}

/// An element's size in the units of a chart.
fn measure(element: &HtmlElement) -> Option<Size> {
    let style = web_sys::window()?.get_computed_style(element).ok()??;
    let font = decimal::parse(
        style
            .get_property_value("font-size")
            .ok()?
            .strip_suffix("px")?,
    )?;
    let in_chart = |pixels: i32| f64::from(pixels) * FONT_SIZE / font;
    Some(Size {
        width: in_chart(element.client_width()),
        height: in_chart(element.client_height()),
    })
}

/// The size of the chart that fills `node`, once that is on the page.
#[hook]
pub fn use_size(node: &NodeRef) -> Option<Size> {
    use_measured(node, measure)
}

/// What `measure` makes of `node`, taken again whenever that is resized.
#[hook]
pub fn use_measured(node: &NodeRef, measure: fn(&HtmlElement) -> Option<Size>) -> Option<Size> {
    let size = use_state_eq(|| None);
    let setter = size.setter();
    use_effect_with(node.clone(), move |node| {
        let element = node.cast::<HtmlElement>();
        let measured = element.clone();
        let update = move || setter.set(measured.as_ref().and_then(measure));
        update();
        let closure = Closure::<dyn Fn()>::new(update);
        let observer = ResizeObserver::new(closure.as_ref().unchecked_ref()).ok();
        if let (Some(observer), Some(element)) = (&observer, &element) {
            observer.observe(element);
        }
        move || {
            observer.iter().for_each(ResizeObserver::disconnect);
            drop(closure);
        }
    });
    *size
}

#[function_component]
fn Figure(props: &Plot) -> Html {
    let node = use_node_ref();
    let chart = use_size(&node).map(|size| Rc::new((props.draw.0)(size)));

    let pointer = {
        let (node, chart, act) = (node.clone(), chart.clone(), props.act.clone());
        let on_pick = props.on_pick.clone();
        Callback::from(move |event: MouseEvent| {
            let (Some(element), Some(chart)) = (node.cast::<HtmlElement>(), &chart) else {
                return;
            };
            let area = element.get_bounding_client_rect();
            let x = (f64::from(event.client_x()) - area.left()) * chart.size.width / area.width();
            let y = (f64::from(event.client_y()) - area.top()) * chart.size.height / area.height();
            let picks = event.type_() == "click";
            match (&on_pick, chart.x) {
                (Some(on_pick), Some(axis)) if picks => on_pick.emit(axis.value(x)),
                _ => act.send(Action::Highlight(chart.row_at(x, y))),
            }
        })
    };
    let save = |kind: &'static str| {
        let (chart, title, act) = (chart.clone(), props.title.clone(), props.act.clone());
        let onclick = move |_| {
            chart
                .iter()
                .for_each(|chart| files::save_chart(chart, &title, kind, &act))
        };
        named_button(
            kind,
            format!("Save {} as {kind}", props.title),
            props.current,
            onclick.into(),
        )
    };
    let class = match props.on_pick {
        Some(_) => "plot picks",
        None => "plot",
    };
    html! {
        <figure>
            <figcaption>
                {text("h3", "", &props.title)}
                {div("saves", vec![save("SVG"), save("PNG")])}
                {text("p", "help", props.help)}
            </figcaption>
            <div ref={node} {class} style={format!("--bars: {}", props.bars)} onclick={pointer.clone()}
                onpointermove={pointer.reform(MouseEvent::from)} onpointerdown={pointer.reform(MouseEvent::from)}
                onmouseleave={props.act.on(Action::Highlight(None))}>
                {chart.as_deref().map(image)}
            </div>
        </figure>
    }
}
