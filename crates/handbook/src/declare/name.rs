//! Names of inputs and outputs that the compiler checks, and the paths made from them.

use crate::message::Refusal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct InputName(pub &'static str);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct OutputName(pub &'static str);

/// Names joined by dots, with rows counted from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Path(pub String);

impl InputName {
    pub fn cell(self, row: usize, column: InputName) -> Path {
        Path(format!("{}.{row}.{}", self.0, column.0))
    }

    /// The value of an input that this branch of a model cannot do without.
    pub fn need<T>(self, value: Option<T>) -> Result<T, Refusal> {
        value.ok_or_else(|| {
            Refusal::at(self, "{@:name} is needed with the other inputs given. Enter a value.")
        })
    }
}

impl OutputName {
    pub fn cell(self, row: usize, column: OutputName) -> Path {
        Path(format!("{}.{row}.{}", self.0, column.0))
    }
}

impl From<InputName> for Path {
    fn from(name: InputName) -> Self {
        name.0.into()
    }
}

impl From<OutputName> for Path {
    fn from(name: OutputName) -> Self {
        name.0.into()
    }
}

impl From<&str> for Path {
    fn from(path: &str) -> Self {
        Self(path.into())
    }
}

impl From<String> for Path {
    fn from(path: String) -> Self {
        Self(path)
    }
}
