//! The analyses against closed forms, and across the whole registry.

mod destinations;
mod propagate;
mod solve;
mod sweep;

use serde::de::DeserializeOwned;
use shay_schema::analysis::Commentary;
use shay_schema::{Record, Value};

/// k = G d⁴ / (8 D³ n) = 2500 N/m.
const SPRING: &str =
    r#"{"wire_diameter": "2 mm", "coil_diameter": "20 mm", "active_coils": 8, "shear_modulus": "80 GPa"}"#;
/// The margin has a mean of 200 MPa and an sd of 50 MPa.
const NORMALS: &str = r#"{"load": {"family": "normal", "mean": "300 MPa", "sd": "30 MPa"},
    "strength": {"family": "normal", "mean": "500 MPa", "sd": "40 MPa"}}"#;

fn json<T: DeserializeOwned>(text: &str) -> T {
    serde_json::from_str(text).unwrap()
}

/// The inputs with one path changed.
fn changed(inputs: &str, path: &str, value: impl Into<Value>) -> Record {
    let mut calculation = shay_schema::Calculation::new("", json(inputs));
    calculation.set(path, value.into());
    Record::clone(&calculation.inputs)
}

fn si(value: &Value) -> f64 {
    value.child("value").unwrap_or(value).as_number().unwrap_or_else(|| panic!("{value:?} is no number"))
}

#[track_caller]
fn assert_near(found: f64, expected: f64, relative: f64) {
    assert!((found - expected).abs() <= relative * expected.abs(), "{found} is not {expected}");
}

#[track_caller]
fn assert_refused(commentary: &Commentary, input: &str, words: &str) {
    let is_it = |error: &shay_schema::Problem| error.input == input && error.message.contains(words);
    assert!(!commentary.ok && commentary.errors.iter().any(is_it), "{commentary:?}");
}
