//! The cheapest means and standard deviations of a normal strength and load that reach a reliability index.
//!
//! In the logarithms of the four variables the problem is strictly convex, so its conditions of optimality
//! have one solution. Given `t = λβ/σ` they yield every variable, which leaves one equation in `t`.

use super::{Margin, Moments};
use crate::numeric::{at_least, find_root_near};
use crate::{Error, Result};

/// One variable, its bounds and what it costs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CostLaw {
    /// A value whose cost is known.
    pub reference: f64,
    /// The cost at the reference.
    pub cost: f64,
    /// The cost goes as this power of the value: positive for the mean strength, negative for the others.
    pub power: f64,
    /// The least value allowed, or zero.
    pub min: f64,
    /// The greatest value allowed, or infinity.
    pub max: f64,
}

impl CostLaw {
    /// `cost · (value/reference)^power`.
    pub fn cost_at(&self, value: f64) -> f64 {
        self.cost * (value / self.reference).powf(self.power)
    }

    /// The size of the cost's derivative.
    fn marginal_cost(&self, value: f64) -> f64 {
        self.power.abs() * self.cost_at(value) / value
    }

    /// The allowed value nearest to where `|power| · cost_at(x) = exp(ln_price) · x^degree`.
    fn balanced(&self, ln_price: f64, degree: f64) -> f64 {
        let ln_excess = ln_price + degree * self.reference.ln() - (self.power.abs() * self.cost).ln();
        self.allowed(self.reference * (ln_excess / (self.power - degree)).exp())
    }

    fn allowed(&self, value: f64) -> f64 {
        value.max(self.min).min(self.max)
    }

    /// Whether no move within the bounds pays, when a unit of movement towards safety is worth `worth`.
    fn is_optimal(&self, value: f64, worth: f64) -> bool {
        const TOLERANCE: f64 = 1e-8;
        let (cheapest, safest) = if self.power > 0.0 { (self.min, self.max) } else { (self.max, self.min) };
        let ratio = self.marginal_cost(value) / worth;
        (ratio <= 1.0 + TOLERANCE || value == cheapest) && (ratio >= 1.0 - TOLERANCE || value == safest)
    }
}

/// The four cost laws of a design.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DesignCosts {
    /// The mean strength.
    pub strength_mean: CostLaw,
    /// The strength's standard deviation.
    pub strength_sd: CostLaw,
    /// The mean load.
    pub load_mean: CostLaw,
    /// The load's standard deviation.
    pub load_sd: CostLaw,
}

/// The design of least cost.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CheapestDesign {
    /// Its load and strength.
    pub margin: Margin,
    /// Its cost.
    pub cost: f64,
    /// The price `λ` of one more unit of gap between the means; zero if the target costs nothing extra.
    pub multiplier: f64,
}

impl DesignCosts {
    /// The highest reliability index that the bounds allow or approach, which may be infinite.
    pub fn highest_index(&self) -> f64 {
        let index =
            (self.strength_mean.max - self.load_mean.min) / self.strength_sd.min.hypot(self.load_sd.min);
        if index.is_nan() { 0.0 } else { index }
    }

    /// The cheapest design with `μS − μL ≥ index · σ`, for a positive index.
    ///
    /// # Errors
    /// An invalid `index` if the bounds put it out of reach; [`Error::NotConverged`] if the design found
    /// fails the conditions of optimality.
    pub fn cheapest(&self, index: f64) -> Result<CheapestDesign> {
        if self.highest_index() < index {
            return Err(Error::invalid("index", "within the reach of the bounds"));
        }
        let corner = Margin {
            strength: Moments { mean: self.strength_mean.min, sd: self.strength_sd.max },
            load: Moments { mean: self.load_mean.max, sd: self.load_sd.max },
        };
        if corner.strength.mean >= corner.load.mean + index * corner.sd() {
            return Ok(self.priced(corner, 0.0));
        }
        let surplus = |ln_t| {
            let (margin, ln_multiplier) = self.needed_at(ln_t, index);
            (self.strength_worth_buying(&margin, ln_multiplier) / margin.strength.mean).ln()
        };
        let start = (self.load_sd.marginal_cost(self.load_sd.reference) / self.load_sd.reference).ln();
        let (mut margin, ln_multiplier) = self.needed_at(find_root_near(&surplus, start, 1.0)?, index);
        let worth_buying = self.strength_worth_buying(&margin, ln_multiplier);
        if [self.strength_mean.min, self.strength_mean.max].contains(&worth_buying) {
            margin.strength.mean = worth_buying;
        }
        let design = self.priced(margin, ln_multiplier.exp());
        if self.is_optimal(&design, index) { Ok(design) } else { Err(Error::NotConverged) }
    }

