//! Repeatable pseudo-random draws.

use rand::{Rng, SeedableRng};
use rand_distr::{Exp1, StandardNormal};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{norm, scaled};
use crate::Distribution;

pub(super) struct Stream(Xoshiro256PlusPlus);

impl Stream {
    pub fn new(number: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(number))
    }

    #[inline]
    pub fn normal(&mut self) -> f64 {
        self.0.sample(StandardNormal)
    }

    pub fn fill_normal(&mut self, draws: &mut [f64]) {
        draws.fill_with(|| self.normal());
    }

    /// From 0 to `count − 1`.
    pub fn index(&mut self, count: usize) -> usize {
        (self.0.random::<f64>() * count as f64) as usize
    }

    /// A unit vector.
    pub fn direction(&mut self, size: usize) -> Vec<f64> {
        let mut vector = vec![0.0; size];
        self.fill_normal(&mut vector);
        scaled(&vector, norm(&vector).recip())
    }

    /// The common families are drawn directly, which is several times quicker than through `Φ`.
    pub fn fill(&mut self, variable: &Distribution, draws: &mut [f64]) {
        match variable {
            Distribution::Constant(value) => draws.fill(*value),
            Distribution::Normal(law) => draws.fill_with(|| law.mean() + law.sd() * self.normal()),
            Distribution::Uniform(law) => {
                draws.fill_with(|| law.min() + (law.max() - law.min()) * self.0.random::<f64>());
            }
            Distribution::GumbelMax(law) => {
                draws.fill_with(|| law.location() - law.scale() * self.ln_hazard())
            }
            Distribution::GumbelMin(law) => {
                draws.fill_with(|| law.location() + law.scale() * self.ln_hazard())
            }
            Distribution::Weibull(law) => {
                draws.fill_with(|| law.location() + law.scale() * (self.ln_hazard() / law.shape()).exp());
            }
            _ => draws.fill_with(|| variable.from_normal_score(self.normal())),
        }
    }

    /// The logarithm of a unit exponential.
    #[inline]
    fn ln_hazard(&mut self) -> f64 {
        self.0.sample::<f64, _>(Exp1).max(f64::MIN_POSITIVE).ln()
    }
}
