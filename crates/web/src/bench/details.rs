//! The tables and the working, below the figures. Each that is out of sight waits for a pause in the edits.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use shay_schema::{Agreement, CalculatorSpec, Example, Printed};
use web_sys::Element;
use yew::prelude::*;

use super::report::ReportViewProps;
use crate::book::Part;
use crate::engine::Outcome;
use crate::figure::{PAUSE_MS, Watch};
use crate::{results, text};

/// Of more printed figures than this, those that agree are folded away.
const OPEN_ROWS: usize = 8;

#[derive(PartialEq)]
enum Topic {
    /// By its place among the results.
    Table(usize),
    Comparison(Part<Example>),
    Working,
}

pub fn details(props: &ReportViewProps) -> Html {
    let results = props.outcome.report.results.iter().enumerate();
    let tables = results.filter(|(_, shown)| shown.table.is_some());
    let topics = tables
        .map(|(index, shown)| (shown.name.as_str(), Topic::Table(index)))
        .chain(props.example.map(|example| ("_comparison", Topic::Comparison(example))))
        .chain((!props.working_first).then_some(("_working", Topic::Working)));
    topics
        .map(|(key, topic)| html! { <Detail {key} spec={props.spec} outcome={&props.outcome} {topic} /> })
        .collect()
}

#[derive(Properties, PartialEq)]
struct DetailProps {
    spec: Part<CalculatorSpec>,
    outcome: Rc<Outcome>,
    topic: Topic,
}

enum Message {
    Sighted(bool),
    CatchUp,
}

#[derive(Default)]
struct Detail {
    frame: NodeRef,
    _watch: Option<Watch>,
    is_out_of_sight: bool,
    postponed: Option<Timeout>,
}

impl Detail {
    /// Set on the element itself, since drawing it is what has been put off.
    fn mark_busy(&self) {
        if let Some(frame) = self.frame.cast::<Element>() {
            let _ = frame.set_attribute("aria-busy", &self.postponed.is_some().to_string());
        }
    }
}

impl Component for Detail {
    type Message = Message;
    type Properties = DetailProps;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn changed(&mut self, context: &Context<Self>, _: &DetailProps) -> bool {
        let link = context.link().clone();
        self.postponed =
            self.is_out_of_sight.then(|| Timeout::new(PAUSE_MS, move || link.send_message(Message::CatchUp)));
        self.mark_busy();
        self.postponed.is_none()
    }

    fn update(&mut self, _: &Context<Self>, message: Message) -> bool {
        if let Message::Sighted(is_in_sight) = message {
            self.is_out_of_sight = !is_in_sight;
            if !is_in_sight {
                return false;
            }
        }
        self.postponed.take().is_some()
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let DetailProps { spec, outcome, topic } = context.props();
        let section = match topic {
            Topic::Table(index) => results::table(spec.0, &outcome.report.results[*index], outcome),
            Topic::Comparison(example) => comparison(spec.0, example.0, outcome),
            Topic::Working => Some(results::working_section(outcome)),
        };
        html! { <div class="details" ref={&self.frame}>{section.unwrap_or_default()}</div> }
    }

    fn rendered(&mut self, context: &Context<Self>, is_first: bool) {
        if is_first && let Some(frame) = self.frame.cast::<Element>() {
            self._watch = Watch::start(&frame, Callback::noop(), context.link().callback(Message::Sighted));
        }
        self.mark_busy();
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
