//! What stays the same from run to run: examples, assumptions, terms, source and neighbours.

use shay_schema::{Agreement, CalculatorSpec, Example, OutputSpec, Related};
use yew::prelude::*;

use crate::book::{Part, book};
use crate::{route, text};

#[derive(Properties, PartialEq)]
pub struct AboutProps {
    pub spec: Part<CalculatorSpec>,
    pub example: Option<Part<Example>>,
}

#[function_component]
pub fn About(props: &AboutProps) -> Html {
    let spec = props.spec.0;
    let example = |example: &'static Example| {
        let differs = example.printed.iter().any(|printed| printed.agreement == Agreement::Mistake);
        html! {
            <li>
                <a href={route::to_example(spec, example)} aria-current={(props.example == Some(Part(example))).then_some("true")}>
                    <strong>{&example.title}</strong>
                    <span>
                        {if example.source.is_empty() { "An example of our own" } else { &example.source }}
                        if differs { <em>{" · corrected here"}</em> }
                    </span>
                </a>
            </li>
        }
    };
    let related = |related: &Related| {
        let other = book().calculator(&related.id)?;
        Some(
            html! { <li><a href={route::to_calculator(&other.id)}><strong>{&other.title}</strong><span>{&related.difference}</span></a></li> },
        )
    };
    let related: Vec<_> = spec.related.iter().filter_map(related).collect();
    let outputs = spec.outputs.iter().flat_map(|output| [output].into_iter().chain(&output.columns));
    let term = |output: &OutputSpec| html! { <div><dt>{&output.label}{text::symbol(&output.symbol)}</dt><dd>{&output.help}</dd></div> };
    let terms: Vec<_> = outputs.filter(|output| !output.help.is_empty()).map(term).collect();
    html! {
        <div class="about">
            <section class="prose">
                <h2>{"Assumptions"}</h2>
                <ul>{for spec.assumptions.iter().map(|assumption| html! { <li>{text::linked(assumption)}</li> })}</ul>
                if !spec.source.is_empty() { <p class="small-print">{"Source: "}{&spec.source}</p> }
            </section>
            if !terms.is_empty() {
                <section><h2>{"What the results mean"}</h2><dl class="terms">{for terms}</dl></section>
            }
            <div class="pair">
                <section><h2>{"Worked examples"}</h2><ul class="entries">{for spec.examples.iter().map(example)}</ul></section>
                if !related.is_empty() {
                    <section><h2>{"Related calculators"}</h2><ul class="entries">{for related}</ul></section>
                }
            </div>
        </div>
    }
}
