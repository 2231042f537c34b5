//! The static seal. The formulas for its factors are those of 2011.

use super::{FPMH, Factor, INCH, MINUTE, PSI};
use crate::numeric::{at_least, nearly_equal};

/// The 1992 base rate, in failures an operation.
pub const BASE_PER_OPERATION_1992: f64 = 0.85e-6;
/// The 2011 base rate, in failures a second.
pub const BASE_RATE_2011: f64 = 2.4 * FPMH;

const CUBIC_INCH_A_MINUTE: f64 = INCH * INCH * INCH / MINUTE;

/// `(p/3000 psi)²`, and no less than 0.25.
pub fn pressure_factor(pressure_difference: f64) -> Factor {
    Factor::plain((pressure_difference / (3000.0 * PSI)).powi(2).max(0.25))
}

/// Whether an allowable leakage is at most 0.03 in³/min, where the factor is a straight line.
pub fn is_slight(leakage: f64) -> bool {
    at_least(0.03 * CUBIC_INCH_A_MINUTE, leakage)
}

/// `4.2 − 79Q` for a [slight](is_slight) leakage, and otherwise `0.055/Q`, with `Q` in in³/min.
pub fn leakage_factor(allowable_leakage: f64) -> Factor {
    let formula =
        |flow: f64| if is_slight(flow * CUBIC_INCH_A_MINUTE) { 4.2 - 79.0 * flow } else { 0.055 / flow };
    Factor::of(&formula, allowable_leakage / CUBIC_INCH_A_MINUTE, (0.01, 0.15))
}

/// `1.1D + 0.32`, with `D` in inches.
pub fn size_factor(inner_diameter: f64) -> Factor {
    Factor::plain(1.1 * inner_diameter / INCH + 0.32)
}

/// `(M/C/0.55)^4.3`.
pub fn contact_stress_factor(meyer_hardness: f64, contact_stress: f64) -> Factor {
    Factor::of(&|ratio| (ratio / 0.55).powf(4.3), meyer_hardness / contact_stress, (0.2, 1.4))
}

/// 0.25 up to an rms roughness `f` of 15 µin, and then `f^1.65/353`.
pub fn finish_factor(roughness: f64) -> Factor {
    let microinches = roughness / (1e-6 * INCH);
    Factor::plain(if at_least(15.0, microinches) { 0.25 } else { microinches.powf(1.65) / 353.0 })
}

/// `2e-8 lbf·min/in²` over the fluid's dynamic viscosity.
pub fn viscosity_factor(viscosity: f64) -> Factor {
    Factor::plain(2e-8 * PSI * MINUTE / viscosity)
}

/// It halves for each 18 °F below the rating, and is 0.21 past 40 °F below.
pub fn temperature_factor(rated: f64, operating: f64) -> Factor {
    let fahrenheit_below = if nearly_equal(rated, operating) { 0.0 } else { 1.8 * (rated - operating) };
    let formula = |below: f64| if at_least(40.0, below) { (-below / 18.0).exp2() } else { 0.21 };
    Factor::of(&formula, fahrenheit_below, (0.0, f64::INFINITY))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_seal_at_its_rating_is_within_the_model() {
        assert!(!temperature_factor(400.0, 400.0_f64.next_up()).is_extrapolated);
        assert_eq!(
            temperature_factor(400.0, 410.0),
            Factor { value: 2.0, range: Some((0.21, 1.0)), is_extrapolated: true }
        );
    }
}
