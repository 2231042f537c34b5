//! The helical compression or extension spring.

use super::{Edition, FPMH, Factor, INCH, MINUTE, PSI};
use crate::mechanics::{HelicalSpring, wahl_factor};
use crate::numeric::at_least;

/// A spring and the work that it does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WorkingSpring {
    pub spring: HelicalSpring,
    /// In Pa.
    pub tensile_strength: f64,
    /// The travel in a cycle, in m.
    pub deflection: f64,
    /// Cycles a second.
    pub cycle_rate: f64,
}

impl WorkingSpring {
    /// Failures a second when every factor is 1. The 1992 rate is by the cycle, the 2011 rate by the hour.
    pub fn base_rate(&self, edition: Edition) -> f64 {
        match edition {
            Edition::Nswc92 => 0.65e-6 * self.cycle_rate,
            Edition::Nswc11 => 23.8 * FPMH,
        }
    }

    /// The factors for modulus, wire diameter, coil diameter, active coils, strength, deflection, stress
    /// concentration and cycle rate.
    ///
    /// The first seven are together the cube of stress over strength, relative to a reference spring.
    pub fn factors(&self, edition: Edition) -> [Factor; 8] {
        // The 1992 edition states the range of each factor, and the 2011 edition that of each condition.
        let factor = |formula: fn(f64) -> f64, condition, factor_range, condition_range| match edition {
            Edition::Nswc92 => Factor::within(formula(condition), factor_range),
            Edition::Nswc11 => Factor::of(&formula, condition, condition_range),
        };
        let HelicalSpring { wire_diameter, coil_diameter, active_coils, shear_modulus } = self.spring;
        let modulus = (shear_modulus / (11.5e6 * PSI)).powi(3);
        let (strength, per_minute) = (self.tensile_strength / (1e3 * PSI), self.cycle_rate * MINUTE);
        let (modulus, cycle_rate) = match edition {
            Edition::Nswc92 => (
                Factor::within(modulus, (0.5, 1.0)),
                Factor::within(cycle_rate_1992(per_minute), (1.0, 12.0)),
            ),
            Edition::Nswc11 => {
                (Factor::plain(modulus), Factor::of(&cycle_rate_2011, per_minute, (0.0, 500.0)))
            }
        };
        [
            modulus,
            factor(|wire| (wire / 0.085).powi(3), wire_diameter / INCH, (0.2, 5.0), (0.01, 0.17)),
            factor(|coil| (0.58 / coil).powi(6), coil_diameter / INCH, (0.07, 20.7), (0.2, 3.0)),
            factor(|coils| (14.0 / coils).powi(3), active_coils, (0.26, 12.7), (5.0, 25.0)),
            factor(|ksi| (190.0 / ksi).powi(3), strength, (0.466, 9.4), (110.0, 295.0)),
            factor(|travel| (travel / 1.07).powi(3), self.deflection / INCH, (0.03, 7.03), (0.0, 6.0)),
            factor(
                |index| (wahl_factor(index) / 1.219).powi(3),
                self.spring.index(),
                (0.552, 4.415),
                (4.0, 16.0),
            ),
            cycle_rate,
        ]
    }

    /// Failures a second, before any allowance for corrosion or quality.
    pub fn failure_rate(&self, edition: Edition) -> f64 {
        self.base_rate(edition) * Factor::product(&self.factors(edition))
    }
}

fn cycle_rate_1992(per_minute: f64) -> f64 {
    if at_least(300.0, per_minute) {
        1.0
    } else if at_least(360.0, per_minute) {
        6.0
    } else {
        12.0
    }
}

fn cycle_rate_2011(per_minute: f64) -> f64 {
    let ratio = per_minute / 300.0;
    if ratio <= 1.0 { ratio.max(0.1) } else { ratio.powi(3) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rate_goes_as_the_cube_of_stress_over_strength() {
        let rate_over_cube =
            |wire_diameter, coil_diameter, active_coils, deflection, tensile_strength: f64| {
                let spring =
                    HelicalSpring { wire_diameter, coil_diameter, active_coils, shear_modulus: 79e9 };
                let stress = spring.max_shear_stress(spring.rate() * deflection);
                let working = WorkingSpring { spring, tensile_strength, deflection, cycle_rate: 1.0 };
                working.failure_rate(Edition::Nswc11) / (stress / tensile_strength).powi(3)
            };
        let ratio =
            rate_over_cube(2e-3, 0.016, 10.0, 0.01, 1.6e9) / rate_over_cube(1e-3, 0.02, 7.0, 0.03, 9e8);
        assert!((ratio - 1.0).abs() < 1e-13);
    }

    #[test]
    fn rounding_does_not_cross_a_step_in_the_cycle_rate() {
        assert_eq!(
            [300.0_f64.next_up(), 301.0, 360.0_f64.next_up(), 361.0].map(cycle_rate_1992),
            [1.0, 6.0, 6.0, 12.0]
        );
    }
}
