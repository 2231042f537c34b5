//! The mathematics of mechanical reliability, in SI units.

pub mod fatigue;
pub mod mechanics;
