//! Arguments from JavaScript, and answers to it.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_wasm_bindgen::Serializer;
use shay_schema::{Problem, Record, Report, Value, js};
use wasm_bindgen::JsValue;

/// The arguments that most calls take.
pub struct Call<Options> {
    pub id: String,
    pub inputs: Record,
    pub options: Options,
}

impl<Options: DeserializeOwned + Default> Call<Options> {
    pub fn read(id: &JsValue, inputs: &JsValue, options: JsValue) -> Result<Self, Problem> {
        Ok(Self {
            id: text(id, "The calculator's id")?,
            inputs: record(inputs)?,
            options: self::options(options)?,
        })
    }
}

pub fn text(value: &JsValue, what: &str) -> Result<String, Problem> {
    value.as_string().ok_or_else(|| Problem::new("", format!("{what} must be text.")))
}

fn record(inputs: &JsValue) -> Result<Record, Problem> {
    match js::from_js(inputs) {
        Ok(Value::Record(record)) => Ok(record),
        Ok(Value::Null) => Ok(Record::new()),
        Ok(_) => Err(Problem::new("", "The inputs must be an object.")),
        Err(fault) => Err(Problem::new("", fault)),
    }
}

pub fn options<Options: DeserializeOwned + Default>(options: JsValue) -> Result<Options, Problem> {
    if options.is_null() || options.is_undefined() {
        return Ok(Options::default());
    }
    serde_wasm_bindgen::from_value(options)
        .map_err(|error| Problem::new("", format!("The options cannot be read. {error}")))
}

/// Plain objects and arrays, as `JSON.parse` would make them.
pub fn to_js(value: &impl Serialize) -> JsValue {
    value.serialize(&Serializer::json_compatible()).unwrap_or_else(JsValue::from)
}

/// The call's answer, or a refusal in the form that `evaluate` gives.
pub fn answer<Answer: Serialize>(call: impl FnOnce() -> Result<Answer, Problem>) -> JsValue {
    match call() {
        Ok(answer) => to_js(&answer),
        Err(problem) => to_js(&Report::refused(vec![problem])),
    }
}
