//! The tool that plots outputs against an input.

use shay_schema::{Record, Value};
use yew::prelude::*;

use super::choices::{self, Choice, chosen};
use super::findings::use_findings;
use super::options::{Entry, Options, entries, entries_or, with_unit};
use crate::bench::Bench;
use crate::engine::Request;
use crate::settings::use_settings;

pub const EXTRA: &str = "_sweep";
/// The settings that name the outputs, in order.
const OUTPUTS: [&str; 4] = ["output", "output2", "output3", "output4"];
const POINTS: f64 = 81.0;

#[function_component]
pub fn Sweep(bench: &Bench) -> Html {
    let options = Options::of(bench, EXTRA);
    let (inputs, outputs) = (choices::inputs(bench), choices::outputs(bench));
    let input = chosen(&inputs, &options.text("vary"));
    let others: Vec<Choice> = inputs.iter().filter(|other| other.path != input.path).cloned().collect();
    let second = others.iter().find(|other| other.path == options.text("family"));
    let mut plotted = OUTPUTS.map(|name| {
        Some(options.text(name)).filter(|path| outputs.iter().any(|output| output.path == *path))
    });
    plotted[0].get_or_insert_with(|| chosen(&outputs, "").path);

    let points = Some(options.quantity("points", "")).filter(|points| !points.is_blank());
    let mut request = Options::request(use_settings())
        .with("vary", input.path.as_str())
        .with("from", options.quantity("from", &input.unit))
        .with("to", options.quantity("to", &input.unit))
        .with("points", points.unwrap_or(POINTS.into()))
        .with("log", options.is_on("log"))
        .with("outputs", plotted.iter().flatten().map(|path| path.as_str().into()).collect::<Vec<Value>>());
    if let Some(second) = second {
        let typed = options.text("values");
        let values: Vec<Value> = typed
            .split(';')
            .map(|text| with_unit(text, &second.unit))
            .filter(|value| !value.is_blank())
            .collect();
        request.set("family", Record::new().with("vary", second.path.as_str()).with("values", values));
    }
    let findings = use_findings(Some(Request::new("sweep", &bench.calculation, request)));
    let options = Options { commentary: findings.commentary(), ..options };

    let first_free = plotted.iter().position(Option::is_none);
    let output_menu = |(index, path): (usize, &Option<String>)| match (index, path) {
        (0, Some(path)) => options.menu(OUTPUTS[0], "Plot", &entries(&outputs), path, &[]),
        (_, Some(path)) => {
            options.menu(OUTPUTS[index], "and", &entries_or("nothing else", &outputs), path, &[])
        }
        _ if first_free == Some(index) && outputs.len() > index => {
            options.menu(OUTPUTS[index], "and", &entries_or("nothing else", &outputs), "", &[])
        }
        _ => Html::default(),
    };
    let end = |name| options.entry(Entry { name, label: name, unit: &input.unit, placeholder: "auto" });
    html! {
        <>
            <div class="settings">{plotted.iter().enumerate().map(output_menu).collect::<Html>()}</div>
            <div class="settings">
                {options.menu("vary", "against", &entries(&inputs), &input.path, &["from", "to"])}
                {end("from")}
                {end("to")}
                {options.switch("log", "log scale")}
            </div>
            <div class="settings">
                {options.menu("family", "with a curve for each", &entries_or("(one curve)", &others), second.map_or("", |second| &second.path), &["values"])}
                if let Some(second) = second {
                    {options.entry(Entry { name: "values", label: "of", unit: &second.unit, placeholder: "1; 2; 5" })}
                }
                {options.entry(Entry { name: "points", label: "points", placeholder: &POINTS.to_string(), ..Entry::default() })}
            </div>
            {findings.view(bench, Html::default())}
        </>
    }
}
