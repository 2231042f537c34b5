//! Gives a view the whole window, or the whole screen.

use gloo::timers::callback::Timeout;
use gloo::utils::{document, document_element};
use js_sys::{Function, Promise, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

use crate::dom;

/// On the root element, it hides the masthead and the footer.
const BARE: &str = "bare";

/// Hides the page's frame for as long as an element with `data-bare` is on show, so that one slide can
/// follow another without leaving the full screen.
#[hook]
pub fn use_bare_window(fills_screen: bool) {
    use_effect_with((), move |()| {
        let classes = document_element().class_list();
        if fills_screen && !classes.contains(BARE) {
            set_full_screen(true);
        }
        let _ = classes.add_1(BARE);
        let restore = move || {
            if dom::find("[data-bare]").is_none() {
                let _ = classes.remove_1(BARE);
                set_full_screen(false);
            }
        };
        move || drop(Timeout::new(0, restore).forget())
    });
}

pub fn toggle_full_screen() {
    set_full_screen(document().fullscreen_element().is_none());
}

/// A browser may refuse, as it does without a click, and the view then fills the window instead.
fn set_full_screen(is_full: bool) {
    if is_full == document().fullscreen_element().is_some() {
        return;
    }
    let (owner, name): (JsValue, _) = if is_full {
        (document_element().into(), "requestFullscreen")
    } else {
        (document().into(), "exitFullscreen")
    };
    // web-sys drops the promise, whose rejection would then be reported as an error.
    let method = Reflect::get(&owner, &name.into()).and_then(JsCast::dyn_into::<Function>);
    if let Ok(promise) = method.and_then(|method| method.call0(&owner)?.dyn_into::<Promise>()) {
        spawn_local(async { drop(JsFuture::from(promise).await) });
    }
}
