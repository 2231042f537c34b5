//! Tests that demonstrate a reliability when the Weibull shape is known.
//!
//! A test's length is given as its *life ratio* `At/L`: the service age that each unit reaches, over
//! the age at which the target must hold. Failed units are not replaced.

use crate::Probability;
use crate::confidence::{binomial_upper_limit, poisson_upper_mean};
use crate::numeric::at_least;
use crate::special::{binomial_cdf, poisson_cdf};

/// The largest sample that [`Demonstration::least_sample_size`] looks for.
pub const LARGEST_SAMPLE: f64 = 1e9;

/// What is to be shown, and how many failures a passing test may have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Demonstration {
    /// `R`: the reliability required at age `L`, strictly between 0 and 1.
    pub target: Probability,
    /// `β`, above zero.
    pub shape: f64,
    /// `c`: a whole number, less than any sample size used with it.
    pub allowed_failures: f64,
}

impl Demonstration {
    /// `L/η = (−ln R)^(1/β)` for a design that just meets the target.
    pub fn life_over_characteristic_life(&self) -> f64 {
        self.target_hazard().powf(1.0 / self.shape)
    }

    fn target_hazard(&self) -> f64 {
        -self.target.ln()
    }

    fn test_hazard(&self, life_ratio: f64) -> f64 {
        self.target_hazard() * life_ratio.powf(self.shape)
    }

    /// `R^k`, with `k = (At/L)^β`: the chance that a unit which just meets the target survives the test.
    pub fn unit_survival(&self, life_ratio: f64) -> Probability {
        Probability::surviving(self.test_hazard(life_ratio))
    }

    /// The binomial chance that a design which just meets the target passes.
    ///
    /// Its complement is the confidence that a pass gives. For a design whose true life is `m` times
    /// the target, divide the life ratio by `m`.
    pub fn pass_probability(&self, sample_size: f64, life_ratio: f64) -> Probability {
        binomial_cdf(self.allowed_failures, sample_size, self.unit_survival(life_ratio).complement())
    }

    /// Whether a pass gives the confidence, to within rounding in its smaller tail.
    pub fn achieves(&self, sample_size: f64, life_ratio: f64, confidence: Probability) -> bool {
        let pass = self.pass_probability(sample_size, life_ratio);
        at_least(confidence.complement().value(), pass.value())
            && at_least(pass.complement().value(), confidence.value())
    }

    /// The fewest units that give the confidence, or `None` if that is above [`LARGEST_SAMPLE`].
    pub fn least_sample_size(&self, life_ratio: f64, confidence: Probability) -> Option<f64> {
        let (mut too_few, mut enough) = (self.allowed_failures, LARGEST_SAMPLE);
        if too_few >= enough || !self.achieves(enough, life_ratio, confidence) {
            return None;
        }
        while enough - too_few > 1.0 {
            let middle = too_few.midpoint(enough).floor();
            if self.achieves(middle, life_ratio, confidence) {
                enough = middle;
            } else {
                too_few = middle;
            }
        }
        Some(enough)
    }

    /// `ln(1 − C)/(k ln R)`: the sample size before rounding up, if no failure is allowed.
    pub fn success_run(&self, life_ratio: f64, confidence: Probability) -> f64 {
        -confidence.complement().ln() / self.test_hazard(life_ratio)
    }

    /// `pᵤ`: the upper confidence limit, after a pass, on the chance that a unit fails the test.
    pub fn unit_failure_limit(&self, sample_size: f64, confidence: Probability) -> Probability {
        binomial_upper_limit(self.allowed_failures, sample_size, confidence)
    }

    /// The life ratio at which this many units just give the confidence.
    pub fn least_life_ratio(&self, sample_size: f64, confidence: Probability) -> f64 {
        let hazard = -self.unit_failure_limit(sample_size, confidence).complement().ln();
        (hazard / self.target_hazard()).powf(1.0 / self.shape)
    }

    /// The reliability at age `L` that a pass shows with this confidence.
    pub fn demonstrated_reliability(
        &self,
        sample_size: f64,
        life_ratio: f64,
        confidence: Probability,
    ) -> Probability {
        self.unit_failure_limit(sample_size, confidence).complement().powf(life_ratio.powf(-self.shape))
    }

