//! The exponential distribution.

use super::{Continuous, Point, Standard};
use crate::Result;
use crate::error::{finite, positive};

/// `F = 1 − exp(−(x − location)/scale)`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Exponential {
    scale: f64,
    location: f64,
}

impl Exponential {
    pub(super) fn new(mean: f64, location: f64) -> Result<Self> {
        Ok(Self { scale: positive("mean", mean)?, location: finite("location", location)? })
    }

    /// The mean of `x − location`.
    pub fn scale(&self) -> f64 {
        self.scale
    }

    /// The value below which there is no probability.
    pub fn location(&self) -> f64 {
        self.location
    }
}

impl Continuous for Exponential {
    fn standard(&self) -> Standard {
        Standard::SmallestExtreme
    }

    fn standardise(&self, x: Point) -> f64 {
        x.ln_above(self.location, self.scale)
    }

    fn point_at(&self, t: f64) -> Point {
        Point::exponential(self.location, self.scale, t)
    }

    fn ln_slope(&self, x: f64) -> f64 {
        -(x - self.location).ln()
    }

    fn mean(&self) -> f64 {
        self.location + self.scale
    }

    fn sd(&self) -> f64 {
        self.scale
    }

    fn density_at_start(&self) -> f64 {
        1.0 / self.scale
    }
}
