//! The close-coiled helical spring of round wire.

use std::f64::consts::PI;

use crate::numeric::nearly_equal;

/// Wahl's factor for a spring index `C > 1`: `Kw = (4C − 1)/(4C − 4) + 0.615/C`.
///
/// It allows for both the curvature of the wire and the direct shear.
pub fn wahl_factor(index: f64) -> f64 {
    (4.0 * index - 1.0) / (4.0 * index - 4.0) + 0.615 / index
}

/// A linear elastic spring with a small helix angle, whose coils do not touch.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HelicalSpring {
    /// `d`, in m.
    pub wire_diameter: f64,
    /// `D`, in m, measured to the centre of the wire.
    pub coil_diameter: f64,
    /// `N`, which may be fractional.
    pub active_coils: f64,
    /// `G`, in Pa.
    pub shear_modulus: f64,
}

impl HelicalSpring {
    /// The least and greatest index at which springs are usually wound.
    pub const USUAL_INDEX: (f64, f64) = (4.0, 12.0);

    /// Whether an index lies in [`Self::USUAL_INDEX`], to within rounding.
    pub fn is_usual_index(index: f64) -> bool {
        nearly_equal(index, index.clamp(Self::USUAL_INDEX.0, Self::USUAL_INDEX.1))
    }

    /// The spring whose wire gives this rate: `d = (8 N D³ k / G)^¼`.
    pub fn with_rate(rate: f64, coil_diameter: f64, active_coils: f64, shear_modulus: f64) -> Self {
        let fourth_power = 8.0 * active_coils * coil_diameter.powi(3) * rate / shear_modulus;
        Self { wire_diameter: fourth_power.sqrt().sqrt(), coil_diameter, active_coils, shear_modulus }
    }

    /// Axial stiffness in N/m, from the twisting of the wire alone: `k = G d⁴ / (8 N D³)`.
    pub fn rate(&self) -> f64 {
        self.shear_modulus * self.wire_diameter / (8.0 * self.active_coils * self.index().powi(3))
    }

    /// The spring index `C = D/d`.
    pub fn index(&self) -> f64 {
        self.coil_diameter / self.wire_diameter
    }

    /// [`wahl_factor`] at this spring's index.
    pub fn wahl_factor(&self) -> f64 {
        wahl_factor(self.index())
    }

    /// Shear stress from twisting, as if the wire were straight: `τ = 8 F D / (π d³)`.
    pub fn torsional_stress(&self, force: f64) -> f64 {
        wire_torsional_stress(force, self.wire_diameter, self.coil_diameter)
    }

    /// Mean shear stress across the wire: `4 F / (π d²)`.
    pub fn direct_shear_stress(&self, force: f64) -> f64 {
        4.0 * force / (PI * self.wire_diameter.powi(2))
    }

    /// Shear stress at the inside of the coil: `Kw τ`.
    pub fn max_shear_stress(&self, force: f64) -> f64 {
        self.wahl_factor() * self.torsional_stress(force)
    }

    /// Strain energy in J: `F² / (2k)`.
    pub fn stored_energy(&self, force: f64) -> f64 {
        force * force / (2.0 * self.rate())
    }
}

/// `8 F D / (π d³)`, for models that know a spring's diameters but not its stiffness.
pub(crate) fn wire_torsional_stress(force: f64, wire_diameter: f64, coil_diameter: f64) -> f64 {
    8.0 * force * coil_diameter / (PI * wire_diameter.powi(3))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wire_sized_for_a_rate_has_that_rate() {
        let spring = HelicalSpring::with_rate(1500.0, 0.03, 9.5, 79e9);
        assert!((spring.rate() / 1500.0 - 1.0).abs() < 1e-14);
    }
}
