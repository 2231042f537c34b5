//! The one integral behind every interference model: a chance of survival, averaged over a distribution.
//!
//! The integral runs over the distribution's standard variable. It is cut at a ladder of quantiles of both
//! distributions, so that neither can hide a feature inside a panel however narrow it is. The chance of survival
//! is monotonic, so its values at the cuts bound each panel, and only panels that matter are ever integrated.

use super::{Loads, ladder, weighted_mean};
use crate::distribution::{Continuous, Form, Point};
use crate::numeric::{Panel, refine};
use crate::{Distribution, Probability, Result};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Precision {
    Exact,
    /// For the points of a curve.
    Rough,
}

impl Precision {
    /// Asked of the Gauss-Kronrod error estimate, which is far larger than the true error.
    pub(super) fn tolerance(self) -> f64 {
        match self {
            Self::Exact => 5e-11,
            Self::Rough => 1e-5,
        }
    }
}

/// Which side of the comparison a distribution is on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Load,
    Strength,
}

/// One value, which must come through every one of several independent draws of a rival.
pub(super) struct Contest<'a> {
    pub(super) rival: &'a Distribution,
    pub(super) role: Role,
    pub(super) repeats: Loads,
    pub(super) precision: Precision,
}

/// A place where the integral is cut.
struct Cut {
    /// The standard variable, and the probability below it.
    t: f64,
    below: Probability,
    /// The chance of survival just to the left and just to the right.
    before: Probability,
    after: Probability,
}

impl Contest<'_> {
    /// The chance of survival when the one value is drawn from `distribution`.
    pub(super) fn mean_over(&self, distribution: &Distribution) -> Result<Probability> {
        let at_mass = |value: &f64| Ok(self.survival((*value).into(), self.role == Role::Load));
        match distribution.form() {
            Form::Constant(value) => at_mass(&value),
            Form::Discrete(law) => {
                let weighted: Vec<_> = law.points().iter().map(|&(value, mass)| (mass, value)).collect();
                weighted_mean(&weighted, &at_mass)
            }
            Form::Mixture(law) => weighted_mean(law.parts(), &|part| self.mean_over(part)),
            Form::Continuous(law) => self.integrate(law),
        }
    }

    /// The chance of survival at `x`, where `inclusive` puts a point mass of the rival at `x` below it.
    fn survival(&self, x: Point, inclusive: bool) -> Probability {
        match self.repeats {
            // A small power lifts a probability that has underflowed back into sight.
            Loads::Count(count) if count < 1.0 && self.role == Role::Load => {
                Probability::from_ln(count * self.rival.ln_up_to(x, inclusive))
            }
            repeats => repeats.independent_reliability(self.facing(self.rival.up_to(x, inclusive))),
        }
    }

    /// Turns the rival's probability below a value into the chance of surviving one draw, and back.
    fn facing(&self, probability: Probability) -> Probability {
        if self.role == Role::Load { probability } else { probability.complement() }
    }

    /// Integrates the smaller of the two tails, from which the larger follows without loss.
    fn integrate(&self, law: &dyn Continuous) -> Result<Probability> {
        /// A tail up to this size leaves its complement with all but one of its digits.
        const SMALL_ENOUGH: f64 = 0.9;
        let cuts = self.cuts(law);
        let rough: f64 = cuts.windows(2).map(|ends| mass_between(ends) * ends[0].after.value()).sum();
        let (survival, failure): (Side, Side) = (|p| p, Probability::complement);
        let (likely_small, other) = if rough < 0.5 { (survival, failure) } else { (failure, survival) };
        match self.integrate_side(law, &cuts, likely_small)? {
            tail if tail <= SMALL_ENOUGH => Ok(likely_small(Probability::clamped(tail))),
            _ => Ok(other(Probability::clamped(self.integrate_side(law, &cuts, other)?))),
        }
    }

    fn integrate_side(&self, law: &dyn Continuous, cuts: &[Cut], side: Side) -> Result<f64> {
        let mut known = 0.0;
        let mut panels = Vec::with_capacity(cuts.len());
        for ends in cuts.windows(2) {
            let mass = mass_between(ends);
            let bounds = (mass * side(ends[0].after).value(), mass * side(ends[1].before).value());
            if bounds.0 == bounds.1 {
                known += bounds.0;
            } else {
                panels.push(Panel::between(ends[0].t, ends[1].t, bounds));
            }
        }
        let standard = law.standard();
        let integrand = |t| standard.ln_pdf(t).exp() * side(self.survival(law.point_at(t), true)).value();
        refine(&integrand, panels, known, self.precision.tolerance())
    }

    fn cuts(&self, law: &dyn Continuous) -> Vec<Cut> {
        let standard = law.standard();
        let jumps = self.rival.has_point_masses();
        let cut = |t, below, x| {
            let after = self.survival(x, true);
            Cut { t, below, before: if jumps { self.survival(x, false) } else { after }, after }
        };
        let mut cuts = Vec::with_capacity(2 * ladder::RUNGS + 2);
        for (below, t) in ladder::probabilities().zip(ladder::quantiles(standard)) {
            cuts.push(cut(t, below, law.point_at(t)));
        }
        let (lowest, highest) = (cuts[0].t, cuts[cuts.len() - 1].t);
        self.visit_landmarks(self.rival, 1.0, &mut |x| {
            let t = law.standardise(x);
            if t > lowest && t < highest {
                cuts.push(cut(t, standard.cdf(t), x));
            }
        });
        cuts.sort_unstable_by(|a, b| a.t.total_cmp(&b.t));
        cuts
    }

    /// Visits the places where `part`, which is `weight` of the rival, changes the chance of survival.
    fn visit_landmarks(&self, part: &Distribution, weight: f64, visit: &mut dyn FnMut(Point)) {
        match part.form() {
            Form::Constant(value) => visit(value.into()),
            Form::Discrete(law) => law.points().iter().for_each(|point| visit(point.0.into())),
            Form::Mixture(law) => {
                for (share, part) in law.parts() {
                    self.visit_landmarks(part, weight * share, visit);
                }
            }
            Form::Continuous(law) => {
                ladder::quantiles(law.standard()).into_iter().for_each(|t| visit(law.point_at(t)));
                let mut visit_quantile = |below| visit(law.point_at(law.standard().quantile(below)));
                [Probability::ZERO, Probability::ONE].into_iter().for_each(&mut visit_quantile);
                if self.repeats.expected() > 1.0 {
                    // The worst of many draws has a narrower distribution, far out in the part's tail.
                    let singles =
                        ladder::probabilities().filter_map(|overall| self.repeats.single_load_for(overall));
                    let in_part =
                        singles.filter_map(|single| Probability::new(single.complement().value() / weight));
                    in_part.for_each(|failure| visit_quantile(self.facing(failure.complement())));
                }
            }
        }
    }
}

/// Picks survival or failure. Each is its own inverse.
type Side = fn(Probability) -> Probability;

/// The probability between two neighbouring cuts, taken in the smaller tail.
fn mass_between(ends: &[Cut]) -> f64 {
    let (low, high) = (ends[0].below, ends[1].below);
    if high.value() <= 0.5 {
        high.value() - low.value()
    } else {
        low.complement().value() - high.complement().value()
    }
}
