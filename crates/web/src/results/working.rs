//! The working: each step's formula, its numbers and its result.

use shay_schema::{Math, Step};
use yew::prelude::*;

use crate::engine::Outcome;
use crate::text;

/// Under its heading, or nothing for a result that has no working.
pub fn working_section(outcome: &Outcome) -> Html {
    let steps = outcome.steps();
    html! { if !steps.is_empty() { <section><h2>{"Working"}</h2>{working(steps)}</section> } }
}

pub fn working(steps: &[Step]) -> Html {
    html! {
        <div class="scroller working" tabindex="0" role="group" aria-label="Steps of the working">
            <ol>{for steps.iter().map(step)}</ol>
        </div>
    }
}

/// Each side of an equals sign is its own `<math>`, since browsers will not break a line inside one.
fn step(step: &Step) -> Html {
    // With no symbol to start from, each side is an equation of its own.
    let joint = Math::Operator(if step.symbol.is_some() { "=" } else { "→" }.into());
    let mut sides = Vec::new();
    for (class, side) in
        [("", &step.symbol), ("", &step.formula), ("numbers", &step.numbers), ("outcome", &step.result)]
    {
        if let Some(side) = side {
            let parts = [&joint, side];
            let side = text::equation(&parts[usize::from(sides.is_empty())..]);
            sides.push(html! { <span {class}>{side}</span> });
        }
    }
    if sides.is_empty() {
        return html! { <li class="remark"><p>{&step.title}</p></li> };
    }
    let first = sides.remove(0);
    html! {
        <li>
            <p>{&step.title}</p>
            <div class={classes!("equation", step.symbol.is_some().then_some("named"))}>{first}<div>{for sides}</div></div>
        </li>
    }
}
