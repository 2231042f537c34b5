//! One calculation in a report: its answer, inputs, results, figures, working and sources.

use std::rc::Rc;

use shay_schema::workbook::Entry;
use shay_schema::{Agreement, Calculation, CalculatorSpec};
use yew::prelude::*;

use super::analyses::analyses;
use crate::bench::Bench;
use crate::book::{Part, book, example_of};
use crate::engine::{Lane, Outcome, Status, use_evaluation};
use crate::figure::FigureView;
use crate::{bench, results, text};

/// In pixels, so that three figures with their captions fit a page.
const FIGURE_HEIGHT: f64 = 270.0;

#[derive(Properties, PartialEq)]
pub struct SectionProps {
    pub entry: Entry,
    /// Its place in a workbook. A calculation on its own takes the report's title.
    #[prop_or_default]
    pub number: Option<usize>,
}

pub fn name_of(entry: &Entry) -> &str {
    let usual = book().calculator(&entry.calculation.calculator).map_or("Untitled", |spec| &spec.title);
    if entry.name.trim().is_empty() { usual } else { &entry.name }
}

#[function_component]
pub fn Section(props: &SectionProps) -> Html {
    let calculation = &props.entry.calculation;
    let spec = book().calculator(&calculation.calculator);
    let evaluation = use_evaluation(Lane::Page, spec.map(|_| calculation.clone()));
    // Never an earlier result: on paper nothing would show that it belongs to other inputs.
    let outcome = evaluation.latest.as_ref().filter(|_| evaluation.run.is_current);
    let is_busy =
        !evaluation.run.is_current && matches!(evaluation.run.status, Status::Quick | Status::Slow(_));
    let body = spec.map_or_else(
        || unknown_calculator(calculation),
        |spec| {
            let fixed = Bench {
                spec: Part(spec),
                calculation: Rc::new(calculation.clone()),
                evaluation: evaluation.clone(),
                is_dragging: false,
                on_edit: Callback::noop(),
            };
            let answer = match outcome {
                Some(outcome) if outcome.report.ok => {
                    html! { <>{results::answer(spec, outcome, None, None)}<div class="cautions">{results::warnings(outcome)}</div></> }
                }
                Some(outcome) => refusal(outcome),
                None => html! { <><p class="note">{"No result yet."}</p>{bench::progress(&evaluation.run)}</> },
            };
            html! {
                <>
                    <p class="question">if name_of(&props.entry) != spec.title { <strong>{&spec.title}{". "}</strong> }{&spec.question}</p>
                    {text::paragraph("own-note", &props.entry.note)}
                    {answer}
                    <section><h2>{"Inputs"}</h2>{results::given(spec, &calculation.inputs)}</section>
                    {outcome.filter(|outcome| outcome.report.ok).map(|outcome| findings(spec, outcome))}
                    {analyses(&fixed)}
                    {sources(spec, calculation)}
                </>
            }
        },
    );
    html! {
        <section class="sheet-section" aria-busy={is_busy.to_string()}>
            {props.number.map(|number| html! { <h2 class="sheet-title">{format!("{number}. {}", name_of(&props.entry))}</h2> })}
            {body}
        </section>
    }
}

fn findings(spec: &CalculatorSpec, outcome: &Outcome) -> Html {
    let report = &outcome.report;
    let has_others = report.results.iter().any(|shown| !shown.headline && shown.cell.is_some());
    html! {
        <>
            if has_others || !report.notes.is_empty() {
                <section>
                    <h2>{if has_others { "Other results" } else { "Notes" }}</h2>
                    {results::others(spec, outcome, None, None)}{results::notes(outcome)}
                </section>
            }
            {for outcome.figures.iter().map(|figure| html! { <FigureView {figure} max_height={FIGURE_HEIGHT} /> })}
            {results::tables(spec, outcome)}
            {results::working_section(outcome)}
        </>
    }
}

fn sources(spec: &CalculatorSpec, calculation: &Calculation) -> Html {
    let example = example_of(calculation).filter(|example| !example.source.is_empty()).map(|example| {
        let mistake = example.printed.iter().find(|printed| printed.agreement == Agreement::Mistake);
        html! {
            <p>
                {format!("The inputs are those of {}. {}", example.source.trim_end_matches('.'), example.note)}
                {mistake.map(|mistake| format!(" The source prints otherwise. {}", mistake.erratum))}
            </p>
        }
    });
    html! {
        <section class="sheet-sources">
            <h2>{"Assumptions and source"}</h2>
            <ul>{for spec.assumptions.iter().map(|assumption| html! { <li>{text::linked(assumption)}</li> })}</ul>
            <p>{"Source: "}{&spec.source}</p>
            {example}
        </section>
    }
}

/// Why a saved calculation has no result.
pub fn refusal(outcome: &Outcome) -> Html {
    let problem = |problem: &shay_schema::Problem| html! { <p class="problem" role="alert"><strong>{"No result. "}</strong>{&problem.message}</p> };
    outcome.report.errors.iter().map(problem).collect()
}

pub fn unknown_calculator(calculation: &Calculation) -> Html {
    let words = format!(
        "This Shay has no calculator “{:.80}”. A newer one may have it. The inputs are kept, and go into the workbook's file.",
        calculation.calculator
    );
    text::refusal(Some(&words))
}
