//! [`Value`] to and from JavaScript. Serde would visit a `Float64Array` number by number; this copies it whole.

use js_sys::{Array, Float64Array, Object, Reflect};
use wasm_bindgen::{JsCast, JsValue};

use crate::{Record, Value};

/// Deeper than any real input (a mixture within a mixture in a table is 9), and it ends a circular object.
const MAX_DEPTH: usize = 24;
const MAX_ITEMS: u32 = 20_000_000;
/// How many distinct texts of one list are remembered, so that a column of states is decoded once a state.
const REMEMBERED_TEXTS: usize = 6;

pub fn to_js(value: &Value) -> JsValue {
    match value {
        Value::Null => JsValue::NULL,
        Value::Flag(flag) => JsValue::from_bool(*flag),
        Value::Number(number) => JsValue::from_f64(*number),
        Value::Text(text) => JsValue::from_str(text),
        Value::Numbers(numbers) => Float64Array::from(numbers.as_slice()).into(),
        Value::List(items) => items.iter().map(to_js).collect::<Array>().into(),
        Value::Record(record) => record_to_js(record),
    }
}

pub fn record_to_js(record: &Record) -> JsValue {
    let object = Object::new();
    for (name, value) in record.iter() {
        // Setting a property of a fresh, plain object cannot throw.
        let _ = Reflect::set(&object, &JsValue::from_str(name), &to_js(value));
    }
    object.into()
}

/// The error is a sentence for the caller.
pub fn from_js(value: &JsValue) -> Result<Value, &'static str> {
    convert(value, MAX_DEPTH)
}

fn convert(value: &JsValue, depth_left: usize) -> Result<Value, &'static str> {
    if let Some(number) = value.as_f64() {
        return Ok(number.into());
    }
    if let Some(text) = value.as_string() {
        return Ok(text.into());
    }
    if !value.is_object() {
        return match value.as_bool() {
            Some(flag) => Ok(flag.into()),
            None if value.is_null() || value.is_undefined() => Ok(Value::Null),
            None => Err("Only numbers, text, true, false, arrays and plain objects can be inputs."),
        };
    }
    let depth_left = depth_left.checked_sub(1).ok_or("This is nested more than 24 levels deep.")?;
    if let Some(items) = value.dyn_ref::<Array>() {
        return list(items, depth_left);
    }
    if js_sys::ArrayBuffer::is_view(value) {
        let numbers = value.dyn_ref::<Float64Array>().cloned().unwrap_or_else(|| Float64Array::new(value));
        within_limit(numbers.length())?;
        return Ok(numbers.to_vec().into());
    }
    let entries = Object::keys(value.unchecked_ref::<Object>()).into_iter().map(|name| {
        let field = Reflect::get(value, &name).map_err(|_| "A property of this object cannot be read.")?;
        Ok((name.as_string().unwrap_or_default(), convert(&field, depth_left)?))
    });
    entries.collect::<Result<Record, _>>().map(Value::Record)
}

fn within_limit(length: u32) -> Result<(), &'static str> {
    if length > MAX_ITEMS { Err("An array may hold at most 20 million items.") } else { Ok(()) }
}

fn list(items: &Array, depth_left: usize) -> Result<Value, &'static str> {
    within_limit(items.length())?;
    let mut values = Vec::with_capacity(items.length() as usize);
    let mut texts: Vec<(JsValue, Value)> = Vec::new();
    for item in items.iter() {
        if let Some((_, known)) = texts.iter().find(|(text, _)| *text == item) {
            values.push(known.clone());
            continue;
        }
        let value = convert(&item, depth_left)?;
        if matches!(value, Value::Text(_)) && texts.len() < REMEMBERED_TEXTS {
            texts.push((item, value.clone()));
        }
        values.push(value);
    }
    Ok(Value::List(values))
}
