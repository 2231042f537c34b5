//! The life at each counted amplitude, and the one amplitude that stands for them all.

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

    /// Cycles to failure. An amplitude exactly at the endurance limit is still on the line.
    pub fn life(&self, amplitude: f64) -> f64 {
        if amplitude == 0.0 {
            f64::INFINITY
        } else if within_fatigue_limit(self.endurance_limit, amplitude) {
            self.line.life(amplitude)
        } else {
            self.extension.map_or(f64::INFINITY, |extension| extension.life(amplitude))
        }
    }
}

/// The damage-equivalent amplitude `(Σ n aᵐ / Σ n)^(1/m)`, gathered a cycle at a time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PowerMean {
    exponent: f64,
    total_count: f64,
    largest: f64,
    /// `Σ n (a/largest)ᵐ`, which cannot overflow as `Σ n aᵐ` does.
    scaled_sum: f64,
}

impl PowerMean {
    /// An empty mean with the exponent `m > 0`.
    pub fn new(exponent: f64) -> Self {
        Self { exponent, total_count: 0.0, largest: 0.0, scaled_sum: 0.0 }
    }

    /// Adds `count` cycles of this amplitude.
    pub fn add(&mut self, amplitude: f64, count: f64) {
        self.total_count += count;
        if amplitude > self.largest {
            self.scaled_sum *= (self.largest / amplitude).powf(self.exponent);
            self.largest = amplitude;
        }
        if amplitude > 0.0 {
            self.scaled_sum += count * (amplitude / self.largest).powf(self.exponent);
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
    fn the_power_mean_survives_a_steep_curve_in_pascals() {
        let mut mean = PowerMean::new(50.0);
        assert_eq!(mean.value(), 0.0);
        mean.add(0.0, 1.0);
        mean.add(1e8, 2.0);
        mean.add(4e8, 1.0);
        assert!((mean.value() / (4e8 * 0.25_f64.powf(0.02)) - 1.0).abs() < 1e-14);
    }
}
