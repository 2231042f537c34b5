//! Fourteen families of probability distribution, accurate in both tails.

mod birnbaum_saunders;
mod constructors;
mod continuous;
mod discrete;
mod exponential;
mod gamma;
mod gumbel_max;
mod gumbel_min;
mod lognormal;
mod maxwell;
mod mixture;
mod normal;
mod point;
mod rayleigh;
mod rescale;
mod standard;
mod uniform;
mod weibull;

pub use birnbaum_saunders::BirnbaumSaunders;
pub use discrete::Discrete;
pub use exponential::Exponential;
pub use gamma::Gamma;
pub use gumbel_max::GumbelMax;
pub use gumbel_min::GumbelMin;
pub use lognormal::Lognormal;
pub use maxwell::Maxwell;
pub use mixture::Mixture;
pub use normal::Normal;
pub use rayleigh::Rayleigh;
pub use uniform::Uniform;
pub use weibull::Weibull;

pub(crate) use continuous::Continuous;
pub(crate) use point::Point;
pub(crate) use standard::Standard;

use crate::error::non_negative;
use crate::{Error, Probability, Result};

/// At a point mass, a cumulative probability this close to `p` counts as reaching it.
const POINT_MASS_SLACK: f64 = 1e-12;

/// The distribution of a load, a strength or a life. Cloning is cheap.
///
/// ```
/// use shay_core::{Distribution, Probability};
///
/// let life = Distribution::weibull(2.0, 1000.0, 0.0)?;
/// let b10 = life.quantile(Probability::clamped(0.1));
/// assert!((life.cdf(b10).value() - 0.1).abs() < 1e-15);
/// # Ok::<(), shay_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub enum Distribution {
    /// One value, with no scatter.
    Constant(f64),
    /// See [`Normal`].
    Normal(Normal),
    /// See [`Lognormal`].
    Lognormal(Lognormal),
    /// See [`Weibull`].
    Weibull(Weibull),
    /// See [`Exponential`].
    Exponential(Exponential),
    /// See [`Gamma`].
    Gamma(Gamma),
    /// See [`Rayleigh`].
    Rayleigh(Rayleigh),
    /// See [`Maxwell`].
    Maxwell(Maxwell),
    /// See [`GumbelMin`].
    GumbelMin(GumbelMin),
    /// See [`GumbelMax`].
    GumbelMax(GumbelMax),
    /// See [`BirnbaumSaunders`].
    BirnbaumSaunders(BirnbaumSaunders),
    /// See [`Uniform`].
    Uniform(Uniform),
    /// See [`Mixture`].
    Mixture(Mixture),
    /// See [`Discrete`].
    Discrete(Discrete),
}

