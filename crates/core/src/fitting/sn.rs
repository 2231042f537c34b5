//! Basquin's line fitted to fatigue tests, with run-outs as suspensions.

use super::{AcceleratedFit, Condition, Estimate, Fit, FitError, Level, LifeStressLaw, Scatter};
use crate::Probability;
use crate::fatigue::PowerLawCurve;

/// An S-N line with life as the dependent variable, and the same scatter in `ln N` at every stress.
#[derive(Clone, Debug)]
pub struct SnFit {
    line: AcceleratedFit,
}

impl SnFit {
    /// The condition of a specimen tested at this stress.
    pub fn condition(stress: f64) -> Condition {
        Condition { temperature: 1.0, stress }
    }

    /// Fits the line, which must fall: life shortens as the stress rises.
    pub fn new(levels: &[Level], scatter: Scatter) -> Result<Self, FitError> {
        /// An exponent this small is a level line with rounding error.
        const LEAST_EXPONENT: f64 = 1e-9;
        let fit = Self { line: AcceleratedFit::new(levels, LifeStressLaw::InversePower, scatter)? };
        if fit.exponent().value() > LEAST_EXPONENT { Ok(fit) } else { Err(FitError::LifeRisesWithStress) }
    }

    /// The life in cycles at one stress.
    pub fn at(&self, stress: f64) -> Fit {
        self.line.at(Self::condition(stress))
    }

    /// `m` in `N ∝ S⁻ᵐ`.
    pub fn exponent(&self) -> Estimate<'_, f64> {
        self.line.fit.slope(0)
    }

    /// The stress at which this fraction fails within these cycles.
    pub fn strength(&self, cycles: f64, failed: Probability) -> Estimate<'_, f64> {
        self.line.fit.stress_giving(cycles, failed)
    }

    /// The line that joins the lives at which this fraction has failed.
    pub fn curve(&self, reference_cycles: f64, failed: Probability) -> PowerLawCurve {
        let reference_stress = self.strength(reference_cycles, failed).value();
        PowerLawCurve { reference_stress, reference_cycles, exponent: self.exponent().value() }
    }
}
