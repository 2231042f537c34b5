//! The description of an output.

use serde::{Deserialize, Serialize};

use crate::{Choice, Measured};

/// An output of a calculator, or a column of an output table.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct OutputSpec {
    pub name: String,
    pub label: String,
    pub symbol: String,
    /// What it means, or the convention that it follows.
    pub help: String,
    pub kind: OutputKind,
    pub measured: Option<Measured>,
    /// A step between two values, such as an sd.
    pub difference: bool,
    /// For text that is one of a few values.
    pub options: Vec<Choice>,
    pub columns: Vec<OutputSpec>,
    /// A candidate for the page's headline.
    pub headline: bool,
    /// `"infinite"` is a proper answer. Elsewhere an infinity is an overflow, and is refused.
    pub may_be_infinite: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum OutputKind {
    #[default]
    Number,
    /// A whole number.
    Count,
    /// A number from 0 to 1 whose complement the engine also knows.
    Probability,
    Flag,
    Text,
    Numbers,
    Texts,
    Distribution,
    Table,
}

impl OutputKind {
    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Number | Self::Count | Self::Probability)
    }
}

impl OutputSpec {
    pub fn of(measured: impl Into<Measured>) -> Self {
        Self { measured: Some(measured.into()), ..Self::default() }
    }

    pub fn symbol(self, symbol: &str) -> Self {
        Self { symbol: symbol.into(), ..self }
    }

    pub fn difference(self) -> Self {
        Self { difference: true, ..self }
    }

    pub fn headline(self) -> Self {
        Self { headline: true, ..self }
    }

    pub fn may_be_infinite(self) -> Self {
        Self { may_be_infinite: true, ..self }
    }
}
