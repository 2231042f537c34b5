//! The Weibull life that agrees with a constant failure rate at one age.

use super::weibull_scale;
use crate::numeric::nearly_equal;
use crate::{Distribution, Probability, Result};

/// What the two models have in common at that age.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Agreement {
    FractionFailed,
    Hazard,
}

/// A wearing part that stands in for one with a constant rate.
#[derive(Clone, Debug)]
pub struct WeibullEquivalent {
    pub life: Distribution,
    /// `η`.
    pub scale: f64,
    /// The age at which the two hazards are equal. `None` for a shape of 1, when they always are.
    pub hazard_crossing: Option<f64>,
    shape: f64,
}

impl WeibullEquivalent {
    /// # Errors
    /// If the scale is too large or too small for an `f64`.
    pub fn new(failure_rate: f64, shape: f64, age: f64, agreement: Agreement) -> Result<Self> {
        let (cumulative_hazard, crossing) = match agreement {
            Agreement::FractionFailed => (failure_rate * age, age * shape.powf((1.0 - shape).recip())),
            Agreement::Hazard => (failure_rate * age / shape, age),
        };
        let scale = weibull_scale(age, cumulative_hazard, shape);
        let hazard_crossing = (!nearly_equal(shape, 1.0)).then_some(crossing);
        Ok(Self { life: Distribution::weibull(shape, scale, 0.0)?, scale, hazard_crossing, shape })
    }

    /// `F(end) − F(start)`, without the subtraction, so that it keeps its digits in both tails.
    pub fn failing_between(&self, start: f64, end: f64) -> Probability {
        let share_added = -(self.shape * (start / end).ln()).exp_m1();
        let survivor_fails =
            Probability::surviving(self.life.cumulative_hazard(end) * share_added).complement();
        self.life.cdf(start).complement().and(survivor_fails)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_hazards_are_equal_at_the_crossing() {
        for agreement in [Agreement::FractionFailed, Agreement::Hazard] {
            for shape in [0.6, 1.000_001, 4.0] {
                let part = WeibullEquivalent::new(2e-3, shape, 50.0, agreement).unwrap();
                let hazard = part.life.hazard(part.hazard_crossing.unwrap()).unwrap();
                assert!((hazard / 2e-3 - 1.0).abs() < 1e-12);
            }
        }
    }

    #[test]
    fn a_late_period_keeps_its_digits() {
        let part = WeibullEquivalent::new(1.0, 1.0, 1.0, Agreement::Hazard).unwrap();
        let expected = (-100.0_f64).exp() - (-101.0_f64).exp();
        assert!((part.failing_between(100.0, 101.0).value() / expected - 1.0).abs() < 1e-12);
    }
}