/// A distribution, by the way in which it is computed.
#[derive(Clone, Copy)]
pub(crate) enum Form<'a> {
    Constant(f64),
    Continuous(&'a dyn Continuous),
    Mixture(&'a Mixture),
    Discrete(&'a Discrete),
}

impl Distribution {
    pub(crate) fn form(&self) -> Form<'_> {
        match self {
            Self::Constant(value) => Form::Constant(*value),
            Self::Normal(law) => Form::Continuous(law),
            Self::Lognormal(law) => Form::Continuous(law),
            Self::Weibull(law) => Form::Continuous(law),
            Self::Exponential(law) => Form::Continuous(law),
            Self::Gamma(law) => Form::Continuous(law),
            Self::Rayleigh(law) => Form::Continuous(law),
            Self::Maxwell(law) => Form::Continuous(law),
            Self::GumbelMin(law) => Form::Continuous(law),
            Self::GumbelMax(law) => Form::Continuous(law),
            Self::BirnbaumSaunders(law) => Form::Continuous(law),
            Self::Uniform(law) => Form::Continuous(law),
            Self::Mixture(law) => Form::Mixture(law),
            Self::Discrete(law) => Form::Discrete(law),
        }
    }

    /// The density, leaving out any point masses. At an end of the support it is the limit from inside,
    /// which may be infinite.
    pub fn pdf(&self, x: f64) -> f64 {
        self.ln_pdf(x).exp()
    }

    /// The logarithm of [`Self::pdf`], finite long after that has underflowed.
    pub fn ln_pdf(&self, x: f64) -> f64 {
        match self.form() {
            Form::Continuous(law) => law.ln_pdf(x),
            Form::Mixture(law) => law.ln_blend(&|part| part.ln_pdf(x)),
            Form::Constant(_) | Form::Discrete(_) => f64::NEG_INFINITY,
        }
    }

    /// `P(X ≤ x)`, whose complement is `P(X > x)`. A point mass within 1e-12 relative of `x` is at `x`.
    pub fn cdf(&self, x: f64) -> Probability {
        self.up_to(x.into(), true)
    }

    /// `P(X < x)`, whose complement is `P(X ≥ x)`. It differs from [`Self::cdf`] only at a point mass.
    pub fn below(&self, x: f64) -> Probability {
        self.up_to(x.into(), false)
    }

    pub(crate) fn up_to(&self, x: Point, inclusive: bool) -> Probability {
        let counts: fn(f64) -> bool = if inclusive { |gap| gap >= 0.0 } else { |gap| gap > 0.0 };
        match self.form() {
            Form::Constant(value) => Probability::certain_if(counts(x.above_mass(value))),
            Form::Continuous(law) => law.cdf(x),
            Form::Mixture(law) => law.blend(&|part| part.up_to(x, inclusive)),
            Form::Discrete(law) => law.up_to(x, counts),
        }
    }

    /// The logarithm of [`Self::up_to`], finite long after that has underflowed.
    pub(crate) fn ln_up_to(&self, x: Point, inclusive: bool) -> f64 {
        let below = self.up_to(x, inclusive);
        match self.form() {
            Form::Continuous(law) if below.value() < 1e-300 => {
                law.standard().ln_vanishing_cdf(law.standardise(x))
            }
            Form::Mixture(law) if below.value() < 1e-300 => law.ln_blend(&|part| part.ln_up_to(x, inclusive)),
            _ => below.ln(),
        }
    }

    /// The smallest `x` with `P(X ≤ x) ≥ probability`; at 0 and 1, the ends of the support.
    ///
    /// At a point mass, falling short by 1e-12 counts as reaching the probability.
    pub fn quantile(&self, probability: Probability) -> f64 {
        self.quantile_within(probability, POINT_MASS_SLACK)
    }

    fn quantile_within(&self, probability: Probability, slack: f64) -> f64 {
        match self.form() {
            _ if probability.value() == 0.0 => self.support().0,
            _ if probability.complement().value() == 0.0 => self.support().1,
            Form::Constant(value) => value,
            Form::Continuous(law) => law.quantile(probability),
            Form::Mixture(law) => law.quantile(probability, slack),
            Form::Discrete(law) => law.quantile(probability, slack),
        }
    }

    /// The quantile at `Φ(z)`, which turns a standard normal draw into a draw from this distribution.
    /// It is exact to `|z| = 37`, beyond which `Φ` underflows.
    pub fn from_normal_score(&self, z: f64) -> f64 {
        match self {
            Self::Constant(value) => *value,
            Self::Normal(law) => law.point_at(z).value(),
            Self::Lognormal(law) => law.point_at(z).value(),
            Self::BirnbaumSaunders(law) => law.point_at(z).value(),
            _ => self.quantile_within(Probability::from_normal_score(z), 0.0),
        }
    }

    /// The mean.
    pub fn mean(&self) -> f64 {
        match self.form() {
            Form::Constant(value) => value,
            Form::Continuous(law) => law.mean(),
            Form::Mixture(law) => law.mean(),
            Form::Discrete(law) => law.mean(),
        }
    }

    /// The standard deviation.
    pub fn sd(&self) -> f64 {
        match self.form() {
            Form::Constant(_) => 0.0,
            Form::Continuous(law) => law.sd(),
            Form::Mixture(law) => law.sd(),
            Form::Discrete(law) => law.sd(),
        }
    }

    /// The quantile at one half.
    pub fn median(&self) -> f64 {
        self.quantile(Probability::HALF)
    }

    /// The density over `P(X > x)`. `None` where nothing survives, and if there is any point mass.
    pub fn hazard(&self, x: f64) -> Option<f64> {
        if self.has_point_masses() || x >= self.support().1 {
            return None;
        }
        let hazard = match self.form() {
            Form::Continuous(law) => law.hazard(x),
            _ => (self.ln_pdf(x) + self.cumulative_hazard(x)).exp(),
        };
        (!hazard.is_nan()).then_some(hazard)
    }

    /// `−ln P(X > x)`, finite long after that probability has underflowed.
    pub fn cumulative_hazard(&self, x: f64) -> f64 {
        match self.form() {
            Form::Continuous(law) => law.cumulative_hazard(x),
            Form::Mixture(law) if self.cdf(x).value() > 0.5 => {
                -law.ln_blend(&|part| -part.cumulative_hazard(x))
            }
            _ => -self.cdf(x).complement().ln(),
        }
    }

    /// The lowest and highest possible values, which may be infinite.
    pub fn support(&self) -> (f64, f64) {
        match self.form() {
            Form::Constant(value) => (value, value),
            Form::Continuous(law) => law.support(),
            Form::Mixture(law) => law.span(&Self::support),
            Form::Discrete(law) => law.support(),
        }
    }

    /// The values that have a probability of their own, rising, each with that probability.
    pub fn point_masses(&self) -> Vec<(f64, f64)> {
        match self.form() {
            Form::Constant(value) => vec![(value, 1.0)],
            Form::Continuous(_) => Vec::new(),
            Form::Mixture(law) => law.point_masses(),
            Form::Discrete(law) => law.points().to_vec(),
        }
    }

    /// Whether any single value has a probability of its own.
    pub fn has_point_masses(&self) -> bool {
        match self.form() {
            Form::Constant(_) | Form::Discrete(_) => true,
            Form::Continuous(_) => false,
            Form::Mixture(law) => law.parts().iter().any(|(_, part)| part.has_point_masses()),
        }
    }
}

/// The sum of weights or probabilities, which must be 1 but for rounding.
fn total_of_shares(name: &'static str, shares: &mut dyn Iterator<Item = f64>) -> Result<f64> {
    const TOLERANCE: f64 = 1e-6;
    let total = shares.map(|share| non_negative(name, share)).sum::<Result<f64>>()?;
    if (total - 1.0).abs() <= TOLERANCE {
        Ok(total)
    } else {
        Err(Error::invalid(name, "such that all sum to 1"))
    }
}
