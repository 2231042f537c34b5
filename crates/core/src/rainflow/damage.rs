//! The life at each counted amplitude, and the one amplitude that stands for them all.

use super::{Cycle, MeanCorrection};
use crate::fatigue::{PowerLawCurve, within_fatigue_limit};

/// What a cycle below the endurance limit does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BelowLimit {
    /// Nothing.
    NoDamage,
    /// It follows a flatter line from the knee, with the exponent `2m − 1`.
    Haibach,
}

/// An S-N curve in fully reversed amplitudes, for a load that varies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DamageCurve {
    line: PowerLawCurve,
    endurance_limit: f64,
    extension: Option<PowerLawCurve>,
}

impl DamageCurve {
    /// The line down to an endurance limit, which is 0 for a material that has none.
    pub fn new(line: PowerLawCurve, endurance_limit: f64, below_limit: BelowLimit) -> Self {
        let extension = (below_limit == BelowLimit::Haibach).then(|| line.haibach_extension(endurance_limit));
        Self { line, endurance_limit, extension }
    }

    pub fn exponent(&self) -> f64 {
        self.line.exponent
    }

    /// An amplitude exactly at the endurance limit is still on the line.
    pub(super) fn is_on_line(&self, amplitude: f64) -> bool {
        within_fatigue_limit(self.endurance_limit, amplitude)
    }

    /// Cycles to failure.
    pub fn life(&self, amplitude: f64) -> f64 {
        if amplitude == 0.0 {
            f64::INFINITY
        } else if self.is_on_line(amplitude) {
            self.line.life(amplitude)
        } else {
            self.extension.map_or(f64::INFINITY, |extension| extension.life(amplitude))
        }
    }
}

/// Miner's sum `Σ count/N`, gathered as the cycles are counted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DamageSum {
    curve: DamageCurve,
    correction: MeanCorrection,
    /// The cycles on the line do the damage of as many at their power mean, so each needs only one power.
    on_line: PowerMean,
    below_limit: PowerMean,
    damage_below_limit: f64,
    damage_of_half_cycles: f64,
}

impl DamageSum {
    pub fn new(curve: DamageCurve, correction: MeanCorrection) -> Self {
        let empty = PowerMean::new(curve.exponent());
        Self {
            curve,
            correction,
            on_line: empty,
            below_limit: empty,
            damage_below_limit: 0.0,
            damage_of_half_cycles: 0.0,
        }
    }

    /// Adds cycles that have not been merged. One whose mean reaches the strength does infinite damage.
    pub fn add(&mut self, cycles: &[Cycle]) {
        for cycle in cycles {
            let amplitude = self.correction.equivalent_amplitude(cycle).unwrap_or(f64::INFINITY);
            if self.curve.is_on_line(amplitude) {
                self.on_line.add(amplitude, cycle.count);
            } else {
                self.below_limit.add(amplitude, cycle.count);
                self.damage_below_limit += cycle.count / self.curve.life(amplitude);
            }
            if cycle.count < 1.0 {
                self.damage_of_half_cycles += cycle.count / self.curve.life(amplitude);
            }
        }
    }

    pub fn damage(&self) -> f64 {
        self.damage_below_limit + self.on_line.total_count / self.curve.line.life(self.on_line.value())
    }

    pub fn damage_of_half_cycles(&self) -> f64 {
        self.damage_of_half_cycles
    }

    /// The one amplitude at which as many cycles would do the same damage, were there no endurance limit.
    pub fn equivalent_amplitude(&self) -> f64 {
        let mut all = self.on_line;
        all.add(self.below_limit.value(), self.below_limit.total_count);
        all.value()
    }

    /// The life at the largest equivalent amplitude.
    pub fn shortest_life(&self) -> f64 {
        self.curve.life(self.on_line.largest.max(self.below_limit.largest))
    }
}

