//! The uniform distribution.

use super::{Continuous, Point, Standard};
use crate::error::finite;
use crate::{Error, Probability, Result};

/// Equal density from `min` to `max`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Uniform {
    min: f64,
    max: f64,
}

impl Uniform {
    pub(super) fn new(min: f64, max: f64) -> Result<Self> {
        if finite("min", min)? >= finite("max", max)? {
            return Err(Error::invalid("max", "greater than the minimum"));
        }
        finite("max", max - min)?;
        Ok(Self { min, max })
    }

    fn width(&self) -> f64 {
        self.max - self.min
    }

    /// The point with this probability below it, measured from the nearer end.
    fn point_with(&self, below: Probability) -> Point {
        if below.value() <= 0.5 {
            Point::new(self.min, self.width() * below.value())
        } else {
            Point::new(self.max, -self.width() * below.complement().value())
        }
    }

    /// The lower end.
    pub fn min(&self) -> f64 {
        self.min
    }

    /// The upper end.
    pub fn max(&self) -> f64 {
        self.max
    }
}

impl Continuous for Uniform {
    fn standard(&self) -> Standard {
        Standard::Logistic
    }

    fn standardise(&self, x: Point) -> f64 {
        Standard::Logistic.quantile(self.cdf(x))
    }

    fn point_at(&self, t: f64) -> Point {
        self.point_with(Standard::Logistic.cdf(t))
    }

    fn ln_slope(&self, x: f64) -> f64 {
        self.width().ln() - (x - self.min).ln() - (self.max - x).ln()
    }

    fn mean(&self) -> f64 {
        self.min.midpoint(self.max)
    }

    fn sd(&self) -> f64 {
        self.width() / 12.0_f64.sqrt()
    }

    fn cdf(&self, x: Point) -> Probability {
        Probability::from_tails(x.above(self.min) / self.width(), -x.above(self.max) / self.width())
    }

    fn quantile(&self, probability: Probability) -> f64 {
        self.point_with(probability).value()
    }

    fn ln_pdf(&self, x: f64) -> f64 {
        if (self.min..=self.max).contains(&x) { -self.width().ln() } else { f64::NEG_INFINITY }
    }
}
