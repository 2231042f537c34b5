//! Creep under a steady stress and temperature.

use crate::numeric::find_root;
use crate::{Error, Result};

/// Andrade's law: `ε(t) = ε₀ (1 + β t^⅓) exp(k t)`. It leaves out necking and tertiary creep.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AndradeCreep {
    /// The strain `ε₀` on loading.
    pub initial_strain: f64,
    /// `β ≥ 0`, in s^−⅓.
    pub transient_constant: f64,
    /// `k ≥ 0`, in 1/s.
    pub steady_constant: f64,
}

impl AndradeCreep {
    /// The strain at this time.
    pub fn strain(&self, time: f64) -> f64 {
        self.initial_strain * (self.ln_transient_factor(time) + self.steady_constant * time).exp()
    }

    /// `ln(1 + β t^⅓)`: the part of `ln(ε/ε₀)` that is due to transient creep.
    pub fn ln_transient_factor(&self, time: f64) -> f64 {
        (self.transient_constant * time.cbrt()).ln_1p()
    }

    /// The time at which the strain reaches `limit`; infinite if both constants are zero.
    ///
    /// # Errors
    /// An invalid parameter unless `limit` exceeds the initial strain.
    pub fn time_to(&self, limit: f64) -> Result<f64> {
        if limit <= self.initial_strain {
            return Err(Error::invalid("strain_limit", "greater than the initial strain"));
        }
        let growth = (limit - self.initial_strain) / self.initial_strain;
        // Either kind of creep alone would take longer than both together.
        let latest = (growth / self.transient_constant).powi(3).min(growth.ln_1p() / self.steady_constant);
        let excess = |time| self.ln_transient_factor(time) + self.steady_constant * time - growth.ln_1p();
        if latest.is_infinite() || excess(latest) <= 0.0 {
            Ok(latest)
        } else {
            find_root(&excess, 0.0, latest)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_limit_is_reached_with_either_kind_of_creep_or_both() {
        for (transient_constant, steady_constant) in [(0.01, 1e-8), (0.0, 1e-8), (0.01, 0.0), (1e3, 1e-30)] {
            let creep = AndradeCreep { initial_strain: 0.001, transient_constant, steady_constant };
            assert!((creep.strain(creep.time_to(0.02).unwrap()) / 0.02 - 1.0).abs() < 1e-14);
        }
    }
}
