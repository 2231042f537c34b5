//! The calls behind the teacher's tools.

use shay_schema::{PracticeOptions, SimulateOptions};
use wasm_bindgen::prelude::*;

use crate::crossing::{Call, answer};

/// The inputs with fresh numbers, and the outputs to ask for. The same `number` gives the same exercise.
#[wasm_bindgen]
pub fn practice(id: JsValue, inputs: JsValue, options: JsValue) -> JsValue {
    answer(|| {
        let call = Call::<PracticeOptions>::read(&id, &inputs, options)?;
        Ok(shay_handbook::practice(&call.id, &call.inputs, call.options.number))
    })
}

/// Draws parts and loads at random and counts the failures, where `evaluate` gives `has_experiment`.
#[wasm_bindgen]
pub fn simulate(id: JsValue, inputs: JsValue, options: JsValue) -> JsValue {
    answer(|| {
        let Call { id, inputs, options } = Call::<SimulateOptions>::read(&id, &inputs, options)?;
        Ok(shay_handbook::simulate(&id, &inputs, options.random_stream, options.units))
    })
}
