//! The few sliders that a teacher picks. Their paths are kept under a tool's extra, as `sliders`.

use shay_schema::{NumberInput, Value, link};
use yew::prelude::*;

use crate::bench::Bench;
use crate::book::Part;
use crate::edit::Edit;
use crate::form::Slider;
use crate::results::typed_value;

const USUAL_COUNT: usize = 4;
const MOST: usize = 8;

fn setting(extra: &str) -> String {
    format!("{extra}.sliders")
}

/// The numbers that can slide.
fn candidates(bench: &Bench) -> Vec<NumberInput<'static>> {
    let mut numbers = bench.spec.0.numbers(&bench.calculation.inputs);
    numbers.retain(|number| !number.spec.rare || bench.calculation.get(&number.path).is_some());
    numbers
}

/// Until the teacher picks, the first few that were typed and are not a material's or a standard's.
fn picked(bench: &Bench, extra: &str, numbers: &[NumberInput]) -> Vec<String> {
    if let Some(paths) = bench.calculation.get(&setting(extra)).and_then(Value::as_list) {
        return paths.iter().take(MOST).map(link::spell).collect();
    }
    let is_usual = |number: &&NumberInput| {
        bench.calculation.get(&number.path).is_some() && !number.spec.rare && number.spec.presets.is_empty()
    };
    numbers.iter().filter(is_usual).take(USUAL_COUNT).map(|number| number.path.clone()).collect()
}

/// A slider under its name and value.
pub fn labelled(number: &NumberInput<'static>, on_edit: &Callback<Edit>) -> Html {
    let spec = number.spec;
    html! {
        <div class="labelled-slider" key={number.path.as_str()}>
            <span>{&number.label}</span>
            <strong>{typed_value(spec, &number.value)}</strong>
            <Slider
                spec={Part(spec)}
                path={number.path.clone()}
                text={link::spell(&number.value)}
                measured={number.measured}
                name={number.label.clone()}
                {on_edit}
            />
        </div>
    }
}

pub fn sliders(bench: &Bench, extra: &str) -> Html {
    let numbers = candidates(bench);
    let picked = picked(bench, extra, &numbers);
    let shown = numbers.iter().filter(|number| picked.contains(&number.path));
    html! { <div class="sliders">{shown.map(|number| labelled(number, &bench.on_edit)).collect::<Html>()}</div> }
}

pub fn picker(bench: &Bench, extra: &str) -> Html {
    let numbers = candidates(bench);
    let picked = picked(bench, extra, &numbers);
    let box_for = |number: &NumberInput| {
        let checked = picked.contains(&number.path);
        let (picked, path, setting) = (picked.clone(), number.path.clone(), setting(extra));
        let disabled = !checked && picked.len() >= MOST;
        let onchange = bench.on_edit.reform(move |_| {
            let others = picked.iter().filter(|other| **other != path);
            let paths = others.chain((!checked).then_some(&path)).map(|path| path.as_str().into());
            Edit::click(&setting, Value::List(paths.collect()))
        });
        html! { <label><input type="checkbox" {checked} {disabled} {onchange} />{&number.label}</label> }
    };
    html! {
        <fieldset class="picker">
            <legend>{format!("Sliders (up to {MOST})")}</legend>
            {for numbers.iter().map(box_for)}
            if numbers.is_empty() { <p class="help">{"These inputs have no single number to slide."}</p> }
        </fieldset>
    }
}
