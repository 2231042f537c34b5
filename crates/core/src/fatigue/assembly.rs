//! The least-cost sizes of fatigue-loaded parts that must together reach a reliability.
//!
//! The problem is convex in the logarithms of the areas. At its optimum every part buys log reliability
//! at one price, so each part is solved for a trial price, and the price is then found as a root.

use super::{CycleBlock, DamageScatter, MinerSum, PowerLawCurve};
use crate::numeric::{expand_bracket, find_root};
use crate::special::{normal_ln_cdf, normal_ln_pdf};
use crate::{Error, Probability, Result};

/// The greatest relative error in an optimality condition that is accepted.
const OPTIMALITY_TOLERANCE: f64 = 1e-8;

/// A part whose cost and damage are powers of its area, about a trial size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ScalablePart {
    /// `a₀`, in m².
    pub reference_area: f64,
    /// `c₀`, the cost at that area.
    pub reference_cost: f64,
    /// `k > 0`, in `c = c₀ (a/a₀)^k`.
    pub cost_exponent: f64,
    /// `d₀`, the damage at that area.
    pub reference_damage: f64,
    /// `B > 0`, in `d = d₀ (a/a₀)^−B`.
    pub relief_exponent: f64,
    /// With both coefficients at most 0.5, which keeps the problem convex.
    pub scatter: DamageScatter,
}

/// A part at one size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SizedPart {
    pub area: f64,
    pub cost: f64,
    pub damage: f64,
    pub reliability_index: f64,
}

impl SizedPart {
    /// `Φ(z)`.
    pub fn reliability(&self) -> Probability {
        Probability::from_normal_score(self.reliability_index)
    }
}

impl ScalablePart {
    /// The damage done by `(stress, cycles)` pairs on one power law with no fatigue limit.
    pub fn damage_on(curve: &PowerLawCurve, loading: impl IntoIterator<Item = (f64, f64)>) -> f64 {
        let block = |(stress, cycles)| CycleBlock { cycles, life: curve.life(stress) };
        loading.into_iter().map(block).collect::<MinerSum>().damage
    }

    /// The cost at an area.
    pub fn cost_of(&self, area: f64) -> f64 {
        self.reference_cost * (area / self.reference_area).powf(self.cost_exponent)
    }

    /// The area that has a cost of 0 or more.
    pub fn area_costing(&self, cost: f64) -> f64 {
        self.reference_area * (cost / self.reference_cost).powf(self.cost_exponent.recip())
    }

    /// The size that has a reliability of 0.5 or more; `None` if no size does.
    pub fn sized_for(&self, reliability: Probability) -> Option<SizedPart> {
        self.scatter.allowable_damage(reliability).map(|damage| self.at_log_damage(damage.ln()))
    }

    fn at_log_damage(&self, log_damage: f64) -> SizedPart {
        let (log_size, damage) = (self.log_size(log_damage), log_damage.exp());
        SizedPart {
            area: self.reference_area * log_size.exp(),
            cost: self.reference_cost * (self.cost_exponent * log_size).exp(),
            damage,
            reliability_index: self.scatter.reliability_index(damage),
        }
    }

    fn log_size(&self, log_damage: f64) -> f64 {
        (self.reference_damage.ln() - log_damage) / self.relief_exponent
    }

    /// `ln(dc/d ln Φ)`, the price of more reliability from this part. It falls as the damage rises to 1.
    fn log_price(&self, log_damage: f64) -> f64 {
        let damage = log_damage.exp();
        let index = self.scatter.reliability_index(damage);
        let spent =
            (self.cost_exponent * self.reference_cost).ln() + self.cost_exponent * self.log_size(log_damage);
        let index_gained = (self.relief_exponent * self.scatter.index_loss_rate(damage)).ln() + log_damage;
        spent - index_gained - (normal_ln_pdf(index) - normal_ln_cdf(index))
    }

