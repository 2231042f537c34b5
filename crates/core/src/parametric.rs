//! The targets and tie rules of Woo's parametric accelerated life testing.
//!
//! Its other models are in [`crate::acceleration`], [`crate::demonstration`] and [`crate::fitting::Weibayes`].

use crate::Probability;
use crate::demonstration::ExposurePlan;

/// The relative shortfall that is forgiven, so that an exact tie does not hang on rounding.
const SLACK: f64 = 1e-9;

/// Whether a value is at least its requirement, to within 1e-9 of it.
pub fn meets(value: f64, requirement: f64) -> bool {
    value >= requirement * (1.0 - SLACK)
}

/// The whole number of units that a plan needs, with at least one more than the failures that it allows.
pub fn sample_size(plan: &ExposurePlan, allowed_failures: f64, life_ratio: f64) -> f64 {
    ((allowed_failures + plan.survivors(life_ratio)) * (1.0 - SLACK)).ceil().max(allowed_failures + 1.0)
}

/// The constant failure rates of a module, or of a product that needs all its modules.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ModuleRates {
    /// `λm`, seen in the field on the design before.
    pub market: f64,
    /// `λe`, expected of this design.
    pub expected: f64,
    /// `λt`.
    pub target: f64,
}

impl ModuleRates {
    /// The rates of these modules in series.
    pub fn in_series(modules: &[Self]) -> Self {
        modules.iter().fold(Self::default(), |total, module| Self {
            market: total.market + module.market,
            expected: total.expected + module.expected,
            target: total.target + module.target,
        })
    }

    /// `1 − exp(−λt L)`: the `x` of the Bx target at this life.
    pub fn target_fraction(&self, target_life: f64) -> Probability {
        Probability::surviving(self.target * target_life).complement()
    }

    /// `L λt/λ`: the age at which the target's fraction has failed, at a rate `λ`.
    pub fn life_at(&self, rate: f64, target_life: f64) -> f64 {
        target_life * (self.target / rate)
    }

    /// `λe/λt`.
    pub fn required_improvement(&self) -> f64 {
        self.expected / self.target
    }

    /// Whether the expected rate is no more than the target.
    pub fn meets_target(&self) -> bool {
        meets(self.target, self.expected)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::demonstration::Demonstration;

    #[test]
    fn a_tie_needs_no_extra_unit_and_a_long_test_still_needs_a_survivor() {
        let plan = |allowed_failures| {
            Demonstration { target: Probability::clamped(0.01).complement(), shape: 2.0, allowed_failures }
                .woo_plan()
        };
        assert_eq!(sample_size(&plan(0.0), 0.0, 5.0_f64.next_down()), 4.0);
        assert_eq!(sample_size(&plan(3.0), 3.0, 1e9), 4.0);
    }
}
