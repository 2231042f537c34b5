//! The state of a calculation, as a link or a saved file holds it.

use std::sync::Arc;

use crate::{Record, Value};

/// Starts the name of each extra. No input's name starts with it.
pub const EXTRA_PREFIX: char = '_';

/// A calculator and what was typed into it. Clones share their inputs.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Calculation {
    /// The calculator's id.
    pub calculator: String,
    pub inputs: Arc<Record>,
    /// The state of the page's tools, under names that start with [`EXTRA_PREFIX`].
    pub extras: Record,
}

impl Calculation {
    /// A calculation with no extras.
    pub fn new(calculator: impl Into<String>, inputs: Record) -> Self {
        Self { calculator: calculator.into(), inputs: Arc::new(inputs), extras: Record::new() }
    }

    /// The input or extra at a dotted path.
    pub fn get(&self, path: &str) -> Option<&Value> {
        if path.starts_with(EXTRA_PREFIX) { self.extras.at(path) } else { self.inputs.at(path) }
    }

    /// Sets the input or extra at a dotted path, making records on the way. [`Value::Null`] removes it.
    pub fn set(&mut self, path: &str, value: Value) {
        let record =
            if path.starts_with(EXTRA_PREFIX) { &mut self.extras } else { Arc::make_mut(&mut self.inputs) };
        set_in_record(record, path, value);
    }

    /// Whether these are the inputs held, whatever their order, and whether numbers are typed or not.
    pub fn has_inputs(&self, inputs: &Record) -> bool {
        records_match(&self.inputs, inputs)
    }
}

fn set_in_record(record: &mut Record, path: &str, value: Value) {
    // A mangled link can hold a name with a dot in it, which must still be removable.
    match path.split_once('.').filter(|_| record.get(path).is_none()) {
        None if value == Value::Null => drop(record.remove(path)),
        None => record.set(path.to_owned(), value),
        Some((name, rest)) => {
            if record.get(name).is_none() && value != Value::Null {
                record.set(name.to_owned(), Record::new());
            }
            if let Some(parent) = record.get_mut(name) {
                set_in_value(parent, rest, value);
            }
        }
    }
}

fn set_in_value(parent: &mut Value, path: &str, value: Value) {
    match parent {
        Value::Record(record) => set_in_record(record, path, value),
        Value::List(items) => {
            let (step, rest) = path.split_once('.').unwrap_or((path, ""));
            match step.parse().ok().and_then(|index: usize| items.get_mut(index)) {
                Some(item) if rest.is_empty() => *item = value,
                Some(item) => set_in_value(item, rest, value),
                None => {}
            }
        }
        _ => {
            let mut record = Record::new();
            set_in_record(&mut record, path, value);
            *parent = record.into();
        }
    }
}

fn records_match(first: &Record, second: &Record) -> bool {
    let is_within = |part: &Record, whole: &Record| {
        part.iter().all(|(name, value)| value.is_blank() || whole.get(name).is_some())
    };
    is_within(second, first)
        && first.iter().all(|(name, value)| values_match(value, second.get(name).unwrap_or(&Value::Null)))
}

fn values_match(first: &Value, second: &Value) -> bool {
    use Value::{Flag, List, Number, Numbers, Text};
    match (first, second) {
        (Value::Record(first), Value::Record(second)) => records_match(first, second),
        (List(first), List(second)) => {
            first.len() == second.len() && first.iter().zip(second).all(|(a, b)| values_match(a, b))
        }
        (Numbers(numbers), List(items)) | (List(items), Numbers(numbers)) => {
            numbers.len() == items.len()
                && numbers.iter().zip(items).all(|(a, b)| values_match(&Number(*a), b))
        }
        (Number(number), Text(text)) | (Text(text), Number(number)) => text.trim().parse() == Ok(*number),
        (Flag(flag), Text(text)) | (Text(text), Flag(flag)) => text.parse() == Ok(*flag),
        (Text(first), Text(second)) => first.trim() == second.trim(),
        _ => first == second || (first.is_blank() && second.is_blank()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn record(json: &str) -> Record {
        serde_json::from_str(json).unwrap()
    }

    #[test]
    fn paths_reach_cells_parameters_and_extras() {
        let mut calculation = Calculation::new("bar", record(r#"{"rows": [{"a": 1}], "odd.name": 2}"#));
        calculation.set("rows.0.a", "3 in".into());
        calculation.set("rows.7.a", "ignored".into());
        calculation.set("load.sd", 5.0.into());
        calculation.set("odd.name", Value::Null);
        calculation.set("absent.child", Value::Null);
        calculation.set("_tool.vary", "load.sd".into());
        assert_eq!(*calculation.inputs, record(r#"{"rows": [{"a": "3 in"}], "load": {"sd": 5}}"#));
        assert_eq!(calculation.extras, record(r#"{"_tool": {"vary": "load.sd"}}"#));
    }

    #[test]
    fn inputs_match_however_they_were_written() {
        let calculation = Calculation::new("bar", record(r#"{"b": "12", "a": "1 in", "c": ""}"#));
        assert!(calculation.has_inputs(&record(r#"{"a": "1 in", "b": 12}"#)));
        assert!(!calculation.has_inputs(&record(r#"{"a": "1 in", "b": 13}"#)));
        assert!(!calculation.has_inputs(&record(r#"{"a": "1 in"}"#)));
        assert!(!calculation.has_inputs(&record(r#"{"a": "1 in", "b": 12, "d": 1}"#)));
    }
}