    /// The log damage, at most 0, at which this part's price is the one given.
    fn log_damage_at(&self, log_price: f64) -> Result<f64> {
        let excess = |log_damage: f64| self.log_price(log_damage) - log_price;
        if excess(0.0) >= 0.0 {
            return Ok(0.0);
        }
        let (low, high) = expand_bracket(&excess, 0.0, 1.0, (f64::NEG_INFINITY, 0.0))?;
        find_root(&excess, low, high)
    }
}

/// Sizes that no others beat on both cost and reliability.
#[derive(Clone, Debug, PartialEq)]
pub struct AssemblyDesign {
    /// In the order of the assembly's parts.
    pub parts: Vec<SizedPart>,
    /// `λ`, the slope of the least cost against the reliability.
    pub multiplier: f64,
    /// The greatest relative difference between a part's own price of reliability and the common one.
    pub stationarity_error: f64,
}

impl AssemblyDesign {
    /// `Σ c`.
    pub fn total_cost(&self) -> f64 {
        self.parts.iter().map(|part| part.cost).sum()
    }

    /// `Π Φ(z)`.
    pub fn reliability(&self) -> Probability {
        in_series(&self.parts)
    }
}

/// Parts that fail independently, any one of which stops the whole.
#[derive(Clone, Debug, PartialEq)]
pub struct Assembly {
    pub parts: Vec<ScalablePart>,
}

impl Assembly {
    /// The reliability that endless size would give: `Π Φ(1/u)`.
    pub fn ceiling(&self) -> Probability {
        self.parts.iter().map(|part| part.scatter.ceiling()).fold(Probability::ONE, Probability::and)
    }

    /// Whether finite sizes can reach the target.
    pub fn can_reach(&self, target: Probability) -> bool {
        target.ln() < self.ceiling().ln()
    }

    /// The reliability of each part when all have the same: `R^(1/m)`.
    pub fn equal_share(&self, target: Probability) -> Probability {
        target.powf((self.parts.len() as f64).recip())
    }

    /// The cheapest sizes that give the target, checked against the conditions for an optimum.
    ///
    /// # Errors
    /// If there are no parts, the target is below 0.5 or out of reach, or the conditions are not met.
    pub fn optimum(&self, target: Probability) -> Result<AssemblyDesign> {
        if self.parts.is_empty() || target.value() < 0.5 || !self.can_reach(target) {
            return Err(Error::invalid("target", "at least 0.5 and below the assembly's ceiling"));
        }
        let shortfall_of = |design: &AssemblyDesign| (design.reliability().ln() / target.ln()).ln();
        let shortfall =
            |log_price: f64| self.at_log_price(log_price).map_or(f64::NAN, |design| shortfall_of(&design));

        // At this price one part is down to an even chance, so the whole is at or below any target.
        let lowest = self.lowest_log_price();
        let log_price = if shortfall(lowest) <= 0.0 {
            lowest
        } else {
            let (low, high) = expand_bracket(&shortfall, lowest, 4.0, (lowest, f64::INFINITY))?;
            find_root(&shortfall, low, high)?
        };

        let design = self.at_log_price(log_price)?;
        let feasible = shortfall_of(&design).abs() <= OPTIMALITY_TOLERANCE;
        let stationary = design.stationarity_error <= OPTIMALITY_TOLERANCE;
        if feasible && stationary { Ok(design) } else { Err(Error::NotConverged) }
    }

    /// The optimum whose price of log reliability, `λ R`, is this: a point on the curve of least cost,
    /// found without a search over the whole assembly. `None` if a part would fall below an even chance.
    pub fn optimum_at_price(&self, price: f64) -> Option<AssemblyDesign> {
        self.at_log_price(price.ln()).ok().filter(|design| design.stationarity_error <= OPTIMALITY_TOLERANCE)
    }

    fn lowest_log_price(&self) -> f64 {
        self.parts.iter().map(|part| part.log_price(0.0)).fold(f64::NEG_INFINITY, f64::max)
    }

