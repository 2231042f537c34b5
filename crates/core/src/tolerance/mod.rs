//! How drawing tolerances spread a product of powers, such as a beam's deflection or stress.

mod beam;

pub use beam::{Mounting, RectangularBeam};

/// A tolerance is taken to span this many standard deviations on each side.
pub const SDS_IN_TOLERANCE: f64 = 3.0;

/// A positive size, give or take less than itself.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Toleranced {
    /// The size on the drawing.
    pub nominal: f64,
    /// The ± half-range.
    pub tolerance: f64,
}

/// `y = constant × Π xᵢ^eᵢ`, with independent `xᵢ`.
#[derive(Clone, Debug, PartialEq)]
pub struct PowerProduct {
    /// The part with no tolerance.
    pub constant: f64,
    /// Each `xᵢ` with its power `eᵢ`.
    pub factors: Vec<(Toleranced, i32)>,
}

impl PowerProduct {
    /// With every size at its nominal value.
    pub fn nominal(&self) -> f64 {
        self.shifted(0.0)
    }

    /// With every size at the end of its tolerance that lowers `y`.
    pub fn min(&self) -> f64 {
        self.shifted(-1.0)
    }

    /// With every size at the end of its tolerance that raises `y`.
    pub fn max(&self) -> f64 {
        self.shifted(1.0)
    }

    fn shifted(&self, direction: f64) -> f64 {
        self.factors.iter().fold(self.constant, |product, &(size, power)| {
            product * (size.nominal + direction * f64::from(power.signum()) * size.tolerance).powi(power)
        })
    }

    /// Each size's part of `(sd/y)²`, to first order: `(eᵢ × toleranceᵢ/(3xᵢ))²`.
    pub fn relative_variances(&self) -> Vec<f64> {
        let variance = |&(size, power): &(Toleranced, i32)| {
            (f64::from(power) * size.tolerance / (SDS_IN_TOLERANCE * size.nominal)).powi(2)
        };
        self.factors.iter().map(variance).collect()
    }

    /// The standard deviation of `y`, to first order.
    pub fn sd(&self) -> f64 {
        self.nominal() * self.relative_variances().iter().sum::<f64>().sqrt()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_divisor_moves_against_the_result() {
        let size = |nominal, tolerance| Toleranced { nominal, tolerance };
        let stress =
            PowerProduct { constant: 6.0, factors: vec![(size(10.0, 3.0), 1), (size(2.0, 0.4), -2)] };
        let found = [stress.nominal(), stress.min(), stress.max(), stress.sd()];
        let expected = [15.0, 42.0 / 5.76, 78.0 / 2.56, 2.5];
        assert!(found.iter().zip(expected).all(|(found, expected)| (found / expected - 1.0).abs() < 1e-14));
    }
}
