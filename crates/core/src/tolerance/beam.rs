//! A rectangular beam under one point load, with a tolerance on every size.

use super::{PowerProduct, Toleranced};

/// How the beam is held, which also fixes where the load acts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mounting {
    /// Pinned at both ends, and loaded at mid-span.
    SimplySupported,
    /// Built in at one end, and loaded at the tip.
    Cantilever,
    /// Built in at both ends, and loaded at mid-span.
    FixedEnds,
}

impl Mounting {
    /// `m` in the greatest moment, `PL/m`.
    pub fn moment_divisor(self) -> f64 {
        match self {
            Self::SimplySupported => 4.0,
            Self::Cantilever => 1.0,
            Self::FixedEnds => 8.0,
        }
    }

    /// `k` in the greatest deflection, `PL³/(kEI)`.
    pub fn deflection_divisor(self) -> f64 {
        match self {
            Self::SimplySupported => 48.0,
            Self::Cantilever => 3.0,
            Self::FixedEnds => 192.0,
        }
    }

    /// The deflection at `x/L`, over the greatest deflection.
    pub fn shape(self, position: f64) -> f64 {
        let towards_middle = 2.0 * position.min(1.0 - position);
        match self {
            Self::SimplySupported => towards_middle * (3.0 - towards_middle.powi(2)) / 2.0,
            Self::Cantilever => position.powi(2) * (3.0 - position) / 2.0,
            Self::FixedEnds => towards_middle.powi(2) * (3.0 - 2.0 * towards_middle),
        }
    }
}

/// A slender, linearly elastic beam. The factors of each result come in the order of these fields.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RectangularBeam {
    /// How it is held.
    pub mounting: Mounting,
    /// `P`, in N.
    pub load: Toleranced,
    /// `L`, in m.
    pub length: Toleranced,
    /// `b`, in m.
    pub width: Toleranced,
    /// `T`, in m, along the load.
    pub thickness: Toleranced,
    /// `E`, in Pa.
    pub elastic_modulus: Toleranced,
}

impl RectangularBeam {
    /// `PL³/(kEI)` with `I = bT³/12`, in m.
    pub fn deflection(&self) -> PowerProduct {
        self.product(12.0 / self.mounting.deflection_divisor(), [1, 3, -1, -3, -1])
    }

    /// `6PL/(mbT²)`, in Pa: the greatest stress along the beam.
    pub fn bending_stress(&self) -> PowerProduct {
        self.product(6.0 / self.mounting.moment_divisor(), [1, 1, -1, -2, 0])
    }

    /// `P/(bT)`, in Pa. It is not a bending stress.
    pub fn load_over_area(&self) -> PowerProduct {
        self.product(1.0, [1, 0, -1, -1, 0])
    }

    fn product(&self, constant: f64, powers: [i32; 5]) -> PowerProduct {
        let sizes = [self.load, self.length, self.width, self.thickness, self.elastic_modulus];
        PowerProduct { constant, factors: sizes.into_iter().zip(powers).collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shape_bends_as_the_moment_says() {
        // E I y″ = M where the moment is greatest, so the shape's curvature there is k/m.
        const STEP: f64 = 1e-4;
        for (mounting, from) in
            [(Mounting::SimplySupported, 0.5), (Mounting::Cantilever, 0.0), (Mounting::FixedEnds, 0.0)]
        {
            let shape = |steps: f64| mounting.shape(from + steps * STEP);
            let curvature = (shape(0.0) - 2.0 * shape(1.0) + shape(2.0)).abs() / (STEP * STEP);
            assert!(
                (curvature * mounting.moment_divisor() / mounting.deflection_divisor() - 1.0).abs() < 1e-3
            );
        }
    }
}
