//! What the engine makes for a class: exercises, and experiments to watch.

use serde::{Deserialize, Serialize};
use shay_units::System;

use crate::plot::{Chart, Point};
use crate::{Problem, Record};

#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(default)]
pub struct PracticeOptions {
    /// Which exercise.
    pub number: u32,
}

#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(default)]
pub struct SimulateOptions {
    pub random_stream: u32,
    /// Of the charts' axes. Left out, they follow what was typed.
    pub units: Option<System>,
}

/// A calculation with fresh numbers.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Exercise {
    pub ok: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub errors: Vec<Problem>,
    pub inputs: Record,
    /// The paths of the outputs that the student is to find.
    pub asked: Vec<String>,
}

/// Parts drawn at random and put into service.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Simulation {
    pub ok: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub errors: Vec<Problem>,
    /// As computed, with no sampling.
    pub failure_probability: f64,
    /// The count so far, at ever longer steps.
    pub tallies: Vec<Tally>,
    /// The first parts, and later ones that fail.
    pub parts: Vec<DrawnPart>,
    /// The chart that `parts` are to be marked on.
    pub parts_chart: Chart,
    /// The chart for the share that has failed, against the number of parts.
    pub tally_chart: Chart,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    pub parts: u32,
    pub failures: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DrawnPart {
    /// From 1.
    pub number: u32,
    pub at: Point,
    pub failed: bool,
}
