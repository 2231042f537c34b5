//! Distributions made from another: larger, or with more or less scatter.

use super::Distribution;
use crate::Result;
use crate::error::positive;

/// Each returns [`Error::InvalidParameter`](crate::Error::InvalidParameter) unless the factor is positive and
/// the new parameters are in range.
impl Distribution {
    /// The distribution of `factor · x`, for a positive factor.
    pub fn scaled(&self, factor: f64) -> Result<Self> {
        let k = positive("factor", factor)?;
        match self {
            Self::Constant(value) => Self::constant(k * value),
            Self::Normal(law) => Self::normal(k * law.mean(), k * law.sd()),
            Self::Lognormal(law) => Self::lognormal(k * law.median(), law.sigma(), k * law.location()),
            Self::Weibull(law) => Self::weibull(law.shape(), k * law.scale(), k * law.location()),
            Self::Exponential(law) => Self::exponential(k * law.scale(), k * law.location()),
            Self::Gamma(law) => Self::gamma(law.shape(), k * law.scale()),
            Self::Rayleigh(law) => Self::rayleigh(k * law.scale()),
            Self::Maxwell(law) => Self::maxwell(k * law.scale()),
            Self::GumbelMin(law) => Self::gumbel_min(k * law.location(), k * law.scale()),
            Self::GumbelMax(law) => Self::gumbel_max(k * law.location(), k * law.scale()),
            Self::BirnbaumSaunders(law) => Self::birnbaum_saunders(law.shape(), k * law.scale()),
            Self::Uniform(law) => Self::uniform(k * law.min(), k * law.max()),
            Self::Mixture(law) => {
                let parts = law.parts().iter().map(|(weight, part)| Ok((*weight, part.scaled(k)?)));
                Self::mixture(parts.collect::<Result<_>>()?)
            }
            Self::Discrete(law) => {
                Self::discrete(law.points().iter().map(|&(value, mass)| (k * value, mass)).collect())
            }
        }
    }

    /// A distribution with the same mean and `factor` times the standard deviation.
    ///
    /// The family and any location stay. Where a family's mean fixes or limits its scatter, a near relation
    /// stands in: a Weibull for an exponential, Rayleigh or Maxwell, and a lognormal for a Birnbaum-Saunders.
    pub fn with_scatter_times(&self, factor: f64) -> Result<Self> {
        if factor == 1.0 {
            Ok(self.clone())
        } else {
            self.spread_from(self.mean(), positive("factor", factor)?)
        }
    }

    /// The moments of `centre + k (x − centre)`.
    fn spread_from(&self, centre: f64, k: f64) -> Result<Self> {
        let moved = |x: f64| centre + k * (x - centre);
        let (mean, sd) = (moved(self.mean()), k * self.sd());
        let weibull = |location: f64| {
            let law = super::Weibull::from_moments(mean - location, sd)?;
            Self::weibull(law.shape(), law.scale(), location)
        };
        let lognormal = |location: f64| {
            let law = super::Lognormal::from_moments(mean - location, sd)?;
            Self::lognormal(law.median(), law.sigma(), location)
        };
        match self {
            Self::Constant(_) | Self::Normal(_) => Self::normal_or_constant(mean, sd),
            Self::Weibull(_) | Self::Exponential(_) | Self::Rayleigh(_) | Self::Maxwell(_) => {
                weibull(self.support().0)
            }
            Self::Lognormal(_) | Self::BirnbaumSaunders(_) => lognormal(self.support().0),
            Self::Gamma(_) => Self::gamma((mean / sd).powi(2), sd * (sd / mean)),
            Self::GumbelMin(law) => Self::gumbel_min(moved(law.location()), k * law.scale()),
            Self::GumbelMax(law) => Self::gumbel_max(moved(law.location()), k * law.scale()),
            Self::Uniform(law) => Self::uniform(moved(law.min()), moved(law.max())),
            Self::Mixture(law) => {
                let parts =
                    law.parts().iter().map(|(weight, part)| Ok((*weight, part.spread_from(centre, k)?)));
                Self::mixture(parts.collect::<Result<_>>()?)
            }
            Self::Discrete(law) => {
                Self::discrete(law.points().iter().map(|&(value, mass)| (moved(value), mass)).collect())
            }
        }
    }
}
