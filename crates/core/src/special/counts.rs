//! Binomial and Poisson probabilities. Counts are whole numbers held in `f64`.

use super::beta::beta_kernel;
use super::{incomplete_beta, incomplete_gamma, ln_gamma_kernel};
use crate::Probability;

/// The chance of `events` or fewer in `trials`, each with probability `chance`.
pub fn binomial_cdf(events: f64, trials: f64, chance: Probability) -> Probability {
    if events < 0.0 || events >= trials {
        Probability::certain_if(events >= 0.0)
    } else if events == 0.0 {
        chance.complement().powf(trials)
    } else {
        incomplete_beta(trials - events, events + 1.0, chance.complement())
    }
}

/// The chance of exactly `events` in `trials`, each with probability `chance`.
pub fn binomial_mass(events: f64, trials: f64, chance: Probability) -> f64 {
    let others = trials - events;
    if events < 0.0 || others < 0.0 {
        0.0
    } else if events == 0.0 {
        chance.complement().powf(trials).value()
    } else if others == 0.0 {
        chance.powf(trials).value()
    } else {
        beta_kernel(events, others, chance) * (trials / events / others)
    }
}

/// The chance of `events` or fewer, when `mean` are expected.
pub fn poisson_cdf(events: f64, mean: f64) -> Probability {
    if events < 0.0 { Probability::ZERO } else { incomplete_gamma(events + 1.0, mean).complement() }
}

/// The chance of exactly `events`, when `mean` are expected.
pub fn poisson_mass(events: f64, mean: f64) -> f64 {
    if events < 0.0 {
        0.0
    } else if events == 0.0 {
        (-mean).exp()
    } else {
        ln_gamma_kernel(events, mean, events - mean).exp() / events
    }
}
