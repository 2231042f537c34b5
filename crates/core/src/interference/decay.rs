//! A normal strength and a normal load that both fade with age.

use super::{Moments, required_normal_strength};
use crate::Result;
use crate::numeric::find_root;

/// The logarithm of the latest age searched, in seconds; its negative is that of the earliest.
const LN_LATEST: f64 = 700.0;

/// Fading to the fraction `exp(−(t/time)^shape)` of the value when new.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Decay {
    /// The age at which 1/e is left.
    pub time: f64,
    /// Above 1, the fading starts slowly and gathers pace.
    pub shape: f64,
}

impl Decay {
    /// No fading at all.
    pub const NONE: Self = Self { time: f64::INFINITY, shape: 1.0 };

    /// The fraction left at this age.
    pub fn remaining(self, age: f64) -> f64 {
        (-(age / self.time).powf(self.shape)).exp()
    }

    fn ln_exponent(self, ln_age: f64) -> f64 {
        self.shape * (ln_age - self.time.ln())
    }
}

/// What becomes of the scatter as a mean fades.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scatter {
    /// Each standard deviation keeps its value when new.
    Fixed,
    /// Each standard deviation shrinks with its mean.
    Proportional,
}

/// A margin that changes with age. Means are positive, and at least one standard deviation is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DecayingMargin {
    /// The strength when new.
    pub strength: Moments,
    /// How the strength fades.
    pub strength_decay: Decay,
    /// The load when new.
    pub load: Moments,
    /// How the load fades.
    pub load_decay: Decay,
    /// What becomes of both standard deviations.
    pub scatter: Scatter,
}

impl DecayingMargin {
    /// The strength at this age.
    pub fn strength_at(&self, age: f64) -> Moments {
        self.faded(self.strength, self.strength_decay.remaining(age))
    }

    /// The load at this age.
    pub fn load_at(&self, age: f64) -> Moments {
        self.faded(self.load, self.load_decay.remaining(age))
    }

    /// The safety margin `z` at this age. `Φ(z)` is the chance of carrying one load then.
    pub fn safety_margin(&self, age: f64) -> f64 {
        let (strength, load) = match self.scatter {
            Scatter::Fixed => (self.strength_at(age), self.load_at(age)),
            Scatter::Proportional => {
                // Only the ratio of the two fractions matters, and it outlasts their underflow.
                let lead = self.strength_lead(age.ln(), 0);
                (
                    self.faded(self.strength, (-lead).min(0.0).exp()),
                    self.faded(self.load, lead.min(0.0).exp()),
                )
            }
        };
        (strength.mean - load.mean) / strength.sd.hypot(load.sd)
    }

    /// The earliest age at which the safety margin is `index` or less; infinite if it never is.
    ///
    /// # Errors
    /// [`Error::NotConverged`](crate::Error::NotConverged) if the parameters overflow.
    pub fn age_at_margin(&self, index: f64) -> Result<f64> {
        let surplus = |ln_age: f64| self.safety_margin(ln_age.exp()) - index;
        if self.safety_margin(0.0) <= index || surplus(-LN_LATEST) <= 0.0 {
            return Ok(0.0);
        }
        let stretches = self.monotonic_stretches()?;
        match stretches.windows(2).find(|ends| surplus(ends[1]) <= 0.0) {
            Some(ends) => find_root(&surplus, ends[0], ends[1]).map(f64::exp),
            None => Ok(f64::INFINITY),
        }
    }

    /// The age, from new up to `age`, at which the safety margin is lowest. The latest wins a tie.
    ///
    /// # Errors
    /// As [`Self::age_at_margin`].
    pub fn weakest_age(&self, age: f64) -> Result<f64> {
        let turns = self.monotonic_stretches()?.into_iter().map(f64::exp).filter(|&turn| turn < age);
        let weaker =
            |best, other| if self.safety_margin(other) < self.safety_margin(best) { other } else { best };
        Ok(std::iter::once(0.0).chain(turns).fold(age, weaker))
    }

