//! The fatigue life of a helical compression spring, from an estimated S-N line in shear.

use super::EstimatedLine;
use crate::Probability;
use crate::mechanics::{wahl_factor, wire_torsional_stress};

/// How the tensile strength of drawn wire falls with its size: `Sut = Sr (dr/d)^x`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WireStrength {
    /// `Sr`, in Pa.
    pub reference_strength: f64,
    /// `dr`, in m.
    pub reference_diameter: f64,
    /// `x`; 0 for a strength that does not depend on size.
    pub exponent: f64,
}

impl WireStrength {
    /// The tensile strength of wire of this diameter.
    pub fn at(&self, wire_diameter: f64) -> f64 {
        self.reference_strength * (self.reference_diameter / wire_diameter).powf(self.exponent)
    }
}

/// A spring and its wire. Mean stress is ignored, and the wire's curvature lowers the endurance limit
/// instead of raising the stress.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SpringFatigue {
    /// `d`, in m.
    pub wire_diameter: f64,
    /// `D > d`, the mean diameter, in m.
    pub coil_diameter: f64,
    pub wire: WireStrength,
    /// Shear strength over tensile strength.
    pub shear_ratio: f64,
    /// The median endurance limit of straight wire in shear, in Pa.
    pub base_endurance_limit: f64,
    /// The endurance limit's coefficient of variation.
    pub endurance_cv: f64,
    /// The fraction of springs whose endurance limit is to exceed the one used.
    pub reliability: Probability,
}

impl SpringFatigue {
    /// The strength at 10³ cycles, as a fraction of the shear strength.
    pub const SHORT_LIFE_FRACTION: f64 = 0.9;

    /// `C = D/d`.
    pub fn index(&self) -> f64 {
        self.coil_diameter / self.wire_diameter
    }

    /// `Ks = 1 + 0.5/C`, which adds the direct shear.
    pub fn shear_factor(&self) -> f64 {
        1.0 + 0.5 / self.index()
    }

    /// `Ks/Kw`, with Wahl's factor.
    pub fn curvature_factor(&self) -> f64 {
        self.shear_factor() / wahl_factor(self.index())
    }

    /// `1 − cv Φ⁻¹(R)`. The model holds only where this is positive.
    pub fn reliability_factor(&self) -> f64 {
        1.0 - self.endurance_cv * self.reliability.normal_score()
    }

    /// `8 Ks F D/(π d³)`.
    pub fn stress(&self, force: f64) -> f64 {
        self.shear_factor() * wire_torsional_stress(force, self.wire_diameter, self.coil_diameter)
    }

    /// The wire's tensile strength.
    pub fn tensile_strength(&self) -> f64 {
        self.wire.at(self.wire_diameter)
    }

    /// The wire's ultimate strength in shear.
    pub fn shear_strength(&self) -> f64 {
        self.shear_ratio * self.tensile_strength()
    }

    /// The S-N line for the amplitude of the stress.
    pub fn line(&self) -> EstimatedLine {
        EstimatedLine {
            short_life_strength: Self::SHORT_LIFE_FRACTION * self.shear_strength(),
            endurance_limit: self.base_endurance_limit * self.reliability_factor() * self.curvature_factor(),
        }
    }
}
