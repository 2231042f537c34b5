//! The S-N table with its fatigue limit, and the estimated line, as this chapter's calculators take them.

use shay_core::fatigue::{CurveShape, EstimatedLine, SnCurve, within_fatigue_limit};

use crate::chapters::degradation_fatigue::stress_life::{SnRow, SnTable};
use crate::declare::Path;
use crate::prelude::*;

inputs! {
    pub(super) struct SnData {
        /// S-N curve
        /// In any order. The points are joined by straight lines on log-log axes.
        sn_curve: Vec<SnRow> = table().rows(2, 1000),
        /// Fatigue limit
        /// Stresses at or below it do no harm.
        fatigue_limit: Option<f64> = quantity(Stress).symbol("S_e"),
    }
}

impl SnData {
    pub fn curve(&self) -> Result<SnCurve, Refusal> {
        let table = self.table().curve()?;
        let (fatigue_limit, lowest) = (self.fatigue_limit.unwrap_or(0.0), table.lowest().stress);
        if !within_fatigue_limit(fatigue_limit, lowest) {
            let message = say!(
                "{@:cite} cannot be above the table's lowest stress ({}), which has a finite life.",
                Stress.of(lowest)
            );
            return Err(Refusal::at(Self::fatigue_limit, message));
        }
        Ok(SnCurve { shape: CurveShape::Table(table), fatigue_limit })
    }

    /// The working for the life at a stress, given by its name and its value.
    pub fn explain_life(
        &self,
        curve: &SnCurve,
        target: impl Into<Path>,
        stress: (&str, f64),
        sheet: &mut Sheet,
    ) {
        match &curve.shape {
            CurveShape::Table(table) if curve.life(stress.1).is_finite() => {
                self.table().explain_life(table, target, stress, sheet)
            }
            _ => sheet.remark(say!(
                "A stress of {} is within the fatigue limit, so its life has no end.",
                Stress.of(stress.1)
            )),
        }
    }

    /// The working for the strength at a life, given by its name and its value.
    pub fn explain_strength(
        &self,
        curve: &SnCurve,
        target: impl Into<Path>,
        cycles: (&str, f64),
        sheet: &mut Sheet,
    ) {
        match &curve.shape {
            CurveShape::Table(table) if table.strength(cycles.1) >= curve.fatigue_limit => {
                self.table().explain_strength(table, target, cycles, sheet)
            }
            _ => {
                sheet.step(target, "fatigue_limit");
            }
        }
    }

    fn table(&self) -> SnTable<'_> {
        SnTable(Self::sn_curve, &self.sn_curve)
    }
}

outputs! {
    pub(super) struct LineConstants {
        /// Slope of the S-N line
        /// The m of S = a N^−m.
        sn_exponent: f64 = plain().symbol("m"),
        /// Coefficient of the S-N line
        sn_coefficient: f64 = result(Stress).symbol("a"),
    }
}

impl LineConstants {
    pub fn of(line: &EstimatedLine) -> Self {
        Self { sn_exponent: line.exponent(), sn_coefficient: line.coefficient() }
    }

    /// The working, given the formula and the value of the strength at 1000 cycles. It names `endurance_limit`.
    pub fn explain(formula: &str, short_life_strength: f64, sheet: &mut Sheet) {
        sheet.define(
            "short_life_strength",
            "Strength at 1000 cycles",
            result(Stress).symbol("S_3"),
            short_life_strength,
        );
        sheet.step("short_life_strength", formula);
        sheet.step(Self::sn_exponent, "log10(short_life_strength / endurance_limit) / 3");
        sheet.step(Self::sn_coefficient, "short_life_strength^2 / endurance_limit");
    }
}
