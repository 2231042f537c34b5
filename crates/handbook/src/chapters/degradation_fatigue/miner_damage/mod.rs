//! `miner-damage`: the life under a repeating mix of stresses, and which of them does the harm.

mod figures;

use shay_core::fatigue::{CycleBlock, MinerSum, SnCurve, within_fatigue_limit};
use shay_core::numeric::at_least;

use super::curve::{CurveInputs, CurveKind, warn_of_reach};
use crate::prelude::*;

const MOST_ROWS: usize = 1_000_000;
/// Rows whose life is worked out in full.
const DETAILED: usize = 3;

inputs! {
    struct Inputs {
        /// Spectrum
        /// One block of service. A row's life comes from the S-N curve unless it has its own.
        spectrum: Vec<Level> = table().rows(1, MOST_ROWS),
        /// Duration of one block
        block_duration: Option<f64> = quantity(Time).symbol("t_b"),
        /// Damage at failure
        /// Miner took 1. Design codes often take 0.5 or less.
        critical_damage: f64 = number().symbol("D_c").or(1.0),
        /// Form of the curve
        curve: Option<CurveKind> = choice().heading("The S-N curve"),
        constants: CurveInputs = group(),
    }
}

inputs! {
    struct Level {
        /// Stress
        stress: Option<f64> = quantity(Stress).symbol("S").difference().aliases(&["equivalent amplitude", "stress amplitude", "amplitude", "stress range", "range"]),
        /// Cycles
        cycles: f64 = number().at_least(0.0).symbol("n").aliases(&["count", "counts", "applied cycles", "number of cycles"]),
        /// Cycles to failure
        cycles_to_failure: Option<f64> = number().symbol("N").aliases(&["life", "allowable cycles"]),
    }
}

outputs! {
    struct Outputs {
        /// Life
        life: Option<f64> = result(Time).symbol("L").may_be_infinite().headline(),
        /// Blocks to failure
        blocks_to_failure: f64 = plain().symbol("B").may_be_infinite().headline(),
        /// Damage in one block
        damage: f64 = plain().symbol("D").headline(),
        /// Cycles to failure, of all sizes
        total_cycles_to_failure: f64 = plain().symbol("N_tot").may_be_infinite(),
        /// Cycles in one block
        total_cycles: f64 = plain().symbol("n_tot"),
        /// Damaging cycles in one block
        damaging_cycles: f64 = plain().symbol("n_d"),
        /// Life at the equivalent stress
        equivalent_cycles: Option<f64> = plain().symbol("N_eq"),
        /// Equivalent stress
        /// The one constant stress that would do the same damage in as many damaging cycles.
        equivalent_stress: Option<f64> = result(Stress).symbol("S_eq"),
        /// Spectrum
        spectrum: Vec<Harm> = plain(),
    }
}

