//! One run's results, laid out as a page of a textbook: figures in the text, remarks in the margin.

use std::rc::Rc;

use shay_schema::{Agreement, CalculatorSpec, Example, Printed};
use yew::prelude::*;

use crate::book::Part;
use crate::engine::Outcome;
use crate::figure::FigureView;
use crate::{results, text};

/// In pixels. With the answer above it, the main figure then fits a 1366 × 768 screen.
const FIGURE_HEIGHT: f64 = 380.0;

/// Of more printed figures than this, those that agree are folded away.
const OPEN_ROWS: usize = 8;

#[derive(Properties, PartialEq)]
pub struct ReportViewProps {
    pub spec: Part<CalculatorSpec>,
    pub outcome: Rc<Outcome>,
    /// The worked example that these inputs are.
    #[prop_or_default]
    pub example: Option<Part<Example>>,
    /// An earlier result to compare with.
    #[prop_or_default]
    pub pinned: Option<Rc<Outcome>>,
    #[prop_or_default]
    pub hold_axes: bool,
    /// Puts the working straight after the answer, as in the solution to an exercise.
    #[prop_or_default]
    pub working_first: bool,
}

#[function_component]
pub fn ReportView(props: &ReportViewProps) -> Html {
    let (spec, outcome) = (props.spec.0, &*props.outcome);
    let (example, pinned) = (props.example.map(|example| example.0), props.pinned.as_deref());
    let figures = outcome.figures.iter().enumerate().map(|(index, figure)| {
        let pinned = pinned.and_then(|pinned| pinned.figures.get(index)).cloned();
        html! { <FigureView {figure} {pinned} hold_axes={props.hold_axes} max_height={FIGURE_HEIGHT} /> }
    });
    let working = |is_here: bool| {
        (is_here && !outcome.report.steps.is_empty()).then(
            || html! { <section><h2>{"Working"}</h2>{results::working(&outcome.report.steps)}</section> },
        )
    };
    html! {
        <>
            <h2 class="visually-hidden">{"Results"}</h2>
            {results::answer(spec, outcome, example, pinned)}
            {working(props.working_first)}
            <div class="spread">
                <div class="cautions">{results::warnings(outcome)}{example.and_then(|example| results::first_mistake(spec, example))}</div>
                <div class="figures">{for figures}</div>
                <div class="margin">{results::others(spec, outcome, example, pinned)}{results::notes(outcome)}</div>
            </div>
            {results::tables(spec, outcome)}
            {example.and_then(|example| comparison(spec, example, outcome))}
            {working(!props.working_first)}
        </>
    }
}

fn comparison(spec: &CalculatorSpec, example: &Example, outcome: &Outcome) -> Option<Html> {
    let is_long = example.printed.len() > OPEN_ROWS;
    let is_folded = |printed: &&Printed| is_long && printed.agreement >= Agreement::Rounding;
    let (folded, open): (Vec<_>, Vec<_>) = example.printed.iter().partition(is_folded);
    let table = |figures: &[&Printed]| results::comparison(spec, figures, outcome.report.outputs.as_ref());
    (!example.printed.is_empty()).then(|| {
        html! {
            <section>
                <h2>{"Beside the printed example"}</h2>
                {text::paragraph("help", &example.source)}
                if !open.is_empty() { {table(&open)} }
                if !folded.is_empty() {
                    <details class="fold">
                        <summary>{format!("Figures that agree, or differ only by rounding ({})", folded.len())}</summary>
                        {table(&folded)}
                    </details>
                }
            </section>
        }
    })
}
