//! The rolling bearing's factors for load, viscosity and water.

use super::{Edition, Factor};
use crate::numeric::at_least;
use crate::prediction::RollingElement;

/// The power of the load. Each edition rounds a roller's 10/3 in its own way.
pub fn load_exponent(edition: Edition, element: RollingElement) -> f64 {
    match (element, edition) {
        (RollingElement::Ball, _) => 3.0,
        (RollingElement::Roller, Edition::Nswc92) => 3.33,
        (RollingElement::Roller, Edition::Nswc11) => 3.3,
    }
}

/// `(P/C)^p`, from the equivalent load over the dynamic load rating.
pub fn load_factor(edition: Edition, element: RollingElement, load_ratio: f64) -> Factor {
    Factor::of(&|ratio| ratio.powf(load_exponent(edition, element)), load_ratio, (0.0, 1.0))
}

/// The specified viscosity over that in operation, to the power 0.54.
pub fn viscosity_factor(viscosity_ratio: f64) -> Factor {
    Factor::of(&|ratio| ratio.powf(0.54), viscosity_ratio, (0.0, 2.0))
}

/// The fraction of water past which more does no further harm.
///
/// For 1992 it is the peak of the parabola, past which the formula would make more water look better.
pub fn saturating_water(edition: Edition) -> f64 {
    match edition {
        Edition::Nswc92 => 1.03 / 0.13 / 100.0,
        Edition::Nswc11 => 0.008,
    }
}

/// The factor for a fraction of water in the lubricant. The formulas themselves take a percentage.
pub fn water_factor(edition: Edition, water_content: f64) -> Factor {
    let formula = |fraction: f64| {
        let most = saturating_water(edition);
        let percent = 100.0 * if at_least(fraction, most) { most } else { fraction };
        match edition {
            Edition::Nswc92 => 1.04 + (1.03 - 0.065 * percent) * percent,
            Edition::Nswc11 => 1.0 + (25.5 - 16.25 * percent) * percent,
        }
    };
    Factor::of(&formula, water_content, (0.0, 0.01))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flooded_bearing_is_no_better_than_a_damp_one() {
        assert!((water_factor(Edition::Nswc11, 1.0).value - 11.0).abs() < 1e-13);
        assert!(water_factor(Edition::Nswc92, 1.0).value >= water_factor(Edition::Nswc92, 0.079).value);
    }
}
