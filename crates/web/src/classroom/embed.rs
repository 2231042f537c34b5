//! The view for a frame in a course page: the answer, the main plot and a few sliders.

use shay_schema::{Calculation, Value};
use yew::prelude::*;

use super::bare::use_bare_window;
use super::{pin, sliders};
use crate::address;
use crate::bench::{self, Bench};
use crate::figure::FigureView;
use crate::form::Form;
use crate::results::{self, Announcer};

pub const EXTRA: &str = "_embed";
/// In pixels. The second fits in a frame as high as the first.
const HEIGHTS: (u32, f64) = (640, 300.0);

/// The markup for a course page, or `None` where the inputs are too long for a link.
pub fn markup(title: &str, calculation: &Calculation, settings: Value) -> Option<String> {
    let mut embedded = calculation.clone();
    embedded.set(EXTRA, settings);
    let escape = |text: &str| text.replace('&', "&amp;").replace('"', "&quot;");
    let (link, title, height) = (escape(&address::of(&embedded)?), escape(title), HEIGHTS.0);
    Some(format!(
        r#"<iframe src="{link}" title="{title}" width="100%" height="{height}" loading="lazy"></iframe>"#
    ))
}

#[function_component]
pub fn Embedded(bench: &Bench) -> Html {
    use_bare_window(false);
    let pinned = pin::use_pinned(bench);
    let (spec, evaluation) = (bench.spec, &bench.evaluation);
    let mut whole = Calculation::clone(&bench.calculation);
    whole.set(EXTRA, Value::Null);
    let outcome = evaluation.good.as_deref();
    let figure = outcome.and_then(|outcome| outcome.figures.first()).map(|figure| {
        let pinned = pinned.as_ref().and_then(|pinned| pinned.figures.first().cloned());
        html! { <FigureView {figure} {pinned} hold_axes={bench.is_dragging} max_height={HEIGHTS.1} /> }
    });
    let stale = evaluation.is_stale().then_some("stale");
    let steps = outcome.map_or(&[][..], |outcome| outcome.steps());
    html! {
        <article class="embedded" data-bare="">
            <header>
                <h1>{&spec.title}</h1>
                <a href={address::of(&whole)} target="_blank">{"Open in Shay"}</a>
            </header>
            {bench::progress(&evaluation.run)}
            <div class={classes!(stale)}>{outcome.map(|outcome| results::answer(&spec, outcome, None, pinned.as_deref()))}</div>
            <div class="embedded-main">
                <div class={classes!(stale)}>{figure}</div>
                <div class="cautions">
                    {sliders::sliders(bench, EXTRA)}
                    {results::refusal(evaluation)}
                    {outcome.map(results::warnings).unwrap_or_default()}
                </div>
            </div>
            <details class="fold">
                <summary>{"All the inputs"}</summary>
                <h2 class="visually-hidden">{"Inputs"}</h2>
                <Form {spec} inputs={bench.calculation.inputs.clone()} outcome={evaluation.latest.clone()} on_edit={&bench.on_edit} />
            </details>
            if !steps.is_empty() {
                <details class={classes!("fold", stale)}><summary>{"Working"}</summary>{results::working(steps)}</details>
            }
            <Announcer {spec} outcome={evaluation.latest.clone()} />
        </article>
    }
}
