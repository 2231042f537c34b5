//! The stress intensity at the tips of a centre crack, whose half length is `a`.

use std::f64::consts::PI;

use crate::Result;
use crate::numeric::find_root;

/// How freely the material at a crack's tip can thin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constraint {
    /// A thin sheet.
    PlaneStress,
    /// A thick plate.
    PlaneStrain,
}

impl Constraint {
    /// Irwin's radius of yielding: `(K/σy)²/(2π)`, or a third of that in plane strain.
    pub fn plastic_zone_radius(self, stress_intensity: f64, yield_strength: f64) -> f64 {
        let plane_stress = (stress_intensity / yield_strength).powi(2) / (2.0 * PI);
        match self {
            Self::PlaneStress => plane_stress,
            Self::PlaneStrain => plane_stress / 3.0,
        }
    }
}

/// A plate pulled at right angles to a central crack. Stresses are on the gross section.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CrackedPlate {
    /// `h`, in m; infinite for a plate much wider than its crack.
    pub half_width: f64,
}

impl CrackedPlate {
    /// `Y = (1 − 0.5α + 0.37α² − 0.044α³)/√(1 − α)`, with `α = a/h < 1`.
    pub fn geometry_factor(&self, half_length: f64) -> f64 {
        let ratio = half_length / self.half_width;
        width_polynomial(ratio) / (1.0 - ratio).max(0.0).sqrt()
    }

    /// `K = Y σ √(πa)`, in Pa·√m.
    pub fn stress_intensity(&self, stress: f64, half_length: f64) -> f64 {
        self.geometry_factor(half_length) * stress * (PI * half_length).sqrt()
    }

    /// The mean stress on what is left of the section: `σ/(1 − α)`.
    pub fn net_section_stress(&self, stress: f64, half_length: f64) -> f64 {
        stress / (1.0 - half_length / self.half_width)
    }

    /// The half length at which `K` reaches the toughness.
    ///
    /// # Errors
    /// If the root is not found.
    pub fn critical_half_length(&self, stress: f64, toughness: f64) -> Result<f64> {
        let in_wide_plate = (toughness / stress).powi(2) / PI;
        if self.half_width.is_infinite() {
            return Ok(in_wide_plate);
        }
        // K − Kc, times √(1 − α) to stay finite at the edge.
        let excess = |half_length: f64| {
            let ratio = half_length / self.half_width;
            width_polynomial(ratio) * (half_length / in_wide_plate).sqrt() - (1.0 - ratio).sqrt()
        };
        find_root(&excess, 0.0, self.half_width.min(2.0 * in_wide_plate))
    }
}

fn width_polynomial(ratio: f64) -> f64 {
    1.0 + ratio * (-0.5 + ratio * (0.37 - 0.044 * ratio))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_critical_crack_has_the_critical_intensity() {
        for half_width in [1e-4, 0.05, 1e9, f64::INFINITY] {
            let plate = CrackedPlate { half_width };
            let critical = plate.critical_half_length(150e6, 60e6).unwrap();
            assert!((plate.stress_intensity(150e6, critical) / 60e6 - 1.0).abs() < 1e-12);
        }
    }
}
