//! The Gumbel distribution of the largest value.

use std::f64::consts::PI;

use super::{Continuous, Point, Standard};
use crate::Result;
use crate::error::{finite, positive};
use crate::special::EULER_GAMMA;

/// `F = exp(−exp(−(x − location)/scale))`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GumbelMax {
    location: f64,
    scale: f64,
}

impl GumbelMax {
    pub(super) fn new(location: f64, scale: f64) -> Result<Self> {
        Ok(Self { location: finite("location", location)?, scale: positive("scale", scale)? })
    }

    /// The mode.
    pub fn location(&self) -> f64 {
        self.location
    }

    /// The scale.
    pub fn scale(&self) -> f64 {
        self.scale
    }
}

impl Continuous for GumbelMax {
    fn standard(&self) -> Standard {
        Standard::LargestExtreme
    }

    fn standardise(&self, x: Point) -> f64 {
        x.above(self.location) / self.scale
    }

    fn point_at(&self, t: f64) -> Point {
        Point::new(self.location, self.scale * t)
    }

    fn ln_slope(&self, _: f64) -> f64 {
        -self.scale.ln()
    }

    fn mean(&self) -> f64 {
        self.location + EULER_GAMMA * self.scale
    }

    fn sd(&self) -> f64 {
        self.scale * PI / 6.0_f64.sqrt()
    }
}
