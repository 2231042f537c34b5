//! Elastic shear: a sheared layer and a twisted round shaft.

use super::Section;

/// Shear over tensile yield strength by von Mises' criterion, `1/√3`.
pub const VON_MISES_SHEAR_RATIO: f64 = 0.577_350_269_189_625_8;

/// Material in uniform shear, at angles small enough that `γ = τ/G`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ShearLayer {
    /// `G`, in Pa.
    pub shear_modulus: f64,
}

impl ShearLayer {
    /// The shear angle in radians.
    pub fn angle(&self, shear_stress: f64) -> f64 {
        shear_stress / self.shear_modulus
    }

    /// How far one face slides past another at this height above it.
    pub fn displacement(&self, shear_stress: f64, height: f64) -> f64 {
        height * self.angle(shear_stress)
    }
}

/// A uniform round shaft, solid or hollow, in elastic torsion.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shaft {
    /// `L`, in m.
    pub length: f64,
    /// `D`, in m.
    pub diameter: f64,
    /// `d < D`, in m; 0 for a solid shaft.
    pub bore_diameter: f64,
    /// `G`, in Pa.
    pub shear_modulus: f64,
}

impl Shaft {
    /// `J = π(D⁴ − d⁴)/32`, in m⁴.
    pub fn polar_moment(&self) -> f64 {
        let section = Section::Round { diameter: self.diameter, bore_diameter: self.bore_diameter };
        2.0 * section.second_moment_of_area()
    }

    /// `(D − d)/2`.
    pub fn wall_thickness(&self) -> f64 {
        (self.diameter - self.bore_diameter) / 2.0
    }

    /// The size of the shear stress at a radius within the wall: `|T| r/J`.
    pub fn shear_stress(&self, torque: f64, radius: f64) -> f64 {
        torque.abs() * radius / self.polar_moment()
    }

    /// The shear stress at the surface.
    pub fn max_shear_stress(&self, torque: f64) -> f64 {
        self.shear_stress(torque, self.diameter / 2.0)
    }

    /// `G J/L`, in N·m for each radian.
    pub fn stiffness(&self) -> f64 {
        self.shear_modulus * self.polar_moment() / self.length
    }

    /// The twist of one end against the other in radians, with the sign of the torque.
    pub fn twist_angle(&self, torque: f64) -> f64 {
        torque / self.stiffness()
    }

    /// The torque at which the surface yields: `2 J τy/D`.
    pub fn yield_torque(&self, shear_yield_strength: f64) -> f64 {
        2.0 * self.polar_moment() * shear_yield_strength / self.diameter
    }
}
