//! Small services of the browser that many components use.

use gloo::utils::{document, window};
use js_sys::Reflect;
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement};

/// The text of the field, menu or slider that an event came from.
pub fn value_of(event: &Event) -> String {
    let value = event.target().and_then(|target| Reflect::get(&target, &"value".into()).ok());
    value.and_then(|value| value.as_string()).unwrap_or_default()
}

pub fn find(selector: &str) -> Option<HtmlElement> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

pub fn focus(selector: &str) {
    if let Some(element) = find(selector) {
        // It fails only for an element that cannot take focus, and then nothing need happen.
        let _ = element.focus();
    }
}

/// Focuses an element once the edit in hand has been drawn.
pub fn focus_soon(selector: String) {
    /// On a slow device Yew spreads one drawing over several turns, so the element may not be there yet.
    const MOST_TURNS: u32 = 20;
    focus_within(MOST_TURNS, selector);
}

fn focus_within(turns: u32, selector: String) {
    let attempt = move || match find(&selector) {
        None if turns > 1 => focus_within(turns - 1, selector),
        _ => focus(&selector),
    };
    gloo::timers::callback::Timeout::new(0, attempt).forget();
}

pub fn media_matches(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|media| media.matches())
}

/// In milliseconds, from an arbitrary start.
pub fn now() -> f64 {
    window().performance().map_or(0.0, |performance| performance.now())
}