    fn at_log_price(&self, log_price: f64) -> Result<AssemblyDesign> {
        let mut parts = Vec::with_capacity(self.parts.len());
        let mut stationarity_error = 0.0_f64;
        for part in &self.parts {
            let log_damage = part.log_damage_at(log_price)?;
            stationarity_error = stationarity_error.max((part.log_price(log_damage) - log_price).abs());
            parts.push(part.at_log_damage(log_damage));
        }
        let multiplier = log_price.exp() / in_series(&parts).value();
        Ok(AssemblyDesign { parts, multiplier, stationarity_error })
    }
}

fn in_series(parts: &[SizedPart]) -> Probability {
    parts.iter().map(SizedPart::reliability).fold(Probability::ONE, Probability::and)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn any_part() -> impl Strategy<Value = ScalablePart> {
        let scatter = (0.005..0.14, 0.0..0.5)
            .prop_map(|(capacity_cv, damage_cv)| DamageScatter { capacity_cv, damage_cv });
        (-3.0..6.0_f64, 0.2..3.0, -8.0..8.0_f64, 1.0..20.0, scatter).prop_map(
            |(log_cost, cost_exponent, log_damage, relief_exponent, scatter)| ScalablePart {
                reference_area: 1e-4,
                reference_cost: 10.0_f64.powf(log_cost),
                cost_exponent,
                reference_damage: 10.0_f64.powf(log_damage),
                relief_exponent,
                scatter,
            },
        )
    }

    fn rod(capacity_cv: f64) -> ScalablePart {
        ScalablePart {
            reference_area: 2e-4,
            reference_cost: 30.0,
            cost_exponent: 1.0,
            reference_damage: 0.5,
            relief_exponent: 6.0,
            scatter: DamageScatter { capacity_cv, damage_cv: 0.2 },
        }
    }

    #[test]
    fn one_part_at_an_even_chance_has_a_damage_of_one() {
        let design = Assembly { parts: vec![rod(0.1)] }.optimum(Probability::HALF).unwrap();
        assert!((design.parts[0].damage - 1.0).abs() < 1e-14);
    }

    #[test]
    fn solves_just_below_the_ceiling_and_refuses_at_it() {
        let assembly = Assembly { parts: vec![rod(0.4), rod(0.1), rod(0.5)] };
        assert!(assembly.optimum(Probability::clamped(assembly.ceiling().value() - 1e-9)).is_ok());
        assert!(matches!(assembly.optimum(assembly.ceiling()), Err(Error::InvalidParameter { .. })));
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 48, rng_seed: RngSeed::Fixed(9), failure_persistence: None, ..ProptestConfig::default()
        })]

        #[test]
        fn no_trade_between_parts_is_cheaper_and_the_multiplier_is_the_slope(
            parts in prop::collection::vec(any_part(), 2..=50),
            nines in 0.5..9.0_f64,
        ) {
            let assembly = Assembly { parts };
            let failure = 10.0_f64.powf(-nines);
            let optimum = |failure: f64| assembly.optimum(Probability::clamped(failure).complement()).unwrap();
            let design = optimum(failure);

            let (first, second) = (design.parts[0], design.parts[1]);
            let logs = [first, second].map(|part| part.reliability().ln());
            for direction in [-0.02, 0.02] {
                let shift = direction * logs[0].max(logs[1]);
                let resized = |index: usize, log: f64| assembly.parts[index].sized_for(Probability::from_ln(log));
                if let (Some(one), Some(other)) = (resized(0, logs[0] + shift), resized(1, logs[1] - shift)) {
                    prop_assert!(one.cost + other.cost >= (first.cost + second.cost) * (1.0 - 1e-12));
                }
            }

            let step = 1e-4 * failure;
            let slope = (optimum(failure - step).total_cost() - optimum(failure + step).total_cost()) / (2.0 * step);
            prop_assert!((slope / design.multiplier - 1.0).abs() < 1e-5);
        }
    }
}
