//! Failure rates and lives that are predicted from a design, before there are data.

mod bathtub;
mod bearing;
pub mod carderock;
mod equivalent;
mod motor;

pub use bathtub::{Bathtub, Phase};
pub use bearing::RollingElement;
pub use equivalent::{Agreement, WeibullEquivalent};
pub use motor::Motor;

use crate::Probability;

const HOUR: f64 = 3600.0;
/// The relative tolerance of a mean life found by integration.
const MEAN_TOLERANCE: f64 = 1e-12;

/// The cumulative hazard at the B10 or L10 life, `−ln 0.9`.
pub fn tenth_failed() -> f64 {
    -Probability::clamped(0.1).complement().ln()
}

/// The scale of the Weibull that has this cumulative hazard at this age: `η = t/H^(1/β)`.
pub fn weibull_scale(age: f64, cumulative_hazard: f64, shape: f64) -> f64 {
    age / cumulative_hazard.powf(shape.recip())
}