outputs! {
    struct Harm {
        /// Stress
        stress: Option<f64> = result(Stress).symbol("S"),
        /// Cycles to failure
        cycles_to_failure: f64 = plain().symbol("N").may_be_infinite(),
        /// Damage
        damage: f64 = plain().symbol("D"),
        /// Share of the damage
        damage_share: Option<f64> = result(Percent),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("miner-damage", "Miner's rule", solve)
        .question("How long does a part last under a repeating mix of stresses, and which of them does the harm?")
        .keywords(&["Palmgren-Miner", "cumulative damage", "load spectrum", "duty cycle", "variable amplitude", "equivalent stress", "fatigue life"])
        .assumes(&[
            "Each cycle uses up 1/N of the life, whatever came before it. In tests, the sum at failure ranges from about 0.3 to 3.",
            "The block of service repeats unchanged.",
            "No correction is made for mean stress. [Rainflow counting](rainflow) gives amplitudes that are corrected.",
        ])
        .source(sources::HANDBOOK, "section 3.2")
        .related("rainflow", "Makes the spectrum from a measured history of load.")
        .related("nonlinear-damage", "Rules in which the order of the loads, or the small cycles, matter.")
        .related("sn-curve", "The life at one constant stress.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let curve = input.curve.map(|kind| input.constants.curve(kind)).transpose()?;
    let blocks = blocks(input, curve.as_ref())?;
    let sum: MinerSum = blocks.iter().copied().collect();
    let repeats = sum.repeats_to_failure(input.critical_damage);
    let harm = |(level, block): (&Level, &CycleBlock)| Harm {
        stress: level.stress,
        cycles_to_failure: block.life,
        damage: block.damage(),
        damage_share: (sum.damage > 0.0).then(|| block.damage() / sum.damage),
    };
    let equivalent_stress =
        curve.as_ref().zip(sum.equivalent_cycles()).map(|(curve, life)| curve.shape.strength(life));
    let output = Outputs {
        life: input.block_duration.map(|duration| repeats * duration),
        blocks_to_failure: repeats,
        damage: sum.damage,
        total_cycles_to_failure: if sum.damage > 0.0 { repeats * sum.total_cycles } else { f64::INFINITY },
        total_cycles: sum.total_cycles,
        damaging_cycles: sum.damaging_cycles,
        equivalent_cycles: sum.equivalent_cycles(),
        equivalent_stress: equivalent_stress.filter(|&stress| stress > 0.0),
        spectrum: input.spectrum.iter().zip(&blocks).map(harm).collect(),
    };
    warn(input, curve.as_ref(), &output, sheet);
    if sheet.explains() {
        explain(input, curve.as_ref(), &output, sheet);
        figures::draw(input, curve.as_ref(), &output, sheet);
    }
    Ok(output)
}

fn blocks(input: &Inputs, curve: Option<&SnCurve>) -> Result<Vec<CycleBlock>, Refusal> {
    let block = |(row, level): (usize, &Level)| {
        let life = match (level.stress, level.cycles_to_failure, curve) {
            (Some(stress), ..) if within_fatigue_limit(stress, input.constants.fatigue_limit) => {
                f64::INFINITY
            }
            (_, Some(life), _) => life,
            (Some(stress), None, Some(curve)) => curve.life(stress),
            _ => {
                let missing = if curve.is_some() { "or a stress" } else { "or its stress and an S-N curve" };
                let message = say!("Row {} has no life. Give its cycles to failure, {}.", row + 1, missing);
                return Err(Refusal::at(Inputs::spectrum.cell(row, Level::cycles_to_failure), message));
            }
        };
        Ok(CycleBlock { cycles: level.cycles, life })
    };
    input.spectrum.iter().enumerate().map(block).collect()
}

/// The rows that take their life from the curve, with their stresses.
fn read_from_curve(input: &Inputs) -> impl Iterator<Item = (usize, f64)> {
    let rows = input
        .spectrum
        .iter()
        .enumerate()
        .filter(|(_, level)| level.cycles > 0.0 && level.cycles_to_failure.is_none());
    rows.filter_map(|(row, level)| Some((row, level.stress?)))
}

fn warn(input: &Inputs, curve: Option<&SnCurve>, output: &Outputs, sheet: &mut Sheet) {
    sheet.warn_if(
        at_least(output.damage, input.critical_damage),
        "The part fails within its first block, so the order of the cycles matters.",
    );
    sheet.warn_if(
        output.damage > 0.0 && output.damaging_cycles < output.total_cycles,
        "Some cycles lie below the fatigue limit and some above. Once the large ones have started a crack the small ones do harm too, so this life may be too long.",
    );
    sheet.note("The order of the loads is ignored.");
    if let Some(curve) = curve {
        warn_of_reach(curve, &read_from_curve(input).map(|(_, stress)| stress).collect::<Vec<_>>(), sheet);
        sheet.note(
            "The spectrum and the curve must use one measure of stress: both amplitudes, or both ranges.",
        );
    }
}

fn explain(input: &Inputs, curve: Option<&SnCurve>, output: &Outputs, sheet: &mut Sheet) {
    let rows = &output.spectrum;
    let worst =
        (0..rows.len()).fold(0, |worst, row| if rows[row].damage > rows[worst].damage { row } else { worst });
    sheet.summary(match rows[worst].damage_share {
        None => say!("No cycle does any harm, so the life has no end."),
        Some(share) => say!(
            "{} has {} of the cycles and does {} of the damage.",
            rows[worst]
                .stress
                .map_or(say!("Row {}", worst + 1), |stress| say!("The row at {}", Stress.of(stress))),
            Percent.of(input.spectrum[worst].cycles / output.total_cycles),
            Percent.of(share)
        ),
    });
    if let Some(curve) = curve {
        for (row, stress) in read_from_curve(input).filter(|&(row, _)| rows[row].damage > 0.0).take(DETAILED)
        {
            let life = Outputs::spectrum.cell(row, Harm::cycles_to_failure);
            input.constants.explain_life(
                &curve.shape,
                life,
                (&format!("spectrum.{row}.stress"), stress),
                sheet,
            );
        }
    }
    sheet.step(Outputs::damage, "sum(in.spectrum.cycles / spectrum.cycles_to_failure)");
    if output.damage > 0.0 {
        sheet.step(Outputs::blocks_to_failure, "critical_damage / damage");
        sheet.step(Outputs::life, "blocks_to_failure * block_duration");
        sheet.step(Outputs::total_cycles_to_failure, "blocks_to_failure * total_cycles");
        sheet.step(Outputs::equivalent_cycles, "damaging_cycles / damage");
    }
    if let (Some(curve), Some(life), Some(_)) = (curve, output.equivalent_cycles, output.equivalent_stress) {
        input.constants.explain_strength(
            &curve.shape,
            Outputs::equivalent_stress,
            ("equivalent_cycles", life),
            sheet,
        );
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_of_early_failure_small_cycles_and_the_curve_s_reach() {
        let rows = |rows| {
            run_case("miner-damage", "miner-damage-curve-with-limit", &format!(r#"{{"spectrum": [{rows}]}}"#))
        };
        assert!(rows(r#"{"stress": "300 MPa", "cycles": 10}"#).warnings.is_empty());
        assert!(rows(r#"{"stress": "300 MPa", "cycles": 5e5}"#).warns("first block"));
        assert!(rows(r#"{"stress": "700 MPa", "cycles": 1}"#).warns("under 1000 cycles"));
        assert!(run_case("miner-damage", "miner-damage-curve-with-limit", "{}").warns("small ones do harm"));
        assert!(run_case("miner-damage", "miner-damage-all-below-the-limit", "{}").warnings.is_empty());
    }

    #[test]
    fn a_block_with_no_cycles_lasts_for_ever() {
        let report = run_case(
            "miner-damage",
            "handbook-3.4",
            r#"{"spectrum": [{"cycles": 0, "cycles_to_failure": 100}]}"#,
        );
        assert_eq!(report.si("total_cycles_to_failure"), f64::INFINITY);
        assert!(!report.has("equivalent_cycles") && !report.has("spectrum.0.damage_share"));
    }
}
