//! The tool that runs a calculator backwards.

use shay_schema::{InputKind, InputSpec, Record, Value};
use shay_units::format_input;
use yew::prelude::*;

use super::choices::{self, chosen};
use super::findings::use_findings;
use super::options::{Entry, Options, entries};
use crate::bench::Bench;
use crate::edit::Edit;
use crate::engine::Request;
use crate::settings::use_settings;

pub const EXTRA: &str = "_solve";

/// Asked at every edit, so it goes by the declaration alone.
pub fn is_offered(bench: &Bench) -> bool {
    let is_number = |spec: &InputSpec| matches!(spec.kind, InputKind::Number | InputKind::Distribution);
    bench.spec.inputs.iter().any(|spec| is_number(spec) || spec.columns.iter().any(is_number))
}

/// The link names what is chosen from the start, so that it means the same in any later release.
pub fn opening(bench: &Bench) -> Value {
    let [vary, output] =
        [choices::inputs(bench), choices::outputs(bench)].map(|choices| chosen(&choices, "").path);
    Record::new().with("vary", vary).with("output", output).into()
}

#[function_component]
pub fn Solve(bench: &Bench) -> Html {
    let options = Options::of(bench, EXTRA);
    let (inputs, outputs) = (choices::inputs(bench), choices::outputs(bench));
    let (input, output) = (chosen(&inputs, &options.text("vary")), chosen(&outputs, &options.text("output")));

    let target = options.quantity("target", &output.unit);
    let mut request = Options::request(use_settings())
        .with("vary", input.path.as_str())
        .with("output", output.path.as_str());
    if let meet @ ("at-least" | "at-most") = options.text("meet").as_str() {
        request.set("meet", meet);
    }
    let findings = use_findings(
        (!target.is_blank())
            .then(|| Request::new("solve", &bench.calculation, request.with("target", target))),
    );
    let options = Options { commentary: findings.commentary(), ..options };

    let lead = findings.accepted().map(|answer| {
        let apply = Edit::click(&input.path, crate::form::with_nominal(bench.calculation.get(&input.path), &answer.typed));
        let onclick = bench.on_edit.reform(move |_| apply.clone());
        let (number, unit) = shay_units::split_quantity(&answer.typed);
        let unit = shay_units::Unit::parse(unit).map(|unit| unit.pretty()).unwrap_or_default();
        html! {
            <div class="answer solved">
                <dl><div>
                    <dt>{&input.label}</dt>
                    <dd><span class="value" data-finding="value">{number}<span class="value-unit">{" "}{unit}</span></span></dd>
                </div></dl>
                <button type="button" class="button primary" disabled={!findings.run.is_current} {onclick}>{"Use this value"}</button>
            </div>
        }
    });
    let sides = [("", "is about"), ("at-least", "is at least"), ("at-most", "is at most")]
        .map(|(value, label)| (value.into(), label.into()));
    let now = output.number.map(|number| {
        format!("now {}", format_input(number, if (0.99..1.0).contains(&number) { 9 } else { 4 }))
    });
    let placeholder = now.unwrap_or_default();
    html! {
        <>
            <div class="settings">
                {options.menu("vary", "Find", &entries(&inputs), &input.path, &["meet"])}
                {options.menu("output", "so that", &entries(&outputs), &output.path, &["target", "meet"])}
                if input.is_whole { {options.menu("meet", "which", &sides, &options.text("meet"), &[])} }
                {options.entry(Entry { name: "target", label: if input.is_whole { "the target" } else { "is" }, unit: &output.unit, placeholder: &placeholder })}
            </div>
            if findings.answer.is_none() && findings.run.is_current { <p class="help">{"Type the target. No first guess or range is needed."}</p> }
            {findings.view(bench, lead.unwrap_or_default())}
        </>
    }
}
