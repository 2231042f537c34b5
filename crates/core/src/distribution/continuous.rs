//! What a continuous family defines, and what follows from that.

use super::{Point, Standard};
use crate::Probability;

/// A variable `x` that is a rising function of a [`Standard`] variable `t`.
pub(crate) trait Continuous {
    fn standard(&self) -> Standard;

    /// `t` at `x`; infinite outside the support.
    fn standardise(&self, x: Point) -> f64;

    /// `x` at `t`.
    fn point_at(&self, t: f64) -> Point;

    /// `ln(dt/dx)` inside the support.
    fn ln_slope(&self, x: f64) -> f64;

    fn mean(&self) -> f64;

    fn sd(&self) -> f64;

    /// The density's limit at a finite lower end of the support.
    fn density_at_start(&self) -> f64 {
        0.0
    }

    fn support(&self) -> (f64, f64) {
        (self.point_at(f64::NEG_INFINITY).value(), self.point_at(f64::INFINITY).value())
    }

    fn cdf(&self, x: Point) -> Probability {
        self.standard().cdf(self.standardise(x))
    }

    fn quantile(&self, probability: Probability) -> f64 {
        self.point_at(self.standard().quantile(probability)).value()
    }

    fn ln_pdf(&self, x: f64) -> f64 {
        match self.standardise(x.into()) {
            t if !t.is_infinite() => self.standard().ln_pdf(t) + self.ln_slope(x),
            _ if x == self.support().0 => self.density_at_start().ln(),
            _ => f64::NEG_INFINITY,
        }
    }

    fn cumulative_hazard(&self, x: f64) -> f64 {
        self.standard().cumulative_hazard(self.standardise(x.into()))
    }

    /// The hazard at an `x` below the upper end of the support.
    fn hazard(&self, x: f64) -> f64 {
        match self.standardise(x.into()) {
            f64::NEG_INFINITY => self.ln_pdf(x).exp(),
            f64::INFINITY => f64::INFINITY,
            t => (self.standard().ln_hazard(t) + self.ln_slope(x)).exp(),
        }
    }
}

/// The limit at zero of a density that starts as `(x/scale)^(shape − 1)/scale`.
pub(super) fn power_law_start(shape: f64, scale: f64) -> f64 {
    0.0_f64.powf(shape - 1.0) / scale
}
