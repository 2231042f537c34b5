//! The dimension of an input or output, and the range that a number may take.

use serde::{Deserialize, Serialize};
use shay_units::Measure;

/// What a number measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Measured {
    Fixed(Measure),
    /// The user picks the dimension. Inputs of one `group` must agree, after `power` and `per_time`.
    Any {
        group: u8,
        power: i8,
        per_time: bool,
    },
    /// The user picks the dimension afresh in each row of a table.
    AnyInRow,
    /// A distribution's parameter that carries the variable's own unit.
    Variable,
}

impl Measured {
    pub const NUMBER: Self = Self::Fixed(Measure::Number);

    /// The dimension of the user's choice, by group.
    pub const fn any(group: u8) -> Self {
        Self::Any { group, power: 1, per_time: false }
    }

    /// A power of the user's dimension, such as 2 for a variance or −1 for a density.
    pub const fn to_the(self, power: i8) -> Self {
        match self {
            Self::Any { group, per_time, .. } => Self::Any { group, power, per_time },
            other => other,
        }
    }

    pub const fn per_time(self) -> Self {
        match self {
            Self::Any { group, power, .. } => Self::Any { group, power, per_time: true },
            other => other,
        }
    }
}

impl From<Measure> for Measured {
    fn from(measure: Measure) -> Self {
        Self::Fixed(measure)
    }
}

/// One end of a [`Range`], in SI.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Limit {
    pub value: f64,
    pub inclusive: bool,
}

/// The finite values that a number may take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Range {
    pub min: Option<Limit>,
    pub max: Option<Limit>,
    pub whole: bool,
}

impl Range {
    pub const POSITIVE: Self =
        Self { min: Some(Limit { value: 0.0, inclusive: false }), max: None, whole: false };

    pub fn contains(&self, number: f64) -> bool {
        number.is_finite()
            && self.min.is_none_or(|min| number > min.value || (min.inclusive && number == min.value))
            && self.max.is_none_or(|max| number < max.value || (max.inclusive && number == max.value))
            && (!self.whole || number.fract() == 0.0)
    }
}
