//! A normal strength that falls and spreads with age, against a normal load that grows.

use crate::Probability;

/// Means that drift in straight lines, and a strength whose variance grows in one.
///
/// Loads and strengths share any one unit. There must be some scatter when new.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StrengthDegradation {
    /// `S₀`, the mean strength when new.
    pub initial_strength: f64,
    /// `σS`, when new.
    pub strength_sd: f64,
    /// `L₀`, the mean load when new.
    pub initial_load: f64,
    /// `σL`, which stays fixed.
    pub load_sd: f64,
    /// `A ≥ 0`, for each second.
    pub strength_loss_rate: f64,
    /// `B ≥ 0`, for each second.
    pub load_growth_rate: f64,
    /// `g ≥ 0`, the growth of the strength's variance in each second.
    pub variance_growth_rate: f64,
}

impl StrengthDegradation {
    /// `S₀ − A t`.
    pub fn mean_strength(&self, time: f64) -> f64 {
        self.initial_strength - self.strength_loss_rate * time
    }

    /// `√(σS² + g t)`.
    pub fn strength_sd_at(&self, time: f64) -> f64 {
        self.strength_sd.hypot((self.variance_growth_rate * time).sqrt())
    }

    /// `L₀ + B t`.
    pub fn mean_load(&self, time: f64) -> f64 {
        self.initial_load + self.load_growth_rate * time
    }

    /// `z(t)`: the gap between the means over its standard deviation.
    pub fn safety_margin(&self, time: f64) -> f64 {
        (self.mean_strength(time) - self.mean_load(time)) / self.strength_sd_at(time).hypot(self.load_sd)
    }

    /// The chance of carrying one load at this age, `Φ(z(t))`.
    pub fn reliability(&self, time: f64) -> Probability {
        Probability::from_normal_score(self.safety_margin(time))
    }

    /// The age at which the margin falls to a positive target: 0 if it starts no higher, and infinite if
    /// nothing changes.
    pub fn time_to_margin(&self, target: f64) -> f64 {
        let initial = self.safety_margin(0.0);
        if initial <= target {
            return 0.0;
        }
        // The smaller root of (z₀ − a t)² = z²(1 + g t), in units of the initial deviation and arranged
        // so that nothing cancels.
        let deviation = self.strength_sd.hypot(self.load_sd);
        let drift = (self.strength_loss_rate + self.load_growth_rate) / deviation;
        let spread = self.variance_growth_rate / deviation / deviation;
        let linear = 2.0 * initial * drift + target * target * spread;
        let root = target * (4.0 * drift * (initial * spread + drift) + (target * spread).powi(2)).sqrt();
        2.0 * (initial - target) * (initial + target) / (linear + root)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn part(strength_loss_rate: f64, variance_growth_rate: f64) -> StrengthDegradation {
        StrengthDegradation {
            initial_strength: 400.0,
            strength_sd: 20.0,
            initial_load: 220.0,
            load_sd: 18.0,
            strength_loss_rate,
            load_growth_rate: 0.0,
            variance_growth_rate,
        }
    }

    #[test]
    fn the_margin_is_on_target_at_the_time_found() {
        for part in [part(3.0, 0.0), part(0.0, 25.0), part(1e-9, 25.0), part(3.0, 25.0)] {
            assert!((part.safety_margin(part.time_to_margin(3.0)) - 3.0).abs() < 1e-13);
        }
        assert_eq!(part(0.0, 0.0).time_to_margin(3.0), f64::INFINITY);
        assert_eq!(part(3.0, 25.0).time_to_margin(9.0), 0.0);
    }
}
