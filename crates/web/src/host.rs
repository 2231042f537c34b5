//! What the loader lends the page, as `globalThis.shayHost`.

use wasm_bindgen::prelude::*;
use yew::Callback;

#[wasm_bindgen(js_namespace = shayHost)]
extern "C" {
    #[wasm_bindgen(js_name = createWorker)]
    pub fn create_worker() -> web_sys::Worker;

    /// Switches to the waiting build and reloads the same address.
    #[wasm_bindgen(js_name = applyUpdate)]
    pub fn apply_update();

    /// Replaces the page with a way out.
    pub fn fail(message: &str);

    #[wasm_bindgen(js_name = onStatus)]
    fn on_status(listener: &JsValue);

    #[wasm_bindgen(thread_local_v2, js_name = singleFile)]
    static SINGLE_FILE: bool;

    #[wasm_bindgen(thread_local_v2, js_name = build)]
    static BUILD: String;

    #[wasm_bindgen(thread_local_v2, js_name = licencesUrl)]
    static LICENCES_URL: String;
}

#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    OnlineOnly,
    OfflineReady,
    UpdateReady,
}

/// Reports the status now and at each change, for as long as the page lives.
pub fn watch_status(listener: Callback<Status>) {
    let forward = Closure::<dyn Fn(String)>::new(move |status: String| {
        listener.emit(match status.as_str() {
            "offline-ready" => Status::OfflineReady,
            "update-ready" => Status::UpdateReady,
            _ => Status::OnlineOnly,
        });
    });
    on_status(&forward.into_js_value());
}

pub fn is_single_file() -> bool {
    SINGLE_FILE.with(bool::clone)
}

pub fn build() -> String {
    BUILD.with(String::clone)
}

pub fn licences_url() -> String {
    LICENCES_URL.with(String::clone)
}
