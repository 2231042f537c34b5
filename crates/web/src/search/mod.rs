//! The search box.

mod index;

use gloo::utils::window;
use yew::prelude::*;

pub use self::index::{Hit, find};
use crate::{dom, route, text};

const MOST_HITS: usize = 8;

#[function_component]
pub fn Search() -> Html {
    let query = use_state(String::new);
    // The hit that Enter opens. `None` while the list is shut.
    let active = use_state(|| None::<usize>);
    let hits = use_memo((*query).clone(), |query| find(query, MOST_HITS));
    let is_open = active.is_some() && !query.trim().is_empty();

    let oninput = {
        let (query, active) = (query.setter(), active.setter());
        move |event: InputEvent| {
            query.set(dom::value_of(&event));
            active.set(Some(0));
        }
    };
    let onkeydown = {
        let (hits, active) = (hits.clone(), active.clone());
        move |event: KeyboardEvent| {
            let count = hits.len().max(1);
            match (event.key().as_str(), *active) {
                ("ArrowDown", now) => active.set(Some(now.map_or(0, |now| (now + 1) % count))),
                ("ArrowUp", now) => active.set(Some((now.unwrap_or(0) + count - 1) % count)),
                ("Escape", Some(_)) => active.set(None),
                ("Enter", now) => {
                    if let Some(hit) = hits.get(now.unwrap_or(0)) {
                        let _ = window().location().set_hash(&hit.address);
                    }
                }
                _ => return,
            }
            event.prevent_default();
        }
    };
    let shut = active.setter();
    let option = |(index, hit): (usize, &Hit)| {
        let is_active = *active == Some(index);
        html! {
            <a id={format!("hit-{index}")} role="option" aria-selected={is_active.to_string()} tabindex="-1" href={hit.address.clone()}>
                <strong>{&hit.title}</strong><span>{&hit.detail}</span>
            </a>
        }
    };
    let lists_hits = is_open && !hits.is_empty();
    html! {
        <div class="search" role="search">
            <input
                type="search"
                role="combobox"
                aria-label="Search the calculators"
                aria-autocomplete="list"
                aria-controls="hits"
                aria-expanded={lists_hits.to_string()}
                aria-activedescendant={active.filter(|_| lists_hits).map(|index| format!("hit-{index}"))}
                placeholder="Search: MTBF, B10, Weibull, Example 3.7"
                autocomplete="off"
                spellcheck="false"
                value={(*query).clone()}
                {oninput}
                {onkeydown}
                onblur={move |_| shut.set(None)}
            />
            // Keeping the focus in the box keeps the list open until the click lands.
            <div class="hits" hidden={!is_open} onmousedown={|event: MouseEvent| event.prevent_default()}>
                <div id="hits" role="listbox" aria-label="Matches" hidden={!lists_hits}>{for hits.iter().enumerate().map(option)}</div>
                if hits.is_empty() { <p>{"Nothing matches. Try fewer words, or "}<a href={route::GUIDE}>{"the guide"}</a>{"."}</p> }
            </div>
            <span class="visually-hidden" role="status">{is_open.then(|| text::counted(hits.len(), "result"))}</span>
        </div>
    }
}
