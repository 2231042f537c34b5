//! Follows an element's size, and whether it is on screen.

use gloo::timers::callback::Timeout;
use js_sys::Array;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, IntersectionObserver, IntersectionObserverEntry, ResizeObserver};
use yew::prelude::*;

/// Watches until it is dropped.
pub struct Watch {
    size: ResizeObserver,
    sight: IntersectionObserver,
    _listeners: [Closure<dyn Fn(Array)>; 2],
}

impl Watch {
    pub fn start(element: &Element, on_resize: Callback<()>, on_sight: Callback<bool>) -> Option<Self> {
        let resized = Closure::<dyn Fn(Array)>::new(move |_| on_resize.emit(()));
        let sighted = Closure::<dyn Fn(Array)>::new(move |entries: Array| {
            on_sight.emit(entries.at(-1).unchecked_into::<IntersectionObserverEntry>().is_intersecting());
        });
        let size = ResizeObserver::new(resized.as_ref().unchecked_ref()).ok()?;
        let sight = IntersectionObserver::new(sighted.as_ref().unchecked_ref()).ok()?;
        size.observe(element);
        sight.observe(element);
        Some(Self { size, sight, _listeners: [resized, sighted] })
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        // Entries already queued would otherwise be delivered to a listener that is gone.
        self.sight.take_records();
        self.sight.disconnect();
        self.size.disconnect();
    }
}

/// The height of an element in pixels, or 0 until it has been drawn.
#[hook]
pub fn use_height(element: &NodeRef) -> f64 {
    let height = use_state_eq(|| 0.0);
    let setter = height.setter();
    use_effect_with(element.clone(), move |element| {
        let watch = element.cast::<Element>().and_then(|element| {
            let measured = element.clone();
            let measure = Callback::from(move |()| setter.set(measured.client_height().into()));
            measure.emit(());
            // Not at once: a change of size within an observer's call is reported as an error.
            let on_resize = move |()| {
                let measure = measure.clone();
                Timeout::new(0, move || measure.emit(())).forget();
            };
            Watch::start(&element, on_resize.into(), Callback::noop())
        });
        move || drop(watch)
    });
    *height
}
