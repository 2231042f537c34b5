//! The small electric motor of MIL-HDBK-217F, section 12.1, before its Notice 2.

use super::{HOUR, MEAN_TOLERANCE, tenth_failed};
use crate::Result;
use crate::numeric::{find_root, integrate_pieces};

/// Bearings that wear with a Weibull shape of 3, and a winding that fails at a constant rate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Motor {
    /// `α_B`, in s.
    pub bearing_life: f64,
    /// `α_W`, in s.
    pub winding_life: f64,
}

impl Motor {
    /// The standard's absolute zero in K: it adds 273 to degrees Celsius, not 273.15.
    pub const COLDEST: f64 = 0.15;

    /// The standard's characteristic lives at an ambient temperature in K, above [`Self::COLDEST`].
    pub fn at_temperature(ambient: f64) -> Self {
        let temperature = ambient - Self::COLDEST;
        let in_heat = 10.0_f64.powf(2.534 - 2357.0 / temperature);
        let in_cold = (10.0_f64.powf(20.0 - 4500.0 / temperature) + 300.0).recip();
        Self {
            bearing_life: HOUR / (in_heat + in_cold),
            winding_life: HOUR * 10.0_f64.powf(2357.0 / temperature - 1.83),
        }
    }

    /// The bearings' hazard averaged from new: `t²/α_B³`.
    pub fn average_bearing_rate(&self, age: f64) -> f64 {
        (age / self.bearing_life).powi(2) / self.bearing_life
    }

    /// The bearings' hazard at this age, which is three times its average.
    pub fn bearing_hazard(&self, age: f64) -> f64 {
        3.0 * self.average_bearing_rate(age)
    }

    /// `1/α_W`, at any age.
    pub fn winding_rate(&self) -> f64 {
        self.winding_life.recip()
    }

    /// `h = 3t²/α_B³ + 1/α_W`.
    pub fn hazard(&self, age: f64) -> f64 {
        self.bearing_hazard(age) + self.winding_rate()
    }

    /// `H = (t/α_B)³ + t/α_W`.
    pub fn cumulative_hazard(&self, age: f64) -> f64 {
        (age / self.bearing_life).powi(3) + age / self.winding_life
    }

    /// `∫ exp(−H) dt` over all ages.
    ///
    /// # Errors
    /// If a life is 0, or neither is finite.
    pub fn mean_life(&self) -> Result<f64> {
        let (unit, scaled) = self.in_shorter_lives();
        let survival = |age| (-scaled.cumulative_hazard(age)).exp();
        Ok(unit * integrate_pieces(&survival, &[0.0, 1.5, 4.0, 12.0, 40.0], MEAN_TOLERANCE)?)
    }

    /// The age by which a tenth have failed.
    ///
    /// # Errors
    /// As [`Self::mean_life`].
    pub fn b10_life(&self) -> Result<f64> {
        let (unit, scaled) = self.in_shorter_lives();
        let hazard = tenth_failed();
        Ok(unit * find_root(&|age| scaled.cumulative_hazard(age) - hazard, 0.0, 1.0)?)
    }

    /// The shorter life, and the motor with that as its unit of time, for which `H(t) ≥ t` from 1 on.
    fn in_shorter_lives(&self) -> (f64, Self) {
        let unit = self.bearing_life.min(self.winding_life);
        (unit, Self { bearing_life: self.bearing_life / unit, winding_life: self.winding_life / unit })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::special::gamma;

    #[test]
    fn either_part_alone_has_its_own_mean_life() {
        let mean = |bearing_life, winding_life| Motor { bearing_life, winding_life }.mean_life().unwrap();
        assert!((mean(1e300, 1e-200) / 1e-200 - 1.0).abs() < 1e-12);
        assert!((mean(5.0, 1e300) / (5.0 * gamma(4.0 / 3.0)) - 1.0).abs() < 1e-12);
    }
}
