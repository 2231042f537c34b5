//! Builds distributions, checking their parameters.

use super::{
    BirnbaumSaunders, Discrete, Distribution, Exponential, Gamma, GumbelMax, GumbelMin, Lognormal, Maxwell,
    Mixture, Normal, Rayleigh, Uniform, Weibull,
};
use crate::error::finite;
use crate::{Error, Result};

/// Each constructor returns [`Error::InvalidParameter`], naming the parameter, unless all are finite and
/// every shape, scale and standard deviation is above zero.
impl Distribution {
    /// A value with no scatter.
    pub fn constant(value: f64) -> Result<Self> {
        finite("value", value).map(Self::Constant)
    }

    /// See [`Normal`].
    pub fn normal(mean: f64, sd: f64) -> Result<Self> {
        Normal::new(mean, sd).map(Self::Normal)
    }

    /// A normal distribution, or a constant if `sd` is zero.
    pub fn normal_or_constant(mean: f64, sd: f64) -> Result<Self> {
        if sd == 0.0 { Self::constant(mean) } else { Self::normal(mean, sd) }
    }

    /// See [`Lognormal`].
    pub fn lognormal(median: f64, sigma: f64, location: f64) -> Result<Self> {
        Lognormal::new(median, sigma, location).map(Self::Lognormal)
    }

    /// The lognormal with this mean and standard deviation, and location 0.
    pub fn lognormal_from_moments(mean: f64, sd: f64) -> Result<Self> {
        Lognormal::from_moments(mean, sd).map(Self::Lognormal)
    }

    /// See [`Weibull`].
    pub fn weibull(shape: f64, scale: f64, location: f64) -> Result<Self> {
        Weibull::new(shape, scale, location).map(Self::Weibull)
    }

    /// The Weibull with this mean and standard deviation, and location 0.
    pub fn weibull_from_moments(mean: f64, sd: f64) -> Result<Self> {
        Weibull::from_moments(mean, sd).map(Self::Weibull)
    }

    /// See [`Exponential`]. `mean` is that of `x − location`.
    pub fn exponential(mean: f64, location: f64) -> Result<Self> {
        Exponential::new(mean, location).map(Self::Exponential)
    }

    /// See [`Gamma`].
    pub fn gamma(shape: f64, scale: f64) -> Result<Self> {
        Gamma::new(shape, scale).map(Self::Gamma)
    }

    /// See [`Rayleigh`].
    pub fn rayleigh(scale: f64) -> Result<Self> {
        Rayleigh::new(scale).map(Self::Rayleigh)
    }

    /// See [`Maxwell`].
    pub fn maxwell(scale: f64) -> Result<Self> {
        Maxwell::new(scale).map(Self::Maxwell)
    }

    /// See [`GumbelMin`].
    pub fn gumbel_min(location: f64, scale: f64) -> Result<Self> {
        GumbelMin::new(location, scale).map(Self::GumbelMin)
    }

    /// See [`GumbelMax`].
    pub fn gumbel_max(location: f64, scale: f64) -> Result<Self> {
        GumbelMax::new(location, scale).map(Self::GumbelMax)
    }

    /// The Gumbel distribution of maxima with this mean and standard deviation.
    pub fn gumbel_max_from_moments(mean: f64, sd: f64) -> Result<Self> {
        let scale = sd * 6.0_f64.sqrt() / std::f64::consts::PI;
        Self::gumbel_max(mean - crate::special::EULER_GAMMA * scale, scale)
    }

    /// See [`BirnbaumSaunders`].
    pub fn birnbaum_saunders(shape: f64, scale: f64) -> Result<Self> {
        BirnbaumSaunders::new(shape, scale).map(Self::BirnbaumSaunders)
    }

    /// See [`Uniform`]. `max` must exceed `min`.
    pub fn uniform(min: f64, max: f64) -> Result<Self> {
        Uniform::new(min, max).map(Self::Uniform)
    }

    /// Parts with weights that sum to 1.
    pub fn mixture(parts: Vec<(f64, Self)>) -> Result<Self> {
        Mixture::new(parts).map(Self::Mixture)
    }

    /// Values, in any order, with probabilities that sum to 1.
    pub fn discrete(points: Vec<(f64, f64)>) -> Result<Self> {
        Discrete::new(points).map(Self::Discrete)
    }

    /// The discrete distribution that gives each of the samples the same probability.
    pub fn from_samples(samples: &[f64]) -> Result<Self> {
        if samples.is_empty() {
            return Err(Error::invalid("samples", "at least one value"));
        }
        Discrete::from_weights(samples.iter().map(|&value| (value, 1.0)).collect()).map(Self::Discrete)
    }
}
