//! Follows an element's width, and whether it is on screen.

use js_sys::Array;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, IntersectionObserver, IntersectionObserverEntry, ResizeObserver};
use yew::Callback;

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
