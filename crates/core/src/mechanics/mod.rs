//! Stress, strain and deflection of simple elastic parts. Tension and stretch are positive.

mod bar;
mod beam;
mod composite;
mod gear;
mod material;
mod multiaxial;
mod section;
mod shear;
mod spring;
mod stress_strain;

pub use bar::{Bar, BarSegment};
pub use beam::{Beam, BeamExtremes, BeamState, BeamSupport, Extreme, PointLoad};
pub use composite::{BondedMember, CompositeBar};
pub use gear::{BARTH_SPEED, GearTooth, barth_velocity_factor};
pub use material::Material;
pub use multiaxial::PrincipalStresses;
pub use section::{Section, circle_area, circle_diameter};
pub use shear::{Shaft, ShearLayer, VON_MISES_SHEAR_RATIO};
pub(crate) use spring::wire_torsional_stress;
pub use spring::{HelicalSpring, wahl_factor};
pub use stress_strain::{Hardening, OFFSET_STRAIN, StressStrainLaw};

/// Strength over the size of the stress; infinite under no load.
pub fn safety_factor(strength: f64, stress: f64) -> f64 {
    if stress == 0.0 { f64::INFINITY } else { strength / stress.abs() }
}

/// Whether a safety factor is below 1 by more than rounding.
pub fn is_overloaded(safety_factor: f64) -> bool {
    !crate::numeric::at_least(safety_factor, 1.0)
}
