//! Weibayes: a Weibull whose shape is known, which needs few failures or none.

use super::{Bounds, Sample};
use crate::Probability;
use crate::special::{incomplete_gamma, inverse_incomplete_gamma};

/// What a sample shows of the Weibull scale, given the shape `β`: `r` failures in the exposure `T = Σ tᵝ`.
///
/// A life is asked for by its cumulative hazard `H = −ln(1 − F)`, so the scale is the life at `H = 1`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Weibayes {
    shape: f64,
    failures: f64,
    longest: f64,
    /// `Σ (t/longest)ᵝ`, which cannot overflow as `T` does.
    relative_exposure: f64,
}

impl Weibayes {
    /// `None` for an empty sample, and if any failure was found at an inspection.
    pub fn new(sample: &Sample, shape: f64) -> Option<Self> {
        if sample.has_inspections() || sample.size() == 0.0 {
            return None;
        }
        let longest = sample.time_range().1;
        let units = sample.failed.iter().chain(&sample.suspended);
        let relative_exposure = units.map(|tally| tally.count * (tally.time / longest).powf(shape)).sum();
        Some(Self { shape, failures: sample.failures(), longest, relative_exposure })
    }

    pub fn shape(&self) -> f64 {
        self.shape
    }

    /// `T^(1/β)`: the age at which one unit would have the exposure of them all.
    pub fn equivalent_time(&self) -> f64 {
        self.life_expecting(1.0, 1.0)
    }

    /// The most likely life, `(H T/r)^(1/β)`. With no failure, `r` is taken as 1: a 63.2% lower bound.
    pub fn life(&self, hazard: f64) -> f64 {
        self.life_expecting(hazard, self.failures.max(1.0))
    }

    /// Chi-square bounds with `2r + 2` and `2r` degrees of freedom, each at this confidence.
    pub fn life_bounds(&self, hazard: f64, each_side: Probability) -> Bounds<f64> {
        let lower = self.life_expecting(hazard, inverse_incomplete_gamma(self.failures + 1.0, each_side));
        if self.failures == 0.0 {
            return Bounds { lower, upper: f64::INFINITY };
        }
        let fewest = inverse_incomplete_gamma(self.failures, each_side.complement());
        Bounds { lower, upper: self.life_expecting(hazard, fewest) }
    }

    /// The reliability at this time, at the two bounds on the scale.
    pub fn reliability_bounds(&self, time: f64, each_side: Probability) -> Bounds<Probability> {
        let scale = self.life_bounds(1.0, each_side);
        let at = |scale: f64| Probability::surviving((time / scale).powf(self.shape));
        Bounds { lower: at(scale.lower), upper: at(scale.upper) }
    }

    /// The confidence at which the lower bound is just this life: `P(r + 1, H T/lifeᵝ)`.
    pub fn confidence_in(&self, hazard: f64, life: f64) -> Probability {
        let expected = hazard * self.relative_exposure * (self.longest / life).powf(self.shape);
        incomplete_gamma(self.failures + 1.0, expected)
    }

    /// The life of the Weibull under which the sample would expect this many failures.
    fn life_expecting(&self, hazard: f64, expected_failures: f64) -> f64 {
        self.longest * (hazard * self.relative_exposure / expected_failures).powf(self.shape.recip())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fitting::Observation::{Failed, Suspended};

    #[test]
    fn with_no_failure_the_estimate_is_a_63_percent_bound() {
        let fit = Weibayes::new(&Sample::from_iter([(Suspended(100.0), 9.0)]), 2.0).unwrap();
        let bounds = fit.life_bounds(1.0, Probability::surviving(1.0).complement());
        assert_eq!((fit.life(1.0), bounds.upper), (300.0, f64::INFINITY));
        assert!((bounds.lower - 300.0).abs() < 1e-10);
    }

    #[test]
    fn the_confidence_in_a_bound_is_the_one_asked_for_even_where_the_exposure_overflows() {
        let sample = Sample::from_iter([(Failed(0.9e12), 2.0), (Suspended(1e12), 5.0)]);
        let fit = Weibayes::new(&sample, 40.0).unwrap();
        let lower = fit.life_bounds(0.01, Probability::clamped(0.9)).lower;
        assert!((fit.confidence_in(0.01, lower).value() - 0.9).abs() < 1e-12);
    }
}
