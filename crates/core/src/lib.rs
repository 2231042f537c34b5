//! The mathematics of mechanical reliability, in SI units.
