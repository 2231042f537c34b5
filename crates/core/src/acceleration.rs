//! Life-stress laws: how many times faster a part ages on test than in use.

/// Boltzmann's constant in J/K, as it is quoted to ten figures: 8.617333262e-5 eV/K.
pub const BOLTZMANN: f64 = 8.617_333_262e-5 * 1.602_176_634e-19;

/// Life in use over life on test.
///
/// It is held as a logarithm, so factors that would overflow alone can still be combined.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Acceleration {
    logarithm: f64,
}

impl Acceleration {
    /// A test that is no harsher than use.
    pub const NONE: Self = Self { logarithm: 0.0 };

    /// Arrhenius: `exp[(E/k)(1/Tᵤ − 1/Tₜ)]`, with the energy in J and temperatures in K.
    pub fn arrhenius(activation_energy: f64, use_temperature: f64, test_temperature: f64) -> Self {
        let reciprocal_gap = (test_temperature - use_temperature) / test_temperature / use_temperature;
        Self { logarithm: activation_energy / BOLTZMANN * reciprocal_gap }
    }

    /// The inverse power law: `(Sₜ/Sᵤ)^N`.
    ///
    /// With temperature swings as the stresses it is the Coffin-Manson law, in cycles.
    pub fn inverse_power(use_stress: f64, test_stress: f64, exponent: f64) -> Self {
        Self { logarithm: exponent * log_ratio(test_stress, use_stress) }
    }

    /// A test that runs more of the time, or cycles faster: `test/use`.
    pub fn duty(use_duty: f64, test_duty: f64) -> Self {
        Self::inverse_power(use_duty, test_duty, 1.0)
    }

    /// The hyperbolic-sine law: `sinh(Sₜ/s) / sinh(Sᵤ/s)`, also where each sinh would overflow.
    pub fn hyperbolic_sine(use_stress: f64, test_stress: f64, scale: f64) -> Self {
        // sinh x = eˣ (1 − e⁻²ˣ) / 2
        let remainder = |stress: f64| -(-2.0 * stress / scale).exp_m1();
        let logarithm = if remainder(use_stress.max(test_stress)) < f64::EPSILON {
            log_ratio(test_stress, use_stress)
        } else {
            (test_stress - use_stress) / scale + log_ratio(remainder(test_stress), remainder(use_stress))
        };
        Self { logarithm }
    }

    /// The term of Eyring's law that couples stress to temperature: `exp[d (E/k)(1/Tᵤ − s/Tₜ)]`.
    ///
    /// The law is `life ∝ S⁻ᴺ exp[(1 + DS) E/(kT)]`; `interaction` is `d = D Sᵤ` and `s = Sₜ/Sᵤ`.
    pub fn eyring_interaction(
        interaction: f64,
        activation_energy: f64,
        use_temperature: f64,
        test_temperature: f64,
        stress_ratio: f64,
    ) -> Self {
        if interaction == 0.0 {
            return Self::NONE;
        }
        let gap = 1.0 / use_temperature - stress_ratio / test_temperature;
        Self { logarithm: interaction * activation_energy / BOLTZMANN * gap }
    }

    /// Both effects at once: the product of the factors.
    pub fn and(self, other: Self) -> Self {
        Self { logarithm: self.logarithm + other.logarithm }
    }

    /// The factor, or `None` if it is too large or too small for an `f64`.
    pub fn factor(self) -> Option<f64> {
        Some(self.logarithm.exp()).filter(|factor| factor.is_normal())
    }

    /// Life on test over life in use: the reciprocal of the factor, 0 or infinite at the extremes.
    pub fn relative_life(self) -> f64 {
        (-self.logarithm).exp()
    }

    /// The exponent of the power law that gives this factor. `None` if the stresses are equal.
    pub fn equivalent_exponent(self, use_stress: f64, test_stress: f64) -> Option<f64> {
        (use_stress != test_stress).then(|| self.logarithm / log_ratio(test_stress, use_stress))
    }
}

/// `ln(a/b)`, accurate where the ratio is near 1 and where it would overflow.
fn log_ratio(numerator: f64, denominator: f64) -> f64 {
    let ratio = numerator / denominator;
    if (0.5..2.0).contains(&ratio) {
        ((numerator - denominator) / denominator).ln_1p()
    } else if ratio.is_normal() {
        ratio.ln()
    } else {
        numerator.ln() - denominator.ln()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const ELECTRONVOLT: f64 = 1.602_176_634e-19;

    #[track_caller]
    fn assert_factor(found: Acceleration, expected: f64) {
        assert!((found.factor().unwrap() / expected - 1.0).abs() < 1e-9, "{:?}", found.factor());
    }

    #[test]
    fn eyring_is_the_ratio_of_two_lives() {
        let (energy, exponent, coupling) = (0.2 * ELECTRONVOLT, 2.5, -2.5e-5);
        let life = |stress: f64, temperature: f64| {
            stress.powf(-exponent) * ((1.0 + coupling * stress) * energy / (BOLTZMANN * temperature)).exp()
        };
        let found = Acceleration::arrhenius(energy, 298.15, 358.15)
            .and(Acceleration::inverse_power(2e3, 3e3, exponent))
            .and(Acceleration::eyring_interaction(coupling * 2e3, energy, 298.15, 358.15, 1.5));
        assert_factor(found, life(2e3, 298.15) / life(3e3, 358.15));
    }

    #[test]
    fn hyperbolic_sine_holds_from_linear_to_exponential() {
        assert_factor(Acceleration::hyperbolic_sine(1.0, 3.0, 1e300), 3.0);
        assert_factor(Acceleration::hyperbolic_sine(1.0, 3.0, 2.0), 1.5_f64.sinh() / 0.5_f64.sinh());
        assert_factor(Acceleration::hyperbolic_sine(5000.0, 5002.0, 1.0), 2.0_f64.exp());
    }

    #[test]
    fn a_factor_beyond_f64_is_not_a_number() {
        assert_eq!(Acceleration::arrhenius(ELECTRONVOLT, 1.0, 300.0).factor(), None);
        assert_eq!(Acceleration::inverse_power(1e200, 1e-200, 2.0).factor(), None);
    }

    #[test]
    fn a_power_law_is_its_own_equivalent() {
        let law = Acceleration::inverse_power(2.0, 5.0, 3.0);
        assert!((law.equivalent_exponent(2.0, 5.0).unwrap() - 3.0).abs() < 1e-14);
        assert_eq!(law.equivalent_exponent(2.0, 2.0), None);
    }
}
