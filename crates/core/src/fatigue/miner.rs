//! The Palmgren-Miner rule: damage adds in proportion to cycles, whatever their order.

/// Cycles at one stress, with the life that the stress allows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CycleBlock {
    /// `n ≥ 0`.
    pub cycles: f64,
    /// `N`; infinite where the stress does no harm.
    pub life: f64,
}

impl CycleBlock {
    /// The cycle ratio `n/N`.
    pub fn damage(&self) -> f64 {
        if self.cycles == 0.0 { 0.0 } else { self.cycles / self.life }
    }
}

/// Miner's sum over one pass of a spectrum. Collect it from an iterator of [`CycleBlock`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct MinerSum {
    /// `D = Σ n/N`.
    pub damage: f64,
    /// `Σ n`.
    pub total_cycles: f64,
    /// `Σ n` over the blocks with a finite life.
    pub damaging_cycles: f64,
}

impl MinerSum {
    /// Counts one more block.
    pub fn add(&mut self, block: CycleBlock) {
        self.damage += block.damage();
        self.total_cycles += block.cycles;
        if block.life.is_finite() {
            self.damaging_cycles += block.cycles;
        }
    }

    /// Passes until the damage reaches a positive critical value; infinite with no damage.
    pub fn repeats_to_failure(&self, critical_damage: f64) -> f64 {
        critical_damage / self.damage
    }

    /// The life at the one stress that would do the same damage in as many damaging cycles.
    pub fn equivalent_cycles(&self) -> Option<f64> {
        (self.damage > 0.0).then(|| self.damaging_cycles / self.damage)
    }
}

impl FromIterator<CycleBlock> for MinerSum {
    fn from_iter<Blocks: IntoIterator<Item = CycleBlock>>(blocks: Blocks) -> Self {
        let mut sum = Self::default();
        for block in blocks {
            sum.add(block);
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn harmless_cycles_count_in_the_total_only() {
        let blocks =
            [CycleBlock { cycles: 16.0, life: 64.0 }, CycleBlock { cycles: 900.0, life: f64::INFINITY }];
        let sum: MinerSum = blocks.into_iter().collect();
        assert_eq!(sum, MinerSum { damage: 0.25, total_cycles: 916.0, damaging_cycles: 16.0 });
        assert_eq!(sum.equivalent_cycles(), Some(64.0));
        assert_eq!(MinerSum::default().repeats_to_failure(1.0), f64::INFINITY);
    }
}
