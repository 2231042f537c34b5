//! Partial factors on a dead and a live load, against a normal resistance.

use super::{Moments, required_normal_strength};
use crate::{Error, Result};

/// The factors by which two normal loads are multiplied so that, added up, they give the mean resistance needed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LoadFactors {
    /// The sum of the two loads.
    pub total_load: Moments,
    /// The mean resistance `μR` that gives the reliability index.
    pub mean_resistance: f64,
    /// `s = σ/(σd + σl)`: the relief for the two loads seldom peaking together.
    pub combination_factor: f64,
    /// `c = β √(σR² + σ²)/(σR + σ)`: the index that load and resistance each carry.
    pub separated_index: f64,
    /// `(1 + s c Vd)/(1 − c VR)`.
    pub dead_factor: f64,
    /// `(1 + s c Vl)/(1 − c VR)`.
    pub live_factor: f64,
}

impl LoadFactors {
    /// The factors for a reliability `index ≥ 0`, on loads with positive means.
    ///
    /// # Errors
    /// An invalid parameter if neither load has scatter, or if `index · resistance_cv ≥ 1`.
    pub fn new(dead: Moments, live: Moments, resistance_cv: f64, index: f64) -> Result<Self> {
        let total_load = dead.plus(live);
        if total_load.sd == 0.0 {
            return Err(Error::invalid(
                "live_load_cv",
                "greater than zero when the dead load has no scatter",
            ));
        }
        if index * resistance_cv >= 1.0 {
            return Err(Error::invalid("resistance_cv", "less than one over the reliability index"));
        }
        let mean_resistance = required_normal_strength(total_load, 0.0, resistance_cv, index);
        let resistance_sd = resistance_cv * mean_resistance;
        let combination_factor = total_load.sd / (dead.sd + live.sd);
        let separated_index = index * (resistance_sd.hypot(total_load.sd) / (resistance_sd + total_load.sd));
        let factor = |load: Moments| {
            (1.0 + combination_factor * separated_index * load.sd / load.mean)
                / (1.0 - separated_index * resistance_cv)
        };
        let (dead_factor, live_factor) = (factor(dead), factor(live));
        Ok(Self {
            total_load,
            mean_resistance,
            combination_factor,
            separated_index,
            dead_factor,
            live_factor,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_factored_loads_add_up_to_the_resistance() {
        let (dead, live) = (Moments { mean: 100.0, sd: 8.0 }, Moments { mean: 60.0, sd: 15.0 });
        let factors = LoadFactors::new(dead, live, 0.12, 3.5).unwrap();
        let factored = factors.dead_factor * dead.mean + factors.live_factor * live.mean;
        assert!((factored / factors.mean_resistance - 1.0).abs() < 1e-14);
    }
}
