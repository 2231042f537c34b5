//! Combined stress in an isotropic material.

use std::f64::consts::SQRT_2;

use super::Hardening;
use crate::numeric::Arrange;

/// The three principal stresses, in Pa, in any order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PrincipalStresses(pub [f64; 3]);

impl PrincipalStresses {
    /// `σe = √(((σ₁−σ₂)² + (σ₂−σ₃)² + (σ₃−σ₁)²)/2)`.
    pub fn von_mises(&self) -> f64 {
        let [first, second, third] = self.0;
        (first - second).hypot(second - third).hypot(third - first) / SQRT_2
    }

    /// The stresses from the smallest to the largest.
    pub fn sorted(&self) -> [f64; 3] {
        let mut stresses = self.0;
        stresses.arrange_by(f64::total_cmp);
        stresses
    }

    /// Half the difference between the largest and the smallest.
    pub fn max_shear(&self) -> f64 {
        let [smallest, _, largest] = self.sorted();
        (largest - smallest) / 2.0
    }

    /// Hooke's law along each direction: `(σᵢ − ν(σⱼ + σₖ))/E`.
    pub fn elastic_strains(&self, elastic_modulus: f64, poisson_ratio: f64) -> [f64; 3] {
        self.rotations().map(|[own, next, last]| (own - poisson_ratio * (next + last)) / elastic_modulus)
    }

    /// Hencky's plastic strains under proportional loading: `1.5 p (σᵢ − mean stress)/σe`, where `p` is
    /// the hardening law's strain at `σe`. They keep the volume constant.
    pub fn plastic_strains(&self, hardening: &Hardening) -> [f64; 3] {
        let von_mises = self.von_mises();
        if von_mises == 0.0 {
            return [0.0; 3];
        }
        let equivalent = hardening.strain(von_mises);
        self.rotations()
            .map(|[own, next, last]| equivalent * ((own - next) + (own - last)) / (2.0 * von_mises))
    }

    fn rotations(&self) -> [[f64; 3]; 3] {
        let [first, second, third] = self.0;
        [[first, second, third], [second, third, first], [third, first, second]]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const HARDENING: Hardening = Hardening { strength_coefficient: 1200e6, exponent: 0.2 };

    #[test]
    fn simple_tension_gives_the_uniaxial_law() {
        let strains = PrincipalStresses([0.0, 600e6, 0.0]).plastic_strains(&HARDENING);
        for (strain, expected) in strains.into_iter().zip([-1.0 / 64.0, 1.0 / 32.0, -1.0 / 64.0]) {
            assert!((strain / expected - 1.0).abs() < 1e-14);
        }
    }

    #[test]
    fn pressure_alone_causes_no_flow() {
        assert_eq!(PrincipalStresses([-9e8; 3]).plastic_strains(&HARDENING), [0.0; 3]);
    }
}
