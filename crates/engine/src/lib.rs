//! Shay's calculators as a JavaScript module. `docs/javascript.md` describes each call.

mod analysis;
mod classroom;
mod crossing;
mod importing;

use js_sys::Function;
use shay_schema::Options;
use wasm_bindgen::prelude::*;

use crate::crossing::{Call, answer, to_js};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

/// Every calculator's description, with its worked examples.
#[wasm_bindgen(skip_typescript)]
pub fn calculators() -> JsValue {
    to_js(&shay_handbook::calculators())
}

/// The chapters' pages, their corrections, and what the home page shows.
#[wasm_bindgen]
pub fn contents() -> JsValue {
    to_js(&shay_handbook::contents())
}

/// Runs a calculator. Bad input gives `{ ok: false, errors }` and never throws.
#[wasm_bindgen(skip_typescript)]
pub fn evaluate(id: JsValue, inputs: JsValue, options: JsValue) -> JsValue {
    answer(|| {
        let call = Call::<Options>::read(&id, &inputs, options)?;
        Ok(shay_handbook::evaluate(&call.id, &call.inputs, &call.options))
    })
}

/// Long runs will call `listener` now and then with the fraction done.
#[wasm_bindgen(js_name = setProgressListener, skip_typescript)]
pub fn set_progress_listener(listener: Function) {
    shay_handbook::set_progress_listener(move |fraction| {
        // A listener that throws must not end the run.
        let _ = listener.call1(&JsValue::NULL, &fraction.into());
    });
}
