//! The lognormal distribution.

use super::{Continuous, Point, Standard};
use crate::Result;
use crate::error::{finite, positive};

/// `F = Φ(ln((x − location)/median)/sigma)`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lognormal {
    median: f64,
    sigma: f64,
    location: f64,
}

impl Lognormal {
    pub(super) fn new(median: f64, sigma: f64, location: f64) -> Result<Self> {
        Ok(Self {
            median: positive("median", median)?,
            sigma: positive("sigma", sigma)?,
            location: finite("location", location)?,
        })
    }

    pub(super) fn from_moments(mean: f64, sd: f64) -> Result<Self> {
        let cv = positive("sd", sd)? / positive("mean", mean)?;
        Self::new(mean / cv.hypot(1.0), (cv * cv).ln_1p().sqrt(), 0.0)
    }

    /// The median of `x − location`.
    pub fn median(&self) -> f64 {
        self.median
    }

    /// The standard deviation of `ln(x − location)`.
    pub fn sigma(&self) -> f64 {
        self.sigma
    }

    /// The value below which there is no probability.
    pub fn location(&self) -> f64 {
        self.location
    }
}

impl Continuous for Lognormal {
    fn standard(&self) -> Standard {
        Standard::Normal
    }

    fn standardise(&self, x: Point) -> f64 {
        x.ln_above(self.location, self.median) / self.sigma
    }

    fn point_at(&self, t: f64) -> Point {
        Point::exponential(self.location, self.median, self.sigma * t)
    }

    fn ln_slope(&self, x: f64) -> f64 {
        -self.sigma.ln() - (x - self.location).ln()
    }

    fn mean(&self) -> f64 {
        self.location + self.median * (0.5 * self.sigma * self.sigma).exp()
    }

    fn sd(&self) -> f64 {
        let variance = self.sigma * self.sigma;
        self.median * variance.exp() * (-(-variance).exp_m1()).sqrt()
    }
}
