//! Growth of a crack under cycles of constant stress, by the Paris law.

use super::CrackedPlate;
use crate::Result;
use crate::numeric::{at_least, find_root, integrate_pieces};

const TOLERANCE: f64 = 1e-12;

/// `da/dN = C (ΔK/Kr)^m`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ParisLaw {
    /// `C`, in m: the growth of one tip in one cycle at the reference intensity.
    pub coefficient: f64,
    /// `Kr`, in Pa·√m.
    pub reference_intensity: f64,
    /// `m > 0`.
    pub exponent: f64,
}

impl ParisLaw {
    /// The growth of one tip in one cycle, in m.
    pub fn growth(&self, intensity_range: f64) -> f64 {
        self.coefficient * (intensity_range / self.reference_intensity).powf(self.exponent)
    }
}

/// A crack and the cycles that drive it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CrackGrowth {
    pub plate: CrackedPlate,
    pub law: ParisLaw,
    /// In Pa, above zero.
    pub max_stress: f64,
    /// In Pa, below the greatest stress.
    pub min_stress: f64,
    /// `a₀`, in m.
    pub initial_half_length: f64,
    /// The crack never grows if it starts at or below this range of intensity.
    pub threshold_intensity: f64,
}

impl CrackGrowth {
    /// The tensile part of the cycle, since compression closes the crack.
    pub fn stress_range(&self) -> f64 {
        self.max_stress - self.min_stress.max(0.0)
    }

    /// `ΔK` at a half length.
    pub fn intensity_range(&self, half_length: f64) -> f64 {
        self.plate.stress_intensity(self.stress_range(), half_length)
    }

    /// Whether the crack starts above the threshold.
    pub fn grows(&self) -> bool {
        self.intensity_range(self.initial_half_length) > self.threshold_intensity
    }

    /// The growth in the first cycle, in m.
    pub fn initial_growth(&self) -> f64 {
        if self.grows() { self.law.growth(self.intensity_range(self.initial_half_length)) } else { 0.0 }
    }

    /// The cycles to reach a half length: 0 if it is already there, infinite if it never grows.
    ///
    /// # Errors
    /// If the integral does not converge.
    pub fn cycles_to(&self, half_length: f64) -> Result<f64> {
        let initial = self.initial_half_length;
        if at_least(initial, half_length) {
            return Ok(0.0);
        }
        if !self.grows() {
            return Ok(f64::INFINITY);
        }
        Ok(initial / self.initial_growth()
            * self.relative_cycles(((half_length - initial) / initial).ln_1p())?)
    }

    /// The half length after some cycles, or `None` if they would take it past `end`.
    ///
    /// # Errors
    /// If the integral or the root does not converge.
    pub fn half_length_after(&self, cycles: f64, end: f64) -> Result<Option<f64>> {
        if cycles > self.cycles_to(end)? {
            return Ok(None);
        }
        if cycles == 0.0 || !self.grows() {
            return Ok(Some(self.initial_half_length));
        }
        let excess =
            |half_length: f64| self.cycles_to(half_length).map_or(f64::NAN, |needed| needed - cycles);
        find_root(&excess, self.initial_half_length, end).map(Some)
    }

    /// `∫ (a/a₀)(ΔK₀/ΔK)^m d(ln a)` over a span of `ln a`: the life in units of `a₀` over the first growth.
    fn relative_cycles(&self, span: f64) -> Result<f64> {
        let exponent = self.law.exponent;
        let power = 1.0 - exponent / 2.0;
        if self.plate.half_width.is_infinite() {
            return Ok(if power == 0.0 { span } else { (power * span).exp_m1() / power });
        }
        let factor = |log_ratio: f64| self.plate.geometry_factor(self.initial_half_length * log_ratio.exp());
        let initial_factor = factor(0.0);
        let integrand =
            |log_ratio: f64| (power * log_ratio).exp() * (initial_factor / factor(log_ratio)).powf(exponent);
        // A steep law spends its whole life near the start, where one wide panel would miss it.
        let mut breaks = vec![0.0, span.min(16.0 / exponent), span.min(128.0 / exponent), span];
        breaks.dedup();
        integrate_pieces(&integrand, &breaks, TOLERANCE)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn crack(half_width: f64, exponent: f64) -> CrackGrowth {
        CrackGrowth {
            plate: CrackedPlate { half_width },
            law: ParisLaw { coefficient: 6.9e-12, reference_intensity: 1e6, exponent },
            max_stress: 150e6,
            min_stress: 0.0,
            initial_half_length: 1e-3,
            threshold_intensity: 0.0,
        }
    }

    #[test]
    fn the_integral_meets_the_closed_form_in_a_very_wide_plate() {
        for exponent in [0.5, 2.0, 2.0 + 1e-12, 3.0, 80.0] {
            let [integral, closed] =
                [1e6, f64::INFINITY].map(|width| crack(width, exponent).cycles_to(0.05).unwrap());
            assert!((integral / closed - 1.0).abs() < 1e-11, "exponent {exponent}");
        }
    }

    #[test]
    fn length_inverts_cycles_up_to_the_edge_of_the_plate() {
        let crack = crack(0.04, 3.0);
        let cycles = crack.cycles_to(0.02).unwrap();
        let reached = crack.half_length_after(cycles, 0.04).unwrap().unwrap();
        assert!((reached / 0.02 - 1.0).abs() < 1e-10);
        assert_eq!(crack.half_length_after(2.0 * cycles, 0.04), Ok(None));
    }
}
