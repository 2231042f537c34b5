//! The Maxwell distribution.

use std::f64::consts::{LN_2, PI};

use super::{Continuous, Point, Standard};
use crate::Result;
use crate::error::positive;

/// Density proportional to `x² exp(−x²/(2 scale²))`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Maxwell {
    scale: f64,
}

impl Maxwell {
    pub(super) fn new(scale: f64) -> Result<Self> {
        Ok(Self { scale: positive("scale", scale)? })
    }

    fn root_mean_square(&self) -> f64 {
        self.scale * 3.0_f64.sqrt()
    }

    /// The scale.
    pub fn scale(&self) -> f64 {
        self.scale
    }
}

impl Continuous for Maxwell {
    fn standard(&self) -> Standard {
        Standard::LogGamma(1.5)
    }

    fn standardise(&self, x: Point) -> f64 {
        2.0 * x.ln_above(0.0, self.root_mean_square())
    }

    fn point_at(&self, t: f64) -> Point {
        Point::exponential(0.0, self.root_mean_square(), 0.5 * t)
    }

    fn ln_slope(&self, x: f64) -> f64 {
        LN_2 - x.ln()
    }

    fn mean(&self) -> f64 {
        self.scale * (8.0 / PI).sqrt()
    }

    fn sd(&self) -> f64 {
        self.scale * (3.0 - 8.0 / PI).sqrt()
    }
}
