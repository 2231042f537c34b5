//! The standard variates behind the families: their log density and log tails, with derivatives.

use super::jet::Curve;
use crate::Probability;
use crate::special::{
    incomplete_gamma, ln_gamma_kernel, ln_inverse_incomplete_gamma, normal_hazard, normal_ln_cdf,
    normal_ln_pdf,
};

/// Below this logarithm, a probability and its cumulative hazard are equal to rounding.
const RARE: f64 = -40.0;
/// A tail smaller than this is about to underflow, and is taken from its asymptote.
const VANISHING: f64 = 1e-280;

/// The logarithms that a likelihood is made of, each as a function of the variate.
pub(super) trait Kernel {
    fn log_density(&self, z: f64) -> Curve;
    fn log_surviving(&self, z: f64) -> Curve;
    fn log_failed(&self, z: f64) -> Curve;
}

/// A distribution with no parameters.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Standard {
    Normal,
    SmallestExtreme,
    LargestExtreme,
}

impl Standard {
    /// The fraction failed at this score.
    pub fn failed(self, score: f64) -> Probability {
        match self {
            Self::Normal => Probability::from_normal_score(score),
            Self::SmallestExtreme => Probability::surviving(score.exp()).complement(),
            Self::LargestExtreme => Probability::surviving((-score).exp()),
        }
    }

    /// The score at this fraction failed.
    pub fn score(self, failed: Probability) -> f64 {
        match self {
            Self::Normal => failed.normal_score(),
            Self::SmallestExtreme => (-failed.complement().ln()).ln(),
            Self::LargestExtreme => -(-failed.ln()).ln(),
        }
    }
}

impl Kernel for Standard {
    #[inline]
    fn log_density(&self, z: f64) -> Curve {
        match self {
            Self::Normal => Curve { value: normal_ln_pdf(z), slope: -z, curvature: -1.0 },
            Self::SmallestExtreme => extreme_density(z),
            Self::LargestExtreme => extreme_density(-z).mirrored(),
        }
    }

    #[inline]
    fn log_surviving(&self, z: f64) -> Curve {
        match self {
            Self::Normal => normal_surviving(z),
            Self::SmallestExtreme => extreme_surviving(z),
            Self::LargestExtreme => extreme_failed(-z).mirrored(),
        }
    }

    fn log_failed(&self, z: f64) -> Curve {
        match self {
            Self::Normal => normal_surviving(-z).mirrored(),
            Self::SmallestExtreme => extreme_failed(z),
            Self::LargestExtreme => extreme_surviving(-z).mirrored(),
        }
    }
}

fn normal_surviving(z: f64) -> Curve {
    let hazard = normal_hazard(z);
    Curve { value: normal_ln_cdf(-z), slope: -hazard, curvature: -hazard * (hazard - z) }
}

#[inline]
fn extreme_density(z: f64) -> Curve {
    let hazard = z.exp();
    Curve { value: z - hazard, slope: 1.0 - hazard, curvature: -hazard }
}

#[inline]
fn extreme_surviving(z: f64) -> Curve {
    let hazard = z.exp();
    Curve { value: -hazard, slope: -hazard, curvature: -hazard }
}

fn extreme_failed(z: f64) -> Curve {
    if z < RARE {
        return Curve { value: z, slope: 1.0, curvature: 0.0 };
    }
    // Failure is certain long before the hazard overflows.
    let hazard = z.min(-RARE).exp();
    let slope = hazard / hazard.exp_m1();
    let value = Probability::surviving(hazard).complement().ln();
    Curve { value, slope, curvature: slope * (1.0 - hazard - slope) }
}

/// The distribution of `u = ln(t/mean)` for a gamma life `t`.
pub(super) struct LogGamma {
    shape: f64,
    /// The log density at `u = 0`.
    peak: f64,
}

impl LogGamma {
    pub fn new(shape: f64) -> Self {
        Self { shape, peak: ln_gamma_kernel(shape, shape, 0.0) }
    }

    fn failed(&self, u: f64) -> Probability {
        if u + self.shape.ln() < RARE {
            // The first term of the series is the whole, and holds where eᵘ underflows.
            Probability::from_ln(self.peak + self.shape * (1.0 + u) - self.shape.ln())
        } else {
            incomplete_gamma(self.shape, self.shape * u.exp())
        }
    }

    /// `ln(−ln R)`, and its slope.
    fn score_and_slope(&self, u: f64) -> (f64, f64) {
        let surviving = self.log_surviving(u);
        if surviving.value < -VANISHING {
            return ((-surviving.value).ln(), surviving.slope / surviving.value);
        }
        let failed = self.log_failed(u);
        (failed.value, failed.slope)
    }

    /// `ln(−ln R)`.
    pub fn score(&self, u: f64) -> f64 {
        self.score_and_slope(u).0
    }

    /// The inverse of [`Self::score`]; NaN if it is not found.
    pub fn at_score(&self, score: f64) -> f64 {
        const REPRESENTABLE: (f64, f64) = (-600.0, 6.0);
        const MOST_STEPS: usize = 100;
        let nearest = score.clamp(REPRESENTABLE.0, REPRESENTABLE.1);
        let mut u = ln_inverse_incomplete_gamma(self.shape, Standard::SmallestExtreme.failed(nearest));
        if nearest == score {
            return u;
        }
        for _ in 0..MOST_STEPS {
            let (reached, slope) = self.score_and_slope(u);
            let step = (score - reached) / slope;
            u += step;
            if step.abs() <= 1e-11 * u.abs() {
                return u;
            }
        }
        f64::NAN
    }

    /// The logarithm of a tail. `sign` is 1 for the lower one and −1 for the upper.
    fn log_tail(&self, u: f64, tail: Probability, sign: f64) -> Curve {
        let density = self.log_density(u);
        if tail.value() > VANISHING {
            let value = tail.ln();
            let slope = sign * (density.value - value).exp();
            let curvature = if slope == 0.0 { 0.0 } else { slope * (density.slope - slope) };
            return Curve { value, slope, curvature };
        }
        // So far out, the tail falls off almost as the density does.
        let slope = density.slope - density.curvature / density.slope;
        Curve { value: density.value - slope.abs().ln(), slope, curvature: density.curvature }
    }
}

impl Kernel for LogGamma {
    fn log_density(&self, u: f64) -> Curve {
        let excess = u.exp_m1();
        Curve {
            value: self.peak - self.shape * (excess - u),
            slope: -self.shape * excess,
            curvature: -self.shape * (1.0 + excess),
        }
    }

    fn log_surviving(&self, u: f64) -> Curve {
        self.log_tail(u, self.failed(u).complement(), -1.0)
    }

    fn log_failed(&self, u: f64) -> Curve {
        self.log_tail(u, self.failed(u), 1.0)
    }
}
