//! A weighted mixture of distributions.

use std::sync::Arc;

use super::discrete::{merge_equal_values, reaches};
use super::{Distribution, total_of_shares};
use crate::numeric::{ROUNDING_TOLERANCE, at_least, first_where};
use crate::{Probability, Result};

/// A population made of parts, each with its own distribution: `F = Σ weight · F_part`.
#[derive(Clone, Debug, PartialEq)]
pub struct Mixture {
    parts: Arc<[(f64, Distribution)]>,
}

impl Mixture {
    pub(super) fn new(parts: Vec<(f64, Distribution)>) -> Result<Self> {
        let total = total_of_shares("weight", &mut parts.iter().map(|part| part.0))?;
        let present = parts.into_iter().filter(|part| part.0 > 0.0);
        Ok(Self { parts: present.map(|(weight, part)| (weight / total, part)).collect() })
    }

    /// The weights and the parts, in the order given, without those of zero weight.
    pub fn parts(&self) -> &[(f64, Distribution)] {
        &self.parts
    }

    /// The weighted mean of a probability over the parts.
    pub(super) fn blend(&self, of_part: &dyn Fn(&Distribution) -> Probability) -> Probability {
        let (mut p, mut q) = (0.0, 0.0);
        for (weight, part) in self.parts() {
            let probability = of_part(part);
            p += weight * probability.value();
            q += weight * probability.complement().value();
        }
        Probability::from_tails(p / (p + q), q / (p + q))
    }

    /// `ln Σ weight · exp(logarithm)`, safe from underflow.
    pub(super) fn ln_blend(&self, logarithm: &dyn Fn(&Distribution) -> f64) -> f64 {
        self.parts.iter().fold(f64::NEG_INFINITY, |sum, (weight, part)| {
            let term = weight.ln() + logarithm(part);
            let (small, large) = if term < sum { (term, sum) } else { (sum, term) };
            if large.is_infinite() { large } else { large + (small - large).exp().ln_1p() }
        })
    }

    pub(super) fn quantile(&self, probability: Probability, slack: f64) -> f64 {
        let (low, high) = self.span(&|part| {
            let quantile = part.quantile_within(probability, 0.0);
            (quantile, quantile)
        });
        let exact = first_where(&|x| self.excess(x, probability) >= 0.0, low, high);
        let masses = self.point_masses();
        let reached = |value: f64| reaches(self.blend(&|part| part.cdf(value)), probability, slack);
        let first_reached = masses.partition_point(|mass| !reached(mass.0));
        // The search lands on the near edge of the tolerance around a point mass.
        let edge = |value: f64| value - ROUNDING_TOLERANCE * value.abs();
        masses
            .get(first_reached)
            .map(|mass| mass.0)
            .filter(|&value| at_least(exact, edge(value)))
            .unwrap_or(exact)
    }

    /// `F(x) − probability`. Whole weights are kept apart from tails, which decide between distant parts.
    fn excess(&self, x: f64, probability: Probability) -> f64 {
        let (mut passed, mut ahead, mut tails) = (0.0, 0.0, 0.0);
        for (weight, part) in self.parts() {
            let below = part.cdf(x);
            if below.value() > 0.5 {
                passed += weight;
                tails -= weight * below.complement().value();
            } else {
                ahead += weight;
                tails += weight * below.value();
            }
        }
        let (p, q) = (probability.value(), probability.complement().value());
        let whole = if p <= 0.5 { passed - p } else { q - ahead };
        let is_rounding = whole.abs() <= 4.0 * f64::EPSILON * p.min(q);
        if is_rounding { tails } else { whole + tails }
    }

    /// The smallest interval that holds an interval from each part.
    pub(super) fn span(&self, of_part: &dyn Fn(&Distribution) -> (f64, f64)) -> (f64, f64) {
        let intervals = self.parts.iter().map(|(_, part)| of_part(part));
        intervals.fold((f64::INFINITY, f64::NEG_INFINITY), |all, one| (all.0.min(one.0), all.1.max(one.1)))
    }

    pub(super) fn point_masses(&self) -> Vec<(f64, f64)> {
        let mut masses = Vec::new();
        for (weight, part) in self.parts() {
            masses.extend(part.point_masses().into_iter().map(|(value, mass)| (value, weight * mass)));
        }
        merge_equal_values(&mut masses);
        masses
    }

    pub(super) fn mean(&self) -> f64 {
        self.parts.iter().map(|(weight, part)| weight * part.mean()).sum()
    }

    pub(super) fn sd(&self) -> f64 {
        let mean = self.mean();
        let spread = |part: &Distribution| part.sd().hypot(part.mean() - mean);
        self.parts.iter().fold(0.0, |sd, (weight, part)| sd.hypot(weight.sqrt() * spread(part)))
    }
}
