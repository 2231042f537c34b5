//! Load against strength: the chance that one exceeds the other, and the design rules built on it.
//!
//! Load and strength are independent, and a part survives when its strength is at least the load.

mod area;
mod chain;
mod contest;
mod cost;
mod decay;
mod ladder;
mod load_factors;
mod margin;
mod modes;
mod repeated;
mod sizing;
mod trial;

pub use area::{area_ordinate, area_ordinates, simpson_area};
pub use chain::{chain_reliability, weakest_link_density, weakest_link_quantile};
pub use cost::{CheapestDesign, CostLaw, DesignCosts};
pub use decay::{Decay, DecayingMargin, Scatter};
pub use load_factors::LoadFactors;
pub use margin::{Margin, Moments, required_normal_strength};
pub use modes::{CombinedModes, FailureMode};
pub use repeated::{Loads, rough_same_part_reliability, same_part_reliability};
pub use sizing::{StrengthFamily, required_scale};
pub use trial::{Trial, TriedPart};

use crate::distribution::Form;
use crate::{Distribution, Probability, Result};
use contest::{Contest, Precision, Role};

/// `P(strength ≥ load)`, whose complement is the failure probability.
///
/// Both keep a relative error below 1e-9 however small they are, for any two distributions.
///
/// ```
/// use shay_core::{Distribution, interference};
///
/// let load = Distribution::exponential(1.0, 0.0)?;
/// let strength = Distribution::gamma(50.0, 3.0)?;
/// let failure = interference::reliability(&load, &strength)?.complement();
/// assert!((failure.value() / 0.25_f64.powi(50) - 1.0).abs() < 1e-9);
/// # Ok::<(), shay_core::Error>(())
/// ```
///
/// # Errors
/// [`Error::NotConverged`](crate::Error::NotConverged) if the integral does not reach its tolerance.
pub fn reliability(load: &Distribution, strength: &Distribution) -> Result<Probability> {
    reliability_within(load, strength, Precision::Exact)
}

/// [`reliability`] to about five figures in both tails, and sooner: for drawing.
///
/// # Errors
/// As [`reliability`].
pub fn rough_reliability(load: &Distribution, strength: &Distribution) -> Result<Probability> {
    reliability_within(load, strength, Precision::Rough)
}

fn reliability_within(
    load: &Distribution,
    strength: &Distribution,
    precision: Precision,
) -> Result<Probability> {
    if let (Distribution::Normal(_), Distribution::Normal(_)) = (load, strength) {
        let margin = (strength.mean() - load.mean()) / strength.sd().hypot(load.sd());
        return Ok(Probability::from_normal_score(margin));
    }
    let over_strength = match (load.form(), strength.form()) {
        (_, Form::Constant(_) | Form::Discrete(_)) => true,
        (Form::Constant(_) | Form::Discrete(_), _) => false,
        (Form::Mixture(law), _) => {
            return weighted_mean(law.parts(), &|part| reliability_within(part, strength, precision));
        }
        (_, Form::Mixture(law)) => {
            return weighted_mean(law.parts(), &|part| reliability_within(load, part, precision));
        }
        // Averaging over the one that starts later keeps the other's kink out of the integral.
        // Failing that, over the narrower, across which the other's tail changes slowly.
        _ => (strength.support().0, load.sd()) >= (load.support().0, strength.sd()),
    };
    if over_strength {
        Contest { rival: load, role: Role::Load, repeats: Loads::ONE, precision }.mean_over(strength)
    } else {
        Contest { rival: strength, role: Role::Strength, repeats: Loads::ONE, precision }.mean_over(load)
    }
}

/// The mean of a probability over weighted items, with each tail summed on its own.
fn weighted_mean<T>(items: &[(f64, T)], of_item: &dyn Fn(&T) -> Result<Probability>) -> Result<Probability> {
    let (mut p, mut q) = (0.0, 0.0);
    for (weight, item) in items {
        let probability = of_item(item)?;
        p += weight * probability.value();
        q += weight * probability.complement().value();
    }
    Ok(Probability::from_tails(p / (p + q), q / (p + q)))
}
