//! Interference run backwards: the strength that meets a reliability target.

use super::contest::Precision;
use super::{Moments, reliability_within, required_normal_strength};
use crate::numeric::{ROUNDING_TOLERANCE, find_positive_root, find_root_near};
use crate::{Distribution, Error, Probability, Result};

/// A strength whose family and scatter are known, and whose mean is still to be chosen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StrengthFamily {
    /// Normal, with this standard deviation, which may be zero.
    NormalWithSd(f64),
    /// Normal, with this coefficient of variation.
    Normal(f64),
    /// Lognormal from zero, with this coefficient of variation.
    Lognormal(f64),
    /// Weibull from zero, with this coefficient of variation.
    Weibull(f64),
}

impl StrengthFamily {
    /// The member of the family that has this mean.
    ///
    /// # Errors
    /// An invalid parameter if the mean or the scatter is out of the family's range.
    pub fn with_mean(self, mean: f64) -> Result<Distribution> {
        match self {
            Self::NormalWithSd(sd) => Distribution::normal_or_constant(mean, sd),
            Self::Normal(cv) => Distribution::normal(mean, cv * mean),
            Self::Lognormal(cv) => Distribution::lognormal_from_moments(mean, cv * mean),
            Self::Weibull(cv) => Distribution::weibull_from_moments(mean, cv * mean),
        }
    }

    /// The least mean at which the reliability under `load` reaches `target`, which is above one half.
    ///
    /// It is infinite for a normal strength with too much of its probability below zero.
    ///
    /// # Errors
    /// As [`required_scale`].
    pub fn required_mean(self, load: &Distribution, target: Probability) -> Result<f64> {
        self.required_mean_within(load, target, Precision::Exact)
    }

    /// [`Self::required_mean`] to about five figures, and sooner: for drawing.
    ///
    /// # Errors
    /// As [`required_scale`].
    pub fn rough_required_mean(self, load: &Distribution, target: Probability) -> Result<f64> {
        self.required_mean_within(load, target, Precision::Rough)
    }

    fn required_mean_within(
        self,
        load: &Distribution,
        target: Probability,
        precision: Precision,
    ) -> Result<f64> {
        let index = target.normal_score();
        let as_normals = |sd, cv| required_normal_strength(Moments::of(load), sd, cv, index);
        let load_is_normal = matches!(load, Distribution::Normal(_) | Distribution::Constant(_));
        match self {
            Self::NormalWithSd(sd) if load_is_normal => Ok(as_normals(sd, 0.0)),
            Self::Normal(cv) if load_is_normal => Ok(as_normals(0.0, cv)),
            Self::NormalWithSd(0.0) => Ok(load.quantile(target)),
            Self::NormalWithSd(sd) => {
                let surplus = |mean| surplus(load, self.with_mean(mean), target, precision);
                find_root_near(&surplus, load.quantile(target), index * sd)
            }
            _ => required_scale_within(load, &self.with_mean(1.0)?, target, precision),
        }
    }
}

/// The least factor on `strength` at which the reliability under `load` reaches `target`.
///
/// It is infinite if the chance of a strength of zero or less already uses up the allowed failure
/// probability, and zero if the load is so rarely positive that any strength will do.
///
/// # Errors
/// [`Error::NotBracketed`] or [`Error::NotConverged`] if no such factor is found.
pub fn required_scale(load: &Distribution, strength: &Distribution, target: Probability) -> Result<f64> {
    required_scale_within(load, strength, target, Precision::Exact)
}

fn required_scale_within(
    load: &Distribution,
    strength: &Distribution,
    target: Probability,
    precision: Precision,
) -> Result<f64> {
    if strength.cdf(0.0) >= target.complement() {
        return Ok(f64::INFINITY);
    }
    let guess = load.quantile(target) / strength.median();
    let guess = if guess > 0.0 { guess } else { (load.sd() + load.mean().abs()) / strength.median() };
    match find_positive_root(&|factor| surplus(load, strength.scaled(factor), target, precision), guess) {
        Err(Error::NotBracketed) if load.cdf(0.0) >= target => Ok(0.0),
        // Between point masses the root is the edge of the tolerance within which they tie.
        Ok(factor) if load.has_point_masses() && strength.has_point_masses() => {
            Ok(factor * (1.0 + ROUNDING_TOLERANCE))
        }
        found => found,
    }
}

/// How far the reliability index is above the target's, or NaN if it cannot be found.
fn surplus(
    load: &Distribution,
    strength: Result<Distribution>,
    target: Probability,
    precision: Precision,
) -> f64 {
    let Ok(strength) = strength else { return f64::NAN };
    let mut allowed = target.complement().value();
    let has_jumps = load.has_point_masses() || strength.has_point_masses();
    if has_jumps {
        // The failure probability may rest at exactly the target. That meets it, from the first value that does.
        allowed += f64::EPSILON.min(1e-10 * allowed) + ROUNDING_TOLERANCE * allowed;
    }
    let wanted = -Probability::clamped(allowed).normal_score();
    let precision = if has_jumps { Precision::Exact } else { precision };
    let reached = reliability_within(load, &strength, precision);
    let surplus = reached.map_or(f64::NAN, |reached| reached.normal_score() - wanted);
    // A zero ends the search, which would otherwise go on to the last bit of a rough integral.
    if precision == Precision::Rough && surplus.abs() < 0.1 * precision.tolerance() { 0.0 } else { surplus }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::interference::reliability;

    #[test]
    fn the_required_mean_meets_the_target_for_every_family() {
        let target = Probability::clamped(1e-12).complement();
        for load in [Distribution::normal(50.0, 5.0).unwrap(), Distribution::gumbel_max(50.0, 5.0).unwrap()] {
            for family in [
                StrengthFamily::NormalWithSd(0.0),
                StrengthFamily::NormalWithSd(4.0),
                StrengthFamily::Normal(0.1),
                StrengthFamily::Lognormal(0.3),
                StrengthFamily::Weibull(1.0),
            ] {
                let strength = family.with_mean(family.required_mean(&load, target).unwrap()).unwrap();
                let failure = reliability(&load, &strength).unwrap().complement().value();
                assert!((failure / 1e-12 - 1.0).abs() < 1e-9, "{family:?}");
                let rough = family.rough_required_mean(&load, target).unwrap();
                assert!((rough / strength.mean() - 1.0).abs() < 1e-5, "{family:?}");
            }
            assert_eq!(StrengthFamily::Normal(0.2).required_mean(&load, target), Ok(f64::INFINITY));
        }
    }

    #[test]
    fn a_target_met_exactly_is_met_from_the_first_strength_that_does() {
        let load = Distribution::discrete(vec![(10.0, 0.9), (30.0, 0.1)]).unwrap();
        for strength in [Distribution::constant(1.0).unwrap(), Distribution::uniform(1.0, 1.5).unwrap()] {
            let factor = required_scale(&load, &strength, Probability::clamped(0.9)).unwrap();
            assert!((factor / 10.0 - 1.0).abs() < 1e-12, "{factor}");
        }
    }
}
