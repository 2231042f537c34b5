//! Damage from an ordered sequence of load blocks, under linear and nonlinear rules.

use super::{CycleBlock, MinerSum, SnCurve};
use crate::numeric::first_where;

/// Cycles at one stress.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StressBlock {
    /// `S`, in Pa.
    pub stress: f64,
    /// `n`, in one pass.
    pub cycles: f64,
    /// Marco and Starkey's `m ≥ 1`, in `D = (n/N)^m`. The other rules ignore it.
    pub damage_exponent: f64,
}

/// A way to add up damage. Each predicts failure at 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DamageRule {
    /// `Σ n/N`.
    Miner,
    /// `Σ n (S/S₁)^x/N(S₁)`, where `S₁` is the highest stress. Blocks below the fatigue limit count too.
    CortenDolan { exponent: f64 },
    /// `D ← (D^(1/m) + n/N)^m` for each block in turn, so that the order matters.
    MarcoStarkey,
}

/// Blocks applied in order, pass after pass.
#[derive(Clone, Debug, PartialEq)]
pub struct LoadSequence<'a> {
    pub curve: &'a SnCurve,
    pub blocks: Vec<StressBlock>,
    /// `p`, a whole number of passes. Marco-Starkey damage takes time in proportion to it.
    pub repeats: f64,
}

impl LoadSequence<'_> {
    /// The same blocks in the opposite order.
    #[must_use]
    pub fn reversed(&self) -> Self {
        Self { blocks: self.blocks.iter().rev().copied().collect(), ..*self }
    }

    /// The same loads on a section whose area is `factor` times as large.
    #[must_use]
    pub fn enlarged(&self, factor: f64) -> Self {
        let relieved = |block: &StressBlock| StressBlock { stress: block.stress / factor, ..*block };
        Self { blocks: self.blocks.iter().map(relieved).collect(), ..*self }
    }

    /// `S₁`.
    pub fn highest_stress(&self) -> f64 {
        self.blocks.iter().map(|block| block.stress).fold(0.0, f64::max)
    }

    /// The damage after all the passes. It carries on past 1.
    pub fn damage(&self, rule: DamageRule) -> f64 {
        match rule {
            DamageRule::Miner => {
                self.repeats
                    * self.blocks.iter().map(|block| self.with_life(block)).collect::<MinerSum>().damage
            }
            DamageRule::CortenDolan { exponent } => {
                self.repeats * self.cycles_at_highest_stress(exponent)
                    / self.curve.life(self.highest_stress())
            }
            DamageRule::MarcoStarkey => {
                self.marco_starkey_steps().last().map_or(0.0, |step| step.end_ratio.powf(step.exponent))
            }
        }
    }

    /// The cycles at the highest stress that Corten and Dolan's rule equates to one pass: `Σ n (S/S₁)^x`.
    pub fn cycles_at_highest_stress(&self, exponent: f64) -> f64 {
        let highest = self.highest_stress();
        self.blocks.iter().map(|block| block.cycles * (block.stress / highest).powf(exponent)).sum()
    }

    /// The path of Marco-Starkey damage: a step for each harmful block of each pass.
    pub fn marco_starkey_steps(&self) -> impl Iterator<Item = DamageStep> {
        let ratio_and_exponent = |block| (self.with_life(block).damage(), block.damage_exponent);
        let harmful: Vec<(f64, f64)> =
            self.blocks.iter().map(ratio_and_exponent).filter(|pair| pair.0 > 0.0).collect();
        let count = harmful.len().saturating_mul(self.repeats as usize);
        let start = DamageStep { start_ratio: 0.0, end_ratio: 0.0, exponent: 1.0 };
        harmful.into_iter().cycle().take(count).scan(start, |step, (ratio, exponent)| {
            // The damage so far is carried across to this block's own curve.
            let start_ratio = step.end_ratio.powf(step.exponent / exponent);
            *step = DamageStep { start_ratio, end_ratio: start_ratio + ratio, exponent };
            Some(*step)
        })
    }

    /// Further cycles at the last block's stress that would bring a rule's damage from `damage` to 1.
    pub fn remaining_cycles(&self, rule: DamageRule, damage: f64) -> f64 {
        let Some(last) = self.blocks.last().filter(|_| damage < 1.0) else { return 0.0 };
        match rule {
            DamageRule::Miner => self.curve.life(last.stress) * (1.0 - damage),
            DamageRule::CortenDolan { exponent } => {
                let highest = self.highest_stress();
                self.curve.life(highest) * (highest / last.stress).powf(exponent) * (1.0 - damage)
            }
            DamageRule::MarcoStarkey => {
                self.curve.life(last.stress) * -(damage.ln() / last.damage_exponent).exp_m1()
            }
        }
    }

    /// The least factor on the section's area at which the damage is at most `allowed`.
    ///
    /// Damage jumps where a stress crosses the fatigue limit, and the answer may lie at a jump.
    pub fn least_enlargement(&self, rule: DamageRule, allowed: f64) -> f64 {
        /// Wider than the tolerance of the fatigue limit, on whose edge the search stops.
        const AT_JUMP: f64 = 2e-12;
        let is_enough = |factor: f64| self.enlarged(factor).damage(rule) <= allowed;
        let factor = first_where(&is_enough, f64::MIN_POSITIVE, f64::INFINITY);
        let mut jumps = self.blocks.iter().map(|block| block.stress / self.curve.fatigue_limit);
        jumps.find(|jump| (jump / factor - 1.0).abs() < AT_JUMP).unwrap_or(factor)
    }

    fn with_life(&self, block: &StressBlock) -> CycleBlock {
        CycleBlock { cycles: block.cycles, life: self.curve.life(block.stress) }
    }
}

