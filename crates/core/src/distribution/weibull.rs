//! The Weibull distribution.

use super::continuous::power_law_start;
use super::{Continuous, Point, Standard};
use crate::Result;
use crate::error::{finite, positive};
use crate::numeric::find_positive_root;
use crate::special::{gamma, ln_gamma};

/// `F = 1 − exp(−((x − location)/scale)^shape)`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Weibull {
    shape: f64,
    scale: f64,
    location: f64,
}

impl Weibull {
    pub(super) fn new(shape: f64, scale: f64, location: f64) -> Result<Self> {
        Ok(Self {
            shape: positive("shape", shape)?,
            scale: positive("scale", scale)?,
            location: finite("location", location)?,
        })
    }

    pub(super) fn from_moments(mean: f64, sd: f64) -> Result<Self> {
        let cv = positive("sd", sd)? / positive("mean", mean)?;
        let shape = find_positive_root(&|shape| ln_moment_ratio(shape) - (cv * cv).ln_1p(), 1.0 / cv)?;
        Self::new(shape, mean / gamma(1.0 + 1.0 / shape), 0.0)
    }

    /// The shape, or Weibull slope.
    pub fn shape(&self) -> f64 {
        self.shape
    }

    /// The scale: 63.2 % of the probability lies below `location + scale`.
    pub fn scale(&self) -> f64 {
        self.scale
    }

    /// The value below which there is no probability.
    pub fn location(&self) -> f64 {
        self.location
    }
}

impl Continuous for Weibull {
    fn standard(&self) -> Standard {
        Standard::SmallestExtreme
    }

    fn standardise(&self, x: Point) -> f64 {
        self.shape * x.ln_above(self.location, self.scale)
    }

    fn point_at(&self, t: f64) -> Point {
        Point::exponential(self.location, self.scale, t / self.shape)
    }

    fn ln_slope(&self, x: f64) -> f64 {
        self.shape.ln() - (x - self.location).ln()
    }

    fn mean(&self) -> f64 {
        self.location + self.scale * gamma(1.0 + 1.0 / self.shape)
    }

    fn sd(&self) -> f64 {
        self.scale * gamma(1.0 + 1.0 / self.shape) * ln_moment_ratio(self.shape).exp_m1().sqrt()
    }

    fn density_at_start(&self) -> f64 {
        power_law_start(self.shape, self.scale)
    }
}

/// `ln(Γ(1 + 2/shape)/Γ(1 + 1/shape)²)`, which is `ln(1 + cv²)`.
fn ln_moment_ratio(shape: f64) -> f64 {
    /// Above this shape the two logarithms cancel, and the series in `1/shape` takes over.
    const STEEP: f64 = 200.0;
    /// The Riemann zeta function at 2 to 8.
    const ZETA: [f64; 7] = [
        1.644_934_066_848_226_4,
        1.202_056_903_159_594_2,
        1.082_323_233_711_138_1,
        1.036_927_755_143_37,
        1.017_343_061_984_449,
        1.008_349_277_381_923,
        1.004_077_356_197_944_4,
    ];
    if shape < STEEP {
        return ln_gamma(1.0 + 2.0 / shape) - 2.0 * ln_gamma(1.0 + 1.0 / shape);
    }
    let term = |(n, zeta): (i32, f64)| zeta * (2.0_f64.powi(n) - 2.0) / f64::from(n) * (-shape).powi(-n);
    (2..).zip(ZETA).map(term).sum()
}
