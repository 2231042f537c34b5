//! The five standard variables of which every continuous family is a rising function.
//!
//! Each has a smooth, log-concave density on the whole line, which makes it a good variable to integrate over.

use crate::Probability;
use crate::special::{
    gamma_argument, gamma_tails, ln_gamma_kernel, ln_gamma_ratio, ln_inverse_incomplete_gamma,
    ln_upper_incomplete_gamma, normal_hazard, normal_ln_cdf, normal_ln_pdf,
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Standard {
    Normal,
    /// `F = 1 − exp(−eᵗ)`.
    SmallestExtreme,
    /// `F = exp(−e⁻ᵗ)`.
    LargestExtreme,
    /// The logarithm of a gamma variable of this shape over its mean.
    LogGamma(f64),
    /// `F = 1/(1 + e⁻ᵗ)`.
    Logistic,
}

/// Below this exponent, `exp` is about to underflow.
const VANISHING: f64 = -600.0;

impl Standard {
    pub(crate) fn cdf(self, t: f64) -> Probability {
        match self {
            Self::Normal => Probability::from_normal_score(t),
            Self::SmallestExtreme => Probability::surviving(t.exp()).complement(),
            Self::LargestExtreme => Probability::surviving((-t).exp()),
            Self::LogGamma(shape) if t < VANISHING => Probability::from_ln(ln_first_gamma_term(shape, t)),
            Self::LogGamma(shape) => {
                let (x, shortfall) = gamma_argument(shape, t);
                gamma_tails(shape, x, shortfall)
            }
            Self::Logistic => Probability::from_tails(1.0 / (1.0 + (-t).exp()), 1.0 / (1.0 + t.exp())),
        }
    }

    /// The logarithm of a [`Self::cdf`] that is about to underflow, or has.
    pub(crate) fn ln_vanishing_cdf(self, t: f64) -> f64 {
        match self {
            Self::Normal => normal_ln_cdf(t),
            Self::LargestExtreme => -(-t).exp(),
            Self::SmallestExtreme | Self::Logistic => t,
            // The series for the lower tail is all but geometric this far out.
            Self::LogGamma(shape) => self.ln_pdf(t) - (shape * (1.0 - shape / (shape + 1.0) * t.exp())).ln(),
        }
    }

    pub(crate) fn quantile(self, probability: Probability) -> f64 {
        match self {
            Self::Normal => probability.normal_score(),
            Self::SmallestExtreme => (-probability.complement().ln()).ln(),
            Self::LargestExtreme => -(-probability.ln()).ln(),
            Self::LogGamma(shape) => ln_inverse_incomplete_gamma(shape, probability),
            Self::Logistic => probability.ln() - probability.complement().ln(),
        }
    }

    pub(crate) fn ln_pdf(self, t: f64) -> f64 {
        match self {
            _ if t.is_infinite() => f64::NEG_INFINITY,
            Self::Normal => normal_ln_pdf(t),
            Self::SmallestExtreme => t - t.exp(),
            Self::LargestExtreme => -t - (-t).exp(),
            Self::LogGamma(shape) if t < VANISHING => shape.ln() + ln_first_gamma_term(shape, t),
            Self::LogGamma(shape) => {
                let (x, shortfall) = gamma_argument(shape, t);
                ln_gamma_kernel(shape, x, shortfall)
            }
            Self::Logistic => -t.abs() - 2.0 * (-t.abs()).exp().ln_1p(),
        }
    }

    pub(crate) fn cumulative_hazard(self, t: f64) -> f64 {
        match self {
            Self::Normal => -normal_ln_cdf(-t),
            Self::SmallestExtreme => t.exp(),
            Self::LargestExtreme if -t < VANISHING => t,
            Self::LogGamma(shape) if t > 0.0 => -ln_upper_incomplete_gamma(shape, shape * t.exp()),
            _ => -self.cdf(t).complement().ln(),
        }
    }

    pub(crate) fn ln_hazard(self, t: f64) -> f64 {
        /// This many times past the mean, two terms of the gamma hazard's expansion are exact to 1e-10.
        const FAR_GAMMA_TAIL: f64 = 1e5;
        match self {
            Self::Normal if t > 0.0 => normal_hazard(t).ln(),
            Self::SmallestExtreme => t,
            Self::LargestExtreme if -t < VANISHING => 0.0,
            Self::LogGamma(shape) if shape.min(1.0) * t.exp() > FAR_GAMMA_TAIL => {
                (shape * t.exp_m1() + 1.0).ln()
            }
            _ => self.ln_pdf(t) + self.cumulative_hazard(t),
        }
    }
}

/// `ln(xᵃ/Γ(a + 1))` at `x = a eᵗ`.
fn ln_first_gamma_term(shape: f64, t: f64) -> f64 {
    shape * (t + shape.ln()) - ln_gamma_ratio(1.0, shape)
}
