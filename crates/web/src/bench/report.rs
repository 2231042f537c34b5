//! One run's results, laid out as a page of a textbook: figures in the text, remarks in the margin.

use std::rc::Rc;

use shay_schema::{CalculatorSpec, Example};
use yew::prelude::*;

use super::details::details;
use crate::book::Part;
use crate::engine::Outcome;
use crate::figure::FigureView;
use crate::results;

/// In pixels. With the answer above it, the main figure then fits a 1366 × 768 screen.
const FIGURE_HEIGHT: f64 = 380.0;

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
    html! {
        <>
            <h2 class="visually-hidden">{"Results"}</h2>
            {results::answer(spec, outcome, example, pinned)}
            {if props.working_first { results::working_section(outcome) } else { Html::default() }}
            <div class="spread">
                <div class="cautions">{results::warnings(outcome)}{example.and_then(|example| results::first_mistake(spec, example)).unwrap_or_default()}</div>
                <div class="figures">{for figures}</div>
                <div class="margin">{results::others(spec, outcome, example, pinned)}{results::notes(outcome)}</div>
            </div>
            {details(props)}
        </>
    }
}
