//! What solving, sweeping, propagating and sending a result on are asked, and what they answer.
//!
//! Values that are asked for are written as inputs are. Values that are answered are written as outputs are.

use serde::{Deserialize, Serialize};
use shay_units::System;

use crate::plot::Figure;
use crate::{Cell, Problem, Record, Value};

/// What every answer holds beside its own findings.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Commentary {
    pub ok: bool,
    /// At an input's path, or at the name of an option.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub errors: Vec<Problem>,
    pub warnings: Vec<String>,
    /// The findings as plain sentences.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub summary: String,
    /// Only when `plots` was asked for.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub plots: Vec<Figure>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct SolveOptions {
    /// The path of the input to find.
    pub vary: String,
    pub output: String,
    pub target: Value,
    /// Two values of the input, to search only between them.
    pub between: Option<Vec<Value>>,
    /// For a whole-number input. Left out, risks, costs and stresses are at most their target, and the rest at least.
    pub meet: Option<Meet>,
    pub units: Option<System>,
    pub plots: bool,
}

/// The side of a target that meets it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Meet {
    AtLeast,
    AtMost,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Solution {
    #[serde(flatten)]
    pub commentary: Commentary,
    /// The solution nearest the input's present value.
    #[serde(skip_serializing_if = "Value::is_blank")]
    pub value: Value,
    /// The same as text for the input's field, with as few figures as still reach the target.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub typed: String,
    /// The calculator's outputs there.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outputs: Option<Record>,
    /// The other solutions found, nearest first.
    pub others: Vec<Value>,
    /// With no solution: the least and the greatest output that can be reached.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub reach: Vec<Value>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct SweepOptions {
    pub vary: String,
    /// Left out, the sweep runs from about half the present value.
    pub from: Value,
    /// Left out, it runs to about twice the present value.
    pub to: Value,
    pub points: Value,
    /// Points in a constant ratio, on a log axis.
    pub log: bool,
    pub outputs: Vec<String>,
    pub family: Option<FamilyOptions>,
    pub units: Option<System>,
    pub plots: bool,
}

/// A second input, with a curve for each of its values.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct FamilyOptions {
    pub vary: String,
    /// Left empty, they are the present value and one on each side of it.
    pub values: Vec<Value>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Sweep {
    #[serde(flatten)]
    pub commentary: Commentary,
    pub values: Vec<Value>,
    /// By output path, a list as long as `values`, with null where a point is refused.
    pub series: Record,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub family: Vec<FamilyMember>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct FamilyMember {
    pub value: Value,
    pub series: Record,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct PropagateOptions {
    /// Distributions by input path. Inputs that are typed with ± are uncertain too.
    pub uncertain: Record,
    pub plus_minus: PlusMinus,
    pub output: String,
    pub above: Value,
    pub below: Value,
    pub samples: Value,
    pub random_stream: Value,
    pub units: Option<System>,
    pub plots: bool,
}

/// What the figure after ± stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum PlusMinus {
    /// One standard deviation of a normal distribution.
    #[default]
    Sd,
    /// A tolerance that is three standard deviations of a normal distribution.
    Tolerance,
    /// The limits of a uniform distribution.
    Limits,
}

impl PlusMinus {
    /// The text before and after the sign, which may also be typed `+/-` or `+-`.
    pub fn split(text: &str) -> Option<(&str, &str)> {
        let (before, after) = ["±", "+/-", "+/−", "+-"].into_iter().find_map(|sign| text.split_once(sign))?;
        Some((before.trim(), after.trim()))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Propagation {
    #[serde(flatten)]
    pub commentary: Commentary,
    pub mean: Value,
    pub sd: Value,
    /// By the share of the draws that lie below: `"0.05"`, `"0.5"` and so on.
    pub quantiles: Record,
    /// By input path, the share of the output's variance that the input explains alone.
    pub sensitivity: Record,
    /// Of lying over `above` or under `below`, among the draws that the calculator accepts.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub probability: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub standard_error: Option<f64>,
    /// How the probability was found: `monte-carlo`, `importance-sampling` or `subset`.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub method: String,
    pub samples: f64,
    /// How many of the samples the calculator refused.
    pub refused: f64,
    /// Runs of the calculator, with those spent on a far tail.
    pub evaluations: f64,
    /// The figures above for people, rounded and in the user's units.
    pub results: Vec<Finding>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Finding {
    /// Its path in the answer.
    pub name: String,
    pub label: String,
    pub cell: Cell,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct DestinationOptions {
    /// The name of the output to send. Left out, it is the one that fits best elsewhere.
    pub output: String,
    /// By calculator id, inputs to add the result to in place of a worked example's.
    pub recent: Record,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Destinations {
    #[serde(flatten)]
    pub commentary: Commentary,
    /// The name of the output that is sent.
    pub output: String,
    /// The best fit first.
    pub destinations: Vec<Destination>,
}

/// An input of another calculator that a result fits.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Destination {
    pub calculator: String,
    /// The path that receives the result.
    pub input: String,
    /// What the result becomes there, in words.
    pub role: String,
    /// All that calculator's inputs, with the result among them.
    pub inputs: Record,
}
