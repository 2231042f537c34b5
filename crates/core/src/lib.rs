//! The mathematics of mechanical reliability, in SI units.

pub mod mechanics;
