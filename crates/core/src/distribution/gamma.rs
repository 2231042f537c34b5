//! The gamma distribution.

use super::continuous::power_law_start;
use super::{Continuous, Point, Standard};
use crate::Result;
use crate::error::positive;

/// Density proportional to `x^(shape − 1) exp(−x/scale)`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gamma {
    shape: f64,
    scale: f64,
}

impl Gamma {
    pub(super) fn new(shape: f64, scale: f64) -> Result<Self> {
        positive("scale", positive("shape", shape)? * scale)?;
        Ok(Self { shape, scale })
    }

    /// The shape.
    pub fn shape(&self) -> f64 {
        self.shape
    }

    /// The scale, which is one over the rate.
    pub fn scale(&self) -> f64 {
        self.scale
    }
}

impl Continuous for Gamma {
    fn standard(&self) -> Standard {
        Standard::LogGamma(self.shape)
    }

    fn standardise(&self, x: Point) -> f64 {
        x.ln_above(0.0, self.mean())
    }

    fn point_at(&self, t: f64) -> Point {
        Point::exponential(0.0, self.mean(), t)
    }

    fn ln_slope(&self, x: f64) -> f64 {
        -x.ln()
    }

    fn mean(&self) -> f64 {
        self.shape * self.scale
    }

    fn sd(&self) -> f64 {
        self.shape.sqrt() * self.scale
    }

    fn density_at_start(&self) -> f64 {
        power_law_start(self.shape, self.scale)
    }
}
