//! Models from the US Navy's Handbook of Reliability Prediction Procedures for Mechanical Equipment.
//!
//! Each multiplies a base rate by factors. Arguments are in SI, though the formulas are in inches and psi.

pub mod bearing;
pub mod seal;
pub mod spring;

use crate::numeric::at_least;

const INCH: f64 = 0.0254;
const PSI: f64 = 4.448_221_615_260_5 / (INCH * INCH);
const MINUTE: f64 = 60.0;
/// One failure in a million hours.
const FPMH: f64 = 1e-6 / super::HOUR;

/// An issue of the handbook. The two can differ by orders of magnitude.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edition {
    /// That of 1992, as J. McLinn's Mechanical Design Reliability Handbook quotes it.
    Nswc92,
    /// That of 2011.
    Nswc11,
}

/// A multiplier on the base rate. It is never clipped to its range.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Factor {
    pub value: f64,
    /// The lowest and highest values over the conditions that the model covers, where those are known.
    pub range: Option<(f64, f64)>,
    /// Whether the conditions lie outside those.
    pub is_extrapolated: bool,
}

impl Factor {
    /// A factor with no known range.
    pub fn plain(value: f64) -> Self {
        Self { value, range: None, is_extrapolated: false }
    }

    /// A factor whose own range is stated.
    fn within(value: f64, range: (f64, f64)) -> Self {
        Self::of(&|value| value, value, range)
    }

    /// A factor from a formula that covers conditions from `least` to `most`.
    fn of(formula: &dyn Fn(f64) -> f64, condition: f64, (least, most): (f64, f64)) -> Self {
        let (one, other) = (formula(least), formula(most));
        Self {
            value: formula(condition),
            range: Some((one.min(other), one.max(other))),
            is_extrapolated: !(at_least(condition, least) && at_least(most, condition)),
        }
    }

    /// What these factors multiply a base rate by.
    pub fn product(factors: &[Self]) -> f64 {
        factors.iter().map(|factor| factor.value).product()
    }
}
