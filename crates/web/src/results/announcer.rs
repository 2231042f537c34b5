//! Tells screen readers the answer, once the user has paused.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use shay_schema::CalculatorSpec;
use yew::prelude::*;

use super::cell_text;
use crate::book::Part;
use crate::engine::Outcome;

/// Milliseconds without a new result.
const PAUSE: u32 = 900;

#[derive(Properties, PartialEq, Clone)]
pub struct AnnouncerProps {
    pub spec: Part<CalculatorSpec>,
    pub outcome: Option<Rc<Outcome>>,
}

#[function_component]
pub fn Announcer(props: &AnnouncerProps) -> Html {
    let words = use_state_eq(String::new);
    let setter = words.setter();
    use_effect_with(props.clone(), move |props| {
        let props = props.clone();
        let timer = Timeout::new(PAUSE, move || setter.set(spoken(&props).unwrap_or_default()));
        move || drop(timer)
    });
    html! { <p class="visually-hidden" role="status">{&*words}</p> }
}

fn spoken(props: &AnnouncerProps) -> Option<String> {
    let report = &props.outcome.as_ref()?.report;
    let headlines = report.results.iter().filter(|shown| shown.headline).filter_map(|shown| {
        Some(format!("{}: {}.", props.spec.output_at(&shown.name)?.label, cell_text(shown.cell.as_ref()?)))
    });
    let warnings = report.warnings.iter().map(|warning| format!("Warning. {warning}"));
    Some(headlines.chain(warnings).collect::<Vec<_>>().join(" "))
}