/// The damage-equivalent amplitude `(Σ n aᵐ / Σ n)^(1/m)`, gathered a cycle at a time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct PowerMean {
    exponent: f64,
    /// The exponent, where it is whole: a few products are then far quicker than a power.
    whole_exponent: Option<u32>,
    pub total_count: f64,
    largest: f64,
    /// `Σ n (a/largest)ᵐ`, which cannot overflow as `Σ n aᵐ` does.
    scaled_sum: f64,
}

impl PowerMean {
    /// An empty mean with the exponent `m > 0`. An infinite one gives the largest amplitude.
    pub fn new(exponent: f64) -> Self {
        let whole_exponent = (exponent.fract() == 0.0 && exponent < 100.0).then_some(exponent as u32);
        Self { exponent, whole_exponent, total_count: 0.0, largest: 0.0, scaled_sum: 0.0 }
    }

    /// Adds `count` cycles of this amplitude.
    pub fn add(&mut self, amplitude: f64, count: f64) {
        self.total_count += count;
        if amplitude > self.largest {
            self.scaled_sum *= (self.largest / amplitude).powf(self.exponent);
            self.largest = amplitude;
        }
        if amplitude > 0.0 {
            let ratio = amplitude / self.largest;
            self.scaled_sum += count
                * self
                    .whole_exponent
                    .map_or_else(|| ratio.powf(self.exponent), |whole| whole_power(ratio, whole));
        }
    }

    /// The mean so far; 0 with no cycles.
    pub fn value(&self) -> f64 {
        if self.largest == 0.0 {
            return 0.0;
        }
        self.largest * (self.scaled_sum / self.total_count).powf(self.exponent.recip())
    }
}

/// As `powi`, which in WebAssembly is a call that costs more than its products.
fn whole_power(mut base: f64, mut exponent: u32) -> f64 {
    let mut power = 1.0;
    while exponent > 0 {
        if exponent % 2 == 1 {
            power *= base;
        }
        (base, exponent) = (base * base, exponent / 2);
    }
    power
}

#[cfg(test)]
mod tests {
    use super::*;

    const LINE: PowerLawCurve =
        PowerLawCurve { reference_stress: 200.0, reference_cycles: 1e6, exponent: 3.0 };

    #[test]
    fn damage_stops_only_below_the_limit() {
        let curve = DamageCurve::new(LINE, 100.0, BelowLimit::NoDamage);
        assert_eq!(curve.life(100.0), 8e6);
        assert!(curve.life(100.0_f64.next_down()).is_finite());
        assert_eq!(curve.life(99.999), f64::INFINITY);
        assert_eq!(DamageCurve::new(LINE, 100.0, BelowLimit::Haibach).life(50.0), 8e6 * 32.0);
    }

    #[test]
    fn the_sum_is_miner_s_on_both_sides_of_the_limit() {
        let curve = DamageCurve::new(LINE, 100.0, BelowLimit::Haibach);
        let mut sum = DamageSum::new(curve, MeanCorrection::None);
        assert_eq!((sum.damage(), sum.equivalent_amplitude()), (0.0, 0.0));
        let cycles = [(400.0, 0.5), (100.0, 1.0), (200.0, 1.0)];
        sum.add(&cycles.map(|(range, count)| Cycle { range, mean: 0.0, count }));
        assert!((sum.damage() / (0.5 / 1e6 + 1.0 / 256e6 + 1.0 / 8e6) - 1.0).abs() < 1e-14);
        assert!((sum.equivalent_amplitude() / (5.125e6_f64 / 2.5).cbrt() - 1.0).abs() < 1e-14);
        assert_eq!((sum.damage_of_half_cycles(), sum.shortest_life()), (0.5e-6, 1e6));
    }

    #[test]
    fn the_power_mean_survives_a_steep_curve_in_pascals() {
        let mut mean = PowerMean::new(50.0);
        assert_eq!(mean.value(), 0.0);
        mean.add(0.0, 1.0);
        mean.add(1e8, 2.0);
        mean.add(4e8, 1.0);
        assert!((mean.value() / (4e8 * 0.25_f64.powf(0.02)) - 1.0).abs() < 1e-14);
    }
}
