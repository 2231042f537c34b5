//! Puts parts into service one at a time, at random, as a check on the integrals that a class can watch.

use rand::distr::Open01;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{Loads, same_part_reliability};
use crate::numeric::nearly_equal;
use crate::{Distribution, Probability, Result};

/// What each part goes through.
#[derive(Clone, Debug)]
pub enum Trial {
    /// It keeps one strength, and meets the largest of the loads.
    SamePart {
        /// Of each load.
        load: Distribution,
        /// From part to part.
        strength: Distribution,
        /// How many come.
        loads: Loads,
    },
    /// It survives each load by the same chance.
    Independent {
        /// The reliability under one load.
        single: Probability,
        /// How many come.
        loads: Loads,
    },
}

/// What was asked of one part, and what it could give: a load and a strength, or two numbers of loads.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TriedPart {
    /// Minus infinity where no load came.
    pub demand: f64,
    /// Infinite for a part that would never fail.
    pub capacity: f64,
}

impl TriedPart {
    /// A tie is a survival.
    pub fn fails(self) -> bool {
        self.demand > self.capacity && !nearly_equal(self.demand, self.capacity)
    }
}

impl Trial {
    /// The share of parts that survive in the long run.
    ///
    /// # Errors
    /// As [`same_part_reliability`].
    pub fn reliability(&self) -> Result<Probability> {
        match self {
            Self::SamePart { load, strength, loads } => same_part_reliability(load, strength, *loads),
            Self::Independent { single, loads } => Ok(loads.independent_reliability(*single)),
        }
    }

    /// Parts without end. The same `stream` gives the same parts.
    pub fn parts(&self, stream: u64) -> impl Iterator<Item = TriedPart> {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(stream);
        let mut chance = move || Probability::clamped(random.sample(Open01));
        std::iter::repeat_with(move || match self {
            Self::SamePart { load, strength, loads } => {
                let below =
                    if *loads == Loads::ONE { Some(chance()) } else { loads.single_load_for(chance()) };
                let demand = below.map_or(f64::NEG_INFINITY, |below| load.quantile(below));
                TriedPart { demand, capacity: strength.quantile(chance()) }
            }
            Self::Independent { single, loads } => {
                let capacity = match loads {
                    Loads::Count(_) => (chance().ln() / single.ln()).abs().floor(),
                    Loads::Poisson(_) => -chance().ln() / single.complement().value(),
                };
                TriedPart { demand: loads.expected(), capacity }
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_share_that_fails_closes_on_the_integral() {
        const PARTS: usize = 40_000;
        let same_part = |loads| Trial::SamePart {
            load: Distribution::exponential(1.0, 0.0).unwrap(),
            strength: Distribution::gamma(8.0, 0.5).unwrap(),
            loads,
        };
        let independent = |single, loads| Trial::Independent { single: Probability::clamped(single), loads };
        for trial in [
            same_part(Loads::ONE),
            same_part(Loads::Count(0.0)),
            same_part(Loads::Count(20.0)),
            same_part(Loads::Poisson(0.7)),
            independent(0.7, Loads::Count(2.0)),
            independent(0.7, Loads::Poisson(2.0)),
            independent(1.0, Loads::Count(2.0)),
            independent(0.0, Loads::Count(2.0)),
        ] {
            let failures = trial.parts(1).take(PARTS).filter(|part| part.fails()).count() as f64;
            let reliability = trial.reliability().unwrap();
            let expected = PARTS as f64 * reliability.complement().value();
            let sd = (expected * reliability.value()).sqrt();
            assert!((failures - expected).abs() <= 4.0 * sd, "{failures} for {expected} in {trial:?}");
        }
    }
}
