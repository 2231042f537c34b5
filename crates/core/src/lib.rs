//! The mathematics of mechanical reliability, in SI units.

pub mod fatigue;
pub mod mechanics;

pub mod distribution;
mod error;
pub mod interference;
pub mod numeric;
mod probability;
pub mod special;

pub use distribution::Distribution;
pub use error::{Error, Result};
pub use probability::Probability;
