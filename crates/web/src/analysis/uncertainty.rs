//! The tool that carries the inputs' scatter through to an output.

use std::sync::Arc;

use shay_schema::analysis::{Finding, PlusMinus};
use shay_schema::{Calculation, NumberInput, Problem, Record, Value};
use shay_units::{format_input, join_quantity};
use yew::prelude::*;

use super::choices::{self, Choice, chosen};
use super::findings::use_findings;
use super::options::{Entry, Options, entries};
use crate::bench::Bench;
use crate::edit::Edit;
use crate::engine::Request;
use crate::form::{self, DistributionEditor};
use crate::results::cell_text;
use crate::settings::use_settings;

pub const EXTRA: &str = "_uncertainty";
/// The setting that holds the chosen distributions, by input path with this in place of each dot.
const DISTRIBUTIONS: &str = "inputs";
const STEP: &str = ":";
/// Few enough to follow a slider. A far tail still comes out within a few percent.
const DRAWS: f64 = 20_000.0;
/// The scatter that a newly chosen distribution starts with, as a share of the value.
const FIRST_SCATTER: f64 = 0.05;
const MEANINGS: [(&str, &str); 3] = [
    ("sd", "one standard deviation"),
    ("tolerance", "a tolerance of 3 standard deviations"),
    ("limits", "the limits of an even spread"),
];

/// Typing a ± into a field opens the tool.
pub fn open_for(calculation: &Calculation, edit: Edit) -> Edit {
    let has_sign = |value: &Value| value.as_text().and_then(PlusMinus::split).is_some();
    let is_new =
        |(path, value): &(String, Value)| has_sign(value) && !calculation.get(path).is_some_and(has_sign);
    let opens = calculation.get(EXTRA).is_none() && edit.changes.iter().any(is_new);
    if opens { edit.and(EXTRA, "1") } else { edit }
}

fn key_of(path: &str) -> String {
    path.replace('.', STEP)
}

#[function_component]
pub fn Uncertainty(bench: &Bench) -> Html {
    let options = Options::of(bench, EXTRA);
    let (numbers, outputs) = (bench.spec.0.numbers(&bench.calculation.inputs), choices::outputs(bench));
    let output = chosen(&outputs, &options.text("output"));
    let given = |number: &NumberInput| options.get(DISTRIBUTIONS)?.child(&key_of(&number.path));
    let uncertain: Record =
        numbers.iter().filter_map(|number| Some((number.path.clone(), given(number)?.clone()))).collect();
    let has_sign = |number: &&NumberInput| number.value.as_text().and_then(PlusMinus::split).is_some();
    let typed: Vec<&NumberInput> =
        numbers.iter().filter(has_sign).filter(|number| given(number).is_none()).collect();
    let meaning =
        MEANINGS.iter().find(|(value, _)| *value == options.text("plus_minus")).unwrap_or(&MEANINGS[0]).0;

    let is_ready = !uncertain.is_empty() || !typed.is_empty();
    let draws = Some(options.quantity("samples", "")).filter(|draws| !draws.is_blank());
    let request = Options::request(use_settings())
        .with("uncertain", uncertain)
        .with("plus_minus", meaning)
        .with("output", output.path.as_str())
        .with("below", options.quantity("below", &output.unit))
        .with("above", options.quantity("above", &output.unit))
        .with("samples", draws.unwrap_or(DRAWS.into()));
    let findings = use_findings(is_ready.then(|| Request::new("propagate", &bench.calculation, request)));
    let options = Options { commentary: findings.commentary(), ..options };

    let meanings = MEANINGS.map(|(value, label)| (value.into(), label.into()));
    let typed_labels: Vec<String> = typed.iter().map(|number| format!("“{}”", number.label)).collect();
    let editors = numbers.iter().filter_map(|number| Some(editor(options, number, given(number)?)));
    let free = numbers.iter().filter(|number| given(number).is_none()).map(choices::of_input).collect();
    let limit =
        |name, label| options.entry(Entry { name, label, unit: &output.unit, placeholder: "no limit" });
    let lead = findings.accepted().map(|answer| html! { <dl class="statistics">{answer.results.iter().map(statistic).collect::<Html>()}</dl> });
    html! {
        <>
            if !is_ready { <p class="help">{"Type a scatter into any field, as in 0.1 ± 0.002 (+- will do), or give an input a distribution."}</p> }
            <div class="settings">
                if !typed.is_empty() {
                    {options.menu("plus_minus", &format!("The ± in {} is", typed_labels.join(" and ")), &meanings, meaning, &[])}
                }
                {adder(options, free)}
            </div>
            <div class="distributions">{editors.collect::<Html>()}</div>
            if is_ready {
                <div class="settings">
                    {options.menu("output", "Show", &entries(&outputs), &output.path, &["above", "below"])}
                    {limit("below", "and its chance of lying below")}
                    {limit("above", "or above")}
                    {options.entry(Entry { name: "samples", label: "draws", placeholder: &DRAWS.to_string(), ..Entry::default() })}
                </div>
            }
            {findings.view(bench, lead.unwrap_or_default())}
        </>
    }
}

fn statistic(finding: &Finding) -> Html {
    html! { <div key={finding.name.as_str()}><dt>{&finding.label}</dt><dd data-finding={finding.name.clone()}>{cell_text(&finding.cell)}</dd></div> }
}

fn adder(options: Options, free: Vec<Choice>) -> Html {
    let (labels, place) =
        (free.iter().map(|choice| choice.label.clone()).collect(), options.path(DISTRIBUTIONS));
    let on_pick = options.bench.on_edit.reform(move |index: usize| {
        let Choice { path, unit, number, .. } = &free[index];
        let quantity = |number: f64, figures| join_quantity(&format_input(number, figures), unit);
        let mean = number.unwrap_or_default();
        let sd = if mean == 0.0 { 1.0 } else { FIRST_SCATTER * mean.abs() };
        let normal = Record::new()
            .with("family", "normal")
            .with("mean", quantity(mean, 12))
            .with("sd", quantity(sd, 2));
        Edit::click(format!("{place}.{}", key_of(path)), normal)
    });
    form::action_menu("Give an input a distribution…", "Give an input a distribution".into(), labels, on_pick)
}

fn editor(options: Options, number: &NumberInput, distribution: &Value) -> Html {
    let (key, place) = (key_of(&number.path), options.path(DISTRIBUTIONS));
    let path = format!("{place}.{key}");
    let prefix = format!("uncertain.{}", number.path);
    let errors = options.commentary.iter().flat_map(|commentary| &commentary.errors);
    let relocated = |error: &Problem| {
        let rest =
            error.input.strip_prefix(&prefix).filter(|rest| rest.is_empty() || rest.starts_with('.'))?;
        Some(Problem::new(format!("{path}{rest}"), &error.message))
    };
    let problems: Vec<Problem> = errors.filter_map(relocated).collect();
    let mut holder = Calculation::default();
    holder.set(&path, distribution.clone());
    let removal = Edit::click(&path, Value::Null);
    let onclick = options.bench.on_edit.reform(move |_| removal.clone());
    html! {
        <div key={key} class="uncertain-input">
            <h3>
                {&number.label}
                <button type="button" class="remove" aria-label={format!("Remove the distribution of {}", number.label)} {onclick}>{"×"}</button>
            </h3>
            <DistributionEditor
                calculator={options.bench.spec}
                owner={number.label.clone()}
                measured={number.measured}
                {path}
                values={Arc::new(holder.extras)}
                {problems}
                on_edit={&options.bench.on_edit}
            />
        </div>
    }
}
