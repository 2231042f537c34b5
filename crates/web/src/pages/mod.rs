//! The pages around the calculators.

mod chapter;
mod corrections;
mod home;
mod showcase;

pub use chapter::chapter;
pub use corrections::corrections;
pub use home::{guide, home};
use yew::prelude::*;

use crate::{route, search};

const SUGGESTIONS: usize = 5;
const QUOTED_CHARACTERS: usize = 80;

pub fn not_found(name: &str) -> Html {
    let name: String = name.chars().take(QUOTED_CHARACTERS).collect();
    let hits = search::find(&name, SUGGESTIONS);
    let suggestion = |hit: &search::Hit| {
        html! { <li><a href={hit.address.clone()}><strong>{&hit.title}</strong><span>{&hit.detail}</span></a></li> }
    };
    html! {
        <article class="prose-page">
            <h1>{"Page not found"}</h1>
            <p class="lede" role="alert">{format!("Shay has no page called “{name}”. The link may be mistyped or cut short.")}</p>
            if !hits.is_empty() {
                <h2>{"Perhaps one of these"}</h2>
                <ul class="entries">{for hits.iter().map(suggestion)}</ul>
            }
            <p><a href={route::HOME}>{"See all the calculators"}</a></p>
        </article>
    }
}
