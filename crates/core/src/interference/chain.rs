//! A chain of like links under one load: the weakest decides.

use super::Loads;
use super::contest::{Contest, Precision, Role};
use crate::error::positive;
use crate::{Distribution, Probability, Result};

/// The mean over the load `x` of `P(link ≥ x)ⁿ`, for `n` links of independent strengths.
///
/// # Errors
/// An invalid parameter unless `links` is positive; otherwise as [`super::reliability`].
pub fn chain_reliability(
    load: &Distribution,
    link_strength: &Distribution,
    links: f64,
) -> Result<Probability> {
    if positive("links", links)? == 1.0 {
        return super::reliability(load, link_strength);
    }
    Contest {
        rival: link_strength,
        role: Role::Strength,
        repeats: Loads::Count(links),
        precision: Precision::Exact,
    }
    .mean_over(load)
}

/// The strength that the weakest of `links` stays below with this probability.
pub fn weakest_link_quantile(link_strength: &Distribution, links: f64, probability: Probability) -> f64 {
    link_strength.quantile(probability.complement().powf(1.0 / links).complement())
}

/// The density of the weakest of `links` at `x`, leaving out point masses.
pub fn weakest_link_density(link_strength: &Distribution, links: f64, x: f64) -> f64 {
    let others_hold = link_strength.cdf(x).complement().powf(links - 1.0).value();
    if others_hold == 0.0 { 0.0 } else { links * link_strength.pdf(x) * others_hold }
}
