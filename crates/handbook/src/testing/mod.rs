//! Tests that hold every calculator to the same rules, and what a calculator's own tests need.

mod cases;
mod declarations;
mod reading;
mod robustness;

use shay_schema::{Options, Record, Report};

use crate::evaluate;

/// Runs a calculator on inputs written as JSON, and checks its working against its results.
pub(crate) fn run(id: &str, json: &str) -> Report {
    checked(id, &serde_json::from_str(json).unwrap())
}

/// Runs one of a calculator's cases with some inputs changed. `null` removes one.
pub(crate) fn run_case(id: &str, case: &str, changes: &str) -> Report {
    let mut inputs = cases::inputs_of(id, case);
    for (name, value) in serde_json::from_str::<Record>(changes).unwrap().iter() {
        inputs.set(name.to_owned(), value.clone());
    }
    checked(id, &inputs)
}

fn checked(id: &str, inputs: &Record) -> Report {
    assert_eq!(cases::working_faults(id, inputs), Vec::<String>::new());
    evaluate(id, inputs, &Options::default())
}

/// What tests ask of a report.
pub(crate) trait Inspect {
    /// Whether a warning holds these words. The run must have succeeded.
    fn warns(&self, words: &str) -> bool;
    /// The path and message of the first error.
    fn refusal(&self) -> (&str, &str);
    /// An output in SI.
    fn si(&self, path: &str) -> f64;
    fn has(&self, path: &str) -> bool;
}

impl Inspect for Report {
    fn warns(&self, words: &str) -> bool {
        assert!(self.ok, "refused: {:?}", self.errors);
        self.warnings.iter().any(|warning| warning.contains(words))
    }

    fn refusal(&self) -> (&str, &str) {
        let first = self.errors.first().expect("a refusal");
        (&first.input, &first.message)
    }

    fn si(&self, path: &str) -> f64 {
        assert!(self.has(path), "no output {path}");
        let output = self.outputs.as_ref().and_then(|outputs| outputs.at(path)).unwrap();
        output.child("value").unwrap_or(output).as_number().unwrap_or(f64::INFINITY)
    }

    fn has(&self, path: &str) -> bool {
        assert!(self.ok, "refused: {:?}", self.errors);
        self.outputs.as_ref().unwrap().at(path).is_some()
    }
}
