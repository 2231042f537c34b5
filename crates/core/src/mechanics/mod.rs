//! Stress, strain and deflection of simple elastic parts. Tension and stretch are positive.

mod spring;

pub use spring::{HelicalSpring, wahl_factor};

/// Strength over the size of the stress; infinite under no load.
pub fn safety_factor(strength: f64, stress: f64) -> f64 {
    if stress == 0.0 { f64::INFINITY } else { strength / stress.abs() }
}
