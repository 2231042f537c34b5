//! Hand methods that replace a distribution by a normal one, and the error that follows.

use crate::{Distribution, Probability};

/// Where the normal is centred.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Centre {
    Mean,
    Median,
}

/// How wide the normal is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spread {
    /// The distribution's own standard deviation.
    StandardDeviation,
    /// The range that leaves `tail` on each side, taken to span `deviations` standard deviations.
    Range { tail: Probability, deviations: f64 },
}

/// The normal that stands in for a distribution.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EquivalentNormal {
    pub mean: f64,
    pub sd: f64,
    /// The lower and upper quantiles, where a range set the spread.
    pub range: Option<(f64, f64)>,
}

impl EquivalentNormal {
    /// Matches a normal to the distribution.
    pub fn matching(distribution: &Distribution, centre: Centre, spread: Spread) -> Self {
        let mean = match centre {
            Centre::Mean => distribution.mean(),
            Centre::Median => distribution.median(),
        };
        match spread {
            Spread::StandardDeviation => Self { mean, sd: distribution.sd(), range: None },
            Spread::Range { tail, deviations } => {
                let (lower, upper) = (distribution.quantile(tail), distribution.quantile(tail.complement()));
                Self { mean, sd: (upper - lower) / deviations, range: Some((lower, upper)) }
            }
        }
    }

    /// The safety margin of this strength over a load. At least one must have some spread.
    pub fn margin_over(&self, load: &Self) -> f64 {
        (self.mean - load.mean) / self.sd.hypot(load.sd)
    }
}

/// The relative error of an approximate reliability, positive where it is optimistic. It comes from the
/// smaller tails, so that it keeps its digits. `None` if both reliabilities are 0.
pub fn reliability_error(approximate: Probability, exact: Probability) -> Option<f64> {
    let excess = if exact.value() > 0.5 {
        exact.complement().value() - approximate.complement().value()
    } else {
        approximate.value() - exact.value()
    };
    Some(excess / exact.value()).filter(|error| !error.is_nan())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_error_keeps_its_digits_in_both_tails() {
        let (small, smaller) = (Probability::clamped(4e-20), Probability::clamped(1e-20));
        assert!(
            (reliability_error(smaller.complement(), small.complement()).unwrap() / 3e-20 - 1.0).abs()
                < 1e-15
        );
        assert!((reliability_error(smaller, small).unwrap() + 0.75).abs() < 1e-15);
        assert_eq!(reliability_error(Probability::ZERO, Probability::ZERO), None);
    }
}
