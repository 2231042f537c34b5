//! An S-N curve given by a formula or a table, for the calculators that take either.

use shay_core::fatigue::{CurveShape, PowerLawCurve, SemiLogCurve, SnCurve};
use shay_core::numeric::at_least;

use super::stress_life::{SHORT_LIFE, SnRow, SnTable, warn_of_extrapolation};
use crate::declare::Path;
use crate::prelude::*;

/// Few tests run longer than this.
const LONG_LIFE: f64 = 1e7;

choice! {
    pub(super) enum CurveKind {
        /// Power law
        PowerLaw = "power-law",
        /// Semi-log
        SemiLog = "semi-log",
        /// Table
        Table = "table",
    }
}

inputs! {
    /// These follow a choice named `curve`.
    pub(super) struct CurveInputs {
        /// Reference stress
        /// Any one point on the curve will do.
        reference_stress: Option<f64> = quantity(Stress).symbol("S_r").when("curve", &["power-law"]),
        /// Life at that stress
        reference_cycles: Option<f64> = number().symbol("N_r").when("curve", &["power-law"]),
        /// Exponent
        /// Life goes as stress to the power −m: about 3 for welds, and 8 to 12 for smooth steel.
        exponent: Option<f64> = number().symbol("m").when("curve", &["power-law"]),
        /// Life at zero stress
        intercept_cycles: Option<f64> = number().symbol("N_0").when("curve", &["semi-log"]),
        /// Decay of life with stress
        /// The b of N = N₀ exp(−b S).
        life_decay: Option<f64> = quantity(PerStress).symbol("b").when("curve", &["semi-log"]),
        /// Points on the curve
        /// In any order. They are joined by straight lines on log-log axes.
        points: Vec<SnRow> = table().rows(2, 1000).when("curve", &["table"]),
        /// Fatigue limit
        /// Stresses at or below it do no harm. 0 for a material that has none.
        fatigue_limit: f64 = quantity(Stress).symbol("S_e").at_least(0.0).or(0.0),
    }
}

impl CurveInputs {
    pub fn curve(&self, kind: CurveKind) -> Result<SnCurve, Refusal> {
        let shape = match kind {
            CurveKind::PowerLaw => CurveShape::PowerLaw(PowerLawCurve {
                reference_stress: Self::reference_stress.need(self.reference_stress)?,
                reference_cycles: Self::reference_cycles.need(self.reference_cycles)?,
                exponent: Self::exponent.need(self.exponent)?,
            }),
            CurveKind::SemiLog => CurveShape::SemiLog(SemiLogCurve {
                intercept_cycles: Self::intercept_cycles.need(self.intercept_cycles)?,
                life_decay: Self::life_decay.need(self.life_decay)?,
            }),
            CurveKind::Table => CurveShape::Table(self.table().curve()?),
        };
        Ok(SnCurve { shape, fatigue_limit: self.fatigue_limit })
    }

    /// The step for the life on the slope, at a stress given by its formula and its value.
    pub fn explain_life(
        &self,
        shape: &CurveShape,
        target: impl Into<Path>,
        stress: (&str, f64),
        sheet: &mut Sheet,
    ) {
        let formula = match shape {
            CurveShape::PowerLaw(_) => {
                format!("reference_cycles * (reference_stress / {})^exponent", stress.0)
            }
            CurveShape::SemiLog(_) => format!("intercept_cycles * exp(-life_decay * {})", stress.0),
            CurveShape::Table(curve) => return self.table().explain_life(curve, target, stress, sheet),
        };
        sheet.step(target, formula);
    }

    /// The step for the stress on the slope, at a life given by its formula and its value.
    pub fn explain_strength(
        &self,
        shape: &CurveShape,
        target: impl Into<Path>,
        cycles: (&str, f64),
        sheet: &mut Sheet,
    ) {
        let formula = match shape {
            CurveShape::PowerLaw(_) => {
                format!("reference_stress * (reference_cycles / {})^(1 / exponent)", cycles.0)
            }
            CurveShape::SemiLog(_) => format!("ln(intercept_cycles / {}) / life_decay", cycles.0),
            CurveShape::Table(curve) => return self.table().explain_strength(curve, target, cycles, sheet),
        };
        sheet.step(target, formula);
    }

    fn table(&self) -> SnTable<'_> {
        SnTable(Self::points, &self.points)
    }
}

/// Warns where reading the curve at these stresses goes beyond what such curves support.
pub(super) fn warn_of_reach(curve: &SnCurve, stresses: &[f64], sheet: &mut Sheet) {
    warn_of_extrapolation(curve, stresses, sheet);
    let lives = || stresses.iter().map(|&stress| curve.life(stress));
    sheet.warn_if(
        lives().any(|life| !at_least(life, SHORT_LIFE)),
        "A life is under 1000 cycles. The metal then yields in every cycle, and strain is a better guide than stress.",
    );
    sheet.warn_if(
        lives().any(|life| life.is_finite() && !at_least(LONG_LIFE, life)),
        "A life is over 10 million cycles, which is longer than most fatigue tests run. Check that the curve holds there.",
    );
}
