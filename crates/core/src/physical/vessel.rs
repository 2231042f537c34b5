//! Membrane stress in a thin-walled pressure vessel.

use crate::interference::required_scale;
use crate::{Distribution, Probability, Result};

/// The shape of a vessel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VesselShape {
    /// The hoop stress `p D/(2t)` governs.
    Cylinder,
    /// The stress is `p D/(4t)` in every direction.
    Sphere,
}

/// A vessel whose wall is thin beside its diameter: a twentieth or less.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ThinVessel {
    /// Its shape.
    pub shape: VesselShape,
    /// The diameter at mid-wall, in m.
    pub mean_diameter: f64,
}

impl ThinVessel {
    /// The wall stress for each unit of gauge pressure.
    pub fn stress_per_pressure(&self, wall_thickness: f64) -> f64 {
        let divisor = if self.shape == VesselShape::Cylinder { 2.0 } else { 4.0 };
        self.mean_diameter / (divisor * wall_thickness)
    }

    /// The distribution of the wall stress.
    ///
    /// # Errors
    /// An invalid parameter if the stress overflows.
    pub fn wall_stress(&self, pressure: &Distribution, wall_thickness: f64) -> Result<Distribution> {
        pressure.scaled(self.stress_per_pressure(wall_thickness))
    }

    /// The thinnest wall that holds one filling with the `target` reliability; infinite if none does.
    ///
    /// # Errors
    /// As [`required_scale`].
    pub fn required_thickness(
        &self,
        pressure: &Distribution,
        strength: &Distribution,
        target: Probability,
    ) -> Result<f64> {
        Ok(required_scale(pressure, strength, target)? * self.stress_per_pressure(1.0))
    }
}
