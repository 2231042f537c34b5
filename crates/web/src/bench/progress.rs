//! What the page says of a run that is slow, was stopped, or crashed.

use yew::prelude::*;

use crate::engine::{Run, Status};

pub fn progress(run: &Run) -> Html {
    let button = |label: &'static str, act: &Callback<()>| {
        html! { <button type="button" class="button" onclick={act.reform(|_| ())}>{label}</button> }
    };
    let content = match &run.status {
        Status::Quick => None,
        Status::Slow(share) => Some(html! {
            <>
                <span role="status">{"Calculating…"}</span>
                <progress aria-label="Progress" value={share.map(|share| share.to_string())} />
                {button("Stop", &run.stop)}
            </>
        }),
        Status::Stopped => Some(html! {
            <><span role="status">{"Stopped. Any results shown are for earlier inputs."}</span>{button("Run again", &run.retry)}</>
        }),
        Status::Crashed(message) => Some(html! {
            <>
                <span role="alert">{format!("The calculation failed through a fault in Shay, and your inputs are kept. ({message})")}</span>
                {button("Try again", &run.retry)}
            </>
        }),
    };
    content.map(|content| html! { <div class="run">{content}</div> }).unwrap_or_default()
}
