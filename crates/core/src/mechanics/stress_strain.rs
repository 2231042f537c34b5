//! Stress against strain in simple tension. Compression mirrors it: `ε(−σ) = −ε(σ)`.

use crate::Result;
use crate::numeric::find_root;

/// The permanent strain that defines the offset yield strength.
pub const OFFSET_STRAIN: f64 = 0.002;

/// Hollomon's strain hardening, `σ = K εᵐ`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hardening {
    /// `K`, in Pa.
    pub strength_coefficient: f64,
    /// `0 < m ≤ 1`.
    pub exponent: f64,
}

impl Hardening {
    /// `(σ/K)^(1/m)`, with the sign of the stress.
    pub fn strain(&self, stress: f64) -> f64 {
        (stress.abs() / self.strength_coefficient).powf(self.exponent.recip()).copysign(stress)
    }

    /// `K εᵐ`, with the sign of the strain.
    pub fn stress(&self, strain: f64) -> f64 {
        (self.strength_coefficient * strain.abs().powf(self.exponent)).copysign(strain)
    }

    /// The stress that leaves a permanent strain of 0.2 %.
    pub fn offset_yield_strength(&self) -> f64 {
        self.stress(OFFSET_STRAIN)
    }

    /// `ε/σ`, written so that it has its limit at zero.
    fn compliance(&self, stress: f64) -> f64 {
        (stress.abs() / self.strength_coefficient).powf(self.exponent.recip() - 1.0)
            / self.strength_coefficient
    }
}

/// How strain follows stress on first loading.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StressStrainLaw {
    /// `ε = σ/E`.
    Hooke { elastic_modulus: f64 },
    /// `σ = K εᵐ`.
    PowerLaw(Hardening),
    /// `ε = σ/E + (σ/K)^(1/m)`.
    RambergOsgood { elastic_modulus: f64, hardening: Hardening },
}

impl StressStrainLaw {
    /// The strain at a stress.
    pub fn strain(&self, stress: f64) -> f64 {
        match *self {
            Self::Hooke { elastic_modulus } => stress / elastic_modulus,
            Self::PowerLaw(hardening) => hardening.strain(stress),
            Self::RambergOsgood { elastic_modulus, hardening } => {
                stress / elastic_modulus + hardening.strain(stress)
            }
        }
    }

    /// The stress at a strain.
    ///
    /// # Errors
    /// If the root of the Ramberg-Osgood law is not found.
    pub fn stress(&self, strain: f64) -> Result<f64> {
        match *self {
            Self::Hooke { elastic_modulus } => Ok(elastic_modulus * strain),
            Self::PowerLaw(hardening) => Ok(hardening.stress(strain)),
            Self::RambergOsgood { elastic_modulus, hardening } => {
                let size = strain.abs();
                // Neither term can exceed the whole strain, and one is at least half of it.
                let bound = (elastic_modulus * size).min(hardening.stress(size));
                let stress = find_root(&|stress| self.strain(stress) - size, 0.25 * bound, 1.001 * bound)?;
                Ok(stress.copysign(strain))
            }
        }
    }

    /// `σ/ε`, or its limit at zero, which may be infinite.
    pub fn secant_modulus(&self, stress: f64) -> f64 {
        match *self {
            Self::Hooke { elastic_modulus } => elastic_modulus,
            Self::PowerLaw(hardening) => hardening.compliance(stress).recip(),
            Self::RambergOsgood { elastic_modulus, hardening } => {
                (elastic_modulus.recip() + hardening.compliance(stress)).recip()
            }
        }
    }

    /// `dσ/dε`, or its limit at zero, which may be infinite.
    pub fn tangent_modulus(&self, stress: f64) -> f64 {
        match *self {
            Self::Hooke { elastic_modulus } => elastic_modulus,
            Self::PowerLaw(hardening) => hardening.exponent / hardening.compliance(stress),
            Self::RambergOsgood { elastic_modulus, hardening } => {
                (elastic_modulus.recip() + hardening.compliance(stress) / hardening.exponent).recip()
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ramberg_osgood(exponent: f64) -> StressStrainLaw {
        let hardening = Hardening { strength_coefficient: 1200e6, exponent };
        StressStrainLaw::RambergOsgood { elastic_modulus: 205e9, hardening }
    }

    #[test]
    fn stress_inverts_strain_at_every_size() {
        for exponent in [0.01, 0.2, 1.0] {
            let law = ramberg_osgood(exponent);
            for strain in [1e-15, -1e-6, 0.004, -0.3, 50.0] {
                assert!((law.strain(law.stress(strain).unwrap()) / strain - 1.0).abs() < 1e-12);
            }
            assert_eq!(law.stress(0.0), Ok(0.0));
        }
    }

    #[test]
    fn the_moduli_take_their_limits_at_zero() {
        assert!((ramberg_osgood(0.2).secant_modulus(0.0) / 205e9 - 1.0).abs() < 1e-15);
        let in_series = 1.0 / (1.0 / 205e9 + 1.0 / 1200e6);
        assert!((ramberg_osgood(1.0).tangent_modulus(0.0) / in_series - 1.0).abs() < 1e-15);
        let power_law = StressStrainLaw::PowerLaw(Hardening { strength_coefficient: 530e6, exponent: 0.26 });
        assert_eq!(power_law.tangent_modulus(0.0), f64::INFINITY);
    }
}
