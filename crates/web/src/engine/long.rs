//! Sends long arrays to a worker as blobs. A blob is posted by reference, so after the first time an edit
//! beside ten million points costs the page nothing. `www/worker.js` unpacks them.

use std::cell::RefCell;

use js_sys::{Array, Float64Array, Object, Reflect};
use shay_schema::{Record, Value, js, link};
use wasm_bindgen::JsValue;
use web_sys::{Blob, BlobPropertyBag};

/// An array of more items than this is long.
const LONG: usize = 2_000;

type Packed = Vec<(Value, JsValue)>;

thread_local! {
    /// Those of the last inputs that had any.
    static PACKED: RefCell<Packed> = RefCell::default();
}

pub fn inputs_to_js(inputs: &Record) -> JsValue {
    PACKED.with_borrow_mut(|earlier| {
        let mut used = Vec::new();
        let inputs = record(inputs, earlier, &mut used);
        if !used.is_empty() {
            *earlier = used;
        }
        inputs
    })
}

fn record(values: &Record, earlier: &mut Packed, used: &mut Packed) -> JsValue {
    let object = Object::new();
    for (name, value) in values.iter() {
        let converted = match value {
            Value::Record(inner) => record(inner, earlier, used),
            Value::Numbers(numbers) if numbers.len() > LONG => packed(value, earlier, used),
            Value::List(items) if items.len() > LONG => packed(value, earlier, used),
            _ => js::to_js(value),
        };
        // Setting a property of a fresh, plain object cannot throw.
        let _ = Reflect::set(&object, &name.into(), &converted);
    }
    object.into()
}

fn packed(value: &Value, earlier: &mut Packed, used: &mut Packed) -> JsValue {
    let (value, blob) = match earlier.iter().position(|(known, _)| known == value) {
        Some(index) => earlier.swap_remove(index),
        None => (value.clone(), blob(value)),
    };
    used.push((value, blob.clone()));
    blob
}

fn blob(value: &Value) -> JsValue {
    let (contents, kind): (JsValue, _) = match value {
        Value::Numbers(numbers) => {
            (Float64Array::from(numbers.as_slice()).into(), "application/octet-stream")
        }
        _ => (link::spell(value).into(), "application/json"),
    };
    let options = BlobPropertyBag::new();
    options.set_type(kind);
    Blob::new_with_str_sequence_and_options(&Array::of1(&contents), &options)
        .map_or_else(|_| js::to_js(value), JsValue::from)
}
