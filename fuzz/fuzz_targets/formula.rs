//! Any margin typed into `limit-state` is refused in words, or gives a probability.

#![no_main]

use shay_schema::{Options, Record, Value};

fn variable(name: &str, mean: &str) -> Value {
    let distribution = Record::new().with("family", "normal").with("mean", mean).with("cv", 0.1);
    Record::new().with("name", name).with("distribution", distribution).into()
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let variables =
        vec![variable("S", "600 MPa"), variable("F", "20 kN"), variable("d", "8 mm"), variable("x", "2")];
    let inputs = Record::new().with("expression", text).with("variables", variables);
    let report = shay_handbook::evaluate("limit-state", &inputs, &Options::default());
    assert_eq!(report.ok, report.errors.is_empty());
    if let Some(outputs) = report.outputs {
        let probability = outputs.get("failure_probability").and_then(Value::as_number);
        assert!(probability.is_some_and(|probability| (0.0..=1.0).contains(&probability)));
    }
});
