//! Properties of common cross-sections.

use std::f64::consts::PI;

/// `π d²/4`.
pub fn circle_area(diameter: f64) -> f64 {
    PI * diameter * diameter / 4.0
}

/// The diameter of the circle with this area.
pub fn circle_diameter(area: f64) -> f64 {
    2.0 * (area / PI).sqrt()
}

/// A cross-section, in m, bent about its level axis of symmetry.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Section {
    Rectangle {
        width: f64,
        depth: f64,
    },
    /// A tube, or a solid bar when the bore is 0.
    Round {
        diameter: f64,
        bore_diameter: f64,
    },
}

impl Section {
    /// `I`, in m⁴: `b h³/12`, or `π(D⁴ − d⁴)/64`.
    pub fn second_moment_of_area(&self) -> f64 {
        match *self {
            Self::Rectangle { width, depth } => width * depth.powi(3) / 12.0,
            Self::Round { diameter: outer, bore_diameter: inner } => {
                // Factored, so that a thin wall keeps its digits.
                PI * (outer - inner) * (outer + inner) * (outer * outer + inner * inner) / 64.0
            }
        }
    }

    /// `c`, from the neutral axis to the surface.
    pub fn extreme_fibre_distance(&self) -> f64 {
        match *self {
            Self::Rectangle { depth, .. } => depth / 2.0,
            Self::Round { diameter, .. } => diameter / 2.0,
        }
    }
}
