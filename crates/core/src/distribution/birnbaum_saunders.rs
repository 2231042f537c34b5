//! The Birnbaum-Saunders (fatigue life) distribution.

use super::{Continuous, Point, Standard};
use crate::Result;
use crate::error::positive;

/// `F = Φ((√(x/scale) − √(scale/x))/shape)`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BirnbaumSaunders {
    shape: f64,
    scale: f64,
}

impl BirnbaumSaunders {
    pub(super) fn new(shape: f64, scale: f64) -> Result<Self> {
        Ok(Self { shape: positive("shape", shape)?, scale: positive("scale", scale)? })
    }

    /// The shape.
    pub fn shape(&self) -> f64 {
        self.shape
    }

    /// The scale, which is the median.
    pub fn scale(&self) -> f64 {
        self.scale
    }
}

impl Continuous for BirnbaumSaunders {
    fn standard(&self) -> Standard {
        Standard::Normal
    }

    fn standardise(&self, x: Point) -> f64 {
        2.0 * (0.5 * x.ln_above(0.0, self.scale)).sinh() / self.shape
    }

    fn point_at(&self, t: f64) -> Point {
        Point::exponential(0.0, self.scale, 2.0 * libm::asinh(0.5 * self.shape * t))
    }

    fn ln_slope(&self, x: f64) -> f64 {
        let root = (x / self.scale).sqrt();
        (root.midpoint(1.0 / root) / self.shape).ln() - x.ln()
    }

    fn mean(&self) -> f64 {
        self.scale * (1.0 + 0.5 * self.shape * self.shape)
    }

    fn sd(&self) -> f64 {
        self.scale * self.shape * (1.0 + 1.25 * self.shape * self.shape).sqrt()
    }
}
