//! A slider whose ends stay put for as long as it alone moves the value.

use shay_schema::{InputSpec, Measured};
use shay_units::{join_quantity, leading_number};
use yew::prelude::*;

use super::track::Track;
use super::{scatter, units};
use crate::book::Part;
use crate::dom;
use crate::edit::{Edit, Gesture};

#[derive(Properties, PartialEq)]
pub struct SliderProps {
    pub spec: Part<InputSpec>,
    pub path: AttrValue,
    /// The value, with its unit.
    pub text: AttrValue,
    pub measured: Option<Measured>,
    pub name: AttrValue,
    pub on_edit: Callback<Edit>,
}

#[derive(Clone)]
struct Grip {
    track: Track,
    /// The unit as it was typed.
    unit: String,
    position: u32,
    /// The value at that position.
    text: String,
}

impl Grip {
    fn around(props: &SliderProps) -> Option<Self> {
        let nominal = scatter::nominal(&props.text);
        let (number, typed_unit) = leading_number(&nominal, None).ok()?;
        let unit = units::parse(typed_unit, props.measured)?;
        let unit = if props.spec.difference { unit.as_difference() } else { unit };
        let track = Track::around(number, &unit, &props.spec)?;
        let position = track.position_of(number);
        Some(Self { track, unit: typed_unit.to_owned(), position, text: props.text.to_string() })
    }

    fn moved_to(&self, position: u32) -> Self {
        let value = join_quantity(&self.track.number_at(position), &self.unit);
        let text = scatter::with_nominal(Some(&self.text.as_str().into()), &value);
        Self { position, text, ..self.clone() }
    }
}

#[function_component]
pub fn Slider(props: &SliderProps) -> Html {
    let held = use_mut_ref(|| None::<Grip>);
    let redraw = use_force_update();
    let kept = held.borrow().clone();
    let fresh = kept.clone().filter(|grip| props.text == grip.text).or_else(|| Grip::around(props));
    // Text that is being retyped leaves the slider where it was, so that the form does not jump.
    let Some(grip) = fresh.or(kept) else { return Html::default() };
    held.replace(Some(grip.clone()));

    let oninput = {
        let (held, grip, path) = (held.clone(), grip.clone(), props.path.clone());
        props.on_edit.reform(move |event: InputEvent| {
            let moved = grip.moved_to(dom::value_of(&event).parse().unwrap_or(grip.position));
            let edit = Edit::new(Gesture::Dragging, path.as_str(), moved.text.as_str());
            held.replace(Some(moved));
            edit
        })
    };
    let on_release = props.on_edit.reform(move |()| {
        // Let go at an open end, it takes new ends around the value, and so can go on.
        if held.borrow_mut().take_if(|grip| grip.track.is_open_end(grip.position)).is_some() {
            redraw.force_update();
        }
        Edit::release()
    });
    html! {
        <input
            type="range"
            min="0"
            max={grip.track.steps().to_string()}
            value={grip.position.to_string()}
            data-slider={&props.path}
            aria-label={format!("Slide {}", props.name)}
            aria-valuetext={grip.text}
            {oninput}
            onchange={on_release.reform(|_| ())}
            onpointerup={on_release.reform(|_| ())}
        />
    }
}
