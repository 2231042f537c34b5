//! The Rayleigh distribution.

use std::f64::consts::{FRAC_PI_4, LN_2};

use super::{Continuous, Point, Standard};
use crate::Result;
use crate::error::positive;

/// `F = 1 − exp(−(x/scale)²)`: a Weibull of shape 2.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rayleigh {
    scale: f64,
}

impl Rayleigh {
    pub(super) fn new(scale: f64) -> Result<Self> {
        Ok(Self { scale: positive("scale", scale)? })
    }

    /// The scale, which is the root mean square.
    pub fn scale(&self) -> f64 {
        self.scale
    }
}

impl Continuous for Rayleigh {
    fn standard(&self) -> Standard {
        Standard::SmallestExtreme
    }

    fn standardise(&self, x: Point) -> f64 {
        2.0 * x.ln_above(0.0, self.scale)
    }

    fn point_at(&self, t: f64) -> Point {
        Point::exponential(0.0, self.scale, 0.5 * t)
    }

    fn ln_slope(&self, x: f64) -> f64 {
        LN_2 - x.ln()
    }

    fn mean(&self) -> f64 {
        self.scale * FRAC_PI_4.sqrt()
    }

    fn sd(&self) -> f64 {
        self.scale * (1.0 - FRAC_PI_4).sqrt()
    }
}
