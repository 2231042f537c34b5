//! The mathematics of mechanical reliability, in SI units.

pub mod acceleration;
pub mod bounds;
pub mod confidence;
pub mod costs;
pub mod degradation;
pub mod demonstration;
pub mod distribution;
pub mod equivalent_normal;
mod error;
pub mod fatigue;
pub mod fitting;
pub mod fmeca;
pub mod fracture;
pub mod growth;
pub mod interference;
pub mod limit_state;
pub mod load_sharing;
pub mod mechanics;
pub mod numeric;
pub mod ownership;
pub mod parametric;
pub mod pareto;
pub mod physical;
pub mod prediction;
mod probability;
pub mod rainflow;
pub mod special;
pub mod system;
pub mod tolerance;

pub use distribution::Distribution;
pub use error::{Error, Result};
pub use probability::Probability;
