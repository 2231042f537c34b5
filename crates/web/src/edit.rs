//! A change to a calculation. Fields and tools all speak in these.

use shay_schema::{Calculation, Value};

/// How a change was made, which decides what Back undoes and whether axes hold still.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    Click,
    Typing,
    Dragging,
    /// The end of a drag. It changes nothing itself.
    Release,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Edit {
    /// Paths of inputs or extras, with their new values. [`Value::Null`] removes one.
    pub changes: Vec<(String, Value)>,
    pub gesture: Gesture,
}

impl Edit {
    pub fn new(gesture: Gesture, path: impl Into<String>, value: impl Into<Value>) -> Self {
        Self { changes: vec![(path.into(), value.into())], gesture }
    }

    pub fn click(path: impl Into<String>, value: impl Into<Value>) -> Self {
        Self::new(Gesture::Click, path, value)
    }

    /// Blank text removes the input.
    pub fn typed(path: impl Into<String>, text: &str) -> Self {
        Self::new(Gesture::Typing, path, if text.is_empty() { Value::Null } else { text.into() })
    }

    pub fn release() -> Self {
        Self { changes: Vec::new(), gesture: Gesture::Release }
    }

    /// Puts other inputs in place of all of a calculation's own.
    pub fn replacing(calculation: &Calculation, inputs: &shay_schema::Record) -> Self {
        let removed = calculation.inputs.iter().map(|(name, _)| (name.to_owned(), Value::Null));
        let added = inputs.iter().map(|(name, value)| (name.to_owned(), value.clone()));
        Self { changes: removed.chain(added).collect(), gesture: Gesture::Click }
    }

    pub fn and(mut self, path: impl Into<String>, value: impl Into<Value>) -> Self {
        self.changes.push((path.into(), value.into()));
        self
    }

    pub fn apply(&self, calculation: &mut Calculation) {
        for (path, value) in &self.changes {
            calculation.set(path, value.clone());
        }
    }
}
