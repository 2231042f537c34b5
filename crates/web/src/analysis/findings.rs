//! A tool's answer: its progress, refusals, sentence, warnings and figures.

use std::rc::Rc;

use serde::Deserialize;
use shay_schema::analysis::{Commentary, Finding};
use shay_schema::plot::Figure;
use yew::prelude::*;

use crate::bench::{Bench, progress};
use crate::engine::{Lane, Request, Run, Status, use_call};
use crate::figure::FigureView;
use crate::text;

/// In pixels.
const FIGURE_HEIGHT: f64 = 320.0;

/// The parts of any analysis's answer that the page shows.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Sent {
    ok: bool,
    errors: Vec<shay_schema::Problem>,
    warnings: Vec<String>,
    summary: String,
    plots: Vec<Figure>,
    typed: String,
    output: String,
    results: Vec<Finding>,
    destinations: Vec<shay_schema::analysis::Destination>,
}

#[derive(Deserialize)]
#[serde(from = "Sent")]
pub struct Answer {
    pub commentary: Commentary,
    figures: Vec<Rc<Figure>>,
    pub typed: String,
    pub output: String,
    pub results: Vec<Finding>,
    pub destinations: Vec<shay_schema::analysis::Destination>,
}

impl From<Sent> for Answer {
    fn from(
        Sent { ok, errors, warnings, summary, plots, typed, output, results, destinations }: Sent,
    ) -> Self {
        let commentary = Commentary { ok, errors, warnings, summary, plots: Vec::new() };
        Self {
            commentary,
            figures: plots.into_iter().map(Rc::new).collect(),
            typed,
            output,
            results,
            destinations,
        }
    }
}

pub struct Findings {
    pub answer: Option<Rc<Answer>>,
    pub run: Run,
}

#[hook]
pub fn use_findings(request: Option<Request>) -> Findings {
    let (answer, run) = use_call(Lane::Tools, request);
    Findings { answer, run }
}

impl Findings {
    pub fn commentary(&self) -> Option<&Commentary> {
        self.answer.as_ref().map(|answer| &answer.commentary)
    }

    pub fn accepted(&self) -> Option<&Answer> {
        self.answer.as_deref().filter(|answer| answer.commentary.ok)
    }

    /// `lead` goes above the sentence.
    pub fn view(&self, bench: &Bench, lead: Html) -> Html {
        let body = self.answer.as_ref().map(|answer| {
            let Commentary { errors, warnings, summary, .. } = &answer.commentary;
            let is_at_field = |input: &str| bench.spec.inputs.iter().any(|spec| input.split('.').next() == Some(&spec.name));
            let (in_form, own): (Vec<_>, Vec<_>) = errors.iter().partition(|error| is_at_field(&error.input));
            // A distribution's own editor shows what is wrong with it.
            let own = own.into_iter().filter(|error| !error.input.starts_with("uncertain."));
            let figure = |figure: &Rc<Figure>| html! { <FigureView {figure} hold_axes={bench.is_dragging} max_height={FIGURE_HEIGHT} /> };
            html! {
                <>
                    if !in_form.is_empty() { <p class="help">{"This waits for the inputs to be complete."}</p> }
                    {own.map(|error| text::refusal(Some(&error.message))).collect::<Html>()}
                    {lead}
                    <div role="status">{text::paragraph("summary", summary)}</div>
                    {warnings.iter().map(|warning| crate::results::warning(warning)).collect::<Html>()}
                    <div class="findings-figures">{answer.figures.iter().map(figure).collect::<Html>()}</div>
                </>
            }
        });
        html! {
            <>
                {progress(&self.run)}
                <div class={classes!("findings", (self.run.status != Status::Quick).then_some("stale"))} aria-busy={(!self.run.is_current).to_string()}>
                    {body}
                </div>
            </>
        }
    }
}
