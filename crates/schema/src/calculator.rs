//! The description of a calculator and of its worked examples.

use serde::{Deserialize, Serialize};

use crate::{InputSpec, OutputSpec, Record, Value};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct CalculatorSpec {
    pub id: String,
    pub chapter: u8,
    pub title: String,
    /// The question that it answers.
    pub question: String,
    /// Other words that users search for.
    pub keywords: Vec<String>,
    pub inputs: Vec<InputSpec>,
    pub outputs: Vec<OutputSpec>,
    /// Each is [linked text](crate::spans).
    pub assumptions: Vec<String>,
    /// The publication and section that the model comes from.
    pub source: String,
    pub related: Vec<Related>,
    pub examples: Vec<Example>,
}

impl CalculatorSpec {
    /// The output at a path, or the column that holds it.
    pub fn output_at(&self, path: &str) -> Option<&OutputSpec> {
        let mut steps = path.split('.');
        let name = steps.next()?;
        let output = self.outputs.iter().find(|output| output.name == name)?;
        let column = steps.nth(1).and_then(|name| output.columns.iter().find(|column| column.name == name));
        Some(column.unwrap_or(output))
    }
}

/// A calculator that answers a neighbouring question.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Related {
    pub id: String,
    /// How it differs from this one.
    pub difference: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Example {
    /// Unique among its calculator's examples.
    pub id: String,
    pub title: String,
    /// Where it is printed. Empty for an example of our own.
    pub source: String,
    /// What a reader should know, such as a doubtful printed input that the example keeps.
    pub note: String,
    pub inputs: Record,
    pub printed: Vec<Printed>,
}

/// A figure that the source prints. It is shown beside the result and never used as one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Printed {
    /// The output's path.
    pub output: String,
    pub printed: Value,
    /// The reference value, for pages that list corrections without running the example.
    pub right: Value,
    /// Of `printed` and `right`.
    pub unit: String,
    pub agreement: Agreement,
    /// The cause of the difference. Empty when they agree.
    pub erratum: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Agreement {
    Mistake,
    /// The source approximates knowingly.
    Approximation,
    Rounding,
    Agrees,
}
