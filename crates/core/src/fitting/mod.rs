//! Distributions and life-stress laws fitted to censored life data, with confidence bounds.
//!
//! One Newton search maximises every likelihood, and one profile search bounds every quantity.
//!
//! ```
//! use shay_core::Probability;
//! use shay_core::fitting::{BoundMethod, Confidence, Family, Fit, Observation, Sample};
//!
//! let failures = [410.0, 655.0, 980.0, 1320.0].map(|time| (Observation::Failed(time), 1.0));
//! let mut sample = Sample::from_iter(failures);
//! sample.push(Observation::Suspended(1500.0), 6.0);
//!
//! let fit = Fit::new(&sample, Family::Weibull)?;
//! let b10 = fit.life(Probability::clamped(0.1));
//! let bounds = b10.bounds(Confidence::two_sided(0.9, BoundMethod::LikelihoodRatio))?;
//! assert!(bounds.lower < b10.value() && b10.value() < bounds.upper);
//! # Ok::<(), shay_core::fitting::FitError>(())
//! ```

mod accelerated;
mod confidence;
mod edge;
mod estimate;
mod family;
mod fit;
mod form;
mod jet;
mod kaplan_meier;
mod levels;
mod model;
mod newton;
mod ranks;
mod sample;
mod sn;
mod standard;
#[cfg(test)]
mod tests;
mod threshold;
mod trend;
mod turnbull;
mod weibayes;

pub use accelerated::{AcceleratedFit, LifeStressLaw, Scatter, common_scatter_p_value};
pub use confidence::{BoundMethod, Bounds, Confidence};
pub use estimate::Estimate;
pub use family::{Family, Parameter};
pub use fit::{Fit, aicc};
pub use kaplan_meier::{SurvivalStep, kaplan_meier};
pub use levels::{Condition, Level, Levels};
pub use ranks::{Errors, MOST_RANKED_FAILURES, RankRegression, RankedFailure, Ranks};
pub use sample::{Observation, Sample, Tally};
pub use sn::SnFit;
pub use turnbull::{Rise, turnbull};
pub use weibayes::Weibayes;

/// Why data gave no fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FitError {
    #[error("no unit has failed")]
    NoFailures,
    #[error("the likelihood has no single finite maximum")]
    NoMaximum,
    #[error("the likelihood has no local maximum before the first failure")]
    NoLocalMaximum,
    #[error("the failures are all at one time")]
    TooFewTimes,
    #[error("there are too many failures to rank")]
    TooManyFailures,
    #[error("the failures are all at one level")]
    TooFewLevels,
    #[error("the levels with failures lie on one straight line")]
    CollinearLevels,
    #[error("the fitted life does not fall as the stress rises")]
    LifeRisesWithStress,
    #[error("a fitted parameter is too large or too small to represent")]
    OutOfRange,
    #[error("the search did not converge")]
    NotConverged,
}
