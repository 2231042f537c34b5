//! Safety factors and margins, which need only means and standard deviations.

use crate::Distribution;

/// A mean and a standard deviation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Moments {
    /// The mean.
    pub mean: f64,
    /// The standard deviation.
    pub sd: f64,
}

impl Moments {
    /// Those of a distribution.
    pub fn of(distribution: &Distribution) -> Self {
        Self { mean: distribution.mean(), sd: distribution.sd() }
    }

    /// Those of the sum of `count` independent copies.
    pub fn copies(self, count: f64) -> Self {
        Self { mean: count * self.mean, sd: count.sqrt() * self.sd }
    }

    /// Those of the sum with an independent variable.
    pub fn plus(self, other: Self) -> Self {
        Self { mean: self.mean + other.mean, sd: self.sd.hypot(other.sd) }
    }
}

/// A load set against a strength, by their moments.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Margin {
    /// The load's moments.
    pub load: Moments,
    /// The strength's moments.
    pub strength: Moments,
}

impl Margin {
    /// The margin between two distributions.
    pub fn between(load: &Distribution, strength: &Distribution) -> Self {
        Self { load: Moments::of(load), strength: Moments::of(strength) }
    }

    /// `μS/μL`. `None` unless the mean load is positive.
    pub fn safety_factor(&self) -> Option<f64> {
        Some(self.strength.mean / self.load.mean).filter(|factor| self.load.mean > 0.0 && !factor.is_nan())
    }

    /// `√(σS² + σL²)`, the standard deviation of strength less load.
    pub fn sd(&self) -> f64 {
        self.strength.sd.hypot(self.load.sd)
    }

    /// `(μS − μL)/√(σS² + σL²)`. With no scatter it is infinite, or `None` if the means are equal.
    pub fn safety_margin(&self) -> Option<f64> {
        let tied = self.sd() == 0.0 && crate::numeric::nearly_equal(self.strength.mean, self.load.mean);
        let margin = (self.strength.mean - self.load.mean) / self.sd();
        (!tied && !margin.is_nan()).then_some(margin)
    }

    /// `σL/√(σS² + σL²)`: near 1, the load's scatter decides. `None` with no scatter at all.
    pub fn loading_roughness(&self) -> Option<f64> {
        Some(self.load.sd / self.sd()).filter(|roughness| !roughness.is_nan())
    }
}

/// The mean of a normal strength whose safety margin over a normal `load` is `index ≥ 0`.
///
/// The strength's variance is `strength_sd² + (strength_cv · mean)²`; usually one of the two is zero.
/// The result is infinite when `index · strength_cv ≥ 1`, since the scatter then grows as fast as the gap.
pub fn required_normal_strength(load: Moments, strength_sd: f64, strength_cv: f64, index: f64) -> f64 {
    let reach = index * strength_cv;
    if reach >= 1.0 {
        return f64::INFINITY;
    }
    let headroom = (1.0 - reach) * (1.0 + reach);
    let spread = (strength_cv * load.mean).hypot(headroom.sqrt() * load.sd.hypot(strength_sd));
    (load.mean + index * spread) / headroom
}