    /// The design that `t` implies, with the mean strength that it needs, and `ln λ`.
    fn needed_at(&self, ln_t: f64, index: f64) -> (Margin, f64) {
        let [strength_sd, load_sd] = [self.strength_sd, self.load_sd].map(|law| law.balanced(ln_t, 2.0));
        let sd = strength_sd.hypot(load_sd);
        let ln_multiplier = ln_t + (sd / index).ln();
        let load = Moments { mean: self.load_mean.balanced(ln_multiplier, 1.0), sd: load_sd };
        (Margin { load, strength: Moments { mean: load.mean + index * sd, sd: strength_sd } }, ln_multiplier)
    }

    fn strength_worth_buying(&self, needed: &Margin, ln_multiplier: f64) -> f64 {
        self.strength_mean.balanced(ln_multiplier + needed.strength.mean.ln(), 0.0)
    }

    fn priced(&self, margin: Margin, multiplier: f64) -> CheapestDesign {
        let cost = self.strength_mean.cost_at(margin.strength.mean)
            + self.strength_sd.cost_at(margin.strength.sd)
            + self.load_mean.cost_at(margin.load.mean)
            + self.load_sd.cost_at(margin.load.sd);
        CheapestDesign { margin, cost, multiplier }
    }

    /// The Karush-Kuhn-Tucker conditions, checked apart from the way in which the design was found.
    fn is_optimal(&self, design: &CheapestDesign, index: f64) -> bool {
        let (Margin { load, strength }, price) = (design.margin, design.multiplier);
        let price_of_scatter = |sd: f64| price * index * sd / design.margin.sd();
        let needed = load.mean + index * design.margin.sd();
        at_least(strength.mean, needed)
            && at_least(needed, strength.mean)
            && design.cost.is_finite()
            && self.strength_mean.is_optimal(strength.mean, price)
            && self.load_mean.is_optimal(load.mean, price)
            && self.strength_sd.is_optimal(strength.sd, price_of_scatter(strength.sd))
            && self.load_sd.is_optimal(load.sd, price_of_scatter(load.sd))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn law(reference: f64, sign: f64) -> impl Strategy<Value = CostLaw> {
        let bounds = (prop::option::of(0.1..1.0), prop::option::of(1.0..3.0));
        (-2.0..4.0, -1.3..1.3, bounds).prop_map(move |(cost, power, (min, max))| CostLaw {
            reference,
            cost: 10.0_f64.powf(cost),
            power: sign * 10.0_f64.powf(power),
            min: reference * min.unwrap_or(0.0),
            max: reference * max.unwrap_or(f64::INFINITY),
        })
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn no_neighbour_is_cheaper(
            strength_mean in law(5e8, 1.0), strength_sd in law(4e7, -1.0),
            load_mean in law(3e8, -1.0), load_sd in law(5e7, -1.0),
            index in 0.1..8.0, moves in prop::array::uniform3(0.99..1.01),
        ) {
            let costs = DesignCosts { strength_mean, strength_sd, load_mean, load_sd };
            prop_assume!(costs.highest_index() > index);
            let best = costs.cheapest(index).unwrap();
            let mut other = best.margin;
            other.load.mean = load_mean.allowed(other.load.mean * moves[0]);
            other.load.sd = load_sd.allowed(other.load.sd * moves[1]);
            other.strength.sd = strength_sd.allowed(other.strength.sd * moves[2]);
            other.strength.mean = (other.load.mean + index * other.sd()).max(strength_mean.min);
            prop_assert!(other.strength.mean > strength_mean.max || at_least(costs.priced(other, 0.0).cost, best.cost));
        }
    }
}