    /// The mean strength when new that leaves a safety margin of `index` at `age`; infinite if none does.
    ///
    /// `self.strength` is ignored: the scatter when new is `strength_sd`, or `strength_cv` times the answer.
    pub fn required_initial_strength(&self, strength_sd: f64, strength_cv: f64, age: f64, index: f64) -> f64 {
        // Dividing through by the strength's fraction turns this into a problem without fading.
        let grown = |value: f64, ln_factor: f64| if value == 0.0 { 0.0 } else { value * ln_factor.exp() };
        let lead = self.strength_lead(age.ln(), 0);
        let (load_spread, strength_spread) = match self.scatter {
            Scatter::Fixed => [self.strength_decay.ln_exponent(age.ln()).exp(); 2].into(),
            Scatter::Proportional => (lead, 0.0),
        };
        let load = Moments { mean: grown(self.load.mean, lead), sd: grown(self.load.sd, load_spread) };
        if load.mean.is_infinite() {
            return f64::INFINITY;
        }
        required_normal_strength(
            load,
            grown(strength_sd, strength_spread),
            grown(strength_cv, strength_spread),
            index,
        )
    }

    fn faded(&self, new: Moments, remaining: f64) -> Moments {
        let sd = if self.scatter == Scatter::Fixed { new.sd } else { new.sd * remaining };
        Moments { mean: new.mean * remaining, sd }
    }

    /// How far the strength's exponent is ahead of the load's, or its derivative of this order in `ln t`.
    fn strength_lead(&self, ln_age: f64, order: u8) -> f64 {
        let ln_term = |decay: Decay| decay.ln_exponent(ln_age) + f64::from(order) * decay.shape.ln();
        let (strength, load) = (ln_term(self.strength_decay), ln_term(self.load_decay));
        if strength == load {
            return 0.0;
        }
        (strength.max(load).exp() * (-(strength - load).abs()).exp_m1()).copysign(strength - load)
    }

    /// Logarithms of ages between which the margin only rises or only falls.
    ///
    /// By Rolle's theorem, a function has at most one root between neighbouring roots of its derivative,
    /// and each `strength_lead` has at most one root in all.
    fn monotonic_stretches(&self) -> Result<Vec<f64>> {
        let mut points = vec![-LN_LATEST, LN_LATEST];
        let (strength, load) = (self.strength_decay, self.load_decay);
        if load.time.is_infinite() {
            return Ok(points);
        }
        // The logarithm of the ratio of the derivatives of the two exponents: straight in `ln t`.
        let ln_ratio = |x: f64, order: f64| {
            strength.ln_exponent(x) - load.ln_exponent(x) + order * (strength.shape / load.shape).ln()
        };
        if self.scatter == Scatter::Proportional {
            add_roots(&mut points, &|x| ln_ratio(x, 1.0))?;
        } else {
            let ln_factor = (self.strength.mean / self.load.mean).ln();
            add_roots(&mut points, &|x| ln_ratio(x, 2.0))?;
            add_roots(&mut points, &|x| strength.shape - load.shape - self.strength_lead(x, 1))?;
            // Zero where the two means fall equally fast.
            add_roots(&mut points, &|x| ln_factor + ln_ratio(x, 1.0) - self.strength_lead(x, 0))?;
        }
        Ok(points)
    }
}

/// Inserts the root of `f` between each two neighbours at which it differs in sign.
fn add_roots(points: &mut Vec<f64>, f: &dyn Fn(f64) -> f64) -> Result<()> {
    for index in (1..points.len()).rev() {
        let (low, high) = (points[index - 1], points[index]);
        if f(low) * f(high) < 0.0 {
            points.insert(index, find_root(f, low, high)?);
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn decay() -> impl Strategy<Value = Decay> {
        (1.0..30.0, 0.3..6.0).prop_map(|(time, shape)| Decay { time, shape })
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn no_dip_is_missed(strength_decay in decay(), load_decay in decay(), fixed: bool, index in 0.1..2.5) {
            let scatter = if fixed { Scatter::Fixed } else { Scatter::Proportional };
            let (strength, load) = (Moments { mean: 43.0, sd: 2.0 }, Moments { mean: 32.0, sd: 3.2 });
            let margin = DecayingMargin { strength, strength_decay, load, load_decay, scatter };
            let crossing = margin.age_at_margin(index).unwrap();
            let lowest = margin.safety_margin(margin.weakest_age(50.0).unwrap());
            for age in (0..1000).map(|step| 0.05 * f64::from(step)) {
                prop_assert!(age >= crossing || margin.safety_margin(age) > index);
                prop_assert!(margin.safety_margin(age) >= lowest - 1e-12);
            }
            if crossing < 50.0 {
                prop_assert!((margin.safety_margin(crossing) - index).abs() < 1e-8);
                prop_assert!((margin.required_initial_strength(2.0, 0.0, crossing, index) - 43.0).abs() < 1e-7);
            }
        }
    }
}