/// A stretch along one block's curve `D = (cycle ratio)^m`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DamageStep {
    pub start_ratio: f64,
    pub end_ratio: f64,
    /// `m`.
    pub exponent: f64,
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fatigue::EstimatedLine;

    fn curve() -> SnCurve {
        EstimatedLine { short_life_strength: 600.0, endurance_limit: 270.0 }.curve()
    }

    fn high_then_low(curve: &SnCurve, exponents: [f64; 2]) -> LoadSequence<'_> {
        let high = StressBlock { stress: 450.0, cycles: 1500.0, damage_exponent: exponents[0] };
        let low = StressBlock { stress: 340.0, cycles: 9000.0, damage_exponent: exponents[1] };
        LoadSequence { curve, blocks: vec![high, low], repeats: 2.0 }
    }

    #[test]
    fn one_exponent_makes_marco_starkey_a_power_of_miner() {
        let curve = curve();
        let sequence = high_then_low(&curve, [3.0, 3.0]);
        let cubed = sequence.damage(DamageRule::Miner).powi(3);
        assert!((sequence.damage(DamageRule::MarcoStarkey) / cubed - 1.0).abs() < 1e-14);
    }

    #[test]
    fn the_remaining_cycles_bring_each_rule_to_failure() {
        let curve = curve();
        for rule in [DamageRule::Miner, DamageRule::CortenDolan { exponent: 6.0 }, DamageRule::MarcoStarkey] {
            let mut sequence = LoadSequence { repeats: 1.0, ..high_then_low(&curve, [1.5, 3.5]) };
            sequence.blocks[1].cycles += sequence.remaining_cycles(rule, sequence.damage(rule));
            assert!((sequence.damage(rule) - 1.0).abs() < 1e-14, "{rule:?}");
        }
    }

    #[test]
    fn the_least_section_may_lie_exactly_at_the_fatigue_limit() {
        let curve = curve();
        let sequence = LoadSequence { repeats: 1e9, ..high_then_low(&curve, [1.0, 1.0]) };
        assert_eq!(sequence.least_enlargement(DamageRule::Miner, 1.0), 450.0 / 270.0);
    }
}
