//! The normal distribution.

use super::{Continuous, Point, Standard};
use crate::Result;
use crate::error::{finite, positive};

/// `F = Φ((x − mean)/sd)`, never truncated.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Normal {
    mean: f64,
    sd: f64,
}

impl Normal {
    pub(super) fn new(mean: f64, sd: f64) -> Result<Self> {
        Ok(Self { mean: finite("mean", mean)?, sd: positive("sd", sd)? })
    }

    /// The mean.
    pub fn mean(&self) -> f64 {
        self.mean
    }

    /// The standard deviation.
    pub fn sd(&self) -> f64 {
        self.sd
    }
}

impl Continuous for Normal {
    fn standard(&self) -> Standard {
        Standard::Normal
    }

    fn standardise(&self, x: Point) -> f64 {
        x.above(self.mean) / self.sd
    }

    fn point_at(&self, t: f64) -> Point {
        Point::new(self.mean, self.sd * t)
    }

    fn ln_slope(&self, _: f64) -> f64 {
        -self.sd.ln()
    }

    fn mean(&self) -> f64 {
        self.mean
    }

    fn sd(&self) -> f64 {
        self.sd
    }
}
