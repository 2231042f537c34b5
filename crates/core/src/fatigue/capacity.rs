//! Reliability from fatigue damage: a part fails when its damage exceeds its capacity.

use crate::Probability;

/// The scatter of two independent normals: a capacity whose mean is 1, and the damage.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DamageScatter {
    /// `u > 0`, the capacity's coefficient of variation.
    pub capacity_cv: f64,
    /// `v ≥ 0`, the damage's coefficient of variation.
    pub damage_cv: f64,
}

impl DamageScatter {
    /// `z = (1 − d)/√(u² + v²d²)` at a mean damage `d`.
    pub fn reliability_index(&self, damage: f64) -> f64 {
        (1.0 - damage) / self.margin_sd(damage)
    }

    /// `Φ(z)`.
    pub fn reliability(&self, damage: f64) -> Probability {
        Probability::from_normal_score(self.reliability_index(damage))
    }

    /// `Φ(1/u)`, the reliability with no damage, which no part can exceed.
    pub fn ceiling(&self) -> Probability {
        self.reliability(0.0)
    }

    /// The damage at which the reliability is this, from 0.5 up: `(1 − z²u²)/(1 + z√(u² + v² − z²u²v²))`.
    /// `None` at or above the ceiling.
    pub fn allowable_damage(&self, reliability: Probability) -> Option<f64> {
        let index = reliability.normal_score();
        let used = index * self.capacity_cv;
        let spare = (1.0 - used) * (1.0 + used);
        (used < 1.0).then(|| spare / (1.0 + index * self.capacity_cv.hypot(self.damage_cv * spare.sqrt())))
    }

    /// `−dz/dd = (u² + v²d)/(u² + v²d²)^(3/2)`.
    pub fn index_loss_rate(&self, damage: f64) -> f64 {
        (self.capacity_cv.powi(2) + self.damage_cv.powi(2) * damage) / self.margin_sd(damage).powi(3)
    }

    fn margin_sd(&self, damage: f64) -> f64 {
        self.capacity_cv.hypot(self.damage_cv * damage)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn allowable_damage_inverts_the_index_below_the_ceiling() {
        let scatter = DamageScatter { capacity_cv: 0.15, damage_cv: 0.25 };
        for index in [0.0, 1.0, 4.0, 6.6] {
            let damage = scatter.allowable_damage(Probability::from_normal_score(index)).unwrap();
            assert!((scatter.reliability_index(damage) - index).abs() < 1e-12);
        }
        assert_eq!(scatter.allowable_damage(Probability::from_normal_score(6.7)), None);
    }
}
