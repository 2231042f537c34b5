//! Reliability under a load that comes many times. Neither model includes wear or fatigue.

use super::contest::{Contest, Precision, Role};
use crate::error::non_negative;
use crate::{Distribution, Probability, Result};

/// How many times a load is applied.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Loads {
    /// Exactly this many.
    Count(f64),
    /// A Poisson number with this mean, as when loads arrive at random.
    Poisson(f64),
}

impl Loads {
    /// A single load.
    pub const ONE: Self = Self::Count(1.0);

    /// The loads that fall in a span of this many `intervals`, the first coming after one interval.
    ///
    /// A load at the last instant counts, even if rounding has made the span short by the fraction `tolerance`.
    pub fn periodic(intervals: f64, tolerance: f64) -> Self {
        /// Forgives rounding, but never by so much that a long span gains a load.
        const MOST_FORGIVEN: f64 = 0.01;
        Self::Count((intervals + (intervals * tolerance).min(MOST_FORGIVEN)).floor())
    }

    /// The number of loads, or its mean.
    pub fn expected(self) -> f64 {
        let (Self::Count(number) | Self::Poisson(number)) = self;
        number
    }

    /// The reliability when strength and load are both drawn afresh each time: `rⁿ`, or `exp(−n (1 − r))`.
    ///
    /// This describes a part that is replaced after each load, or whose strength has no scatter.
    pub fn independent_reliability(self, single_load: Probability) -> Probability {
        match self {
            Self::Count(count) => single_load.powf(count),
            Self::Poisson(mean) => Probability::surviving(mean * single_load.complement().value()),
        }
    }

    /// The single-load reliability at which [`Self::independent_reliability`] equals `target`.
    ///
    /// `None` if any part at all would meet the target.
    pub fn single_load_for(self, target: Probability) -> Option<Probability> {
        match self {
            _ if self.expected() == 0.0 => None,
            Self::Count(count) => Some(target.powf(1.0 / count)),
            Self::Poisson(mean) => {
                let failure = -target.ln() / mean;
                (failure < 1.0).then(|| Probability::clamped(failure).complement())
            }
        }
    }

    /// The most loads whose [`Self::independent_reliability`] still meets `target`; infinite if no load can fail.
    pub fn most_counted(single_load: Probability, target: Probability) -> f64 {
        /// Keeps a target that is met exactly, such as 0.9² = 0.81, from losing a load to rounding.
        const SLACK: f64 = 1e-9;
        (target.ln().abs() / single_load.ln().abs() + SLACK).floor()
    }

    /// The density of the largest of the loads at `x`, leaving out point masses.
    pub fn largest_density(self, load: &Distribution, x: f64) -> f64 {
        let others = match self {
            Self::Count(count) => Self::Count((count - 1.0).max(0.0)),
            Self::Poisson(_) => self,
        };
        let others_below = others.independent_reliability(load.cdf(x)).value();
        if others_below == 0.0 { 0.0 } else { self.expected() * load.pdf(x) * others_below }
    }

    /// The value that the largest of the loads stays below with this probability.
    pub fn largest_quantile(self, load: &Distribution, probability: Probability) -> f64 {
        load.quantile(self.single_load_for(probability).unwrap_or(Probability::ZERO))
    }
}

/// The reliability of one part that keeps its strength while only the load is redrawn.
///
/// It is the mean over the strength `s` of `P(load ≤ s)ⁿ`, or of `exp(−n P(load > s))`, and is never below
/// [`Loads::independent_reliability`]: a part that has survived is probably a strong one.
///
/// # Errors
/// An invalid parameter if the number of loads is negative or not finite; otherwise as [`super::reliability`].
pub fn same_part_reliability(
    load: &Distribution,
    strength: &Distribution,
    loads: Loads,
) -> Result<Probability> {
    same_part_within(load, strength, loads, Precision::Exact)
}

/// [`same_part_reliability`] to about five figures in both tails, and sooner: for drawing.
///
/// # Errors
/// As [`same_part_reliability`].
pub fn rough_same_part_reliability(
    load: &Distribution,
    strength: &Distribution,
    loads: Loads,
) -> Result<Probability> {
    same_part_within(load, strength, loads, Precision::Rough)
}

fn same_part_within(
    load: &Distribution,
    strength: &Distribution,
    loads: Loads,
    precision: Precision,
) -> Result<Probability> {
    if non_negative("loads", loads.expected())? == 0.0 {
        Ok(Probability::ONE)
    } else if loads == Loads::ONE {
        super::reliability_within(load, strength, precision)
    } else {
        Contest { rival: load, role: Role::Load, repeats: loads, precision }.mean_over(strength)
    }
}
