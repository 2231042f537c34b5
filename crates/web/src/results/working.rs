//! The working: each step's formula, its numbers and its result.

use shay_schema::{Math, Step};
use yew::prelude::*;

use super::line_breaks::{self, Piece};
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

/// Each piece is its own `<math>`, since browsers will not break a line inside one. They are nested, so
/// that a line breaks at a loose sign before a tight one.
fn breakable(piece: Piece) -> Html {
    match line_breaks::split(piece)[..] {
        // With nothing before it, a plus or minus would be spaced as the sign of a number.
        [(Some(sign), math)] => text::equation(&[&Math::Name(String::new()), sign, math]),
        [(None, math)] => text::equation(&[math]),
        ref pieces => html! { <span>{pieces.iter().copied().map(breakable).collect::<Html>()}</span> },
    }
}

fn step(step: &Step) -> Html {
    // With no symbol to start from, each side is an equation of its own.
    let joint = Math::Operator(if step.symbol.is_some() { "=" } else { "→" }.into());
    let mut sides = Vec::new();
    for (class, side) in
        [("", &step.symbol), ("", &step.formula), ("numbers", &step.numbers), ("outcome", &step.result)]
    {
        if let Some(side) = side {
            let side = breakable(((!sides.is_empty()).then_some(&joint), side));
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