    /// The plan from the chi-square limit, `K = χ²(C, 2c + 2)/(−2 ln R)`.
    ///
    /// It is exact with no failures. Otherwise it errs on the safe side, as failed units get no credit.
    pub fn chi_square_plan(&self, confidence: Probability) -> ExposurePlan {
        let exposure = poisson_upper_mean(self.allowed_failures, confidence) / self.target_hazard();
        ExposurePlan { test: *self, exposure }
    }

    /// Woo's rule, `K = (c + 1)/(1 − R)`, whose confidence is only about 60%.
    pub fn woo_plan(&self) -> ExposurePlan {
        ExposurePlan {
            test: *self,
            exposure: (self.allowed_failures + 1.0) / self.target.complement().value(),
        }
    }

    /// The confidence that the chi-square limit gives a pass, crediting only the `n − c` survivors.
    pub fn chi_square_confidence(&self, sample_size: f64, life_ratio: f64) -> Probability {
        let expected_failures = (sample_size - self.allowed_failures) * self.test_hazard(life_ratio);
        poisson_cdf(self.allowed_failures, expected_failures).complement()
    }
}

/// A plan that asks the survivors for a total exposure: `(n − c)(At/L)^β ≥ K`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ExposurePlan {
    test: Demonstration,
    /// `K`.
    pub exposure: f64,
}

impl ExposurePlan {
    /// The life ratio that this many units need.
    pub fn life_ratio(&self, sample_size: f64) -> f64 {
        (self.exposure / (sample_size - self.test.allowed_failures)).powf(1.0 / self.test.shape)
    }

    /// The survivors `n − c` that a test of this life ratio needs, before rounding up.
    pub fn survivors(&self, life_ratio: f64) -> f64 {
        self.exposure * life_ratio.powf(-self.test.shape)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn test(target: f64, shape: f64, allowed_failures: f64) -> Demonstration {
        Demonstration { target: Probability::clamped(target), shape, allowed_failures }
    }

    #[test]
    fn finding_the_time_and_finding_the_sample_undo_each_other() {
        let confidence = Probability::clamped(0.95);
        for (allowed, sample_size) in [(0.0, 1.0), (0.0, 59.0), (2.0, 3.0), (5.0, 40_000.0)] {
            let test = test(0.999, 1.7, allowed);
            let ratio = test.least_life_ratio(sample_size, confidence);
            assert_eq!(test.least_sample_size(ratio, confidence), Some(sample_size));
            assert_eq!(test.least_sample_size(ratio * (1.0 - 1e-7), confidence), Some(sample_size + 1.0));
            let shown = test.demonstrated_reliability(sample_size, ratio, confidence);
            assert!((shown.complement().value() / 0.001 - 1.0).abs() < 1e-10);
        }
    }

    #[test]
    fn an_exact_tie_needs_no_extra_unit() {
        assert_eq!(test(0.9, 1.0, 0.0).least_sample_size(1.0, Probability::clamped(0.19)), Some(2.0));
    }

    #[test]
    fn a_hopelessly_short_test_has_no_sample_size() {
        assert_eq!(test(0.99, 3.0, 0.0).least_sample_size(1e-4, Probability::HALF), None);
    }

    #[test]
    fn the_chi_square_plan_is_exact_without_failures_and_safe_with_them() {
        let confidence = Probability::clamped(0.9);
        let excess = |allowed| {
            let test = test(0.99, 2.0, allowed);
            let ratio = test.chi_square_plan(confidence).life_ratio(10.0);
            assert!((test.chi_square_confidence(10.0, ratio).value() - 0.9).abs() < 1e-12);
            ratio / test.least_life_ratio(10.0, confidence) - 1.0
        };
        assert!(excess(0.0).abs() < 1e-12 && excess(2.0) > 0.01);
    }

    #[test]
    fn woos_rule_asks_one_expected_failure_more_than_it_allows() {
        assert!((test(0.99, 2.0, 1.0).woo_plan().survivors(10.0) - 2.0).abs() < 1e-12);
    }
}
