//! The mathematics of mechanical reliability, in SI units.

pub mod fatigue;
pub mod mechanics;

pub mod acceleration;
pub mod bounds;
pub mod confidence;
pub mod demonstration;
pub mod distribution;
mod error;
pub mod fitting;
pub mod fmeca;
pub mod interference;
pub mod load_sharing;
pub mod numeric;
mod probability;
pub mod rainflow;
pub mod special;
pub mod system;
pub mod tolerance;

pub use distribution::Distribution;
pub use error::{Error, Result};
pub use probability::Probability;
