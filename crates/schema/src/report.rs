//! What one run of a calculator returns.

use serde::{Deserialize, Serialize};
use shay_units::System;

use crate::plot::Figure;
use crate::{Math, Record};

/// How much to compute, and how to show it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Options {
    /// Just these outputs, with no `results`, `steps` or `plots`.
    pub only: Option<Vec<String>>,
    /// The units of everything but `outputs`. Left out, they follow what was typed.
    pub units: Option<System>,
    /// The most rows of each table to return. Left out, `outputs` has them all and `results` the first 100.
    pub rows: Option<usize>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Report {
    pub ok: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub errors: Vec<Problem>,
    /// In coherent SI, for programs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outputs: Option<Record>,
    /// Reasons to doubt this result.
    pub warnings: Vec<String>,
    /// Conventions and limits that belong beside the result.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// The answer as a plain sentence.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub summary: String,
    /// The outputs for people: labelled, rounded and in the user's units.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub results: Vec<Shown>,
    pub steps: Vec<Step>,
    /// The main one first.
    pub plots: Vec<Figure>,
    /// One for each distribution that could be read, even when another input is refused.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub thumbnails: Vec<Thumbnail>,
    /// `simulate` has parts and loads to draw for these inputs.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub has_experiment: bool,
}

impl Report {
    pub fn refused(errors: Vec<Problem>) -> Self {
        Self { errors, ..Self::default() }
    }

    /// The result at a path, which may be a table's cell: `rate`, `segments.0.stress`.
    pub fn cell_at(&self, path: &str) -> Option<&Cell> {
        let mut steps = path.split('.');
        let name = steps.next()?;
        let shown = self.results.iter().find(|shown| shown.name == name)?;
        let Some(table) = &shown.table else { return shown.cell.as_ref().filter(|_| name == path) };
        let (row, column) = (steps.next()?.parse::<usize>().ok()?, steps.next()?);
        table.rows.get(row)?.get(table.columns.iter().position(|name| name == column)?)
    }
}

/// Why an input is refused.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Problem {
    /// The input's path, as deep as the fault: `force`, `load.sd`, `segments.0.diameter`.
    pub input: String,
    pub message: String,
}

impl Problem {
    pub fn new(input: impl Into<String>, message: impl Into<String>) -> Self {
        Self { input: input.into(), message: message.into() }
    }
}

/// An output, ready to read. Its label, symbol and help are in its [`crate::OutputSpec`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Shown {
    pub name: String,
    /// One of the few, at most three, that answer the question as it was asked.
    pub headline: bool,
    /// Anything but a table.
    pub cell: Option<Cell>,
    pub table: Option<ShownTable>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Cell {
    /// The value to sensible figures, without its unit.
    pub text: String,
    /// The unit as it is printed: `N·m`.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub unit: String,
    /// The unit as it is typed: `N*m`.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub typed_unit: String,
    /// A finite number in that unit, unrounded.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub number: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ShownTable {
    /// The names of the columns that hold anything.
    pub columns: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
    /// Before `rows` was cut short.
    pub row_count: usize,
}

/// One step of the working: `symbol = formula = numbers = result`, with any of them missing.
/// With no symbol, `formula` is a whole equation. With no mathematics at all, `title` is a remark.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Step {
    pub title: String,
    pub symbol: Option<Math>,
    pub formula: Option<Math>,
    /// The formula again, with numbers and units in place of symbols.
    pub numbers: Option<Math>,
    pub result: Option<Math>,
}

/// The shape of a distribution, scaled to the unit square.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Thumbnail {
    /// The input's path.
    pub input: String,
    /// The density at even steps from left to right.
    pub heights: Vec<f64>,
    /// Point masses, as position and height.
    pub spikes: Vec<(f64, f64)>,
    /// Its mean and sd, in words.
    pub caption: String,
}
