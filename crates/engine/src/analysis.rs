//! The calls that work on any calculator: backwards, across a range, with uncertain inputs, and onwards.

use wasm_bindgen::prelude::*;

use crate::crossing::{Call, answer};

/// Finds the value of the input `vary` at which `output` reaches `target`.
#[wasm_bindgen(skip_typescript)]
pub fn solve(id: JsValue, inputs: JsValue, options: JsValue) -> JsValue {
    answer(|| {
        Call::read(&id, &inputs, options)
            .map(|call| shay_handbook::solve(&call.id, &call.inputs, &call.options))
    })
}

/// Computes `outputs` as the input `vary` runs `from` one value `to` another.
#[wasm_bindgen(skip_typescript)]
pub fn sweep(id: JsValue, inputs: JsValue, options: JsValue) -> JsValue {
    answer(|| {
        Call::read(&id, &inputs, options)
            .map(|call| shay_handbook::sweep(&call.id, &call.inputs, &call.options))
    })
}

/// Describes the scatter of `output` when some inputs are `uncertain`.
#[wasm_bindgen(skip_typescript)]
pub fn propagate(id: JsValue, inputs: JsValue, options: JsValue) -> JsValue {
    answer(|| {
        Call::read(&id, &inputs, options)
            .map(|call| shay_handbook::propagate(&call.id, &call.inputs, &call.options))
    })
}

/// Lists the inputs of other calculators that `output` fits.
#[wasm_bindgen(skip_typescript)]
pub fn destinations(id: JsValue, inputs: JsValue, options: JsValue) -> JsValue {
    answer(|| {
        Call::read(&id, &inputs, options)
            .map(|call| shay_handbook::destinations(&call.id, &call.inputs, &call.options))
    })
}
